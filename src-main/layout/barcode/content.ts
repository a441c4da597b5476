import type { FieldValues } from '../../../src-shared/label/field.ts';
import type { BarcodeObject } from '../../../src-shared/label/objects.ts';
import { SYMBOLOGIES } from '../../../src-shared/label/symbologies.ts';
import type { Problem } from '../../../src-shared/problem.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import {
  type FilledGs1,
  type FilledText,
  gs1Filler,
  longestInsertion,
  textFiller,
} from '../../data/fields/index.ts';
import { type ElementSpan, toDigitalLink, toMessage } from '../../gs1/index.ts';
import type { SymbolData, Unfit } from '../../symbols/symbol.ts';
import type { Context } from '../artwork.ts';

/** A barcode's data with its fields filled and checked. */
export interface Content extends Pick<FilledText, 'insertions'> {
  data: SymbolData;
  /** Where each element stands in the object's data. */
  spans: readonly ElementSpan[];
}

/** A host and perhaps a path, of the characters that RFC 3986 allows there. */
const LINK_STEM = /^https?:\/\/[\w.~:[\]-]+(\/([\w.~!$&'()*+,;=:@/-]|%[\da-f]{2})*)?$/i;

const error = (code: string, message: string): Problem => ({ code, severity: 'error', message });

function linkOf(
  object: BarcodeObject,
  { form, elements }: FilledGs1,
  { dictionary }: Context,
): string | Problem {
  const stem = object.linkStem?.trim();
  // A link that was typed whole keeps its own host and query.
  if (!stem && form === 'digital-link') return object.data;
  if (stem && !LINK_STEM.test(stem)) {
    return error(
      'link-stem',
      'The Digital Link stem must be a web address such as https://example.com, with no space, ? or #.',
    );
  }
  try {
    return toDigitalLink(elements, { stem, dictionary });
  } catch (refusal) {
    if (!(refusal instanceof Refusal)) throw refusal;
    return { ...error('not-carried', refusal.message), span: { start: 0, end: object.data.length } };
  }
}

function strayComposite(
  { symbology, data }: BarcodeObject,
  firstOfComposite: ElementSpan | undefined,
): Problem {
  const start = data.lastIndexOf('|', firstOfComposite?.start);
  const span = { start, end: start + 1 };
  const { title, family } = SYMBOLOGIES[symbology];
  const problem = {
    ...error('not-carried', `${title} has no composite component, so its data cannot have a |.`),
    span,
  };
  return family === 'itf'
    ? problem
    : { ...problem, fix: { title: 'Remove the |', edits: [{ ...span, insert: '' }] } };
}

function gs1Reader(object: BarcodeObject, context: Context): (values: FieldValues) => Content | Problem[] {
  const { dictionary } = context;
  const fill = gs1Filler(object.data, context.fields, context);
  const isLink = object.symbology.startsWith('digital-link');
  return (values) => {
    const filled = fill(values);
    if (!filled.ok) return filled.problems;
    const { spans, insertions, compositeStart = filled.elements.length } = filled;
    const [elements, composite] = [
      filled.elements.slice(0, compositeStart),
      filled.elements.slice(compositeStart),
    ];
    if (composite.length > 0 && !SYMBOLOGIES[object.symbology].composite)
      return [strayComposite(object, spans[compositeStart])];
    const text = isLink ? linkOf(object, filled, context) : toMessage(elements, { dictionary });
    return typeof text === 'string'
      ? { data: { elements, composite, text, dictionary }, spans, insertions }
      : [text];
  };
}

/** Gives what a barcode holds for one label's values, or the problems that stop it. */
export function contentReader(
  object: BarcodeObject,
  context: Context,
): (values: FieldValues) => Content | Problem[] {
  if (SYMBOLOGIES[object.symbology].gs1) return gs1Reader(object, context);
  const fill = textFiller(object.data, context.fields);
  return (values) => {
    const { text, insertions, problems } = fill(values);
    return problems.length > 0
      ? problems
      : { data: { elements: [], composite: [], text }, spans: [], insertions };
  };
}

/** Points at the element that the symbology cannot carry, or else at all the data. */
export function unfitProblem(
  { code, message, element, fitsComposite }: Unfit,
  content: Content,
  data: string,
): Problem {
  const { start, end } = content.spans[element ?? -1] ?? { start: 0, end: data.length };
  const problem: Problem = { ...error(code, message), span: { start, end } };
  const { elements, composite } = content.data;
  const ai = [...elements, ...composite][element ?? -1]?.ai;
  if (ai) problem.ai = ai;
  const within = content.insertions.filter(({ field }) => data.slice(start, end).includes(`{${field}`));
  const field =
    code === 'too-long' || code === 'value-not-carried'
      ? longestInsertion({ insertions: within })
      : undefined;
  if (field) problem.field = field;
  if (fitsComposite && data[start] === '(') {
    problem.fix = {
      title: 'Put the rest in a composite component',
      edits: [{ start, end: start, insert: '|' }],
    };
  }
  return problem;
}
