import type { Span } from '../problem.ts';
import type { Field } from './field.ts';
import type { Label } from './label.ts';
import { type LabelObject, objectFacts, withTexts } from './objects.ts';
import { sourceFacts } from './source-kinds.ts';

/** `{field}` or `{field:format}`, and where it stands, braces included. */
export interface Placeholder extends Span {
  field: string;
  format?: string;
}

/** `{{`, a placeholder, or what can only be a mistyped one, such as `{lot number}`. */
const BRACES = /\{\{|\{([A-Za-z]\w*)(?::([^{}\n]*))?\}|(\{ *\p{L}[^{}()\n]{0,40}\}?)/gu;

/** A text cut into literal stretches, with `{{` read as one brace, and placeholders. */
export function splitPlaceholders(text: string): (string | Placeholder)[] {
  const parts: (string | Placeholder)[] = [];
  let end = 0;
  for (const { 0: match, 1: field, 2: format, index: start } of text.matchAll(BRACES)) {
    parts.push(text.slice(end, start));
    end = start + match.length;
    if (field === undefined) parts.push(match === '{{' ? '{' : match);
    else parts.push({ field, start, end, ...(format !== undefined && { format }) });
  }
  return [...parts, text.slice(end)].filter((part) => part !== '');
}

export const findPlaceholders = (text: string): Placeholder[] =>
  splitPlaceholders(text).filter((part) => typeof part !== 'string');

/** Stretches that open like a placeholder and are not one. */
export const findMistypedPlaceholders = (text: string): Span[] =>
  [...text.matchAll(BRACES)]
    .filter((match) => match[3] !== undefined)
    .map((match) => ({ start: match.index, end: match.index + match[0].length }));

/** The names of the fields in a barcode's data or a text, each once, whether or not the label has them. */
export function fieldsOfObject(object: LabelObject): string[] {
  const names = new Set<string>();
  for (const text of objectFacts(object.type).texts?.of(object) ?? []) {
    if (!text.includes('{')) continue;
    for (const [, field] of text.matchAll(BRACES)) if (field !== undefined) names.add(field);
  }
  return [...names];
}

export const usedFields = ({ objects }: Pick<Label, 'objects'>): string[] => [
  ...new Set(objects.flatMap(fieldsOfObject)),
];

const renameInText = (text: string, from: string, to: string): string =>
  text.replace(BRACES, (match, field) => (field === from ? `{${to}${match.slice(1 + from.length)}` : match));

function renameInField(field: Field, from: string, to: string): Field {
  const renamed = (name: string): string => (name === from ? to : name);
  const { name, source } = field;
  const inputs = source && sourceFacts(source.kind).inputs;
  if (!inputs) return name === from ? { ...field, name: to } : field;
  return { ...field, name: renamed(name), source: inputs.renamed(source, renamed) };
}

/** Renames a field, and every placeholder and source that names it. An object without one stays the same instance. */
export function renameField(label: Label, from: string, to: string): Label {
  const rename = (object: LabelObject): LabelObject => {
    if (!fieldsOfObject(object).includes(from)) return object;
    return withTexts(object, (text) => renameInText(text, from, to));
  };
  return {
    ...label,
    fields: label.fields.map((field) => renameInField(field, from, to)),
    objects: label.objects.map(rename),
  };
}
