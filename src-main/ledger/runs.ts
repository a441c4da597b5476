import { randomUUID } from 'node:crypto';
import { hostname, userInfo } from 'node:os';
import { z } from 'zod';
import type { LabelDocument } from '../../src-shared/label/label.ts';
import type { PrintJob } from '../../src-shared/printing/job.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { acceptedStopSchema } from '../../src-shared/runs/stops.ts';
import { insertRows, type Sql } from './database.ts';
import { storeDesign } from './designs.ts';
import { readFact } from './facts.ts';

export const runSchema = z.object({
  id: z.int(),
  kind: z.enum(['export', 'print']),
  /** A run that was killed stays `started`. */
  state: z.enum(['started', 'done', 'failed', 'cancelled']),
  /** In UTC, as ISO 8601. */
  startedAt: z.string(),
  endedAt: z.string().nullable(),
  user: z.string(),
  station: z.string(),
  labelName: z.string(),
  designId: z.string(),
  /** The density that it was checked for. */
  dpi: z.string().transform(Number),
  dataName: z.string().nullable(),
  /** The file or the printer. */
  target: z.string(),
  /** True where some field took its sample. */
  samples: z.int().transform(Boolean),
  labelCount: z.int(),
  accepted: z
    .string()
    .transform((text): unknown => JSON.parse(text))
    .pipe(z.array(acceptedStopSchema)),
});

export type Run = z.infer<typeof runSchema>;

export type NewJob = Pick<PrintJob, 'printer' | 'copies' | 'hold' | 'startAt' | 'reason'>;

export type NewRun = Pick<Run, 'kind' | 'dpi' | 'dataName' | 'target' | 'samples' | 'labelCount'> & {
  document: LabelDocument;
  accepted?: Run['accepted'];
  /** Only a print run has one. */
  job?: NewJob;
};

const RUN_COLUMNS = `id, kind, state, started_at AS "startedAt", ended_at AS "endedAt", user_name AS "user", station,
  label_name AS "labelName", design_id AS "designId", dpi, data_name AS "dataName", target, samples,
  label_count AS "labelCount", accepted`;

export function userName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container's user may have no entry in the system's list.
    return process.env.USER ?? 'unknown';
  }
}

export async function nextRunId(sql: Sql): Promise<number> {
  const [latest] = await sql.query(z.object({ id: z.int().nullable() }), 'SELECT MAX(id) AS id FROM runs');
  return Math.max(latest?.id ?? 0, Number((await readFact(sql, 'last-run')) ?? 0)) + 1;
}

export async function insertRun(sql: Sql, run: NewRun): Promise<number> {
  const row = {
    id: await nextRunId(sql),
    uuid: randomUUID(),
    kind: run.kind,
    state: 'started',
    started_at: new Date().toISOString(),
    user_name: userName(),
    station: hostname(),
    process_id: process.pid,
    label_name: run.document.label.name,
    design_id: await storeDesign(sql, run.document),
    dpi: String(run.dpi),
    data_name: run.dataName,
    target: run.target,
    samples: Number(run.samples),
    label_count: run.labelCount,
    accepted: JSON.stringify(run.accepted ?? []),
  };
  await insertRows(sql, 'runs', Object.keys(row), [Object.values(row)]);
  return row.id;
}

export async function readRun(sql: Sql, id: number): Promise<Run> {
  const [run] = await sql.query(runSchema, `SELECT ${RUN_COLUMNS} FROM runs WHERE id = ?`, [id]);
  if (run) return run;
  throw new Refusal('usage', `The ledger has no run ${id}.`);
}

export const voidRefusal = (run: number, place: number): Refusal =>
  new Refusal('refused', `Label ${place} of run ${run} is void, and cannot be printed or exported.`);

/** An export is done just before its file takes its name. That is refused if one of its labels is void by then. */
export async function endRun(sql: Sql, id: number, state: Run['state']): Promise<void> {
  if (state === 'done' && (await readRun(sql, id)).kind === 'export') {
    const statement = "SELECT place FROM labels WHERE run_id = ? AND state = 'void' ORDER BY place LIMIT 1";
    const [voided] = await sql.query(z.object({ place: z.int() }), statement, [id]);
    if (voided) throw voidRefusal(id, voided.place);
  }
  await sql.run('UPDATE runs SET state = ?, ended_at = ? WHERE id = ?', [
    state,
    new Date().toISOString(),
    id,
  ]);
}
