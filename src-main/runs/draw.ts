import type { Drawing } from '../../src-shared/drawing/drawing.ts';
import type { Assets, LabelDocument } from '../../src-shared/label/label.ts';
import { isError, isStop, type Problem } from '../../src-shared/problem.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import type { Acceptances, AcceptedStop } from '../../src-shared/runs/stops.ts';
import type { Dictionary } from '../gs1/index.ts';
import { prepareLayout } from '../layout/index.ts';
import type { Ledger, RecordedLabel, Run } from '../ledger/index.ts';
import { preparePreflight, proveDrawing } from '../preflight/index.ts';
import { checkpoint } from '../system/control.ts';
import { named } from './place.ts';

interface Prover {
  /** True for the first label, and for each that has a symbol of a size not yet proved. */
  isDue(drawing: Drawing): boolean;
  prove(drawing: Drawing): Promise<Problem[]>;
}

const sizesOf = ({ objects }: Drawing): string[] =>
  objects.filter(({ symbol }) => symbol).map(({ id, symbol }) => `${symbol?.rows} ${symbol?.columns} ${id}`);

export function prover(assets: Assets, proveAll: boolean): Prover {
  const proved = new Set<string>();
  return {
    isDue: (drawing) => proveAll || sizesOf(drawing).some((size) => !proved.has(size)),
    async prove(drawing) {
      const problems = await proveDrawing(drawing, assets);
      if (!problems.some(isError)) for (const size of sizesOf(drawing)) proved.add(size);
      return problems;
    },
  };
}

const LABELS_AT_ONCE = 250;

interface DrawOptions {
  dpi?: number;
  dictionary?: Dictionary;
  /** True where these very values have just passed the check at this density. Otherwise each is checked again. */
  checked?: boolean;
  proveAll?: boolean;
  /** The stops that a person has accepted for these labels at this density. */
  accepted?: readonly AcceptedStop[];
}

type Drawable = Pick<RecordedLabel, 'place' | 'values'>;

/** A run's labels as the ledger holds them, in order, from the place `from`. */
export async function* recordedLabels(
  ledger: Ledger,
  runId: number,
  from = 1,
): AsyncGenerator<RecordedLabel> {
  for (let next = from; ; next += LABELS_AT_ONCE) {
    const labels = await ledger.readLabels(runId, next, LABELS_AT_ONCE);
    yield* labels;
    if (labels.length < LABELS_AT_ONCE) return;
  }
}

/** A size that was accepted on one printer's dots may be another on the next one's. */
export const acceptedAt = (run: Run, dpi: number): AcceptedStop[] => (run.dpi === dpi ? run.accepted : []);

/** What a label accepts is one breach and not a code, and preflight applies that by itself. */
const isAmong = (problem: Problem, accepted: readonly AcceptedStop[]): boolean =>
  accepted.some(({ code, inLabel }) => code === problem.code && !inLabel);

const stoppedAt = (place: number, errors: readonly Problem[], { label }: LabelDocument): Refusal =>
  new Refusal(
    'refused',
    `The run stopped at its label ${place}.`,
    errors.map((error) => named(error, label)),
  );

/** Draws recorded labels, and refuses one that has an error, or a stop that is not accepted. */
export async function labelDrawer(
  document: LabelDocument,
  { dpi, dictionary, checked = false, proveAll = false, accepted = [] }: DrawOptions,
): Promise<(label: Drawable) => Promise<Drawing>> {
  const layOut = await (checked ? prepareLayout : preparePreflight)(document, { dpi, dictionary });
  const proof = prover(document.assets, proveAll);
  const blocks = (problem: Problem) =>
    isStop(problem) ? !checked && !isAmong(problem, accepted) : isError(problem);
  return async ({ place, values }) => {
    const { drawing, problems } = layOut(values);
    let errors = problems.filter(blocks);
    if (errors.length === 0 && !checked && proof.isDue(drawing))
      errors = (await proof.prove(drawing)).filter(isError);
    if (errors.length === 0) return drawing;
    throw stoppedAt(place, errors, document);
  };
}

/**
 * Looks for stops in labels that are to be printed anew. Gives the run's accepted stops with those that `accept`
 * answers, and refuses with the first of each kind that is left.
 */
export async function acceptStops(
  run: Run,
  document: LabelDocument,
  labels: Iterable<Drawable> | AsyncIterable<Drawable>,
  {
    dpi,
    dictionary,
    accept = {},
    signal,
  }: { dpi: number; dictionary?: Dictionary; accept?: Acceptances; signal?: AbortSignal },
): Promise<AcceptedStop[]> {
  const preflight = await preparePreflight(document, { dpi, dictionary });
  const standing = acceptedAt(run, dpi);
  const found = new Map<string, { first: Problem; place: number; rows: number }>();
  let done = 0;
  for await (const { place, values } of labels) {
    const stops = preflight(values).problems.filter(
      (problem) => isStop(problem) && !isAmong(problem, standing),
    );
    for (const [code, first] of new Map(stops.map((stop) => [stop.code, stop]))) {
      const known = found.get(code) ?? { first, place, rows: 0 };
      found.set(code, { ...known, rows: known.rows + 1 });
    }
    if (++done % LABELS_AT_ONCE === 0) await checkpoint({ signal }, { stage: 'Checking labels', done });
  }
  const reasons = new Map(Object.entries(accept));
  const open = [...found.values()].filter(({ first }) => !reasons.has(first.code));
  if (open[0])
    throw stoppedAt(
      open[0].place,
      open.map(({ first }) => first),
      document,
    );
  const added = [...found].map(([code, { first, rows }]) => {
    return { code, rows, message: named(first, document.label).message, reason: reasons.get(code) ?? '' };
  });
  return [...run.accepted.filter(({ code, inLabel }) => inLabel ?? !found.has(code)), ...added];
}
