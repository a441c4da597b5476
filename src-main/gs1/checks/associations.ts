// The rules between the elements of one item (General Specifications 4.13).
import type { Problem } from '../../../src-shared/problem.ts';
import { ofAi } from '../../../src-shared/sentence.ts';
import { labelOf, type AiDefinition, type Dictionary } from '../dictionary/definition.ts';
import { definitionOf, findAi } from '../dictionary/dictionary.ts';
import type { Gs1Element, Gs1Options } from '../types.ts';

interface Defined extends Gs1Element {
  definition: AiDefinition | undefined;
}

interface Breach {
  /** Of the element at fault. */
  index: number;
  problem: Problem;
  /** The AIs that would meet a requirement. */
  missing?: readonly string[];
  /** Which pairing rule is broken, as in `(37) without (00)`. */
  pairing?: string;
}

const LETTER_N = 0x6e;

/** In a pattern such as `31nn`, each n stands for any digit. */
function matches(pattern: string, ai: string): boolean {
  if (pattern.length !== ai.length) return false;
  for (let at = 0; at < ai.length; at++) {
    const code = pattern.charCodeAt(at);
    if (code !== ai.charCodeAt(at) && code !== LETTER_N) return false;
  }
  return true;
}

function isPresent(pattern: string, elements: readonly Defined[]): boolean {
  for (const { ai } of elements) if (matches(pattern, ai)) return true;
  return false;
}

function isMet(choices: readonly (readonly string[])[], elements: readonly Defined[]): boolean {
  return choices.some((choice) => choice.every((pattern) => isPresent(pattern, elements)));
}

function excludes(definition: AiDefinition | undefined, ai: string): boolean {
  if (definition) for (const pattern of definition.excludes) if (matches(pattern, ai)) return true;
  return false;
}

function breach(index: number, definition: AiDefinition, code: string, reason: string): Breach {
  return {
    index,
    problem: { code, severity: 'error', ...ofAi(labelOf(definition), reason), ai: definition.ai },
  };
}

function describeAi(pattern: string, dictionary: Dictionary | undefined): string {
  const definition = findAi(pattern, dictionary);
  return definition ? labelOf(definition) : `(${pattern})`;
}

function unmet(
  index: number,
  definition: AiDefinition,
  choices: readonly (readonly string[])[],
  elements: readonly Defined[],
  dictionary?: Dictionary,
): Breach {
  const [usual = [], ...others] = choices;
  const alternatives = others.map((choice) => choice.map((ai) => `(${ai})`).join(' with ')).join(', ');
  const needed = usual.map((ai) => describeAi(ai, dictionary)).join(' and ');
  const reason = `this needs ${needed} beside it${alternatives && `, or else ${others.length > 1 ? 'one of ' : ''}${alternatives}`}.`;
  const fits = (ai: string) => {
    const added = findAi(ai, dictionary);
    return (
      added && !elements.some((element) => excludes(added, element.ai) || excludes(element.definition, ai))
    );
  };
  const pairing = `(${definition.ai}) without ${usual.map((ai) => `(${ai})`).join('')}`;
  const missing = choices
    .map((choice) => choice.filter((ai) => !isPresent(ai, elements)))
    .find((ais) => ais.every(fits));
  return { ...breach(index, definition, 'missing-partner', reason), missing, pairing };
}

/** The clash of an element with the first earlier one that it cannot stand beside. */
function clash(index: number, definition: AiDefinition, elements: readonly Defined[]): Breach | undefined {
  const { ai, value } = elements[index]!;
  for (let before = 0; before < index; before++) {
    const other = elements[before]!;
    if (other.ai === ai) {
      if (other.value === value) continue;
      return breach(
        index,
        definition,
        'repeated-ai',
        `this AI is here twice with different values, ${other.value || 'none'} and ${value || 'none'}.`,
      );
    }
    if (other.definition && (excludes(definition, other.ai) || excludes(other.definition, ai))) {
      const reason = `this cannot stand with ${labelOf(other.definition)}. Remove one of them.`;
      return { ...breach(index, definition, 'excluded-pair', reason), pairing: `(${ai}) with (${other.ai})` };
    }
  }
  return undefined;
}

const DIGITAL_SIGNATURE = '8030';
const KEYS_WITH_OPTIONAL_SERIAL = ['253', '255', '8003'];

function breachesOf(elements: readonly Defined[], requisiteAIs: boolean, dictionary?: Dictionary): Breach[] {
  const breaches: Breach[] = [];
  const signed = isPresent(DIGITAL_SIGNATURE, elements);
  for (let index = 0; index < elements.length; index++) {
    const { ai, value, definition } = elements[index]!;
    if (!definition) continue;
    const clashing = clash(index, definition, elements);
    if (clashing) breaches.push(clashing);
    if (requisiteAIs) {
      for (const choices of definition.requires) {
        if (!isMet(choices, elements)) breaches.push(unmet(index, definition, choices, elements, dictionary));
      }
    }
    if (signed && KEYS_WITH_OPTIONAL_SERIAL.includes(ai) && value.length === definition.minLength) {
      breaches.push(
        breach(
          index,
          definition,
          'missing-serial',
          'beside a digital signature (8030), this key needs its serial part.',
        ),
      );
    }
  }
  return breaches;
}

/** Label after label has the same AIs, so those that were last found sound are not judged again. */
let lastSound: { definitions: (AiDefinition | undefined)[]; requisiteAIs: boolean } | undefined;

function isLastSound(elements: readonly Defined[], requisiteAIs: boolean): boolean {
  if (lastSound?.definitions.length !== elements.length) return false;
  if (requisiteAIs && !lastSound.requisiteAIs) return false;
  for (let index = 0; index < elements.length; index++)
    if (lastSound.definitions[index] !== elements[index]!.definition) return false;
  return true;
}

/** Values count where an AI is repeated and beside a signature; an unknown AI has no lasting definition. */
function definitionsDecide(definitions: readonly (AiDefinition | undefined)[]): boolean {
  return definitions.every(
    (definition, index) =>
      definition?.known && definition.ai !== DIGITAL_SIGNATURE && definitions.indexOf(definition) === index,
  );
}

export function findBreaches(
  elements: readonly Defined[],
  { requisiteAIs = true, dictionary }: Gs1Options,
): Breach[] {
  if (isLastSound(elements, requisiteAIs)) return [];
  const breaches = breachesOf(elements, requisiteAIs, dictionary);
  const definitions = elements.map(({ definition }) => definition);
  if (breaches.length === 0 && definitionsDecide(definitions)) lastSound = { definitions, requisiteAIs };
  return breaches;
}

export function breachesAmong(elements: readonly Gs1Element[], options: Gs1Options): Breach[] {
  const defined = elements.map(({ ai, value }) => ({
    ai,
    value,
    definition: definitionOf(ai, options.dictionary),
  }));
  return findBreaches(defined, options);
}

/** The pairing rules over elements gathered from anywhere, such as all the symbols of one label. The problems have no span. */
export const checkAssociations = (elements: readonly Gs1Element[], options: Gs1Options = {}): Problem[] =>
  breachesAmong(elements, options).map(({ problem }) => problem);
