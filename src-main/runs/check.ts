import { isError, type Problem } from '../../src-shared/problem.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import type { Binding, RunReport } from '../../src-shared/runs/report.ts';
import { isInRanges } from '../../src-shared/runs/row-ranges.ts';
import { withAcceptance } from '../../src-shared/runs/stops.ts';
import type { DataRow } from '../../src-shared/runs/table.ts';
import { pagesOf } from '../data/spool.ts';
import { openLedger } from '../ledger/index.ts';
import { preloadZxing } from '../symbols/reading/index.ts';
import { checkpoint, type Control } from '../system/control.ts';
import { bindFields } from './binding.ts';
import { withColumn } from './blame.ts';
import { type CheckedRow, rowChecker, type RowContext } from './check-row.ts';
import type { RunJob } from './job.ts';
import { named } from './place.ts';
import { distinct, problemList } from './problem-list.ts';
import { findEarlier } from './repeats.ts';

interface CheckContext extends RowContext {
  /** Takes the chosen rows of each of the table's pages, once their problems are complete. */
  onPage?: (rows: CheckedRow[]) => void;
}

/** A run without data is one row without cells. */
const ONLY_ROW: DataRow = { row: 1, cells: [] };

export const isBad = ({ problems }: CheckedRow): boolean => problems.some(isError);

function locate(checked: CheckedRow, { table, document }: RunJob, binding: Binding): void {
  const { row, values, problems } = checked;
  if (problems.length === 0) return;
  checked.problems = distinct(problems).map((problem) =>
    named(table ? { ...withColumn(problem, document.label, binding, values), row } : problem, document.label),
  );
}

function nothingToDo({ table, request }: RunJob, rows: number): Problem {
  const cause =
    rows > 0 ? 'every quantity is 0' : `${table?.name} has no ${request.rows ? 'such ' : ''}row of data`;
  return { code: 'no-labels', severity: 'error', message: `There is no label to make: ${cause}.` };
}

/** Checks every chosen row, and reports by row and column. */
export async function checkRows(job: RunJob, context: CheckContext, control: Control): Promise<RunReport> {
  const { table, request, document } = job;
  if (document.label.objects.some(({ type }) => type === 'barcode')) preloadZxing();
  const { problems: unbound, ...binding } = await bindFields(job, control);
  const general = unbound.map((problem) => withAcceptance(problem, request.accept));
  const list = problemList();
  const counts = { labels: 0, rows: 0, badRows: 0 };
  if (general.some(isError)) return { ok: false, ...counts, ...binding, ...list.result(general) };

  const check = await rowChecker(job, binding, context, control);
  let done = 0;
  try {
    for (const page of table ? pagesOf(table.rows) : [[ONLY_ROW]]) {
      const rows: CheckedRow[] = [];
      for (const row of page)
        if (!request.rows || isInRanges(row.row, request.rows)) rows.push(await check(row));
      if (context.ledger) await findEarlier(rows, job, binding, context.ledger);
      for (const row of rows) {
        locate(row, job, binding);
        if (row.count > 0) list.addRow(row.problems);
        if (isBad(row)) counts.badRows++;
        else counts.labels += row.count;
      }
      counts.rows += rows.length;
      if (counts.badRows > 0 && !request.skipBadRows) context.draft?.giveUp();
      context.onPage?.(rows);
      done += page.length;
      await checkpoint(control, { stage: 'Checking rows', done, total: table?.rowCount });
    }
  } catch (error) {
    // A counter that runs out is a finding like any other.
    if (!(error instanceof Refusal && error.problems.length > 0)) throw error;
    general.push(...error.problems);
  }

  if (counts.labels + counts.badRows === 0 && !general.some(isError))
    general.push(nothingToDo(job, counts.rows));
  const ok = !general.some(isError) && counts.labels > 0 && (counts.badRows === 0 || request.skipBadRows);
  return { ok, ...counts, ...binding, ...list.result(general) };
}

/** Preflight for a whole run. It records nothing, and goes on with a warning where the ledger cannot be read. */
export async function checkRun(
  job: RunJob,
  control: Control = {},
  onPage?: CheckContext['onPage'],
): Promise<RunReport> {
  const warnings: Problem[] = [];
  const ledger = await openLedger().catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
    const message = `${error.message} Counters and earlier runs were not checked.`;
    warnings.push({ code: 'ledger-unread', severity: 'warning', message });
    return undefined;
  });
  try {
    const report = await checkRows(job, { now: new Date(), ledger, onPage }, control);
    return { ...report, problems: [...warnings, ...report.problems] };
  } finally {
    await ledger?.close();
  }
}
