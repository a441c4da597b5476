import { createCanvas, Path2D } from '@napi-rs/canvas';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { piecesOf } from '../../src-renderer/canvas/text-pieces.ts';
import { shapePath } from '../../src-shared/drawing/shape-path.ts';

const bar = (width, height) => [['M', 0, 0], ['L', width, 0], ['L', width, height], ['L', 0, height], ['Z']];
const outlines = { thin: { 1: bar(1, 1), 2: bar(1, 3) }, wide: { 1: bar(2, 1), 2: bar(3, 2) } };

const glyph = fc.record({ id: fc.constantFrom(1, 2), x: fc.nat(20), y: fc.nat(20) });
const text = fc.record({
  face: fc.constantFrom('thin', 'wide'),
  size: fc.constantFrom(1, 2),
  glyphs: fc.array(glyph, { maxLength: 30, size: 'max' }),
});

function pixels(pieces) {
  const context = createCanvas(32, 32).getContext('2d');
  for (const { transform, path } of pieces) {
    context.setTransform(1, 0, 0, 1, ...transform.match(/[\d.]+/g).map(Number));
    context.fill(new Path2D(path));
  }
  return Buffer.from(context.getImageData(0, 0, 32, 32).data).toString('hex');
}

test('the pieces paint the text, whatever was painted before', () => {
  const edited = (old) =>
    fc.oneof(
      text,
      text.map((other) => ({ ...other, glyphs: old.glyphs })),
      fc
        .tuple(fc.nat(old.glyphs.length), glyph)
        .map(([at, put]) => ({ ...old, glyphs: old.glyphs.toSpliced(at, 1, put) })),
    );
  const pairs = text.chain((old) => fc.tuple(fc.constant(old), edited(old)));
  fc.assert(
    fc.property(pairs, (pair) => {
      const [old, now] = pair.map((shape) => ({ kind: 'glyphs', ink: 'black', ...shape }));
      const whole = { transform: 'translate(0 0)', path: shapePath(now, outlines) };
      expect(pixels(piecesOf(now, outlines, piecesOf(old, outlines, [])))).toBe(pixels([whole]));
    }),
  );
});

test('a text that has only moved is not traced again', () => {
  const at = (left) => ({
    kind: 'glyphs',
    face: 'thin',
    size: 1,
    glyphs: [0, 1.1, 2.2].map((x) => ({ id: 1, x: left + x, y: 4 })),
  });
  const [before] = piecesOf(at(0.3), outlines, []);
  expect(piecesOf(at(7.9), {}, [before])).toMatchObject([
    { path: before.path, transform: 'translate(7.9 4)' },
  ]);
});
