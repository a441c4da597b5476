import { createCanvas } from '@napi-rs/canvas';
import { describe, expect, test } from 'vitest';
import { barcode, GTIN, NO_HRI, PACK, problemsOf, SSCC, text, verdictOf } from './labels.js';

const profile = 'dscsa';
const code = barcode('gs1-datamatrix', PACK, NO_HRI);
const rest = text('09521234543213 7K2M9QX41B8D 2028-12-31', { id: 'rest', y: 120 });
const lot = (more) =>
  text('A12-345 is the lot of this pack', { id: 'lot', y: 150, width: 80, height: 5, ...more });
const box = (more) => ({
  type: 'box',
  id: 'box',
  x: 9,
  y: 149,
  width: 20,
  height: 7,
  stroke: 0,
  fill: 'white',
  ...more,
});
const at = (...objects) => verdictOf([code, rest, ...objects], { profile });
const ILLEGIBLE = ['error illegible'];

describe('a text that the profile demands', () => {
  test.each([
    ['a white box', box()],
    ['a white box over one character', box({ x: 21, width: 2 })],
    ['a black box', box({ fill: 'black' })],
    ['an ellipse', box({ type: 'ellipse', fill: 'black' })],
    ['a rule', { type: 'line', id: 'rule', x: 5, y: 152, width: 30, height: 0.25 }],
    ['another text', text('Keep dry', { y: 150.5 })],
    ['a text in white on black', text('X', { y: 150, width: 8, inverse: true })],
  ])('cannot be read under %s', async (_, cover) => {
    expect(await at(lot(), cover)).toEqual(ILLEGIBLE);
  });

  test('cannot be read on black, unless it is white or has white behind it', async () => {
    const black = box({ id: 'black', fill: 'black' });
    expect(await at(black, lot())).toEqual(ILLEGIBLE);
    expect(await at(black, lot({ inverse: true }))).toEqual([]);
    expect(await at(black, box(), lot())).toEqual([]);
  });

  test('is judged by its ink, not by its frame', async () => {
    expect(await at(lot(), box({ fill: 'none', stroke: 0.3, x: 8, width: 90 }))).toEqual([]);
    expect(await at(lot({ height: 20 }), text('Keep dry', { y: 155 }))).toEqual([]);
    expect(await at(lot(), box({ x: 70 }))).toEqual([]);
  });

  test('only warns where other words of it are covered', async () => {
    expect(await at(lot(), box({ x: 30 }))).toEqual(['warning text-overlap']);
  });

  test('is followed as it is turned', async () => {
    const turned = lot({ rotation: 90, x: 180, y: 20 });
    expect(await at(turned, box({ x: 179, y: 20, width: 7, height: 10 }))).toEqual(ILLEGIBLE);
    expect(await at(turned, box({ x: 179, y: 90, width: 7, height: 10 }))).toEqual([]);
  });

  test('is at least 4 pt, after shrinking', async () => {
    expect(await at(lot({ size: 4 }))).toEqual([]);
    expect(await at(lot({ size: 3.9 }))).toEqual(ILLEGIBLE);
    expect(await at(lot({ width: 15, wrap: false, minSize: 1 }))).toEqual(ILLEGIBLE);
  });

  test('does not run into its own next line', async () => {
    const twoLines = (lineHeight) => lot({ text: 'A12-345\nKEEP DRY', height: 12, lineHeight });
    expect(await at(twoLines(0.9))).toEqual([]);
    expect(await at(twoLines(0.5))).toEqual(ILLEGIBLE);
  });

  test('on a picture is a stop, since the picture may be pale there', async () => {
    const bytes = createCanvas(400, 140).toBuffer('image/png');
    const assets = new Map([['art', { name: 'art.png', type: 'png', bytes }]]);
    const picture = { type: 'picture', id: 'art', asset: 'art', x: 9, y: 149, width: 20, height: 7 };
    const on = (...objects) => problemsOf([code, rest, ...objects], { profile, assets });
    expect(await on(picture, lot())).toMatchObject([{ code: 'may-be-illegible', acceptable: true }]);
    expect(await on(lot(), picture)).toMatchObject([{ code: 'illegible' }]);
  });
});

test('a barcode’s own text is held to the same', async () => {
  const sscc = (hri) => barcode('gs1-128', SSCC, { hri });
  const label = { profile: 'logistics' };
  expect(await verdictOf([sscc({ size: 2 })], label)).toEqual(ILLEGIBLE);
  expect(await verdictOf([sscc({ size: 12 }), box({ x: 30, y: 42.5 })], label)).toEqual(ILLEGIBLE);
});

test('a sector that demands no text stops where the only print of a value is lost', async () => {
  const objects = (hri) => [barcode('gs1-datamatrix', `${GTIN}(10)A12-345`, hri), lot(), box()];
  expect(await verdictOf(objects(NO_HRI), { profile: 'healthcare' })).toEqual(['error may-be-illegible']);
  expect(await verdictOf(objects(), { profile: 'healthcare' })).toEqual(['warning text-overlap']);
});

test('any other text warns, once for a pair', async () => {
  expect(await verdictOf([text('Keep dry'), text('Keep cool', { id: 'other', y: 181 })])).toEqual([
    'warning text-overlap',
  ]);
  expect(await verdictOf([text('Keep dry', { size: 3 })])).toEqual(['warning small-text']);
});
