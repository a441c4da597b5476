import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../src-shared/problem.ts';
import { barcode, GTIN, NO_HRI, PACK, problemsOf, SSCC, text, verdictOf } from './labels.js';

const matrix = (data, more) => barcode('gs1-datamatrix', data, more);
const SECOND = { id: 'second', y: 80 };

describe.each(['eu-fmd', 'dscsa'])('%s', (profile) => {
  test('passes with all four elements in a GS1 DataMatrix', async () => {
    expect(await verdictOf([matrix(PACK)], { profile })).toEqual([]);
  });

  test.each(['21', '10', '17'])('needs (%s), and offers to add it', async (ai) => {
    const data = PACK.replace(new RegExp(`\\(${ai}\\)[^(]+`), '');
    const [problem, ...others] = await problemsOf([matrix(data)], { profile });
    expect([problem, others]).toMatchObject([
      { code: 'required-ai', severity: 'error', ai, objectId: 'code' },
      [],
    ]);
    expect(applyEdits(data, problem.fix.edits)).toBe(`${data}(${ai})`);
  });

  test('does not accept an element in another symbol', async () => {
    const objects = [
      matrix(`${GTIN}(21)S1(10)A1`),
      barcode('gs1-128', '(17)281231', { ...SECOND, xDimension: 0.25 }),
    ];
    expect(await verdictOf(objects, { profile })).toEqual(['error required-ai']);
  });

  test('needs a GS1 DataMatrix', async () => {
    expect(await verdictOf([barcode('ean-13', GTIN, { xDimension: 0.375 })], { profile })).toEqual([
      'error required-symbol',
    ]);
  });
});

describe('EU FMD', () => {
  const profile = 'eu-fmd';

  test.each([
    ['ean-13', []],
    ['gs1-datamatrix', ['error second-2d-code']],
    ['gs1-qr', ['warning symbology', 'error second-2d-code']],
    ['digital-link-qr', ['warning symbology']],
  ])('with %s beside the identifier', async (symbology, verdict) => {
    const other = barcode(symbology, GTIN, { ...SECOND, xDimension: 0.375 });
    const problems = await problemsOf([other, matrix(PACK)], { profile });
    expect(problems.map(({ severity, code }) => `${severity} ${code}`)).toEqual(verdict);
    expect(problems.every(({ objectId }) => objectId === 'second')).toBe(true);
  });

  test('needs the product code and serial in print, unless the pack may be very small', async () => {
    const bare = matrix(PACK, NO_HRI);
    const withText = (serial) => [bare, text(`PC 0952 1234 5432 13 SN ${serial}`)];
    expect(await verdictOf(withText('7K2M9QX41B8D'), { profile })).toEqual([]);
    expect(await problemsOf(withText('7K2M9QX41B8E'), { profile })).toMatchObject([
      { code: 'text-disagrees', severity: 'error' },
      {
        code: 'not-readable',
        severity: 'error',
        message: expect.stringMatching(/needs Serial number \(21\) in print/),
      },
    ]);
    expect(await verdictOf([bare], { profile, width: 60, height: 40 })).toEqual(['warning not-readable']);
  });
});

describe('DSCSA', () => {
  const profile = 'dscsa';
  const NDC_PACK = PACK.replace(GTIN, '(01)00312345678906');

  test('only warns of GS1-128 in place of the Data Matrix, which a case may have', async () => {
    const objects = [barcode('gs1-128', `${GTIN}(21)S1`), barcode('gs1-128', '(17)281231(10)A1', SECOND)];
    expect(await verdictOf(objects, { profile })).toEqual(['warning required-symbol']);
  });

  test('expects an NDC in the GTIN', async () => {
    expect(await verdictOf([matrix(NDC_PACK)], { profile })).toEqual([]);
    expect(await verdictOf([matrix(PACK.replace(GTIN, '(01)04012345678901'))], { profile })).toEqual([
      'warning no-ndc',
    ]);
  });

  test('needs all four in print, with the date in any form', async () => {
    const label = { profile, fields: [{ name: 'expiry', type: 'date' }], values: { expiry: '2028-12-31' } };
    const at = (expiry) =>
      verdictOf(
        [matrix(NDC_PACK, NO_HRI), text(`NDC 12345-678-90 LOT A12-345 SN 7K2M9QX41B8D ${expiry}`)],
        label,
      );
    expect(await at('EXP {expiry:DD MMM YY}')).toEqual([]);
    expect(await at('EXP 2028-12-31')).toEqual([]);
    expect(await at('')).toEqual(['error not-readable']);
  });
});

describe('UDI', () => {
  const fields = [{ name: 'lotNumber' }, { name: 'pilot' }, { name: 'expiry', type: 'date' }];
  const label = { profile: 'udi', fields, values: { lotNumber: 'A1', pilot: 'x', expiry: '2028-12-31' } };

  test('holds the production data that the label shows', async () => {
    expect(await verdictOf([matrix(`${GTIN}(10){lotNumber}`), text('{lotNumber}')], label)).toEqual([]);
    expect(await verdictOf([matrix(GTIN), text('{pilot}')], label)).toEqual([]);
    expect(await problemsOf([matrix(GTIN), text('{lotNumber} {expiry}')], label)).toMatchObject([
      { code: 'udi-lacks-shown', severity: 'warning', ai: '10', objectId: 'text' },
      { code: 'udi-lacks-shown', severity: 'warning', ai: '17', objectId: 'text' },
    ]);
  });

  test('prints dates as YYYY-MM-DD', async () => {
    const at = (content) => problemsOf([matrix(`${GTIN}(17){expiry}`), text(content)], label);
    const content = 'Use by {expiry:DD/MM/YYYY}.';
    const [problem] = await at(content);
    expect(problem).toMatchObject({ code: 'udi-date-format', severity: 'warning', objectId: 'text' });
    expect(await at(applyEdits(content, problem.fix.edits))).toEqual([]);
    expect(await at('{expiry}')).toEqual([]);
  });

  test('should be in print too', async () => {
    expect(await verdictOf([matrix(GTIN, NO_HRI), text('9521234543213')], label)).toEqual([]);
    expect(await verdictOf([matrix(GTIN, NO_HRI)], label)).toEqual(['warning not-readable']);
  });
});

describe('a logistic label', () => {
  const profile = 'logistics';
  const sscc = (more) => barcode('gs1-128', SSCC, { id: 'sscc', ...more });
  const content = (more) => barcode('gs1-128', '(02)09521234543213(37)12', more);

  test.each([
    [0, { y: 80 }, { y: 10 }],
    [90, { x: 10 }, { x: 80 }],
    [180, { y: 10 }, { y: 80 }],
    [270, { x: 80 }, { x: 10 }],
  ])('has its SSCC lowest, turned by %i', async (rotation, low, high) => {
    const at = (a, b) => verdictOf([sscc({ rotation, ...a }), content({ rotation, ...b })], { profile });
    expect(await at(low, high)).toEqual([]);
    expect(await at(high, low)).toEqual(['error sscc-not-lowest']);
  });

  test('may have a 2D symbol level with its SSCC, but not in its place', async () => {
    const square = matrix(SSCC, { x: 120, y: 25, xDimension: 0.75 });
    expect(await verdictOf([sscc(), square], { profile })).toEqual([]);
    expect(await verdictOf([square], { profile })).toEqual(['error required-symbol']);
  });

  test('has all its bars one way', async () => {
    expect(await verdictOf([sscc({ y: 150 }), content({ rotation: 90 })], { profile })).toEqual([
      'error bars-not-upright',
    ]);
  });

  test('has text for every barcode', async () => {
    expect(await verdictOf([sscc(NO_HRI), text('(00) 0 9521234 000000001 3')], { profile })).toEqual([]);
    expect(await verdictOf([sscc(NO_HRI)], { profile })).toEqual(['error not-readable']);
  });
});
