// Dates as labels print them. Where the order of day and month is open, a date has several readings.
import type { Span } from '../../../src-shared/problem.ts';
import type { DateOrder } from '../../../src-shared/runs/request.ts';
import { monthNumber } from '../../data/values/month-names.ts';
import { daysIn, fullYear } from '../../gs1/index.ts';

/** Day 0 where only the month is given; no year in `OCT 06`. */
export interface CalendarDay {
  year?: number;
  month: number;
  day: number;
}

export interface DateReading extends CalendarDay {
  /** Of the parts that it has, as in `dmy` or `my`. */
  order: string;
}

export interface PrintedDate extends Span {
  readings: DateReading[];
}

interface Token extends Span {
  text: string;
}

const TOKEN = /(\d+)(?:(?:st|nd|rd|th|er)\b)?|(?<!\p{L})\p{Script=Latin}{3,}/giu;
const GAP = /^(?:[\s.,/'’–年月-]{0,3}|\.? (?:de|of) )$/i;

/** How a run of six or eight digits may divide, with a letter for each digit. */
const COMPACT = ['yymmdd', 'ddmmyy', 'mmddyy', 'yyyymm', 'mmyyyy', 'yyyymmdd', 'ddmmyyyy', 'mmddyyyy'];

function readParts(parts: readonly string[], order: string): DateReading[] {
  const [y, m = '', d] = [...'ymd'].map((part) => parts[order.indexOf(part)]);
  const month = /^\d\d?$/.test(m) ? Number(m) : (monthNumber(m) ?? 0);
  if (month < 1 || month > 12 || (d !== undefined && !/^([0-2]?\d|3[01])$/.test(d))) return [];
  const day = Number(d ?? 0);
  if (y === undefined) return [{ month, day, order }];
  if (!/^(19|20|21)?\d\d$/.test(y)) return [];
  return [
    { year: y.length === 4 ? Number(y) : fullYear(Number(y), new Date().getFullYear()), month, day, order },
  ];
}

const readCompact = (digits: string): DateReading[] =>
  COMPACT.filter(({ length }) => length === digits.length).flatMap((form) => {
    const order = form.replace(/(.)\1+/g, '$1');
    const parts = [...order].map((part) => digits.slice(form.indexOf(part), form.lastIndexOf(part) + 1));
    return readParts(parts, order);
  });

function readTokens(tokens: readonly Token[], text: string): DateReading[] {
  const parts = tokens.map((token) => token.text);
  const gaps = tokens.slice(1).map(({ start }, index) => text.slice(tokens[index]?.end, start));
  if (!gaps.every((gap) => GAP.test(gap))) return [];
  const inOrders = (...orders: string[]) => orders.flatMap((order) => readParts(parts, order));
  const hasName = parts.some((part) => !/^\d/.test(part));
  if (parts.length === 1) return readCompact(parts.join(''));
  if (parts.length === 3) {
    // With points, the day comes before the month wherever it can.
    const dayFirst = gaps[0] === '.' && !hasName ? inOrders('dmy') : [];
    return dayFirst.length > 0 ? [...dayFirst, ...inOrders('ymd')] : inOrders('dmy', 'mdy', 'ymd');
  }
  if (hasName) return inOrders('my', 'ym', 'dm', 'md');
  // 12.50 is a price.
  return parts.some(({ length }) => length === 4) || /[/-]/.test(gaps.join('')) ? inOrders('my', 'ym') : [];
}

export function findDates(text: string): PrintedDate[] {
  const tokens = [...text.matchAll(TOKEN)]
    .map(({ 0: whole, 1: digits, index }) => ({
      text: digits ?? whole,
      start: index,
      end: index + whole.length,
    }))
    .filter((token) => /^\d/.test(token.text) || monthNumber(token.text) !== undefined);
  const dates: PrintedDate[] = [];
  for (const [at, { start }] of tokens.entries()) {
    if (start < (dates.at(-1)?.end ?? 0)) continue;
    for (let length = Math.min(3, tokens.length - at); length > 0; length--) {
      const readings = readTokens(tokens.slice(at, at + length), text);
      if (readings.length === 0) continue;
      dates.push({ start, end: tokens[at + length - 1]?.end ?? start, readings });
      break;
    }
  }
  return dates;
}

export const lastDayOf = ({ year = 2000, month }: CalendarDay): number => daysIn(year, month);

/** A month without a day stands for any of its days; an encoded day 00 is the month's last. */
export const isSameDay = (printed: CalendarDay, encoded: CalendarDay): boolean =>
  printed.month === encoded.month &&
  (printed.year === undefined || printed.year === encoded.year) &&
  (printed.day === 0 || printed.day === (encoded.day || lastDayOf(encoded)));

/** The order that a legend such as `(DD.MM.YYYY)` promises, in the letters of several languages. */
export function orderInLegend(text: string): DateOrder | undefined {
  const legend =
    /\b(?:([YJA]{2,4})\W?MM\W?(?:DD|TT|JJ|GG)|(DD|TT|JJ|GG)\W?MM\W?[YJA]{2,4}|MM\W?DD\W?Y{2,4})\b/i;
  const [found, yearFirst, dayFirst] = legend.exec(text) ?? [];
  // JJ is a year in German and a day in French.
  if (found === undefined || /^JJ\W?MM\W?JJ/i.test(found)) return undefined;
  return yearFirst ? 'ymd' : dayFirst ? 'dmy' : 'mdy';
}

/** `2028-12-31`, or `2028-12-00`. */
export function dayOfIso(value: string): Required<CalendarDay> | undefined {
  const [, year, month, day] = /^(\d{4})-(\d\d)-(\d\d)$/.exec(value) ?? [];
  return year === undefined ? undefined : { year: Number(year), month: Number(month), day: Number(day) };
}
