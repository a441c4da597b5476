// A batch of labels as PDF pages. It needs nothing of the batches before it, so any thread can make it.
import { deflateSync } from 'node:zlib';
import type { Drawing, DrawnObject, Shape } from '../../../src-shared/drawing/drawing.ts';
import { inkOf } from '../../../src-shared/drawing/shape-path.ts';
import type { Size } from '../../../src-shared/geometry.ts';
import type { Sheet } from '../../../src-shared/label/label.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import { MM_PER_INCH, PT_PER_MM } from '../../../src-shared/units.ts';
import type { Drawings, OutputOptions } from '../format.ts';
import { TURNS } from '../shapes.ts';
import { firstPosition, positionOnSheet, sheetMisfit } from '../sheet.ts';
import { imageContent, type UsedPicture } from './images.ts';
import { barsContent, gridContent, operand, figureContent } from './paths.ts';
import { type GlyphCodes, textSpeller, type UsedGlyphs } from './text.ts';

/** Content that is stored once and that pages call (ISO 32000-1, 8.10). Its size is in dots. */
export interface Form extends Size {
  content: string;
}

export interface Pages {
  /** The pages' deflated contents, end to end. */
  bytes: Uint8Array;
  pages: (Size & { length: number })[];
  /** These and the pictures go by the names that the pages call them. */
  forms: Map<string, Form>;
  pictures: Map<string, UsedPicture>;
  glyphs: UsedGlyphs;
}

/** Objects that lie next to each other in a label's order. */
interface Layer {
  /** The operators that paint them, in dots from the label's top left corner with y running down. */
  content: string;
  /** How many more labels must have it before it is stored as a form. */
  usesToGo: number;
}

/** A variable object that stays the same for this many labels, as a lot number does, is stored once too. */
const USES_BEFORE_STORING = 20;

/** A label's content is a few kilobytes, where zlib's usual tables take longer to set up than to use. */
const SMALL_STREAM = { level: 1, windowBits: 11, memLevel: 4, chunkSize: 1024 };

export const deflated = (content: string): Buffer =>
  deflateSync(Buffer.from(content, 'latin1'), SMALL_STREAM);

export const inPoints = (mm: number): number => operand(mm * PT_PER_MM);

/**
 * Moves the origin to the page's top left corner, turns y down and makes the unit a dot.
 * A driver lays its dots out from that corner, so whole numbers then fall between dots.
 */
function dotSpace(page: Size, dpi: number): string {
  const dot = Math.round((72 / dpi) * 1e12) / 1e12;
  return `${dot} 0 0 -${dot} 0 ${inPoints(page.height)} cm\n`;
}

type LabelSize = Omit<Drawing, 'objects'>;

/** A label's content at its place on a sheet, cut to its size as a page of its own would cut it. */
function onSheet(content: string, drawing: LabelSize, sheet: Sheet, position: number): string {
  const misfit = sheetMisfit(sheet, drawing);
  if (misfit) throw new Refusal('refused', misfit);
  const { x, y } = positionOnSheet(sheet, position, drawing);
  const dots = (mm: number): number => operand((mm * drawing.dpi) / MM_PER_INCH);
  const clip = `0 0 ${dots(drawing.width)} ${dots(drawing.height)} re W n`;
  return `q ${dotSpace(sheet, drawing.dpi)}1 0 0 1 ${dots(x)} ${dots(y)} cm ${clip}\n${content}Q\n`;
}

/** Each variable object alone, and each unbroken stretch of fixed ones together. */
function splitLayers(objects: readonly DrawnObject[]): DrawnObject[][] {
  const layers: DrawnObject[][] = [];
  let fixed: DrawnObject[] | undefined;
  for (const object of objects) {
    if (object.variable) {
      layers.push([object]);
      fixed = undefined;
    } else if (fixed) fixed.push(object);
    else layers.push((fixed = [object]));
  }
  return layers;
}

/** Returns what gives each label's layers. One that the label before had too is spelt only once. */
function layerSpeller(
  { forms, pictures, glyphs }: Pages,
  { assets }: OutputOptions,
  codes: GlyphCodes,
): (drawing: Drawing) => Layer[] {
  const textContent = textSpeller(assets, codes, glyphs);
  const latest: { objects: DrawnObject[]; layer: Layer }[] = [];

  function shapeContent(shape: Shape, dotsPerMm: number): string {
    switch (shape.kind) {
      case 'grid':
        return gridContent(shape, dotsPerMm);
      case 'bars':
        return barsContent(shape, dotsPerMm);
      case 'box':
      case 'ellipse':
        return figureContent(shape, dotsPerMm);
      case 'glyphs':
        return textContent(shape, dotsPerMm);
      case 'image':
        return imageContent(shape, dotsPerMm, assets, pictures);
    }
  }

  function objectsContent(objects: readonly DrawnObject[], dotsPerMm: number): string {
    let content = '';
    for (const { origin, rotation, shapes } of objects) {
      content += `q ${TURNS[rotation].join(' ')} ${operand(origin.x * dotsPerMm)} ${operand(origin.y * dotsPerMm)} cm\n`;
      for (const shape of shapes) {
        const painted = shapeContent(shape, dotsPerMm);
        content += shape.kind !== 'image' && inkOf(shape) === 'white' ? `1 g ${painted}0 g\n` : painted;
      }
      content += 'Q\n';
    }
    return content;
  }

  return ({ width, height, dpi, objects: all }) =>
    splitLayers(all).map((objects, index) => {
      const dotsPerMm = dpi / MM_PER_INCH;
      let known = latest[index];
      if (
        known?.objects.length !== objects.length ||
        known.objects.some((object, at) => object !== objects[at])
      ) {
        const usesToGo = objects[0]?.variable ? USES_BEFORE_STORING : 1;
        latest[index] = known = { objects, layer: { content: objectsContent(objects, dotsPerMm), usesToGo } };
      }
      const { layer } = known;
      if (--layer.usesToGo === 0) {
        const name = `X${forms.size}`;
        forms.set(name, {
          content: layer.content,
          width: Math.ceil(width * dotsPerMm),
          height: Math.ceil(height * dotsPerMm),
        });
        layer.content = `/${name} Do\n`;
      }
      return layer;
    });
}

/** Counted from 0, on its sheet, for the label that has `before` labels before it. */
export const positionAfter = (before: number, sheet: Sheet, startAt?: number): number =>
  (firstPosition(sheet, startAt) + before) % (sheet.columns * sheet.rows);

/** A label to a page, or labels on sheets. No sheet may be shared with another batch. */
export async function paintPages(
  drawings: Drawings,
  before: number,
  options: OutputOptions,
  codes: GlyphCodes,
): Promise<Pages> {
  const { sheet, startAt } = options;
  const batch: Pages = {
    bytes: new Uint8Array(),
    pages: [],
    forms: new Map(),
    pictures: new Map(),
    glyphs: new Map(),
  };
  const layersOf = layerSpeller(batch, options, codes);
  const labels: (LabelSize & { layers: Layer[] })[] = [];
  for await (const drawing of drawings) {
    const { width, height, dpi } = drawing;
    labels.push({ width, height, dpi, layers: layersOf(drawing) });
  }

  // Only now is it known which layers are forms.
  const streams: Buffer[] = [];
  function addPage({ width, height }: Size, content: string): void {
    const stream = deflated(content);
    streams.push(stream);
    batch.pages.push({ width, height, length: stream.length });
  }
  let sheetContent = '';
  labels.forEach((label, index) => {
    const content = label.layers.reduce((joined, layer) => joined + layer.content, '');
    if (!sheet) return addPage(label, dotSpace(label, label.dpi) + content);
    const position = positionAfter(before + index, sheet, startAt);
    sheetContent += onSheet(content, label, sheet, position);
    if (position + 1 < sheet.columns * sheet.rows && index + 1 < labels.length) return;
    addPage(sheet, sheetContent);
    sheetContent = '';
  });
  return { ...batch, bytes: Buffer.concat(streams) };
}
