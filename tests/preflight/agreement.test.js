import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findDates, isSameDay } from '../../src-main/preflight/texts/printed-dates.ts';
import { findNumbers } from '../../src-main/preflight/texts/printed-units.ts';
import { barcode, GTIN, NO_HRI, problemsOf, text, verdictOf } from './labels.js';

const matrix = (data, more) => barcode('gs1-datamatrix', data, more);
const DISAGREES = ['error text-disagrees'];
const DOUBT = ['error text-may-disagree'];

const fields = [
  { name: 'lot', sample: 'K77-201' },
  { name: 'serial', sample: 'S000001' },
  { name: 'expiry', type: 'date', sample: '2038-12-31' },
  { name: 'made', type: 'date', sample: '2025-01-02' },
];
const values = { lot: 'B99', serial: 'X4711', expiry: '2039-03-04', made: '2025-06-07' };
const FILLED = `${GTIN}(11){made}(17){expiry}(10){lot}(21){serial}`;

const beside = (content, data = FILLED, more = {}) =>
  verdictOf([matrix(data), text(content, { height: 18 })], { fields, values, ...more });

describe('a caption and its value in one text', () => {
  test.each([
    'LOT B99',
    'Batch no.: B99   EXP 04.03.2039',
    'BATCH/LOT\nB99',
    'Ch.-B. {lot}, verw. bis 03/2039',
    'Use by 4 March 2039',
    'Exp Mar 4th, 39',
    'Verwendbar bis 4. März 2039',
    'EXP 390304',
    'EXP {expiry:YYDDD}',
    'EXP (DD/MM/YYYY) {expiry:DD/MM/YYYY}',
    'LOT{lot} SN{serial}',
    'LOT/EXP: {lot} {expiry}',
    'GTIN 9521234543213',
    '(01) 0 9521234 54321 3 (10) B99',
    'Lot: see base. Best before: see lid',
    'Supplier lot 55-1',
    'Small Batch 1792 Bourbon',
    'Made in Italy since 1921',
    'Packed by Grove 7 Ltd',
    'Rev. 2024-03-01',
    '12 PC 10 x 20 cm',
  ])('%j agrees, or says nothing', async (content) => {
    expect(await beside(content)).toEqual([]);
  });

  test.each([
    'LOT B98',
    'LOT B9',
    'LOT B99-2',
    'Lot b99',
    'Charge: 4711',
    'LOT {serial}',
    'S/N X4712',
    'SN {serial:1-4}',
    'EXP 2039-03-05',
    'EXP 03.04.2039',
    'EXP 04/2039',
    'Use by 4 MAR 2038',
    'EXP {made}',
    'EXP {made:YYDDD}',
    'Mfd. 7 June 2024',
    'EXP (DD/MM/YYYY) {expiry:MM/DD/YYYY}',
    'GTIN 09521234000174',
    '(10)B98',
    'Cod liver oil, K77-201',
    'Keep until 31 Dec 2038',
  ])('%j is an error', async (content) => {
    expect(await beside(content)).toEqual(DISAGREES);
  });

  test.each(['Salmon lot 4711', '2031-05-06', 'EAN 9521234000556', 'Best before 2038-06-01'])(
    '%j may mean something else, so it is a stop that the label can accept',
    async (content) => {
      const problems = await problemsOf([matrix(FILLED), text(content)], { fields, values });
      expect(problems).toMatchObject([
        { code: 'text-may-disagree', acceptable: true, breach: expect.any(String) },
      ]);
    },
  );
});

describe('a caption in a text of its own', () => {
  const caption = text('LOT', { id: 'caption', y: 150, width: 12, height: 5 });
  const at = (content, place, ...more) =>
    verdictOf([matrix(FILLED), caption, text(content, { width: 40, height: 5, ...place }), ...more], {
      fields,
      values,
    });

  test.each([
    ['to its right', { x: 23, y: 150 }],
    ['below it', { x: 10, y: 155 }],
  ])('speaks for the text %s', async (_, place) => {
    expect(await at('{lot}', place)).toEqual([]);
    expect(await at('C12', place)).toEqual(DISAGREES);
    expect(await at('{serial}', place)).toEqual(DISAGREES);
    expect(await at('Store at 25 °C', place)).toEqual([]);
    expect(await at('250g', place, text('{lot}', { id: 'lot' }))).toEqual(DOUBT);
  });

  test('does not speak for a distant one', async () => {
    expect(await at('C12', { x: 100, y: 150 })).toEqual([]);
  });

  test('is followed as it is turned', async () => {
    const turned = (content) => [
      matrix(FILLED),
      text('LOT', { id: 'caption', x: 150, y: 100, width: 12, height: 5, rotation: 90 }),
      text(content, { x: 150, y: 113, width: 40, height: 5, rotation: 90 }),
    ];
    expect(await verdictOf(turned('B99'), { fields, values })).toEqual([]);
    expect(await verdictOf(turned('C12'), { fields, values })).toEqual(DISAGREES);
  });
});

describe('a barcode that is typed, or filled from the wrong field', () => {
  test('differs from a field that is named like its AI', async () => {
    expect(await beside('{lot}', `${GTIN}(10)B99`)).toEqual([]);
    expect(await problemsOf([matrix(`${GTIN}(10)A1`), text('{lot}')], { fields, values })).toMatchObject([
      {
        code: 'text-disagrees',
        objectId: 'code',
        message: expect.stringContaining('Write {lot} in the barcode'),
      },
    ]);
    expect(await beside('{expiry:DD MMM}', `${GTIN}(17)381231`)).toEqual(DISAGREES);
    expect(await beside('{lot}', `${GTIN}(10){serial}`)).toEqual(DISAGREES);
  });

  test('differs from a field of any name whose sample it repeats', async () => {
    const label = (f1) => ({ fields: [{ name: 'f1', sample: 'K77-201' }], values: { f1 } });
    expect(await beside('{f1}', `${GTIN}(10)K77-201`, label('K77-201'))).toEqual([]);
    expect(await beside('{f1}', `${GTIN}(10)K77-201`, label('K78'))).toEqual(DISAGREES);
  });

  test('may hold more than a field that is printed without a caption', async () => {
    expect(await beside('{lot}', `${GTIN}(10){lot}A`)).toEqual([]);
    expect(await beside('LOT {lot}', `${GTIN}(10){lot}A`)).toEqual(DISAGREES);
  });
});

describe('a profile that wants a value in print', () => {
  const pack = (content) =>
    verdictOf(
      [matrix(FILLED.replace('(11){made}', ''), NO_HRI), text(`09521234543213 {serial} ${content}`)],
      {
        fields,
        values,
        profile: 'dscsa',
      },
    );

  test.each(['{lot} {expiry:MMM YY}', 'LOT B99 4 mars 2039', '{lot} 20390304'])(
    'finds it in %j',
    async (content) => {
      expect(await pack(content)).toEqual([]);
    },
  );

  test.each(['{lot} {expiry:YYYY}', '{lot} {expiry:DD MMM}', '{lot} © 2039', 'Type B99X {expiry}'])(
    'is not content with %j',
    async (content) => expect(await pack(content)).toEqual(['error not-readable']),
  );

  test('lets a medicine’s lot and expiry be printed elsewhere, once a person says so', async () => {
    const objects = [matrix(FILLED, NO_HRI), text('PC 09521234543213 SN {serial}')];
    expect(await problemsOf(objects, { fields, values, profile: 'eu-fmd' })).toMatchObject([
      { code: 'printed-elsewhere', acceptable: true },
    ]);
  });
});

describe('a measure', () => {
  const weighed = (ai, ...texts) =>
    verdictOf([matrix(`(01)99521234000313(${ai})${ai.length === 4 ? '{w}' : ''}`), ...texts], {
      fields: [{ name: 'w', type: 'measure' }],
      values: { w: '12.5' },
    });

  test.each([
    '{w} kg',
    '{w:0.000}KG',
    'Net weight (kg): {w}',
    '{w} in a box',
    'Net wt 27.56 lb',
    'Net weight 12,500 g',
    'Net wt 27 lb 9 oz',
    '{w}',
  ])('%j suits (3103)', async (content) => expect(await weighed('3103', text(content))).toEqual([]));

  test.each([
    ['3203', '{w} kg'],
    ['3103', '{w:0.0} lbs'],
    ['3103', '{w} g'],
    ['3103', '{w} L'],
    ['3103', 'Net weight (lb): {w}'],
    ['3203', 'kg {w}'],
    ['3151', '{w} ml'],
    ['3112', '{w} ft'],
  ])('(%s) is not %j', async (ai, content) => {
    expect(await weighed(ai, text(content))).toEqual(['error unit-mismatch']);
  });

  test('takes its unit from a text beside or above it', async () => {
    const number = text('{w}', { width: 20, height: 5 });
    const unit = (content, place) => text(content, { id: 'unit', width: 40, height: 5, ...place });
    expect(await weighed('3203', number, unit('kg', { x: 31 }))).toEqual(['error unit-mismatch']);
    expect(await weighed('3203', number, unit('NET WEIGHT (kg)', { y: 175 }))).toEqual([
      'error unit-mismatch',
    ]);
    expect(await weighed('3103', number, unit('NET WEIGHT (kg)', { y: 175 }))).toEqual([]);
  });

  test('is not typed otherwise, nor called gross', async () => {
    expect(await weighed('3103', text('Net weight 12 kg'))).toEqual(DISAGREES);
    expect(await weighed('3103', text('Gross weight {w} kg'))).toEqual(['error wrong-caption']);
  });
});

test.each([
  ['NDC 12345-678-90', '00312345678906', []],
  ['NDC 12345-0678-90', '00312345678906', []],
  ['NDC 12345-678-91', '00312345678906', ['error national-number']],
  ['NDC 12345-678-90', '04012345678901', ['error national-number']],
  ['PZN 12345678', '04150123456782', []],
  ['PZN 12345687', '04150123456782', ['error national-number']],
])('%s beside the GTIN %s', async (content, gtin, verdict) => {
  expect(await verdictOf([matrix(`(01)${gtin}`), text(content)])).toEqual(verdict);
});

describe('printed dates and numbers', () => {
  const day = fc.date({ min: new Date('2001-01-01'), max: new Date('2069-12-31'), noInvalidDate: true });
  const locale = fc.constantFrom('en-GB', 'en-US', 'de', 'fr', 'es', 'it', 'nl', 'pt', 'sv', 'da');

  test('a date is found however ICU writes it', () => {
    fc.assert(
      fc.property(day, locale, fc.constantFrom('short', 'medium', 'long'), (date, language, dateStyle) => {
        const written = date.toLocaleDateString(language, { dateStyle, timeZone: 'UTC' });
        const meant = { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
        const readings = findDates(`Until ${written}.`).flatMap((found) => found.readings);
        expect(
          readings.filter((one) => one.year && one.day && isSameDay(one, meant)),
          written,
        ).not.toEqual([]);
      }),
    );
  });

  test('a number is found however ICU writes it', () => {
    fc.assert(
      fc.property(fc.nat(99_999_999), locale, (thousandths, language) => {
        const written = (thousandths / 1000).toLocaleString(language);
        const [{ readings, unit }] = findNumbers(`Net ${written} kg`);
        expect([readings.map(({ value }) => value), unit.symbol], written).toEqual([
          expect.arrayContaining([thousandths / 1000]),
          'kg',
        ]);
      }),
    );
  });

  test('no text upsets the rules', async () => {
    const word = fc.constantFrom(
      'LOT',
      'EXP',
      '(10)',
      '{lot}',
      '{expiry}',
      '{',
      '\n',
      ' ',
      ':',
      '/',
      '12',
      '2039',
      'kg',
      'Mar',
      '(',
    );
    await fc.assert(
      fc.asyncProperty(fc.array(word, { maxLength: 12 }), async (words) => {
        const problems = await problemsOf([matrix(FILLED), text(words.join(''))], { fields, values });
        for (const { message } of problems) expect(message).not.toMatch(/undefined|NaN/);
      }),
    );
  });
});
