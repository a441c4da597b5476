import { describe, expect, it } from 'vitest';
import { ANYONE, performerFor } from '../../src-main/operations/index.ts';
import { applyEdits } from '../../src-shared/problem.ts';
import { ITEM } from '../gs1/marks.js';

const call = performerFor(ANYONE);

const explain = (data, { fields = [], otherAis = [], ...properties } = {}) =>
  call('gs1.explain', {
    barcode: {
      type: 'barcode',
      id: 'a',
      x: 0,
      y: 0,
      symbology: 'gs1-datamatrix',
      xDimension: 0.5,
      data,
      ...properties,
    },
    label: { fields, dpi: 300 },
    values: {},
    otherAis,
  });

describe('explaining', () => {
  it('gives the meaning of a field’s sample', async () => {
    const { elements } = await explain(`${ITEM}(17){expiry}`, {
      fields: [{ name: 'expiry', type: 'date', sample: '2028-12-31' }],
    });
    expect(elements[1]).toEqual({ ai: '17', value: '281231', meaning: '31 Dec 2028', date: '2028-12-31' });
  });

  it('finds a missing partner beside a wrong value, unless another barcode has it', async () => {
    expect((await explain('(17)281331')).missing).toMatchObject([
      { ai: '17', fix: { title: 'Add GTIN (01)' } },
    ]);
    expect((await explain('(17)281331', { otherAis: ['01'] })).missing).toEqual([]);
  });

  it.each([
    [
      'gs1-datamatrix',
      `${ITEM}(10)A12-345(21)7K2M9QX41B8D(17)281231(3103)001250`,
      `${ITEM}(17)281231(3103)001250(10)A12-345(21)7K2M9QX41B8D`,
    ],
    ['gs1-128', `${ITEM}(10)12(17)281231`, `${ITEM}(17)281231(10)12`],
  ])('offers an order that makes %s smaller', async (symbology, data, better) => {
    const { hint } = await explain(data, { symbology });
    expect(applyEdits(data, hint.fix.edits)).toBe(better);
    expect((await explain(better, { symbology })).hint).toBeUndefined();
  });

  it('offers no order that leaves the symbol as large', async () => {
    expect((await explain(`${ITEM}(10)12(17)281231`)).hint).toBeUndefined();
  });
});

describe('entering', () => {
  it.each([
    ['3103', '', '1.25', '(3103)001250'],
    ['3103', '', '1250 g', '(3103)001250'],
    ['3103', '', '0,125kg', '(3103)000125'],
    ['3103', '', '1.5 t', '(3102)150000'],
    ['3103', '', '0.0001', '(3104)000001'],
    ['3103', '', '2,75 LB', '(3203)002750'],
    ['3132', '', '45 cm', '(3132)000045'],
    ['3140', '', '3 ft²', '(3510)000003'],
    ['4331', '', '-18.5', '(4331)001850-'],
    ['4331', '', '40 °F', '(4330)004000'],
    ['3922', '', '12.99', '(3922)1299'],
    ['3932', '', '12.99 eur', '(3932)9781299'],
    ['3932', '8401', '5', '(3932)840500'],
  ])('(%s)%s with "%s" gives %s', async (ai, value, typed, expected) => {
    const element = await call('gs1.enterQuantity', { ai, value, typed });
    expect(`(${element.ai})${element.value}`).toBe(expected);
  });

  it.each([
    ['3103', 'heavy', 'is not a number'],
    ['3103', '1.2.3', 'is not a number'],
    ['3103', '1,250', 'can be read in two ways'],
    ['3103', '1234.567', 'more digits than the AI holds'],
    ['3103', '-1', 'below zero'],
    ['3103', '3 m', 'no AI for this in "m"'],
    ['3932', '5', 'give the currency'],
  ])('(%s) refuses "%s"', (ai, typed, cause) =>
    expect(call('gs1.enterQuantity', { ai, value: '', typed })).rejects.toThrow(cause),
  );

  it('keeps the time after a date, and refuses a date in another century', async () => {
    expect(await call('gs1.enterDate', { ai: '7003', value: '2801010930', typed: '2029-02-03' })).toEqual({
      ai: '7003',
      value: '2902030930',
    });
    await expect(call('gs1.enterDate', { ai: '17', value: '', typed: '1950-01-01' })).rejects.toThrow(
      'wrong century',
    );
  });
});
