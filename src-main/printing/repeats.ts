// A serial names one thing, so it is printed once unless somebody asks for more.
import type { FieldValues } from '../../src-shared/label/field.ts';
import type { Label } from '../../src-shared/label/label.ts';
import { isAutomatic, isFromLedger, neededFields } from '../../src-shared/label/sources.ts';
import type { Severity } from '../../src-shared/problem.ts';
import { sampleValues } from '../data/fields/index.ts';
import { type IssuedLabel, type Run, uniqueKeys } from '../ledger/index.ts';
import type { JobLabel } from '../ledger/job-labels.ts';
import { fieldsInAi, textsOfAis } from '../ledger/identity.ts';
import { partOf, partsOf } from '../runs/repeats.ts';

/** Whether a label may exist already, or must never exist. */
const isSpent = ({ state }: IssuedLabel): boolean => state !== 'issued';

export const isSerialised = (label: Label): boolean =>
  textsOfAis(
    label,
    partsOf(label).map(({ ai }) => ai),
  ).length > 0 || neededFields(label).some(({ source }) => source !== undefined && isFromLedger(source));

/** How grave it is to print serials that the ledger has. A job that never sent them does not count. */
export const repeatJudge =
  (isReprint: boolean) =>
  (earlier: readonly IssuedLabel[]): Severity | undefined => {
    if (earlier.some(isSpent)) return isReprint ? 'warning' : 'error';
    return earlier.some(({ kind }) => kind === 'export') ? 'warning' : undefined;
  };

/** Whether a recorded label may leave, given the labels of other runs that have its serial or its SSCC. */
export function repeatGuard(label: Label, run: Run): (next: JobLabel, others: IssuedLabel[]) => boolean {
  const samples = sampleValues(label);
  const parts = partsOf(label).map((part) => {
    const names = fieldsInAi(label, part.ai);
    const fields = label.fields.filter(({ name }) => names.includes(name));
    const isDrawn = fields.some(({ source }) => source !== undefined && isFromLedger(source));
    // A place in the run or today's date makes no sample a real serial.
    const given = fields.filter((field) => isDrawn || !isAutomatic(field));
    const isSample = (values: FieldValues) =>
      run.samples && given.length > 0 && given.every(({ name }) => values[name] === samples[name]);
    return { ...part, isSample };
  });
  return ({ values, identity }, others) => {
    const real = parts.flatMap((part) => (part.isSample(values) ? [] : uniqueKeys(partOf(identity, part))));
    return !others.some((other) => isSpent(other) && uniqueKeys(other).some((key) => real.includes(key)));
  };
}
