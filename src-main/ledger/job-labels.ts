// A job's labels on their way. Each is put in doubt on the disk before its first byte leaves, so a crash hides none.
import { z } from 'zod';
import type { LabelRef, LabelState } from '../../src-shared/printing/job.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import type { Identity } from '../../src-shared/runs/identity.ts';
import { inPortions, insertRows, placeholders, type Sql } from './database.ts';
import { findIssued, type IssuedLabel, isVoid, recordedSchema } from './labels.ts';
import { voidRefusal } from './runs.ts';

const optional = z
  .string()
  .nullable()
  .transform((text) => text ?? undefined);

const jobLabelSchema = recordedSchema
  .extend({ gtin: optional, lot: optional, serial: optional, sscc: optional })
  .transform(({ gtin, lot, serial, sscc, ...label }) => {
    const identity: Identity = { gtin, lot, serial, sscc };
    return { ...label, identity };
  });

export type JobLabel = z.infer<typeof jobLabelSchema>;

const placeSchema = z.object({ place: z.int() });

const SELECT = `SELECT place, data_row AS "row", field_values AS "values", state, gtin, lot, serial, sscc
  FROM labels WHERE run_id = ?`;

export interface Claim {
  /** Only labels past this place. */
  after: number;
  limit: number;
  /** Takes the labels in doubt too. */
  resend: boolean;
  /** Whether a label may go although other runs hold its serial or its SSCC. Not asked where one of those is void. */
  maySend: (label: JobLabel, others: IssuedLabel[]) => boolean;
}

export interface Claimed {
  /** Each with the state that it had. */
  labels: JobLabel[];
  /** Those that `maySend` held back. */
  leftOut: number;
  /** Those that another run has as void, and that are now void here too. */
  voided: number;
  /** The last place that was looked at; absent where the job has no more. */
  last?: number;
}

/** Moves only those that are still in `from`: a scan or a voiding may have come between. */
export async function moveLabels(
  sql: Sql,
  runId: number,
  places: readonly number[],
  from: LabelState,
  to: LabelState,
): Promise<void> {
  for (const portion of inPortions(places)) {
    await sql.run(
      `UPDATE labels SET state = ? WHERE run_id = ? AND state = ? AND place IN (${placeholders(portion.length)})`,
      [to, runId, from, ...portion],
    );
  }
}

export const noteReprints = (
  sql: Sql,
  pairs: readonly [label: LabelRef, original: LabelRef][],
): Promise<void> =>
  insertRows(
    sql,
    'reprints',
    ['run_id', 'place', 'of_run_id', 'of_place'],
    pairs.map(([label, original]) => [label.run, label.place, original.run, original.place]),
  );

/**
 * Voiding takes every label with the serial along. One may still have missed that: it came from another station's
 * ledger, or an earlier Quietzone recorded it.
 */
async function voidLike(sql: Sql, run: number, { place, state }: JobLabel, twin: IssuedLabel): Promise<void> {
  await moveLabels(sql, run, [place], state, 'void');
  await sql.run(
    `INSERT INTO label_events (run_id, place, id, at, user_name, station, action, note)
     SELECT CAST(? AS INTEGER), CAST(? AS INTEGER), id, at, user_name, station, action, note
     FROM label_events WHERE run_id = ? AND place = ? AND action = 'void' ON CONFLICT DO NOTHING`,
    [run, place, twin.runId, twin.place],
  );
}

/** Those of the places whose labels are void. */
export async function voidPlaces(sql: Sql, run: number, places: readonly number[]): Promise<number[]> {
  const voided: number[] = [];
  for (const portion of inPortions(places)) {
    const statement = `SELECT place FROM labels WHERE run_id = ? AND state = 'void' AND place IN (${placeholders(portion.length)})`;
    const rows = await sql.query(placeSchema, statement, [run, ...portion]);
    voided.push(...rows.map(({ place }) => place));
  }
  return voided;
}

/** Refuses unless all these labels of the run, and all others with their serials, are free of a voiding. */
export async function refuseVoid(sql: Sql, run: number, labels: readonly JobLabel[]): Promise<void> {
  for (const portion of inPortions(labels)) {
    const voided = await voidPlaces(
      sql,
      run,
      portion.map(({ place }) => place),
    );
    const issued = await findIssued(
      sql,
      portion.map(({ identity }) => identity),
    );
    const label = portion.find(({ place }, index) => voided.includes(place) || issued[index]?.some(isVoid));
    if (label) throw voidRefusal(run, label.place);
  }
}

export async function claimLabels(sql: Sql, run: number, claim: Claim): Promise<Claimed> {
  const { after, limit, resend, maySend } = claim;
  const next = await sql.query(
    jobLabelSchema,
    `${SELECT} AND place > ? AND state IN ('issued', ?) ORDER BY place LIMIT ?`,
    [run, after, resend ? 'in-doubt' : 'issued', limit],
  );
  const issued = await findIssued(
    sql,
    next.map(({ identity }) => identity),
  );
  const labels: JobLabel[] = [];
  let voided = 0;
  for (const [index, label] of next.entries()) {
    const others = issued[index]?.filter(({ runId }) => runId !== run) ?? [];
    const twin = others.find(isVoid);
    if (twin) {
      await voidLike(sql, run, label, twin);
      voided++;
    } else if (maySend(label, others)) labels.push(label);
  }
  await moveLabels(
    sql,
    run,
    labels.map(({ place }) => place),
    'issued',
    'in-doubt',
  );
  const resent = labels.filter(({ state }) => state === 'in-doubt').map(({ place }) => ({ run, place }));
  await noteReprints(
    sql,
    resent.map((label) => [label, label]),
  );
  return { labels, voided, leftOut: next.length - labels.length - voided, last: next.at(-1)?.place };
}

/** In the order of their places. One that the run does not have is refused. */
export async function labelsAt(sql: Sql, run: number, places: readonly number[]): Promise<JobLabel[]> {
  const labels: JobLabel[] = [];
  for (const portion of inPortions([...new Set(places)].sort((a, b) => a - b))) {
    const statement = `${SELECT} AND place IN (${placeholders(portion.length)}) ORDER BY place`;
    const found = await sql.query(jobLabelSchema, statement, [run, ...portion]);
    const absent = portion.find((place, index) => found[index]?.place !== place);
    if (absent !== undefined) throw new Refusal('usage', `Run ${run} has no label ${absent}.`);
    labels.push(...found);
  }
  return labels;
}
