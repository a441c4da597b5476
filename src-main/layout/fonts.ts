import { readFileSync } from 'node:fs';
import { create, type Font, type PathCommand } from 'fontkit';
import type { Drawing, GlyphOutline, GlyphOutlines } from '../../src-shared/drawing/drawing.ts';
import type { Asset, Assets } from '../../src-shared/label/label.ts';
import { BUNDLED_FONTS } from '../../src-shared/label/fonts.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { resourcePath } from '../system/resources.ts';

/** One font file, opened. */
export interface Face {
  bytes: Uint8Array;
  font: Font;
  outline(glyphId: number): GlyphOutline;
}

export const BUNDLED_FACES = new Set(
  Object.keys(BUNDLED_FONTS).flatMap((family) => [`${family}-regular`, `${family}-bold`]),
);

const SVG_COMMANDS: Record<PathCommand['command'], string> = {
  moveTo: 'M',
  lineTo: 'L',
  quadraticCurveTo: 'Q',
  bezierCurveTo: 'C',
  closePath: 'Z',
};

const bundled = new Map<string, Face>();
const embedded = new WeakMap<Uint8Array, Face>();

function traceGlyph(font: Font, glyphId: number): GlyphOutline {
  // A font's y runs up, a Drawing's down.
  const toEms = (units: number, index: number): number => (index % 2 ? 0 - units : units) / font.unitsPerEm;
  return font
    .getGlyph(glyphId)
    .path.commands.map(({ command, args }) => [SVG_COMMANDS[command], ...args.map(toEms)]);
}

function openFace(bytes: Uint8Array): Face {
  const font = create(bytes);
  if ('fonts' in font) throw new Error('a collection of fonts');

  const outlines = new Map<number, GlyphOutline>();
  return {
    bytes,
    font,
    outline(glyphId) {
      const outline = outlines.get(glyphId) ?? traceGlyph(font, glyphId);
      outlines.set(glyphId, outline);
      return outline;
    },
  };
}

export function bundledFace(face: string): Face {
  const opened = bundled.get(face) ?? openFace(readFileSync(resourcePath('fonts', `${face}.ttf`)));
  bundled.set(face, opened);
  return opened;
}

/** A user's font file. A damaged one is refused. */
export function faceOfAsset({ name, bytes }: Asset): Face {
  try {
    const known = embedded.get(bytes);
    if (known) return known;
    const face = openFace(bytes);
    // fontkit reads a table on first use, so a damaged one would otherwise fail in the middle of a run.
    face.font.layout('Aa0');
    if (!(face.font.unitsPerEm > 0)) throw new Error('no em size');
    embedded.set(bytes, face);
    return face;
  } catch {
    throw new Refusal('refused', `The font "${name}" is damaged. Add it again from a good copy.`);
  }
}

/** A bundled face such as `sans-bold`, or a font asset by its id. */
export function loadFace(face: string, assets: Assets): Face {
  if (BUNDLED_FACES.has(face)) return bundledFace(face);
  const asset = assets.get(face);
  if (asset?.type !== 'font') {
    throw new Refusal('refused', `The font "${face}" is not in the label. Choose another, or add its file.`);
  }
  return faceOfAsset(asset);
}

/** The outline of every glyph in a drawing, for a painter that has no fonts. */
export function glyphOutlines(drawing: Drawing, assets: Assets): GlyphOutlines {
  const faces = new Map<string, GlyphOutlines[string]>();
  for (const shape of drawing.objects.flatMap(({ shapes }) => shapes)) {
    if (shape.kind !== 'glyphs') continue;
    const face = loadFace(shape.face, assets);
    const outlines = faces.get(shape.face) ?? {};
    faces.set(shape.face, outlines);
    for (const { id } of shape.glyphs) outlines[id] ??= face.outline(id);
  }
  return Object.fromEntries(faces);
}
