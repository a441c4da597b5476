import type { FieldValues } from '../../src-shared/label/field.ts';
import { isDemonstration } from '../../src-shared/label/invented-wording.ts';
import { LIMITS } from '../../src-shared/limits.ts';
import { isError, type Problem } from '../../src-shared/problem.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import type { Identity } from '../../src-shared/runs/identity.ts';
import type { Binding } from '../../src-shared/runs/report.ts';
import { withAcceptance } from '../../src-shared/runs/stops.ts';
import type { DataRow } from '../../src-shared/runs/table.ts';
import type { Ledger } from '../ledger/index.ts';
import { checkpoint, type Control } from '../system/control.ts';
import { sourcedFields } from './bind.ts';
import { provedSizes } from './draw.ts';
import type { RunJob } from './job.ts';
import { repeatFinder, uniqueParts } from './repeats.ts';
import { overruledFinder, rowValues } from './row-values.ts';
import { differsByLabel, isStandIn, trialSupply } from './sources/supply.ts';
import { type Inspection, inspector, type InspectSetUp } from './stages.ts';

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
export function inspectSetUp(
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
export interface BoundRow extends CheckedRow {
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
export async function rowChecker(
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
