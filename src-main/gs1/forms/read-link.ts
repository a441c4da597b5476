// GS1 Digital Link: https://example.com/any/stem/01/09521234543213/10/A1?17=281231
import type { Span } from '../../../src-shared/problem.ts';
import { ofAi } from '../../../src-shared/sentence.ts';
import { characterAt, describeCharacter } from '../checks/look-alikes.ts';
import { labelOf, type AiDefinition } from '../dictionary/definition.ts';
import { entryOf, type Entry, type Substitution } from '../entry.ts';
import type { Gs1Options } from '../types.ts';
import { belongsInPath, isValidPath, mayBeInQuery } from './link-path.ts';
import { acceptedAi, addEntry, excerpt, refuse, type Reading } from './reading.ts';

const SCHEME = /^(?:https?|HTTPS?):\/\//;
/** RFC 3986, section 2. */
const NOT_IN_A_URI = /[^\w\-.~:/?#[\]@!$&'()*+,;=%]/;
const NOT_IN_A_DOMAIN = /[^A-Za-z0-9\-.:[\]]/;

export const isLink = (text: string): boolean => SCHEME.test(text);

interface Piece extends Span {
  text: string;
}

function split(input: string, { start, end }: Span, separator: string): Piece[] {
  let next = start;
  return input
    .slice(start, end)
    .split(separator)
    .map((text) => {
      const piece = { text, start: next, end: next + text.length };
      next = piece.end + 1;
      return piece;
    });
}

/** A "%" that starts no escape is taken as itself. Only a query writes a space as "+". */
function decodedEntry(definition: AiDefinition, start: number, encoded: Piece, inQuery: boolean): Entry {
  const substitutions: Substitution[] = [];
  const text = inQuery ? encoded.text.replaceAll('+', ' ') : encoded.text;
  const value = text.replace(/%([0-9a-f]{2})/gi, (_, hex: string, at: number) => {
    substitutions.push({ start: encoded.start + at, end: encoded.start + at + 3, length: 1 });
    return String.fromCharCode(parseInt(hex, 16));
  });
  return { ...entryOf(definition.ai, definition, value, start, encoded.start, encoded.end), substitutions };
}

function padGtin(entry: Entry): void {
  const { ai, value, valueStart } = entry;
  if (ai !== '01' || ![8, 12, 13].includes(value.length)) return;
  entry.value = value.padStart(14, '0');
  entry.substitutions?.unshift({ start: valueStart, end: valueStart, length: 14 - value.length });
}

/** The path's pairs from the last primary key on. Whatever stands before that key is the stem. */
function pathEntries(segments: readonly Piece[], options: Gs1Options): Entry[] {
  const entries: Entry[] = [];
  for (let index = segments.length - 2; index >= 0; index -= 2) {
    const name = segments[index]!;
    const definition = acceptedAi(name.text, options);
    if (!definition) break;
    entries.unshift(decodedEntry(definition, name.start, segments[index + 1]!, false));
    if (definition.linkQualifiers) return entries;
  }
  return [];
}

function refuseQualifiers(reading: Reading, key: AiDefinition, qualifiers: readonly Entry[]): void {
  const sequences = (key.linkQualifiers ?? []).map((sequence) => sequence.map((ai) => `(${ai})`).join(', '));
  const allowed =
    sequences.length > 0
      ? `only ${sequences.join(' or ')} may follow it, in that order`
      : 'nothing may follow it';
  const message = ofAi(
    labelOf(key),
    `in a Digital Link's path ${allowed}. Other AIs go in the query, after "?".`,
  );
  refuse(reading, 'link-path', qualifiers[0]!.start, qualifiers.at(-1)!.end, message, { ai: key.ai });
}

function readQuery(
  reading: Reading,
  query: Span,
  key: AiDefinition,
  qualifiers: readonly string[],
  options: Gs1Options,
): void {
  for (const { text, start, end } of split(reading.input, query, '&')) {
    const ai = /^(\d*)=/.exec(text)?.[1];
    if (ai === undefined) {
      if (text) reading.ignoredQueryParams.push(text);
      continue;
    }
    const definition = acceptedAi(ai, options);
    if (!definition) {
      refuse(
        reading,
        'unknown-ai',
        start,
        end,
        `The query parameter "${excerpt(ai)}" is not an AI in the GS1 dictionary.`,
        { ai },
      );
      continue;
    }
    const misplaced = (why: string) =>
      refuse(reading, 'link-query', start, end, ofAi(labelOf(definition), why), { ai });
    if (reading.entries.some((entry) => entry.ai === ai))
      misplaced('an AI may stand only once in a Digital Link.');
    else if (belongsInPath(key, qualifiers, ai))
      misplaced(`this belongs in the path, as /${ai}/…, not in the query.`);
    else if (!mayBeInQuery(definition, options.unknownAInotDLattr))
      misplaced("this AI may not stand in a Digital Link's query.");
    const entry = decodedEntry(
      definition,
      start,
      { text: text.slice(ai.length + 1), start: start + ai.length + 1, end },
      true,
    );
    padGtin(entry);
    if (!addEntry(reading, entry)) return;
  }
}

/** Refuses the first character that the pattern finds between `start` and `end`. */
function refusesCharacter(
  reading: Reading,
  pattern: RegExp,
  start: number,
  end: number,
  where: string,
): boolean {
  const found = reading.input.slice(start, end).search(pattern);
  if (found < 0) return false;
  const character = characterAt(reading.input, start + found);
  const message = `${where} cannot hold ${describeCharacter(character)}.`;
  refuse(reading, 'link-character', start + found, start + found + character.length, message);
  return true;
}

/** Reads the URI that runs from `start` to the end of the input. */
export function readLink(reading: Reading, start: number, options: Gs1Options): void {
  const { input } = reading;
  const firstOf = (character: string, from: number, limit: number) => {
    const at = input.indexOf(character, from);
    return at < 0 || at > limit ? limit : at;
  };
  reading.syntax = 'digital-link';
  if (refusesCharacter(reading, NOT_IN_A_URI, start, input.length, 'A web address')) return;
  const domain = input.indexOf('//', start) + 2;
  const end = firstOf('#', domain, input.length);
  const query = firstOf('?', domain, end);
  const path = firstOf('/', domain, query);
  if (path === domain) return refuse(reading, 'link-domain', start, domain, 'The web address has no domain.');
  refusesCharacter(reading, NOT_IN_A_DOMAIN, domain, path, 'A domain');

  const [first, ...qualifiers] = pathEntries(split(input, { start: path + 1, end: query }, '/'), options);
  if (!first?.definition) {
    const message =
      "This is no GS1 Digital Link: its path must end in a GS1 key and that key's qualifiers, as in /01/09521234543213/10/A1.";
    return refuse(reading, 'link-path', path < query ? path : start, query, message);
  }
  if (options.permitZeroSuppressedGTINinDLuris) padGtin(first);
  if (![first, ...qualifiers].every((entry) => addEntry(reading, entry))) return;
  reading.pathLength = reading.entries.length;
  const qualifierAis = qualifiers.map(({ ai }) => ai);
  if (!isValidPath(first.definition, qualifierAis)) refuseQualifiers(reading, first.definition, qualifiers);
  readQuery(reading, { start: query + 1, end }, first.definition, qualifierAis, options);
}
