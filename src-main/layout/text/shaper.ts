import type { Font, Glyph } from 'fontkit';
import type { GlyphsShape, Ink, PlacedGlyph } from '../../../src-shared/drawing/drawing.ts';
import type { Point, Rect } from '../../../src-shared/geometry.ts';
import type { Mm } from '../../../src-shared/units.ts';
import { boundedCache } from '../bounded-cache.ts';
import type { Face } from '../fonts.ts';

/** What is the same wherever a glyph stands. Lengths here are in ems, with y running down. */
interface GlyphShape {
  id: number;
  text: string;
  advance: number;
  /** Around its outline, from its origin. A space has none. */
  ink?: { left: number; top: number; right: number; bottom: number };
}

/** One line of text, from the start of its baseline. */
export interface Run {
  glyphs: { shape: GlyphShape; x: number; y: number }[];
  width: number;
}

export interface Shaper {
  capHeight: number;
  shape(line: string): Run;
  /** The characters of a text that the font lacks, each once. */
  missing(text: string): string[];
}

/** Letters of a lot or serial must stay apart, and read the same wherever they stand. */
const NO_LIGATURES = { liga: false, clig: false, calt: false };

/** Reading a font's tables for marks would double the time to the first label. */
const KERNING_ONLY = { ...NO_LIGATURES, ccmp: false, mark: false, mkmk: false, abvm: false, blwm: false };

/** Latin, Greek and Cyrillic with their punctuation: one glyph a character, moved only by pair kerning. */
const SIMPLE =
  /^[\x20-\x7e\xa0-\xac\xae-\u02af\u0370-\u0482\u048a-\u052f\u1e00-\u1fff\u2010-\u2027\u20a0-\u20bf]*$/;

const INVISIBLE = /\p{Default_Ignorable_Code_Point}|\n/u;

/** For a font that does not state it. */
const USUAL_CAP_HEIGHT = 0.7;
const KERNING_PAIRS_KEPT = 20_000;
const COMPLEX_CHARACTERS_KEPT = 50_000;

function describeGlyph(font: Font, glyph: Glyph, text: string): GlyphShape {
  const em = font.unitsPerEm;
  const shape: GlyphShape = { id: glyph.id, text, advance: glyph.advanceWidth / em };
  if (glyph.path.commands.length > 0) {
    const { minX, minY, maxX, maxY } = glyph.path.bbox;
    shape.ink = { left: minX / em, top: -maxY / em, right: maxX / em, bottom: -minY / em };
  }
  return shape;
}

/** The whole OpenType machinery, at some hundreds of microseconds a line. */
function shapeFully(font: Font, line: string): Run {
  const { glyphs, positions } = font.layout(line, { ...NO_LIGATURES });
  const em = font.unitsPerEm;
  const run: Run = { glyphs: [], width: 0 };
  for (const [index, { xAdvance, xOffset, yOffset }] of positions.entries()) {
    const glyph = glyphs[index];
    if (!glyph) continue;
    // fontkit keeps the characters that it first met a glyph with, and none for a part of a composite.
    const text = String.fromCodePoint(...glyph.codePoints) || (font.stringsForGlyph(glyph.id)[0] ?? '');
    run.glyphs.push({
      shape: describeGlyph(font, glyph, text),
      x: run.width + xOffset / em,
      y: 0 - yOffset / em,
    });
    run.width += xAdvance / em;
  }
  return run;
}

function createShaper({ font }: Face): Shaper {
  const shapes = new Map<number, GlyphShape>();
  const pairs = boundedCache<number, number>(KERNING_PAIRS_KEPT);
  const complexRuns = boundedCache<string, Run>(COMPLEX_CHARACTERS_KEPT, (line) => line.length);
  const kerns = font.availableFeatures.includes('kern');

  function shapeOf(code: number): GlyphShape {
    let shape = shapes.get(code);
    if (!shape) {
      shape = describeGlyph(font, font.glyphForCodePoint(code), String.fromCharCode(code));
      shapes.set(code, shape);
    }
    return shape;
  }

  const kerning = (left: number, right: number): number =>
    pairs(left * 0x10000 + right, () => {
      const { glyphs, advanceWidth } = font.layout(String.fromCharCode(left, right), { ...KERNING_ONLY });
      return (advanceWidth - glyphs.reduce((sum, glyph) => sum + glyph.advanceWidth, 0)) / font.unitsPerEm;
    });

  /** Every serial in a run is new, so lines are built from remembered glyphs and pairs. */
  function shapeSimply(line: string): Run {
    const glyphs: Run['glyphs'] = [];
    let x = 0;
    for (let index = 0; index < line.length; index++) {
      const code = line.charCodeAt(index);
      if (kerns && index > 0) x += kerning(line.charCodeAt(index - 1), code);
      const shape = shapeOf(code);
      glyphs.push({ shape, x, y: 0 });
      x += shape.advance;
    }
    return { glyphs, width: x };
  }

  function missing(text: string): string[] {
    const lacking = new Set<string>();
    for (const character of text) {
      const code = character.codePointAt(0) ?? 0;
      const drawn = shapes.get(code)?.id ?? font.glyphForCodePoint(code).id;
      if (drawn === 0 && !INVISIBLE.test(character)) lacking.add(character);
    }
    return [...lacking];
  }

  return {
    capHeight: font.capHeight > 0 ? font.capHeight / font.unitsPerEm : USUAL_CAP_HEIGHT,
    shape: (line) =>
      SIMPLE.test(line) ? shapeSimply(line) : complexRuns(line, () => shapeFully(font, line)),
    missing,
  };
}

const shapers = new WeakMap<Face, Shaper>();

export function shaperFor(face: Face): Shaper {
  const shaper = shapers.get(face) ?? createShaper(face);
  shapers.set(face, shaper);
  return shaper;
}

/** A run, and where its baseline starts. */
interface PlacedRun extends Point {
  run: Run;
}

/** Glyphs in place. Without ink there are no shapes and no bounds. */
export interface Lettering {
  shapes: GlyphsShape[];
  bounds: Rect[];
}

export function setRuns(runs: readonly PlacedRun[], face: string, size: Mm, ink: Ink): Lettering {
  const glyphs: PlacedGlyph[] = [];
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const line of runs) {
    for (const glyph of line.run.glyphs) {
      const { id, text, ink: box } = glyph.shape;
      const x = line.x + glyph.x * size;
      const y = line.y + glyph.y * size;
      glyphs.push({ id, text, x, y });
      if (!box) continue;
      left = Math.min(left, x + box.left * size);
      top = Math.min(top, y + box.top * size);
      right = Math.max(right, x + box.right * size);
      bottom = Math.max(bottom, y + box.bottom * size);
    }
  }
  if (left === Infinity) return { shapes: [], bounds: [] };
  return {
    shapes: [{ kind: 'glyphs', face, size, ink, glyphs }],
    bounds: [{ x: left, y: top, width: right - left, height: bottom - top }],
  };
}
