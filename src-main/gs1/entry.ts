import type { Problem, Span } from '../../src-shared/problem.ts';
import { ofAi } from '../../src-shared/sentence.ts';
import type { Fault } from './checks/fault.ts';
import { labelOf, type AiDefinition } from './dictionary/definition.ts';
import type { ElementSpan } from './types.ts';

/** A stretch of the input that stands for other text in a value: an escape or a placeholder. */
export interface Substitution extends Span {
  /** Of the text that it stands for. */
  length: number;
  field?: string;
}

/** An element as a reader found it, with all that is needed to point back into the input. */
export interface Entry extends ElementSpan {
  ai: string;
  value: string;
  /** Absent where the reader has refused the AI. */
  definition: AiDefinition | undefined;
  substitutions: Substitution[] | undefined;
  /** The reader has reported that it could not make out the value, so checking it would only add noise. */
  unreadable: boolean;
}

export function entryOf(
  ai: string,
  definition: AiDefinition | undefined,
  value: string,
  start: number,
  valueStart: number,
  end: number,
): Entry {
  return { ai, value, definition, start, valueStart, end, substitutions: undefined, unreadable: false };
}

/** Where a stretch of the value stands in the input, and the substitutions that it touches. */
function locate(
  { valueStart, substitutions = [] }: Entry,
  span: Span,
): { span: Span; touched: Substitution[] } {
  let start = valueStart + span.start;
  let end = valueStart + span.end;
  const touched = [];
  let drift = valueStart;
  for (const substitution of substitutions) {
    const from = substitution.start - drift;
    const to = from + substitution.length;
    drift = substitution.end - to;
    if (span.start >= to) start = span.start + drift;
    else if (span.start >= from) start = substitution.start;
    if (span.end >= to) end = span.end + drift;
    else if (span.end > from) end = substitution.end;
    if (span.start < to && span.end > from) touched.push(substitution);
  }
  return { span: { start, end }, touched };
}

/** Faults of the value as a whole, which any of its fields may have caused. */
const WHOLE_VALUE = new Set(['empty-value', 'too-short', 'too-long', 'check-digit', 'check-pair']);

/** A fault of an entry's value as a problem of the input. */
export function problemOf(entry: Entry, definition: AiDefinition, found: Fault): Problem {
  const { span, touched } = locate(entry, found);
  const isField = ({ field }: Substitution) => field !== undefined;
  const filled =
    touched.find(isField) ?? (WHOLE_VALUE.has(found.code) ? entry.substitutions?.find(isField) : undefined);
  const problem: Problem = {
    code: found.code,
    severity: 'error',
    ...ofAi(labelOf(definition), found.reason),
    span: span.start < span.end ? span : { start: entry.start, end: entry.end },
    ai: entry.ai,
  };
  if (filled) return { ...problem, span: { start: filled.start, end: filled.end }, field: filled.field };
  if (!found.repair) return problem;
  const { title, insert, needsChoice } = found.repair;
  const edits = [{ ...locate(entry, found.repair).span, insert }];
  return { ...problem, fix: { title, edits, ...(needsChoice && { needsChoice }) } };
}
