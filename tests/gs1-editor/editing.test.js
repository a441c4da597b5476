import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { summarise } from '../../src-main/operations/gs1/explain.ts';
import { BUILT_IN_DICTIONARY, parseGs1, toBracketed } from '../../src-main/gs1/index.ts';
import { allFixes } from '../../src-renderer/gs1-editor/all-fixes.ts';
import { searchAis } from '../../src-renderer/gs1-editor/search-ais.ts';
import { reordered, segmentsOf, valueOf, withElement } from '../../src-shared/gs1/segments.ts';
import { applyEdits } from '../../src-shared/problem.ts';
import { validElements } from '../gs1/arbitraries.js';
import { ITEM } from '../gs1/marks.js';

describe('completion', () => {
  const catalogue = BUILT_IN_DICTIONARY.definitions.map(summarise);
  const found = (typed) => searchAis(catalogue, typed).map(({ ai }) => ai);

  it.each([
    ['', '01'],
    ['expiry', '17'],
    ['EXP', '17'],
    ['lot', '10'],
    ['batch', '10'],
    ['weight', '3103'],
    ['gross weight lb', '3402'],
    ['best before', '15'],
    ['use by', '17'],
    ['pallet', '00'],
    ['serial', '21'],
    ['17', '17'],
    ['310', '3100'],
  ])('puts first for "%s" the AI %s', (typed, ai) => expect(found(typed)[0]).toBe(ai));

  it('reaches every AI by its number, and none by nonsense', () => {
    for (const { ai } of catalogue) expect(found(ai)).toEqual([ai]);
    expect([found('zzz'), found('89'), found('%')]).toEqual([[], [], []]);
  });

  it('describes formats for people', () => {
    const layouts = ['10', '7011', '423', '3103'].map(
      (ai) => catalogue.find((summary) => summary.ai === ai).layout,
    );
    expect(layouts).toEqual([
      'up to 20 characters',
      'YYMMDD + [hhmm]',
      'country number + [country number]…',
      '6 digits, 3 decimals',
    ]);
  });
});

describe('the rows', () => {
  it('split a string where the engine does, and write it back unchanged', () => {
    fc.assert(
      fc.property(validElements, (elements) => {
        const data = toBracketed(elements, { compositeStart: 2 });
        const segments = segmentsOf(data);
        expect(segments).toMatchObject(parseGs1(data).spans);
        expect(segments.map((segment) => ({ ai: segment.ai, value: valueOf(data, segment) }))).toEqual(
          elements,
        );
        for (const segment of segments)
          expect(withElement(data, segment, segment.ai, valueOf(data, segment))).toBe(data);
      }),
    );
  });

  it('take a bracket in a field’s format for part of the field', () => {
    const data = '(10){day:(11)}(21)A';
    const [lot, serial] = segmentsOf(data);
    expect(serial.ai).toBe('21');
    expect(withElement(data, lot, '10', '({day:(11)}')).toBe('(10)\\({day:(11)}(21)A');
  });

  it('move past a composite’s bar, which stays', () => {
    const data = '(01){gtin}|(10)A(17)281231';
    const [gtin, lot, expiry] = segmentsOf(data);
    expect(reordered(data, [gtin, lot, expiry], [expiry, gtin, lot])).toBe('(17)281231|(01){gtin}(10)A');
  });
});

it.each([
  ['(01) 09521234543214 (10)A–1', `${ITEM}(10)A-1`],
  ['(01) 9521234543213 (17)31.05.2029(10)A–1', `${ITEM}(17)290531(10)A-1`],
  // Two digits are swapped, so a new check digit would make another product's number.
  ['(02)4012345678910(37)4 8(00)095212345678901235', '(02)4012345678910(37)48(00)095212345678901235'],
  ['(10)A(21)B', '(01)(10)A(21)B'],
])('fixes all of %s at once', (data, mended) =>
  expect(applyEdits(data, allFixes(parseGs1(data).problems))).toBe(mended),
);
