import * as sheetjs from '@e965/xlsx';
import { describe, expect, test } from 'vitest';
import { readTemplate } from '../../src-main/documents/templates.ts';
import { inDays } from '../support/days.js';
import { check, eachTestHasItsOwnLedger, labelWith, symbolOf } from './jobs.js';

eachTestHasItsOwnLedger();

const errorsOf = async (label, options) =>
  (await check(label, options)).problems
    .filter(({ severity }) => severity === 'error')
    .map(({ code, acceptable }) => `${acceptable ? 'stop' : 'error'} ${code}`);

const withSet = (label, set) => errorsOf(label, { sample: true, set });

const ITEM = '(01)99521234000313';
const dated = (...ais) =>
  labelWith(
    ais.map((ai) => ({ name: `d${ai}`, type: 'date' })),
    symbolOf(ITEM + ais.map((ai) => `(${ai}){d${ai}}`).join('')),
  );

describe('dates', () => {
  test.each([
    ['17', 0, []],
    ['17', -1, ['stop expired']],
    ['15', -1, ['stop expired']],
    ['16', -400, ['stop expired']],
    ['17', 19 * 365, []],
    ['17', 21 * 366, ['stop distant-date']],
    ['11', 7, []],
    ['11', 8, ['stop future-date']],
    ['13', 365, ['stop future-date']],
    ['13', -4 * 365, ['stop distant-date']],
    ['11', -4 * 365, []],
  ])('(%s) in %i days', async (ai, days, verdict) => {
    expect(await withSet(dated(ai), { [`d${ai}`]: inDays(days) })).toEqual(verdict);
  });

  test('a month without a day lasts to its end', async () => {
    expect(await withSet(dated('17'), { d17: inDays(0).slice(0, 7) })).toEqual([]);
    expect(await withSet(dated('17'), { d17: inDays(-32).slice(0, 7) })).toEqual(['stop expired']);
  });

  test.each([
    ['11', 5, '17', 4, ['error ends-before-made']],
    ['13', 5, '15', 4, ['error ends-before-made']],
    ['13', 0, '15', 0, []],
    ['11', 0, '13', -1, ['stop dates-out-of-order']],
    ['15', 30, '17', 20, ['stop dates-out-of-order']],
    ['15', 20, '17', 30, []],
  ])('(%s) in %i days and (%s) in %i', async (a, first, b, second, verdict) => {
    expect(await withSet(dated(a, b), { [`d${a}`]: inDays(first), [`d${b}`]: inDays(second) })).toEqual(
      verdict,
    );
  });

  test('a device does not expire on the day that it is made', async () => {
    expect(await withSet('udi-device', { made: inDays(0), expiry: inDays(0) })).toEqual([
      'stop dates-out-of-order',
    ]);
  });

  test('count where only a text gives them, from a field or typed', async () => {
    expect(await withSet('case-itf14', { best_before: inDays(-1) })).toEqual(['stop expired']);
    const typed = (text) =>
      labelWith([], { id: 'a', type: 'text', x: 2, y: 20, width: 90, height: 20, text });
    expect(await errorsOf(typed('Best before 31 Jan 2019'), {})).toEqual(['stop expired']);
    expect(await errorsOf(typed(`Packed on ${inDays(0)}\nUse by ${inDays(-3)}`), {})).toEqual([
      'error ends-before-made',
    ]);
    expect(await errorsOf(typed('Founded 31 Jan 2019'), {})).toEqual([]);
  });

  test('a sample may be out of date, and so may a typed date in a run of nothing but samples', async () => {
    const label = labelWith(
      [{ name: 'expiry', type: 'date', sample: '2019-01-31' }],
      symbolOf(`${ITEM}(17){expiry}`),
    );
    expect(await errorsOf(label, { sample: true })).toEqual([]);
    expect(await withSet(label, { expiry: '2019-01-31' })).toEqual(['stop expired']);
    const typed = labelWith([], symbolOf(`${ITEM}(17)190131`));
    expect(await errorsOf(typed, { sample: true })).toEqual([]);
    expect(await errorsOf(typed, {})).toEqual(['stop expired']);
  });
});

describe('values', () => {
  test.each([
    'NULL',
    'nan',
    'None',
    'N/A',
    'undefined',
    'TBD',
    'xxx',
    '-',
    '000',
    '%LOT%',
    'LOT',
    'N/D',
    'TEST',
    '0.0',
    'dito',
  ])('lot %j', async (lot) => {
    expect(await withSet('pharma-pack', { lot })).toEqual(['stop placeholder-value']);
  });

  test.each(['NA12', 'NULL1', '100', 'X', 'L-0'])('lot %j is a lot', async (lot) => {
    expect(await withSet('pharma-pack', { lot })).toEqual([]);
  });

  test('a text may say "None", but not NULL', async () => {
    const label = labelWith([{ name: 'allergens' }]);
    for (const allergens of ['None', 'Nan', '-']) expect(await withSet(label, { allergens })).toEqual([]);
    for (const allergens of ['NULL', 'NaN', '[object Object]'])
      expect(await withSet(label, { allergens })).toEqual(['stop placeholder-value']);
  });

  test('a weight or a count is not zero, though fat may be', async () => {
    const weighed = labelWith([{ name: 'w', type: 'measure' }], symbolOf(`${ITEM}(3103){w}`));
    expect(await withSet(weighed, { w: '0.0' })).toEqual(['stop zero-measure']);
    expect(await withSet('case-itf14', { weight: '0' })).toEqual(['stop zero-measure']);
    expect(await withSet('case-itf14', { weight: '0.04' })).toEqual(['stop zero-measure']);
    expect(await withSet('case-itf14', { weight: '-2' })).toEqual(['stop zero-measure']);
    expect(await withSet('retail-digital-link', { net: '0 g' })).toEqual(['stop zero-measure']);
    expect(await withSet('logistics-pallet', { count: '0' })).toEqual(['stop zero-measure']);
    expect(await withSet(labelWith([{ name: 'fat', type: 'measure' }]), { fat: '0' })).toEqual([]);
  });

  test('the net weight is no more than the gross, in any unit', async () => {
    const label = labelWith(
      [
        { name: 'n', type: 'measure' },
        { name: 'all', type: 'measure' },
      ],
      symbolOf(`${ITEM}(3103){n}(3401){all}`),
    );
    expect(await withSet(label, { n: '10', all: '23' })).toEqual([]);
    expect(await withSet(label, { n: '10', all: '21' })).toEqual(['stop net-over-gross']);
  });

  test('a count of 1.000 may be a thousand', async () => {
    const { problems } = await check('logistics-pallet', { sample: true, set: { count: '1.000' } });
    expect(problems).toContainEqual(expect.objectContaining({ code: 'decimal-mark', severity: 'warning' }));
  });

  test('a text field that is printed as a date holds one', async () => {
    const label = labelWith([{ name: 'expiry' }]);
    for (const expiry of ['47118', `31.02.${inDays(800).slice(0, 4)}`])
      expect(await withSet(label, { expiry })).toEqual(['stop not-a-date']);
    expect(await withSet(label, { expiry: 'See lid' })).toEqual([]);
  });

  test('a month in print hides no earlier day without a warning', async () => {
    const month = { id: 'a', type: 'text', x: 40, y: 20, width: 50, height: 9, text: '{d:MM/YYYY}' };
    const { label, assets } = labelWith([{ name: 'd', type: 'date' }], symbolOf(`${ITEM}(17){d}`), month);
    const codesOn = async (day) => {
      const set = { d: `${inDays(800).slice(0, 4)}-06-${day}` };
      const { problems } = await check(
        { label: { ...label, objects: label.objects.slice(1) }, assets },
        { set },
      );
      return problems.map(({ code }) => code);
    };
    expect([await codesOn(14), await codesOn(30)]).toEqual([['day-not-shown'], []]);
  });

  test('a GTIN that only a text shows has its check digit', async () => {
    const label = labelWith([{ name: 'gtin' }]);
    expect(await withSet(label, { gtin: '9521234543213' })).toEqual([]);
    expect(await withSet(label, { gtin: '9521234543214' })).toEqual(['error check-digit']);
  });

  test('a real NDC does not stand beside the template’s GTIN', async () => {
    expect(await withSet('dscsa-pack', { ndc: '12345-678-90' })).toEqual(['stop national-number']);
  });

  test('a key is not all zeros', async () => {
    expect(await withSet('pharma-pack', { gtin: '00000000000000' })).toEqual(['stop zero-key']);
    expect(await withSet('logistics-pallet', { sscc: '000000000000000000' })).toEqual(['stop zero-key']);
  });

  test('names the row and the column', async () => {
    const { problems } = await check('pharma-pack', {
      sample: true,
      data: `Batch,Expiry\nA1,${inDays(9)}\nnan,${inDays(-9)}`,
    });
    expect(problems.filter(({ acceptable }) => acceptable)).toMatchObject([
      { code: 'expired', row: 3, column: 'Expiry' },
      { code: 'placeholder-value', row: 3, column: 'Batch' },
    ]);
  });
});

describe('a value of the run that the label has typed over', () => {
  async function typedOver(template, field, typed) {
    const { label, assets } = await readTemplate(template);
    const objects = JSON.parse(JSON.stringify(label.objects).replaceAll(`{${field}}`, typed));
    return { label: { ...label, objects }, assets };
  }

  test('is an error, from a flag or a column, unless it is the same', async () => {
    const label = await typedOver('produce-case', 'lot', 'R5');
    expect(await withSet(label, { lot: 'R6' })).toEqual(['error typed-over']);
    expect(await withSet(label, { lot: 'R5' })).toEqual([]);
    expect(await errorsOf(label, { sample: true, data: 'variety,Batch\nGala,R6' })).toEqual([
      'error typed-over',
    ]);
  });

  test('is an error where a text still says the sample', async () => {
    const label = await typedOver('pharma-pack', 'product', 'Calmirex 250 mg');
    expect(await withSet(label, { product: 'Calmirex 500 mg' })).toEqual(['error typed-over']);
    expect(await withSet(label, { product: 'Calmirex 250 mg' })).toEqual([]);
  });

  test('is found after its caption, with no barcode and no sample', async () => {
    const typed = {
      id: 'a',
      type: 'text',
      x: 2,
      y: 20,
      width: 90,
      height: 20,
      text: 'Lot A1, best before 3 May 2040',
    };
    const label = labelWith([{ name: 'product' }], typed);
    const from = (row) => errorsOf(label, { data: `product;Batch;MHD\nOats;${row}` });
    expect(await from('A1;03.05.2040')).toEqual([]);
    expect(await from('A2;03.05.2040')).toEqual(['stop column-differs']);
    expect(await from('A1;04.05.2040')).toEqual(['stop column-differs']);
  });

  test('is a stop where only a column’s name ties it to the barcode', async () => {
    const label = labelWith([{ name: 'product' }], symbolOf('(01)09521234543213(10)A1'));
    expect(await errorsOf(label, { data: 'product,Lot No.,GTIN\nOats,A1,9521234543213' })).toEqual([]);
    expect(await errorsOf(label, { data: 'product,Lot No.\nOats,A2' })).toEqual(['stop column-differs']);
  });
});

test('a column’s unit is its AI’s', async () => {
  const label = labelWith([{ name: 'w', type: 'measure' }], symbolOf(`${ITEM}(3103){w}`));
  const from = (column) => errorsOf(label, { data: `${column}\n12.5`, columns: { w: column } });
  expect(await from('Weight (kg)')).toEqual([]);
  expect(await from('Weight (lb)')).toEqual(['stop unit-mismatch']);
  expect(await from('WeightLbs')).toEqual(['stop unit-mismatch']);

  const beside = (unit) => errorsOf(label, { data: `w;UoM\n12.5;${unit}` });
  expect([await beside('KG'), await beside('EA'), await beside('LB')]).toEqual([
    [],
    [],
    ['stop column-differs'],
  ]);

  const shownAs = (z, bookType) => {
    const book = sheetjs.utils.book_new(sheetjs.utils.aoa_to_sheet([['w'], [{ t: 'n', v: 12.5, z }]]));
    return errorsOf(label, { data: sheetjs.write(book, { type: 'buffer', bookType }) });
  };
  for (const format of ['xlsx', 'xls']) {
    expect(await shownAs('0.0 "kg"', format)).toEqual([]);
    expect(await shownAs('0.0 "lb"', format)).toEqual(['stop unit-mismatch']);
  }
});

test('a set value warns where nothing uses it', async () => {
  const { label, assets } = labelWith([{ name: 'lot' }, { name: 'product' }]);
  const spare = {
    label: { ...label, fields: [...label.fields, { name: 'origin', type: 'text', sample: '' }] },
    assets,
  };
  const { ok, problems } = await check(spare, {
    data: 'product,Batch\nOats,A1',
    set: { lot: 'B2', origin: 'Peru' },
  });
  expect([ok, problems.map(({ code }) => code)]).toEqual([true, ['unused-value']]);
});
