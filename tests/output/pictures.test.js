import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createCanvas } from '@napi-rs/canvas';
import { describe, expect, test } from 'vitest';
import { writeOutput } from '../../src-main/output/index.ts';
import { renderPdf } from '../support/render-pdf.js';
import { scratchFolder } from '../support/scratch.js';
import { decoded, drawingOf, objectOf, pdfBytes } from './drawings.js';

/** Four quarters in reading order; an undefined one is transparent. */
function quartered(type, colours) {
  const canvas = createCanvas(64, 32);
  const context = canvas.getContext('2d');
  colours.forEach((colour, index) => {
    context.fillStyle = colour ?? 'transparent';
    context.fillRect((index % 2) * 32, (index >> 1) * 16, 32, 16);
  });
  return canvas.toBuffer(`image/${type}`);
}

function withOrientation(jpeg, orientation) {
  const exif = `ffe100224578696600004d4d002a000000080001011200030000000100${`0${orientation}`}000000000000`;
  return Buffer.concat([jpeg.subarray(0, 2), Buffer.from(exif, 'hex'), jpeg.subarray(2)]);
}

const GREYS = { black: '#000', dark: '#555', light: '#aaa', white: '#fff' };
const PICTURE = { kind: 'image', asset: 'logo', x: 0, y: 0, width: 25.4, height: 25.4 };
const square = (shapes) => drawingOf([objectOf(shapes)], { width: 25.4, height: 25.4 });
const assetsOf = (type, bytes) => new Map([['logo', { name: `logo.${type}`, type, bytes }]]);

/** The grey in the middle of each quarter, by name. */
const quartersOf = ({ width, height, data }) =>
  [0, 1, 2, 3].map((index) => {
    const [x, y] = [(index % 2 ? 0.75 : 0.25) * width, (index >> 1 ? 0.75 : 0.25) * height].map(Math.floor);
    return Object.keys(GREYS)[Math.round(data[(y * width + x) * 4 + 1] / 0x55)];
  });

describe.each([
  ['pdf', async (bytes) => (await renderPdf(bytes, 300))[0]],
  ['png', decoded],
])('in a %s', (extension, open) => {
  async function shown(type, bytes, shapes = [PICTURE]) {
    const path = join(scratchFolder(), `a.${extension}`);
    await writeOutput(path, [square(shapes)], { assets: assetsOf(type, bytes) });
    return open(readFileSync(path));
  }

  test('a PNG lets what lies beneath show through', async () => {
    const png = quartered('png', [GREYS.light, undefined, GREYS.white, 'rgba(255, 255, 255, 0.333)']);
    const beneath = { ...PICTURE, kind: 'box', ink: 'black' };
    expect(quartersOf(await shown('png', png, [beneath, PICTURE]))).toEqual([
      'light',
      'black',
      'white',
      'dark',
    ]);
  });

  test.each([
    [1, 'black dark light white'],
    [2, 'dark black white light'],
    [3, 'white light dark black'],
    [4, 'light white black dark'],
    [5, 'black light dark white'],
    [6, 'light black white dark'],
    [7, 'white dark light black'],
    [8, 'dark white black light'],
  ])('a JPEG of EXIF orientation %i stands upright', async (orientation, quarters) => {
    const jpeg = withOrientation(quartered('jpeg', Object.values(GREYS)), orientation);
    expect(quartersOf(await shown('jpeg', jpeg)).join(' ')).toBe(quarters);
  });

  test('a small SVG is drawn sharp, with its style sheet', async () => {
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="2" height="2" viewBox="0 0 2 2">
      <style>.a { fill: #555 }</style><path class="a" d="M0 0H1V1H0Z"/></svg>`;
    const picture = await shown('svg', Buffer.from(svg));
    expect(quartersOf(picture)).toEqual(['dark', 'white', 'white', 'white']);
    const acrossTheEdge = [147, 152].map((x) => picture.data[(75 * picture.width + x) * 4]);
    expect(acrossTheEdge).toEqual([0x55, 0xff]);
  });

  test.each(['png', 'jpeg', 'svg'])('a damaged %s is refused by name, and leaves no file', async (type) => {
    const folder = scratchFolder();
    const assets = assetsOf(type, Buffer.from('not a picture'));
    await expect(
      writeOutput(join(folder, `a.${extension}`), [square([PICTURE])], { assets }),
    ).rejects.toThrow(`The picture "logo.${type}" is damaged`);
    expect(readdirSync(folder)).toEqual([]);
  });
});

test('a PDF holds a picture once, however many labels show it', async () => {
  const assets = assetsOf('jpeg', quartered('jpeg', Object.values(GREYS)));
  const pdf = await pdfBytes([square([PICTURE]), square([PICTURE, PICTURE])], { assets });
  expect(pdf.toString('latin1').match(/DCTDecode/g)).toHaveLength(1);
});

test('an SVG carries its picture inside it', async () => {
  const png = quartered('png', Object.values(GREYS));
  const path = join(scratchFolder(), 'a.svg');
  await writeOutput(path, [square([PICTURE])], { assets: assetsOf('png', png) });
  expect(quartersOf(await decoded(readFileSync(path)))).toEqual(Object.keys(GREYS));
});

test('a picture that is not in the label is refused', async () => {
  await expect(pdfBytes([square([PICTURE])])).rejects.toThrow('The picture "logo" is not in the label');
});
