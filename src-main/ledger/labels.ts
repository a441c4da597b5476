// A run's labels: recording them, reading them back, finding a serial among them, and counting them by state.
import { hostname } from 'node:os';
import { z } from 'zod';
import type { FieldValues } from '../../src-shared/label/field.ts';
import type { JobCounts, LabelState, Stretch } from '../../src-shared/printing/job.ts';
import type { Identity } from '../../src-shared/runs/identity.ts';
import { isRunning } from '../system/locks.ts';
import { inPortions, insertRows, placeholders, type Sql } from './database.ts';
import { runSchema } from './runs.ts';

/** Every label starts as `issued`, and an exported one stays so. Printing and scanning move it on. */
export const stateSchema = z.enum(['issued', 'sent', 'in-doubt', 'verified', 'void']);

export const isVoid = ({ state }: { state: z.infer<typeof stateSchema> }): boolean => state === 'void';

export interface NewLabel {
  /** In its run, from 1. */
  place: number;
  /** Of the data file. */
  row: number | null;
  /** With the run's label and density, these are enough to draw it again. */
  values: FieldValues;
  identity: Identity;
}

const COLUMNS = ['run_id', 'place', 'data_row', 'field_values', 'gtin', 'lot', 'serial', 'sscc'];

export function insertLabels(sql: Sql, runId: number, labels: readonly NewLabel[]): Promise<void> {
  const rows = labels.map(({ place, row, values, identity }) => {
    const { gtin = null, lot = null, serial = null, sscc = null } = identity;
    return [runId, place, row, JSON.stringify(values), gtin, lot, serial, sscc];
  });
  return insertRows(sql, 'labels', COLUMNS, rows);
}

const parseValues = (json: string) => JSON.parse(json) as FieldValues;

export const recordedSchema = z.object({
  place: z.int(),
  row: z.int().nullable(),
  values: z.string().transform(parseValues),
  state: stateSchema,
});

export type RecordedLabel = z.infer<typeof recordedSchema>;

/** Every label of a run comes this way, and zod's refinements and transforms cost more than the query. */
const plainSchema = z.object({
  place: z.number(),
  row: z.number().nullable(),
  values: z.string(),
  state: stateSchema,
});

export async function readLabels(
  sql: Sql,
  runId: number,
  from: number,
  limit: number,
): Promise<RecordedLabel[]> {
  const labels = await sql.query(
    plainSchema,
    `SELECT place, data_row AS "row", field_values AS "values", state FROM labels
     WHERE run_id = ? AND place >= ? ORDER BY place LIMIT ?`,
    [runId, from, limit],
  );
  return labels.map(({ place, row, values, state }) => ({ place, row, values: parseValues(values), state }));
}

export const issuedSchema = runSchema.pick({ kind: true, startedAt: true, station: true }).extend({
  runId: z.int(),
  runState: runSchema.shape.state,
  /** Null in a run of release 0.1. */
  process: z.int().nullable(),
  place: z.int(),
  state: stateSchema,
  gtin: z.string().nullable(),
  serial: z.string().nullable(),
  sscc: z.string().nullable(),
});

export type IssuedLabel = z.infer<typeof issuedSchema>;

/** What no two things may share: a GTIN with its serial, and an SSCC. */
export function uniqueKeys({ gtin, serial, sscc }: Identity | IssuedLabel): string[] {
  const keys = serial ? [`${gtin ?? ''} ${serial}`] : [];
  return sscc ? [...keys, sscc] : keys;
}

/** Only its own station can tell. Anywhere else it may as well be under way, and so still counts. */
const isOfKilledExport = ({ kind, runState, station, process }: IssuedLabel): boolean =>
  kind === 'export' &&
  runState === 'started' &&
  process !== null &&
  station === hostname() &&
  !isRunning(process);

/**
 * For each identity, the recorded labels with the same GTIN and serial or the same SSCC, the latest first.
 * An export that failed, was cancelled or was killed left no file, so its labels count only where they are void.
 */
export async function findIssued(sql: Sql, identities: readonly Identity[]): Promise<IssuedLabel[][]> {
  const byKey = new Map<string, Map<string, IssuedLabel>>();
  for (const column of ['serial', 'sscc'] as const) {
    for (const portion of inPortions(identities.flatMap((identity) => identity[column] ?? []))) {
      const labels = await sql.query(
        issuedSchema,
        `SELECT run_id AS "runId", place, labels.state, gtin, serial, sscc, kind, started_at AS "startedAt",
           runs.state AS "runState", station, process_id AS "process"
         FROM labels JOIN runs ON runs.id = run_id WHERE ${column} IN (${placeholders(portion.length)})
         AND (labels.state = 'void' OR NOT (kind = 'export' AND runs.state IN ('failed', 'cancelled')))`,
        portion,
      );
      for (const label of labels) {
        if (!isVoid(label) && isOfKilledExport(label)) continue;
        for (const key of uniqueKeys(label)) {
          const found = byKey.get(key) ?? new Map<string, IssuedLabel>();
          byKey.set(key, found.set(`${label.runId} ${label.place}`, label));
        }
      }
    }
  }
  if (byKey.size === 0) return identities.map(() => []);
  return identities.map((identity) => {
    const found = new Map(uniqueKeys(identity).flatMap((key) => [...(byKey.get(key) ?? [])]));
    return [...found.values()].sort((a, b) => b.runId - a.runId);
  });
}

const MOST_STRETCHES = 500;

export async function countLabels(sql: Sql, id: number): Promise<JobCounts> {
  const rows = await sql.query(
    z.object({ state: stateSchema, labels: z.int() }),
    'SELECT state, CAST(COUNT(*) AS INTEGER) AS labels FROM labels WHERE run_id = ? GROUP BY state',
    [id],
  );
  const count = (wanted: LabelState) => rows.find(({ state }) => state === wanted)?.labels ?? 0;
  return {
    total: rows.reduce((total, { labels }) => total + labels, 0),
    printed: count('sent') + count('verified'),
    verified: count('verified'),
    missing: count('sent'),
    inDoubt: count('in-doubt'),
    notSent: count('issued'),
    void: count('void'),
  };
}

const stretchSchema = z.object({
  state: stateSchema,
  first: z.int(),
  last: z.int(),
  firstSerial: z.string().nullable(),
  lastSerial: z.string().nullable(),
});

/** Within a stretch, a label's place and its rank among those of its state go up together. */
export const readStretches = (sql: Sql, id: number): Promise<Stretch[]> =>
  sql.query(
    stretchSchema,
    `SELECT stretch.state, head.place AS "first", tail.place AS "last",
       COALESCE(head.serial, head.sscc) AS "firstSerial", COALESCE(tail.serial, tail.sscc) AS "lastSerial"
     FROM (
       SELECT state, MIN(place) AS low, MAX(place) AS high FROM (
         SELECT state, place, place - ROW_NUMBER() OVER (PARTITION BY state ORDER BY place) AS island
         FROM labels WHERE run_id = ?) AS ranked
       GROUP BY state, island) AS stretch
     JOIN labels AS head ON head.run_id = ? AND head.place = low
     JOIN labels AS tail ON tail.run_id = ? AND tail.place = high
     ORDER BY low LIMIT ?`,
    [id, id, id, MOST_STRETCHES],
  );
