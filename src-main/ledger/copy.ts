// Copies a ledger whole, or runs from a SQLite ledger into another. A run is known by its UUID, so copying again adds nothing twice.
import { z } from 'zod';
import type { Moved } from '../../src-shared/history/ledger.ts';
import type { LabelState } from '../../src-shared/printing/job.ts';
import { checkpoint, type Control } from '../system/control.ts';
import { type Database, insertRows, type Sql, type SqlValue } from './database.ts';
import { moveLabels } from './job-labels.ts';
import { findIssued, readLabels, stateSchema } from './labels.ts';
import { addLostSpans, readLostSpans } from './numbers.ts';
import { nextRunId } from './runs.ts';

const ROWS_AT_ONCE = 1000;

/** All but `migrations`. Each comes after those that it refers to. */
export const TABLES = [
  'facts',
  'assets',
  'designs',
  'random_serials',
  'lost_labels',
  'runs',
  'labels',
  'number_blocks',
  'print_jobs',
  'reprints',
  'label_events',
];

/** One asset may be of many megabytes. */
const pageSize = (table: string): number => ({ assets: 1, designs: 10 })[table] ?? ROWS_AT_ONCE;

/** A label only ever moves on. */
const STATES: LabelState[] = ['issued', 'in-doubt', 'sent', 'verified', 'void'];

const rowSchema = z.record(z.string(), z.union([z.string(), z.number(), z.null()]));
type Row = Record<string, SqlValue>;

export interface Copying extends Control {
  from: Sql;
  to: Sql;
}

/** Whole rows, so that a column which a later format adds is never left behind. */
async function* pagesOf({ from, signal }: Copying, table: string): AsyncGenerator<Row[]> {
  const statement = `SELECT rowid AS position, * FROM ${table} WHERE rowid > ? ORDER BY rowid LIMIT ?`;
  for (let after: SqlValue = 0; ;) {
    signal?.throwIfAborted();
    const rows: Row[] = await from.query(rowSchema, statement, [after, pageSize(table)]);
    if (rows.length === 0) return;
    after = rows.at(-1)?.position ?? null;
    yield rows.map(({ position, ...row }) => row);
  }
}

async function* serverPagesOf({ from, signal }: Copying, table: string): AsyncGenerator<Row[]> {
  await from.run(`DECLARE pages NO SCROLL CURSOR FOR SELECT * FROM ${table}`);
  for (;;) {
    signal?.throwIfAborted();
    const rows = await from.query(rowSchema, `FETCH ${pageSize(table)} FROM pages`);
    if (rows.length === 0) return await from.run('CLOSE pages');
    yield rows;
  }
}

const insert = (to: Sql, table: string, rows: Row[], ending?: string): Promise<void> =>
  insertRows(to, table, Object.keys(rows[0] ?? {}), rows.map(Object.values<SqlValue>), ending);

/** Every row as it is, into an empty ledger of the same format. */
export async function copyTables(copying: Copying, source: Database['kind']): Promise<void> {
  let done = 0;
  for (const table of TABLES) {
    for await (const page of (source === 'sqlite' ? pagesOf : serverPagesOf)(copying, table)) {
      await insert(copying.to, table, page);
      await checkpoint(copying, { stage: 'Copying the ledger', done: (done += page.length) });
    }
  }
}

const UNLESS_THERE = 'ON CONFLICT DO NOTHING';

/** Each run's id in the other ledger, and whether it is new there. */
type Targets = Map<SqlValue | undefined, { id: number; isNew: boolean; samples: boolean }>;

async function copyRunRows(copying: Copying, only?: ReadonlySet<number>): Promise<Targets> {
  const { to } = copying;
  const targets: Targets = new Map();
  let next = await nextRunId(to);
  for await (const page of pagesOf(copying, 'runs')) {
    const added: Row[] = [];
    for (const run of page.filter(({ id }) => !only || only.has(Number(id)))) {
      const [known] = await to.query(z.object({ id: z.int() }), 'SELECT id FROM runs WHERE uuid = ?', [
        run.uuid ?? null,
      ]);
      const id = known?.id ?? next++;
      targets.set(run.id, { id, isNew: !known, samples: run.samples === 1 });
      if (!known) added.push({ ...run, id });
    }
    await insert(to, 'runs', added);
  }
  return targets;
}

/** The rows of the wanted runs, under their new ids. */
const renumbered = (rows: Row[], targets: Targets, which: 'new' | 'all'): Row[] =>
  rows.flatMap((row) => {
    const target = targets.get(row.run_id);
    if (!target || (which === 'new' && !target.isNew)) return [];
    const original = targets.get(row.of_run_id);
    return { ...row, run_id: target.id, ...(original && { of_run_id: original.id }) };
  });

const placedSchema = z.object({ run_id: z.int(), place: z.int(), state: stateSchema });

/** A station that left the server and came back may have sent, verified or voided labels that are there already. */
async function advanceStates(to: Sql, rows: Row[]): Promise<void> {
  const labels = rows.map((row) => placedSchema.parse(row));
  for (const run of new Set(labels.map(({ run_id }) => run_id))) {
    const ours = labels.filter(({ run_id }) => run_id === run);
    const theirs = await readLabels(to, run, ours[0]?.place ?? 1, ours.length);
    const states = new Map(theirs.map(({ place, state }) => [place, state]));
    for (const { place, state } of ours) {
      const there = states.get(place) ?? state;
      if (STATES.indexOf(state) > STATES.indexOf(there)) await moveLabels(to, run, [place], there, state);
    }
  }
}

async function copyLabels(copying: Copying, targets: Targets): Promise<Omit<Moved, 'runs'>> {
  const { to, report } = copying;
  const ours = new Set([...targets.values()].map(({ id }) => id));
  const text = (value: SqlValue | undefined) => value?.toString();
  const moved = { labels: 0, clashes: 0 };
  for await (const page of pagesOf(copying, 'labels')) {
    const isKnown = ({ run_id }: Row) => targets.get(run_id)?.isNew === false;
    await advanceStates(to, renumbered(page.filter(isKnown), targets, 'all'));
    // A sample serial is the same on every station. An SSCC beside other samples is still a real one.
    const identities = page
      .filter(({ run_id }) => targets.get(run_id)?.isNew)
      .map(({ run_id, gtin, serial, sscc }) => ({
        gtin: text(gtin),
        serial: targets.get(run_id)?.samples ? undefined : text(serial),
        sscc: text(sscc),
      }));
    const earlier = await findIssued(to, identities);
    moved.clashes += earlier.filter((labels) => labels.some(({ runId }) => !ours.has(runId))).length;
    const added = renumbered(page, targets, 'new');
    await insert(to, 'labels', added);
    moved.labels += added.length;
    report?.({ stage: 'Moving labels', done: moved.labels });
  }
  return moved;
}

/** Every run, or `only` these, with all that belongs to it. */
export async function copyRuns(copying: Copying, only?: ReadonlySet<number>): Promise<Moved> {
  const { to } = copying;
  for (const table of ['assets', 'designs', 'random_serials', 'lost_labels'])
    for await (const page of pagesOf(copying, table)) await insert(to, table, page, UNLESS_THERE);
  await addLostSpans(to, await readLostSpans(copying.from));
  const targets = await copyRunRows(copying, only);
  const moved = await copyLabels(copying, targets);
  for (const table of ['number_blocks', 'print_jobs', 'reprints'])
    for await (const page of pagesOf(copying, table))
      await insert(to, table, renumbered(page, targets, 'new'));
  for await (const page of pagesOf(copying, 'label_events'))
    await insert(to, 'label_events', renumbered(page, targets, 'all'), UNLESS_THERE);
  return { runs: [...targets.values()].filter(({ isNew }) => isNew).length, ...moved };
}
