import type { Drawing } from '../../src-shared/drawing/drawing.ts';
import type { LabelDocument } from '../../src-shared/label/label.ts';
import { isError, isStop, type Problem } from '../../src-shared/problem.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import type { Acceptances, AcceptedStop } from '../../src-shared/runs/stops.ts';
import type { Dictionary } from '../gs1/index.ts';
import { prepareLayout } from '../layout/index.ts';
import type { Ledger, RecordedLabel, Run } from '../ledger/index.ts';
import { preparePreflight, proveDrawing } from '../preflight/index.ts';
import { checkpoint } from '../system/control.ts';
import { named } from './place.ts';

/** A run reads back its first label, and each that has a symbol of a size not yet proved. */
export function symbolSizes({ objects }: Drawing): string[] {
  const sizes: string[] = [];
  for (const { id, symbol } of objects) if (symbol) sizes.push(`${symbol.rows} ${symbol.columns} ${id}`);
  return sizes;
}

interface ProvedSizes {
  has(sizes: readonly string[]): boolean;
  /** True where any of them is new. */
  add(sizes: readonly string[]): boolean;
}

export function provedSizes(): ProvedSizes {
  const proved = new Set<string>();
  return {
    has: (sizes) => sizes.every((size) => proved.has(size)),
    add(sizes) {
      const before = proved.size;
      for (const size of sizes) proved.add(size);
      return proved.size > before;
    },
  };
}

const LABELS_AT_ONCE = 250;

export interface DrawOptions {
  dpi?: number;
  dictionary?: Dictionary;
  /** True where these very values have just passed the check at this density. Otherwise each is checked again. */
  checked?: boolean;
  proveAll?: boolean;
  /** The stops that a person has accepted for these labels at this density. */
  accepted?: readonly AcceptedStop[];
}

export type Drawable = Pick<RecordedLabel, 'place' | 'values'>;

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

/** Draws recorded labels, and refuses one that has an error, or a stop that is not accepted. It reads none back. */
export async function unprovedDrawer(
  document: LabelDocument,
  { dpi, dictionary, checked = false, accepted = [] }: DrawOptions,
): Promise<(label: Drawable) => Drawing> {
  const layOut = await (checked ? prepareLayout : preparePreflight)(document, { dpi, dictionary });
  const blocks = (problem: Problem) =>
    isStop(problem) ? !checked && !isAmong(problem, accepted) : isError(problem);
  return ({ place, values }) => {
    const { drawing, problems } = layOut(values);
    if (problems.some(blocks)) throw stoppedAt(place, problems.filter(blocks), document);
    return drawing;
  };
}

/** The same, and it refuses one that does not read back. */
export async function labelDrawer(
  document: LabelDocument,
  options: DrawOptions,
): Promise<(label: Drawable) => Promise<Drawing>> {
  const draw = await unprovedDrawer(document, options);
  const proved = provedSizes();
  return async (label) => {
    const drawing = draw(label);
    const sizes = symbolSizes(drawing);
    if (options.checked || (!options.proveAll && proved.has(sizes))) return drawing;
    const errors = (await proveDrawing(drawing, document.assets)).filter(isError);
    if (errors.length > 0) throw stoppedAt(label.place, errors, document);
    proved.add(sizes);
    return drawing;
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
