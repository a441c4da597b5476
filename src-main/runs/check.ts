// Checks every label of a run before any number is used. Any thread inspects a label; only this one, in the rows'
// order, holds it against the others and against the ledger.
import { counted, grouped } from '../../src-shared/counted.ts';
import type { FieldValues } from '../../src-shared/label/field.ts';
import { isDemonstration } from '../../src-shared/label/invented-wording.ts';
import { LIMITS } from '../../src-shared/limits.ts';
import { isCertain, isError, type Problem } from '../../src-shared/problem.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import type { Identity } from '../../src-shared/runs/identity.ts';
import type { Binding, RunReport } from '../../src-shared/runs/report.ts';
import { formatRowRanges, isInRanges, type RowRange } from '../../src-shared/runs/row-ranges.ts';
import { withAcceptance } from '../../src-shared/runs/stops.ts';
import type { DataRow } from '../../src-shared/runs/table.ts';
import { pagesOf } from '../data/spool.ts';
import { PAGE_ROWS } from '../data/table.ts';
import type { Ledger } from '../ledger/index.ts';
import { checkpoint, type Control } from '../system/control.ts';
import { sourcedFields } from './bind.ts';
import { columnBlamer } from './blame.ts';
import { provedSizes } from './draw.ts';
import type { RunJob } from './job.ts';
import { named } from './place.ts';
import type { Pool } from './pool.ts';
import { distinct, problemList } from './problem-list.ts';
import { earlierFinder, repeatFinder, uniqueParts } from './repeats.ts';
import { overruledFinder, rowValues } from './row-values.ts';
import { differsByLabel, isStandIn, trialSupply } from './sources/supply.ts';
import { INSPECT, type Inspection, inspector, type InspectSetUp } from './stages.ts';

/** A row's labels between two turns of the event loop. */
const LABELS_AT_ONCE = 250;

export interface CheckedRow {
  row: number;
  /** Without the sources' values. */
  values: FieldValues;
  /** How many labels it gives. */
  count: number;
  /** Of its first label, where that could be laid out. */
  identity?: Identity;
  problems: Problem[];
}

function refuseTooMany(labels: number): void {
  if (labels <= LIMITS.dataRows) return;
  throw new Refusal('refused', 'A run has at most 1,000,000 labels. Check the quantities, or split the run.');
}

/** A sample may be out of date, and the stand-in for a serial is all zeros. Neither says what the run means. */
function inspectSetUp(
  { document, dictionary, request, table }: RunJob,
  binding: Binding,
  now: Date,
): InspectSetUp {
  const standIns = new Set([
    ...binding.inputs.flatMap(({ from, field }) => (from === 'sample' ? field : [])),
    ...sourcedFields(binding, document.label).flatMap(({ name, source }) => (isStandIn(source) ? name : [])),
  ]);
  const isTypedMeant = !isDemonstration(request, table !== undefined);
  const { dpi, accept, proveAll } = request;
  return { document, dictionary, dpi, accept, proveAll, now, standIns, isTypedMeant };
}

/** A row whose cells are read, and whose labels are yet to be judged. */
interface BoundRow extends CheckedRow {
  /** False for a row that gives no label, or that cannot be told into cells. */
  hasLabels: boolean;
  /** The values of its labels, where the rows before it cannot change them. Any thread may then inspect these. */
  settled?: FieldValues;
}

interface RowChecker {
  bind(row: DataRow): BoundRow;
  /** Rows must come in order. `inspected` is of the row's settled values. */
  judge(row: BoundRow, inspected: Inspection | undefined): Promise<void>;
}

/** Checks each row with all its labels. It only reads the ledger, and uses no number. */
async function rowChecker(
  job: RunJob,
  binding: Binding,
  setUp: InspectSetUp,
  ledger: Ledger | undefined,
  control: Control,
): Promise<RowChecker> {
  const { document, request } = job;
  const inspect = await inspector(setUp, control.signal);
  const sourced = sourcedFields(binding, document.label);
  const supply = await trialSupply(sourced, setUp.now, ledger);
  // A random serial has one stand-in for every label, so it gives nothing new to check.
  const labelsDiffer = sourced.some(({ source }) => differsByLabel(source) && !isStandIn(source));
  const findRepeats = repeatFinder(uniqueParts(document.label, binding));
  const findOverruled = overruledFinder(job, binding);
  const proved = provedSizes();
  const judged = (problems: Problem[]) => problems.map((problem) => withAcceptance(problem, request.accept));
  let labelsBefore = 0;

  function bind(dataRow: DataRow): BoundRow {
    const { values, quantity, problems: ofCells } = rowValues(dataRow, binding);
    const count = quantity * request.count;
    const hasLabels = count > 0 && dataRow.fault === undefined;
    // A row that gives no label may well be unfinished.
    const problems = count === 0 ? [] : judged(ofCells);
    if (hasLabels) problems.push(...judged(findOverruled(dataRow)));
    // A counter's number depends on which of the rows before are good.
    const settled = hasLabels && !labelsDiffer ? supply(1, values) : undefined;
    return { row: dataRow.row, values, count, problems, hasLabels, settled };
  }

  async function judge(checked: BoundRow, inspected: Inspection | undefined): Promise<void> {
    const { row, values, count, problems, hasLabels, settled } = checked;
    if (!hasLabels) return;
    refuseTooMany(labelsBefore + count);
    const unread = problems.flatMap(({ field }) => (field === undefined || field in values ? [] : field));
    for (let index = 0; index < (labelsDiffer ? count : 1); index++) {
      const supplied = settled ?? supply(labelsBefore + index + 1, values);
      const { problems: found, identity, sizes, proof } = inspected ?? (await inspect(supplied));
      if (index === 0 || found.some(isError))
        problems.push(...found.filter(({ field }) => field === undefined || !unread.includes(field)));
      if (index === 0) checked.identity = identity;
      problems.push(...judged(findRepeats(identity, row, count)));
      if (!problems.some(isError) && (request.proveAll || !proved.has(sizes))) {
        problems.push(...(proof ?? (await inspect(supplied, true)).proof ?? []));
        if (!problems.some(isError)) proved.add(sizes);
      }
      if (problems.some(isError)) return;
      if (index % LABELS_AT_ONCE === LABELS_AT_ONCE - 1)
        await checkpoint(control, { stage: 'Checking labels', done: index + 1, total: count });
    }
    labelsBefore += count;
  }

  return { bind, judge };
}

export interface CheckContext {
  now: Date;
  /** Only read. */
  ledger: Ledger | undefined;
  pool: Pool;
  /** Takes the chosen rows of each of the table's pages, once their problems are complete. */
  onPage?: (rows: CheckedRow[]) => void;
}

/** A run without data is one row without cells. */
const ONLY_ROW: DataRow = { row: 1, cells: [] };

/** At most so many, since a range may reach past the table's end. */
export function chosenRows({ table, request }: RunJob): number {
  const inRanges = request.rows?.reduce((sum, [first, last]) => sum + last - first + 1, 0) ?? Infinity;
  return Math.min(table?.rowCount ?? 1, inRanges);
}

export const isBad = ({ problems }: CheckedRow): boolean => problems.some(isError);

/** Gives a row's problems their places. */
function locator(job: RunJob, binding: Binding): (checked: CheckedRow) => Promise<void> {
  const blame = columnBlamer(job, binding);
  return async (checked) => {
    const located: Problem[] = [];
    for (const problem of distinct(checked.problems)) {
      const inRow = job.table && { ...(await blame(problem, checked.values)), row: checked.row };
      located.push(named(inRow ?? problem, job.document.label));
    }
    checked.problems = located;
  };
}

/** For the Data panel, where a row without a problem would pass for a good one. */
const notChecked = ({ row }: CheckedRow, { quantity }: Binding): Problem => ({
  code: 'zero-quantity',
  severity: 'hint',
  message: 'The quantity is 0, so the row gives no label and was not checked.',
  row,
  column: quantity?.column,
});

const noSuchRows = (ranges: RowRange[]): Problem => ({
  code: 'no-such-row',
  severity: 'warning',
  message: `Nothing is made for ${formatRowRanges(ranges)} of the chosen rows: there is no data there. Rows go by their numbers in the spreadsheet.`,
});

const otherCount = (labels: number, expected: number): Problem => ({
  code: 'count-changed',
  severity: 'error',
  message: `The run now comes to ${counted(labels, 'label')}, not the ${grouped(expected)} that you were shown. Check it, and start it again.`,
});

function nothingToDo({ table, request }: RunJob, rows: number): Problem {
  const cause =
    rows > 0 ? 'every quantity is 0' : `${table?.name} has no ${request.rows ? 'such ' : ''}row of data`;
  return { code: 'no-labels', severity: 'error', message: `There is no label to make: ${cause}.` };
}

/** A ledger that is behind its high-water mark refuses any look-up. A run that draws all its serials makes none. */
const refuseLedgerBehind = (ledger: Ledger | undefined) => ledger?.findIssued([]);

/** Checks every chosen row, and reports by row and column. */
export async function checkRows(
  job: RunJob,
  { problems: unbound, ...binding }: Binding & { problems: Problem[] },
  context: CheckContext,
  control: Control,
): Promise<RunReport> {
  const { table, request } = job;
  const general = [...unbound, ...(job.outputStops ?? [])].map((problem) =>
    withAcceptance(problem, request.accept),
  );
  const list = problemList();
  const counts = { labels: 0, rows: 0, badRows: 0, stoppedRows: 0, uncheckedRows: 0, badLabels: 0 };
  // Under a stop of the whole run the rows are still checked, so that a person sees all that there is to weigh.
  const isBarred = general.some(isError);
  if (general.some(isCertain) || (isBarred && binding.inputs.some(({ from }) => from === 'nowhere')))
    return { ok: false, ...counts, ...binding, ...list.result(general) };

  const setUp = inspectSetUp(job, binding, context.now);
  const checker = await rowChecker(job, binding, setUp, context.ledger, control);
  function* pages() {
    for (const page of table ? pagesOf(table.rows) : [[ONLY_ROW]]) {
      const rows = page.filter(({ row }) => !request.rows || isInRanges(row, request.rows)).map(checker.bind);
      const batch = rows.map(({ settled }) => settled);
      if (batch.some(Boolean)) context.pool.growFor(chosenRows(job) / PAGE_ROWS);
      yield { rows, length: page.length, batch };
    }
  }
  const findEarlier = context.ledger && earlierFinder(job, binding, context.ledger);
  const locate = locator(job, binding);
  let unmet = request.rows ?? [];
  let done = 0;
  try {
    await refuseLedgerBehind(context.ledger);
    for await (const [{ rows, length }, inspections] of context.pool.inOrder(INSPECT, setUp, pages())) {
      for (const [index, row] of rows.entries()) await checker.judge(row, inspections[index]);
      await findEarlier?.(rows);
      for (const row of rows) {
        if (row.count === 0) {
          row.problems = [notChecked(row, binding)];
          counts.uncheckedRows++;
          continue;
        }
        if (row.problems.length > 0) await locate(row);
        list.addRow(row.problems);
        if (isBad(row)) {
          counts.badRows++;
          counts.badLabels += row.count;
          if (!row.problems.some(isCertain)) counts.stoppedRows++;
        } else counts.labels += row.count;
      }
      unmet = unmet.filter(([first, last]) => !rows.some(({ row }) => row >= first && row <= last));
      counts.rows += rows.length;
      context.onPage?.(rows);
      done += length;
      await checkpoint(control, { stage: 'Checking rows', done, total: table?.rowCount });
    }
    if (table && counts.rows > 0 && unmet.length > 0) general.push(noSuchRows(unmet));
  } catch (error) {
    // A counter that runs out is a finding like any other.
    if (!(error instanceof Refusal && error.problems.length > 0)) throw error;
    general.push(...error.problems);
  }

  if (counts.labels + counts.badRows === 0 && !general.some(isError))
    general.push(nothingToDo(job, counts.rows));
  const isSound = counts.labels > 0 && (counts.badRows === 0 || request.skipBadRows);
  // Another station may have printed or voided since the dialog's check, and so changed which rows are skipped.
  const { expectedLabels = counts.labels } = request;
  if (isSound && !general.some(isError) && counts.labels !== expectedLabels)
    general.push(otherCount(counts.labels, expectedLabels));
  const ok = isSound && !general.some(isError);
  return { ok, ...counts, ...binding, ...list.result(general, counts.uncheckedRows > 0) };
}
