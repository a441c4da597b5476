// Labels and runs as the history shows them.
import { z } from 'zod';
import {
  type HistoryEntry,
  type LabelEvent,
  type Reprinted,
  type RunSummary,
  type Sending,
  STATUSES,
} from '../../src-shared/history/entry.ts';
import type { LabelRef } from '../../src-shared/printing/job.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import type { Sql, SqlValue } from '../ledger/database.ts';
import { readEvents } from '../ledger/events.ts';
import { selectJobs } from '../ledger/job-records.ts';
import { countLabels, recordedSchema } from '../ledger/labels.ts';
import { runSchema } from '../ledger/runs.ts';

/** A piece of SQL with the values for its placeholders. */
export type Clause = readonly [text: string, ...values: SqlValue[]];

/** An export has a file only once it is done: not where it failed, was cancelled or was killed. */
export const STATUS = `CASE WHEN labels.state = 'sent' THEN 'printed' WHEN labels.state <> 'issued' THEN labels.state
  WHEN kind = 'export' AND runs.state = 'done' THEN 'exported' ELSE 'not-sent' END`;

const ofJob = (column: string) => `(SELECT ${column} FROM print_jobs WHERE print_jobs.run_id = runs.id)`;

const ofEvents = (state: string, value: string, action: string) =>
  `CASE WHEN labels.state = '${state}' THEN (SELECT ${value} FROM label_events AS event
    WHERE event.run_id = labels.run_id AND event.place = labels.place AND action = '${action}') END`;

const RUN_FACTS = `kind, started_at AS "at", label_name AS "labelName", target, user_name AS "user", station,
  COALESCE(${ofJob('copies')}, 1) AS copies, samples, ${ofJob('reason')} AS "reprintReason", accepted`;

const optional = z.string().nullable();

const runFacts = {
  kind: z.enum(['print', 'export']),
  at: z.string(),
  labelName: z.string(),
  target: z.string(),
  user: z.string(),
  station: z.string(),
  copies: z.int(),
  samples: z.int().transform(Boolean),
  reprintReason: optional,
  accepted: runSchema.shape.accepted,
};

const entrySchema = z.object({
  run: z.int(),
  place: z.int(),
  status: z.enum(STATUSES),
  gtin: optional,
  lot: optional,
  serial: optional,
  sscc: optional,
  values: recordedSchema.shape.values,
  ...runFacts,
  verifiedAt: optional,
  voidReason: optional,
});

/** CROSS JOIN has SQLite start from the labels, whose indexes give the order. */
export function selectEntries(
  sql: Sql,
  conditions: readonly Clause[],
  order: string,
  limit: number,
): Promise<HistoryEntry[]> {
  return sql.query(
    entrySchema,
    `SELECT run_id AS run, place, ${STATUS} AS status, gtin, lot, serial, sscc, field_values AS "values", ${RUN_FACTS},
       ${ofEvents('verified', 'MIN(at)', 'scan')} AS "verifiedAt", ${ofEvents('void', 'MIN(note)', 'void')} AS "voidReason"
     FROM labels CROSS JOIN runs WHERE ${['runs.id = run_id', ...conditions.map(([text]) => text)].join(' AND ')}
     ORDER BY ${order} LIMIT ?`,
    [...conditions.flatMap(([, ...values]) => values), limit],
  );
}

export async function readEntry(sql: Sql, { run, place }: LabelRef): Promise<HistoryEntry> {
  const [entry] = await selectEntries(sql, [['run_id = ? AND place = ?', run, place]], 'place', 1);
  if (entry) return entry;
  throw new Refusal('usage', `The ledger has no label ${place} of run ${run}.`);
}

/** One label, with all that has happened to it. */
export async function readDetails(
  sql: Sql,
  label: LabelRef,
): Promise<{ entry: HistoryEntry & Reprinted; events: LabelEvent[] }> {
  const entry = await readEntry(sql, label);
  const [{ reprints } = { reprints: [] }] = await withReprints(sql, [label]);
  return { entry: { ...entry, reprints }, events: await readEvents(sql, label) };
}

const SAME_THING = [
  "other.serial = own.serial AND COALESCE(other.gtin, '') = COALESCE(own.gtin, '')",
  'other.sscc = own.sscc',
];

async function findPrintOf(sql: Sql, run: number): Promise<number | undefined> {
  for (const same of SAME_THING) {
    const [found] = await sql.query(
      z.object({ run: z.int() }),
      `SELECT other.run_id AS run FROM labels AS own CROSS JOIN labels AS other
       WHERE own.run_id = ? AND ${same} AND other.run_id <> own.run_id AND other.state NOT IN ('issued', 'void') LIMIT 1`,
      [run],
    );
    if (found) return found.run;
  }
  return undefined;
}

/** The latest first. */
export async function readSummaries(sql: Sql, limit: number, only?: number): Promise<RunSummary[]> {
  const runs = await sql.query(
    z.object({ run: z.int(), ...runFacts }),
    `SELECT id AS run, ${RUN_FACTS} FROM runs ${only ? 'WHERE id = ?' : ''} ORDER BY id DESC LIMIT ?`,
    only ? [only, limit] : [limit],
  );
  if (only && runs.length === 0) throw new Refusal('usage', `The ledger has no run ${only}.`);
  const summaries: RunSummary[] = [];
  for (const run of runs) {
    const counts = await countLabels(sql, run.run);
    const reprinted = await countReprinted(sql, run.run, counts.total);
    const printedIn = only && run.kind === 'export' ? await findPrintOf(sql, only) : undefined;
    summaries.push({ ...run, counts, reprinted, ...(printedIn && { printedIn }) });
  }
  return summaries;
}

/** For labels or runs that this same read gave, so that a job's end cannot come between. */
export async function withSending<Item extends { run: number }>(
  sql: Sql,
  items: Item[],
): Promise<(Item & Sending)[]> {
  const jobs = await selectJobs(sql, "WHERE job.state = 'sending'", []);
  // One whose process is gone comes as interrupted.
  const sending = new Set(jobs.filter(({ state }) => state === 'sending').map(({ id }) => id));
  return items.map((item) => ({ ...item, isSending: sending.has(item.run) }));
}

/** The reprints of a range of a run's places, and theirs in turn. A label that was sent again in its own job is no other label. */
const DESCENDANTS = `WITH RECURSIVE descendants (origin, run, place) AS (
  SELECT of_place, run_id, place FROM reprints WHERE of_run_id = ? AND of_place BETWEEN ? AND ? AND run_id <> of_run_id
  UNION
  SELECT origin, reprints.run_id, reprints.place FROM descendants CROSS JOIN reprints
  WHERE of_run_id = run AND of_place = descendants.place)`;

/** One that never left for the printer replaces nothing. */
const THAT_LEFT = `FROM descendants CROSS JOIN labels
  WHERE run_id = run AND labels.place = descendants.place AND state <> 'issued'`;

const reprintSchema = z.object({ origin: z.int(), run: z.int(), place: z.int(), status: z.enum(STATUSES) });

export async function withReprints<Label extends LabelRef>(
  sql: Sql,
  labels: Label[],
): Promise<(Label & Reprinted)[]> {
  const ranges = new Map<number, [number, number]>();
  for (const { run, place } of labels) {
    const [first, last] = ranges.get(run) ?? [place, place];
    ranges.set(run, [Math.min(first, place), Math.max(last, place)]);
  }
  const found = new Map<string, Reprinted['reprints']>();
  for (const [run, range] of ranges) {
    const reprints = await sql.query(
      reprintSchema,
      `${DESCENDANTS} SELECT origin, run, labels.place, CASE state WHEN 'sent' THEN 'printed' ELSE state END AS status
       ${THAT_LEFT} ORDER BY run`,
      [run, ...range],
    );
    for (const { origin, ...reprint } of reprints) {
      const key = `${run} ${origin}`;
      found.set(key, [...(found.get(key) ?? []), reprint]);
    }
  }
  return labels.map((label) => ({ ...label, reprints: found.get(`${label.run} ${label.place}`) ?? [] }));
}

async function countReprinted(sql: Sql, run: number, labels: number): Promise<RunSummary['reprinted']> {
  const [counts] = await sql.query(
    z.object({ total: z.int(), verified: z.int() }),
    `${DESCENDANTS} SELECT COUNT(DISTINCT origin) AS total,
       COUNT(DISTINCT CASE WHEN state = 'verified' THEN origin END) AS verified ${THAT_LEFT}`,
    [run, 1, labels],
  );
  return counts ?? { total: 0, verified: 0 };
}
