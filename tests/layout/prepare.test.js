import { describe, expect, it } from 'vitest';
import { BUILT_IN_DICTIONARY } from '../../src-main/gs1/index.ts';
import { boundedCache } from '../../src-main/layout/bounded-cache.ts';
import { prepareLayout } from '../../src-main/layout/index.ts';
import { GTIN } from '../symbols/samples.js';
import { barcode, documentOf, layOut, linesOf, text } from './lay-out.js';

const fields = [{ name: 'lot' }, { name: 'serial' }];
const objects = [text('Fixed'), text('{lot}'), barcode('gs1-datamatrix', `${GTIN}(10){lot}(21){serial}`)];

describe('from label to label', () => {
  it('shares fixed objects, and variable ones while their values repeat', async () => {
    const layout = await prepareLayout(documentOf(objects, { fields }));
    const [first, second, third] = [
      ['A', '1'],
      ['A', '2'],
      ['B', '2'],
    ].map(([lot, serial]) => layout({ lot, serial }).drawing.objects);
    expect(first.map(({ variable }) => variable)).toEqual([false, true, true]);
    expect(second.map((object, index) => object === first[index])).toEqual([true, true, false]);
    expect(third.map((object, index) => object === second[index])).toEqual([true, false, false]);
    expect(first[2].symbol.scanData).toBe(']d2010952123454321310A\x1d211');
  });

  it('keeps two layouts of one label apart', async () => {
    const document = documentOf(objects, { fields });
    const [one, other] = [await prepareLayout(document), await prepareLayout(document)];
    const lots = [
      [one, 'A'],
      [other, 'B'],
      [one, 'A'],
      [one, 'B'],
    ].map(([layout, lot]) => linesOf(layout({ lot }).drawing.objects[1].shapes)[0]);
    expect(lots).toEqual(['A', 'B', 'A', 'B']);
  });

  it('reports a problem on every label, and for every object that has it', async () => {
    const layout = await prepareLayout(documentOf([text('{x}'), text('{x}')]));
    for (const values of [{}, { x: '1' }])
      expect(layout(values).problems.map(({ objectId }) => objectId)).toEqual(['o0', 'o1']);
  });
});

describe('from edit to edit', () => {
  it('gives an unchanged object again, and sees any change in another', async () => {
    const drawnOf = async (hri, more) => {
      const document = documentOf([text('Fixed'), barcode('gs1-128', GTIN, { hri, ...more })]);
      return (await prepareLayout(document))({}).drawing.objects;
    };
    const steps = [
      await drawnOf({ size: 7 }),
      await drawnOf({ size: 7 }),
      await drawnOf({ size: 8 }),
      await drawnOf({ size: 8 }, { segments: 2 }),
      await drawnOf({ size: 8 }),
    ];
    const kept = steps
      .slice(1)
      .map((step, before) => step.map((drawn, index) => drawn === steps[before][index]));
    expect(kept).toEqual([
      [true, true],
      [true, false],
      [true, false],
      [true, false],
    ]);
  });

  it('sees an object that was changed in place', async () => {
    const document = documentOf([text('Before')]);
    await prepareLayout(document);
    document.label.objects[0].text = 'After';
    expect(linesOf((await prepareLayout(document))({}).drawing.objects[0].shapes)).toEqual(['After']);
  });

  it('draws nothing anew for a move, a turn or a new name', async () => {
    const before = await layOut(barcode('gs1-128', GTIN));
    const after = await layOut(barcode('gs1-128', GTIN, { x: 25.4, rotation: 90, name: 'Moved', id: 'b' }));
    expect(after.shapes).toBe(before.shapes);
    expect(after.frame).toMatchObject({ x: 25.4, width: before.frame.height, height: before.frame.width });
  });

  it("draws anew for another density, or a field's new type", async () => {
    const object = barcode('gs1-datamatrix', GTIN);
    expect((await layOut(object)).symbol.dots).toBe(4);
    expect((await layOut(object, { options: { dpi: 600 } })).symbol.dots).toBe(8);
    const linesAs = async (type) =>
      linesOf(
        (await layOut(text('{d}'), { fields: [{ name: 'd', type }], values: { d: '2028-12-00' } })).shapes,
      );
    expect([await linesAs('text'), await linesAs('date')]).toEqual([['2028-12-00'], ['2028-12']]);
  });
});

it('judges a barcode by the dictionary that it is given', async () => {
  const definitions = BUILT_IN_DICTIONARY.definitions.map((definition) => ({ ...definition, title: 'NEW' }));
  const linesBy = async (dictionary) =>
    linesOf(
      (await layOut(barcode('gs1-128', '(10)A', { hri: { titles: true } }), { options: { dictionary } }))
        .shapes,
    );
  expect(await linesBy(undefined)).toEqual(['BATCH/LOT (10) A']);
  expect(await linesBy({ ...BUILT_IN_DICTIONARY, definitions })).toEqual(['NEW (10) A']);
});

describe('shapes', () => {
  const shapesOf = async (shape) =>
    (await layOut({ width: 20, height: 10, ...shape }, { dpi: 203.2 })).shapes;

  it('keeps a hairline one dot thick', async () => {
    expect(await shapesOf({ type: 'line', height: 0.01 })).toMatchObject([{ kind: 'box', height: 0.125 }]);
    expect(await shapesOf({ type: 'ellipse', stroke: 0.01 })).toMatchObject([
      { kind: 'ellipse', stroke: 0.125 },
    ]);
  });

  it('paints a white fill under the outline', async () => {
    expect(await shapesOf({ type: 'box', fill: 'white', radius: 99 })).toMatchObject([
      { ink: 'white', radius: 5 },
      { ink: 'black', radius: 5, stroke: 0.25 },
    ]);
  });

  it('is solid where the outline meets itself, and nothing without outline or fill', async () => {
    expect(await shapesOf({ type: 'box', stroke: 6 })).toEqual([
      { kind: 'box', ink: 'black', x: 0, y: 0, width: 20, height: 10 },
    ]);
    expect(await shapesOf({ type: 'box', stroke: 0 })).toEqual([]);
  });
});

it('keeps in a cache what is in use, and forgets the rest', () => {
  const cache = boundedCache(10);
  const made = [];
  const get = (key) => cache(key, () => made.push(key));
  for (let key = 1; key <= 100; key++) [0, key].forEach(get);
  get(1);
  expect([0, 1].map((key) => made.filter((other) => other === key).length)).toEqual([1, 2]);
});
