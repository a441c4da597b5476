// Finds a barcode's value in a text, however a person would write it there.
import type { Span } from '../../../src-shared/problem.ts';
import type { DateOrder } from '../../../src-shared/runs/request.ts';
import { GTIN_AIS } from '../../data/fields/index.ts';
import { type AiDefinition, asGtin14, fullYear, hasCheck, typedValue, unitOf } from '../../gs1/index.ts';
import { type CalendarDay, dayOfIso, findDates, isSameDay, type PrintedDate } from './printed-dates.ts';
import { findNumbers, isSameUnit, type PrintedNumber, type Unit, unitAtStart } from './printed-units.ts';

/** A text, which is searched for dates and numbers at most once. */
export interface Printed {
  text: string;
  dates(): PrintedDate[];
  numbers(): PrintedNumber[];
}

export function printed(text: string): Printed {
  let dates: PrintedDate[] | undefined;
  let numbers: PrintedNumber[] | undefined;
  return { text, dates: () => (dates ??= findDates(text)), numbers: () => (numbers ??= findNumbers(text)) };
}

export interface Leeway {
  /** The only order in which a date may be read. */
  order?: DateOrder;
  /** `OCT 06` will do. */
  withoutYear?: boolean;
  /** A number may have been rounded to the digits that it shows. */
  rounded?: boolean;
}

/** The value of one AI, as texts are held against it. */
export interface EncodedValue {
  /** As a message gives it. */
  text: string;
  /** Long enough that it stands in a text by no accident. */
  isDistinctive: boolean;
  date?: Required<CalendarDay>;
  /** Where a text shows this very value. */
  findIn(text: Printed, leeway?: Leeway): Span | undefined;
  /** The first stretch of a text that looks like a value of this kind, whichever it is. */
  likeIn(text: Printed): Span | undefined;
}

const LEAST_DISTINCTIVE = 5;

const isAlphanumeric = (character = ''): boolean => /[\p{L}\d]/u.test(character);

/** Whether the text goes on with the same value past `at`, as A12-345 does past A12. */
const goesOn = (text: string, at: number, step: 1 | -1): boolean =>
  isAlphanumeric(text[at]) ||
  (text[at] === '-' && isAlphanumeric(text[at + step])) ||
  (step === 1 && /^[._]\d/.test(text.slice(at, at + 2)));

/** Spaces and hyphens may be added for legibility, and a line may break anywhere. None may be left out. */
function findCharacters(text: string, value: string): Span | undefined {
  for (
    let start = text.indexOf(value.charAt(0));
    start >= 0;
    start = text.indexOf(value.charAt(0), start + 1)
  ) {
    let [end, matched] = [start, 0];
    for (; matched < value.length && end < text.length; end++) {
      if (text[end] === value[matched]) matched++;
      else if (!' \n-\u00a0'.includes(text.charAt(end))) break;
    }
    if (matched === value.length && !goesOn(text, start - 1, -1) && !goesOn(text, end, 1))
      return { start, end };
  }
  return undefined;
}

function firstMatch(pattern: RegExp, { text }: Printed): Span | undefined {
  const match = pattern.exec(text);
  return match ? { start: match.index, end: match.index + match[0].length } : undefined;
}

const code = (value: string): EncodedValue => ({
  text: value,
  isDistinctive: value.length >= LEAST_DISTINCTIVE,
  findIn: ({ text }) => findCharacters(text, value),
  // "Lot: see base" gives no lot, and "LOT B" does.
  likeIn: (text) => firstMatch(/^(?:\S{0,40}\d\S*|[A-Z-]+$|[A-Z]{1,2} \d{3,}$)/, text),
});

/** A GTIN may be printed at any length that drops only zeros. */
function key(value: string, isGtin: boolean): EncodedValue {
  const lengths = isGtin
    ? [14, 13, 12, 8].filter((length) => !/[1-9]/.test(value.slice(0, -length)))
    : [value.length];
  return {
    text: value,
    isDistinctive: true,
    findIn({ text }) {
      for (const length of lengths) {
        const found = findCharacters(text, value.slice(-length));
        if (found) return found;
      }
      return undefined;
    },
    // A company's own product code often has eight or ten digits.
    likeIn(text) {
      const found = firstMatch(/^\d(?:[ -]?\d){7,}/, text);
      const digits = text.text.slice(0, found?.end ?? 0).replace(/\D/g, '');
      return digits.length > 10 || asGtin14(digits) ? found : undefined;
    },
  };
}

const twoDigits = (number: number): string => String(number).padStart(2, '0');

export const describeDay = ({ year, month, day }: Required<CalendarDay>): string =>
  `${year}-${twoDigits(month)}${day === 0 ? '' : `-${twoDigits(day)}`}`;

const MS_PER_DAY = 86_400_000;

/** Too short to be taken for a date, unless a caption says that it is one: `03.29`, `2029`, `29063`. */
function shortFormsOf({ year, month, day }: Required<CalendarDay>): string[] {
  const [yy, mm, dd] = [year % 100, month, day].map(twoDigits);
  const ddd = String((Date.UTC(year, month - 1, day) - Date.UTC(year, 0, 0)) / MS_PER_DAY).padStart(3, '0');
  const pairs = [
    [mm, yy],
    [month, yy],
    [yy, mm],
    [dd, mm],
    [mm, dd],
    [yy, ddd],
    [ddd, yy],
    [year, ddd],
    [year % 10, ddd],
    [year],
  ];
  return pairs.map((parts) => parts.join(''));
}

/** A short form, digits that are no date, or a pattern that was never filled in. */
const LIKE_A_DATE =
  /^(?:\d{1,4}([./-])\d\d?\1\d{1,4}|(?:0[1-9]|1[0-2]|20)\.?[2-4]\d|[DMYX]{2,4}(?:[./-][DMYX]{2,4}){1,2})$/;

/** `withTime` is the AI's whole value, where a time follows the day. */
function date(day: Required<CalendarDay>, withTime?: string): EncodedValue {
  return {
    text: describeDay(day),
    isDistinctive: true,
    date: day,
    findIn(text, { order, withoutYear } = {}) {
      const dates = text.dates();
      const found = dates.find(({ readings }) =>
        readings.some(
          (reading) =>
            isSameDay(reading, day) &&
            (reading.year !== undefined || withoutYear) &&
            (!order || reading.order.length < order.length || reading.order === order),
        ),
      );
      if (found) return found;
      if (withoutYear && shortFormsOf(day).includes(text.text.replace(/[./-]/g, '')))
        return { start: 0, end: text.text.length };
      return withTime === undefined ? undefined : findCharacters(text.text, withTime);
    },
    likeIn: (text) => text.dates().find(({ start }) => start === 0) ?? firstMatch(LIKE_A_DATE, text),
  };
}

function encodedDate(value: string, form: string): EncodedValue {
  const digits = value.slice(0, form.length);
  const written = Number(digits.slice(0, -4));
  const year = digits.length === 8 ? written : fullYear(written, new Date().getFullYear());
  const day = { year, month: Number(digits.slice(-4, -2)), day: Number(digits.slice(-2)) };
  return date(day, value.length > digits.length ? value : undefined);
}

/** A field's value that no AI holds. */
export function plainValue(value: string): EncodedValue {
  const day = dayOfIso(value);
  return day ? date(day) : code(value);
}

export const unitOfAi = (definition: AiDefinition): Unit | undefined => {
  const symbol = unitOf(definition);
  return symbol === undefined || symbol.includes('/') ? undefined : unitAtStart(symbol);
};

/** After a number: `12 x 500 g`, `3.99/kg`. */
const PART_OR_RATE = /^ ?(?:[x×] ?\d|\p{Sc}? ?(?:\/ ?(?:kg|lb|100)|per |each))/iu;

function quantity(amount: number, text: string, definition: AiDefinition): EncodedValue {
  const unit = unitOfAi(definition);
  const ownStep = 10 ** -(definition.decimals ?? 0);
  /** How many of the AI's unit make one of the text's. */
  const factorOf = ({ unit: shown }: PrintedNumber): number => {
    if (!shown || !unit || isSameUnit(shown, unit)) return 1;
    return shown.dimension === unit.dimension ? shown.size / unit.size : NaN;
  };
  const isAmount = (number: PrintedNumber, rounded: boolean, before = 0): boolean => {
    const factor = factorOf(number);
    return number.readings.some(({ value, step }) => {
      const slack = ownStep + (rounded || factor !== 1 ? step * factor : 0);
      return Math.abs(before + value * factor - Math.abs(amount)) < slack / 2 + 1e-9;
    });
  };
  /** `1 lb 4 oz` */
  const poundsBefore = (numbers: PrintedNumber[], index: number): number => {
    const before = numbers[index - 1];
    return before?.unit?.symbol === 'lb' ? (before.readings[0]?.value ?? 0) * factorOf(before) : 0;
  };
  return {
    text,
    isDistinctive: false,
    findIn: (shown, { rounded = false } = {}) =>
      shown
        .numbers()
        .find(
          (number, index, all) =>
            isAmount(number, rounded) || isAmount(number, rounded, poundsBefore(all, index)),
        ),
    likeIn: (shown) =>
      shown
        .numbers()
        .find(
          (number) =>
            number.start === 0 &&
            !Number.isNaN(factorOf(number)) &&
            !PART_OR_RATE.test(shown.text.slice(number.end)),
        ),
  };
}

/** `value` is valid for its AI. */
export function encodedValue(value: string, definition: AiDefinition | undefined): EncodedValue {
  if (!definition) return code(value);
  const { ai, components } = definition;
  if (definition.date) return encodedDate(value, definition.date);
  if (components.length === 1 && hasCheck(definition, 'csum')) return key(value, GTIN_AIS.includes(ai));
  if (definition.decimals === undefined && ai !== '30' && ai !== '37') return code(value);
  const typed = typedValue({ ai, value });
  return typed && 'value' in typed ? quantity(Number(typed.value), typed.text, definition) : code(value);
}
