import type { Fix, Problem } from '../../../src-shared/problem.ts';
import { LIMITS } from '../../../src-shared/limits.ts';
import { type Worded } from '../../../src-shared/sentence.ts';
import type { AiDefinition } from '../dictionary/definition.ts';
import { findAi, standInFor } from '../dictionary/dictionary.ts';
import type { Entry } from '../entry.ts';
import type { Gs1Form, Gs1Options, ScanSymbology } from '../types.ts';

/** An input split into elements, before any value has been checked. */
export interface Reading {
  input: string;
  form: Gs1Form;
  /** How the elements are written. Scan data carries one of the other forms. */
  syntax: Exclude<Gs1Form, 'scan'>;
  entries: Entry[];
  /** Of the structure only. */
  problems: Problem[];
  /** The first entry of the composite component, and where in the input its bar stands. */
  composite: { index: number; position: number } | undefined;
  symbology: ScanSymbology | undefined;
  /** How many entries stand in a Digital Link's path. */
  pathLength: number | undefined;
  ignoredQueryParams: string[];
}

export function startReading(input: string, syntax: Reading['syntax']): Reading {
  return {
    input,
    form: syntax,
    syntax,
    entries: [],
    problems: [],
    composite: undefined,
    symbology: undefined,
    pathLength: undefined,
    ignoredQueryParams: [],
  };
}

export function refuse(
  reading: Reading,
  code: string,
  start: number,
  end: number,
  message: string | Worded,
  more?: { ai?: string; field?: string; fix?: Fix },
): void {
  const worded = typeof message === 'string' ? { message } : message;
  reading.problems.push({ code, severity: 'error', ...worded, span: { start, end }, ...more });
}

/** Adds the entry. False once the limit is passed, when the reader is to stop. */
export function addEntry(reading: Reading, entry: Entry): boolean {
  if (reading.entries.length < LIMITS.gs1Elements) return reading.entries.push(entry) > 0;
  refuse(
    reading,
    'too-many-ais',
    entry.start,
    reading.input.length,
    `GS1 data holds at most ${LIMITS.gs1Elements} AIs.`,
  );
  return false;
}

export const acceptedAi = (
  ai: string,
  { dictionary, permitUnknownAIs }: Gs1Options,
): AiDefinition | undefined =>
  findAi(ai, dictionary) ?? (permitUnknownAIs ? standInFor(ai, dictionary) : undefined);

/** Text of the user's for a message, cut short where it is long. */
export const excerpt = (text: string): string => (text.length > 24 ? `${text.slice(0, 20)}…` : text);
