import { contains, inflate, overlaps, union, type Point, type Rect } from '../../src-shared/geometry.ts';
import { hasOwnSize, type LabelObject } from '../../src-shared/label/objects.ts';
import { doc } from '../label/document.svelte.ts';
import { frameOf } from '../label/frames.ts';
import { preview } from '../label/preview.svelte.ts';
import { selection } from '../label/selection.svelte.ts';
import { editorOf } from '../objects/object-editors.ts';
import { handlePoint, handlesOf, type Handle } from './resize.ts';
import { viewport } from './viewport.svelte.ts';

const OBJECT_REACH_PX = 4;
const HANDLE_REACH_PX = 6;

/** A barcode is also caught by its text, and an empty box only by its outline, so that what it frames stays in reach. */
function touches(object: LabelObject, area: Rect, solid = false): boolean {
  const frame = frameOf(object);
  const inked = hasOwnSize(object) ? frame : union([frame, preview.drawn.get(object.id)?.bounds ?? frame]);
  const outline = solid ? undefined : editorOf(object.type).hollowOutline?.(object);
  const isInHollow = outline !== undefined && contains(inflate(frame, -outline), area);
  return !object.locked && overlaps(inked, area) && !isInHollow;
}

export const objectsIn = (area: Rect): LabelObject[] =>
  doc.label.objects.filter((object) => touches(object, area));

/** The front one. Once selected, an empty box can be dragged by its inside too. */
export function objectAt(point: Point): LabelObject | undefined {
  const area = inflate({ ...point, width: 0, height: 0 }, OBJECT_REACH_PX / viewport.view.scale);
  return objectsIn(area).at(-1) ?? selection.objects.findLast((object) => touches(object, area, true));
}

/** A handle of the one selected object. */
export function handleAt(point: Point): Handle | undefined {
  const object = selection.only;
  const reach = HANDLE_REACH_PX / viewport.view.scale;
  return (
    object &&
    handlesOf(object).findLast((handle) => {
      const { x, y } = handlePoint(frameOf(object), handle);
      return Math.abs(x - point.x) <= reach && Math.abs(y - point.y) <= reach;
    })
  );
}
