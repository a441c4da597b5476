// A problem's message is made here, from its parts. To say more or less of its place, change the parts.
import type { Parts, Problem } from './problem.ts';

export type Worded = Pick<Problem, 'message' | 'parts'>;

/** A sentence that now follows a colon. GTIN and Noto Sans keep their capitals. */
const inLowerCase = (cause: string): string =>
  /^(?:The |An? |[A-Z][a-z]+ (?![A-Z][a-z]))/.test(cause)
    ? cause.charAt(0).toLowerCase() + cause.slice(1)
    : cause;

/** `Row 214, column "gtin", GTIN (01): the check digit is 4 but should be 3.` */
function sentenceOf({ rows, column, object, ai, cause, inCell }: Parts): string {
  const inColumn = column === undefined ? undefined : `column "${column}"`;
  const what = (inColumn && inCell) ?? cause;
  const inData = [rows, inColumn].filter((place) => place !== undefined).join(', ');
  const onLabel = [object, ai].filter((place) => place !== undefined).join(', ');
  const finding = onLabel ? `${onLabel}: ${ai ? what : inLowerCase(what)}` : what;
  if (inData === '') return finding;
  return ai && !object ? `${inData}, ${finding}` : `${inData}: ${inLowerCase(finding)}`;
}

export const worded = (parts: Parts): Worded => ({ message: sentenceOf(parts), parts });

/** `title` is as in `GTIN (01)`. */
export const ofAi = (title: string, cause: string): Worded => worded({ ai: title, cause });

export const ofField = (name: string, cause: string): Worded =>
  worded({ cause: `Field "${name}": ${cause}`, inCell: cause });

/** A message that names no place is all cause. */
export const partsOf = ({ parts, message }: Worded): Parts => parts ?? { cause: message };

export const reworded = <Some extends Worded>(problem: Some, parts: Partial<Parts>): Some => ({
  ...problem,
  ...worded({ ...partsOf(problem), ...parts }),
});
