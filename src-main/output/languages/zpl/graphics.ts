// A bitmap as the graphics of ^GF and ~DG, and those that the printer keeps. Facts are from Zebra's ZPL II Programming Guide.
import type { Drawing, DrawnObject } from '../../../../src-shared/drawing/drawing.ts';
import { union } from '../../../../src-shared/geometry.ts';
import type { Dots } from '../../../../src-shared/units.ts';
import { type Bitmap, fillArea, WORD_DOTS } from '../../dots/bitmap.ts';
import type { DotPainter } from '../../dots/painter.ts';
import { areaOnDots } from '../../raster.ts';

/** ^GF takes no more at once. */
const MOST_BYTES = 99_999;

/** Fewer blank rows than this cost less inside a graphic than a second graphic would. */
const ROWS_BETWEEN = 24;

interface Graphic {
  x: Dots;
  y: Dots;
  /** Both before compression. */
  bytes: number;
  bytesInRow: number;
  data: string;
}

/** From one row or word up to, and not including, another. */
type Range = [start: number, end: number];

/** The ranges that hold ink and lie at least `gap` apart. */
function inkedRanges([start, end]: Range, gap: number, hasInk: (index: number) => boolean): Range[] {
  const ranges: Range[] = [];
  let last: Range | undefined;
  for (let index = start; index < end; index++) {
    if (!hasInk(index)) continue;
    if (last && index - last[1] < gap) last[1] = index + 1;
    else ranges.push((last = [index, index + 1]));
  }
  return ranges;
}

function anyInk(words: Int32Array, start: number, end: number, step: number): boolean {
  for (let at = start; at < end; at += step) if (words[at] !== 0) return true;
  return false;
}

function repeatsRowAbove({ stride, words }: Bitmap, row: Dots, [left, right]: Range): boolean {
  for (let at = row * stride + left; at < row * stride + right; at++)
    if (words[at] !== words[at - stride]) return false;
  return true;
}

const code = (character: string): number => character.charCodeAt(0);
const HEX = Buffer.from('0123456789ABCDEF');
const [SAME_ROW, REST_BLANK, BEFORE_ONES, BEFORE_TWENTIES] = [code(':'), code(','), code('F'), code('f')];
const LONGEST_RUN = 400;

const scratch = Buffer.alloc(2 * MOST_BYTES);

/** A count goes before its digit: `g` to `z` are 20 to 400, and `G` to `Y` are 1 to 19. Gives the new end. */
function writeRun(end: number, digit: number, length: number): number {
  let at = end;
  for (let left = length; left > 0; left -= LONGEST_RUN) {
    const count = Math.min(left, LONGEST_RUN);
    if (count >= 20) scratch[at++] = BEFORE_TWENTIES + Math.floor(count / 20);
    if (count > 1 && count % 20 > 0) scratch[at++] = BEFORE_ONES + (count % 20);
    scratch[at++] = HEX[digit] ?? 0;
  }
  return at;
}

/** ZPL's hexadecimal compression, but for `!`, which not every reader takes to mean a dark rest of the row. */
function compress(bitmap: Bitmap, [top, bottom]: Range, columns: Range, bytesInRow: number): string {
  const { stride, words } = bitmap;
  let end = 0;
  for (let row = top; row < bottom; row++) {
    if (row > top && repeatsRowAbove(bitmap, row, columns)) {
      scratch[end++] = SAME_ROW;
      continue;
    }
    const start = row * stride + columns[0];
    let digit = 0;
    let length = 0;
    for (let index = 0; index < 2 * bytesInRow; index++) {
      const next = ((words[start + (index >> 3)] ?? 0) >>> (28 - 4 * (index & 7))) & 15;
      if (next !== digit) {
        end = writeRun(end, digit, length);
        digit = next;
        length = 0;
      }
      length++;
    }
    if (digit === 0) scratch[end++] = REST_BLANK;
    else end = writeRun(end, digit, length);
  }
  return scratch.toString('latin1', 0, end);
}

/** The inked parts of a bitmap, cut apart along its blank rows and columns, and into bands that ZPL allows. */
export function graphicsOf(bitmap: Bitmap): Graphic[] {
  const { width, height, stride, words } = bitmap;
  const inkedRows = (rows: Range, [left, right]: Range): Range[] =>
    inkedRanges(rows, ROWS_BETWEEN, (row) => anyInk(words, row * stride + left, row * stride + right, 1));
  const inkedColumns = ([top, bottom]: Range): Range[] =>
    inkedRanges([0, stride], 1, (column) => anyInk(words, top * stride + column, bottom * stride, stride));

  const graphics: Graphic[] = [];
  for (const strip of inkedRows([0, height], [0, stride])) {
    for (const columns of inkedColumns(strip)) {
      const x = columns[0] * WORD_DOTS;
      const bytesInRow = Math.ceil((Math.min(width, columns[1] * WORD_DOTS) - x) / 8);
      const rowsInBand = Math.floor(MOST_BYTES / bytesInRow);
      for (const [top, bottom] of inkedRows(strip, columns)) {
        for (let y = top; y < bottom; y += rowsInBand) {
          const end = Math.min(bottom, y + rowsInBand);
          const data = compress(bitmap, [y, end], columns, bytesInRow);
          graphics.push({ x, y, bytes: (end - y) * bytesInRow, bytesInRow, data });
        }
      }
    }
  }
  return graphics;
}

/** A printer drops without a word what it has no room for, and small ones have about 4 MB. */
const MOST_STORED_BYTES = 1_500_000;
const MOST_GRAPHICS = 99;

interface Layer {
  objects: DrawnObject[];
  /** Its words that hold ink: where each lies in the label's bitmap, and its bits. */
  places: Int32Array;
  bits: Int32Array;
  recall: string;
}

interface StoredPart {
  /** ~DG commands, to go before the label. */
  downloads: string;
  /** ^XG fields, to go in it. */
  recalls: string;
}

function liesWithin({ places, bits }: Layer, { words }: Bitmap): boolean {
  for (let index = 0; index < places.length; index++)
    if (((bits[index] ?? 0) & ~(words[places[index] ?? 0] ?? 0)) !== 0) return false;
  return true;
}

function takeOut({ places, bits }: Layer, { words }: Bitmap): void {
  for (let index = 0; index < places.length; index++) {
    const at = places[index] ?? 0;
    words[at] = (words[at] ?? 0) & ~(bits[index] ?? 0);
  }
}

const canErase = ({ shapes }: DrawnObject): boolean =>
  shapes.some((shape) => shape.kind === 'image' || ('ink' in shape && shape.ink === 'white'));

/**
 * What stays the same from label to label is kept in the printer's memory, and each label recalls it.
 * Gives the function that takes out of a label's dots whatever the printer can recall. A layer is recalled only
 * where every dot of it is on the label, so the print is right whichever objects change.
 * No name is used twice in a job, since labels that recall it may still be waiting in the printer.
 */
export function graphicStore(
  prefix: string,
  paint: DotPainter,
): (drawing: Drawing, dots: Bitmap) => Promise<StoredPart> {
  let layers: Layer[] = [];
  let previous: Drawing | undefined;
  const used = { graphics: 0, bytes: 0 };

  /** The dots of the fixed objects, apart from where another may show white through them. */
  async function fixedDots(drawing: Drawing, objects: DrawnObject[], dots: Bitmap): Promise<Bitmap> {
    const fixed = await paint({ ...drawing, objects });
    for (const object of drawing.objects.filter((object) => object.variable && canErase(object)))
      fillArea(fixed, areaOnDots(union([object.frame, object.bounds]), drawing.dpi), false);
    return { ...fixed, words: fixed.words.map((word, at) => word & (dots.words[at] ?? 0)) };
  }

  /** Adds a layer, and gives the commands that download it. */
  function store(objects: DrawnObject[], fixed: Bitmap): string {
    const graphics = graphicsOf(fixed);
    const first = used.graphics + 1;
    used.graphics += Math.max(1, graphics.length);
    for (const { bytes } of graphics) used.bytes += bytes;
    if (isFull()) return '';

    const places = fixed.words.map((word, at) => (word === 0 ? -1 : at)).filter((at) => at >= 0);
    const nameOf = (index: number) => `R:${prefix}${first + index}.GRF`;
    const recall = graphics.map(({ x, y }, index) => `^FO${x},${y}^XG${nameOf(index)},1,1^FS`).join('');
    layers.push({ objects, places, bits: places.map((at) => fixed.words[at] ?? 0), recall });
    return graphics
      .map(({ bytes, bytesInRow, data }, index) => `~DG${nameOf(index)},${bytes},${bytesInRow},${data}\n`)
      .join('');
  }

  const isFull = (): boolean => used.graphics > MOST_GRAPHICS || used.bytes > MOST_STORED_BYTES;
  const isStored = (object: DrawnObject): boolean => layers.some(({ objects }) => objects.includes(object));

  return async (drawing, dots) => {
    layers = layers.filter((layer) => liesWithin(layer, dots));
    for (const layer of layers) takeOut(layer, dots);

    // Layout gives the very same object again for as long as its values stay the same.
    const isFixed = (object: DrawnObject, depth: number) =>
      !object.variable || previous?.objects[depth] === object;
    const fresh = isFull()
      ? []
      : drawing.objects.filter((object, depth) => isFixed(object, depth) && !isStored(object));
    previous = drawing;
    const downloads = fresh.length > 0 ? store(fresh, await fixedDots(drawing, fresh, dots)) : '';
    const newest = layers.at(-1);
    if (downloads && newest) takeOut(newest, dots);
    return { downloads, recalls: layers.map(({ recall }) => recall).join('') };
  };
}
