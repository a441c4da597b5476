// A print job is a run with a printer and a state of its own. This file writes a new one, and reads them.
import { hostname } from 'node:os';
import { z } from 'zod';
import { addressOf } from '../../src-shared/printing/address.ts';
import { isActive, type PrintJob } from '../../src-shared/printing/job.ts';
import { profileSchema } from '../../src-shared/printing/profile.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { isRunning } from '../system/locks.ts';
import { insertRows, type RaisedSignals, type Sql } from './database.ts';
import { countLabels } from './labels.ts';
import type { NewJob } from './runs.ts';

/** A sender's heartbeat comes every few seconds. This allows for a busy computer and for clocks that differ. */
const SILENCE_MS = 60_000;

const recordSchema = z.object({
  id: z.int(),
  labelName: z.string(),
  startedAt: z.string(),
  printer: z.string().transform((json) => profileSchema.parse(JSON.parse(json))),
  copies: z.int(),
  hold: z.int().transform(Boolean),
  startAt: z.int(),
  reason: z.string().nullable(),
  state: z.enum(['queued', 'sending', 'held', 'paused', 'interrupted', 'cancelled', 'done']),
  message: z.string().nullable(),
  /** Null until a sender takes it. */
  sender: z.string().nullable(),
  station: z.string(),
  process: z.int(),
  /** Of its latest write. */
  seenAt: z.string(),
});

export type JobRecord = z.infer<typeof recordSchema>;

export type StopRequest = 'paused' | 'cancelled';

/** A cancel is for good, so a later pause does not undo it. */
export const stopRequestIn = ({ paused, cancelled }: RaisedSignals): StopRequest | undefined =>
  cancelled ? 'cancelled' : paused ? 'paused' : undefined;

/** Signals are the sender's, so that none is left over for the next. An id alone may come again after a restore. */
export const signalOwner = ({ sender, id, startedAt }: JobRecord): string =>
  sender ?? `job-${id}-${Date.parse(startedAt)}`;

export const isBeingSent = ({ state, sender }: JobRecord): boolean => isActive(state) && sender !== null;

export const isOver = ({ state }: JobRecord): boolean => state === 'done' || state === 'cancelled';

export const thisProcess = () => ({
  station: hostname(),
  process_id: process.pid,
  seen_at: new Date().toISOString(),
});

export function insertJob(sql: Sql, runId: number, job: NewJob): Promise<void> {
  const row = {
    run_id: runId,
    printer: JSON.stringify(job.printer),
    address: addressOf(job.printer.connection),
    copies: job.copies,
    hold: Number(job.hold),
    start_at: job.startAt,
    reason: job.reason,
    state: 'queued',
    ...thisProcess(),
  };
  return insertRows(sql, 'print_jobs', Object.keys(row), [Object.values(row)]);
}

async function isAlive(sql: Sql, job: JobRecord): Promise<boolean> {
  if (job.station === hostname() && !isRunning(job.process)) return false;
  const isRecent = (time = 0) => Date.now() - time <= SILENCE_MS;
  return isRecent(Date.parse(job.seenAt)) || isRecent((await sql.readSignals(signalOwner(job))).heartbeat);
}

/** A job whose process is gone shows as interrupted, though nobody was left to write that down. */
export async function selectJobs(
  sql: Sql,
  clauses: string,
  parameters: (string | number)[],
): Promise<JobRecord[]> {
  const records = await sql.query(
    recordSchema,
    `SELECT id, label_name AS "labelName", started_at AS "startedAt", printer, copies, hold, start_at AS "startAt",
       reason, job.state, message, sender, job.station, job.process_id AS "process", seen_at AS "seenAt"
     FROM print_jobs AS job JOIN runs ON runs.id = run_id ${clauses}`,
    parameters,
  );
  for (const record of records) {
    if (isActive(record.state) && !(await isAlive(sql, record)))
      Object.assign(record, { state: 'interrupted', message: 'Quietzone stopped in the middle of the job.' });
  }
  return records;
}

export async function readRecord(sql: Sql, id: number): Promise<JobRecord> {
  const [record] = await selectJobs(sql, 'WHERE id = ?', [id]);
  if (record) return record;
  throw new Refusal('usage', `The ledger has no print job ${id}.`);
}

/** A stop that has taken hold shows at once, though the ledger may be too busy to write it down. */
async function shownState(sql: Sql, job: JobRecord): Promise<PrintJob['state']> {
  if (isOver(job)) return job.state;
  const raised = await sql.readSignals(signalOwner(job));
  const request = stopRequestIn(raised);
  if (isBeingSent(job)) return (raised.stopped && request) || job.state;
  return request === 'cancelled' ? request : job.state;
}

/** A job as its users see it. */
export async function toPrintJob(sql: Sql, record: JobRecord): Promise<PrintJob> {
  const { sender, station, process, seenAt, ...job } = record;
  return { ...job, state: await shownState(sql, record), counts: await countLabels(sql, job.id) };
}
