// One number in ten that lacks its check digit is a valid shorter GTIN, of another product. Only the column can tell.
import { type Problem, STOP } from '../../../src-shared/problem.ts';
import type { Cell } from '../../../src-shared/runs/table.ts';
import { asGtin14, checkDigit } from '../../gs1/index.ts';
import { gtinDigits } from './read-value.ts';

/** Of each length. So many different numbers show the pattern as well as a million. */
const MOST_KEPT = 1000;
/** The digits that the GTINs of one company usually share. */
const PREFIX = 7;

function digitsOf(cell: Cell): string | undefined {
  const text =
    typeof cell === 'string' ? cell : /^\d+$/.test(cell.text) ? cell.text : (cell.number ?? cell.text);
  const digits = text.length > 30 ? '' : gtinDigits(text);
  return /^(?:\d{7}|\d{9,13})$/.test(digits) ? digits : undefined;
}

const isGtin = (digits: string): boolean =>
  digits.length > 8 && asGtin14(digits.padStart(14, '0')) !== undefined;

export function checkDigitSurvey() {
  const byLength = new Map<number, { valid: Set<string>; failing: Set<string>; balance: number }>();
  return {
    see: (cell: Cell): void => {
      const digits = digitsOf(cell);
      if (digits === undefined) return;
      const seen = byLength.get(digits.length) ?? { valid: new Set(), failing: new Set(), balance: 0 };
      byLength.set(digits.length, seen);
      const isValid = seen.valid.has(digits) || isGtin(digits);
      seen.balance += isValid ? 1 : -1;
      if (seen.valid.size + seen.failing.size < MOST_KEPT) (isValid ? seen.valid : seen.failing).add(digits);
    },
    /** The lengths at which the column's numbers seem to lack their check digit. */
    lengths: (): number[] =>
      [...byLength].flatMap(([length, { valid, failing, balance }]) => {
        // Thirteen digits are usually whole, so there it takes more than a slip or two.
        const mostFail =
          length === 13
            ? failing.size > valid.size && failing.size > 1 && balance < 0
            : failing.size >= valid.size && failing.size + valid.size > 1;
        // A GTIN-12 cannot start like a GTIN-13 of the same company: it would be one place further right.
        const longer = new Set(
          [...(byLength.get(length + 1)?.valid ?? [])].map((digits) => digits.slice(0, PREFIX)),
        );
        const startsAlike = [...valid].some(
          (digits) => !digits.startsWith('00') && longer.has(digits.slice(0, PREFIX)),
        );
        return mostFail || startsAlike ? length : [];
      }),
  };
}

/** A stop where the number passes as a GTIN, and otherwise a hint beside the GS1 check's own error. */
export function missingCheckDigit(cell: Cell, lengths: readonly number[]): Problem | undefined {
  const digits = digitsOf(cell);
  if (digits === undefined || !lengths.includes(digits.length)) return undefined;
  const digit = checkDigit(digits);
  const lack = `may be missing its check digit, ${digit}, and stand for ${digits}${digit}`;
  if (!isGtin(digits))
    return { code: 'missing-check-digit', severity: 'hint', message: `${digits} ${lack}.` };
  const message = `${digits} would be printed as the GTIN ${digits.padStart(14, '0')}, but the column's other rows suggest that it ${lack}. Give each GTIN with its check digit.`;
  return { code: 'missing-check-digit', ...STOP, message };
}
