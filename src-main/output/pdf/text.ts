// Real text in subset fonts. Any thread may spell a page's text, so all must agree on each glyph's code.
import crc32 from 'crc-32';
import type { Font } from 'fontkit';
import type { GlyphsShape, PlacedGlyph } from '../../../src-shared/drawing/drawing.ts';
import type { Assets } from '../../../src-shared/label/label.ts';
import { BUNDLED_FACES, loadFace } from '../../layout/fonts.ts';
import { operand } from './paths.ts';

/** Widths and the gaps in a TJ array are in thousandths of an em (ISO 32000-1, 9.4.3). */
const EM = 1000;
const MOST_GLYPHS = 2 ** 16;

/** One file's lists, in memory that all its threads share. They only ever grow, and 0 is a free place. */
export interface GlyphCodes {
  fonts: Int32Array;
  /** For each of `fonts`, its glyphs' ids in the order of their codes, from code 1. Glyph 0 has code 0. */
  glyphs: Int32Array[];
}

/** By face and then by id, the glyphs that some pages use, with the characters that each stands for. */
export type UsedGlyphs = Map<string, Map<number, { text: string }>>;

const facesOf = (assets: Assets): string[] => [
  ...BUNDLED_FACES,
  ...[...assets].flatMap(([id, { type }]) => (type === 'font' ? id : [])),
];

const sharedList = (length: number) =>
  new Int32Array(new SharedArrayBuffer(length * Int32Array.BYTES_PER_ELEMENT));

export function newGlyphCodes(assets: Assets): GlyphCodes {
  const faces = facesOf(assets);
  return { fonts: sharedList(faces.length), glyphs: faces.map(() => sharedList(MOST_GLYPHS)) };
}

/** A value's place in a shared list, to which it is added if it is new. Threads that race get the same answer. */
function placeIn(list: Int32Array, value: number): number {
  for (let at = 0; ; at++) {
    const held = list[at] || Atomics.compareExchange(list, at, 0, value);
    if (held === 0 || held === value) return at;
  }
}

/** Goes by the font and not by the face, since pdfkit makes one subset of a font that a label has twice. */
function glyphListOf({ postscriptName, numGlyphs }: Font, { fonts, glyphs }: GlyphCodes): Int32Array {
  const list = glyphs[placeIn(fonts, crc32.str(`${postscriptName} ${numGlyphs}`) || 1)];
  if (!list) throw new Error(`The font ${postscriptName} has no list of glyphs.`);
  return list;
}

const resourceName = (face: string, assets: Assets): string => `F${facesOf(assets).indexOf(face)}`;

/** Whole, since PDFium drops a width's fraction and the line would drift. */
const widthOf = (font: Font, id: number): number =>
  Math.round((font.getGlyph(id).advanceWidth * EM) / font.unitsPerEm);

interface EncodedGlyph {
  hex: string;
  width: number;
  text: string;
}

interface UsedFont {
  name: string;
  font: Font;
  list: Int32Array;
  glyphs: Map<number, EncodedGlyph>;
}

function encode({ font, list, glyphs }: UsedFont, { id, text }: PlacedGlyph): EncodedGlyph {
  let encoded = glyphs.get(id);
  if (!encoded) {
    const code = id === 0 ? 0 : placeIn(list, id) + 1;
    glyphs.set(id, (encoded = { hex: code.toString(16).padStart(4, '0'), width: widthOf(font, id), text }));
  }
  // A glyph that stands for nothing here, such as half of a composed letter, may stand for itself later.
  encoded.text ||= text;
  return encoded;
}

/** Returns what spells a shape, each glyph where the Drawing put it. It adds to `used` as it goes. */
export function textSpeller(
  assets: Assets,
  codes: GlyphCodes,
  used: UsedGlyphs,
): (shape: GlyphsShape, dotsPerMm: number) => string {
  const fonts = new Map<string, UsedFont>();

  function open(face: string): UsedFont {
    const { font } = loadFace(face, assets);
    const opened: UsedFont = {
      name: resourceName(face, assets),
      font,
      list: glyphListOf(font, codes),
      glyphs: new Map(),
    };
    fonts.set(face, opened);
    used.set(face, opened.glyphs);
    return opened;
  }

  return ({ face, size, glyphs }, dotsPerMm) => {
    if (glyphs.length === 0) return '';
    const font = fonts.get(face) ?? open(face);
    let content = `BT /${font.name} ${operand(size * dotsPerMm)} Tf `;
    let baseline: number | undefined;
    let pen = 0;
    for (const glyph of glyphs) {
      const { hex, width } = encode(font, glyph);
      const x = (glyph.x / size) * EM;
      if (glyph.y !== baseline) {
        if (baseline !== undefined) content += '>]TJ ';
        content += `1 0 0 -1 ${operand(glyph.x * dotsPerMm)} ${operand(glyph.y * dotsPerMm)} Tm[<`;
        baseline = glyph.y;
        pen = x;
      }
      const back = Math.round(pen - x);
      content += back === 0 ? hex : `>${back}<${hex}`;
      pen += width - back;
    }
    return `${content}>]TJ ET\n`;
  };
}

export function addGlyphs(all: UsedGlyphs, more: UsedGlyphs): void {
  for (const [face, glyphs] of more) {
    const known = all.get(face) ?? glyphs;
    all.set(face, known);
    for (const [id, glyph] of glyphs) if (!known.get(id)?.text) known.set(id, glyph);
  }
}

/** Once every page is spelt. Gives the fonts by the names that the pages have for them. */
export function embedFonts(
  file: PDFKit.PdfFile,
  used: UsedGlyphs,
  assets: Assets,
  codes: GlyphCodes,
): PDFKit.Dictionary {
  const fonts: PDFKit.Dictionary = {};
  for (const [face, glyphs] of used) {
    const { font } = loadFace(face, assets);
    const list = glyphListOf(font, codes);
    file.font(font);
    const embedded = file._font;
    for (const [code, id] of [0, ...list.subarray(0, list.indexOf(0))].entries()) {
      if (embedded.subset.includeGlyph(id) !== code)
        throw new Error(`The font ${face} gave a glyph another code.`);
      embedded.widths[code] = widthOf(font, id);
      const characters = Array.from(glyphs.get(id)?.text ?? '', (character) => character.codePointAt(0) ?? 0);
      if (characters.length > 0 || !embedded.unicode[code]) embedded.unicode[code] = characters;
    }
    fonts[resourceName(face, assets)] = embedded.ref();
  }
  return fonts;
}
