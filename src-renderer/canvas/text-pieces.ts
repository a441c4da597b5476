// Text is painted in pieces, each from an origin of its own. A keystroke then traces only the piece that it changed,
// even where it moves the whole text, as when a symbol grows beside its HRI.
import type { GlyphOutlines, GlyphsShape, PlacedGlyph } from '../../src-shared/drawing/drawing.ts';
import { shapePath, pathNumber } from '../../src-shared/drawing/shape-path.ts';

/** Few enough to trace at a keystroke, and enough that a full label has few elements. */
const GLYPHS_A_PIECE = 8;

export interface Piece {
  transform: string;
  path: string;
  /** What `path` was traced from. */
  shape: GlyphsShape;
}

const isSameGlyph = (one: PlacedGlyph, other: PlacedGlyph | undefined): boolean =>
  one.id === other?.id && one.x === other.x && one.y === other.y;

const looksAlike = (one: GlyphsShape, other: GlyphsShape): boolean =>
  one.face === other.face &&
  one.size === other.size &&
  one.glyphs.length === other.glyphs.length &&
  one.glyphs.every((glyph, index) => isSameGlyph(glyph, other.glyphs[index]));

/** `before` are the pieces of the same text as it was last painted. */
export function piecesOf(text: GlyphsShape, outlines: GlyphOutlines, before: readonly Piece[]): Piece[] {
  return Array.from({ length: Math.ceil(text.glyphs.length / GLYPHS_A_PIECE) }, (_, index) => {
    const placed = text.glyphs.slice(index * GLYPHS_A_PIECE, (index + 1) * GLYPHS_A_PIECE);
    const { x = 0, y = 0 } = placed[0] ?? {};
    const glyphs = placed.map((glyph) => ({
      ...glyph,
      x: pathNumber(glyph.x - x),
      y: pathNumber(glyph.y - y),
    }));
    const shape = { ...text, glyphs };
    const old = before[index];
    const path = old && looksAlike(shape, old.shape) ? old.path : shapePath(shape, outlines);
    return { transform: `translate(${pathNumber(x)} ${pathNumber(y)})`, path, shape };
  });
}
