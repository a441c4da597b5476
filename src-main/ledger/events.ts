// What is done to a label after it is made. Nothing here is ever changed or removed.
import { randomUUID } from 'node:crypto';
import { hostname } from 'node:os';
import { z } from 'zod';
import type { LabelEvent } from '../../src-shared/history/entry.ts';
import type { Selection } from '../../src-shared/history/search.ts';
import type { LabelRef } from '../../src-shared/printing/job.ts';
import { reasonSchema } from '../../src-shared/printing/request.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { insertRows, type Sql, type SqlValue } from './database.ts';
import { labelsAt } from './job-labels.ts';
import { readRun, userName } from './runs.ts';
import { appendToLog, type LoggedVoiding } from './serial-log.ts';

const COLUMNS = ['run_id', 'place', 'id', 'at', 'user_name', 'station', 'action', 'symbol', 'note'];

const stamp = (): string[] => [randomUUID(), new Date().toISOString(), userName(), hostname()];

const eventSchema = z.object({
  action: z.enum(['scan', 'failed-scan', 'void', 'reprint']),
  at: z.string(),
  user: z.string(),
  station: z.string(),
  note: z.string(),
});

/** In the order in which they happened. */
export const readEvents = (sql: Sql, { run, place }: LabelRef): Promise<LabelEvent[]> =>
  sql.query(
    eventSchema,
    `SELECT action, at, user_name AS "user", station, note FROM label_events WHERE run_id = ? AND place = ?
     UNION ALL
     SELECT 'reprint', started_at, user_name, runs.station, COALESCE(reason, 'It was in doubt.')
     FROM reprints JOIN runs ON runs.id = reprints.run_id JOIN print_jobs ON print_jobs.run_id = runs.id
     WHERE of_run_id = ? AND of_place = ?
     ORDER BY at`,
    [run, place, run, place],
  );

/** For each scan of the label, the id of the barcode. */
export async function scannedSymbols(sql: Sql, { run, place }: LabelRef): Promise<string[]> {
  const scans = await sql.query(
    z.object({ symbol: z.string() }),
    "SELECT symbol FROM label_events WHERE run_id = ? AND place = ? AND action = 'scan'",
    [run, place],
  );
  return scans.map(({ symbol }) => symbol);
}

export function addScan(sql: Sql, { run, place }: LabelRef, symbol: string, note: string): Promise<void> {
  return insertRows(sql, 'label_events', COLUMNS, [[run, place, ...stamp(), 'scan', symbol, note]]);
}

export function addFailedScan(sql: Sql, { run, place }: LabelRef, note: string): Promise<void> {
  return insertRows(sql, 'label_events', COLUMNS, [[run, place, ...stamp(), 'failed-scan', null, note]]);
}

export const markVerified = (sql: Sql, { run, place }: LabelRef): Promise<void> =>
  sql.run("UPDATE labels SET state = 'verified' WHERE run_id = ? AND place = ?", [run, place]);

/** `chosen` selects labels, from the word FROM on. */
const withSerialsOf = (chosen: string): string[] => [
  `sscc IN (SELECT sscc ${chosen})`,
  `(serial, COALESCE(gtin, '')) IN (SELECT serial, COALESCE(gtin, '') ${chosen}) AND serial IS NOT NULL`,
];

const CHOSEN = 'FROM labels WHERE run_id = ? AND place BETWEEN ? AND ?';
const CHOSEN_OF_LOST = 'FROM lost_labels WHERE run_uuid = ? AND place BETWEEN ? AND ?';

/** No scanner can tell a label from its reprint, so its reprints and all with its serial or SSCC are voided with it. */
const VOIDED_TOGETHER = [
  `(run_id, place) IN (WITH RECURSIVE family (run, at_place) AS (
     SELECT run_id, place ${CHOSEN} UNION
     SELECT run_id, place FROM family CROSS JOIN reprints WHERE of_run_id = run AND of_place = at_place)
   SELECT run, at_place FROM family)`,
  ...withSerialsOf(CHOSEN),
];

async function voidWhere(sql: Sql, condition: string, range: SqlValue[], reason: string): Promise<number> {
  const where = `WHERE ${condition} AND state <> 'void'`;
  const [found] = await sql.query(
    z.object({ count: z.int() }),
    `SELECT COUNT(*) AS count FROM labels ${where}`,
    range,
  );
  if (!found?.count) return 0;
  await sql.run(
    `INSERT INTO label_events (${COLUMNS.join(', ')})
     SELECT run_id, place, ?, ?, ?, ?, 'void', NULL, ? FROM labels ${where}`,
    [...stamp(), reason, ...range],
  );
  await sql.run(`UPDATE labels SET state = 'void' ${where}`, range);
  return found.count;
}

/** Gives how many labels were not void already. The run may be one that the ledger has lost. */
export async function applyVoiding(sql: Sql, { uuid, first, last, reason }: LoggedVoiding): Promise<number> {
  const [run] = await sql.query(z.object({ id: z.int() }), 'SELECT id FROM runs WHERE uuid = ?', [uuid]);
  const range = [run?.id ?? uuid, first, last];
  if (!run)
    await sql.run(
      "UPDATE lost_labels SET state = 'void' WHERE run_uuid = ? AND place BETWEEN ? AND ?",
      range,
    );
  let voided = 0;
  for (const condition of run ? VOIDED_TOGETHER : withSerialsOf(CHOSEN_OF_LOST))
    voided += await voidWhere(sql, condition, range, reason);
  return voided;
}

/** Gives how many labels were not void already. Their numbers stay used. */
export async function voidLabels(sql: Sql, selections: readonly Selection[], given: string): Promise<number> {
  const reason = reasonSchema.safeParse(given);
  if (!reason.success) throw new Refusal('usage', 'Voiding needs a reason, of at most 500 characters.');
  const voidings: LoggedVoiding[] = [];
  for (const { run, place } of selections) {
    const { labelCount } = await readRun(sql, run);
    // Refuses a place that the run does not have.
    if (place !== undefined) await labelsAt(sql, run, [place]);
    const range = { first: place ?? 1, last: place ?? labelCount, reason: reason.data };
    const found = await sql.query(z.object({ uuid: z.string() }), 'SELECT uuid FROM runs WHERE id = ?', [
      run,
    ]);
    voidings.push(...found.map(({ uuid }) => ({ uuid, ...range })));
  }
  let voided = 0;
  for (const voiding of voidings) voided += await applyVoiding(sql, voiding);
  for (const voiding of voidings) appendToLog(voiding, voiding === voidings.at(-1));
  return voided;
}
