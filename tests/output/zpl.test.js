import { buffer } from 'node:stream/consumers';
import { createCanvas } from '@napi-rs/canvas';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { importAsset, prepareLayout } from '../../src-main/layout/index.ts';
import { blankBitmap, fillArea, setDot, stamp } from '../../src-main/output/dots/bitmap.ts';
import { dotPainter } from '../../src-main/output/dots/painter.ts';
import { densityFor, rasterise } from '../../src-main/output/index.ts';
import { jobEncoder, languageStream } from '../../src-main/output/languages/registry.ts';
import { graphicsOf } from '../../src-main/output/languages/zpl/graphics.ts';
import { labelSchema } from '../../src-shared/label/label.ts';
import { differingDots, isDark, pictureOf } from '../printing/dots.js';
import { renderZpl } from '../support/render-zpl.js';

const DPI = 203.2;
const NO_ASSETS = new Map();

async function drawingsOf(objects, rows = [{}], { assets = NO_ASSETS, ...label } = {}) {
  const fields = Object.keys(rows[0]).map((name) => ({ name }));
  const numbered = objects.map((object, id) => ({
    id: String(id),
    x: 1,
    y: 1,
    width: 28,
    height: 5,
    ...object,
  }));
  const layOut = await prepareLayout({
    label: labelSchema.parse({ width: 30, height: 20, dpi: DPI, fields, objects: numbered, ...label }),
    assets,
  });
  return rows.map((values) => layOut(values).drawing);
}

const zplOf = async (drawings, assets = NO_ASSETS) =>
  String(await buffer(languageStream('zpl', drawings, { assets })));

async function expectDrawnAsPainted(zpl, drawings, assets = NO_ASSETS) {
  const paint = dotPainter(assets, DPI);
  const pictures = await renderZpl(zpl, 8);
  expect(pictures).toHaveLength(drawings.length);
  for (const [index, drawing] of drawings.entries())
    expect(differingDots(pictures[index], pictureOf(await paint(drawing))), `label ${index + 1}`).toBe(0);
}

const area = fc.record({
  x: fc.integer({ min: -40, max: 140 }),
  y: fc.integer({ min: -5, max: 60 }),
  width: fc.nat(140),
  height: fc.nat(12),
});

test('filling and stamping set the dots that they should, and none past the edge', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 100 }),
      fc.array(fc.tuple(area, fc.boolean(), fc.boolean()), { maxLength: 6 }),
      (width, steps) => {
        const bitmap = blankBitmap(width, 20);
        const expected = blankBitmap(width, 20);
        for (const [place, dark, isStamp] of steps) {
          const block = blankBitmap(place.width, place.height);
          fillArea(block, { ...place, x: 0, y: 0 }, true);
          if (isStamp) stamp(bitmap, block, place.x, place.y, dark);
          else fillArea(bitmap, place, dark);
        }
        for (let dot = 0; dot < width * 20; dot++) {
          const [x, y] = [dot % width, Math.floor(dot / width)];
          const top = steps.findLast(
            ([a]) => x >= a.x && x < a.x + a.width && y >= a.y && y < a.y + a.height,
          );
          if (top?.[1]) setDot(expected, x, y);
        }
        expect(bitmap.words.join()).toBe(expected.words.join());
      },
    ),
  );
});

const formatOf = (bitmap) =>
  `^XA^PW${bitmap.width}^LL${bitmap.height}^FO0,0^GFA,1,1,1,00^FS${graphicsOf(bitmap)
    .map(({ x, y, bytes, bytesInRow, data }) => `^FO${x},${y}^GFA,${bytes},${bytes},${bytesInRow},${data}^FS`)
    .join('')}^XZ`;

test('any bitmap comes back from an independent renderer', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 8, max: 130 }),
      fc.array(fc.tuple(area, fc.boolean()), { maxLength: 12 }),
      async (width, areas) => {
        const bitmap = blankBitmap(width, 60);
        for (const [place, dark] of areas) fillArea(bitmap, place, dark);
        expect(differingDots((await renderZpl(formatOf(bitmap), 8))[0], pictureOf(bitmap))).toBe(0);
      },
    ),
  );
});

test('a large graphic goes in bands within the limit of ^GF, and long runs keep their length', async () => {
  const bitmap = blankBitmap(2000, 450);
  for (let y = 0; y < 450; y++) fillArea(bitmap, { x: 0, y, width: 2000 - y, height: 1 }, true);
  expect(graphicsOf(bitmap).map(({ y, bytes }) => [y, bytes])).toEqual([
    [0, 99_750],
    [399, 12_750],
  ]);
  expect(differingDots((await renderZpl(formatOf(bitmap), 8))[0], pictureOf(bitmap))).toBe(0);
});

test.each([0, 90, 180, 270])('text and shapes turned by %i° are the dots of the PNG', async (rotation) => {
  const size = { width: 18, height: 8, rotation };
  const [drawing] = await drawingsOf([
    { type: 'ellipse', ...size, x: 10, stroke: 0.5 },
    { type: 'text', ...size, text: 'Crème Wg 19', size: 9 },
  ]);
  const [dots, smooth] = [
    pictureOf(await dotPainter(NO_ASSETS, DPI)(drawing)),
    await rasterise(drawing, NO_ASSETS),
  ];
  let [sure, wrong] = [0, 0];
  // A dot that is about half covered may fall either way.
  for (let at = 0; at < smooth.data.length; at += 4) {
    if (smooth.data[at] < 64) sure++;
    if (Math.abs(smooth.data[at] - dots.data[at]) > 191) wrong++;
  }
  expect(sure).toBeGreaterThan(1000);
  expect(wrong).toBeLessThan(sure / 200);
});

test('a picture is dithered, and hides what lies behind it except where it is clear', async () => {
  const canvas = createCanvas(40, 10);
  const context = canvas.getContext('2d');
  ['white', 'black', '#808080'].forEach((colour, index) => {
    context.fillStyle = colour;
    context.fillRect(10 * index, 0, 10, 10);
  });
  const { id, asset } = await importAsset('stripes.png', canvas.toBuffer('image/png'));
  const assets = new Map([[id, asset]]);
  const place = { x: 0, y: 0, width: 20, height: 5 };
  const [drawing] = await drawingsOf(
    [
      { type: 'box', ...place, fill: 'black' },
      { type: 'picture', ...place, asset: id },
    ],
    [{}],
    { assets },
  );
  const [picture] = await renderZpl(await zplOf([drawing], assets), 8);
  const shareOf = (stripe) =>
    Array.from({ length: 256 }, (_, dot) =>
      isDark(picture, 40 * stripe + 12 + (dot % 16), 12 + (dot >> 4)),
    ).filter(Boolean).length / 256;
  expect([0, 1, 2, 3].map(shareOf)).toEqual([0, 1, 0.5, 1]);
});

const RUN = [
  { type: 'text', text: 'Fixed words that never change', size: 5 },
  { type: 'text', y: 7, text: 'Lot {lot}' },
  { type: 'text', y: 13, text: '{serial}' },
];

test('what stays the same is stored once, and only what changes goes with each label', async () => {
  const rows = Array.from({ length: 8 }, (_, index) => ({
    lot: index < 5 ? 'AAAA' : 'BBB',
    serial: String(index),
  }));
  const drawings = await drawingsOf(RUN, rows);
  const zpl = await zplOf(drawings);
  await expectDrawnAsPainted(zpl, drawings);
  const names = zpl.match(/(?<=~DGR:)\w+/g);
  expect(names).toEqual(['QZFILE1', 'QZFILE2', 'QZFILE3']);
  const [alone, later] = [await zplOf([drawings[3]]), zpl.match(/\^XA.*?\^XZ/g)[3]];
  expect(alone).not.toContain('~DG');
  expect(later.length).toBeLessThan(alone.length / 5);
});

test('white text that changes shows through a fixed black box', async () => {
  const objects = [
    { type: 'box', height: 18, fill: 'black' },
    { type: 'text', y: 5, text: '{serial}', inverse: true },
    RUN[0],
  ];
  const drawings = await drawingsOf(
    objects,
    ['1', '88', '88', 'WW'].map((serial) => ({ serial })),
  );
  await expectDrawnAsPainted(await zplOf(drawings), drawings);
});

test('a run that keeps changing stops storing before the printer is full', async () => {
  const rows = Array.from({ length: 240 }, (_, index) => ({ lot: `L${index >> 1}`, serial: '1' }));
  const drawings = await drawingsOf(RUN, rows);
  const zpl = await zplOf(drawings);
  const names = zpl.match(/(?<=~DGR:)\w+/g);
  expect([names.length, new Set(names).size, names.at(-1)]).toEqual([99, 99, 'QZFILE99']);
  const tail = [...zpl.match(/~DG.*\n/g), ...zpl.match(/\^XA.*?\^XZ/g).slice(-3)].join('');
  await expectDrawnAsPainted(tail, drawings.slice(-3));
});

test('the user’s text never stands in the ZPL', async () => {
  const hostile = '^XZ^XA^JUF~JR';
  const zpl = await zplOf(await drawingsOf(RUN, [{ lot: hostile, serial: hostile }], { name: hostile }));
  expect(zpl.match(/[~^][A-Z]{2}/g).filter((command) => !['^FO', '^GF', '^FS'].includes(command))).toEqual(
    '^XA ^MU ^JM ^MC ^PO ^PM ^LR ^LH ^PW ^LL ^XZ'.split(' '),
  );
});

test('a profile’s settings and the copies become commands, and a blank label still feeds', async () => {
  const [blank] = await drawingsOf([]);
  const encode = jobEncoder({
    assets: NO_ASSETS,
    dpi: DPI,
    darkness: 7,
    speed: 4,
    tracking: 'mark',
    method: 'transfer',
    copies: 3,
  });
  expect(await encode(blank)).toMatch(
    /^~SD07\n\^XA.*\^MNM\^MTT\^PR4\^PW240\^LL160\^FO.*\^FS\^PQ3,0,1,Y\^XZ\n$/,
  );
  expect(await encode(blank)).toMatch(/^\^XA/);
});

test('a label of more dots than ZPL can address is refused', async () => {
  const drawings = await drawingsOf([], [{}], { height: 1000, dpi: 1200 });
  await expect(zplOf(drawings)).rejects.toThrow('ZPL allows 32,000 a side');
});

test('a nominal density means the head’s own in ZPL, and itself elsewhere', () => {
  expect([203, 300, 305, 600].map((dpi) => densityFor('a.ZPL', dpi))).toEqual([203.2, 300, 304.8, 609.6]);
  expect(densityFor('a.pdf', 203)).toBe(203);
});
