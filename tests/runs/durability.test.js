// Real processes on one ledger. What they issued is taken from the files that they left, drafts included.
import { execFile, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import fc from 'fast-check';
import Database from 'libsql';
import { describe, expect, it } from 'vitest';
import { formatLabelFile } from '../../src-main/documents/label-file.ts';
import { CLI, runCli, startCli } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';
import { labelWith, symbolOf } from './jobs.js';

const source = { kind: 'sscc', extension: 3, companyPrefix: '9521234' };

function station() {
  const [cwd, home, labels] = [scratchFolder(), scratchFolder(), scratchFolder()];
  const label = join(labels, 'pallet.qzl');
  writeFileSync(label, formatLabelFile(labelWith([{ name: 'sscc', source }], symbolOf('(00){sscc}'))));
  const render = (count, output) => ['render', label, '--sample', '--count', `${count}`, '-o', output];
  return { cwd, home, render, options: { cwd, env: { QUIETZONE_HOME: home } } };
}

const ssccsIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((name) => join(folder, name))
    .filter((path) => statSync(path).isFile())
    .flatMap((path) => /aria-label="(\d{18})"/.exec(readFileSync(path, 'utf8'))?.[1] ?? []);

/** Every SSCC in the files is there once, and is on record once. */
function expectSound({ cwd, home }) {
  const database = new Database(join(home, 'ledger.sqlite'));
  expect(database.prepare('PRAGMA integrity_check').pluck().all()).toEqual(['ok']);
  const recorded = database.prepare('SELECT sscc FROM labels').pluck().all();
  database.close();
  const [issued, onRecord] = [ssccsIn(cwd), new Set(recorded)];
  expect(new Set(issued).size).toBe(issued.length);
  expect(onRecord.size).toBe(recorded.length);
  expect(issued.filter((sscc) => !onRecord.has(sscc))).toEqual([]);
  return issued.length;
}

it('issues no SSCC twice to four processes at once, starting from no ledger', async () => {
  const plant = station();
  const runs = ['a', 'b', 'c', 'd'].map((name) => runCli(plant.render(300, `${name}.svg`), plant.options));
  expect((await Promise.all(runs)).map(({ status }) => status)).toEqual([0, 0, 0, 0]);
  expect(expectSound(plant)).toBe(1200);
});

it('issues no SSCC twice through 20 kills', async () => {
  const plant = station();
  const started = Date.now();
  await runCli(plant.render(600, 'first.svg'), plant.options);
  const wholeRun = Date.now() - started;
  const logChanged = () => {
    const log = statSync(join(plant.home, 'ledger.sqlite-wal'), { throwIfNoEntry: false });
    return log?.size > 0 ? log.mtimeMs : 0;
  };
  // Most of a run is its start, so the kills take turns: at any time, as the ledger is written, and amid the output.
  const moments = [
    { span: wholeRun },
    { span: 20, after: logChanged },
    { span: 200, after: () => readdirSync(plant.cwd).length },
  ];

  for (const [index, share] of fc.sample(fc.noBias(fc.nat(99)), 20).entries()) {
    const { span, after } = moments[index % moments.length];
    const before = after?.();
    const { child, done } = startCli(plant.render(1000, `${index}.svg`), plant.options);
    while (after && after() <= before && child.exitCode === null) await delay(2);
    await delay((span * share) / 100);
    child.kill('SIGKILL');
    expect([null, 0]).toContain((await done).status);
  }

  expect((await runCli(plant.render(600, 'last.svg'), plant.options)).status).toBe(0);
  expect(expectSound(plant)).toBeGreaterThan(1200);
}, 300_000);

it('shows a killed export as not sent, and a finished one as exported', async () => {
  const { cwd, render, options } = station();
  const { child, done } = startCli(render(5000, 'a.pdf'), options);
  while (readdirSync(cwd).length === 0 && child.exitCode === null) await delay(2);
  child.kill('SIGKILL');
  await done;
  await runCli(render(1, 'b.pdf'), options);
  const { stdout } = await runCli(['history', '--json', '--limit', '2'], options);
  expect(JSON.parse(stdout)).toMatchObject([
    { run: 2, status: 'exported' },
    { run: 1, status: 'not-sent' },
  ]);
  expect(readdirSync(cwd)).not.toContain('a.pdf');
});

it('leaves no file after Ctrl+C', async () => {
  const { cwd, render, options } = station();
  const { child, done } = startCli(render(5000, 'a.pdf'), options);
  while (readdirSync(cwd).length === 0 && child.exitCode === null) await delay(2);
  child.kill('SIGINT');
  expect(await done).toMatchObject({ status: 3, stderr: expect.stringMatching(/Cancelled\.\n$/) });
  expect(readdirSync(cwd)).toEqual([]);
});

const canMount = spawnSync('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'none', '/mnt']).status === 0;

describe.skipIf(!canMount)('a full disk', () => {
  /** Runs `script` with a disk of 256 kB on `folder`. There, `quietzone` is the command with these arguments. */
  const onSmallDisk = (folder, script, args, { cwd, env }) =>
    new Promise((resolve) => {
      const prelude =
        'mount -t tmpfs -o size=256k none "$DISK"; quietzone() { "$NODE" "$CLI" "$@"; echo "status $?"; }';
      const options = { cwd, env: { ...process.env, ...env, DISK: folder, NODE: process.execPath, CLI } };
      execFile(
        'unshare',
        ['-rm', 'sh', '-c', `${prelude}; ${script}`, 'sh', ...args],
        options,
        (_, stdout, stderr) => resolve({ stdout, stderr }),
      );
    });

  it.each(['a.pdf', 'a.svg'])('leaves no part of %s', async (name) => {
    const { cwd, render, options } = station();
    const { stdout, stderr } = await onSmallDisk(
      cwd,
      'quietzone "$@"; ls -A "$DISK"',
      render(1500, join(cwd, name)),
      options,
    );
    expect(stdout).toBe('status 3\n');
    expect(stderr).toMatch(/Cannot write .*: the disk is full\.\n$/);
  });

  it('under the ledger stops the run before any output, and the ledger goes on once there is room', async () => {
    const { home, render, options } = station();
    const script = 'quietzone "$@"; ls -A; mount -o remount,size=16m "$DISK"; quietzone "$@"';
    const { stdout, stderr } = await onSmallDisk(home, script, render(1500, 'a.pdf'), options);
    expect(stdout).toBe('status 3\nstatus 0\n');
    expect(stderr).toMatch(/Cannot use the ledger .*: the disk is full[^]*as run 1\./);
  });
});
