// Puts a label's field values into its texts and its GS1 strings.
import type { Field, FieldValues } from '../../../src-shared/label/field.ts';
import type { Label } from '../../../src-shared/label/label.ts';
import {
  findMistypedPlaceholders,
  findPlaceholders,
  type Placeholder,
  splitPlaceholders,
} from '../../../src-shared/label/placeholders.ts';
import type { Problem } from '../../../src-shared/problem.ts';
import { ofField, worded, type Worded } from '../../../src-shared/sentence.ts';
import {
  type AiDefinition,
  asGtin14,
  checkDigit,
  findAi,
  type Gs1Options,
  type Gs1Result,
  parseGs1,
} from '../../gs1/index.ts';
import { type Conversion, quote } from './conversion.ts';
import { dateForAi, formatDate, ISO_DATE } from './dates.ts';
import { formatMeasure, holdsNumber, measureForAi } from './measures.ts';

/** A label's fields by name. */
export type Fields = ReadonlyMap<string, Field>;

export const fieldsByName = (fields: readonly Field[]): Fields =>
  new Map(fields.map((field) => [field.name, field]));

/** Where a placeholder stands in a GS1 string. */
interface AiSlot {
  definition: AiDefinition;
  /** True where the placeholder is the AI's whole value. */
  alone: boolean;
}

/** The fields' sample values. A field without one is left out, unless it may be empty. */
export const sampleValues = ({ fields }: Pick<Label, 'fields'>): FieldValues =>
  Object.fromEntries(
    fields
      .filter(({ sample, optional }) => sample !== '' || optional)
      .map(({ name, sample }) => [name, sample]),
  );

/** A field may be named `constructor`. */
export const valueOf = (values: FieldValues, name: string): string | undefined =>
  Object.hasOwn(values, name) ? values[name] : undefined;

export const GTIN_AIS = ['01', '02', '03'];
const SHORT_GTIN = /^(\d{8}|\d{12,13})$/;

/** A wrong check digit may mean a lost digit, so such a number is never padded. */
function toGtin14(value: string): Conversion {
  const gtin = asGtin14(value);
  if (gtin !== undefined) return gtin;
  const cause = /^(\d{8}|\d{12,14})$/.test(value)
    ? `its check digit is ${value.at(-1)} but should be ${checkDigit(value.slice(0, -1))}, unless another digit is wrong or lost`
    : 'it needs 8, 12, 13 or 14 digits';
  return { error: `${quote(value)} is not a GTIN: ${cause}.` };
}

/** `3-4` is the third and fourth characters. */
function partOf(value: string, format: string): Conversion {
  const [first = 0, last = 0] = /^(\d+)-(\d+)$/.exec(format)?.slice(1).map(Number) ?? [];
  if (first < 1 || last < first) {
    return { error: `a text field cannot take the format ${quote(format)}. Make it a date or a measure.` };
  }
  const characters = [...value];
  if (characters.length < last)
    return { error: `${quote(value)} is too short to have characters ${first} to ${last}.` };
  return characters.slice(first - 1, last).join('');
}

function forText({ type }: Field, value: string, format: string | undefined): Conversion {
  if (type === 'date') return formatDate(value, format);
  if (type === 'measure') return formatMeasure(value, format);
  if (format === undefined) return value;
  if (format.toUpperCase() === 'GTIN-14') return toGtin14(value);
  return partOf(value, format);
}

function forAi(
  field: Field,
  value: string,
  format: string | undefined,
  { definition, alone }: AiSlot,
): Conversion {
  const { type } = field;
  const { ai } = definition;
  const [isDate, isNumber] = [definition.date !== undefined, holdsNumber(definition)];
  if (type === 'date' ? isNumber : type === 'measure' && isDate) {
    return { error: `a ${type} cannot fill (${ai}). Change the field's type, or the AI.` };
  }
  if (format !== undefined) {
    if (!isDate && !isNumber) return forText(field, value, format);
    return { error: `(${ai}) has a format of its own. Write {${field.name}} alone.` };
  }
  if (type === 'date' || (isDate && ISO_DATE.test(value))) return dateForAi(value, definition);
  if (type === 'measure') return measureForAi(value, definition);
  // What is not a short GTIN goes in as it is, for the GS1 check to judge.
  return alone && GTIN_AIS.includes(ai) && SHORT_GTIN.test(value) ? toGtin14(value) : value;
}

const saidOfField = (cause: string, inCell = cause): Worded => worded({ cause, inCell });

/** What a placeholder stands for, in a text or, given its `slot`, in a GS1 string; or the problem with it. */
function fillPlaceholder(
  { field: name, format, start, end }: Placeholder,
  fields: Fields,
  values: FieldValues,
  slot?: AiSlot,
): string | Problem {
  const problem = (code: string, said: Worded): Problem => ({
    code,
    severity: 'error',
    ...said,
    field: name,
    span: { start, end },
    ...(slot && { ai: slot.definition.ai }),
  });

  const field = fields.get(name);
  if (!field)
    return problem(
      'unknown-field',
      saidOfField(`The label has no field "${name}". Add it, or correct the name.`),
    );
  const value = valueOf(values, name);
  if (value === undefined) return problem('missing-value', saidOfField(`Field "${name}" has no value.`));
  if (value.trim() === '')
    return field.optional
      ? ''
      : problem('missing-value', saidOfField(`Field "${name}" is empty.`, 'the cell is empty.'));
  const filled = slot ? forAi(field, value, format, slot) : forText(field, value, format);
  return typeof filled === 'string' ? filled : problem('bad-value', ofField(name, filled.error));
}

export interface FilledText {
  /** A placeholder that could not be filled stays as it was typed. */
  text: string;
  /** What each field put into the text, to tell which one is at fault. */
  insertions: { field: string; text: string }[];
  problems: Problem[];
}

/** Reads free text once, for filling many times. A value is never searched for placeholders. */
export function textFiller(template: string, fields: Fields): (values: FieldValues) => FilledText {
  const parts = splitPlaceholders(template);
  const mistyped = findMistypedPlaceholders(template).map((span): Problem => {
    const typed = quote(template.slice(span.start, span.end));
    const message = `${typed} is not a field. Write a field as {name}, or {{ for a brace.`;
    return { code: 'bad-placeholder', severity: 'error', message, span };
  });

  return (values) => {
    const filled: FilledText = { text: '', insertions: [], problems: [...mistyped] };
    for (const part of parts) {
      if (typeof part === 'string') {
        filled.text += part;
        continue;
      }
      const value = fillPlaceholder(part, fields, values);
      if (typeof value === 'string') {
        filled.text += value;
        filled.insertions.push({ field: part.field, text: value });
      } else {
        filled.text += template.slice(part.start, part.end);
        filled.problems.push(value);
      }
    }
    return filled;
  };
}

/** The field that most likely made a text too long. */
export const longestInsertion = ({ insertions }: Pick<FilledText, 'insertions'>): string | undefined =>
  [...insertions].sort((a, b) => b.text.length - a.text.length)[0]?.field;

export type FilledGs1 = Gs1Result & Pick<FilledText, 'insertions'>;

/** The GS1 engine reports a placeholder by all that stands between its braces. */
const fieldOf = (placeholder: string): string => placeholder.replace(/:.*/s, '');

/** Reads a bracketed string's placeholders once, for filling many times. A value goes in after parsing, and so stays data. */
export function gs1Filler(
  data: string,
  fields: Fields,
  { dictionary, requisiteAIs }: Gs1Options,
): (values: FieldValues) => FilledGs1 {
  const placeholders = findPlaceholders(data);
  const byText = new Map(placeholders.map((found) => [data.slice(found.start + 1, found.end - 1), found]));
  const wholeValues = new Set(
    [...data.matchAll(/\((\d+)\)\{([^{}]*)\}(?=[(|]|$)/g)].map(([, ai, text]) => `${ai} ${text}`),
  );

  /** By placeholder and AI. In a run, most fields keep their value from one label to the next. */
  const lastFilled = new Map<string, { value: string | undefined; filled: string | Problem }>();

  function fillIn(ai: string, text: string, placeholder: Placeholder, values: FieldValues): string | Problem {
    const [key, value] = [`${ai} ${text}`, valueOf(values, placeholder.field)];
    const last = lastFilled.get(key);
    if (last && last.value === value) return last.filled;
    const definition = findAi(ai, dictionary);
    const slot = definition && { definition, alone: wholeValues.has(key) };
    const filled = fillPlaceholder(placeholder, fields, values, slot);
    lastFilled.set(key, { value, filled });
    return filled;
  }

  return (values) => {
    const insertions: FilledText['insertions'] = [];
    const unfilled = new Map<string, Problem>();

    function fill(text: string, ai: string): string | { error: string } {
      const placeholder = byText.get(text);
      if (!placeholder)
        return {
          error: `${quote(`{${text}}`)} is not a field. A name is a letter, then letters, digits or _.`,
        };
      const value = fillIn(ai, text, placeholder, values);
      if (typeof value === 'string') {
        insertions.push({ field: placeholder.field, text: value });
        return value;
      }
      unfilled.set(`${ai} ${text}`, value);
      return { error: value.message };
    }

    function inOurTerms(problem: Problem): Problem {
      const { field, ...rest } = problem;
      if (field === undefined || !byText.has(field)) return rest;
      const own = problem.code === 'placeholder' && unfilled.get(`${problem.ai} ${field}`);
      return own ? { ...own, span: problem.span } : { ...rest, field: fieldOf(field) };
    }

    const result = parseGs1(data, { dictionary, requisiteAIs, fill });
    // In place, since copying it took as long as a third of the parse.
    return Object.assign(result, { problems: result.problems.map(inOurTerms), insertions });
  };
}
