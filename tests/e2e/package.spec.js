import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { listPackage, statFile } from '@electron/asar';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { PACKAGED_APP, PACKAGED_RESOURCES, ROOT_FLAGS } from '../package/packaged-app.js';
import { whenShown } from '../package/when-shown.js';
import { runCli } from '../support/cli.js';
import { setProperty } from './canvas.js';
import { expect, test } from './designer.js';

const ARCHIVE = join(PACKAGED_RESOURCES, 'app.asar');

test('the package holds what it needs and no more, with its fuses set @desktop', async () => {
  const wire = await getCurrentFuseWire(PACKAGED_APP);
  const fuses = Object.entries(wire).filter(([index]) => index in FuseV1Options);
  const on = fuses.filter(([, state]) => String.fromCharCode(state) === '1');
  expect(on.map(([index]) => FuseV1Options[index])).toEqual([
    'EnableEmbeddedAsarIntegrityValidation',
    'OnlyLoadAppFromAsar',
  ]);

  const files = listPackage(ARCHIVE)
    .map((path) => path.slice(1))
    .filter((path) => !statFile(ARCHIVE, path).files);
  const ours = files.filter((path) => !path.startsWith('node_modules/'));
  const theirs = files.filter((path) => path.startsWith('node_modules/'));
  expect(ours.filter((path) => !/^dist\/(main|renderer|resources|icons)\//.test(path))).toEqual([
    'package.json',
  ]);
  expect(new Set(theirs.map(extname))).toEqual(new Set(['.js', '.json', '.node']));
  const binaries = theirs.filter((path) => path.endsWith('.node'));
  expect(binaries).toHaveLength(5);
  expect(binaries.filter((path) => !path.includes(`linux-${process.arch}`) || /musl/.test(path))).toEqual([]);
  expect(files.filter((path) => statFile(ARCHIVE, path).unpacked)).toEqual(binaries);
  expect(readdirSync(join(dirname(PACKAGED_APP), 'locales'))).toEqual(['en-US.pak']);

  const notices = readFileSync(join(PACKAGED_RESOURCES, 'THIRD-PARTY-LICENCES.txt'), 'utf8');
  const shipped = theirs.flatMap(
    (path) => /.*node_modules\/((@[^/]+\/)?[^/]+)\/package\.json$/.exec(path)?.[1] ?? [],
  );
  expect(shipped).toContain('libsql');
  expect(shipped.filter((name) => !notices.includes(`=\n${name} `))).toEqual([]);
});

test('as shipped, it runs no outside script, opens a file URL, and answers commands plainly @desktop', async ({
  folder,
}) => {
  const env = { ...process.env, QUIETZONE_HOME: join(folder, 'home') };
  const script = join(folder, 'outside.cjs');
  writeFileSync(script, 'console.log("outside")');
  const answer = (args, more) =>
    spawnSync(PACKAGED_APP, [...ROOT_FLAGS, ...args], {
      env: { ...env, DISPLAY: '', ...more },
      encoding: 'utf8',
      timeout: 30_000,
    });
  const asNode = answer(['--inspect=127.0.0.1:0', script, '--version'], {
    ELECTRON_RUN_AS_NODE: '1',
    NODE_OPTIONS: `--require ${script}`,
  });
  expect(asNode).toMatchObject({ status: 0, stdout: (await runCli(['--version'])).stdout });
  expect(asNode.stderr).not.toContain('Debugger');

  expect(answer(['render', 'pharma-pack', '-o', 'a.pdf'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"render" is neither. For the command line, install the npm package.'),
  });

  const label = join(folder, 'Größe 1.qzl');
  copyFileSync('resources/starter.qzl', label);
  const args = [...ROOT_FLAGS, '--remote-debugging-port=0', pathToFileURL(label).href];
  const child = spawn(PACKAGED_APP, args, { env });
  const exited = once(child, 'exit');
  await whenShown(child, 'svg[data-current=true] [data-object]').finally(() => child.kill());
  expect((await exited)[0]).toBe(0);
  expect(readFileSync(join(env.QUIETZONE_HOME, 'settings.json'), 'utf8'), 'the recent files').toContain(
    label,
  );
});

test('native modules load; work survives SIGTERM, and no compiled code is kept @desktop', async ({
  launch,
  folder,
}) => {
  const { app, page, exited, stop } = await launch({ label: 'Pharma-Pack' });
  const loaded = await app.evaluate(async () => {
    const load = (name) => process.mainModule.require(name);
    return {
      sum: new (load('libsql'))(':memory:').prepare('select 1 + 1 as sum').get().sum,
      width: load('@napi-rs/canvas').createCanvas(3, 3).width,
      hidapi: load('node-hid').getHidapiVersion(),
      serial: typeof load('serialport').SerialPort.list,
      usb: typeof load('usb').usb.getDevices,
    };
  });
  expect(loaded).toEqual({
    sum: 2,
    width: 3,
    hidapi: expect.stringMatching(/^0\.\d+/),
    serial: 'function',
    usb: 'function',
  });

  await setProperty(page, 'Left', 9);
  const kept = () =>
    readdirSync(join(folder, 'home'), { recursive: true }).some((path) => path.endsWith('draft.json'));
  await expect.poll(kept).toBe(true);
  await stop('SIGTERM');
  expect((await exited)[0]).toBe(0);

  const files = readdirSync(join(folder, 'home'), { recursive: true });
  expect(files.filter((path) => /Compiled|Code Cache.js.[\da-f]{16}/.test(path))).toEqual([]);
  await expect((await launch()).page.getByText(/unsaved changes .* were recovered/)).toBeVisible();
});
