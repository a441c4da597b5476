import { expect } from 'vitest';
import { placeRect } from '../../src-shared/geometry.ts';
import { renderZpl } from '../support/render-zpl.js';
import { scanWithZxing } from '../support/zxing.js';

export const isDark = ({ width, data }, x, y) => data[4 * (y * width + x)] < 128;

/** How many dots of two pictures differ. */
export function differingDots(one, other) {
  expect([one.width, one.height]).toEqual([other.width, other.height]);
  let count = 0;
  for (let at = 0; at < one.data.length; at += 4) if (one.data[at] < 128 !== other.data[at] < 128) count++;
  return count;
}

/** The product's 1-bit bitmap as a picture. */
export function pictureOf({ width, height, stride, words }) {
  const data = new Uint8ClampedArray(4 * width * height).fill(255);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++)
      if (words[y * stride + (x >> 5)] << (x & 31) < 0)
        data.fill(0, 4 * (y * width + x), 4 * (y * width + x) + 3);
  }
  return { width, height, data };
}

/** Every dot of a symbol is as its modules say, and each module is `symbol.dots` whole dots. */
export function expectWholeModules(picture, { shapes, origin, rotation, symbol }, dpi) {
  const inDots = (rect) => {
    const { x, y, width, height } = placeRect(rect, origin, rotation);
    const dots = [x, y, width, height].map((mm) => (mm * dpi) / 25.4);
    expect(Math.max(...dots.map((value) => Math.abs(value - Math.round(value))))).toBeLessThan(1e-3);
    return dots.map(Math.round);
  };
  const shape = shapes.find(({ kind }) => kind === 'grid' || kind === 'bars');
  let wrong = 0;
  if (shape.kind === 'grid') {
    shape.modules.forEach((module, at) => {
      const [column, row] = [at % shape.columns, Math.floor(at / shape.columns)];
      const size = { width: shape.module, height: shape.module };
      const [x, y, width] = inDots({
        x: shape.x + column * shape.module,
        y: shape.y + row * shape.module,
        ...size,
      });
      if (width !== symbol.dots) wrong++;
      for (let dot = 0; dot < width * width; dot++)
        if (isDark(picture, x + (dot % width), y + Math.floor(dot / width)) !== (module === 1)) wrong++;
    });
  } else {
    for (const bar of shape.bars.filter(({ width, height }) => height > width)) {
      const [x, y, width, height] = inDots(bar);
      const across = Array.from(
        { length: width + 2 },
        (_, dot) => +isDark(picture, x - 1 + dot, y + (height >> 1)),
      );
      if (across.join('') !== `0${'1'.repeat(width)}0`) wrong++;
      // ITF's wide bars are no whole number of modules.
      if (symbol.symbology !== 'itf-14' && width % symbol.dots !== 0) wrong++;
    }
  }
  expect(wrong).toBe(0);
}

/** The serial of each label in a stream of SERIALISED labels, as an independent renderer and decoder see it. */
export async function serialsIn(zpl, dotsPerMm = 8) {
  const serials = [];
  for (const picture of await renderZpl(zpl, dotsPerMm))
    serials.push(
      (await scanWithZxing(picture, { formats: ['DataMatrix'] })).join().replace(']d2010952123454321321', ''),
    );
  return serials;
}
