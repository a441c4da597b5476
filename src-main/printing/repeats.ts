// A serial names one thing, so it is printed once unless somebody asks for more.
import type { Label } from '../../src-shared/label/label.ts';
import { isFromLedger, neededFields } from '../../src-shared/label/sources.ts';
import type { Severity } from '../../src-shared/problem.ts';
import type { IssuedLabel } from '../ledger/index.ts';
import { serialAiOf, textsOfAis } from '../runs/identity.ts';

/** Whether a label may exist already, or must never exist. */
export const isSpent = ({ state }: IssuedLabel): boolean => state !== 'issued';

export const isSerialised = (label: Label): boolean =>
  serialAiOf(label) !== undefined ||
  textsOfAis(label, ['00']).length > 0 ||
  neededFields(label).some(({ source }) => source !== undefined && isFromLedger(source));

/** How grave it is to print serials that the ledger has. A job that never sent them does not count. */
export const repeatJudge =
  (isReprint: boolean) =>
  (earlier: readonly IssuedLabel[]): Severity | undefined => {
    if (earlier.some(isSpent)) return isReprint ? 'warning' : 'error';
    return earlier.some(({ kind }) => kind === 'export') ? 'warning' : undefined;
  };
