// A print job is a run with a printer and a state of its own. This file writes a new one, and reads them.
import { hostname } from 'node:os';
import { z } from 'zod';
import { addressOf } from '../../src-shared/printing/address.ts';
import { isActive, type PrintJob } from '../../src-shared/printing/job.ts';
import { profileSchema } from '../../src-shared/printing/profile.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { isRunning } from '../system/locks.ts';
import { insertRows, type Sql } from './database.ts';
import { countLabels } from './labels.ts';
import type { NewJob } from './runs.ts';

/** A sender shows every few seconds that it lives. This allows for a busy ledger and for clocks that differ. */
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
  /** What someone has asked of its sender. */
  wish: z.enum(['paused', 'cancelled']).nullable(),
  /** Null until a sender takes it. */
  sender: z.string().nullable(),
  station: z.string(),
  process: z.int(),
  seenAt: z.string(),
});

export type JobRecord = z.infer<typeof recordSchema>;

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

function isAlive({ station, process: id, seenAt }: JobRecord): boolean {
  if (Date.now() - Date.parse(seenAt) > SILENCE_MS) return false;
  return station !== hostname() || isRunning(id);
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
       reason, job.state, message, wish, sender, job.station, process_id AS "process", seen_at AS "seenAt"
     FROM print_jobs AS job JOIN runs ON runs.id = run_id ${clauses}`,
    parameters,
  );
  return records.map((record) =>
    isActive(record.state) && !isAlive(record)
      ? { ...record, state: 'interrupted', message: 'Quietzone stopped in the middle of the job.' }
      : record,
  );
}

export async function readRecord(sql: Sql, id: number): Promise<JobRecord> {
  const [record] = await selectJobs(sql, 'WHERE id = ?', [id]);
  if (record) return record;
  throw new Refusal('usage', `The ledger has no print job ${id}.`);
}

export async function withCounts(sql: Sql, record: JobRecord): Promise<PrintJob> {
  const { wish, sender, station, process, seenAt, ...job } = record;
  return { ...job, counts: await countLabels(sql, job.id) };
}
