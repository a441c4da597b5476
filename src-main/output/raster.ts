import { setImmediate } from 'node:timers/promises';
import type { SKRSContext2D } from '@napi-rs/canvas';
import type { BarsShape, Drawing, GridShape } from '../../src-shared/drawing/drawing.ts';
import { inkOf, shapePath } from '../../src-shared/drawing/shape-path.ts';
import { inflate, overlaps, type Rect } from '../../src-shared/geometry.ts';
import type { Assets } from '../../src-shared/label/label.ts';
import { dotsToMm, MM_PER_INCH, mmToDots, type Dots, type Mm } from '../../src-shared/units.ts';
import { glyphOutlines } from '../layout/fonts.ts';
import { loadCanvas } from '../system/canvas.ts';
import { decodePicture, forEachDarkRun, pictureOf, TURNS } from './shapes.ts';

/** Part of a label, in whole dots from its top left corner. */
export interface DotArea {
  x: Dots;
  y: Dots;
  width: Dots;
  height: Dots;
}

/** A pixel for each dot, row by row: red, green, blue and an alpha that is always opaque. */
export interface Raster {
  width: Dots;
  height: Dots;
  data: Uint8ClampedArray;
}

export const wholeLabel = ({ width, height, dpi }: Drawing): DotArea => ({
  x: 0,
  y: 0,
  width: Math.max(1, mmToDots(width, dpi)),
  height: Math.max(1, mmToDots(height, dpi)),
});

/** Each edge goes to its nearest dot. */
export function areaOnDots({ x, y, width, height }: Rect, dpi: number): DotArea {
  const [left, top] = [mmToDots(x, dpi), mmToDots(y, dpi)];
  return { x: left, y: top, width: mmToDots(x + width, dpi) - left, height: mmToDots(y + height, dpi) - top };
}

/** Fills whole pixels, so that no rounding error can leave a grey edge. */
function paintSymbol(context: SKRSContext2D, shape: GridShape | BarsShape, dpi: number): void {
  const fill = (rect: Rect): void => {
    const { x, y, width, height } = areaOnDots(rect, dpi);
    context.fillRect(x, y, width, height);
  };
  if (shape.kind === 'bars') return shape.bars.forEach(fill);
  const { x, y, module } = shape;
  forEachDarkRun(shape, (column, row, length) =>
    fill({ x: x + column * module, y: y + row * module, width: length * module, height: module }),
  );
}

/**
 * Paints a label on white at its own density. Text, curves and pictures are smoothed; symbols are not.
 * A large label is best taken an `area` at a time, since a dot takes four bytes.
 */
export async function rasterise(
  drawing: Drawing,
  assets: Assets,
  area = wholeLabel(drawing),
): Promise<Raster> {
  const { createCanvas, Path2D } = await loadCanvas();
  const { dpi } = drawing;
  const dotsPerMm = dpi / MM_PER_INCH;
  const { width, height } = area;
  const context = createCanvas(width, height).getContext('2d');
  context.imageSmoothingQuality = 'high';
  context.fillStyle = 'white';
  context.fillRect(0, 0, width, height);

  const mm = (dots: Dots): Mm => dotsToMm(dots, dpi);
  const inView = inflate({ x: mm(area.x), y: mm(area.y), width: mm(width), height: mm(height) }, mm(1));
  const objects = drawing.objects.filter(({ bounds }) => overlaps(bounds, inView));
  const outlines = glyphOutlines({ ...drawing, objects }, assets);

  for (const { origin, rotation, shapes } of objects) {
    const [left, top] = [mmToDots(origin.x, dpi) - area.x, mmToDots(origin.y, dpi) - area.y];
    for (const shape of shapes) {
      context.setTransform(...TURNS[rotation], left, top);
      if (shape.kind === 'image') {
        const size = [shape.width * dotsPerMm, shape.height * dotsPerMm] as const;
        const image = await decodePicture(pictureOf(shape.asset, assets), ...size);
        context.drawImage(image, shape.x * dotsPerMm, shape.y * dotsPerMm, ...size);
        continue;
      }
      context.fillStyle = inkOf(shape);
      if (shape.kind === 'grid' || shape.kind === 'bars') paintSymbol(context, shape, dpi);
      else {
        context.scale(dotsPerMm, dotsPerMm);
        context.fill(new Path2D(shapePath(shape, outlines)), 'nonzero');
      }
    }
  }
  return { width, height, data: context.getImageData(0, 0, width, height).data };
}

const BAND_PIXELS = 4_000_000;

/** An area as bands from the top down, none of which takes much memory. */
export async function* rasterBands(drawing: Drawing, assets: Assets, area: DotArea): AsyncGenerator<Raster> {
  const rows = Math.ceil(BAND_PIXELS / area.width);
  for (let done = 0; done < area.height; done += rows) {
    const height = Math.min(rows, area.height - done);
    yield await rasterise(drawing, assets, { ...area, y: area.y + done, height });
    // A canvas's memory is given back only between turns of the event loop.
    await setImmediate();
  }
}
