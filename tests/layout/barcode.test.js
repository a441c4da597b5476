import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { contains, overlaps, placeRect } from '../../src-shared/geometry.ts';
import { SYMBOLOGY_NAMES } from '../../src-shared/label/symbologies.ts';
import { applyEdits } from '../../src-shared/problem.ts';
import { GTIN, SAMPLES } from '../symbols/samples.js';
import { barcode, layOut, linesOf } from './lay-out.js';

const inModules = ({ symbol }, length) => Math.round((length / symbol.xDimension) * 100) / 100;

it('puts every edge on a dot, at any place, turn, size and density', () => {
  const place = fc.double({ min: -50, max: 200, noNaN: true });
  const settings = fc.record({
    x: place,
    y: place,
    rotation: fc.constantFrom(0, 90, 180, 270),
    xDimension: fc.double({ min: 0.01, max: 1.5, noNaN: true }),
    barHeight: fc.double({ min: 0.01, max: 40, noNaN: true }),
    bearer: fc.constantFrom('bars', 'frame'),
  });
  const dpis = fc.constantFrom(203, 203.2, 300, 304.8, 600, 609.6);
  return fc.assert(
    fc.asyncProperty(fc.constantFrom(...SYMBOLOGY_NAMES), settings, dpis, async (symbology, more, dpi) => {
      const { shapes, origin, frame, symbol, bounds } = await layOut(
        barcode(symbology, SAMPLES[symbology][0], more),
        { dpi },
      );
      const [shape] = shapes;
      const rects = shape.bars ?? [{ x: shape.x, y: shape.y, width: shape.module, height: shape.module }];
      const placed = rects.map((rect) => placeRect(rect, origin, more.rotation));
      const dots = [...placed, frame, symbol.quietZone]
        .flatMap(Object.values)
        .map((length) => (length * dpi) / 25.4);
      expect(Math.max(...dots.map((count) => Math.abs(count - Math.round(count))))).toBeLessThan(1e-6);
      expect(Math.max(Math.abs(frame.x - more.x), Math.abs(frame.y - more.y))).toBeLessThan(
        (0.501 * 25.4) / dpi,
      );
      expect(placed.every((rect) => contains(bounds, rect))).toBe(true);
      expect(contains(symbol.quietZone, frame)).toBe(true);
    }),
  );
});

it.each([
  ['gs1-datamatrix', 1, 1, 1],
  ['digital-link-qr', 4, 4, 4],
  ['gs1-128', 10, 10, 0],
  ['itf-14', 10, 10, 0],
  ['ean-13', 11, 7, 0],
  ['ean-8', 7, 7, 0],
  ['upc-a', 9, 9, 0],
  ['upc-e', 9, 7, 0],
  ['databar-omni', 0, 0, 0],
])('gives %s quiet zones of %i, %i and, above, %i modules', async (symbology, ...expected) => {
  const laid = await layOut(barcode(symbology, SAMPLES[symbology][0]));
  const {
    frame,
    symbol: { quietZone },
  } = laid;
  const zones = [
    frame.x - quietZone.x,
    quietZone.x + quietZone.width - frame.x - frame.width,
    frame.y - quietZone.y,
  ];
  expect(zones.map((zone) => inModules(laid, zone) + 0)).toEqual(expected);
});

it("measures a composite's quiet zones from its linear part", async () => {
  const laid = await layOut(barcode('ean-13', `${GTIN}|(10)A`));
  expect(inModules(laid, laid.symbol.quietZone.width)).toBe(11 + 95 + 7);
});

it('never draws bars lower than asked', async () => {
  for (const dpi of [203, 300, 600]) {
    const { symbol } = await layOut(barcode('gs1-128', GTIN, { barHeight: 31.75 }), { dpi });
    expect(symbol.barHeight).toBeGreaterThan(31.7499);
    expect(symbol.barHeight).toBeLessThan(31.75 + 25.4 / dpi);
  }
});

describe('ITF-14', () => {
  it.each([1, 2, 3, 4, 5, 6, 7, 11])('keeps wide to narrow in range with %i dots', async (dots) => {
    const laid = await layOut(barcode('itf-14', GTIN, { xDimension: dots / 8 }), { dpi: 203.2 });
    const upright = laid.shapes[0].bars.filter(({ y }) => y === 0);
    const [narrow, wide, ...others] = new Set(upright.map(({ width }) => inModules(laid, width)));
    expect([narrow, others]).toEqual([1, []]);
    expect(wide).toBeGreaterThanOrEqual(2.25);
    expect(wide).toBeLessThanOrEqual(3);
  });

  it('has bearer bars of two modules that touch the bars and span the quiet zones', async () => {
    const laid = await layOut(barcode('itf-14', GTIN));
    const bearers = laid.shapes[0].bars.filter(({ y }) => y !== 0);
    const { width } = laid.symbol.quietZone;
    expect(
      bearers.map((bar) => [bar.y, bar.width, bar.height].map((length) => inModules(laid, length))),
    ).toEqual([-2, inModules(laid, laid.frame.height)].map((y) => [y, inModules(laid, width), 2]));
  });

  it('has a frame of 4.83 mm outside the quiet zones', async () => {
    const { bounds, symbol } = await layOut(
      barcode('itf-14', GTIN, { bearer: 'frame', hri: { position: 'none' } }),
    );
    expect(symbol.quietZone.x - bounds.x).toBeGreaterThanOrEqual(4.83);
    expect(bounds.height - symbol.quietZone.height).toBeCloseTo(2 * (symbol.quietZone.x - bounds.x));
  });
});

describe('EAN and UPC', () => {
  it.each([
    ['ean-13', '9521234543213', 6],
    ['ean-8', '95200002', 6],
    ['upc-a', '012345678905', 10],
    ['upc-e', '01234565', 5],
  ])('%s prints %s between %i guard bars', async (symbology, digits, guards) => {
    const laid = await layOut(
      barcode(symbology, SAMPLES[symbology][0], { hri: { position: 'above', size: 30 } }),
    );
    expect(linesOf(laid.shapes)).toEqual([digits]);
    const extensions = laid.shapes[0].bars.map(({ height }) => inModules(laid, height - laid.frame.height));
    expect(extensions.filter((extension) => extension !== 0)).toEqual(new Array(guards).fill(5));
    expect(laid.shapes[1].glyphs[0].y).toBeGreaterThan(laid.frame.height);
    expect(laid.bounds.x).toBeGreaterThanOrEqual(laid.symbol.quietZone.x);
  });

  it.each([
    ['upc-a', 5, 5],
    ['upc-e', 5, 3],
  ])('%s sets its outer digits, 4 modules wide, %i and %i from the bars', async (symbology, left, right) => {
    const laid = await layOut(barcode(symbology, SAMPLES[symbology][0]));
    const { size, glyphs } = laid.shapes.at(-1);
    // In Noto Sans Mono, a zero's ink runs from 0.06 to 0.54 em.
    const [first, last] = glyphs.map(({ x }) => [x + 0.06 * size, x + 0.54 * size]);
    const gaps = [-first[1], first[1] - first[0], last[0] - laid.frame.width];
    expect(gaps.map((gap) => Math.round(gap / laid.symbol.xDimension))).toEqual([left, 4, right]);
  });
});

describe('HRI', () => {
  const data = `${GTIN}(17)281231(10)A\\(1)`;
  const linesFor = async (...args) => linesOf((await layOut(barcode(...args))).shapes);

  it('gives a 2D symbol a line for each element, with or without titles', async () => {
    expect(await linesFor('gs1-datamatrix', data)).toEqual([
      '(01) 09521234543213',
      '(17) 281231',
      '(10) A(1)',
    ]);
    expect((await linesFor('gs1-qr', data, { hri: { titles: true } }))[2]).toBe('BATCH/LOT (10) A(1)');
    expect(await linesFor('gs1-qr', data, { hri: { position: 'none' } })).toEqual([]);
  });

  it('breaks under bars only between elements', async () => {
    expect(await linesFor('gs1-128', data)).toEqual(['(01) 09521234543213 (17) 281231 (10) A(1)']);
    expect(await linesFor('gs1-128', data, { hri: { size: 16 } })).toEqual([
      '(01) 09521234543213',
      '(17) 281231 (10) A(1)',
    ]);
    expect(await linesFor('gs1-128', GTIN, { hri: { size: 40 } })).toEqual(['(01) 09521234543213']);
  });

  it('prints no AI under ITF-14, and no control character of free text', async () => {
    expect(await linesFor('itf-14', GTIN)).toEqual(['09521234543213']);
    expect(await linesFor('datamatrix', 'A\x1dB\nC')).toEqual(['AB', 'C']);
  });

  it.each(['below', 'above', 'right'])('stays out of the quiet zones when %s', async (position) => {
    for (const symbology of ['gs1-datamatrix', 'gs1-qr', 'gs1-128', 'itf-14', 'databar-stacked']) {
      const { shapes, origin, symbol } = await layOut(
        barcode(symbology, SAMPLES[symbology][0], { hri: { position } }),
      );
      const { glyphs, size } = shapes[1];
      const cells = glyphs.map(({ x, y }) => ({ x, y: y - 0.77 * size, width: 0.6 * size, height: size }));
      expect(cells.filter((cell) => overlaps(placeRect(cell, origin, 0), symbol.quietZone))).toEqual([]);
    }
  });
});

describe('data that cannot be drawn', () => {
  /** The one problem's code, and the data with its span between « and ». */
  async function refusal(symbology, data, more, label) {
    const { problems, shapes, frame, symbol } = await layOut(barcode(symbology, data, more), label);
    expect([shapes, symbol, problems.length]).toEqual([[], undefined, 1]);
    expect(frame.width * frame.height).toBeGreaterThan(0);
    const [{ span, ...problem }] = problems;
    expect(problem).toMatchObject({ objectId: 'o0', severity: 'error' });
    const marked =
      span && `${data.slice(0, span.start)}«${data.slice(span.start, span.end)}»${data.slice(span.end)}`;
    return { ...problem, marked, fixed: problem.fix && applyEdits(data, problem.fix.edits) };
  }

  it.each([
    ['gs1-datamatrix', '(01)0952123454321«4»', 'check-digit', GTIN],
    ['ean-13', `${GTIN}«(10)A»`, 'not-carried', `${GTIN}|(10)A`],
    ['itf-14', `${GTIN}«(10)A»`, 'not-carried'],
    ['databar-omni', '«(10)A»', 'not-carried'],
    ['ean-13', '«(01)19521234543210»', 'value-not-carried'],
    ['ean-8', `«${GTIN}»`, 'value-not-carried'],
    ['upc-a', `«${GTIN}»`, 'value-not-carried'],
    ['upc-e', '«(01)00012345678905»', 'value-not-carried'],
    ['databar-limited', '«(01)29521234543217»', 'value-not-carried'],
    ['databar-expanded', '«(8010)9521234#1»', 'value-not-carried'],
    ['gs1-128', `${GTIN}|«(8010)9521234#1»`, 'value-not-carried'],
    ['gs1-qr', `${GTIN}«(10)a%»`, 'value-not-carried'],
    ['gs1-qr', `${GTIN}«|»(10)A`, 'not-carried', `${GTIN}(10)A`],
    ['digital-link-qr', '«(10)A»', 'not-carried'],
    ['databar-expanded', `«${GTIN}(91)${'a'.repeat(80)}»`, 'too-long'],
    ['upc-e', `«(01)00012345000065|(91)${'a'.repeat(80)}»`, 'too-long'],
    ['datamatrix', `«${'é'.repeat(2000)}»`, 'too-long'],
    ['datamatrix', '«»', 'empty-data'],
  ])('%s refuses case %#', async (symbology, marked, code, fixed) => {
    expect(await refusal(symbology, marked.replace(/[«»]/g, ''))).toMatchObject({ marked, code, fixed });
  });

  it('names the field that made the data too long', async () => {
    const label = { fields: [{ name: 'a' }, { name: 'ab' }], values: { a: 'x', ab: 'y'.repeat(20) } };
    const size = { rows: 14, columns: 14 };
    const problem = await refusal('gs1-datamatrix', '(10){a}(21){ab}', { dataMatrix: { size } }, label);
    expect(problem).toMatchObject({ code: 'too-long', field: 'ab' });
  });

  it('judges required AIs only when asked', async () => {
    expect((await layOut(barcode('gs1-128', '(10)A'))).codes).toEqual([]);
    expect((await layOut(barcode('gs1-128', '(10)A'), { options: { requisiteAIs: true } })).codes).toEqual([
      'missing-partner',
    ]);
  });

  it.each(['example.com', 'https://example.com/?a=1', 'https://exa mple.com', 'javascript:x'])(
    'refuses the stem %s',
    async (linkStem) => {
      expect((await refusal('digital-link-qr', GTIN, { linkStem })).code).toBe('link-stem');
    },
  );

  it('gives a problem or a symbol for anything typed, never a fault of its own', () => {
    const piece = fc.constantFrom(
      GTIN,
      '(10)',
      '(21)',
      '(91)',
      '(8010)9521',
      '|',
      '{a}',
      '{',
      '}',
      '\\(',
      '^',
      '#',
      '%',
      'A',
      '12',
      ' ',
      'é',
    );
    return fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...SYMBOLOGY_NAMES),
        fc.string({ unit: piece, maxLength: 6 }),
        async (symbology, data) => {
          const laid = await layOut(barcode(symbology, data), {
            fields: [{ name: 'a' }],
            values: { a: 'x(1)' },
          });
          expect(laid.codes).not.toContain('not-drawn');
          expect(laid.symbol === undefined).toBe(laid.problems.length > 0);
        },
      ),
    );
  });
});

describe('a Digital Link', () => {
  const linkOf = async (data, more) =>
    (await layOut(barcode('digital-link-qr', data, more))).symbol.scanData.slice(3);

  it("takes the brand's stem", async () => {
    expect(await linkOf(GTIN, { linkStem: 'https://example.com/p/' })).toBe(
      'https://example.com/p/01/09521234543213',
    );
  });

  it('keeps the host and query of a link that was typed whole', async () => {
    const link = 'https://example.com/01/09521234543213?offer=7';
    expect(await linkOf(link)).toBe(link);
  });
});
