import type { FieldInput } from '../runs/report.ts';
import type { Field } from './field.ts';
import type { Label } from './label.ts';
import { usedFields } from './placeholders.ts';
import { type Source, SOURCE_KINDS, sourceFacts, type SourceKind } from './source-kinds.ts';

const originOf = (source: Source | undefined) => source && sourceFacts(source.kind).origin;

/** The fields that a source works its value out from. */
export const inputsOf = (source: Source | undefined): string[] =>
  (source && sourceFacts(source.kind).inputs?.names(source)) ?? [];

/** The fields that a run needs a value for: those on the label, and those that their sources read. */
export function neededFields(label: Pick<Label, 'objects' | 'fields'>): Field[] {
  const names = new Set(usedFields(label));
  for (const { name, source } of label.fields) {
    if (names.has(name)) for (const input of inputsOf(source)) names.add(input);
  }
  return label.fields.filter(({ name }) => names.has(name));
}

/** True where the source gives a value by itself, with nobody to ask. */
export const isAutomatic = ({ source }: Field): boolean =>
  source !== undefined && originOf(source) !== 'person';

/** True where each value is a number that the ledger issues once. */
export const isFromLedger = (source: Source | undefined): boolean => originOf(source) === 'ledger';

/** True where the value follows from the run itself, so that nobody expects a column for it. */
export const isDerived = (source: Source | undefined): boolean =>
  originOf(source) === 'fields' || originOf(source) === 'place';

/** Whether a run with these inputs takes numbers from the ledger, so that the next run has others. */
export const takesNewNumbers = ({ fields }: Pick<Label, 'fields'>, inputs: readonly FieldInput[]): boolean =>
  inputs.some(
    ({ from, field }) => from === 'source' && isFromLedger(fields.find(({ name }) => name === field)?.source),
  );

export const SOURCE_TITLES = Object.fromEntries(
  Object.entries(SOURCE_KINDS).map(([kind, { title }]) => [kind, title]),
) as Record<SourceKind, string>;

/** What a field's source gives, to follow its name. Empty where it has none. */
export const describeSource = ({ source }: Field): string =>
  source ? sourceFacts(source.kind).describe(source) : '';

/** What to ask for a field's value. Empty where its source has no words of its own. */
export const promptOf = (source: Source | undefined): string =>
  (source && sourceFacts(source.kind).prompt?.(source)) ?? '';
