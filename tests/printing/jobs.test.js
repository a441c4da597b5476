import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, test } from 'vitest';
import { withLedger } from '../../src-main/ledger/index.ts';
import { checkPrint } from '../../src-main/printing/record.ts';
import { recordReprints } from '../../src-main/printing/reprint.ts';
import { scratchFolder } from '../support/scratch.js';
import { serialsIn } from './dots.js';
import {
  freshHome,
  markLabel,
  orderOf,
  print,
  profileAt,
  readJob,
  record,
  send,
  stretchesOf,
  testPrinter,
  until,
} from './orders.js';

beforeEach(freshHome);

const serials = (first, last) =>
  Array.from({ length: last - first + 1 }, (_, at) => `S${String(first + at).padStart(3, '0')}`);
const ask = (id, request) => withLedger(({ jobs }) => jobs.requestStop(id, request));
const inState = (id, state) => until(async () => expect((await readJob(id)).state).toBe(state));

async function setUp(options, settings) {
  const printer = await testPrinter(options);
  return { printer, profile: profileAt(printer.address, settings) };
}

test.each([
  ['answers', true, 'ready'],
  ['never answers', false, 'unknown'],
])('a printer that %s gets every label once, on one connection', async (_, answers, state) => {
  const { printer, profile } = await setUp({ answers });
  const job = await print(profile, { count: 25 });
  expect(job).toMatchObject({
    state: 'done',
    status: { state },
    counts: { printed: 25, missing: 25, inDoubt: 0 },
  });
  expect(await serialsIn(printer.zpl())).toEqual(serials(1, 25));
  expect(printer.connections).toBe(1);
});

describe('a failure leaves a true ledger and a job that can be resumed', () => {
  test('a refused connection', async () => {
    const { printer: gone, profile } = await setUp();
    await gone.close();
    const job = await print(profile, { count: 3 });
    expect(job).toMatchObject({
      state: 'interrupted',
      message: expect.stringContaining('refused the connection'),
    });
    expect(await stretchesOf(job.id)).toEqual(['issued 1-3']);

    const printer = await testPrinter({ port: gone.port });
    expect(await send(job.id)).toMatchObject({ state: 'done', message: null });
    expect(await serialsIn(printer.zpl())).toEqual(serials(1, 3));
  });

  test.each([
    ['dropped', 'dropAfter', 'was lost'],
    ['stalled', 'stallAfter', 'is not taking labels'],
  ])('a %s connection', async (_, fault, message) => {
    const { printer, profile } = await setUp({ [fault]: 41 });
    const job = await print(profile, { count: 45 }, { timeoutMs: 1500 });
    expect(job).toMatchObject({
      state: 'interrupted',
      status: { state: 'unknown' },
      message: expect.stringContaining(message),
    });
    expect(await stretchesOf(job.id)).toEqual(['sent 1-21', 'in-doubt 22-41', 'issued 42-45']);

    printer[fault] = Infinity;
    expect(await send(job.id)).toMatchObject({ state: 'done', counts: { printed: 25, inDoubt: 20 } });
    expect(await serialsIn(printer.zpl())).toEqual(serials(1, 45));
    expect(printer.zpl()).toContain('~JX');
  });

  test.each(['dropAfter', 'stallAfter'])('a silent printer confirms nothing (%s)', async (fault) => {
    const { profile } = await setUp({ answers: false, [fault]: 2 });
    const { state, counts } = await print(profile, { count: 200 }, { timeoutMs: 1000 });
    expect([state, counts.printed]).toEqual(['interrupted', 0]);
    expect(counts.inDoubt).toBeGreaterThanOrEqual(2);
  });

  test('labels in doubt go again, or count as printed, only when asked', async () => {
    const { printer, profile } = await setUp({ dropAfter: 1 });
    const { id } = await print(profile, { count: 2 });
    printer.dropAfter = Infinity;
    await send(id, { inDoubt: 'resend' });
    expect(await serialsIn(printer.zpl())).toEqual(['S001', 'S001', 'S002']);

    printer.dropAfter = 4;
    const other = await print(profile, { count: 1 });
    expect(await send(other.id, { inDoubt: 'printed' })).toMatchObject({
      state: 'done',
      counts: { printed: 1 },
    });
    expect(printer.received()).toBe(4);
  });

  test('paper out: what waits in the printer is in doubt, and no more is sent', async () => {
    const { printer, profile } = await setUp({ paper: 5 });
    const job = await print(profile, { count: 30 }, { timeoutMs: 1000 });
    expect(job).toMatchObject({ state: 'interrupted', message: 'Line 1 reports: paper out.' });
    expect(await stretchesOf(job.id)).toEqual(['sent 1-5', 'in-doubt 6-21', 'issued 22-30']);

    printer.paper = Infinity;
    await send(job.id, { inDoubt: 'printed' });
    expect(await serialsIn(printer.zpl())).toEqual(serials(1, 30));
  });

  test('a printer of another density gets no label, and the job can move to its density', async () => {
    const { printer, profile } = await setUp({ dotsPerMm: 12 });
    const job = await print(profile, { count: 2 });
    expect(job).toMatchObject({
      failure: { kind: 'refused' },
      message: expect.stringContaining('has 12 dots/mm'),
      counts: { notSent: 2 },
    });
    await send(job.id, { printer: { ...profile, dpi: 304.8 } });
    expect(await serialsIn(printer.zpl(), 12)).toEqual(serials(1, 2));
    await expect(send(job.id, { printer: profile })).rejects.toThrow('began at 304.8 dpi');
  });
});

test.each([false, true])(
  'a job waits for paper and goes on by itself (mute meanwhile: %s)',
  async (isMuteInTrouble) => {
    const { printer, profile } = await setUp({ paper: 3, isMuteInTrouble });
    let latest;
    const ended = print(profile, { count: 30 }, { onNews: (news) => (latest = news) });
    await until(() => expect(latest?.waiting).toMatch(isMuteInTrouble ? 'not taking labels' : 'paper out'));
    expect([printer.received(), latest.status.state]).toEqual([21, isMuteInTrouble ? 'unknown' : 'stopped']);
    printer.paper = Infinity;
    expect(await ended).toMatchObject({ state: 'done', counts: { printed: 30 } });
    expect(printer.received()).toBe(30);
  },
);

test('a job is paused and resumed, or cancelled for good, from elsewhere', async () => {
  const { printer, profile } = await setUp({ headOpen: true });
  const id = await record(profile, { count: 3 });
  const first = send(id);
  await inState(id, 'sending');
  await expect(send(id)).rejects.toThrow('is being printed already');
  await ask(id, 'paused');
  expect(await first).toMatchObject({ state: 'paused', counts: { notSent: 3 } });

  const second = send(id);
  await inState(id, 'sending');
  await ask(id, 'cancelled');
  expect(await second).toMatchObject({ state: 'cancelled', counts: { notSent: 3 } });
  await expect(send(id)).rejects.toThrow('was cancelled');
  expect(printer.received()).toBe(0);
});

test('a job holds after its first label until that is verified, and keeps others off the printer', async () => {
  const { printer, profile } = await setUp();
  const id = await record(profile, { count: 4, options: { hold: true } });
  const held = send(id);
  await inState(id, 'held');
  const next = print(profile, { count: 1 });
  await markLabel(id, 1, 'void');
  await until(async () => expect(await stretchesOf(id)).toEqual(['void 1-1', 'sent 2-2', 'issued 3-4']));
  await inState(id, 'held');
  expect(printer.received()).toBe(2);

  await markLabel(id, 2, 'verified');
  expect((await held).counts).toEqual({
    total: 4,
    printed: 3,
    verified: 1,
    missing: 2,
    inDoubt: 0,
    notSent: 0,
    void: 1,
  });
  await next;
  expect(await serialsIn(printer.zpl())).toEqual(serials(1, 5));
});

describe('a serial is not printed twice unasked', () => {
  const given = { set: { serial: 'ABC' } };

  test('by a second job, unless it has a reason', async () => {
    const { printer, profile } = await setUp();
    await print(profile, given);
    await expect(print(profile, given)).rejects.toMatchObject({ problems: [{ code: 'issued-before' }] });
    expect((await checkPrint(await orderOf(profile, given))).report.ok).toBe(false);
    expect(await print(profile, { ...given, options: { reason: 'Smudged' } })).toMatchObject({
      reason: 'Smudged',
    });
    expect(await serialsIn(printer.zpl())).toEqual(['ABC', 'ABC']);
  });

  test('by resuming a job whose serials another has printed since', async () => {
    const { printer, profile } = await setUp();
    const first = await record(profile, given);
    await ask(first, 'paused');
    await print(profile, given);
    expect(await send(first)).toMatchObject({
      state: 'done',
      message: 'Left out 1 label that another job has printed.',
    });
    expect(printer.received()).toBe(1);
  });

  test('as copies', async () => {
    const { printer, profile } = await setUp();
    await expect(print(profile, { options: { copies: 2 } })).rejects.toMatchObject({
      problems: [{ code: 'same-serial' }],
    });
    await print(profile, { options: { copies: 2, sameSerial: true } });
    expect(printer.zpl()).toContain('^PQ2,');
    expect(await serialsIn(printer.zpl())).toEqual(['S001']);
  });
});

test('a reprint is a job of its own, with a reason, on any printer', async () => {
  const { profile } = await setUp();
  const [one, two] = [await print(profile, { count: 3 }), await print(profile, { count: 2 })];
  const { printer, profile: finer } = await setUp({}, { dpi: 304.8 });
  const labels = [
    { run: one.id, place: 3 },
    { run: two.id, place: 2 },
    { run: one.id, place: 1 },
  ];
  const reprint = (changes) =>
    withLedger((ledger) => recordReprints(ledger, { labels, reason: 'Torn', printer: finer, ...changes }));

  for (const id of await reprint()) expect(await send(id)).toMatchObject({ state: 'done', reason: 'Torn' });
  expect(await serialsIn(printer.zpl(), 12)).toEqual(['S001', 'S003', 'S005']);

  await expect(reprint({ reason: ' ' })).rejects.toThrow('needs a reason');
  await expect(reprint({ labels: [{ run: one.id, place: 4 }] })).rejects.toThrow('has no label 4');
  await markLabel(two.id, 2, 'void');
  await expect(reprint()).rejects.toThrow('is void');
  expect(await withLedger(({ jobs }) => jobs.list(10))).toHaveLength(4);
});

test('a file printer writes each job beside the last', async () => {
  const folder = join(scratchFolder(), 'out');
  for (const count of [2, 1]) await print(profileAt(`file:${folder}`), { count });
  const files = readdirSync(folder).map((name) => readFileSync(join(folder, name)));
  expect([await serialsIn(files[0]), await serialsIn(files[1])]).toEqual([serials(1, 2), ['S003']]);
});
