// Voiding against everything that makes a label leave, on any ledger. The judge is what the printer received.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { withDatabase, withLedger } from '../../src-main/ledger/index.ts';
import { openLink } from '../../src-main/printing/links/open.ts';
import { recordJob } from '../../src-main/printing/record.ts';
import { recordReprints } from '../../src-main/printing/reprint.ts';
import { exportRun } from '../../src-main/runs/pipeline.ts';
import { search, voidAll } from '../history/recording.js';
import { CLI } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';
import { serialsIn } from './dots.js';
import { orderOf, print, profileAt, readJob, record, send, testPrinter } from './orders.js';

const serials = (count) => Array.from({ length: count }, (_, at) => `S${String(at + 1).padStart(3, '0')}`);
const without = (all, ...gone) => all.filter((serial) => !gone.includes(serial));
const voidLabel = (run, place) => voidAll([{ run, place }], 'Crushed');
const GIVEN = { set: { serial: 'K7' } };

async function setUp(options) {
  const printer = await testPrinter(options);
  return { printer, profile: profileAt(printer.address) };
}

const exportTo = async (path, profile, choices, control) =>
  exportRun((await orderOf(profile, choices)).job, { path }, control);

const exported = async (profile, choices) =>
  (await exportTo(join(scratchFolder(), 'a.pdf'), profile, choices)).run;

/** The object, with `interlude` run before each call of one of its methods. */
const before = (object, method, interlude) => ({
  ...object,
  [method]: async (...given) => {
    await interlude(...given);
    return object[method](...given);
  },
});

const reprintOf = (run, count, printer) => ({
  labels: Array.from({ length: count }, (_, at) => ({ run, place: at + 1 })),
  reason: 'First print',
  printer,
});

/** Each records a job of the serials from S001, and gives it with the run in which to void them. */
const WAYS_OUT = {
  async print(profile, count) {
    const job = await record(profile, { count });
    return { job, run: job };
  },
  async reprint(profile, count) {
    const run = await exported(profile, { count });
    const [job] = await withLedger((ledger) => recordReprints(ledger, reprintOf(run, count, profile)));
    return { job, run };
  },
  async resume(_profile, count) {
    const { profile: dropping } = await setUp({ dropAfter: 1 });
    const { id, counts } = await print(dropping, { count });
    expect(counts).toMatchObject({ printed: 0, inDoubt: 1 });
    return { job: id, run: id, options: { inDoubt: 'resend' } };
  },
};

export function itSendsNoVoidLabel(freshLedger) {
  it.each([{}, { reason: 'Smudged' }])(
    'refuses a print whose serial is voided after its check: %o',
    async (options) => {
      await freshLedger();
      const { printer, profile } = await setUp();
      const run = await exported(profile, GIVEN);
      const order = await orderOf(profile, { ...GIVEN, options });
      const racing = withLedger((ledger) =>
        recordJob(
          before(ledger, 'recordRun', () => voidLabel(run, 1)),
          order,
        ),
      );
      await expect(racing).rejects.toMatchObject({ problems: [{ code: 'void' }] });
      expect([await withLedger(({ jobs }) => jobs.list(9)), printer.received()]).toEqual([[], 0]);
    },
  );

  it('refuses a reprint whose label is voided after its check', async () => {
    await freshLedger();
    const { profile } = await setUp();
    const run = await exported(profile, { count: 3 });
    const racing = withLedger((ledger) => {
      const jobs = before(ledger.jobs, 'recordReprint', () => voidLabel(run, 2));
      return recordReprints({ ...ledger, jobs }, reprintOf(run, 3, profile));
    });
    await expect(racing).rejects.toThrow('Label 2 of run 1 is void');
    expect(await withLedger(({ jobs }) => jobs.list(9))).toEqual([]);
  });

  it.each(Object.keys(WAYS_OUT))(
    '%s leaves out what is voided while it waits, or is being prepared',
    async (way) => {
      await freshLedger();
      const { printer, profile } = await setUp();
      const { job, run, options } = await WAYS_OUT[way](profile, 25);
      await voidLabel(run, 3);
      // The first label carries the graphics that the others share, and the ninth is amid a batch.
      const victims = [1, 9];
      const interlude = () => victims.length > 0 && voidLabel(run, victims.shift());
      const open = async (about) => before(await openLink(about), 'prepare', interlude);
      const outcome = await send(job, { ...options, printer: profile, openLink: open });
      expect(outcome).toMatchObject({ state: 'done', counts: { printed: 22, void: 3 } });
      expect(await serialsIn(printer.zpl())).toEqual(without(serials(25), 'S001', 'S003', 'S009'));
    },
  );

  it.each(Object.keys(WAYS_OUT))('%s, raced freely, sends no label after its voiding', async (way) => {
    await freshLedger();
    const { printer, profile } = await setUp();
    const { job, run, options } = await WAYS_OUT[way](profile, 60);
    let handedOver = 0;
    async function open(about) {
      const link = await openLink(about);
      const counting = (batch) => before(batch, 'send', () => delay(2, handedOver++));
      return { ...link, prepare: async (drawings) => (await link.prepare(drawings)).map(counting) };
    }
    const sending = send(job, { ...options, printer: profile, openLink: open });
    await expect.poll(() => handedOver, { interval: 1, timeout: 60_000 }).toBeGreaterThan(0);
    /** By serial, how many labels had left when its voiding returned. */
    const voided = new Map();
    for (const lead of fc.sample(fc.integer({ min: 1, max: 8 }), { seed: 13, numRuns: 10 })) {
      const place = Math.min(60, handedOver + voided.size + lead);
      await voidLabel(run, place);
      voided.set(serials(60)[place - 1], handedOver);
    }
    expect(await sending).toMatchObject({ state: 'done' });

    const received = await serialsIn(printer.zpl());
    // One label may have passed its last check as the voiding was written.
    for (const [serial, left] of voided) expect(received.indexOf(serial)).toBeLessThanOrEqual(left);
    expect(without(received, ...voided.keys())).toEqual(without(serials(60), ...voided.keys()));
  });

  it('holds back a reprint whose void twin came from elsewhere, and says why', async () => {
    await freshLedger();
    const { printer, profile } = await setUp();
    const { job, run } = await WAYS_OUT.reprint(profile, 2);
    await voidLabel(run, 1);
    const undo = [
      "UPDATE labels SET state = 'issued' WHERE run_id = ?",
      'DELETE FROM label_events WHERE run_id = ?',
    ];
    for (const statement of undo)
      await withDatabase(({ write }) => write((sql) => sql.run(statement, [job])));
    await send(job);
    expect(await serialsIn(printer.zpl())).toEqual(['S002']);
    expect((await readJob(job)).counts).toMatchObject({ void: 1, notSent: 0 });
    expect(await search({ run: job, status: 'void' })).toMatchObject([{ voidReason: 'Crushed' }]);
  });

  it.each([
    ['a.pdf', GIVEN],
    ['a.zpl', { count: 3 }],
    ['a.svg', { count: 3 }],
  ])('gives %s no name if a label is voided while it is written', async (name, choices) => {
    await freshLedger();
    const [folder, { profile }] = [scratchFolder(), await setUp()];
    const voiding = [CLI, 'history', 'void', '1:1', '--reason', 'Crushed'];
    const report = ({ stage }) =>
      stage === 'Writing labels' && execFileSync(process.execPath, voiding, { stdio: 'pipe' });
    await expect(exportTo(join(folder, name), profile, choices, { report })).rejects.toThrow('is void');
    expect(readdirSync(folder)).toEqual([]);
  });
}
