// Stopping a job while another run is being recorded, on any ledger. The recording lasts until the test ends it, so
// whatever waited for it would wait for ever.
import { expect, it, onTestFinished, vi } from 'vitest';
import { withDatabase, withLedger } from '../../src-main/ledger/index.ts';
import { serialsIn } from './dots.js';
import { profileAt, readJob, record, send, SERIALISED, testPrinter, until } from './orders.js';

const requestStop = (id, request) => withLedger(({ jobs }) => jobs.requestStop(id, request));
const inState = (id, state) => until(async () => expect((await readJob(id)).state).toBe(state));
const storedJob = (id) =>
  withDatabase(({ read }) =>
    read(async (sql) => {
      const statement = 'SELECT state, sender FROM print_jobs WHERE run_id = ?';
      return (await sql.query({ parse: (row) => row }, statement, [id]))[0];
    }),
  );
const signalsOf = (sender) => withDatabase(({ signals }) => signals.read(sender));

/** Resolves once it has the writers' lock, with the function that ends it. */
function beginRecording() {
  const run = {
    kind: 'export',
    document: SERIALISED,
    dpi: 300,
    dataName: null,
    target: 'a.pdf',
    samples: false,
  };
  return new Promise((begun, failed) => {
    const fill = () =>
      new Promise((end) => {
        onTestFinished(() => end());
        begun(() => (end(), recorded));
      });
    const recorded = withLedger((ledger) => ledger.recordRun({ ...run, labelCount: 0 }, fill));
    recorded.catch(failed);
  });
}

export function itStopsBesideARecording(freshLedger) {
  /** A job of 30 whose printer has the first 21, and whose sender has to write before it can go on. */
  async function blockedJob(options) {
    await freshLedger();
    const printer = await testPrinter({ paper: 4 });
    const id = await record(profileAt(printer.address), { count: 30 });
    const sending = send(id, options);
    await until(() => expect(printer.received()).toBe(21));
    const endRecording = await beginRecording();
    printer.paper = Infinity;
    return { printer, id, sending, endRecording };
  }

  it('pauses, shows it, and resumes with no serial twice', async () => {
    const onNews = vi.fn();
    const { printer, id, sending, endRecording } = await blockedJob({ onNews });
    await requestStop(id, 'paused');
    await inState(id, 'paused');
    await until(() => expect(onNews).toHaveBeenLastCalledWith(expect.objectContaining({ state: 'paused' })));
    const { sender } = await storedJob(id);
    const resumed = send(id);

    await endRecording();
    await sending;
    expect(await resumed).toMatchObject({ state: 'done', counts: { printed: 30, inDoubt: 0 } });
    const serials = await serialsIn(printer.zpl());
    expect([serials.length, new Set(serials).size]).toEqual([30, 30]);
    expect(await signalsOf(sender)).toEqual({});
  });

  it('cancels a job that is pausing, and a later pause does not undo that', async () => {
    const pause = new AbortController();
    const { printer, id, sending, endRecording } = await blockedJob({ signal: pause.signal });
    pause.abort();
    await inState(id, 'paused');
    await requestStop(id, 'cancelled');
    await requestStop(id, 'paused');
    await inState(id, 'cancelled');

    await endRecording();
    expect(await sending).toMatchObject({ state: 'cancelled', counts: { printed: 21, notSent: 9 } });
    expect([(await storedJob(id)).state, printer.received()]).toEqual(['cancelled', 21]);
  });

  it('keeps a cancel that comes while the sender waits to write its end', async () => {
    await freshLedger();
    const id = await record(profileAt('file:'));
    await withLedger(async ({ jobs }) => {
      const lease = await jobs.take(id, {});
      const endRecording = await beginRecording();
      const ending = lease.end('paused', null);
      await requestStop(id, 'cancelled');
      await endRecording();
      await ending;
      await lease.release();
    });
    expect((await storedJob(id)).state).toBe('cancelled');
  });

  it('lets no sender begin a job that was cancelled while both waited', async () => {
    await freshLedger();
    const printer = await testPrinter();
    const id = await record(profileAt(printer.address));
    const endRecording = await beginRecording();
    const sending = send(id).catch((error) => error);
    const cancelling = requestStop(id, 'cancelled');
    await inState(id, 'cancelled');

    await endRecording();
    await cancelling;
    expect((await sending).message).toContain('was cancelled');
    expect([(await storedJob(id)).state, printer.received()]).toEqual(['cancelled', 0]);
  });

  it('keeps up its heartbeat, and does not blame the printer for the wait', async () => {
    const { id, sending, endRecording } = await blockedJob({ onNews: () => undefined, timeoutMs: 60_000 });
    const { sender } = await storedJob(id);
    // Two minutes pass, a little at a time, with no write of the sender's.
    vi.useFakeTimers({ toFake: ['Date'], shouldAdvanceTime: true });
    onTestFinished(() => vi.useRealTimers());
    for (let step = 0; step < 6; step++) {
      vi.setSystemTime(Date.now() + 20_000);
      const since = Date.now() - 1;
      await until(async () => expect((await signalsOf(sender)).heartbeat).toBeGreaterThan(since));
    }
    expect((await readJob(id)).state).toBe('sending');

    await endRecording();
    expect(await sending).toMatchObject({ state: 'done', counts: { printed: 30 } });
  });
}
