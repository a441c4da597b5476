// Dates and quantities as people enter them, turned into elements. Nothing is ever rounded.
import { Refusal } from '../../../src-shared/refusal.ts';
import { dateForAi } from '../../data/fields/dates.ts';
import { measureForAi } from '../../data/fields/measures.ts';
import {
  currencyNumberOf,
  findAi,
  hasCheck,
  labelOf,
  unitOf,
  type AiDefinition,
  type Dictionary,
  type Gs1Element,
} from '../../gs1/index.ts';

const refusal = (definition: AiDefinition, reason: string) =>
  new Refusal('refused', `${labelOf(definition)}: ${reason}`);

function definitionOf(ai: string, dictionary: Dictionary): AiDefinition {
  const definition = findAi(ai, dictionary);
  if (!definition) throw new Refusal('refused', `(${ai}) is not an AI in the GS1 dictionary.`);
  return definition;
}

/** Whatever follows the date, such as a time, is kept. */
export function enterDate({ ai, value }: Gs1Element, date: string, dictionary: Dictionary): Gs1Element {
  const definition = definitionOf(ai, dictionary);
  const digits = dateForAi(date, definition);
  if (typeof digits !== 'string') throw refusal(definition, digits.error);
  return { ai, value: digits + value.slice(digits.length) };
}

/** Units that no AI has, as a power of ten of one that some AI has. */
const SCALED_UNITS = new Map<string, readonly [unit: string, power: number]>([
  ['mg', ['kg', -6]],
  ['g', ['kg', -3]],
  ['t', ['kg', 3]],
  ['mm', ['m', -3]],
  ['cm', ['m', -2]],
  ['km', ['m', 3]],
  ['cm2', ['m2', -4]],
  ['ml', ['l', -3]],
  ['cl', ['l', -2]],
  ['lbs', ['lb', 0]],
]);

const plainUnit = (unit = ''): string =>
  unit
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\(us\)|[\s^°.]/g, '');

function movePoint(whole: string, fraction: string, power: number): string {
  const zeros = '0'.repeat(Math.abs(power));
  const digits = zeros + whole + fraction + zeros;
  const point = zeros.length + whole.length + power;
  return `${digits.slice(0, point)}.${digits.slice(point) || '0'}`;
}

/** The AIs that hold the same kind of quantity in this unit, the nearest to the present one first. */
function alternativesTo(present: AiDefinition, unit: string, { definitions }: Dictionary): AiDefinition[] {
  const distance = ({ decimals = 0 }: AiDefinition) => Math.abs(decimals - (present.decimals ?? 0));
  return definitions
    .filter((other) => other.name === present.name && plainUnit(unitOf(other)) === unit)
    .sort((a, b) => distance(a) - distance(b));
}

/** `1.25`, `1250 g` or `2,75 lb` for a measure; `12.99` or `12.99 EUR` for an amount. */
export function enterQuantity({ ai, value }: Gs1Element, typed: string, dictionary: Dictionary): Gs1Element {
  const present = definitionOf(ai, dictionary);
  const [, sign = '', whole = '', separator, fraction = '', written = ''] =
    /^\s*(-?)(\d*)(?:([.,])(\d+))?\s*([^\d.,].*)?$/.exec(typed) ?? [];
  if (whole + fraction === '') throw refusal(present, `"${typed}" is not a number such as 12.5.`);
  if (separator === ',' && fraction.length === 3 && Number(whole) > 0) {
    throw refusal(
      present,
      `${whole},${fraction} can be read in two ways. Write ${whole}.${fraction} or ${whole}${fraction}.`,
    );
  }

  const hasCurrency = hasCheck(present, 'iso4217');
  const currency = !hasCurrency
    ? ''
    : written
      ? currencyNumberOf(written.trim().toUpperCase())
      : /^\d{3}/.exec(value)?.[0];
  if (currency === undefined)
    throw refusal(present, 'give the currency by its three letters, as in 12.50 EUR.');
  const asked = hasCurrency ? '' : plainUnit(written || unitOf(present));
  const [unit, power] = SCALED_UNITS.get(asked) ?? [asked, 0];

  const decimal = sign + movePoint(whole, fraction, power);
  for (const definition of alternativesTo(present, unit, dictionary)) {
    const digits = measureForAi(decimal, definition);
    if (typeof digits === 'string') return { ai: definition.ai, value: currency + digits };
  }
  const known = alternativesTo(present, unit, dictionary).length > 0;
  const why = sign ? 'is below zero' : 'has more digits than the AI holds. Round it';
  throw refusal(
    present,
    known ? `${typed.trim()} ${why}.` : `GS1 has no AI for this in "${written.trim()}".`,
  );
}
