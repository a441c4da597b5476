// A date typed as on a calendar breaks the length and the character set many times over, but is one mistake.
import { listOf } from '../../src-shared/list-of.ts';
import type { Problem, Span } from '../../src-shared/problem.ts';
import { ofAi } from '../../src-shared/sentence.ts';
import { daysIn, MONTHS } from './checks/dates.ts';
import { isValidValue } from './checks/value.ts';
import { labelOf, type AiDefinition, type Dictionary } from './dictionary/definition.ts';
import { findAi } from './dictionary/dictionary.ts';
import { fullYear } from './typed-value.ts';
import type { Gs1Result } from './types.ts';

interface Day {
  year: number;
  month: number;
  day: number;
}

const LONGEST = 30;
const BETWEEN = /[\s./,\p{Pd}]+|(?<=\d)(?=[a-z])|(?<=[a-z])(?=\d)/iu;

/** 0 unless the word is an English month, or three or more of its first letters. */
const monthNamed = (word: string): number =>
  word.length < 3 ? 0 : 1 + MONTHS.findIndex((name) => name.toLowerCase().startsWith(word.toLowerCase()));

/** The two or three parts of a text that is laid out like a date. */
function partsOf(text: string, definition: AiDefinition): string[] | undefined {
  if (text.length > LONGEST) return undefined;
  // Where the first six of eight digits are a date already, the last two may just be too many.
  const compact = /^((?:19|20)\d\d)(\d\d)(\d\d)$/.exec(text)?.slice(1);
  if (compact)
    return definition.date === 'YYMMDD' && !isValidValue(definition, text.slice(0, 6)) ? compact : undefined;
  // A valid date with spaces in it needs only to lose them.
  if (isValidValue(definition, text.replace(/\s/g, ''))) return undefined;
  const parts = text.split(BETWEEN).filter(Boolean);
  const isDate =
    parts.every((part) => /^(\d\d?|(19|2\d)\d\d)$/.test(part) || monthNamed(part) > 0) &&
    (parts.length === 3 || (parts.length === 2 && parts.some((part) => /^\d{4}$/.test(part))));
  return isDate ? parts : undefined;
}

/** Each different day that the parts can mean. 30 February counts, so that a slip is not read in another order. */
function readingsOf([a = '', b = '', c = '']: readonly string[], thisYear: number): Day[] {
  const readings = new Map<string, Day>();
  for (const [year, month, day] of [
    [c, b, a],
    [c, a, b],
    [a, b, c],
  ] as const) {
    const reading = {
      year: year.length === 2 ? fullYear(Number(year), thisYear) : Number(year),
      month: monthNamed(month) || Number(month),
      day: Number(day),
    };
    const fits =
      /^(\d\d){1,2}$/.test(year) &&
      reading.month >= 1 &&
      reading.month <= 12 &&
      reading.day >= 1 &&
      reading.day <= 31;
    if (fits) readings.set(inWords(reading), reading);
  }
  return [...readings.values()];
}

const inWords = ({ year, month, day }: Day): string => `${day} ${MONTHS[month - 1]} ${year}`;

/** `digits` is there only where the parts leave no doubt. */
function adviceOn(parts: readonly string[], layout: string): { advice: string; digits?: string } {
  const thisYear = new Date().getFullYear();
  const rule = `Write the date as ${layout}.`;
  if (parts.length < 3) return { advice: `has no day. ${rule}` };
  const isLong = layout === 'YYYYMMDD';
  if (isLong && !parts.some((part) => /^\d{4}$/.test(part))) return { advice: `has no century. ${rule}` };

  const readings = readingsOf(parts, thisYear);
  const digitsOf = ({ year, month, day }: Day) =>
    String(year * 10_000 + month * 100 + day).slice(-layout.length);
  const real = readings.filter(({ year, month, day }) => day <= daysIn(year, month));
  const [first] = real;
  if (!first) return { advice: `is not in the calendar. ${rule}` };
  if (!isLong && fullYear(first.year % 100, thisYear) !== first.year)
    return { advice: `would be read in the wrong century, since ${layout} has two digits for the year.` };
  if (readings.length === 1)
    return {
      advice: `must be written as ${layout}: ${digitsOf(first)} is ${inWords(first)}.`,
      digits: digitsOf(first),
    };
  const choices = real.map((day) => `${inWords(day)} (${digitsOf(day)})`);
  return { advice: `could be ${listOf(choices, 'or')}. ${rule}` };
}

function speltDate(input: string, span: Span, definition: AiDefinition): Problem | undefined {
  const { ai, date: layout, minLength } = definition;
  const text = input.slice(span.start, span.end).trim();
  const parts = layout?.length === minLength && partsOf(text, definition);
  if (!parts) return undefined;
  const { advice, digits } = adviceOn(parts, layout);
  return {
    code: 'date',
    severity: 'error',
    ...ofAi(labelOf(definition), `${text.replace(/\s+/g, ' ')} ${advice}`),
    span,
    ai,
    ...(digits && { fix: { title: `Write it as ${digits}`, edits: [{ ...span, insert: digits }] } }),
  };
}

/** The problems of a bracketed string, with one in place of all those within each date that is spelt out. */
export function withSpeltDates(
  input: string,
  { form, elements, spans, problems }: Gs1Result,
  dictionary?: Dictionary,
): Problem[] {
  if (form !== 'bracketed') return problems;
  return spans.reduce((kept, { valueStart: start, end }, index) => {
    const definition = findAi(elements[index]!.ai, dictionary);
    const date = definition && speltDate(input, { start, end }, definition);
    if (!date) return kept;
    return [...kept.filter(({ span }) => !span || span.start < start || span.end > end), date];
  }, problems);
}
