// Reads a date as people and spreadsheets spell it. Whether the day exists is for the label's own check to say.
import type { DateOrder } from '../../../src-shared/runs/request.ts';
import { daysIn, fullYear } from '../../gs1/index.ts';
import { type Misreading, quote } from '../fields/conversion.ts';
import { ISO_DATE } from '../fields/dates.ts';
import { monthNumber } from './month-names.ts';

/** The YYYY-MM-DD dates that a spelling such as 04/03/2029 can mean. */
type Readings = Partial<Record<DateOrder, string>>;

const ORDERS = ['dmy', 'mdy', 'ymd'] as const;
const LONGEST = 80;

const TIME = /(?:T|,? +)(\d\d?):(\d\d)(?::(\d\d)(?:[.,]\d+)?)? *([AP]M)? *(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?$/i;
const WEEKDAY = /^(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\.?,? +/i;
/** What stands between the parts: signs, "1st", "of", "de", and the CJK signs for year, month and day. */
const BETWEEN = /(?:[\s./,_年月日년월일\p{Pd}]|(?<=\d)(?:st|nd|rd|th|er)\b|\b(?:of|de)\b)+/iu;

const yearOf = (digits: string): number =>
  digits.length === 4 ? Number(digits) : fullYear(Number(digits), new Date().getFullYear());

/** Day 0 stands for "no day", as in a barcode. */
function dateOf(year = '', month = '', day = '0'): string | undefined {
  const fits = /^(\d\d|(19|2\d)\d\d) \d\d? \d\d?$/.test(`${year} ${month} ${day}`);
  if (!fits || Number(month) < 1 || Number(month) > 12 || Number(day) > 31) return undefined;
  return `${yearOf(year)}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
}

function inEachOrder([a, b, c]: readonly string[]): Readings {
  const withDay = (date?: string) => (date?.endsWith('-00') ? undefined : date);
  return { dmy: withDay(dateOf(c, b, a)), mdy: withDay(dateOf(c, a, b)), ymd: dateOf(a, b, c) };
}

/** Digits alone are year first, as in a barcode, unless the user has said otherwise or they cannot be. */
function fromDigits(digits: string, chosen: DateOrder | undefined): string | Readings | undefined {
  const [a, b, rest] = [digits.slice(0, 2), digits.slice(2, 4), digits.slice(4)];
  if (digits.length === 6) return chosen ? inEachOrder([a, b, rest]) : dateOf(a, b, rest);
  if (digits.length !== 8) return undefined;
  const yearFirst = a === '19' || a === '20' ? dateOf(a + b, rest.slice(0, 2), rest.slice(2)) : undefined;
  return yearFirst ?? inEachOrder([a, b, rest]);
}

function withMonthName(parts: string[], at: number, chosen: DateOrder | undefined): string | undefined {
  const month = String(monthNumber(parts[at] ?? ''));
  const [first = '', second, ...more] = parts.filter((_, index) => index !== at);
  // "Dec-28" may as well be the 28th of December.
  if (second === undefined) return first.length === 4 ? dateOf(first, month) : undefined;
  if (more.length > 0) return undefined;
  const yearFirst = first.length === 4 || (chosen === 'ymd' && at === 1 && second.length < 4);
  return yearFirst ? dateOf(first, month, second) : dateOf(second, month, first);
}

const withoutTime = (text: string): string => text.replace(/^'/, '').replace(WEEKDAY, '').replace(TIME, '');

/** One date where the spelling leaves no doubt, its readings where the order matters, or else nothing. */
function interpret(text: string, chosen?: DateOrder): string | Readings | undefined {
  if (ISO_DATE.test(text)) return text;
  if (text.length > LONGEST) return undefined;
  const bare = withoutTime(text);
  if (/^\d+$/.test(bare)) return fromDigits(bare, chosen);
  const parts = bare.split(BETWEEN).flatMap((part) => part.match(/\d+|\D+/g) ?? []);
  const nameAt = parts.findIndex((part) => /\D/.test(part));
  if (nameAt >= 0) return withMonthName(parts, nameAt, chosen);
  const [first = '', second = ''] = parts;
  if (parts.length === 3) return first.length === 4 ? dateOf(...parts) : inEachOrder(parts);
  if (parts.length !== 2) return undefined;
  return first.length === 4 ? dateOf(first, second) : second.length === 4 ? dateOf(second, first) : undefined;
}

/** The readings of a date whose meaning depends on the order of its parts. */
export function readingsOf(text: string): Readings | undefined {
  const meaning = interpret(text);
  return typeof meaning === 'object' && ORDERS.some((order) => meaning[order]) ? meaning : undefined;
}

/** The same for 4/3/2029 and 12/31/2028, and another for 04.03.2029, 04/03/29 or 04/03/2029 00:00, which another hand may have written. */
export const spellingOf = (text: string): string =>
  text
    .slice(0, LONGEST)
    .replace(WEEKDAY, '')
    .replace(/^'/, '')
    .replace(TIME, ' t')
    .replace(/\d+/g, (digits) => (digits.length > 2 ? 'y' : 'n'));

/** A date whose order is taken by custom, and not from the column. */
export interface CustomaryDate {
  custom: DateOrder;
  /** Only days that exist. */
  readings: Readings;
  /** Nothing stands between its parts. */
  isCompact: boolean;
}

/** For 150129, which is year first by custom, and for 29MAR04 or 29-Mar-04, which are day first. */
export function customaryDateOf(text: string): CustomaryDate | undefined {
  const bare = text.length > LONGEST || ISO_DATE.test(text) ? '' : withoutTime(text);
  const isDigits = /^\d{6}$/.test(bare);
  if (!isDigits && !/^\d\d\D{3,}\d\d$/.test(bare)) return undefined;
  const readings: Readings = {};
  for (const order of isDigits ? ORDERS : (['dmy', 'ymd'] as const)) {
    const meaning = interpret(bare, order);
    const date = typeof meaning === 'object' ? meaning[order] : meaning;
    const [year = 0, month = 0, day = 0] = date?.split('-').map(Number) ?? [];
    if (date && day <= daysIn(year, month)) readings[order] = date;
  }
  if (ordersOf(readings).length === 0) return undefined;
  return { custom: isDigits ? 'ymd' : 'dmy', readings, isCompact: /^[\d\p{L}]+$/u.test(bare) };
}

export const ordersOf = (readings: Readings): DateOrder[] => ORDERS.filter((order) => readings[order]);

export const datesOf = (readings: Readings, orders: readonly DateOrder[] = ORDERS): string[] => [
  ...new Set(orders.flatMap((order) => readings[order] ?? [])),
];

/** 23:00 UTC is how many programs write the next day's local midnight. */
function hasShiftedDay(text: string): boolean {
  const [, hours, minutes, , , zone] = text.length > LONGEST ? [] : (TIME.exec(text) ?? []);
  return /^(Z|UTC|GMT|[+-]00:?(00)?)$/i.test(zone ?? '') && Number(hours) + Number(minutes) > 0;
}

function notADate(text: string): Misreading {
  const message = /^\d{5}([.,]\d+)?$/.test(text)
    ? `${text} looks like a spreadsheet's day number, or a date that has lost a zero. Format the column as a date and save it again.`
    : `${quote(text)} is not a date. Write it as YYYY-MM-DD.`;
  return { code: 'bad-date', message };
}

const ORDER_NAMES = { dmy: 'day-first', mdy: 'month-first', ymd: 'year-first' };

/** `order` is the column's; `chosen` is true where the user gave it. */
export function readDate(text: string, order: DateOrder | undefined, chosen: boolean): string | Misreading {
  const meaning = interpret(text, chosen ? order : undefined);
  if (meaning !== text && hasShiftedDay(text)) {
    const message = `${quote(text)} is a time in UTC, so its day depends on the time zone. Give the date alone.`;
    return { code: 'bad-date', message };
  }
  if (typeof meaning === 'string') return meaning;
  const [date, ...others] = meaning ? datesOf(meaning) : [];
  if (!meaning || date === undefined) return notADate(text);
  if (order) {
    const message = `${quote(text)} is not a ${ORDER_NAMES[order]} date. Write it as YYYY-MM-DD.`;
    return meaning[order] ?? { code: 'bad-date', message };
  }
  if (others.length === 0) return date;
  const message = `${quote(text)} could be ${[date, ...others].join(' or ')}. Choose the date order.`;
  return { code: 'date-order', message };
}
