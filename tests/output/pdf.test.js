import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { loadFace } from '../../src-main/layout/fonts.ts';
import { pdfStream, rasterise } from '../../src-main/output/index.ts';
import { pdfText, renderPdf } from '../support/render-pdf.js';
import { scratchFolder } from '../support/scratch.js';
import {
  decoded,
  disagreement,
  drawingOf,
  gridOf,
  mixedDrawing,
  NO_ASSETS,
  objectOf,
  pdfBytes,
  symbolsOnDots,
  textOf,
  wrongPixels,
} from './drawings.js';

/** Every stream of a PDF, inflated, as one text. */
const streamsOf = (pdf) =>
  [...pdf.toString('latin1').matchAll(/FlateDecode[^>]*>>\nstream\n(.*?)\nendstream/gs)]
    .map(([, data]) => inflateSync(Buffer.from(data, 'latin1')).toString('latin1'))
    .join('\n');

const numbered = (count, fixed = []) =>
  Array.from({ length: count }, (_, index) =>
    drawingOf([...fixed, objectOf([textOf(`N${index + 1}`)], { variable: true })]),
  );

describe('modules', () => {
  test.each([
    [203, 1],
    [203, 3],
    [300, 2],
    [600, 5],
  ])('fall on whole pixels in PDFium at %i dpi, %i dots each', async (dpi, dots) => {
    const { drawing, isInked } = symbolsOnDots(dpi, dots);
    // A hair more, since the renderer cuts the page's size down to whole pixels.
    const [page] = await renderPdf(await pdfBytes([drawing]), dpi + 1e-6);
    expect([page.width, page.height]).toEqual([2 * dpi, dpi]);
    expect(wrongPixels(page, isInked, 3)).toBe(0);
  });

  const hasPoppler = spawnSync('pdftoppm', ['-v']).status === 0;
  test.skipIf(!hasPoppler).each([203, 203.2, 300, 600])(
    'gain no dot in Poppler without smoothing at %d dpi, on a page that is not whole dots',
    async (dpi) => {
      const { drawing, isInked } = symbolsOnDots(dpi, 3, { width: 53.33, height: 29.01 });
      const path = join(scratchFolder(), 'label');
      writeFileSync(`${path}.pdf`, await pdfBytes([drawing]));
      const flags = ['-r', dpi, '-aaVector', 'no', '-png', '-singlefile'];
      expect(String(spawnSync('pdftoppm', [...flags, `${path}.pdf`, path]).stderr)).toBe('');
      expect(wrongPixels(await decoded(readFileSync(`${path}.png`)), isInked)).toBe(0);
    },
  );

  test.each([96, 131, 1111])('show no hairline at %i dpi, which is off their grid', async (dpi) => {
    const solid = { ...gridOf(20, 0.508), modules: new Uint8Array(400).fill(1) };
    const pdf = await pdfBytes([drawingOf([objectOf([solid])], { width: 10, height: 10 })]);
    const [page] = await renderPdf(pdf, dpi);
    expect(wrongPixels(page, () => true, 3)).toBe(0);
  });
});

test('a page has the true size, a title, and asks not to be scaled', async () => {
  const pdf = await pdfBytes([drawingOf([], { width: 100, height: 50 })], { ...NO_ASSETS, title: 'A) /B' });
  const objects = streamsOf(pdf);
  expect(objects).toContain('/MediaBox [0 0 283.4646 141.7323]');
  expect(objects).toContain('/PrintScaling /None');
  expect(objects).toContain('(A\\) /B)');
});

test('text and shapes lie where the raster has them', async () => {
  const drawing = { ...mixedDrawing(), dpi: 600 };
  const [page] = await renderPdf(await pdfBytes([drawing]), 600 + 1e-6);
  expect(disagreement(page, await rasterise(drawing, new Map()))).toBeLessThan(0.002);
});

test('text is searchable, in subset fonts, with no picture in its place', async () => {
  const pdf = await pdfBytes([mixedDrawing()]);
  const [text] = await pdfText(pdf);
  for (const words of ['Lot (A12) Ωμέγα Жук', 'FRAGILE', 'Up 123']) expect(text).toContain(words);
  expect(streamsOf(pdf).match(/\/FontFile2 /g)).toHaveLength(4);
  expect(pdf.toString('latin1')).not.toContain('/Image');
  expect(pdf.length).toBeLessThan(15_000);
});

test("a user's font is embedded, and a ligature is found by its letters", async () => {
  const { bytes, font } = loadFace('sans-regular', new Map());
  const assets = new Map([['abc', { name: 'Own.ttf', type: 'font', bytes }]]);
  const [{ id }] = font.layout('fi').glyphs;
  const shape = {
    kind: 'glyphs',
    face: 'abc',
    size: 4,
    ink: 'black',
    glyphs: [{ id, x: 5, y: 5, text: 'fi' }],
  };
  expect(await pdfText(await pdfBytes([drawingOf([objectOf([shape])])], { assets }))).toEqual(['fi']);
});

describe('a run', () => {
  test('keeps its pages in order across branches of the page tree', async () => {
    const texts = await pdfText(await pdfBytes(numbered(600)));
    expect(texts).toEqual(Array.from({ length: 600 }, (_, index) => `N${index + 1}`));
  });

  test('stores fixed content once', async () => {
    const fixed = [objectOf([gridOf(144, 0.0847)]), objectOf([textOf('Keep cool', { y: 20 })])];
    const [one, many] = [await pdfBytes(numbered(1, fixed)), await pdfBytes(numbered(101, fixed))];
    expect(one.length).toBeGreaterThan(10_000);
    expect((many.length - one.length) / 100).toBeLessThan(250);
    expect((await pdfText(many))[100]).toContain('Keep cool');
  });

  test('stores a value once when it stays the same, and drops it when it changes', async () => {
    const [first, second] = ['A', 'B'].map((lot) =>
      objectOf([gridOf(40, 0.254), textOf(`Lot ${lot}`, { y: 20 })], { variable: true }),
    );
    const run = (count) => [...numbered(count, [first]), ...numbered(1, [second])];
    const [short, long] = [await pdfBytes(run(100)), await pdfBytes(run(200))];
    expect((long.length - short.length) / 100).toBeLessThan(250);
    expect((await pdfText(long)).slice(-2)).toEqual([
      expect.stringContaining('Lot A'),
      expect.stringContaining('Lot B'),
    ]);
  });

  test('does not carry fixed content over to a different label', async () => {
    const shared = objectOf([textOf('Both')]);
    const labels = ['One', 'Two'].map((word) => drawingOf([shared, objectOf([textOf(word, { y: 15 })])]));
    expect(await pdfText(await pdfBytes(labels))).toEqual(['Both\r\nOne', 'Both\r\nTwo']);
  });

  test('takes labels only as fast as its bytes are read', async () => {
    let taken = 0;
    let isClosed = false;
    function* endless() {
      try {
        for (;;) yield drawingOf([objectOf([gridOf(24, 0.254, ++taken)], { variable: true })]);
      } finally {
        isClosed = true;
      }
    }
    const stream = pdfStream(endless(), NO_ASSETS);
    await stream.next();
    await new Promise(setImmediate);
    expect(taken).toBeLessThan(300);
    await stream.return();
    expect(isClosed).toBe(true);
  });
});

describe('sheets', () => {
  const sheet = {
    width: 127,
    height: 76.2,
    columns: 2,
    rows: 2,
    left: 5.03,
    top: 7.01,
    gapX: 3.3,
    gapY: 1.1,
  };

  test('are filled row by row from the start position', async () => {
    const texts = await pdfText(await pdfBytes(numbered(7), { ...NO_ASSETS, sheet, startAt: 3 }));
    expect(texts.map((text) => text.split(/\s+/).join())).toEqual(['N1,N2', 'N3,N4,N5,N6', 'N7']);
  });

  test('end with no blank page when the last is full', async () => {
    expect(await pdfText(await pdfBytes(numbered(4), { ...NO_ASSETS, sheet }))).toHaveLength(1);
  });

  test('keep each label on the dots', async () => {
    const { drawing, isInked } = symbolsOnDots(300, 2);
    const pdf = await pdfBytes([drawing], { ...NO_ASSETS, sheet, startAt: 4 });
    const [page] = await renderPdf(pdf, 300 + 1e-6);
    // The fourth label starts at 59.13 and 33.51 mm.
    expect(wrongPixels(page, (x, y) => isInked(x - 698, y - 396), 3)).toBe(0);
  });

  test.each([0, 5, 1.5])('refuse the start position %d', async (startAt) => {
    await expect(pdfBytes(numbered(1), { ...NO_ASSETS, sheet, startAt })).rejects.toMatchObject({
      kind: 'usage',
      message: expect.stringContaining('1 to 4'),
    });
  });

  test('refuse labels that pass the edge of the paper', async () => {
    await expect(pdfBytes(numbered(1), { ...NO_ASSETS, sheet: { ...sheet, columns: 3 } })).rejects.toThrow(
      'its 3 × 2 labels reach 164.0 × 58.9 mm',
    );
  });
});
