// Exactly where an object's shapes lie, which its bounds cannot say: a frame round the label inks none of its inside.
import type {
  DrawnObject,
  GlyphsShape,
  Shape,
  PlacedGlyph,
  Figure,
} from '../../src-shared/drawing/drawing.ts';
import { cornerRadii, hollowOf } from '../../src-shared/drawing/figure-outline.ts';
import { contains, overlaps, placeRect, type Rect, type Rotation, union } from '../../src-shared/geometry.ts';
import type { Assets } from '../../src-shared/label/label.ts';
import type { Mm } from '../../src-shared/units.ts';
import { loadFace } from '../layout/fonts.ts';

export const TURNED_BACK: Record<Rotation, Rotation> = { 0: 0, 90: 270, 180: 180, 270: 90 };

/** A rectangle on the label, in an object's own coordinates. */
export const asSeenBy = ({ origin, rotation }: DrawnObject, area: Rect): Rect =>
  placeRect({ ...area, x: area.x - origin.x, y: area.y - origin.y }, { x: 0, y: 0 }, TURNED_BACK[rotation]);

export function intersection(a: Rect, b: Rect): Rect {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const [right, bottom] = [Math.min(a.x + a.width, b.x + b.width), Math.min(a.y + a.height, b.y + b.height)];
  return { x, y, width: right - x, height: bottom - y };
}

/** Whether a point this far across and down from a figure's centre is clear of what its round corners cut off. */
function isWithinCorners(figure: Figure, across: Mm, down: Mm): boolean {
  const [rx, ry] = cornerRadii(figure);
  const [intoX, intoY] = [across - (figure.width / 2 - rx), down - (figure.height / 2 - ry)];
  return rx === 0 || intoX <= 0 || intoY <= 0 || (intoX / rx) ** 2 + (intoY / ry) ** 2 <= 1;
}

/** Tests the area's point that is nearest to the figure's centre (`side` -1) or furthest from it (1). */
function isCornerWithin(figure: Figure, area: Rect, side: -1 | 1): boolean {
  const across = Math.abs(area.x + area.width / 2 - figure.x - figure.width / 2) + (side * area.width) / 2;
  const down = Math.abs(area.y + area.height / 2 - figure.y - figure.height / 2) + (side * area.height) / 2;
  return isWithinCorners(figure, across, down);
}

const encloses = (figure: Figure, area: Rect): boolean =>
  contains(figure, area) && isCornerWithin(figure, area, 1);

function figureTouches(figure: Figure, area: Rect): boolean {
  if (!overlaps(figure, area) || !isCornerWithin(figure, area, -1)) return false;
  const hollow = hollowOf(figure);
  return !hollow || !encloses(hollow, area);
}

/** The box round a glyph's ink, in its object's coordinates, less `inset` ems on each side. A space has none. */
export function glyphBox(
  { id, x, y }: PlacedGlyph,
  { face, size }: GlyphsShape,
  assets: Assets,
  inset = 0,
): Rect | undefined {
  const { font } = loadFace(face, assets);
  const scale = size / font.unitsPerEm;
  const { minX, minY, maxX, maxY } = font.getGlyph(id).bbox;
  const [width, height] = [(maxX - minX) * scale, (maxY - minY) * scale];
  if (!(width > 0)) return undefined;
  // A hyphen or a full stop keeps its middle.
  const [dx, dy] = [Math.min(inset * size, width / 4), Math.min(inset * size, height / 4)];
  return {
    x: x + minX * scale + dx,
    y: y - maxY * scale + dy,
    width: width - 2 * dx,
    height: height - 2 * dy,
  };
}

/** A long text's glyphs are passed over this many at a time. */
const GLYPHS_IN_A_GROUP = 64;

interface GlyphGroup {
  bounds: Rect;
  boxes: Rect[];
}

const groupsByShape = new WeakMap<GlyphsShape, GlyphGroup[]>();

/** Kept, since each glyph of one text may be held against all those of another. */
function glyphGroupsOf(shape: GlyphsShape, assets: Assets): GlyphGroup[] {
  let groups = groupsByShape.get(shape);
  if (groups) return groups;
  const all = shape.glyphs.flatMap((glyph) => glyphBox(glyph, shape, assets) ?? []);
  groups = [];
  for (let start = 0; start < all.length; start += GLYPHS_IN_A_GROUP) {
    const boxes = all.slice(start, start + GLYPHS_IN_A_GROUP);
    groups.push({ bounds: union(boxes), boxes });
  }
  groupsByShape.set(shape, groups);
  return groups;
}

const glyphsTouch = (shape: GlyphsShape, area: Rect, assets: Assets): boolean =>
  glyphGroupsOf(shape, assets).some(
    ({ bounds, boxes }) => overlaps(bounds, area) && boxes.some((box) => overlaps(box, area)),
  );

function shapeTouches(shape: Shape, area: Rect, assets: Assets): boolean {
  switch (shape.kind) {
    case 'grid':
      return overlaps(
        { ...shape, width: shape.columns * shape.module, height: shape.rows * shape.module },
        area,
      );
    case 'bars':
      return shape.bars.some((bar) => overlaps(bar, area));
    case 'box':
    case 'ellipse':
      return figureTouches(shape, area);
    case 'glyphs':
      return glyphsTouch(shape, area, assets);
    case 'image':
      return overlaps(shape, area);
  }
}

const isWhite = (shape: Shape): boolean => 'ink' in shape && shape.ink === 'white';

/** Whether an object puts anything but white in an area. All of a picture counts. */
export function darkens(drawn: DrawnObject, area: Rect, assets: Assets): boolean {
  const own = asSeenBy(drawn, area);
  return drawn.shapes.some((shape) => !isWhite(shape) && shapeTouches(shape, own, assets));
}

/** Whether an object puts white in any part of an area. */
export function whitens(drawn: DrawnObject, area: Rect, assets: Assets): boolean {
  const own = asSeenBy(drawn, area);
  return drawn.shapes.some((shape) => isWhite(shape) && shapeTouches(shape, own, assets));
}

/** Whether an object's white fill hides all that lies beneath an area. */
export function blanksOut(drawn: DrawnObject, area: Rect): boolean {
  const own = asSeenBy(drawn, area);
  return drawn.shapes.some(
    (shape) =>
      (shape.kind === 'box' || shape.kind === 'ellipse') &&
      isWhite(shape) &&
      !hollowOf(shape) &&
      encloses(shape, own),
  );
}
