// A cell that can be read, but probably does not say what its author meant.
import { type Problem, STOP } from '../../../src-shared/problem.ts';
import type { Reading } from '../../../src-shared/runs/report.ts';
import type { Cell } from '../../../src-shared/runs/table.ts';
import { quote } from '../fields/conversion.ts';
import { missingCheckDigit } from './check-digits.ts';
import { monthNumber } from './month-names.ts';

/** False where the format rounds some away. */
function showsEveryDigit(text: string, number: string): boolean {
  const significant = number.replace(/\D/g, '').replace(/^0+|0+$/g, '');
  return text.replace(/\D/g, '').includes(significant);
}

const EXPORTED_DATE = /^(?:\d\d?([/.])\d\d?\1(?:19|20)\d\d|\d\/\d\d?\/\d\d|\d{4}-\d\d-\d\d[T ]00:00:00)$/;

/** As a spreadsheet exports what it took for a date, a time or an amount. People write MAR-29; it writes Mar-29. */
function exportedAs(text: string): string | undefined {
  if (text.length > 20) return undefined;
  const [, after, before] =
    /^(?:\d\d?[-.] ?(\p{L}\p{Ll}{2,4})\.?(?:-\d\d)?|(\p{L}\p{Ll}{2,4})\.?[- ]\d\d)$/u.exec(text) ?? [];
  if (monthNumber(after ?? before ?? '') || EXPORTED_DATE.test(text)) return 'a date';
  if (/^\d\d?:\d\d(?::00(?: [AP]M)?| [AP]M)$/.test(text)) return 'a time';
  if (/^\d+[.,]\d\d ?%$/.test(text)) return 'a percentage';
  return /^[1-9]\d{0,2}(?:(?:,\d{3})+(?:\.00)?|(?:\.\d{3}){2,})$|^\d+[.,]00$|^\d{3,}\.0$|^\d\.\d+E\d\d?$/.test(
    text,
  )
    ? 'an amount'
    : undefined;
}

/** What a spreadsheet has made of a text, if anything. */
function convertedTo(cell: Cell, { code }: Reading & { as: 'text' }): string | undefined {
  if (typeof cell === 'string') return code === 'exported' ? exportedAs(cell) : undefined;
  const { text, date, number, shownAs } = cell;
  // Only a format of the author's own, such as yymmdd, shows a date without anything between its parts.
  if (date !== undefined && /^[A-Z]{0,3}\d+[A-Z]?$/.test(text)) return undefined;
  // 12-Mar is what a spreadsheet makes of 12-3 or 3/12, in any column.
  if (shownAs === 'part of a date' && (code || /\d/.test(text))) return 'a date';
  if (!code) return undefined;
  if (date !== undefined) return 'a date';
  if (shownAs) return `a ${shownAs}`;
  if (number === undefined) return undefined;
  const isAmount =
    /\D/.test(number) || /\d[.,'’\u00a0\u202f]\d|\p{Sc}/u.test(text) || !showsEveryDigit(text, number);
  return isAmount ? 'an amount' : undefined;
}

/** UTF-8 that some program read as Windows-1252, before this file was written. */
const MISDECODED = /Ã[\u0080-\u00ad\u00af-\u00bfŸœ–„‰]|Â[\u00a0-\u00bf]|â€|â‚¬/;

/** Each might be meant, as a user's text stays text. */
const LEFTOVERS: [pattern: RegExp, what: string][] = [
  [
    /&(?:amp|quot|apos|lt|gt|nbsp|[aou]uml|#\d{2,4});|_x00[0-9A-F]{2}_/,
    'another program’s code for a character',
  ],
  [/^=[A-Z.]{2,20}\(/, 'a formula in place of its result'],
  [/^[^/=?]*\p{L}\?\p{Ll}[^=]*$/u, 'a question mark where a letter may have been lost'],
];

function garbled(value: string, isCode: boolean): Problem | undefined {
  if (MISDECODED.test(value)) {
    const message = `${quote(value)} looks like UTF-8 that was read in another encoding, and would be printed so. Export the data again.`;
    return stop('garbled-text', message);
  }
  const isQuoted = isCode && /^(?:'[\w-]+'?|"[\w-]+")$/.test(value);
  const what = isQuoted ? 'a quote mark' : LEFTOVERS.find(([pattern]) => pattern.test(value))?.[1];
  if (what === undefined) return undefined;
  return {
    code: 'stray-characters',
    severity: 'warning',
    message: `${quote(value)} has ${what}, and is printed as it stands.`,
  };
}

const stop = (code: string, message: string): Problem => ({ code, ...STOP, message });

/** `value` is what the cell was read as, and what is printed once the stop is accepted. */
export function doubtOf(cell: Cell, reading: Reading, value: string): Problem | undefined {
  if (reading.as === 'gtin')
    return reading.lengthsWithoutCheckDigit && missingCheckDigit(cell, reading.lengthsWithoutCheckDigit);
  if (reading.as === 'text') {
    const kind = convertedTo(cell, reading);
    if (!kind) return /[^\w .-]|_x/.test(value) ? garbled(value, reading.code !== undefined) : undefined;
    const message = `${quote(value)} looks like ${kind} that a spreadsheet made of what was typed, and would be printed so. Format the column as text and type it again.`;
    return stop('converted-cell', message);
  }
  if (typeof cell === 'string') return undefined;
  const { text, number, shownAs } = cell;
  if (reading.as === 'date' && shownAs === 'part of a date') {
    const message = `the cell shows only ${quote(text)}, so the spreadsheet may have made up the rest of ${value}, which would be printed. Show the whole date, and check it.`;
    return stop('partial-date', message);
  }
  if (reading.as !== 'measure' || number === undefined || showsEveryDigit(text, number)) return undefined;
  return stop(
    'rounded-number',
    `the cell shows ${text} but holds ${value}, which would be used. Round the value itself, or show all its digits.`,
  );
}
