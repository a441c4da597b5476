// Measures as labels print them: a number, with either decimal mark, and perhaps a unit.
import type { Span } from '../../../src-shared/problem.ts';

export interface Unit {
  symbol: string;
  dimension: 'mass' | 'volume' | 'length' | 'area' | 'temperature';
  /** In kilograms, litres, metres or square metres. */
  size: number;
}

/** The longer spelling comes first where one begins another. */
const UNITS: [spellings: string, symbol: string, dimension: Unit['dimension'], size: number][] = [
  ['kgs?|kilo(?:gramm?[eo]?)?s?|chil[io](?:grammi)?|кг', 'kg', 'mass', 1],
  ['mg', 'mg', 'mass', 1e-6],
  ['gr?|gramm?[eoi]?s?|г', 'g', 'mass', 0.001],
  ['tonnes?|t', 't', 'mass', 1000],
  ['lbs?|pounds?|pfund|livres?|libras?|libbre', 'lb', 'mass', 0.45359237],
  ['tr(?:oy)?\\.? oz|ozt', 'tr oz', 'mass', 0.0311034768],
  ['fl\\.? ?oz', 'fl oz', 'volume', 0.0295735295625],
  ['oz|ounces?', 'oz', 'mass', 0.028349523125],
  ['ml', 'ml', 'volume', 0.001],
  ['cl', 'cl', 'volume', 0.01],
  ['l|ltr|lit(?:re|er)s?', 'l', 'volume', 1],
  ['qt|quarts?', 'qt', 'volume', 0.946352946],
  ['gal|gallons?', 'gal', 'volume', 3.785411784],
  ['m[³3]', 'm³', 'volume', 1000],
  ['in[³3]', 'in³', 'volume', 0.016387064],
  ['ft[³3]', 'ft³', 'volume', 28.316846592],
  ['yd[³3]', 'yd³', 'volume', 764.554857984],
  ['m[²2]|sq\\.? ?m', 'm²', 'area', 1],
  ['in[²2]|sq\\.? ?in', 'in²', 'area', 0.00064516],
  ['ft[²2]|sq\\.? ?ft', 'ft²', 'area', 0.09290304],
  ['yd[²2]|sq\\.? ?yd', 'yd²', 'area', 0.83612736],
  ['mm', 'mm', 'length', 0.001],
  ['cm', 'cm', 'length', 0.01],
  ['m|met(?:re|er)s?', 'm', 'length', 1],
  // "12 in a box" has no unit.
  ['inch(?:es)?|in(?! [a-z]{2}| a )', 'in', 'length', 0.0254],
  ['ft|feet', 'ft', 'length', 0.3048],
  ['yds?|yards?', 'yd', 'length', 0.9144],
  ['° ?c', '°C', 'temperature', NaN],
  ['° ?f', '°F', 'temperature', NaN],
];

const ANY_UNIT = `(?:${UNITS.map(([spellings]) => `(${spellings})`).join('|')})(?![\\p{L}\\p{N}])`;
const UNIT_FIRST = new RegExp(`^[^\\S\\n]*[([]?${ANY_UNIT}`, 'iu');
const UNIT_LAST = new RegExp(`(?<![\\p{L}\\d/]|\\d )${ANY_UNIT}[\\s.:)\\]]*$`, 'iu');

function unitOfMatch(match: RegExpExecArray | null): Unit | undefined {
  const [, symbol, dimension, size] = UNITS.find((_, index) => match?.[index + 1] !== undefined) ?? [];
  return symbol && dimension && size !== undefined ? { symbol, dimension, size } : undefined;
}

/** The unit with which a text opens. */
export const unitAtStart = (text: string): Unit | undefined => unitOfMatch(UNIT_FIRST.exec(text));

/** The unit with which a caption ends, as in `Net weight (kg):`. */
export const unitAtEnd = (text: string): Unit | undefined => unitOfMatch(UNIT_LAST.exec(text.slice(-40)));

/** GS1 has one AI for ounces of weight and of volume, and people write troy ounces as ounces. */
export const isSameUnit = (a: Unit, b: Unit): boolean =>
  a.symbol === b.symbol || [a.symbol, b.symbol].every((symbol) => symbol.endsWith('oz'));

export interface PrintedNumber extends Span {
  /** `1,250` has two. `step` is what its last digit is worth. */
  readings: { value: number; step: number }[];
  unit: Unit | undefined;
}

function readNumber(digits: string, mark: '.' | ','): PrintedNumber['readings'] {
  const [whole = '', fraction = '', more] = digits.split(mark);
  if (more !== undefined || !/^(\d*|\d{1,3}(\D\d{3})+)$/.test(whole) || /\D/.test(fraction)) return [];
  return [{ value: Number(`${whole.replace(/\D/g, '')}.${fraction}`), step: 10 ** -fraction.length }];
}

export const findNumbers = (text: string): PrintedNumber[] =>
  [...text.matchAll(/(?<![\p{L}\d])\d+(?:[.,]\d+|[ '’\u00a0\u202f]\d{3}(?!\d))*/gu)].map(
    ({ 0: digits, index }) => {
      const end = index + digits.length;
      const after = UNIT_FIRST.exec(text.slice(end, end + 20));
      const readings = [...readNumber(digits, '.'), ...readNumber(digits, ',')];
      return { start: index, end: end + (after?.[0].length ?? 0), readings, unit: unitOfMatch(after) };
    },
  );
