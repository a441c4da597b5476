import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { glyphOutlines, loadFace } from '../../src-main/layout/fonts.ts';
import { contains, inflate } from '../../src-shared/geometry.ts';
import { PT_PER_MM } from '../../src-shared/units.ts';
import { layOut, linesOf, text } from './lay-out.js';

const pointsOf = ({ shapes }) => Math.round(shapes.at(-1).size * PT_PER_MM * 100) / 100;

describe.each(['sans', 'condensed', 'mono'])('the font %s', (font) => {
  it.each(['regular', 'bold'])('has Latin, Greek and Cyrillic in %s', async (weight) => {
    const laid = await layOut(text('Żółć € Ελληνικά Україна', { font, weight }));
    expect([laid.problems, laid.shapes[0].face]).toEqual([[], `${font}-${weight}`]);
    expect(linesOf(laid.shapes)).toEqual(['Żółć € Ελληνικά Україна']);
  });

  it("places glyphs where fontkit's own shaping does", () => {
    const { font: file } = loadFace(`${font}-regular`, new Map());
    const letters = fc.string({
      unit: fc.constantFrom(...'AVTWYLPaefiory.,-17é'),
      minLength: 1,
      maxLength: 10,
    });
    return fc.assert(
      fc.asyncProperty(letters, async (rest) => {
        const [{ glyphs, size }] = (await layOut(text(`A${rest}`, { font, wrap: false }))).shapes;
        const run = file.layout(`A${rest}`, { liga: false });
        expect(glyphs.map(({ id }) => id)).toEqual(run.glyphs.map(({ id }) => id));
        const before = run.advanceWidth - run.positions.at(-1).xAdvance;
        expect(Math.abs(glyphs.at(-1).x / size - before / file.unitsPerEm)).toBeLessThan(1e-9);
      }),
    );
  });
});

it('keeps the letters of a lot apart, and composes accents', async () => {
  const { shapes } = await layOut(text('fi e\u0301'));
  expect(shapes[0].glyphs.map((glyph) => glyph.text)).toEqual(['f', 'i', ' ', 'é']);
});

it('sets a combining mark over its letter, and keeps the text searchable', async () => {
  const { shapes, problems } = await layOut(text('Q\u0301 é e'));
  const [letter, mark] = shapes[0].glyphs;
  expect(problems).toEqual([]);
  expect(shapes[0].glyphs.map((glyph) => glyph.text).join('')).toBe('Q\u0301 é e');
  expect(mark.y).toBeLessThan(letter.y);
});

describe('lines', () => {
  const mono = (content, characters, more) =>
    layOut(text(content, { font: 'mono', width: (characters * 6) / PT_PER_MM, height: 40, ...more }));

  it.each([
    ['one two three', 7, ['one two', 'three']],
    ['well-known', 7, ['well-', 'known']],
    ['a 400\u00a0mg', 7, ['a', '400\u00a0mg']],
    ['ABCDEFGHIJ', 4, ['ABCD', 'EFGH', 'IJ']],
    ['a\r\nb\tc\u2028d', 9, ['a', 'b c', 'd']],
  ])('breaks %j at %i characters', async (content, characters, lines) => {
    const laid = await mono(content, characters);
    expect([linesOf(laid.shapes), laid.problems]).toEqual([lines, []]);
  });

  it('keeps an empty line', async () => {
    const [first, second] = (await mono('a\n\nb', 9, { lineHeight: 1.5 })).shapes[0].glyphs;
    expect(second.y - first.y).toBeCloseTo(30 / PT_PER_MM, 0.8);
  });

  it.each([
    ['left', 0],
    ['center', 4],
    ['right', 8],
  ])('aligns %s, without its closing spaces', async (align, characters) => {
    const { shapes } = await mono('ab  ', 10, { align });
    expect(shapes[0].glyphs[0].x).toBeCloseTo((characters * 6) / PT_PER_MM);
  });

  it('centres capitals on the frame', async () => {
    const { bounds, frame } = await layOut(text('HEH', { verticalAlign: 'middle' }));
    expect(Math.abs(bounds.y + bounds.height / 2 - frame.y - frame.height / 2)).toBeLessThan(0.1);
  });

  it('loses no letter, and stays in its frame or says so', () => {
    const words = fc.string({ unit: fc.constantFrom(...'AVwil.-1 \n'), maxLength: 60 });
    const frame = fc.record({
      width: fc.integer({ min: 1, max: 60 }),
      height: fc.integer({ min: 1, max: 30 }),
      minSize: fc.constantFrom(undefined, 4),
      wrap: fc.boolean(),
      rotation: fc.constantFrom(0, 90, 180, 270),
      align: fc.constantFrom('left', 'center', 'right'),
      verticalAlign: fc.constantFrom('top', 'middle', 'bottom'),
    });
    return fc.assert(
      fc.asyncProperty(words, frame, async (content, more) => {
        const laid = await layOut(text(content, more));
        const printed = laid.shapes.flatMap(({ glyphs }) => glyphs.map((glyph) => glyph.text)).join('');
        expect(printed.replace(/\s/g, '')).toBe(content.replace(/\s/g, ''));
        if (laid.problems.length > 0) expect(laid.codes).toEqual(['text-overflow']);
        else expect(contains(inflate(laid.frame, 0.15), laid.bounds)).toBe(true);
      }),
    );
  });
});

describe('shrinking', () => {
  const tight = { font: 'mono', width: 48 / PT_PER_MM, height: 20, size: 20 };

  it('finds the largest size that fits, and prefers that to cutting a word', async () => {
    const laid = await layOut(text('ABCDEFGHIJ', { ...tight, minSize: 5 }));
    expect([pointsOf(laid), linesOf(laid.shapes), laid.problems]).toEqual([8, ['ABCDEFGHIJ'], []]);
  });

  it('leaves text that fits alone', async () => {
    expect(pointsOf(await layOut(text('AB', { ...tight, minSize: 5 })))).toBe(20);
  });

  it('stops at the minimum, and names the field', async () => {
    const label = { fields: [{ name: 'lot' }], values: { lot: 'ABCDEFGH' } };
    const laid = await layOut(text('L {lot}', { ...tight, minSize: 9, wrap: false }), label);
    expect(pointsOf(laid)).toBe(9);
    expect(laid.problems).toMatchObject([{ code: 'text-overflow', field: 'lot', objectId: 'o0' }]);
    expect(laid.problems[0].message).toContain('2.2 mm too wide for its frame at 9 pt');
  });

  it('reports too many lines', async () => {
    expect((await layOut(text('a\nb\nc', { height: 10 }))).problems[0].message).toContain('too high');
  });
});

it('refuses a text past 10,000 characters', async () => {
  const laid = await layOut(text('{a}!'), { fields: [{ name: 'a' }], values: { a: 'x'.repeat(10_000) } });
  expect([laid.problems, laid.shapes]).toMatchObject([[{ code: 'too-long', field: 'a' }], []]);
});

it('prints white on a black frame, clear of its sides', async () => {
  const { shapes, bounds, frame } = await layOut(text('LOT', { inverse: true }));
  expect(shapes).toMatchObject([
    { kind: 'box', ink: 'black', width: frame.width },
    { kind: 'glyphs', ink: 'white' },
  ]);
  expect(shapes[1].glyphs[0].x).toBeGreaterThan(0.5);
  expect(bounds.width).toBeCloseTo(frame.width);
});

describe('characters that would print wrongly', () => {
  it('names a missing glyph and its field', async () => {
    const label = { fields: [{ name: 'a' }, { name: 'b' }], values: { a: 'long enough', b: '薬\x07' } };
    const { problems } = await layOut(text('{a} {b}'), label);
    expect(problems).toMatchObject([{ code: 'missing-glyph', field: 'b' }]);
    expect(problems[0].message).toContain('Noto Sans cannot print "薬" (U+85AC), U+0007.');
  });

  it('passes over invisible ones', async () => {
    expect((await layOut(text('a\u200bb\ufeffc\u00add\u2060e', { font: 'condensed' }))).problems).toEqual([]);
  });

  it('refuses digits inside right-to-left text', async () => {
    expect((await layOut(text('אצווה 123'))).codes).toContain('mixed-direction');
    expect((await layOut(text('אצווה\n123'))).codes).not.toContain('mixed-direction');
  });
});

it('gives outlines in ems with y running down, for the glyphs in use', async () => {
  const { drawing, shapes } = await layOut(text('H'));
  const outlines = glyphOutlines(drawing, new Map());
  const [{ id }] = shapes[0].glyphs;
  expect(Object.keys(outlines['sans-regular'])).toEqual([String(id)]);
  const ys = outlines['sans-regular'][id].flatMap(([, ...numbers]) =>
    numbers.filter((_, index) => index % 2),
  );
  expect([Math.min(...ys), Math.max(...ys)]).toEqual([-0.714, 0]);
});
