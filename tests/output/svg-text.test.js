// Apart from the other picture tests, which load the canvas package themselves, and the computer's fonts with it.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { rasterise } from '../../src-main/output/index.ts';

const SVG = `<svg xmlns="http://www.w3.org/2000/svg" width="100" height="100">
  <text x="5" y="70" font-size="60" font-family="sans-serif">AB</text></svg>`;

/** The pixels that the package paints for that SVG when it is left to load the fonts in its own way. */
const REFERENCE = `
  const { createCanvas, loadImage } = require('@napi-rs/canvas');
  loadImage(Buffer.from(process.argv[1])).then((image) => {
    const context = createCanvas(100, 100).getContext('2d');
    context.fillStyle = 'white';
    context.fillRect(0, 0, 100, 100);
    context.drawImage(image, 0, 0);
    process.stdout.write(Buffer.from(context.getImageData(0, 0, 100, 100).data));
  });`;

const darkBytes = (pixels) => pixels.filter((level) => level < 128).length;

test('an SVG’s live text has the computer’s fonts, though an earlier label needed none', async () => {
  const frame = { x: 0, y: 0, width: 25.4, height: 25.4 };
  const shapes = [{ kind: 'image', asset: 'logo', ...frame }];
  const object = { id: 'logo', origin: frame, rotation: 0, shapes, frame, bounds: frame, variable: false };
  const assets = new Map([['logo', { name: 'logo.svg', type: 'svg', bytes: Buffer.from(SVG) }]]);
  await rasterise({ ...frame, dpi: 100, objects: [] }, assets);
  const { data } = await rasterise({ ...frame, dpi: 100, objects: [object] }, assets);
  expect(darkBytes(data)).toBe(darkBytes(execFileSync(process.execPath, ['-e', REFERENCE, SVG])));
});
