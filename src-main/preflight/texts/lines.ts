// A design's texts line by line, and which line stands next to which. No value of a run changes this.
import { placeRect, type Rect, turnedSize } from '../../../src-shared/geometry.ts';
import type { Label } from '../../../src-shared/label/label.ts';
import type { TextObject } from '../../../src-shared/label/objects.ts';
import { findPlaceholders } from '../../../src-shared/label/placeholders.ts';
import type { Span } from '../../../src-shared/problem.ts';
import { type Mm, PT_PER_MM } from '../../../src-shared/units.ts';
import { TURNED_BACK } from '../ink.ts';

/** Stands for each character of a placeholder, so that a field's name is never taken for a caption. */
export const BLOT = '\ufffc';

export function withoutPlaceholders(text: string): string {
  if (!text.includes('{')) return text;
  let [blotted, at] = ['', 0];
  for (const { start, end } of findPlaceholders(text)) {
    blotted += text.slice(at, start) + BLOT.repeat(end - start);
    at = end;
  }
  return blotted + text.slice(at);
}

export interface TypedText {
  object: TextObject;
  /** Its text, with the placeholders blotted out. */
  literal: string;
}

export const textsOf = ({ objects }: Label): TypedText[] =>
  objects.flatMap((object) =>
    object.type === 'text' ? { object, literal: withoutPlaceholders(object.text) } : [],
  );

export function lineEnd(text: string, from: number): number {
  const at = text.indexOf('\n', from);
  return at < 0 ? text.length : at;
}

export interface Line extends TypedText, Span {
  /** The text's frame and this line's part of it, both seen with the label turned so that the text is upright. */
  frame: Rect;
  band: Rect;
  /** Its place among the text's lines, and their number. */
  index: number;
  count: number;
}

export type Side = 'left' | 'right' | 'above' | 'below';

/** The nearest line of another text, on one side of the line that holds the character `at`. */
export type NeighbourFinder = (object: TextObject, at: number, side: Side) => Line | undefined;

/** A caption and its value in two texts lie no further apart than this, from frame to frame. */
const MOST_BESIDE: Mm = 25;
const MOST_BELOW: Mm = 4;

/** A column of captions or of values is no longer. */
const MOST_LINES = 20;
/** In ems: a line that is too long even at this width for each character is sure to wrap. */
const NARROW_CHARACTER = 0.45;
/** Each search looks at every line, so a design with more than any label needs has the rest passed over. */
const MOST_SEARCHES = 1000;

const SHARE_ABOVE = { top: 0, middle: 0.5, bottom: 1 };

/** Where a text wraps, nobody can say how far down a line is, so its first line stands for all of it. */
function linesOf({ object, literal }: TypedText): Line[] {
  const { x, y, rotation } = object;
  const frame = placeRect({ x, y, ...turnedSize(object, rotation) }, { x: 0, y: 0 }, TURNED_BACK[rotation]);
  const em = object.size / PT_PER_MM;
  const typed = literal.trimEnd().split('\n', MOST_LINES + 1);
  const wraps = (line: string): boolean =>
    object.wrap && line.replaceAll(BLOT, '').length * em * NARROW_CHARACTER > frame.width;
  const lines = typed.length > MOST_LINES || typed.some(wraps) ? typed.slice(0, 1) : typed;
  const pitch = Math.min(em * object.lineHeight, frame.height / lines.length);
  const top = frame.y + (frame.height - pitch * typed.length) * SHARE_ABOVE[object.verticalAlign];
  let next = 0;
  return lines.map(({ length }, index) => {
    const start = next;
    next += length + 1;
    const band = lines === typed ? { ...frame, y: top + index * pitch, height: pitch } : frame;
    return { object, literal, start, end: start + length, frame, band, index, count: lines.length };
  });
}

const overlapOf = (start: Mm, length: Mm, otherStart: Mm, otherLength: Mm): number =>
  (Math.min(start + length, otherStart + otherLength) - Math.max(start, otherStart)) /
  Math.min(length, otherLength);

function gapAcross(left: Line, right: Line): Mm {
  // Two columns of as many lines belong together line by line, though their sizes may differ.
  const isPair = left.count === right.count;
  if (isPair && left.index !== right.index) return Infinity;
  const part = isPair ? 'frame' : 'band';
  const [a, b] = [left[part], right[part]];
  const isLevel = b.x > a.x + 1 && overlapOf(a.y, a.height, b.y, b.height) > 0.5;
  return isLevel ? b.x - a.x - a.width : Infinity;
}

function gapDown({ frame: a }: Line, { frame: b }: Line): Mm {
  const isUnder = b.y > a.y + a.height / 2 && overlapOf(a.x, a.width, b.x, b.width) > 0.5;
  return isUnder ? b.y - a.y - a.height : Infinity;
}

const SIDES: Record<Side, { most: Mm; gap: (own: Line, other: Line) => Mm }> = {
  right: { most: MOST_BESIDE, gap: gapAcross },
  left: { most: MOST_BESIDE, gap: (own, other) => gapAcross(other, own) },
  below: { most: MOST_BELOW, gap: gapDown },
  above: {
    most: MOST_BELOW,
    gap: (own, other) => (other.end < other.literal.trimEnd().length ? Infinity : gapDown(other, own)),
  },
};

export function neighbourFinder(texts: readonly TypedText[]): NeighbourFinder {
  const byText = new Map(texts.map((text) => [text.object, linesOf(text)]));
  const all = [...byText.values()].flat();
  let searches = 0;
  return (object, at, side) => {
    const own = byText.get(object)?.findLast(({ start }) => start <= at);
    if (!own || ++searches > MOST_SEARCHES) return undefined;
    let { most } = SIDES[side];
    let nearest: Line | undefined;
    const [top, bottom] = [own.frame.y - MOST_BELOW, own.frame.y + own.frame.height + MOST_BELOW];
    for (const other of all) {
      if (other.frame.y > bottom || other.frame.y + other.frame.height < top) continue;
      if (other.object === object || other.object.rotation !== object.rotation) continue;
      const gap = SIDES[side].gap(own, other);
      if (gap < most) [nearest, most] = [other, gap];
    }
    return nearest;
  };
}
