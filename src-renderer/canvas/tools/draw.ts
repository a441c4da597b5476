import { clamp } from '../../../src-shared/clamp.ts';
import type { Rect } from '../../../src-shared/geometry.ts';
import { LIMITS } from '../../../src-shared/limits.ts';
import { addObject } from '../../objects/add.ts';
import { type DrawableType, toolOf } from '../../objects/object-editors.ts';
import { interaction } from '../interaction.svelte.ts';
import { rectBetween, snapper, type Tool } from './tool.ts';

const within = (least: number, value: number): number => clamp(value, least, LIMITS.labelSideMm);

const drawable = ({ x, y, width, height }: Rect): Rect => ({
  x: within(-LIMITS.labelSideMm, x),
  y: within(-LIMITS.labelSideMm, y),
  width: within(0.25, width),
  height: within(0.25, height),
});

/** A click places an object of the usual size, and a drag gives it its frame. */
export const drawTool = (type: DrawableType): Tool => ({
  cursor: () => 'crosshair',
  press(start) {
    const snapped = snapper([]);
    const from = snapped(start.point, start).point;
    const { size, straight } = toolOf(type);
    let rect: Rect = { ...from, ...size };
    return {
      move(pointer) {
        const { point, guides } = snapped(pointer.point, pointer);
        const [across, down] = [point.x - from.x, point.y - from.y];
        let to = point;
        if (straight)
          to = Math.abs(across) >= Math.abs(down) ? { ...point, y: from.y } : { ...point, x: from.x };
        else if (pointer.shift) to = { ...point, y: from.y + Math.abs(across) * (down < 0 ? -1 : 1) };
        rect = rectBetween(from, to);
        interaction.feedback = { outline: drawable(rect), guides };
      },
      end: () => addObject(type, drawable(rect)),
    };
  },
});
