import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { createCanvas } from '@napi-rs/canvas';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { importAsset } from '../../src-main/layout/index.ts';
import { resourcePath } from '../../src-main/system/resources.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { layOut, linesOf, text } from './lay-out.js';

const canvas = createCanvas(40, 10);
canvas.getContext('2d').fillRect(5, 2, 20, 5);
const png = canvas.toBuffer('image/png');
const jpeg = canvas.toBuffer('image/jpeg');
const ttf = readFileSync(resourcePath('fonts', 'condensed-bold.ttf'));

const svg = (body, size = 'viewBox="0,0,4,1"') =>
  Buffer.from(
    `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ${size}>${body}</svg>`,
  );

const tablesOf = (font) =>
  Array.from({ length: font.readUInt16BE(4) }, (_, index) => font.subarray(12 + 16 * index, 28 + 16 * index));

/** The same font in a WOFF wrapper (W3C WOFF 1.0, sections 4 and 5). */
function toWoff(font) {
  const tables = tablesOf(font);
  const head = Buffer.alloc(44 + 20 * tables.length);
  head.write('wOFF');
  font.copy(head, 4, 0, 4);
  head.writeUInt16BE(tables.length, 12);
  const parts = [head];
  for (const [index, table] of tables.entries()) {
    const data = font.subarray(table.readUInt32BE(8), table.readUInt32BE(8) + table.readUInt32BE(12));
    const [stored] = [data, deflateSync(data)].sort((a, b) => a.length - b.length);
    const entry = [table.readUInt32BE(0), Buffer.concat(parts).length, stored.length, data.length];
    entry.forEach((number, place) => head.writeUInt32BE(number, 44 + 20 * index + 4 * place));
    parts.push(stored, Buffer.alloc(-stored.length & 3));
  }
  return Buffer.concat(parts);
}

function edited(bytes, edit) {
  const copy = Buffer.from(bytes);
  edit(copy);
  return copy;
}

const refusalOf = (bytes) =>
  importAsset('logo', bytes).then(
    () => 'accepted',
    (error) => (error instanceof Refusal ? error.message : error),
  );

describe('importing', () => {
  it.each([
    ['png', png, { width: 40, height: 10 }],
    ['jpeg', jpeg, { width: 40, height: 10 }],
    ['svg', svg('<rect width="1" height="1"/>'), { width: 4, height: 1 }],
    ['svg', svg('', 'width="1in" height="36pt"'), { width: 96, height: 48 }],
    [
      'svg',
      Buffer.concat([Buffer.from(`\ufeff<?xml version="1.0"?><!-- ${'x'.repeat(2000)} -->`), svg('')]),
      { width: 4, height: 1 },
    ],
    ['font', ttf, undefined],
    ['font', toWoff(ttf), undefined],
  ])('recognises a %s by its content (%#)', async (type, bytes, size) => {
    const imported = await importAsset('named.wrongly', bytes);
    expect([imported.asset.type, imported.size]).toEqual([type, size]);
    expect(imported.id).toBe(createHash('sha256').update(bytes).digest('hex').slice(0, 16));
  });

  it('stands a photo upright by its EXIF orientation', async () => {
    const exif = Buffer.from(
      'ffe100224578696600004d4d002a00000008000101120003000000010006000000000000',
      'hex',
    );
    const turned = Buffer.concat([jpeg.subarray(0, 2), exif, jpeg.subarray(2)]);
    expect((await importAsset('photo', turned)).size).toEqual({ width: 10, height: 40 });
  });

  const huge = edited(png, (copy) => [16, 20].forEach((at) => copy.writeUInt32BE(7100, at)));
  const os2 = tablesOf(ttf)
    .find((table) => table.toString('latin1', 0, 4) === 'OS/2')
    .readUInt32BE(8);

  it.each([
    ['an empty file', Buffer.alloc(0), /"logo" is not a PNG, JPEG or SVG/],
    ['a GIF', Buffer.from('GIF89a'), /is not a PNG/],
    ['a PNG cut short', png.subarray(0, -20), /damaged or cut short/],
    ['a PNG with a changed byte', edited(png, (copy) => (copy[copy.length - 20] ^= 1)), /damaged/],
    ['a JPEG cut short', jpeg.subarray(0, -10), /damaged or cut short/],
    ['too many pixels', huge, /7100 x 7100 pixels, past the limit of 50 megapixels/],
    [
      'too many pixels inside an SVG',
      svg(`<image href="data:image/png;base64,${huge.toString('base64')}"/>`),
      /50 megapixels/,
    ],
    ['a font cut short', ttf.subarray(0, 3000), /font "logo" is damaged/],
    [
      'a font that may not be embedded',
      edited(ttf, (copy) => copy.writeUInt16BE(2, os2 + 8)),
      /forbids embedding/,
    ],
    ['a WOFF2 font', Buffer.from('wOF2....'), /WOFF2/],
    ['an SVG cut short', svg('\n<g>').subarray(0, -6), /damaged at line 2/],
    ['an SVG without a size', svg('', ''), /has no size/],
    ['an SVG in UTF-16', Buffer.from(`\ufeff${svg('')}`, 'utf16le'), /not in UTF-8/],
    ['an SVG that uses itself', svg('<g id="a"><use href="#a"/></g>'), /million shapes/],
  ])('refuses %s', async (_, bytes, message) => {
    expect(await refusalOf(bytes)).toMatch(message);
  });

  it('refuses or accepts any damage, and never fails otherwise', () => {
    const files = fc.constantFrom(png, jpeg, svg('<g id="a"><path d="M0 0H1"/></g><use href="#a"/>'), ttf);
    return fc.assert(
      fc.asyncProperty(files, fc.nat(400), fc.integer({ min: 1, max: 255 }), async (file, at, bits) => {
        expect(await refusalOf(edited(file, (copy) => (copy[at % copy.length] ^= bits)))).toBeTypeOf(
          'string',
        );
      }),
    );
  });
});

describe('an SVG', () => {
  it.each([
    '<script>1</script>',
    '<s:script xmlns:s="http://www.w3.org/2000/svg">1</s:script>',
    '<rect onclick="1"/>',
    '<a href="javascript:1"/>',
    '<foreignObject/>',
    '<img xmlns="http://www.w3.org/1999/xhtml"/>',
    '<set attributeName="href" to="other.png"/>',
    '<image href="other.png"/>',
    '<image xlink:href="&#111;ther.png"/>',
    '<image href="data:image/svg+xml,x"/>',
    '<use href="other.svg#a"/>',
    '<rect fill="URL( other.svg#a)"/>',
    '<rect style="fill:\\75rl(other.svg#a)"/>',
    '<style>@import "other.css";</style>',
    '<style>a{fill:ur<![CDATA[l(other.svg)]]>}</style>',
    '<?xml-stylesheet href="other.css"?>',
  ])('is refused for %s', async (body) => {
    expect(await refusalOf(svg(body))).toMatch(/^The picture "logo" holds .*Export it again/);
  });

  it('is refused for entities', async () => {
    const doctype = '<!DOCTYPE svg [<!ENTITY x SYSTEM "other.txt">]>';
    expect(await refusalOf(Buffer.concat([Buffer.from(doctype), svg('&x;')]))).toMatch(
      /declares XML entities/,
    );
  });

  it("may refer to its own parts, embed a picture and keep its editor's notes", async () => {
    const body = `<style>.a{fill:url('#g')}</style><linearGradient id="g"/><path id="p" fill="url(#g)"/><use xlink:href="#p"/>
      <g xmlns:e="urn:editor" e:file="C:\\logo.png"/><image href="data:image/png;base64,${png.toString('base64')}"/>`;
    expect(await refusalOf(svg(body))).toBe('accepted');
  });
});

describe('on a label', () => {
  const picture = { type: 'picture', asset: 'a', width: 20, height: 20 };
  const holding = (type, bytes) => ({ assets: new Map([['a', { name: 'logo', type, bytes }]]), dpi: 203.2 });

  it('a picture keeps its proportions, centred', async () => {
    const laid = await layOut(picture, holding('png', png));
    expect(laid.shapes).toEqual([{ kind: 'image', asset: 'a', x: 0, y: 7.5, width: 20, height: 5 }]);
  });

  it.each([
    ['missing-asset', picture, {}],
    ['missing-asset', picture, holding('font', ttf)],
    ['broken-asset', picture, holding('png', jpeg)],
    ['broken-asset', picture, holding('svg', svg('<image href="other.png"/>'))],
    ['missing-asset', text('A', { font: 'a' }), {}],
    ['broken-asset', text('A', { font: 'a' }), holding('font', png)],
  ])('%s leaves a frame and no shapes (%#)', async (code, object, label) => {
    const laid = await layOut(object, label);
    expect([laid.codes, laid.shapes, Math.round(laid.frame.height)]).toEqual([[code], [], 20]);
  });

  it("an SVG's live text gets a warning", async () => {
    const { problems } = await layOut(picture, holding('svg', svg('<text>A</text>')));
    expect(problems).toMatchObject([{ code: 'picture-text', severity: 'warning' }]);
  });

  it.each([ttf, toWoff(ttf)])("text takes the user's font (%#)", async (bytes) => {
    const own = await layOut(text('Größe', { font: 'a' }), holding('font', bytes));
    const bundled = await layOut(text('Größe', { font: 'condensed', weight: 'bold' }), { dpi: 203.2 });
    expect([own.shapes[0].face, linesOf(own.shapes)]).toEqual(['a', ['Größe']]);
    expect(own.shapes[0].glyphs).toEqual(bundled.shapes[0].glyphs);
  });
});
