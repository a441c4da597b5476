// The life of a print job. One sender at a time holds a job, and one job at a time holds a printer.
import { randomUUID } from 'node:crypto';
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
import { insertJob, type JobRecord, readRecord, selectJobs, thisProcess, withCounts } from './job-records.ts';
import { countLabels, insertLabels, readStretches } from './labels.ts';
import { endRun, insertRun, type NewJob, type NewRun, readRun, type Run } from './runs.ts';

export type StopRequest = NonNullable<JobRecord['wish']>;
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
  /** Shows that the sender lives. */
  touch(): Promise<void>;
  wish(): Promise<StopRequest | null>;
  end(state: EndState, message: string | null): Promise<void>;
}

export interface Jobs {
  read(id: number): Promise<PrintJob>;
  /** The latest first. */
  list(limit: number): Promise<PrintJob[]>;
  /** Which labels are in which state, in order. */
  stretches(id: number): Promise<Stretch[]>;
  isPrinterBusy(printer: PrinterProfile): Promise<boolean>;
  /** Pauses or cancels a job. Where it is being sent, by whatever process, its sender does so shortly. */
  requestStop(id: number, wish: StopRequest): Promise<void>;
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
  await update(sql, id, { state, message, wish: null });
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

async function takeJob(sql: Sql, id: number, sender: string, takeover: Takeover): Promise<void> {
  const job = await readRecord(sql, id);
  if (isActive(job.state) && job.sender !== null)
    throw new Refusal('refused', `Job ${id} is being printed already, from ${job.station}.`);
  if (job.state === 'cancelled')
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
    wish: null,
    sender,
    ...thisProcess(),
  });
}

function leaseOf({ read, write }: Database, id: number, sender: string): JobLease {
  const change = <Result>(work: (sql: Sql, job: JobRecord) => Promise<Result>): Promise<Result> =>
    write(async (sql) => {
      const job = await readRecord(sql, id);
      if (job.sender !== sender) throw new Refusal('failed', `Job ${id} was taken over elsewhere.`);
      await update(sql, id, thisProcess());
      return work(sql, job);
    });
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
    touch: () => change(async () => undefined),
    wish: async () => (await read((sql) => readRecord(sql, id))).wish,
    end: (state, message) => change((sql) => endJob(sql, id, state, message)),
  };
}

export function jobsOn(database: Database): Jobs {
  const { read, write } = database;
  return {
    read: (id) => read(async (sql) => withCounts(sql, await readRecord(sql, id))),
    list: (limit) =>
      read(async (sql) => {
        const jobs: PrintJob[] = [];
        for (const record of await selectJobs(sql, 'ORDER BY id DESC LIMIT ?', [limit]))
          jobs.push(await withCounts(sql, record));
        return jobs;
      }),
    stretches: (id) => read((sql) => readStretches(sql, id)),
    isPrinterBusy: async (printer) => (await read((sql) => activeOn(sql, printer))).length > 0,
    requestStop: (id, wish) =>
      write(async (sql) => {
        const { state, sender } = await readRecord(sql, id);
        if (state === 'done' || state === 'cancelled')
          throw new Refusal('refused', `Job ${id} is over already.`);
        if (isActive(state) && sender !== null) return update(sql, id, { wish });
        // A sender that was only slow must not go on.
        await update(sql, id, { sender: null });
        await endJob(sql, id, wish, null);
      }),
    async take(id, takeover) {
      const sender = randomUUID();
      await write((sql) => takeJob(sql, id, sender, takeover));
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
