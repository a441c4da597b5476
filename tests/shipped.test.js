// Holds the build's list of what ships against the built files, the sources and npm. Run `npm run build` first.
import { exec } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it, onTestFinished } from 'vitest';
import { scratchFolder } from './support/scratch.js';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
const manifest = readJson('package.json');
const shipped = Object.values(readJson('dist/shipped/package-lock.json').packages).filter(
  ({ version }) => version,
);
const names = shipped.map(({ name }) => name);
const releases = shipped.map(({ name, version }) => `${name}@${version}`);

/** The first group of each match in the folders' code. */
const found = (folders, pattern) => [
  ...new Set(
    folders.flatMap((folder) =>
      readdirSync(folder, { recursive: true })
        .filter((file) => /\.(c?js|ts|svelte|css)$/.test(file))
        .flatMap((file) =>
          [...readFileSync(join(folder, file), 'utf8').matchAll(pattern)].map(([, it]) => it),
        ),
    ),
  ),
];

describe('the list of what ships', () => {
  it('has each package whose code is in the main bundles, in its installed version', () => {
    const folders = found(
      ['dist/main', 'dist/lib'],
      /^\/\/(?:#region)? (\S*node_modules\/(?:@[^/]+\/)?[^/]+)\//gm,
    );
    const bundled = folders.map((folder) => readJson(join(folder, 'package.json')));
    expect(bundled.map(({ name }) => name)).toContain('pg-protocol');
    expect(releases).toEqual(
      expect.arrayContaining(bundled.map(({ name, version }) => `${name}@${version}`)),
    );
  });

  it('has each package that the sources import for more than its types', () => {
    const imported = found(
      ['src-main', 'src-shared', 'src-renderer'],
      /(?:^ *import (?!type )[^;']*|\bimport\(|@import |url\()'((?:@[\w-]+\/)?\w[\w.-]*)[/']/gm,
    );
    expect(imported).toContain('bits-ui');
    expect(imported.filter((name) => !names.includes(name))).toEqual([]);
  });

  it('has the native modules of every system, the fonts and Electron, and no tool', () => {
    const others = ['@libsql/win32-x64-msvc', '@expo-google-fonts/noto-sans', 'electron'];
    expect(names).toEqual(expect.arrayContaining([...Object.keys(manifest.dependencies), ...others]));
    for (const tool of ['vitest', 'eslint', 'electron-builder', 'typescript'])
      expect(names).not.toContain(tool);
  });

  it('is what npm asks a registry about, and an advisory on a bundled package fails the audit', async () => {
    let asked = {};
    const advisory = { id: 1, title: 'Made up for this test', severity: 'high', vulnerable_versions: '*' };
    const registry = createServer(async (request, response) => {
      const body = await buffer(request);
      if (!request.url.endsWith('/advisories/bulk')) return response.writeHead(404).end('{}');
      asked = JSON.parse(request.headers['content-encoding'] === 'gzip' ? gunzipSync(body) : body);
      response.end(JSON.stringify({ fontkit: [advisory] }));
    }).listen(0, '127.0.0.1');
    onTestFinished(() => registry.close());
    await once(registry, 'listening');

    const address = `http://127.0.0.1:${registry.address().port}`;
    const command = `${manifest.scripts.audit} --registry ${address} --noproxy 127.0.0.1 --no-update-notifier`;
    const env = { ...process.env, npm_config_cache: scratchFolder() };
    const { status, report } = await new Promise((resolve) =>
      exec(command, { env }, (error, report) => resolve({ status: error?.code, report })),
    );
    const audited = Object.entries(asked).flatMap(([name, versions]) =>
      versions.map((one) => `${name}@${one}`),
    );
    expect(new Set(audited)).toEqual(new Set(releases));
    expect(report).toContain(advisory.title);
    expect(status).toBe(1);
  });
});
