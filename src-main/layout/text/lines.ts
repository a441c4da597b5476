import { LineBreaker } from 'linebreak';
import type { Size } from '../../../src-shared/geometry.ts';
import type { TextObject } from '../../../src-shared/label/objects.ts';
import type { Problem } from '../../../src-shared/problem.ts';
import { unicodeNumber } from '../../../src-shared/unicode-number.ts';
import { type Pt, ptToMm } from '../../../src-shared/units.ts';
import type { FilledText } from '../../data/fields/index.ts';
import type { Run, Shaper } from './shaper.ts';

/** Text between two places where a line may end. Widths are in ems. */
interface Piece {
  text: string;
  /** Without the spaces at its end, which hang past the margin. */
  width: number;
  advance: number;
}

interface Paragraph {
  /** On one line. */
  run: Run;
  /** Found on first use, since most text on a label fits its line. */
  words(): Piece[];
}

/** A character with its combining marks. */
const CLUSTERS = /\P{M}\p{M}*|\p{M}+/gu;

function trimSpaces(text: string): string {
  let end = text.length;
  while (text[end - 1] === ' ') end--;
  return text.slice(0, end);
}

function measure(text: string, shaper: Shaper): Piece {
  const advance = shaper.shape(text).width;
  return { text, advance, width: text.endsWith(' ') ? shaper.shape(trimSpaces(text)).width : advance };
}

export function toParagraph(text: string, shaper: Shaper): Paragraph {
  let words: Piece[] | undefined;
  return {
    run: shaper.shape(trimSpaces(text)),
    // Unicode's line breaking algorithm, UAX #14.
    words: () => (words ??= [...new LineBreaker(text)].map(({ substring }) => measure(substring, shaper))),
  };
}

const hasWordWiderThan = (paragraph: Paragraph, width: number): boolean =>
  paragraph.run.width > width && paragraph.words().some((word) => word.width > width);

/** Fills each line in turn. A word that is wider than a whole line is cut between characters. */
export function wrapParagraph(paragraph: Paragraph, width: number, shaper: Shaper): Run[] {
  if (paragraph.run.width <= width) return [paragraph.run];
  const cut = ({ text }: Piece): Piece[] =>
    (text.match(CLUSTERS) ?? []).map((cluster) => measure(cluster, shaper));
  const pieces = paragraph.words().flatMap((word) => (word.width > width ? cut(word) : word));
  const shapeLine = (line: Piece[]): Run => shaper.shape(trimSpaces(line.map(({ text }) => text).join('')));

  const runs: Run[] = [];
  for (let start = 0, end = 0; start < pieces.length; start = end) {
    let used = 0;
    for (let piece = pieces[end]; piece; piece = pieces[++end]) {
      if (end > start && piece.width > 0 && used + piece.width > width) break;
      used += piece.advance;
    }
    let run = shapeLine(pieces.slice(start, end));
    // Kerning between pieces can make a line wider than their sum.
    while (run.width > width && end - start > 1) run = shapeLine(pieces.slice(start, --end));
    runs.push(run);
  }
  return runs;
}

/** A text's paragraphs as they print: accents composed, a tab as a space, soft hyphens left out. */
export const splitParagraphs = (text: string): string[] =>
  /^[ -~]*$/.test(text)
    ? [text]
    : text
        .normalize()
        .replaceAll('\t', ' ')
        .replaceAll('\u00ad', '')
        .split(/\r\n|[\n\v\f\r\u0085\u2028\u2029]/);

/** Text broken into lines at one size, and the room that it takes. */
export interface Block extends Size {
  size: Pt;
  lines: Run[];
  fits: boolean;
}

const SIZE_STEP: Pt = 0.1;

/** Frames are typed to a hundredth of a millimetre. */
const TOLERANCE = 0.01;

/** The text at its own size, or at the largest down to its minimum that fits with every word whole. */
export function fitText(paragraphs: Paragraph[], object: TextObject, room: Size, shaper: Shaper): Block {
  const widthInEms = (size: Pt): number => (room.width + TOLERANCE) / ptToMm(size);

  function setAt(size: Pt): Block {
    const limit = widthInEms(size);
    const lines: Run[] = [];
    for (const paragraph of paragraphs) {
      if (object.wrap) lines.push(...wrapParagraph(paragraph, limit, shaper));
      else lines.push(paragraph.run);
    }
    const widest = lines.reduce((width, line) => Math.max(width, line.width), 0);
    const height = lines.length * object.lineHeight * ptToMm(size);
    const fits = widest <= limit && height <= room.height + TOLERANCE;
    return { size, lines, width: widest * ptToMm(size), height, fits };
  }

  function fitWhole(size: Pt): Block | undefined {
    if (object.wrap && paragraphs.some((paragraph) => hasWordWiderThan(paragraph, widthInEms(size)))) return;
    const block = setAt(size);
    return block.fits ? block : undefined;
  }

  const minSize = Math.min(object.minSize ?? object.size, object.size);
  if (minSize === object.size) return setAt(object.size);
  const atFullSize = fitWhole(object.size);
  if (atFullSize) return atFullSize;
  let best = fitWhole(minSize);
  if (!best) return setAt(minSize);

  let [fitting, tooLarge] = [0, Math.ceil((object.size - minSize) / SIZE_STEP)];
  while (tooLarge - fitting > 1) {
    const steps = Math.floor((fitting + tooLarge) / 2);
    const block = fitWhole(Math.round((minSize + steps * SIZE_STEP) * 100) / 100);
    if (block) [best, fitting] = [block, steps];
    else tooLarge = steps;
  }
  return best;
}

const CHARACTERS_NAMED = 5;

const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;
/** Digits of every script run from left to right. */
const LEFT_TO_RIGHT = /\p{N}|(?![\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc])\p{L}/u;

function nameCharacter(character: string): string {
  const code = unicodeNumber(character.codePointAt(0) ?? 0);
  return /[\p{C}\p{Z}]/u.test(character) ? code : `"${character}" (${code})`;
}

/** Whether a font can print these paragraphs as they were meant. */
export function checkCharacters(
  paragraphs: readonly string[],
  insertions: FilledText['insertions'],
  shaper: Shaper,
  fontName: string,
): Problem[] {
  const problems: Problem[] = [];
  const missing = shaper.missing(paragraphs.join(''));
  if (missing.length > 0) {
    const named = missing.slice(0, CHARACTERS_NAMED).map(nameCharacter).join(', ');
    const more = missing.length > CHARACTERS_NAMED ? ` and ${missing.length - CHARACTERS_NAMED} more` : '';
    const field = insertions.find(({ text }) =>
      missing.some((lacking) => text.normalize().includes(lacking)),
    )?.field;
    const message = `${fontName} cannot print ${named}${more}. Change the text, or choose a font that can.`;
    problems.push({ code: 'missing-glyph', severity: 'error', message, ...(field && { field }) });
  }
  // A line is shaped in one direction, which would print a number inside Hebrew or Arabic backwards.
  if (paragraphs.some((text) => RIGHT_TO_LEFT.test(text) && LEFT_TO_RIGHT.test(text))) {
    const message =
      'Right-to-left text cannot share a paragraph with digits or left-to-right text. Give each a line or a text of its own.';
    problems.push({ code: 'mixed-direction', severity: 'error', message });
  }
  return problems;
}
