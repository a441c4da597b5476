// Separators that are needless, or lost: a value of variable length then swallows the elements after it.
import { listOf } from '../../../src-shared/list-of.ts';
import type { Problem, Severity } from '../../../src-shared/problem.ts';
import {
  findAi,
  findAiAt,
  GS,
  isValidValue,
  labelOf,
  toBracketed,
  type AiDefinition,
  type Dictionary,
  type Gs1Element,
  type Gs1Result,
} from '../../gs1/index.ts';

/** Keys and dates: chance seldom makes a valid one, so finding one is evidence. */
const TELLING_AIS = new Set(['00', '01', '02', '11', '15', '17']);
const COMMON_AIS = new Set(['10', '21', '30', '37', '240', '400', '710', '711', '712', '713', '714', '715']);

/** Keeps the search quick on a huge symbol. */
const LONGEST_SEARCHED = 200;

const isTelling = ({ ai }: Gs1Element): boolean => TELLING_AIS.has(ai);

const isUsual = (element: Gs1Element): boolean => isTelling(element) || COMMON_AIS.has(element.ai);

function doubtOf(element: Gs1Element): number {
  if (isTelling(element)) return -2;
  return (COMMON_AIS.has(element.ai) ? 1 : 3) + (element.value.length < 4 ? 1 : 0);
}

interface Reading {
  elements: Gs1Element[];
  doubt: number;
}

/**
 * The likeliest way to read `value` as a shorter one and further valid elements, none with an AI that is `present`.
 * It is a guess to show a person, and never data to act on.
 */
function likeliestSplit(
  definition: AiDefinition,
  value: string,
  present: ReadonlySet<string>,
  dictionary?: Dictionary,
): Gs1Element[] | undefined {
  if (definition.predefinedLength || value.length > LONGEST_SEARCHED) return undefined;
  // The best reading of all that follows each offset, filled in from the end.
  const tails = new Map<number, Reading>([[value.length, { elements: [], doubt: 0 }]]);

  function bestReading(first: AiDefinition, start: number, lastEnd: number): Reading | undefined {
    let best: Reading | undefined;
    for (let end = start + first.minLength; end <= Math.min(lastEnd, start + first.maxLength); end++) {
      const element = { ai: first.ai, value: value.slice(start, end) };
      const tail = tails.get(end);
      if (!tail || tail.elements.some(({ ai }) => ai === first.ai) || !isValidValue(first, element.value))
        continue;
      const doubt = tail.doubt + doubtOf(element);
      if (!best || doubt < best.doubt) best = { elements: [element, ...tail.elements], doubt };
    }
    return best;
  }

  for (let at = value.length - 1; at > 0; at--) {
    const next = findAiAt(value, at, dictionary);
    const reading = next && !present.has(next.ai) && bestReading(next, at + next.ai.length, value.length);
    if (reading) tails.set(at, reading);
  }
  return bestReading(definition, 0, value.length - 1)?.elements;
}

const LOT = '10';
const SERIAL = '21';

/**
 * Any lot may hold "21", as A2100 does, so only the length of what follows is evidence. A warning takes a lot of 13
 * characters or more, which is long for a lot but short for a lot and a serial.
 */
const SHORTEST_SERIAL = { hint: 6, warning: 8 };

/** How sure it is that a value which is valid as it stands swallowed other elements; undefined if chance explains it. */
function suspicion(split: readonly Gs1Element[]): Severity | undefined {
  const [first, second] = split;
  if (split.some(({ value }) => value.length < 3)) return undefined;
  if (split.slice(1).some(isTelling)) return 'warning';
  if (split.length !== 2 || first?.ai !== LOT || second?.ai !== SERIAL) return undefined;
  // In L2021-00123, 21 ends a year: a serial seldom starts with a sign.
  if (!/^[0-9A-Z]/i.test(second.value)) return undefined;
  if (second.value.length >= SHORTEST_SERIAL.warning) return 'warning';
  return second.value.length >= SHORTEST_SERIAL.hint ? 'hint' : undefined;
}

/** Each element whose value also reads as several, with that reading. */
function splitsOf(elements: readonly Gs1Element[], dictionary?: Dictionary) {
  const present = new Set(elements.map(({ ai }) => ai));
  return elements.flatMap(({ ai, value }) => {
    const definition = findAi(ai, dictionary);
    const split = definition && likeliestSplit(definition, value, present, dictionary);
    return split ? { definition, value, split } : [];
  });
}

/** Whether a value also reads as everyday elements, even on too little evidence to report. */
export const mayHideElements = (elements: readonly Gs1Element[], dictionary?: Dictionary): boolean =>
  splitsOf(elements, dictionary).some(({ split }) => split.every(isUsual));

export function missingSeparators({ elements }: Gs1Result, dictionary?: Dictionary): Problem[] {
  return splitsOf(elements, dictionary).flatMap(({ definition, value, split }) => {
    const isValid = isValidValue(definition, value);
    const severity = isValid ? suspicion(split) : 'error';
    if (!severity) return [];
    const { ai } = definition;
    const swallowed = split
      .slice(1)
      .flatMap((element) => findAi(element.ai, dictionary) ?? [])
      .map(labelOf);
    const message = isValid
      ? `A separator may be missing after ${labelOf(definition)}: scanners find no ${listOf(swallowed, 'or')}, but the value also reads as ${toBracketed(split)}. Check (${ai}) in the printed text. If it is ${split[0]?.value}, FNC1 must follow it in the symbol; if it is ${value}, no separator is missing.`
      : `${labelOf(definition)} is not valid as it stands, and the likely cause is a missing separator: it reads as ${toBracketed(split)}. FNC1 must end a value of variable length.`;
    return { code: 'missing-separator', severity, message, ai };
  });
}

/** Readers must put up with these, but each wastes a codeword and some systems refuse them. */
export function needlessSeparators(
  input: string,
  { elements, spans }: Gs1Result,
  dictionary?: Dictionary,
): Problem[] {
  return elements.flatMap(({ ai }, index) => {
    const end = spans[index]?.end ?? -1;
    const definition = findAi(ai, dictionary);
    const isLast = end === input.length - 1;
    if (input[end] !== GS || !definition || !(isLast || definition.predefinedLength)) return [];
    const cause = isLast ? 'nothing follows it' : 'its length is predefined';
    const message = `There is a needless separator after ${labelOf(definition)}: ${cause}.`;
    return { code: 'needless-separator', severity: 'warning', message, ai };
  });
}
