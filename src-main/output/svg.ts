import type { Drawing, DrawnObject, GlyphOutlines, Shape } from '../../src-shared/drawing/drawing.ts';
import { inkOf, shapePath, pathNumber } from '../../src-shared/drawing/shape-path.ts';
import type { Assets } from '../../src-shared/label/label.ts';
import { glyphOutlines } from '../layout/fonts.ts';
import type { OutputOptions } from './format.ts';
import { pictureOf } from './shapes.ts';

const MEDIA_TYPES = { png: 'image/png', jpeg: 'image/jpeg', svg: 'image/svg+xml' };

/** XML 1.0, 2.2: these cannot be written even as references. */
const NOT_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

const escaped = (text: string): string =>
  text.replace(NOT_XML, '\ufffd').replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

function shapeElement(shape: Shape, outlines: GlyphOutlines, assets: Assets): string {
  if (shape.kind === 'image') {
    // Inside <image>, an SVG picture can neither run a script nor fetch anything.
    const { type, bytes } = pictureOf(shape.asset, assets);
    const [x, y, width, height] = [shape.x, shape.y, shape.width, shape.height].map(pathNumber);
    const data = `data:${MEDIA_TYPES[type]};base64,${Buffer.from(bytes).toString('base64')}`;
    return `<image x="${x}" y="${y}" width="${width}" height="${height}" preserveAspectRatio="none" xlink:href="${data}"/>`;
  }
  const attributes = [`fill="${inkOf(shape)}"`];
  if (shape.kind === 'grid' || shape.kind === 'bars') attributes.push('shape-rendering="crispEdges"');
  if (shape.kind === 'glyphs') {
    attributes.push(`role="img" aria-label="${escaped(shape.glyphs.map(({ text }) => text).join(''))}"`);
  }
  return `<path ${attributes.join(' ')} d="${shapePath(shape, outlines)}"/>`;
}

function objectElement(
  { origin, rotation, shapes }: DrawnObject,
  outlines: GlyphOutlines,
  assets: Assets,
): string {
  const turn = rotation === 0 ? '' : ` rotate(${rotation})`;
  return [
    `<g transform="translate(${pathNumber(origin.x)} ${pathNumber(origin.y)})${turn}">`,
    ...shapes.map((shape) => shapeElement(shape, outlines, assets)),
    '</g>',
  ].join('\n');
}

/** A label at true size, with the millimetre as its unit. Glyphs are outlines, so it needs no font. */
export function svgOf(drawing: Drawing, { assets, title }: OutputOptions): string {
  const outlines = glyphOutlines(drawing, assets);
  const [width, height] = [drawing.width, drawing.height].map(pathNumber);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ' +
      `width="${width}mm" height="${height}mm" viewBox="0 0 ${width} ${height}">`,
    ...(title ? [`<title>${escaped(title)}</title>`] : []),
    `<rect width="${width}" height="${height}" fill="white"/>`,
    ...drawing.objects.map((object) => objectElement(object, outlines, assets)),
    '</svg>\n',
  ].join('\n');
}
