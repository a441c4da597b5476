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
    'Lot 12, Jalan Industri 3, 47100 Puchong',
    'Rua A, Quadra 3, Lote 12 - Goiânia',
    'Tel. +31 (10) 123 4567',
    'Contains ten (10) 5 mL vials',
    'Série 500 Pro',
    'Batch 7 Gin',
    'Made 1921',
    'Prod. No. 120345',
    'Hall B No. 120',
    'Charge 5V 2A',
    'Sn 99.3%',
    'Product code 4400123456',
    'LOT L{lot}',
    'EXP 03.39',
    'EXP 39063',
    'EXP {expiry:DD}.{expiry:MM}.{expiry:YYYY}',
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
    'EXP12/2039',
    'EXP 31DEC2039',
    'EXP 12.39',
    'EXP DD/MM/YYYY',
    'EXP {expiry:DD.MM}.2040',
    'EXP 31/{expiry:MM/YYYY}',
    'Expires on 5 Mar 2039',
    'Use by end of Apr 2039',
    'À consommer jusqu’au 31/12/2039',
    'Fecha de fabricación 01/01/2025',
    'N° de lot 4711',
    'Lot / Erä: 4711',
    'Lot\n\n4711',
    'LOT B99.1',
  ])('%j is an error', async (content) => {
    expect(await beside(content)).toEqual(DISAGREES);
  });

  test.each([
    'Salmon lot 4711',
    '2031-05-06',
    'EAN 9521234000556',
    'Best before 2038-06-01',
    'LOT4711',
    'LOT {lot}A',
    'LOT/EXP: B98 {expiry}',
    '09521234000174',
  ])('%j may mean something else, so it is a stop that the label can accept', async (content) => {
    const problems = await problemsOf([matrix(FILLED), text(content)], { fields, values });
    expect(problems).toMatchObject([
      { code: 'text-may-disagree', acceptable: true, breach: expect.any(String) },
    ]);
  });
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
    expect(await at('500mg', place)).toEqual(DOUBT);
    expect(await at('Store at 25 °C', place)).toEqual([]);
    expect(await at('250g', place, text('{lot}', { id: 'lot' }))).toEqual(DOUBT);
  });

  test('may stand under its value', async () => {
    const below = text('{serial}', { id: 'serial', y: 156, height: 5 });
    expect(await at('{lot}', { x: 10, y: 145 }, below)).toEqual([]);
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

describe('a column of captions beside a column of values', () => {
  const lines = (content, x, y, count) =>
    text(content, { id: `${x} ${y}`, x, y, width: 40, height: count * 4.25 });
  const verdict = (...texts) => verdictOf([matrix(FILLED), ...texts], { fields, values });
  const captions = lines('SN\nREF\nLot\nEXP', 10, 100, 4);

  test('is read line by line', async () => {
    const beside = (content) => verdict(captions, lines(content, 51, 100, 4));
    expect(await beside('{serial}\nA-1\n{lot}\n{expiry}')).toEqual([]);
    expect(await beside('{serial}\nA-1\nC12\n{expiry}')).toEqual(DISAGREES);
    expect(await beside('{lot}\nA-1\n{serial}\n{expiry}')).toEqual([...DISAGREES, ...DISAGREES]);
  });

  test('is read so where the values are larger', async () => {
    const larger = { ...lines('{serial}\nA-1\n{lot}\n{expiry}', 51, 100, 6), size: 13 };
    expect(await verdict(captions, larger)).toEqual([]);
  });

  test('is read so where each caption is a text of its own', async () => {
    const apart = [lines('Lot', 10, 100, 1), lines('SN', 10, 104.25, 1)];
    expect(await verdict(...apart, lines('{lot}\n{serial}', 51, 100, 2))).toEqual([]);
    expect(await verdict(...apart, lines('{lot}\nZ123', 51, 100, 2))).toEqual(DISAGREES);
  });
});

describe('a value that no GS1 barcode holds', () => {
  const TWO = ['error two-values'];
  const verdict = (...objects) => verdictOf(objects, { fields, values });
  const free = (data) => barcode('datamatrix', data, { id: 'free', x: 100, ...NO_HRI });
  const LINK = 'https://example.com/01/09521234543213';

  test('is the same in two texts, unless each has its own field', async () => {
    expect(await verdict(text('LOT {lot}\nCharge C12'))).toEqual(TWO);
    expect(await verdict(text('EXP {expiry}\nVerw. bis 31.12.2040'))).toEqual(TWO);
    expect(await verdict(text('LOT {lot}\nCharge B99'))).toEqual([]);
    expect(await verdict(text('LOT {lot}\nLOT {serial}'))).toEqual([]);
  });

  test.each([
    [`${LINK}/10/{lot}?17=390304`, []],
    [`${LINK}/10/C12`, TWO],
    [`${LINK}?17=390305`, TWO],
    [`${LINK.slice(0, -1)}4`, ['error gs1-as-free-text']],
    [`${GTIN}(10){lot}`, ['warning gs1-as-free-text']],
    ['LOT:{lot};SN:{serial}', []],
    ['LOT:C12;SN:{serial}', TWO],
    ['K77-201', TWO],
    ['https://example.com/lot/40', []],
  ])('is the same in the free text %j', async (data, expected) => {
    expect(await verdict(free(data), text('LOT {lot} EXP {expiry}'))).toEqual(expected);
    expect(await verdict(free(data), matrix(FILLED))).toEqual(expected);
  });
});

test.each([
  ['{expiry:YYYY-DD-MM}', ['error date-format']],
  ['{expiry:DD.DD.YYYY}', ['error date-format']],
  ['{expiry:DD/YYYY}', ['error date-format']],
  ['{expiry:DD/MM/YY} US (MM/DD/YY) {expiry:MM/DD/YY}', []],
  ['{made:DD/MM/YY} {expiry:MM/DD/YY}', ['error date-format']],
  ['{made:DD.MM.YY} {expiry:DD/MM/YYYY} {expiry:YYYY-MM-DD} {expiry:MMM DD YYYY} {made:YYDDD}', []],
])('the date format of %j', async (content, verdict) => expect(await beside(content)).toEqual(verdict));

test('a field is not named like the opposite of its AI', async () => {
  expect(await beside('Oats', `${GTIN}(10){serial}`)).toEqual(['error wrong-field']);
  expect(await beside('Oats', `${GTIN}(10){made:YYDDD}`)).toEqual([]);
});

test.each(['LOT {{lot}}', 'SN <serial>', 'Batch «Lot»'])('%j is another program’s field', async (content) => {
  expect(await beside(content)).toEqual(['error not-a-field']);
});

test('a currency is the one that is encoded', async () => {
  const priced = (content) =>
    beside(content, '(01)99521234000313(3103)001250(3932)978{p}', {
      fields: [{ name: 'p', type: 'measure' }],
      values: { p: '4.99' },
    });
  for (const content of ['{p} €', 'EUR {p}', '{p}']) expect(await priced(content)).toEqual([]);
  for (const content of ['£{p}', '{p} CHF']) expect(await priced(content)).toEqual(['error unit-mismatch']);
});

test('a case may give the GTIN of the packs inside', async () => {
  expect(await beside('9521234000556', '(01)19521234000317')).toEqual([]);
});

test('a price is the one that is encoded', async () => {
  const priced = (content) => beside(content, '(01)99521234000313(3103)001250(3922)499');
  for (const content of ['Price £4.99', 'Price 3.99/kg', 'Unit price 3.99', 'Price (per kg) 3.99'])
    expect(await priced(content), content).toEqual([]);
  expect(await priced('Total price £5.99')).toEqual(DOUBT);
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
    'Net weight (lb): 27.56',
    'Net weight 25 x 500 g',
    '25 g',
    '{w}',
  ])('%j suits (3103)', async (content) => expect(await weighed('3103', text(content))).toEqual([]));

  test.each([
    ['3203', '{w} kg'],
    ['3103', '{w:0.0} lbs'],
    ['3103', '{w} g'],
    ['3103', '{w} L'],
    ['3103', 'Net weight (lb): {w}'],
    ['3203', 'kg {w}'],
    ['3103', '{w} (lb)'],
    ['3103', '{w}\nlibras'],
    ['3203', '{w} кг'],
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
    expect(await weighed('3103', text('Net weight (lb) 12.5'))).toEqual(DISAGREES);
    for (const content of ['Net 13 kg', '13 kg']) expect(await weighed('3103', text(content))).toEqual(DOUBT);
    expect(await weighed('3103', text('Gross weight {w} kg'))).toEqual(['error wrong-caption']);
  });
});

test.each([
  ['NDC 12345-678-90', '00312345678906', []],
  ['NDC 12345-0678-90', '00312345678906', []],
  ['NDC 12345-678-91', '00312345678906', ['error national-number']],
  ['NDC 12345-678-90', '04012345678901', ['error national-number']],
  ['N.D.C. 12345–678–91', '00312345678906', ['error national-number']],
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
