// Drawings made without the layout, so that the writers are tested alone.
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { loadFace } from '../../src-main/layout/fonts.ts';
import { pdfStream } from '../../src-main/output/index.ts';
import { dotsToMm } from '../../src-shared/units.ts';

export const NO_ASSETS = { assets: new Map() };

const EVERYWHERE = { x: 0, y: 0, width: 1000, height: 1000 };

export const objectOf = (shapes, more) => ({
  id: 'object',
  origin: { x: 0, y: 0 },
  rotation: 0,
  shapes,
  frame: EVERYWHERE,
  bounds: EVERYWHERE,
  variable: false,
  ...more,
});

/** Two inches by one is a whole number of dots at every density, so PDFium does not stretch it. */
export const drawingOf = (objects, more) => ({ width: 50.8, height: 25.4, dpi: 300, objects, ...more });

/** Modules that look random, with a dark border so that the grid's extent shows. */
export function gridOf(side, module, seed = 1) {
  const modules = Uint8Array.from({ length: side * side }, (_, index) => {
    seed = (seed * 48271) % 2147483647;
    return index < side || index % side === 0 ? 1 : (seed >> 8) & 1;
  });
  return { kind: 'grid', x: 0, y: 0, rows: side, columns: side, module, modules };
}

export function textOf(text, { face = 'sans-regular', size = 3, x = 2, y = 5, ink = 'black', gap = 0 } = {}) {
  const { font } = loadFace(face, new Map());
  const glyphs = [...text].map((character) => {
    const glyph = font.glyphForCodePoint(character.codePointAt(0));
    const placed = { id: glyph.id, x, y, text: character };
    x += (glyph.advanceWidth * size) / font.unitsPerEm + gap;
    return placed;
  });
  return { kind: 'glyphs', face, size, ink, glyphs };
}

/** A grid and some bars at each rotation, with the pixels that they should ink. */
export function symbolsOnDots(dpi, dots, size) {
  const mm = (count) => dotsToMm(count, dpi);
  const grid = gridOf(10, mm(dots));
  const bars = [
    [11, 1],
    [13, 3],
    [17, 2],
  ];
  const isDark = (column, row) =>
    row >= 0 &&
    row < 10 &&
    (column < 10
      ? column >= 0 && grid.modules[row * 10 + column] === 1
      : bars.some(([start, width]) => column >= start && column < start + width));
  const shapes = [
    grid,
    {
      kind: 'bars',
      bars: bars.map(([start, width]) => ({
        x: mm(start * dots),
        y: 0,
        width: mm(width * dots),
        height: mm(10 * dots),
      })),
    },
  ];
  const places = [
    { rotation: 0, left: 7, top: 5, toOwn: (x, y) => [x, y] },
    { rotation: 90, left: 131, top: 9, toOwn: (x, y) => [y, -x] },
    { rotation: 180, left: 243, top: 177, toOwn: (x, y) => [-x, -y] },
    { rotation: 270, left: 301, top: 113, toOwn: (x, y) => [-y, x] },
  ];
  const objects = places.map(({ rotation, left, top }, index) =>
    objectOf(shapes, { rotation, origin: { x: mm(left), y: mm(top) }, variable: index % 2 === 1 }),
  );
  const isNear = (x, y) => x < 301 + 10 * dots && y < 200;
  const isInked = (x, y) =>
    isNear(x, y) &&
    places.some(({ left, top, toOwn }) =>
      isDark(...toOwn(x + 0.5 - left, y + 0.5 - top).map((own) => Math.floor(own / dots))),
    );
  return { drawing: drawingOf(objects, { dpi, ...size }), isInked };
}

/** How many pixels are further than `tolerance` from the black or white that they should be. */
export function wrongPixels({ width, height, data }, isInked, tolerance = 0) {
  let wrong = 0;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (Math.abs(data[(y * width + x) * 4 + 1] - (isInked(x, y) ? 0 : 255)) > tolerance) wrong++;
    }
  }
  return wrong;
}

/** The share of the inked pixels on which two pictures of one size plainly disagree. */
export function disagreement(a, b) {
  let [inked, different] = [0, 0];
  for (let green = 1; green < a.data.length; green += 4) {
    if (Math.min(a.data[green], b.data[green]) < 128) inked++;
    if (Math.abs(a.data[green] - b.data[green]) > 160) different++;
  }
  return different / inked;
}

export async function pdfBytes(drawings, options = NO_ASSETS) {
  const chunks = [];
  for await (const chunk of pdfStream(drawings, options)) chunks.push(chunk);
  return Buffer.concat(chunks);
}

/** A PNG or an SVG as Skia decodes it; an SVG at the given size. */
export async function decoded(bytes, size) {
  const image = Object.assign(await loadImage(bytes), size);
  const context = createCanvas(image.width, image.height).getContext('2d');
  context.drawImage(image, 0, 0, image.width, image.height);
  const { width, height, data } = context.getImageData(0, 0, image.width, image.height);
  return { width, height, data };
}

/** Text in three scripts, white on black, and shapes, some of them turned. */
export const mixedDrawing = () =>
  drawingOf([
    objectOf([
      textOf('Lot (A12) Ωμέγα Жук'),
      textOf('Wide apart, and long enough', { face: 'condensed-bold', y: 9, gap: 0.33 }),
    ]),
    objectOf([{ kind: 'box', x: 2, y: 11, width: 24, height: 6, radius: 2, ink: 'black' }]),
    objectOf([textOf('FRAGILE', { face: 'sans-bold', x: 6, y: 15, ink: 'white' })], { variable: true }),
    objectOf([{ kind: 'ellipse', x: 28, y: 11, width: 14, height: 10, stroke: 1, ink: 'black' }]),
    objectOf([textOf('Up 123', { face: 'mono-regular' })], { rotation: 270, origin: { x: 43.18, y: 22.86 } }),
  ]);
