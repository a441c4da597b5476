// (01)09521234543213(10)A\(1)|(17)281231: a backslash makes a bracket data, and a bar starts the composite component.
import { ofAi } from '../../../src-shared/sentence.ts';
import { labelOf, type AiDefinition } from '../dictionary/definition.ts';
import { BUILT_IN_DICTIONARY, findAiAt } from '../dictionary/dictionary.ts';
import { entryOf, type Entry } from '../entry.ts';
import type { Gs1Element, Gs1Options, OutputOptions } from '../types.ts';
import { acceptedAi, addEntry, excerpt, refuse, startReading, type Reading } from './reading.ts';

const OPEN = 0x28;
const CLOSE = 0x29;
const BACKSLASH = 0x5c;
const BRACE = 0x7b;
const BAR = 0x7c;

/** An AI, or the start of one that is still being typed. */
const LIKE_AN_AI = /\((?:\d+\)|\d*(?:$|[(|]))/y;
const BRACKETED_TEXT = /\(([^()|]*)(\)?)/y;
const MAY_BE_SYNTAX = /[(|\\{]/g;
const BRACES = /[{}]/g;

/** Where the next of some characters stands, or else the end of the input. */
function nextOf(characters: RegExp, input: string, from: number): number {
  characters.lastIndex = from;
  return characters.test(input) ? characters.lastIndex - 1 : input.length;
}

function matchAt(pattern: RegExp, input: string, position: number): RegExpExecArray | null {
  pattern.lastIndex = position;
  return pattern.exec(input);
}

function knownAiAt(input: string, open: number, options: Gs1Options): AiDefinition | undefined {
  const definition = findAiAt(input, open + 1, options.dictionary);
  return definition && input.charCodeAt(open + 1 + definition.ai.length) === CLOSE ? definition : undefined;
}

/** Whether the bracket at `position` is more likely a character of the entry's value than the start of an AI. */
function isStrayBracket(
  input: string,
  position: number,
  { definition }: Entry,
  options: Gs1Options,
): boolean {
  if (definition?.components.at(-1)?.characters !== 'X' || knownAiAt(input, position, options)) return false;
  return !matchAt(LIKE_AN_AI, input, position);
}

function refuseStrayBracket(reading: Reading, position: number, { ai, definition }: Entry): void {
  const message = ofAi(
    definition ? labelOf(definition) : ai,
    '"(" starts an AI. Write \\( for a bracket in the value.',
  );
  const fix = { title: 'Escape the bracket', edits: [{ start: position, end: position, insert: '\\' }] };
  refuse(reading, 'unescaped-bracket', position, position + 1, message, { ai, fix });
}

/** Adds to the value the text that a stretch of the input stands for, and reads on after that stretch. */
function substitute(entry: Entry, text: string, end: number, field?: string): void {
  (entry.substitutions ??= []).push({ start: entry.end, end, length: text.length, field });
  entry.value += text;
  entry.end = end;
}

function refusePlaceholder(
  reading: Reading,
  entry: Entry,
  end: number,
  reason: string,
  field?: string,
): void {
  const { ai, definition } = entry;
  const message = ofAi(definition ? labelOf(definition) : `(${ai})`, reason);
  refuse(reading, 'placeholder', entry.end, end, message, field === undefined ? { ai } : { ai, field });
  entry.unreadable = true;
  substitute(entry, '', end, field);
}

/** For the placeholder that opens where the entry ends so far. */
function fillPlaceholder(reading: Reading, entry: Entry, fill: NonNullable<Gs1Options['fill']>): void {
  const { input } = reading;
  const nameStart = entry.end + 1;
  const close = nextOf(BRACES, input, nameStart);
  if (input[close] !== '}')
    return refusePlaceholder(reading, entry, nameStart, '"{" starts a field\'s name, but no "}" ends it.');
  const field = input.slice(nameStart, close);
  const filled = fill(field, entry.ai);
  if (typeof filled === 'string') substitute(entry, filled, close + 1, field);
  else refusePlaceholder(reading, entry, close + 1, filled.error, field);
}

/** Lengthens the entry, which ends at its AI so far, by its value. */
function readValue(reading: Reading, entry: Entry, options: Gs1Options): void {
  const { input } = reading;
  for (let from = entry.end; ;) {
    const at = nextOf(MAY_BE_SYNTAX, input, from);
    entry.value += input.slice(entry.end, at);
    entry.end = at;
    if (at === input.length) return;
    const code = input.charCodeAt(at);
    if (code === BAR && !reading.composite) return;
    if (code === OPEN) {
      if (!isStrayBracket(input, at, entry, options)) return;
      refuseStrayBracket(reading, at, entry);
    } else if (code === BACKSLASH && input[at + 1] === '(') substitute(entry, '(', at + 2);
    else if (code === BRACE && options.fill) fillPlaceholder(reading, entry, options.fill);
    from = Math.max(entry.end, at + 1);
  }
}

function whyUnknown(ai: string, { dictionary = BUILT_IN_DICTIONARY }: Gs1Options): string {
  if (!/^\d{2,4}$/.test(ai)) return `(${excerpt(ai)}) is not an AI: an AI is two to four digits.`;
  const longer = dictionary.definitions.filter((definition) => definition.ai.startsWith(ai));
  const [first] = longer;
  if (first?.decimals === undefined || ai.length !== 3) return `(${ai}) is not an AI in the GS1 dictionary.`;
  return `(${ai}) needs a fourth digit, which gives the number of decimals: (${first.ai}) to (${longer.at(-1)?.ai}).`;
}

/** Reads the AI in the bracket at `open`. Without an entry, reading goes on at the number returned. */
function readAi(reading: Reading, open: number, options: Gs1Options): Entry | number {
  const known = knownAiAt(reading.input, open, options);
  if (!known) return readOtherAi(reading, open, options);
  const end = open + known.ai.length + 2;
  return entryOf(known.ai, known, '', open, end, end);
}

function readOtherAi(reading: Reading, open: number, options: Gs1Options): Entry | number {
  const [text = '(', ai = '', closed] = matchAt(BRACKETED_TEXT, reading.input, open) ?? [];
  const end = open + text.length;
  if (!closed) {
    refuse(
      reading,
      'unclosed-ai',
      open,
      end,
      'The AI is not finished: two to four digits and ")" must follow "(".',
    );
    return end;
  }
  const definition = acceptedAi(ai, options);
  if (!definition) refuse(reading, 'unknown-ai', open, end, whyUnknown(ai, options), { ai });
  return entryOf(ai, definition, '', open, end, end);
}

function readBar(reading: Reading, position: number): void {
  const { input, entries } = reading;
  reading.composite = { index: entries.length, position };
  if (position > 0 && position < input.length - 1) return;
  const fix = { title: 'Remove the bar', edits: [{ start: position, end: position + 1, insert: '' }] };
  refuse(
    reading,
    'composite',
    position,
    position + 1,
    '"|" starts a composite component, so it needs data on both sides.',
    { fix },
  );
}

/** Refuses the text that stands where an AI should, and returns where it ends. */
function skipLooseText(reading: Reading, start: number): number {
  const open = reading.input.indexOf('(', start);
  const end = open < 0 ? reading.input.length : open;
  const text = excerpt(reading.input.slice(start, end));
  refuse(
    reading,
    'missing-ai',
    start,
    end,
    `"${text}" belongs to no AI. Each value follows its AI in brackets, such as (01).`,
  );
  return end;
}

export function readBracketed(input: string, options: Gs1Options): Reading {
  const reading = startReading(input, 'bracketed');
  if (input === '')
    refuse(reading, 'no-data', 0, 0, 'There is no data. Start with an AI in brackets, such as (01).');
  let at = 0;
  while (at < input.length) {
    const code = input.charCodeAt(at);
    if (code === BAR && !reading.composite) {
      readBar(reading, at++);
    } else if (code !== OPEN) {
      at = skipLooseText(reading, at);
    } else {
      const entry = readAi(reading, at, options);
      if (typeof entry === 'number') {
        at = entry;
        continue;
      }
      readValue(reading, entry, options);
      if (!addEntry(reading, entry)) break;
      at = entry.end;
    }
  }
  return reading;
}

export function toBracketed(elements: readonly Gs1Element[], { compositeStart }: OutputOptions = {}): string {
  return elements
    .map(
      ({ ai, value }, index) =>
        `${index === compositeStart ? '|' : ''}(${ai})${value.replaceAll('(', '\\(')}`,
    )
    .join('');
}
