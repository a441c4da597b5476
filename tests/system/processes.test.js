import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'rolldown';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { homePath } from '../../src-main/system/home.ts';
import { withFileLock } from '../../src-main/system/locks.ts';
import { scratchFolder } from '../support/scratch.js';

const script = homePath('station-process.cjs');

beforeAll(() =>
  build({
    input: join(import.meta.dirname, 'station-process.js'),
    platform: 'node',
    external: ['libsql'],
    output: {
      file: script,
      format: 'cjs',
      codeSplitting: false,
      dynamicImportInCjs: false,
      paths: { libsql: createRequire(import.meta.url).resolve('libsql') },
    },
  }),
);

const inHome = (home) => ({ env: { ...process.env, QUIETZONE_HOME: home } });

/** Each process does the job `times` over, and so does a worker thread of its own. */
const together = (home, job, processes, times) =>
  Promise.all(
    Array.from({ length: processes }, (_, index) =>
      promisify(execFile)(process.execPath, [script, job, `p${index}`, String(times)], inHome(home)),
    ),
  );

const savedNames = (home) => JSON.parse(readFileSync(join(home, 'settings.json'), 'utf8')).list.names;

describe('settings among processes', () => {
  it('keep every change of twelve processes and their workers, in a home that is not there yet', async () => {
    const home = join(scratchFolder(), 'new');
    await together(home, 'add', 12, 4);
    expect(new Set(savedNames(home)).size).toBe(12 * 2 * 4);
  });

  it('wait for a holder, and are free as soon as it is killed', async () => {
    const home = scratchFolder();
    const holder = spawn(process.execPath, [script, 'hold', 'holder', '1'], inHome(home));
    onTestFinished(() => holder.kill('SIGKILL'));
    await once(holder.stdout, 'data');
    const withoutWaiting = () => withFileLock(join(home, 'settings.json'), async () => 'mine', 0);
    await expect(withoutWaiting()).rejects.toThrow('another Quietzone is changing it');

    holder.kill('SIGKILL');
    await once(holder, 'exit');
    expect(await withoutWaiting()).toBe('mine');
  });

  it('are free again after work that failed', async () => {
    const path = join(scratchFolder(), 'settings.json');
    await expect(withFileLock(path, () => Promise.reject(new Error('bad')))).rejects.toThrow('bad');
    expect(await withFileLock(path, async () => 'mine', 0)).toBe('mine');
  });

  it('name a lock that cannot be taken', async () => {
    const path = join(scratchFolder(), 'settings.json');
    writeFileSync(`${path}.lock`, 'Somebody saved their notes here.'.repeat(40));
    await expect(withFileLock(path, async () => 'mine')).rejects.toThrow(`${path}.lock cannot be locked`);
  });
});

describe('the log among processes', () => {
  const logsIn = (home) =>
    readdirSync(join(home, 'logs')).map((name) => readFileSync(join(home, 'logs', name), 'utf8'));

  it('keeps every entry whole across a rotation, and prints nothing', async () => {
    const home = scratchFolder();
    await together(home, 'log', 2, 20);
    const outputs = await together(home, 'log', 3, 25);
    expect(outputs.map(({ stdout, stderr }) => stdout + stderr).join('')).toBe('');
    expect(logsIn(home).length).toBeGreaterThan(1);
    const entries = logsIn(home).flatMap((text) => text.match(/\] entry \S+ \d+\n {2}x{10000}\r?\n/g) ?? []);
    expect(entries).toHaveLength(2 * 2 * 20 + 3 * 2 * 25);
  });

  it('is silent where it cannot be written', async () => {
    const home = scratchFolder();
    writeFileSync(join(home, 'logs'), 'not a folder');
    expect(await together(home, 'log', 1, 2)).toEqual([{ stdout: '', stderr: '' }]);
  });
});
