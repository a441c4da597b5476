// A workbook stores a number and its format. What the user saw, leading zeros and all, has to be worked out.
import { format, getFormatDateInfo, isDateFormat, isPercentFormat, isValidFormat } from 'numfmt';
import type { Cell } from '../../../src-shared/runs/table.ts';

/** Excel keeps this many digits of a number, and makes zeros of the rest. */
const DIGITS_KEPT = 15;
const MS_PER_DAY = 86_400_000;
const DAYS_FROM_1900_TO_1904 = 1462;
/** 1 March 1900. Before it, Excel counts a 29 February that never was. */
const FIRST_TRUE_DAY = 61;
const LAST_DAY = 2_958_465;

/** Stands for the date formats that follow the reader's own locale. */
export const LOCAL_DATE = 'yyyy-mm-dd';

export const UNCALCULATED: Cell = {
  text: '=…',
  fault:
    'the formula was never calculated, so it has no stored result. Open the workbook in a spreadsheet, recalculate it and save it again.',
};

export const errorCell = (text: string): Cell => ({
  text,
  fault: `"${text}" is a spreadsheet's error, not a value.`,
});

/** Which parts of a date a format shows. */
export type DateParts = Record<'year' | 'month' | 'day', boolean>;

export interface NumberFormat {
  pattern: string;
  kind: 'general' | 'number' | 'percent' | 'date' | 'time' | 'unknown';
  parts?: DateParts;
  /** It adds to a text or hides it, as `"L"@` and `;;;` do. */
  changesText?: boolean;
}

export const GENERAL: NumberFormat = { pattern: 'General', kind: 'general' };

const shown = (pattern: string, value: number | string): string =>
  format(pattern, value, { nbsp: false, throws: false }).trim();

export function formatOf(pattern: string): NumberFormat {
  if (/^(general|@|)$/i.test(pattern)) return GENERAL;
  if (!isValidFormat(pattern)) return { pattern, kind: 'unknown' };
  if (!isDateFormat(pattern))
    return {
      pattern,
      kind: isPercentFormat(pattern) ? 'percent' : 'number',
      changesText: shown(pattern, 'text') !== 'text',
    };
  const { year, month, day } = getFormatDateInfo(pattern);
  // A weekday is not the day of the month.
  const showsDay = day && /(?<!d)dd?(?!d)/i.test(pattern.replace(/"[^"]*"|\[[^\]]*\]|\\./g, ''));
  return { pattern, kind: year || month || day ? 'date' : 'time', parts: { year, month, day: showsDay } };
}

const inFull = new Intl.NumberFormat('en', { useGrouping: false, maximumSignificantDigits: DIGITS_KEPT });

export const textCell = (text: string, { pattern, changesText }: NumberFormat): string =>
  changesText && text !== '' ? shown(pattern, text) : text;

/** `date` is the stored one. Under a format without a day, the author sees a month, and that is what it means. */
export function dateCell(text: string, date: string, parts?: DateParts): Cell {
  if (parts && !(parts.year && parts.month)) return { text, date, shownAs: 'part of a date' };
  return { text, date: parts?.day === false ? `${date.slice(0, 8)}00` : date };
}

/** A date that is stored as text, in ISO 8601. */
export function isoDateCell(stored: string, { kind, pattern, parts }: NumberFormat): Cell {
  const date = stored.slice(0, 10);
  const day = (Date.parse(date) - Date.UTC(1899, 11, 30)) / MS_PER_DAY;
  if (Number.isNaN(day)) return { text: stored, shownAs: 'time' };
  return kind === 'date' ? dateCell(shown(pattern, day), date, parts) : dateCell(date, date);
}

function dayNumberCell(day: number, { pattern, parts }: NumberFormat): Cell {
  // To the second, as Excel shows it: a sum may fall a hair short of midnight.
  const time = Date.UTC(1899, 11, 30) + Math.round(day * 86_400) * (MS_PER_DAY / 86_400);
  if (day >= FIRST_TRUE_DAY && day <= LAST_DAY)
    return dateCell(shown(pattern, day), new Date(time).toISOString().slice(0, 10), parts);
  const text = inFull.format(day);
  return {
    text,
    fault: `${text} is formatted as a date, but is not one. Format the column as text and type it again.`,
  };
}

export function numberCell(stored: string, numberFormat: NumberFormat, from1904: boolean): Cell {
  const { pattern, kind } = numberFormat;
  const value = Number(stored);
  if (!Number.isFinite(value))
    return { text: stored, fault: 'the cell is stored as a number, but holds none.' };
  if (kind === 'date') return dayNumberCell(from1904 ? value + DAYS_FROM_1900_TO_1904 : value, numberFormat);
  const number = /^[1-9]\d{0,14}$/.test(stored) ? stored : inFull.format(value);
  if (Math.abs(value) >= 10 ** DIGITS_KEPT) {
    const fault = `${number} has lost digits in Excel, which keeps only 15 of a number. Format the column as text and enter it again.`;
    return { text: number, fault };
  }
  if (kind === 'unknown')
    return { text: number, fault: `the number format ${pattern} cannot be read. Format the column as text.` };
  const text = kind === 'general' ? number : shown(pattern, value);
  // 12.5 % is stored as 0.125, and nobody can say which of the two a label wants.
  if (kind === 'percent') return { text, shownAs: 'percentage' };
  return kind === 'time' ? { text, shownAs: 'time' } : { text, number };
}
