import type {
  BarsShape,
  Drawing,
  DrawnObject,
  GlyphsShape,
  GridShape,
  ImageShape,
  Shape,
  Figure,
} from '../../../src-shared/drawing/drawing.ts';
import { placeRect, type Rect, type Rotation } from '../../../src-shared/geometry.ts';
import type { Assets } from '../../../src-shared/label/label.ts';
import { type Dots, dotsToMm, MM_PER_INCH, mmToDots } from '../../../src-shared/units.ts';
import { boundedCache } from '../../layout/bounded-cache.ts';
import { type Face, loadFace } from '../../layout/fonts.ts';
import { forEachDarkRun, TURNS } from '../shapes.ts';
import { areaOnDots, type DotArea, type Raster, rasterBands, rasterise, wholeLabel } from '../raster.ts';
import { type Bitmap, blankBitmap, fillArea, setDot, stamp } from './bitmap.ts';

// Text, figures and pictures as dots. Each is painted by the one rasteriser, alone, and then cut to one bit.

/** Dots to darken or to clear, from the origin of their object. */
interface Stamp {
  bitmap: Bitmap;
  x: Dots;
  y: Dots;
  isDark: boolean;
}

interface Stamper {
  glyphs(shape: GlyphsShape, rotation: Rotation): Promise<Stamp[]>;
  figure(shape: Figure, rotation: Rotation): Promise<Stamp[]>;
  picture(shape: ImageShape, rotation: Rotation): Promise<Stamp[]>;
}

const ORIGIN = { x: 0, y: 0 };
const MID_GREY = 128;

/** A glyph is kept for each quarter of a dot that it can start on. */
const PHASES = 4;

/** Of each face. A glyph counts as its em square, and a small one as more for what surrounds it. */
const GLYPH_DOTS_KEPT = 32_000_000;
const LEAST_GLYPH_DOTS = 4096;

type KeptGlyph = { dots: number; stamp: Promise<Stamp> };
type GlyphCache = ReturnType<typeof boundedCache<string, KeptGlyph>>;

/** These outlast a run, so that a job finds the glyphs that its preview drew. */
const glyphCaches = new WeakMap<Face, GlyphCache>();

function glyphCacheOf(face: Face): GlyphCache {
  const cache =
    glyphCaches.get(face) ?? boundedCache<string, KeptGlyph>(GLYPH_DOTS_KEPT, (_, { dots }) => dots);
  glyphCaches.set(face, cache);
  return cache;
}

/** ITU-R BT.601 */
const greyAt = ({ data }: Raster, pixel: number): number =>
  0.299 * (data[pixel * 4] ?? 0) + 0.587 * (data[pixel * 4 + 1] ?? 0) + 0.114 * (data[pixel * 4 + 2] ?? 0);

/** Bayer's 4 × 4 order. Unlike error diffusion, it leaves line art clean and scatters no dot into the white. */
const DITHER_ORDER = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];

/** Greys near either end are the noise of a scanned logo, and print as plain black or white. */
const ditherLevel = (x: Dots, y: Dots): number => 38 + 12 * (DITHER_ORDER[(y & 3) * 4 + (x & 3)] ?? 0);

function cut(raster: Raster, into: Bitmap, top: Dots, levelAt: (x: Dots, y: Dots) => number): void {
  for (let y = 0; y < raster.height; y++) {
    for (let x = 0; x < raster.width; x++)
      if (greyAt(raster, y * raster.width + x) < levelAt(x, top + y)) setDot(into, x, top + y);
  }
}

/** Around a glyph's outline, in ems. */
function extentOf(face: string, id: number, assets: Assets): Rect {
  const numbers = loadFace(face, assets)
    .outline(id)
    .flatMap(([, ...coordinates]) => coordinates);
  const [xs, ys] = [0, 1].map((axis) => numbers.filter((_, index) => index % 2 === axis));
  if (!xs?.length || !ys) return { ...ORIGIN, width: 0, height: 0 };
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return { x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y };
}

function stamper(assets: Assets, dpi: number): Stamper {
  const dotsPerMm = dpi / MM_PER_INCH;

  /** The shapes alone in a drawing, and the dots around `extent`. */
  function alone(shapes: Shape[], extent: Rect, rotation: Rotation): [Drawing, DotArea] {
    const bounds = placeRect(extent, ORIGIN, rotation);
    const { x, y, width, height } = areaOnDots(bounds, dpi);
    const drawn: DrawnObject = {
      id: '',
      origin: ORIGIN,
      rotation,
      shapes,
      frame: bounds,
      bounds,
      variable: false,
    };
    return [
      { width: bounds.width, height: bounds.height, dpi, objects: [drawn] },
      { x: x - 1, y: y - 1, width: width + 2, height: height + 2 },
    ];
  }

  async function inBands([drawing, area]: [Drawing, DotArea], levelAt: typeof ditherLevel): Promise<Stamp> {
    const bitmap = blankBitmap(area.width, area.height);
    let top = 0;
    for await (const band of rasterBands(drawing, assets, area)) {
      cut(band, bitmap, top, levelAt);
      top += band.height;
    }
    return { bitmap, x: area.x, y: area.y, isDark: true };
  }

  async function glyph(shape: GlyphsShape, id: number, phases: number[], rotation: Rotation): Promise<Stamp> {
    const [x = 0, y = 0] = phases.map((phase) => dotsToMm(phase / PHASES, dpi));
    const { face, size } = shape;
    const ems = extentOf(face, id, assets);
    const extent = {
      x: x + ems.x * size,
      y: y + ems.y * size,
      width: ems.width * size,
      height: ems.height * size,
    };
    const one: GlyphsShape = { ...shape, ink: 'black', glyphs: [{ id, x, y, text: '' }] };
    const [drawing, area] = alone([one], extent, rotation);
    const bitmap = blankBitmap(area.width, area.height);
    cut(await rasterise(drawing, assets, area), bitmap, 0, () => MID_GREY);
    return { bitmap, x: area.x, y: area.y, isDark: true };
  }

  return {
    async glyphs(shape, rotation) {
      const stamps: Stamp[] = [];
      const keptGlyph = glyphCacheOf(loadFace(shape.face, assets));
      const dots = Math.max(LEAST_GLYPH_DOTS, (shape.size * dotsPerMm) ** 2);
      const [xx, xy, yx, yy] = TURNS[rotation];
      for (const { id, x, y } of shape.glyphs) {
        const [across, down] = [Math.round(x * dotsPerMm * PHASES), Math.round(y * dotsPerMm * PHASES)];
        const [right, below] = [Math.floor(across / PHASES), Math.floor(down / PHASES)];
        const phases = [across - right * PHASES, down - below * PHASES];
        const key = `${id} ${phases[0]} ${phases[1]} ${rotation} ${shape.size} ${dpi}`;
        const kept = await keptGlyph(key, () => ({ dots, stamp: glyph(shape, id, phases, rotation) })).stamp;
        stamps.push({
          bitmap: kept.bitmap,
          x: kept.x + xx * right + yx * below,
          y: kept.y + xy * right + yy * below,
          isDark: shape.ink === 'black',
        });
      }
      return stamps;
    },

    async figure(shape, rotation) {
      const inked = await inBands(alone([{ ...shape, ink: 'black' }], shape, rotation), () => MID_GREY);
      return [{ ...inked, isDark: shape.ink === 'black' }];
    },

    async picture(shape, rotation) {
      const [drawing, area] = alone([shape], shape, rotation);
      const inked = await inBands([drawing, area], ditherLevel);
      // What is light even over black is opaque, and hides whatever lies behind the picture.
      const { x, y, width, height } = shape;
      const black: Figure = {
        kind: 'box',
        ink: 'black',
        x: x - 1,
        y: y - 1,
        width: width + 2,
        height: height + 2,
      };
      const overBlack = await inBands(alone([black, shape], shape, rotation), ditherLevel);
      const hidden = blankBitmap(area.width, area.height);
      fillArea(hidden, { ...area, ...ORIGIN }, true);
      stamp(hidden, overBlack.bitmap, 0, 0, false);
      return [{ ...inked, bitmap: hidden, isDark: false }, inked];
    },
  };
}

/** Gives a label as the dots that a thermal head burns. A `spare` bitmap of its size is painted over. */
export type DotPainter = (drawing: Drawing, spare?: Bitmap) => Promise<Bitmap>;

type Layer = GridShape | BarsShape | Stamp[];

function paintSymbol(bitmap: Bitmap, shape: GridShape | BarsShape, object: DrawnObject, dpi: number): void {
  const fill = (rect: Rect) =>
    fillArea(bitmap, areaOnDots(placeRect(rect, object.origin, object.rotation), dpi), true);
  if (shape.kind === 'bars') return shape.bars.forEach(fill);
  const { x, y, module } = shape;
  forEachDarkRun(shape, (column, row, length) =>
    fill({ x: x + column * module, y: y + row * module, width: length * module, height: module }),
  );
}

/** For the labels of one run, at one density. An object that stays the same is rasterised only once. */
export function dotPainter(assets: Assets, dpi: number): DotPainter {
  const stamps = stamper(assets, dpi);
  const known = new WeakMap<DrawnObject, Layer[]>();

  async function layersOf(object: DrawnObject): Promise<Layer[]> {
    const layers: Layer[] = [];
    for (const shape of object.shapes) {
      if (shape.kind === 'grid' || shape.kind === 'bars') layers.push(shape);
      else if (shape.kind === 'glyphs') layers.push(await stamps.glyphs(shape, object.rotation));
      else if (shape.kind === 'image') layers.push(await stamps.picture(shape, object.rotation));
      else layers.push(await stamps.figure(shape, object.rotation));
    }
    known.set(object, layers);
    return layers;
  }

  return async (drawing, spare) => {
    const { width, height } = wholeLabel(drawing);
    const bitmap = spare?.width === width && spare.height === height ? spare : blankBitmap(width, height);
    bitmap.words.fill(0);
    for (const object of drawing.objects) {
      const [left, top] = [mmToDots(object.origin.x, dpi), mmToDots(object.origin.y, dpi)];
      for (const layer of known.get(object) ?? (await layersOf(object))) {
        if (!Array.isArray(layer)) paintSymbol(bitmap, layer, object, dpi);
        else for (const one of layer) stamp(bitmap, one.bitmap, left + one.x, top + one.y, one.isDark);
      }
    }
    return bitmap;
  };
}
