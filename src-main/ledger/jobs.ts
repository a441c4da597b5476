// The life of a print job. One sender at a time holds a job, and one job at a time holds a printer.
import { randomUUID } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import { addressOf } from '../../src-shared/printing/address.ts';
import { isActive, type JobState, type PrintJob, type Stretch } from '../../src-shared/printing/job.ts';
import type { PrinterProfile } from '../../src-shared/printing/profile.ts';
import type { ResumeOptions } from '../../src-shared/printing/request.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import type { Database, Sql, SqlValue } from './database.ts';
import {
  type Claim,
  type Claimed,
  claimLabels,
  type JobLabel,
  labelsAt,
  moveLabels,
  noteReprints,
  refuseVoid,
  voidPlaces,
} from './job-labels.ts';
import {
  insertJob,
  isBeingSent,
  isOver,
  type JobRecord,
  readRecord,
  selectJobs,
  signalOwner,
  type StopRequest,
  stopRequestIn,
  thisProcess,
  toPrintJob,
} from './job-records.ts';
import { countLabels, insertLabels, readStretches } from './labels.ts';
import { endRun, insertRun, type NewJob, type NewRun, readRun, type Run } from './runs.ts';

/** A write that has waited so long for its turn is behind a long one. */
const BLOCKED_MS = 1000;
const STOPPING_POLL_MS = 100;

export type EndState = Exclude<JobState, 'queued' | 'sending' | 'held'>;

export interface Takeover extends Partial<ResumeOptions> {
  /** In place of the job's own. */
  printer?: PrinterProfile;
  /** In place of the run's own. */
  accepted?: Run['accepted'];
}

/** A sender's hold on a job. Each change is refused once another sender has taken the job. */
export interface JobLease {
  /** Sets the job to `sending`, unless another job has the printer or is waiting before it. */
  acquirePrinter(): Promise<boolean>;
  /** Records the `confirmed` places as sent and puts the next labels in doubt, in one write. */
  claim(claim: Claim, confirmed: readonly number[]): Promise<Claimed>;
  confirm(places: readonly number[]): Promise<void>;
  /** Those of the claimed labels that have not been voided since. */
  withoutVoid(labels: readonly JobLabel[]): Promise<JobLabel[]>;
  /** For claimed labels of which no byte has left. */
  unclaim(labels: readonly JobLabel[]): Promise<void>;
  setState(state: 'sending' | 'held'): Promise<void>;
  refuseIfTakenOver(): Promise<void>;
  end(state: EndState, message: string | null): Promise<void>;
  /** After `end`, once the sender raises no more signals. */
  release(): Promise<void>;

  // The rest never wait for the ledger, whoever is writing to it.

  /** Shows that the sender lives. */
  heartbeat(): Promise<void>;
  stopRequest(): Promise<StopRequest | undefined>;
  /** Whether a change of this lease is waiting behind a long write. No label leaves meanwhile. */
  isBlocked(): boolean;
  /** Says that no more labels will leave, where `end` has to wait. */
  reportStopped(request: StopRequest): Promise<void>;
}

export interface Jobs {
  read(id: number): Promise<PrintJob>;
  /** The latest first. */
  list(limit: number): Promise<PrintJob[]>;
  /** Which labels are in which state, in order. */
  stretches(id: number): Promise<Stretch[]>;
  isPrinterBusy(printer: PrinterProfile): Promise<boolean>;
  /**
   * Pauses or cancels a job. Where it is being sent, by whatever process, its sender does so shortly, and this
   * waits for no writer.
   */
  requestStop(id: number, request: StopRequest): Promise<void>;
  take(id: number, takeover: Takeover): Promise<JobLease>;
  labelsAt(run: number, places: readonly number[]): Promise<JobLabel[]>;
  /** A new job of the given labels of the run `original`. Refused if one of them is void by now. */
  recordReprint(
    run: NewRun & { job: NewJob },
    original: number,
    labels: readonly JobLabel[],
  ): Promise<number>;
}

function update(sql: Sql, id: number, changes: Record<string, SqlValue>): Promise<void> {
  const assignments = Object.keys(changes).map((column) => `${column} = ?`);
  return sql.run(`UPDATE print_jobs SET ${assignments.join(', ')} WHERE run_id = ?`, [
    ...Object.values(changes),
    id,
  ]);
}

async function endJob(sql: Sql, id: number, state: EndState, message: string | null): Promise<void> {
  await update(sql, id, { state, message });
  if (state !== 'paused') await endRun(sql, id, state === 'interrupted' ? 'failed' : state);
}

/** Only a network printer is the same one on every station. */
async function activeOn(sql: Sql, { connection }: PrinterProfile): Promise<JobRecord[]> {
  const clauses = "WHERE address = ? AND job.state IN ('queued', 'sending', 'held')";
  const { station } = thisProcess();
  return (await selectJobs(sql, clauses, [addressOf(connection)])).filter(
    (job) => isActive(job.state) && (connection.kind === 'tcp' || job.station === station),
  );
}

/** The ledger draws a run's labels again at the run's density, so that may change only while none is out. */
async function changeDensity(sql: Sql, id: number, { name, dpi }: PrinterProfile): Promise<void> {
  const run = await readRun(sql, id);
  if (run.dpi === dpi) return;
  const { printed, inDoubt } = await countLabels(sql, id);
  if (printed + inDoubt === 0) return sql.run('UPDATE runs SET dpi = ? WHERE id = ?', [String(dpi), id]);
  throw new Refusal(
    'refused',
    `Job ${id} began at ${run.dpi} dpi, and ${name} has ${dpi} dpi. Resume it at the same density, or reprint the rest of its labels.`,
  );
}

/** Gives the job as it was. */
async function takeJob(sql: Sql, id: number, sender: string, takeover: Takeover): Promise<JobRecord> {
  const job = await readRecord(sql, id);
  if (isBeingSent(job))
    throw new Refusal('refused', `Job ${id} is being printed already, from ${job.station}.`);
  if (job.state === 'cancelled' || (await sql.readSignals(signalOwner(job))).cancelled)
    throw new Refusal('refused', `Job ${id} was cancelled. Reprint whichever of its labels you need.`);
  const { printer = job.printer, hold = job.hold, inDoubt, accepted } = takeover;
  await changeDensity(sql, id, printer);
  if (accepted) await sql.run('UPDATE runs SET accepted = ? WHERE id = ?', [JSON.stringify(accepted), id]);
  if (inDoubt === 'printed')
    await sql.run("UPDATE labels SET state = 'sent' WHERE run_id = ? AND state = 'in-doubt'", [id]);
  await sql.run("UPDATE runs SET state = 'started', ended_at = NULL, target = ? WHERE id = ?", [
    printer.name,
    id,
  ]);
  await update(sql, id, {
    printer: JSON.stringify(printer),
    address: addressOf(printer.connection),
    hold: Number(hold),
    state: 'queued',
    message: null,
    sender,
    ...thisProcess(),
  });
  return job;
}

/** A signal that stays does no harm, since its owner never comes again or its request has been met. */
const clearSignals = ({ signals }: Database, owner: string): Promise<void> =>
  signals.clear(owner).catch(() => undefined);

async function requestStop(database: Database, id: number, request: StopRequest): Promise<void> {
  const { read, write, signals } = database;
  const job = await read((sql) => readRecord(sql, id));
  if (isOver(job)) throw new Refusal('refused', `Job ${id} is over already.`);
  const owner = signalOwner(job);
  await signals.raise(owner, request);
  // A sender writes its end and then looks for a cancel, and this does the two in reverse, so one sees the other.
  const now = await read((sql) => readRecord(sql, id));
  if (isBeingSent(now) && now.sender === owner) return;

  const hasEnded = await write(async (sql) => {
    const latest = await readRecord(sql, id);
    if (isOver(latest)) return true;
    if (isBeingSent(latest)) return false;
    // A sender that was only slow must not go on.
    await update(sql, id, { sender: null });
    await endJob(sql, id, stopRequestIn(await sql.readSignals(owner)) ?? request, null);
    return true;
  }).finally(() => clearSignals(database, owner));
  // A new sender has taken it meanwhile.
  if (!hasEnded) await requestStop(database, id, request);
}

/** Whether its sender has stopped, and has yet to write that down. */
async function isStopping(sql: Sql, id: number): Promise<boolean> {
  const job = await readRecord(sql, id);
  return isBeingSent(job) && (await sql.readSignals(signalOwner(job))).stopped !== undefined;
}

function leaseOf(database: Database, id: number, sender: string): JobLease {
  const { read, write, signals } = database;
  let waitingSince: number | undefined;

  async function ownRecord(sql: Sql): Promise<JobRecord> {
    const job = await readRecord(sql, id);
    if (job.sender === sender) return job;
    throw new Refusal('failed', `Job ${id} was taken over elsewhere.`);
  }

  function change<Result>(work: (sql: Sql, job: JobRecord) => Promise<Result>): Promise<Result> {
    waitingSince = Date.now();
    return write(async (sql) => {
      waitingSince = undefined;
      const job = await ownRecord(sql);
      await update(sql, id, thisProcess());
      return work(sql, job);
    }).finally(() => (waitingSince = undefined));
  }
  const confirm = (sql: Sql, places: readonly number[]) => moveLabels(sql, id, places, 'in-doubt', 'sent');

  return {
    acquirePrinter: () =>
      change(async (sql, { printer }) => {
        const others = (await activeOn(sql, printer)).filter((job) => job.id !== id);
        if (others.some((job) => job.state !== 'queued' || job.id < id)) return false;
        await update(sql, id, { state: 'sending' });
        return true;
      }),
    claim: (claim, confirmed) =>
      change(async (sql) => {
        await confirm(sql, confirmed);
        return claimLabels(sql, id, claim);
      }),
    confirm: (places) => change((sql) => confirm(sql, places)),
    async withoutVoid(labels) {
      const places = labels.map(({ place }) => place);
      const voided = new Set(await read((sql) => voidPlaces(sql, id, places)));
      return labels.filter(({ place }) => !voided.has(place));
    },
    unclaim(labels) {
      const places = labels.filter(({ state }) => state === 'issued').map(({ place }) => place);
      return change((sql) => moveLabels(sql, id, places, 'in-doubt', 'issued'));
    },
    setState: (state) => change((sql) => update(sql, id, { state })),
    refuseIfTakenOver: async () => void (await read(ownRecord)),
    end: (state, message) => change((sql) => endJob(sql, id, state, message)),
    async release() {
      const raised = await read((sql) => sql.readSignals(sender));
      // It may have come while `end` was waiting.
      if (raised.cancelled) {
        await write(async (sql) => {
          const job = await readRecord(sql, id);
          if (job.sender === sender && !isOver(job)) await endJob(sql, id, 'cancelled', job.message);
        });
      }
      if (Object.keys(raised).length > 0) await clearSignals(database, sender);
    },
    heartbeat: () => signals.raise(sender, 'heartbeat'),
    stopRequest: async () => stopRequestIn(await signals.read(sender)),
    isBlocked: () => waitingSince !== undefined && Date.now() - waitingSince >= BLOCKED_MS,
    async reportStopped(request) {
      await signals.raise(sender, request);
      await signals.raise(sender, 'stopped');
    },
  };
}

export function jobsOn(database: Database): Jobs {
  const { read, write } = database;
  return {
    read: (id) => read(async (sql) => toPrintJob(sql, await readRecord(sql, id))),
    list: (limit) =>
      read(async (sql) => {
        const jobs: PrintJob[] = [];
        for (const record of await selectJobs(sql, 'ORDER BY id DESC LIMIT ?', [limit]))
          jobs.push(await toPrintJob(sql, record));
        return jobs;
      }),
    stretches: (id) => read((sql) => readStretches(sql, id)),
    isPrinterBusy: async (printer) => (await read((sql) => activeOn(sql, printer))).length > 0,
    requestStop: (id, request) => requestStop(database, id, request),
    async take(id, takeover) {
      const sender = randomUUID();
      while (await read((sql) => isStopping(sql, id))) await delay(STOPPING_POLL_MS);
      const before = await write((sql) => takeJob(sql, id, sender, takeover));
      // A sender that was killed has left its signals.
      if (before.sender !== null) await clearSignals(database, before.sender);
      return leaseOf(database, id, sender);
    },
    labelsAt: (run, places) => read((sql) => labelsAt(sql, run, places)),
    recordReprint: (run, original, labels) =>
      write(async (sql) => {
        await refuseVoid(sql, original, labels);
        const id = await insertRun(sql, run);
        await insertJob(sql, id, run.job);
        await insertLabels(
          sql,
          id,
          labels.map((label, index) => ({ ...label, place: index + 1 })),
        );
        await noteReprints(
          sql,
          labels.map(({ place }, index) => [
            { run: id, place: index + 1 },
            { run: original, place },
          ]),
        );
        return id;
      }),
  };
}
