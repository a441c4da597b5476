import { createCanvas, Path2D } from '@napi-rs/canvas';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inkOf, shapePath } from '../../src-shared/drawing/shape-path.ts';

/** How much ink Skia puts on each pixel, 0 to 255, at `scale` pixels a mm. */
function coverage(path, width, height, scale = 1) {
  const context = createCanvas(width, height).getContext('2d');
  context.scale(scale, scale);
  context.fill(new Path2D(path), 'nonzero');
  return context.getImageData(0, 0, width, height).data.filter((_, index) => index % 4 === 3);
}

const inkedArea = (shape) => coverage(shapePath(shape, {}), 400, 400, 20).reduce((a, b) => a + b) / 255 / 400;

const grids = fc
  .tuple(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 12 }))
  .chain(([rows, columns]) =>
    fc
      .uint8Array({ max: 1, minLength: rows * columns, maxLength: rows * columns })
      .map((modules) => ({ kind: 'grid', x: 0, y: 0, module: 1, rows, columns, modules })),
  );

test('a grid fills exactly its dark modules', () => {
  fc.assert(
    fc.property(grids, (grid) => {
      const inked = coverage(shapePath(grid, {}), grid.columns, grid.rows);
      expect([...inked]).toEqual([...grid.modules].map((dark) => dark * 255));
    }),
  );
});

test('no edge lies between two dark modules', () => {
  const modules = Uint8Array.of(1, 1, 1, 1, 1, 0);
  const grid = { kind: 'grid', x: 1, y: 2, module: 0.5, rows: 2, columns: 3, modules };
  expect(shapePath(grid, {})).toBe('M1 2H2.5V2.5H2V3H1Z');
});

test.each([
  ['a box', { kind: 'box' }, 160],
  ['an outlined box', { kind: 'box', stroke: 1 }, 160 - 14 * 8],
  ['a box whose outline fills it', { kind: 'box', stroke: 6 }, 160],
  ['a rounded box', { kind: 'box', radius: 3 }, 160 - (4 - Math.PI) * 9],
  ['a box with too large a radius', { kind: 'box', radius: 50 }, 160 - (4 - Math.PI) * 25],
  ['an outlined, rounded box', { kind: 'box', radius: 3, stroke: 1 }, 48 - (4 - Math.PI) * 5],
  ['an ellipse', { kind: 'ellipse' }, Math.PI * 40],
  ['an outlined ellipse', { kind: 'ellipse', stroke: 1 }, Math.PI * (40 - 28)],
])('%s inks its area', (_, shape, area) => {
  const inked = inkedArea({ x: 1, y: 2, width: 16, height: 10, ink: 'black', ...shape });
  expect(inked / area).toBeCloseTo(1, 2);
});

test('bars that cross stay dark', () => {
  const bars = [
    { x: 0, y: 4, width: 10, height: 2 },
    { x: 4, y: 0, width: 2, height: 10 },
  ];
  expect(inkedArea({ kind: 'bars', bars })).toBe(36);
});

test('glyphs are scaled to the size and moved to their origins', () => {
  const outlines = { sans: { 7: [['M', 0, 0], ['Q', 0.5, -1, 1, 0], ['Z']] } };
  const glyphs = [{ id: 7, x: 10, y: 5, text: 'n' }];
  const shape = { kind: 'glyphs', face: 'sans', size: 2, ink: 'white', glyphs };
  expect(shapePath(shape, outlines)).toBe('M10 5Q11 3 12 5Z');
  expect(inkOf(shape)).toBe('white');
  expect(inkOf({ kind: 'bars', bars: [] })).toBe('black');
});
