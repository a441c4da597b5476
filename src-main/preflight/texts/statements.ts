// What a design's texts say of its data: "LOT" and what follows it, or a field named like an AI. This is the same for
// every label of a run, so it is worked out once.
import type { Drawing, DrawnObject } from '../../../src-shared/drawing/drawing.ts';
import type { Rect } from '../../../src-shared/geometry.ts';
import type { FieldValues } from '../../../src-shared/label/field.ts';
import type { Label } from '../../../src-shared/label/label.ts';
import type { TextObject } from '../../../src-shared/label/objects.ts';
import { findPlaceholders, type Placeholder } from '../../../src-shared/label/placeholders.ts';
import type { Span } from '../../../src-shared/problem.ts';
import type { DateOrder } from '../../../src-shared/runs/request.ts';
import type { Mm } from '../../../src-shared/units.ts';
import { type Fields, textFiller, valueOf } from '../../data/fields/index.ts';
import { asSeenBy } from '../ink.ts';
import { orderInLegend } from './printed-dates.ts';
import { type Printed, printed } from './printed-values.ts';
import { type Caption, findCaptions, type Topic, topicOfName } from './topics.ts';

/** A stretch of a text object that may give a value. */
export interface Stretch {
  object: TextObject;
  span: Span;
  placeholders: Placeholder[];
  /** As it is printed for these values. */
  fill(values: FieldValues): Printed;
}

export interface Statement {
  topic: Topic;
  /** Where it is of that AI alone, and not of any that its topic has. */
  ai?: string;
  /** The caption as it was typed, with any legend or unit. Absent where a field's name speaks. */
  caption?: string;
  /** The text of which the caption is part. */
  captionId?: string;
  /** Where the value may stand: beside a caption of its own, that is to its right or below it. */
  stretches: Stretch[];
  /** False where the caption may be a word in a sentence, or may be meant for something else. */
  isCertain: boolean;
  order?: DateOrder;
}

export interface PlacedText {
  object: TextObject;
  drawn: DrawnObject;
}

const OBJECT_REPLACEMENT = '\ufffc';

/** A caption and its value in two texts lie no further apart than this, from frame to frame. */
const MOST_BESIDE: Mm = 15;
const MOST_BELOW: Mm = 4;

/** Each caption is held against every text, so a design with more than any label needs has the rest passed over. */
const MOST_LONE_CAPTIONS = 200;

/** Between a caption and its value: signs, a legend or a unit in brackets, or the caption again in another language. */
const LEAD = /^(?:[^\S\n]|[:.#=/|–-]|\([^()\d\ufffc\n]*\)|\[[^\]\d\ufffc\n]*\])*/;

/** These make it some other thing's lot, number or weight. */
const QUALIFIER =
  /\b(?:supplier|vendor|customer|inner|unit|each|item|raw|ingredient|component|diluent|small|tare|drained|max(?:imum)?|min(?:imum)?|total|pallet)(?:['’]s|\.)? $/i;

/** The text with each placeholder blotted out, so that a field's name is never taken for a caption. */
export function withoutPlaceholders(text: string): string {
  if (!text.includes('{')) return text;
  let [blotted, at] = ['', 0];
  for (const { start, end } of findPlaceholders(text)) {
    blotted += text.slice(at, start) + OBJECT_REPLACEMENT.repeat(end - start);
    at = end;
  }
  return blotted + text.slice(at);
}

export function stretchOf(object: TextObject, span: Span, fields: Fields): Stretch {
  const template = object.text.slice(span.start, span.end).trim();
  const placeholders = findPlaceholders(template);
  const filler = textFiller(template, fields);
  let last: { given: (string | undefined)[]; text: Printed } | undefined;
  return {
    object,
    span,
    placeholders,
    fill(values) {
      if (!last?.given.every((value, index) => value === valueOf(values, placeholders[index]?.field ?? ''))) {
        const given = placeholders.map(({ field }) => valueOf(values, field));
        last = { given, text: printed(filler(values).text.trim()) };
      }
      return last.text;
    },
  };
}

function lineEnd(text: string, from: number): number {
  const at = text.indexOf('\n', from);
  return at < 0 ? text.length : at;
}

const afterLead = (text: string, from: number): number =>
  from + (LEAD.exec(text.slice(from))?.[0].length ?? 0);

/** `BATCH/LOT` is one caption. `LOT/EXP` is none, since nobody can tell which value is whose. */
function joinCaptions(text: string): (Caption & { isMixed?: boolean })[] {
  const joined: ReturnType<typeof joinCaptions> = [];
  for (const caption of findCaptions(text)) {
    const last = joined.at(-1);
    if (!last || afterLead(text, last.end) < caption.start) joined.push(caption);
    // LOT LOT-123
    else if (last.topic === caption.topic && /^-\w/.test(text.slice(caption.end))) continue;
    else
      Object.assign(last, {
        end: caption.end,
        isMixed: last.isMixed || last.topic.family !== caption.topic.family,
      });
  }
  return joined;
}

const overlapOf = (start: Mm, length: Mm, otherStart: Mm, otherLength: Mm): number =>
  (Math.min(start + length, otherStart + otherLength) - Math.max(start, otherStart)) /
  Math.min(length, otherLength);

/** The nearest text to the right of one, and the nearest below it, as it is turned. */
export function neighboursOf(
  text: PlacedText,
  texts: readonly PlacedText[],
): Partial<Record<'right' | 'below', PlacedText>> {
  const own = asSeenBy(text.drawn, text.drawn.frame);
  const nearest = (most: Mm, gapTo: (frame: Rect) => Mm | false): PlacedText | undefined => {
    let found: PlacedText | undefined;
    for (const other of texts) {
      if (other.drawn.rotation !== text.drawn.rotation) continue;
      const gap = gapTo(asSeenBy(text.drawn, other.drawn.frame));
      if (gap !== false && gap < most) [found, most] = [other, gap];
    }
    return found;
  };
  return {
    right: nearest(
      MOST_BESIDE,
      ({ x, y, height }) =>
        x > own.x + 1 && overlapOf(own.y, own.height, y, height) > 0.5 && x - own.x - own.width,
    ),
    below: nearest(
      MOST_BELOW,
      ({ x, y, width }) =>
        y > own.y + own.height / 2 && overlapOf(own.x, own.width, x, width) > 0.5 && y - own.y - own.height,
    ),
  };
}

/** A text's first line, up to any caption of its own. */
function opening({ object }: PlacedText, fields: Fields): Stretch[] {
  const text = withoutPlaceholders(object.text);
  const end = Math.min(lineEnd(text, 0), findCaptions(text)[0]?.start ?? Infinity);
  return end > 0 ? [stretchOf(object, { start: 0, end }, fields)] : [];
}

function captioned(placed: PlacedText, fields: Fields, beside: () => PlacedText[]): Statement[] {
  const { object } = placed;
  const text = withoutPlaceholders(object.text);
  const captions = joinCaptions(text);
  return captions.flatMap(({ topic, ai, start, end, isMixed }, index): Statement[] => {
    const before = text.slice(Math.max(0, start - 20), start);
    if (isMixed || QUALIFIER.test(before)) return [];
    const next = captions[index + 1]?.start ?? text.length;
    const valueStart = afterLead(text, end);
    const caption = object.text.slice(start, valueStart).trim();
    const about = { topic, ai, caption, captionId: object.id, order: orderInLegend(caption) };
    const isInSentence = /(?:^|\s)\p{L}+ $/u.test(before);
    if (valueStart === text.length) {
      if (captions.length > 1 || text.includes(OBJECT_REPLACEMENT) || isInSentence) return [];
      return [
        {
          ...about,
          stretches: beside().flatMap((other) => opening(other, fields)),
          isCertain: !topic.isLoose,
        },
      ];
    }
    const from = text[valueStart] === '\n' ? valueStart + 1 : valueStart;
    const span = { start: from, end: Math.max(from, Math.min(next, lineEnd(text, from))) };
    const goesOn = /^\d+ \p{Ll}{2}/u.test(text.slice(from)) && ['lot', 'serial'].includes(topic.family);
    const isCertain = !isInSentence && !goesOn && !topic.isLoose;
    return [{ ...about, stretches: [stretchOf(object, span, fields)], isCertain }];
  });
}

/** A field with what follows it, which may be its unit. */
export function stretchOfField(object: TextObject, { start, end }: Placeholder, fields: Fields): Stretch {
  const unit = /^ ?[\p{L}°²³]{1,9}/u.exec(object.text.slice(end, end + 10))?.[0] ?? '';
  const isMeasure =
    fields.get(findPlaceholders(object.text.slice(start, end))[0]?.field ?? '')?.type === 'measure';
  return stretchOf(object, { start, end: isMeasure ? end + unit.length : end }, fields);
}

function named({ object }: PlacedText, fields: Fields): Statement[] {
  if (!object.text.includes('{')) return [];
  return findPlaceholders(object.text).flatMap((placeholder) => {
    const topic = topicOfName(placeholder.field);
    return topic
      ? { topic, stretches: [stretchOfField(object, placeholder, fields)], isCertain: !topic.isLoose }
      : [];
  });
}

export const textsOf = ({ objects }: Label, drawing: Drawing): PlacedText[] =>
  objects.flatMap((object, depth) => {
    const drawn = drawing.objects[depth];
    return object.type === 'text' && drawn ? { object, drawn } : [];
  });

export function statementsOf(texts: readonly PlacedText[], fields: Fields): Statement[] {
  let loneCaptions = 0;
  return texts.flatMap((text) => {
    const beside = (): PlacedText[] => {
      if (++loneCaptions > MOST_LONE_CAPTIONS) return [];
      const { right, below } = neighboursOf(text, texts);
      return [right, below].filter((other) => other !== undefined);
    };
    return [...captioned(text, fields, beside), ...named(text, fields)];
  });
}
