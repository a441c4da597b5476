import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { latestOnly } from '../../src-renderer/bridge/latest.ts';
import { handlesOf, resized } from '../../src-renderer/canvas/resize.ts';
import { snap } from '../../src-renderer/canvas/snap.ts';
import { abandon, record, redo, startHistory, undo } from '../../src-renderer/label/history.ts';
import { aligned, distributed, restacked, turned } from '../../src-renderer/objects/arrange.ts';
import { DRAWABLE_TYPES, toolOf } from '../../src-renderer/objects/object-editors.ts';
import { turnedSize } from '../../src-shared/geometry.ts';
import { objectSchema } from '../../src-shared/label/objects.ts';

const newObject = (type, rect) => toolOf(type).create(rect);
const box = (x, y, width, height) => newObject('box', { x, y, width, height });
const framed = (objects) =>
  objects.map((object) => ({
    object,
    frame: { x: object.x, y: object.y, ...turnedSize(object, object.rotation) },
  }));

describe('latestOnly', () => {
  it('never lets a late answer replace a newer one', () =>
    fc.assert(
      fc.asyncProperty(fc.scheduler(), fc.integer({ min: 1, max: 8 }), async (scheduler, count) => {
        const received = [];
        const slow = scheduler.scheduleFunction(async (question) => question);
        const ask = latestOnly(slow, (answer) => received.push(answer), expect.unreachable);
        let asked = 0;
        for (let index = 0; index < count; index++)
          scheduler.schedule(Promise.resolve()).then(() => ask(++asked));
        await scheduler.waitIdle();
        expect(received).toEqual(received.toSorted());
        expect(received.at(-1)).toBe(count);
      }),
    ));
});

describe('history', () => {
  it('makes one step of a run, and forgets the future on a new edit', () => {
    let history = record(record(record(startHistory('a'), 'b', 'drag'), 'c', 'drag'), 'd');
    expect([undo(history).present, undo(undo(history)).present]).toEqual(['c', 'a']);
    expect(redo(undo(history)).present).toBe('d');
    history = record(undo(history), 'e', 'drag');
    expect([undo(history).present, redo(history).present]).toEqual(['c', 'e']);
  });

  it('abandons only the run that is under way', () => {
    const history = record(startHistory('a'), 'b', 'drag');
    expect(abandon(history, 'drag')).toMatchObject({ present: 'a', past: [], future: [] });
    expect(abandon(history, 'other')).toBe(history);
  });
});

describe('arranging', () => {
  it.each(DRAWABLE_TYPES)('makes a %s that is whole by the schema', (type) => {
    const object = newObject(type, { x: 1, y: 2, ...toolOf(type).size });
    expect(objectSchema.parse(object)).toEqual(object);
  });

  it('aligns and distributes', () => {
    const items = framed([box(30, 0, 10, 4), box(0, 5, 4, 4), box(5, 9, 6, 4)]);
    expect(aligned(items, { x: 0, y: 0, width: 40, height: 20 }, 'x', 1).map(({ x }) => x)).toEqual([
      30, 36, 34,
    ]);
    expect(distributed(items, 'x').map(({ x }) => x)).toEqual([0, 14, 30]);
  });

  it('turns objects together, clockwise about their middle', () => {
    const objects = [box(0, 0, 10, 2), box(0, 8, 4, 2)];
    const once = turned(framed(objects), 1);
    expect(once).toMatchObject([
      { x: 8, y: 0, rotation: 90 },
      { x: 0, y: 0, rotation: 90 },
    ]);
    expect(turned(framed(once), -1)).toEqual(objects);
  });

  it.each([
    ['front', 'adeBC'],
    ['forward', 'adBCe'],
    ['backward', 'BCade'],
    ['back', 'BCade'],
  ])('restacks to %s', (to, order) => {
    expect(restacked([...'aBCde'], (letter) => letter < 'a', to).join('')).toBe(order);
  });
});

describe('snapping', () => {
  const snapping = { targets: [{ x: 10, y: 10, width: 20, height: 20 }], reach: 1, grid: 0.5 };

  it('takes the nearest edge or middle in reach, and otherwise the grid', () => {
    const { shift, guides } = snap({ x: 17.75, y: 50.125, width: 4, height: 4 }, snapping);
    expect(shift).toEqual({ x: 0.25, y: -0.125 });
    expect(guides).toEqual([{ axis: 'x', at: 20, from: 10, to: 54.125 }]);
  });
});

describe('resizing', () => {
  const options = { dpi: 254, proportional: false };
  const barcode = { ...newObject('barcode', { x: 10, y: 10 }), xDimension: 0.5 };

  it('steps a matrix through whole dots, and holds the opposite corner', () => {
    const frame = { x: 10, y: 10, width: 10, height: 10 };
    expect(resized(barcode, frame, { x: -1, y: -1 }, { x: 6.5, y: 9 }, options)).toMatchObject({
      xDimension: 0.7,
      x: 6,
      y: 6,
    });
    expect(resized(barcode, frame, { x: 1, y: 1 }, { x: -50, y: -50 }, options).xDimension).toBe(0.1);
  });

  it('changes the height of turned bars, and not their modules, across the bars', () => {
    const bars = { ...barcode, symbology: 'gs1-128', rotation: 90, barHeight: 15 };
    const frame = { x: 10, y: 10, width: 15, height: 60 };
    expect(resized(bars, frame, { x: 1, y: 0 }, { x: 30, y: 0 }, options)).toMatchObject({
      barHeight: 20,
      xDimension: 0.5,
    });
  });

  it('gives a valid object wherever the pointer goes', () => {
    const far = fc.double({ min: -1e5, max: 1e5, noNaN: true });
    const types = fc.constantFrom(...DRAWABLE_TYPES);
    fc.assert(
      fc.property(types, fc.nat(), far, far, fc.boolean(), (type, index, x, y, proportional) => {
        const frame = { x: 5, y: 5, ...toolOf(type).size };
        const object = newObject(type, frame);
        const handles = handlesOf(object);
        objectSchema.parse(
          resized(object, frame, handles[index % handles.length], { x, y }, { dpi: 300, proportional }),
        );
      }),
    );
  });
});
