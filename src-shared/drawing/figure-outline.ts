import { inflate, type Rect } from '../geometry.ts';
import type { Mm } from '../units.ts';
import type { PathStep, Figure } from './drawing.ts';

/** How far from the corner, in radii, a cubic's handles stand when it draws a quarter of an ellipse. */
const HANDLE = 1 - (4 / 3) * (Math.SQRT2 - 1);

/** A rectangle with corners of radii `rx` and `ry`. It runs clockwise, or the other way with a negative width. */
function contour({ x: left, y: top, width, height }: Rect, rx: Mm, ry: Mm): PathStep[] {
  const [right, bottom] = [left + width, top + height];
  if (rx === 0 || ry === 0) {
    return [['M', left, top], ['L', right, top], ['L', right, bottom], ['L', left, bottom], ['Z']];
  }
  const dx = Math.sign(width) * rx;
  const [hx, hy] = [dx * HANDLE, ry * HANDLE];
  return [
    ['M', left + dx, top],
    ['L', right - dx, top],
    ['C', right - hx, top, right, top + hy, right, top + ry],
    ['L', right, bottom - ry],
    ['C', right, bottom - hy, right - hx, bottom, right - dx, bottom],
    ['L', left + dx, bottom],
    ['C', left + hx, bottom, left, bottom - hy, left, bottom - ry],
    ['L', left, top + ry],
    ['C', left, top + hy, left + hx, top, left + dx, top],
    ['Z'],
  ];
}

/** The radii of a figure's corners, across and down. An ellipse is all corner. */
export function cornerRadii({ kind, width, height, radius = 0 }: Figure): [Mm, Mm] {
  if (kind === 'ellipse') return [width / 2, height / 2];
  const round = Math.min(radius, width / 2, height / 2);
  return [round, round];
}

/** The part of an outlined figure that is left blank, where there is one. */
export function hollowOf(figure: Figure): Figure | undefined {
  if (figure.stroke === undefined) return undefined;
  const inner = inflate(figure, -figure.stroke);
  if (inner.width <= 0 || inner.height <= 0) return undefined;
  const radius = Math.max(0, cornerRadii(figure)[0] - figure.stroke);
  return { kind: figure.kind, ink: figure.ink, ...inner, radius };
}

/** A box or an ellipse in mm, as lines and cubics, to be filled by the nonzero rule. */
export function figureOutline(figure: Figure): PathStep[] {
  const outer = contour(figure, ...cornerRadii(figure));
  const hollow = hollowOf(figure);
  if (!hollow) return outer;
  const mirrored = { ...hollow, x: hollow.x + hollow.width, width: -hollow.width };
  return [...outer, ...contour(mirrored, ...cornerRadii(hollow))];
}
