import type { Drawing } from '../../src-shared/drawing/drawing.ts';
import type { FieldValues } from '../../src-shared/label/field.ts';
import { isDemonstration } from '../../src-shared/label/invented-wording.ts';
import { LIMITS } from '../../src-shared/limits.ts';
import { isError, type Problem } from '../../src-shared/problem.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import type { Identity } from '../../src-shared/runs/identity.ts';
import type { Binding } from '../../src-shared/runs/report.ts';
import { withAcceptance } from '../../src-shared/runs/stops.ts';
import type { DataRow } from '../../src-shared/runs/table.ts';
import type { Gs1Element } from '../gs1/index.ts';
import type { Ledger } from '../ledger/index.ts';
import { preparePreflight, type Scrutiny } from '../preflight/index.ts';
import { checkpoint, type Control } from '../system/control.ts';
import { sourcedFields } from './bind.ts';
import type { Draft } from './draft.ts';
import { hasFreeTextBarcode, identifier, identityOf } from './identity.ts';
import type { RunJob } from './job.ts';
import { overruledFinder, rowValues } from './row-values.ts';
import { prover } from './draw.ts';
import { repeatFinder, uniqueParts } from './repeats.ts';
import { differsByLabel, trialSupply } from './sources/supply.ts';

const CHECKING = 'Checking labels';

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

export interface RowContext {
  now: Date;
  /** Only read. */
  ledger: Ledger | undefined;
  /** Takes each good row's label, where that is just as it will be in the run. */
  draft?: Draft;
}

function elementsOf({ objects }: Drawing): Gs1Element[] {
  const elements: Gs1Element[] = [];
  for (const { symbol } of objects) if (symbol) elements.push(...symbol.elements);
  return elements;
}

function refuseTooMany(labels: number): void {
  if (labels <= LIMITS.dataRows) return;
  throw new Refusal('refused', 'A run has at most 1,000,000 labels. Check the quantities, or split the run.');
}

/** A sample may be out of date, and the stand-in for a serial is all zeros. Neither says what the run means. */
function scrutinyOf({ document, request, table }: RunJob, binding: Binding, now: Date): Scrutiny {
  const standIns = new Set([
    ...binding.inputs.flatMap(({ from, field }) => (from === 'sample' ? field : [])),
    ...sourcedFields(binding, document.label).flatMap(({ name, source }) =>
      source.kind === 'random-serial' ? name : [],
    ),
  ]);
  const isTypedMeant = !isDemonstration(request, table !== undefined);
  return {
    now,
    isMeant: (fields) => (fields.length === 0 ? isTypedMeant : fields.some((field) => !standIns.has(field))),
  };
}

/** Checks rows one after another, each with all its labels. It uses no number from the ledger. */
export async function rowChecker(
  job: RunJob,
  binding: Binding,
  { now, ledger, draft }: RowContext,
  control: Control,
): Promise<(row: DataRow) => Promise<CheckedRow>> {
  const { document, request, dictionary } = job;
  const preflight = await preparePreflight(document, {
    dpi: request.dpi,
    dictionary,
    accept: request.accept,
    scrutiny: scrutinyOf(job, binding, now),
  });
  const sourced = sourcedFields(binding, document.label);
  const supply = await trialSupply(sourced, now, ledger);
  // A random serial has one stand-in for every label, so it gives nothing new to check.
  const labelsDiffer = sourced.some(
    ({ source }) => differsByLabel(source) && source.kind !== 'random-serial',
  );
  const findRepeats = repeatFinder(uniqueParts(document.label, binding));
  const findOverruled = overruledFinder(job, binding);
  // A link in a symbol of free text is drawn without its elements.
  const identify = hasFreeTextBarcode(document.label) && identifier(document.label, dictionary);
  const proof = prover(document.assets, request.proveAll);
  if (sourced.length > 0) draft?.giveUp();
  const judged = (problems: Problem[]) => problems.map((problem) => withAcceptance(problem, request.accept));
  let labelsBefore = 0;

  return async (dataRow) => {
    const { row, fault } = dataRow;
    const { values, quantity, problems: ofCells } = rowValues(dataRow, binding);
    const problems = judged(ofCells);
    const checked: CheckedRow = { row, values, count: quantity * request.count, problems };
    // A row that gives no label may well be unfinished.
    if (checked.count === 0) return { ...checked, problems: [] };
    if (fault !== undefined) return checked;
    refuseTooMany(labelsBefore + checked.count);

    problems.push(...judged(findOverruled(dataRow)));
    const unread = problems.flatMap(({ field }) => (field === undefined || field in values ? [] : field));
    for (let index = 0; index < (labelsDiffer ? checked.count : 1); index++) {
      const supplied = supply(labelsBefore + index + 1, values);
      const { drawing, problems: found } = preflight(supplied);
      if (index === 0 || found.some(isError))
        problems.push(...found.filter(({ field }) => field === undefined || !unread.includes(field)));
      const identity = identify ? identify(supplied) : identityOf(elementsOf(drawing));
      if (index === 0) checked.identity = identity;
      problems.push(...judged(findRepeats(identity, row, checked.count)));
      if (!problems.some(isError) && proof.isDue(drawing)) {
        problems.push(...(await proof.prove(drawing)));
        await checkpoint({ signal: control.signal }, { stage: CHECKING, done: labelsBefore + index });
      }
      if (problems.some(isError)) return checked;
      await draft?.add(drawing, checked.count);
      if (index % LABELS_AT_ONCE === LABELS_AT_ONCE - 1)
        await checkpoint(control, { stage: CHECKING, done: index + 1, total: checked.count });
    }
    labelsBefore += checked.count;
    return checked;
  };
}
