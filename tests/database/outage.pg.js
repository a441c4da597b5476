import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { expect, it, onTestFinished } from 'vitest';
import { writeSoon } from '../../src-main/ledger/database.ts';
import { withDatabase, withLedger } from '../../src-main/ledger/index.ts';
import { ledgerStatus, moveToServer } from '../../src-main/ledger/move.ts';
import { pack, record, search } from '../history/recording.js';
import { profileAt, record as recordJob, send, testPrinter, until } from '../printing/orders.js';
import { runCli } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';
import { startPrinter } from '../support/test-printer.js';
import { PASSWORD } from './cluster.js';
import { startRelay } from './relay.js';
import { become, pallets, render, useCluster } from './station.js';

const cluster = useCluster();

async function behindRelay() {
  const [url, relay] = [await cluster.freshDatabase(), await startRelay(cluster.port)];
  become(scratchFolder(), cluster.urlOf(url.split('/').at(-1), relay.port));
  expect(await pallets(1)).toEqual([1]);
  return relay;
}

it('stops serialised labels while the server is down, makes the others, and hands those over later', async () => {
  const folder = scratchFolder();
  become(scratchFolder(), await cluster.freshDatabase());
  await pallets(1);
  await cluster.stop();
  try {
    expect(
      await runCli(['render', 'logistics-pallet', '--sample', '-o', join(folder, 'a.pdf')]),
    ).toMatchObject({
      status: 3,
      stderr: `A label with a serial, an SSCC or a counter needs the ledger. Cannot reach the ledger’s server 127.0.0.1:${cluster.port} (from QUIETZONE_DATABASE_URL): it refused the connection.\n`,
    });
    const given = ['--sample', '--set', 'serial=S1', '-o', join(folder, 'b.pdf')];
    expect(await runCli(['render', 'pharma-pack', ...given])).toMatchObject({ status: 3 });
    expect(readdirSync(folder)).toEqual([]);
    expect(await runCli(['preflight', 'logistics-pallet', '--sample'])).toMatchObject({ status: 0 });

    const printer = await startPrinter();
    onTestFinished(printer.close);
    const printing = ['--sample', '--count', '2', '--printer', printer.address, '--dpi', '203'];
    expect(await runCli(['print', 'case-itf14', ...printing])).toMatchObject({ status: 0 });
    expect(printer.received()).toBe(2);
    await record('produce-case', [{}, {}], { sent: 1, end: 'paused' });
    expect(await ledgerStatus()).toMatchObject({
      problem: expect.stringContaining('refused'),
      waitingRuns: 2,
    });
  } finally {
    await cluster.start();
  }
  expect((await search()).map(({ run }) => run)).toEqual([2, 2, 1]);
  expect(await withLedger(({ jobs }) => jobs.list(5))).toMatchObject([
    { id: 900_000_002, state: 'paused' },
    { id: 2, state: 'done' },
  ]);
  await withLedger(({ jobs }) => jobs.requestStop(900_000_002, 'cancelled'));
  expect((await search({ run: 3 })).map(({ status }) => status)).toEqual(['not-sent', 'printed']);
  expect(await ledgerStatus()).toMatchObject({ runs: 3, waitingRuns: 0 });
  become(process.env.QUIETZONE_HOME);
  expect(await render('case-itf14')).toBe(900_000_003);
});

it('stops a job that loses the server, and sends no label twice on resuming', async () => {
  become(scratchFolder(), await cluster.freshDatabase());
  const printer = await testPrinter({ paper: 4 });
  const id = await recordJob(profileAt(printer.address), { count: 40 });
  const sending = send(id).catch((error) => error);
  await until(() => expect(printer.received()).toBe(21));
  await cluster.stop();
  try {
    printer.paper = Infinity;
    expect(await sending).toMatchObject({
      kind: 'failed',
      message: expect.stringContaining('ledger’s server'),
    });
    expect(printer.received()).toBe(21);
  } finally {
    await cluster.start();
  }
  // Its sender could not write that it had stopped, and its process lives on, so only its silence shows it.
  await expect(send(id)).rejects.toThrow('is being printed already');
  const aMinuteAgo = new Date(Date.now() - 61_000).toISOString();
  await withDatabase(({ write }) =>
    write(async (sql) => {
      await sql.run('UPDATE print_jobs SET seen_at = ?', [aMinuteAgo]);
      await sql.run("UPDATE facts SET value = ? WHERE name LIKE 'signal % heartbeat'", [aMinuteAgo]);
    }),
  );
  expect(await send(id, { inDoubt: 'printed' })).toMatchObject({ state: 'done', counts: { printed: 40 } });
  expect(printer.received()).toBe(40);
});

it.each([
  ['lose-answer', [3]],
  ['cut', [2]],
])('uses no number of a commit whose outcome it does not know (%s)', async (fault, next) => {
  const relay = await behindRelay();
  relay.fault = (text) => (text.includes('COMMIT\0') ? fault : undefined);
  await expect(pallets(1)).rejects.toThrow('was lost while it was saving');
  relay.fault = () => undefined;
  expect(await pallets(1)).toEqual(next);
});

it('gives up on a server that falls silent, in a run or before it', async () => {
  const relay = await behindRelay();
  relay.fault = (text) => (text.includes('INSERT INTO labels') ? 'swallow' : undefined);
  await expect(pallets(1)).rejects.toThrow(/The connection to the ledger’s server .* was lost\./);
  relay.fault = () => 'swallow';
  await expect(pallets(1)).rejects.toThrow('it does not answer');
  relay.fault = () => undefined;
  expect(await pallets(1)).toEqual([2]);
});

it('waits longer than that for another station’s turn, over TLS too, unless it is told not to', async () => {
  const url = (await cluster.freshDatabase()).replace('127.0.0.1', 'localhost');
  become(scratchFolder(), `${url}?sslmode=verify-full&sslrootcert=${cluster.certificate}`);
  let waiting;
  await withDatabase(({ write }) =>
    write(async () => {
      waiting = record('pharma-pack', [pack('A')]);
      const hasty = withDatabase((database) => writeSoon(database, 200, async () => {}));
      await expect(hasty).rejects.toThrow('is busy');
      await delay(5000);
    }),
  );
  expect(await waiting).toBe(1);
});

it('shows the password nowhere, however the URL is mangled', async () => {
  const [at, escaped] = [`127.0.0.1:${cluster.port}`, encodeURIComponent(PASSWORD)];
  const mangled = {
    [`postgres://plant:${PASSWORD}@${at}/postgres`]: 'Cannot read',
    [`postgres://127.0.0.1:${cluster.port}/hush@${at}/postgres`]: 'Cannot read',
    [`postgres://plant:hush%zz@${at}/postgres`]: 'Cannot read',
    [`postgres://plant:hush hush@${at}/postgres`]: 'Cannot read',
    [`postgres:/plant:hush@${at}/postgres`]: 'Cannot read',
    [`postgres://plant:hush/postgres`]: 'Cannot read',
    [`mysql://plant:hush@${at}/postgres`]: 'Cannot read',
    [`host=127.0.0.1 password=hush`]: 'Cannot read',
    [`postgres://plant:hush@${at}/postgres`]: 'did not accept the user and password',
    [`postgres://${escaped}:plant@${at}/postgres`]: 'did not accept the user and password',
    [`postgres://plant;hush@${at}/postgres`]: 'asks for a password',
    [`postgres://plant:${escaped}@${at}/postgres&password=hush`]: 'no such database',
    [`postgres://plant:${escaped}@${at}/postgres?sslrootcert=hush`]: 'is missing',
    [`postgres://plant:${escaped}@${at}/postgres?sslmode=verify-full`]: 'is not trusted',
    [`postgres://plant:${escaped}@${at}/postgres?options=hush`]: 'failed with code',
  };
  const said = [];
  for (const [url, cause] of Object.entries(mangled)) {
    become(scratchFolder(), url);
    said.push(await ledgerStatus(), await moveToServer(url).catch(({ stack }) => stack));
    expect(said.at(-2).problem, url).toContain(cause);
  }
  const url = await cluster.freshDatabase();
  become(scratchFolder());
  for (const args of [
    [url],
    ['move', `--url=${url}`],
    ['move', url, url],
    ['move', url, '--json'],
    ['--json'],
  ])
    said.push(await runCli(['ledger', ...args]));
  expect(said.at(-1)).toMatchObject({ status: 0, stdout: expect.stringContaining('"source":"settings"') });
  expect(JSON.stringify(said)).not.toContain('hush');
});
