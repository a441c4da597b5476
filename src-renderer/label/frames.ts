import { turnedSize, union, type Point, type Rect } from '../../src-shared/geometry.ts';
import { hasOwnSize, type LabelObject } from '../../src-shared/label/objects.ts';
import { preview } from './preview.svelte.ts';

/** Until its first Drawing arrives. */
const UNDRAWN_BARCODE = { width: 10, height: 10 };

/** Where an object lies on the label. Only a barcode's size has to come from the Drawing. */
export function frameOf(object: LabelObject): Rect {
  const { x, y, rotation } = object;
  if (hasOwnSize(object)) return { x, y, ...turnedSize(object, rotation) };
  const drawn = preview.drawn.get(object.id);
  const upright = drawn ? turnedSize(drawn.frame, drawn.rotation) : UNDRAWN_BARCODE;
  return { x, y, ...turnedSize(upright, rotation) };
}

export const frameAround = (objects: readonly LabelObject[]): Rect => union(objects.map(frameOf));

/** How far an object has moved since it was last drawn, so that a move shows before its Drawing arrives. */
export function driftOf({ id, x, y }: LabelObject): Point {
  const before = preview.drawnFrom.get(id) ?? { x, y };
  return { x: x - before.x, y: y - before.y };
}
