import { clamp } from '../../src-shared/clamp.ts';
import { isSideways, turnedSize, type Point, type Rect, type Size } from '../../src-shared/geometry.ts';
import { type BarcodeObject, hasOwnSize, type LabelObject } from '../../src-shared/label/objects.ts';
import { LIMITS } from '../../src-shared/limits.ts';
import { dotsToMm, moduleDots, type Dots, type Mm } from '../../src-shared/units.ts';
import { placed, tidy } from '../objects/arrange.ts';
import { editorOf } from '../objects/object-editors.ts';

/** Which side moves on each axis: -1 the left or top, 1 the right or bottom, 0 neither. */
export interface Handle {
  x: -1 | 0 | 1;
  y: -1 | 0 | 1;
}

const SIDES = [-1, 0, 1] as const;
const HANDLES: Handle[] = SIDES.flatMap((y) => SIDES.map((x) => ({ x, y }))).filter(
  ({ x, y }) => x !== 0 || y !== 0,
);

const LEAST_MM = 0.5;
const MOST_X_DIMENSION_MM = 25;

const keepsShape = (object: LabelObject): boolean => editorOf(object.type).handles(object) === 'corners';

export function handlesOf(object: LabelObject): Handle[] {
  if (object.locked) return [];
  if (editorOf(object.type).handles(object) === 'ends')
    return HANDLES.filter(({ x, y }) => (isSideways(object.rotation) ? x : y) === 0);
  return keepsShape(object) ? HANDLES.filter(({ x, y }) => x !== 0 && y !== 0) : HANDLES;
}

export const handlePoint = ({ x, y, width, height }: Rect, handle: Handle): Point => ({
  x: x + (width * (handle.x + 1)) / 2,
  y: y + (height * (handle.y + 1)) / 2,
});

const bounded = (length: Mm): Mm => clamp(length, LEAST_MM, LIMITS.labelSideMm);

export const mostDots = (dpi: number): Dots => Math.floor(MOST_X_DIMENSION_MM / dotsToMm(1, dpi));

export const xDimensionOf = (dots: Dots, dpi: number): Mm => tidy(dotsToMm(dots, dpi));

/** A barcode grows by whole dots a module. Sizes are upright. */
function resizedBarcode(barcode: BarcodeObject, from: Size, to: Size, dpi: number): [BarcodeObject, Size] {
  const before = moduleDots(barcode.xDimension, dpi);
  const dots = clamp(Math.round((before * to.width) / from.width), 1, mostDots(dpi));
  const xDimension = dots === before ? barcode.xDimension : xDimensionOf(dots, dpi);
  const width = (from.width * dots) / before;
  if (keepsShape(barcode))
    return [
      { ...barcode, xDimension },
      { width, height: (from.height * dots) / before },
    ];
  const barHeight = tidy(bounded(barcode.barHeight + to.height - from.height));
  return [
    { ...barcode, xDimension, barHeight },
    { width, height: from.height + barHeight - barcode.barHeight },
  ];
}

/** The object with `handle` of its frame pulled to `to`. The opposite side stays where it is. */
export function resized(
  object: LabelObject,
  frame: Rect,
  handle: Handle,
  to: Point,
  { dpi, proportional }: { dpi: number; proportional: boolean },
): LabelObject {
  const from = handlePoint(frame, handle);
  let width: Mm = handle.x === 0 ? frame.width : bounded(frame.width + handle.x * (to.x - from.x));
  let height: Mm = handle.y === 0 ? frame.height : bounded(frame.height + handle.y * (to.y - from.y));
  if (handle.x !== 0 && handle.y !== 0 && (proportional || keepsShape(object))) {
    const most = LIMITS.labelSideMm / Math.max(frame.width, frame.height);
    const scale = Math.min(most, Math.max(width / frame.width, height / frame.height));
    [width, height] = [frame.width * scale, frame.height * scale];
  }
  const wanted = turnedSize({ width: tidy(width), height: tidy(height) }, object.rotation);
  const [changed, upright] = hasOwnSize(object)
    ? [{ ...object, ...wanted }, wanted]
    : resizedBarcode(object, turnedSize(frame, object.rotation), wanted, dpi);
  const size = turnedSize(upright, object.rotation);
  return placed(changed, {
    x: handle.x < 0 ? frame.x + frame.width - size.width : frame.x,
    y: handle.y < 0 ? frame.y + frame.height - size.height : frame.y,
  });
}
