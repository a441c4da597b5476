import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'libsql';
import { expect, it, onTestFinished } from 'vitest';
import { readEvents } from '../../src-main/ledger/events.ts';
import { openLedger, withDatabase, withLedger } from '../../src-main/ledger/index.ts';
import { leaveServer, moveToServer } from '../../src-main/ledger/move.ts';
import { pack, reading, record, reprint, search, voidAll } from '../history/recording.js';
import { runCli } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';
import { become, pallets, useCluster } from './station.js';

const cluster = useCluster();

const OWN_TO_EACH = ['migrations', 'facts'];

it('moves every row of every table with one command, and goes on counting', async () => {
  const [home, url] = [scratchFolder(), await cluster.freshDatabase()];
  become(home);
  await pallets(3);
  await reprint(await record('pharma-pack', [pack('A'), pack('B')]), 2, 'Smudged');
  await voidAll([{ run: 2, place: 1 }], 'Crushed');
  await withLedger(async (ledger) => {
    const run = await ledger.readRun(1);
    const { label } = await ledger.readDesign(run);
    const picture = { id: 'p', type: 'picture', asset: 'logo', x: 1, y: 1, width: 5, height: 5 };
    const assets = new Map([['logo', { name: 'logo.png', type: 'png', bytes: Buffer.from([1, 2]) }]]);
    const document = { label: { ...label, objects: [picture] }, assets };
    await ledger.recordRun({ ...run, document, labelCount: 0 }, (entry) => entry.claimSerials(['R1']));
  });
  const lost = "'a-lost-run', 1, 9, 'print', '2026-01-02T03:04:05.000Z', 'void', NULL, 'LOST1', NULL";
  await withDatabase(({ write }) => write((sql) => sql.run(`INSERT INTO lost_labels VALUES (${lost})`)));

  const { status, stderr } = await runCli(['ledger', 'move', url]);
  expect([status, stderr]).toEqual([0, expect.stringContaining('Moved 4 runs with 6 labels.')]);
  expect(JSON.parse(readFileSync(join(home, 'settings.json'), 'utf8')).ledger.url).toBe(url);
  expect(statSync(join(home, 'settings.json')).mode & 0o077).toBe(0);

  const own = new Database(join(home, 'ledger.sqlite'));
  onTestFinished(() => own.close());
  const tables = own.prepare("SELECT name FROM sqlite_schema WHERE type = 'table'").all();
  for (const { name } of tables.filter(({ name }) => !OWN_TO_EACH.includes(name))) {
    const rows = own.prepare(`SELECT * FROM ${name}`).all();
    expect(rows, name).not.toEqual([]);
    expect(new Set(await cluster.query(url, `SELECT * FROM ${name}`)), name).toEqual(new Set(rows));
  }
  expect(await pallets(1)).toEqual([4]);
  expect(await moveToServer(undefined)).toMatchObject({ runs: 0, labels: 0, clashes: 0 });
  expect(await pallets(1)).toEqual([5]);
});

it('merges stations, goes on from the highest number, and counts what both had issued', async () => {
  const [first, second, url] = [scratchFolder(), scratchFolder(), await cluster.freshDatabase()];
  become(first);
  await pallets(5);
  await moveToServer(url);
  become(second);
  await pallets(2);
  await reprint(await record('pharma-pack', [pack('A')]), 1, 'Smudged');
  expect(await moveToServer(url)).toMatchObject({ runs: 3, labels: 4, clashes: 2 });
  expect(await reading((sql) => readEvents(sql, { run: 3, place: 1 }))).toMatchObject([{ note: 'Smudged' }]);
  expect(await pallets(1)).toEqual([6]);
  become(first);
  expect(await pallets(1)).toEqual([7]);
});

it('issues nothing from a server that lacks the station’s numbers', async () => {
  const [home, url] = [scratchFolder(), await cluster.freshDatabase()];
  become(home);
  await pallets(2);
  become(home, url);
  await expect(pallets(1)).rejects.toThrow(/has issued numbers that the server .* "quietzone ledger move"/);
  await moveToServer(undefined);
  expect(await pallets(1)).toEqual([3]);
  become(home, await cluster.freshDatabase());
  await expect(pallets(1)).rejects.toThrow('is not the one that this station has used');
});

it('does not fall back to its own counters until it is told to, and loses nothing on coming back', async () => {
  const [home, url] = [scratchFolder(), await cluster.freshDatabase()];
  become(home);
  await record('pharma-pack', [pack('A'), pack('B')]);
  const openSince = await openLedger();
  onTestFinished(() => openSince.close());
  become(home, url);
  await moveToServer(undefined);
  await voidAll([{ run: 1, place: 1 }], 'On the server');

  become(home);
  await expect(pallets(1)).rejects.toThrow('but no database URL is set');
  await expect(openSince.endRun(1, 'done')).rejects.toThrow('but no database URL is set');
  expect(await runCli(['ledger', 'leave'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--accept-repeats'),
  });
  await leaveServer();
  expect(await pallets(1)).toEqual([1]);
  await voidAll([{ run: 1, place: 2 }], 'On the station');

  expect(await moveToServer(url)).toMatchObject({ runs: 1, labels: 1 });
  expect((await search({ run: 1 })).map(({ voidReason }) => voidReason)).toEqual([
    'On the station',
    'On the server',
  ]);
});

it('remembers a server that it only ever knew from the environment', async () => {
  const home = scratchFolder();
  become(home, await cluster.freshDatabase());
  await pallets(1);
  become(home);
  await expect(pallets(1)).rejects.toThrow('but no database URL is set');
});

it('stays as it was where the move is cancelled or a job is printing', async () => {
  const url = await cluster.freshDatabase();
  become(scratchFolder());
  await pallets(2);
  const controller = new AbortController();
  await expect(
    moveToServer(url, { signal: controller.signal, report: () => controller.abort() }),
  ).rejects.toThrow();
  await record('pharma-pack', [pack('A')], { end: 'held' });
  await expect(moveToServer(url)).rejects.toThrow('Job 2 is being printed');
  expect(await cluster.query(url, 'SELECT id FROM runs')).toEqual([]);
  expect(await pallets(1)).toEqual([3]);
});
