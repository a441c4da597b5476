// Which symbologies a profile allows, and how large.
import { counted } from '../../../src-shared/counted.ts';
import { isSideways } from '../../../src-shared/geometry.ts';
import { SYMBOLOGIES, SYMBOLOGY_NAMES } from '../../../src-shared/label/symbologies.ts';
import { listOf } from '../../../src-shared/list-of.ts';
import { type Fix, isError, type Problem, STOP } from '../../../src-shared/problem.ts';
import { dotsToMm, mmToDots, type Dots, type Mm } from '../../../src-shared/units.ts';
import type { Barcode, Profile, Rule, Subject } from '../subject.ts';
import type { SymbolSize } from '../symbol-sizes.ts';
import { nameOf } from '../wording.ts';

/** General Specifications 5.4.4.3. The length includes both quiet zones; a separator counts as a character. */
const GS1_128_LONGEST: Mm = 165.1;
const GS1_128_MOST_CHARACTERS = 48;
const AIM_IDENTIFIER_LENGTH = 3;

/** The tables are inches rounded to three decimals of a millimetre, so that is how finely they are compared. */
const asTabled = (length: Mm): Mm => Math.round(length * 1000) / 1000;

const allows = ({ min, max }: SymbolSize, xDimension: Mm): boolean =>
  asTabled(xDimension) >= min && asTabled(xDimension) <= max;

/** A customer may prescribe another size. `breach` is coarse, so that it holds at 203 dpi and at 8 dots a mm alike. */
const gravity = (isTolerated: boolean | undefined, breach: string) =>
  isTolerated ? ({ severity: 'warning' } as const) : { ...STOP, breach };

const inDots = (dots: Dots): string => counted(dots, 'dot');

const useDots = (dots: Dots, dpi: number): Fix => ({
  title: `Use ${inDots(dots)}`,
  edits: [],
  properties: { xDimension: Number(dotsToMm(dots, dpi).toFixed(4)) },
});

function wrongSymbology({ object }: Barcode, profile: Profile): Problem {
  const { id: objectId, symbology } = object;
  const { title } = SYMBOLOGIES[symbology];
  if (profile.extras.includes(symbology)) {
    const message = `${title} is not among this profile's symbologies, so it may stand only beside one that is. Its size was not checked.`;
    return { code: 'symbology', severity: 'warning', message, objectId };
  }
  const allowed = SYMBOLOGY_NAMES.filter((name) => profile.sizes.some((table) => table[name]));
  const titles = allowed
    .map((name) => SYMBOLOGIES[name])
    .map((facts) => (facts.family === 'databar' ? 'a GS1 DataBar that suits it' : facts.title));
  const message = `This profile does not allow ${title}. Use ${listOf([...new Set(titles)], 'or')}.`;
  return { code: 'symbology', severity: 'error', message, objectId };
}

/** `size` is the allowed range that lies nearest. */
function wrongXDimension({ object, symbol }: Barcode, size: SymbolSize, dpi: number): Problem {
  const isSmall = symbol.xDimension < size.min;
  const limit = isSmall ? size.min : size.max;
  const nearest = mmToDots(limit, dpi);
  const dots = [nearest, nearest + (isSmall ? 1 : -1)].find((count) => allows(size, dotsToMm(count, dpi)));
  const isTolerated = isSmall
    ? asTabled(symbol.xDimension) >= (size.toleratedMin ?? limit)
    : size.maxIsDisputed;
  const doubt = isSmall ? ', though thermal printers are often allowed less' : ', though sources differ';
  return {
    code: 'x-dimension',
    ...gravity(isTolerated, `X-dimension of ${symbol.xDimension.toFixed(2)} mm`),
    message:
      `The X-dimension of the ${nameOf(object)} is ${symbol.xDimension.toFixed(3)} mm (${inDots(symbol.dots)} at ${dpi} dpi); ` +
      `this profile ${isSmall ? 'needs' : 'allows at most'} ${limit.toFixed(3)} mm${isTolerated ? doubt : ''}. ` +
      (dots ? `Use ${inDots(dots)}.` : 'No whole number of dots fits: use a finer printer.'),
    objectId: object.id,
    ...(dots && { fix: useDots(dots, dpi) }),
  };
}

function checkBarHeight({ object, symbol }: Barcode, size: SymbolSize): Problem[] {
  if (!size.height || symbol.barHeight === undefined) return [];
  const reach = asTabled(symbol.barHeight);
  const least = asTabled(size.height(symbol));
  if (reach >= least) return [];
  const isTolerated = size.toleratedHeight !== undefined && reach >= asTabled(size.toleratedHeight(symbol));
  const barHeight = Math.ceil(least * 100 - 1e-6) / 100;
  const demand = isTolerated ? `asks for ${barHeight} mm where there is room` : `needs ${barHeight} mm`;
  return [
    {
      code: 'bar-height',
      ...gravity(isTolerated, `bars ${Math.round(symbol.barHeight)} mm high`),
      message: `The bars of the ${nameOf(object)} are ${symbol.barHeight.toFixed(2)} mm high; this profile ${demand}. Make them taller.`,
      objectId: object.id,
      fix: { title: `Make the bars ${barHeight} mm high`, edits: [], properties: { barHeight } },
    },
  ];
}

export const symbolsSuitProfile: Rule = ({ barcodes, profile, drawing: { dpi }, judge }) =>
  barcodes.flatMap((barcode) => {
    const { symbology, xDimension } = barcode.symbol;
    const distance = ({ min, max }: SymbolSize): Mm =>
      Math.max(0, min - asTabled(xDimension), asTabled(xDimension) - max);
    const [size] = profile.sizes
      .map((table) => table[symbology])
      .filter((size) => size !== undefined)
      .sort((a, b) => distance(a) - distance(b));
    if (!size) return [wrongSymbology(barcode, profile)];
    if (allows(size, xDimension)) return checkBarHeight(barcode, size);
    const problem = wrongXDimension(barcode, size, dpi);
    // The least height follows from the X-dimension, so it waits until that is accepted.
    return isError(judge(problem)) ? [problem] : [problem, ...checkBarHeight(barcode, size)];
  });

function checkGs1128({ object, drawn, symbol }: Barcode, { judge }: Subject): Problem[] {
  const problems: Problem[] = [];
  const add = (code: string, breach: string, message: string): void =>
    void problems.push({ code, ...STOP, breach, message, objectId: object.id });
  const characters = (symbol.linearScanData ?? symbol.scanData).length - AIM_IDENTIFIER_LENGTH;
  if (characters > GS1_128_MOST_CHARACTERS) {
    add(
      'gs1-128-characters',
      `over ${GS1_128_MOST_CHARACTERS} data characters`,
      `The ${nameOf(object)} holds ${characters} data characters; the limit is ${GS1_128_MOST_CHARACTERS}. Move some AIs to a second barcode.`,
    );
  }
  const length = isSideways(drawn.rotation) ? symbol.quietZone.height : symbol.quietZone.width;
  if (asTabled(length) <= GS1_128_LONGEST || problems.map(judge).some(isError)) return problems;
  add(
    'gs1-128-length',
    `over ${GS1_128_LONGEST} mm long`,
    `The ${nameOf(object)} is ${length.toFixed(2)} mm long with its quiet zones; the limit is ${GS1_128_LONGEST} mm. Use fewer dots, or move some AIs to a second barcode.`,
  );
  return problems;
}

export const gs1128IsShortEnough: Rule = (subject) =>
  subject.barcodes.flatMap((barcode) =>
    barcode.symbol.symbology === 'gs1-128' ? checkGs1128(barcode, subject) : [],
  );
