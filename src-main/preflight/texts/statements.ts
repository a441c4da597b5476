// What a design's texts say of its data: "LOT" and what follows it, or a field named like an AI. This is the same for
// every label of a run, so it is worked out once.
import type { FieldValues } from '../../../src-shared/label/field.ts';
import type { TextObject } from '../../../src-shared/label/objects.ts';
import { findPlaceholders, type Placeholder } from '../../../src-shared/label/placeholders.ts';
import type { Span } from '../../../src-shared/problem.ts';
import type { DateOrder } from '../../../src-shared/runs/request.ts';
import { type Fields, textFiller, valueOf } from '../../data/fields/index.ts';
import {
  BLOT,
  type Line,
  lineEnd,
  type NeighbourFinder,
  type TypedText,
  withoutPlaceholders,
} from './lines.ts';
import { orderInLegend } from './printed-dates.ts';
import { type Printed, printed } from './printed-values.ts';
import { type Caption, findCaptions, isCode, type Topic, topicOfName } from './topics.ts';

/** A stretch of a text object that may give a value. */
export interface Stretch {
  object: TextObject;
  span: Span;
  /** One that `isPart` runs on into something else, as in `{lot}A` and `{expiry:DD.MM}.2028`. */
  placeholders: (Placeholder & { isPart: boolean })[];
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

/** What may stand between a caption and its value. */
const LEAD = new RegExp(
  `^(?:${[
    // The caption again, in a language that is not known.
    /\/ ?\p{L}[\p{L} .]{1,25}(?=[:/])/u,
    /[^\S\n]|[:.#=/|_–\p{Sc}-]/u,
    // A legend or a unit.
    /\([^()\d\ufffc\n]*\)|\[[^[\]\d\ufffc\n]*\]/u,
    /(?:on|is|end|of|the|le|fin|el|il|am|Ende|approx|ca|(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]*,?)(?=[ .:])/u,
  ]
    .map(({ source }) => source)
    .join('|')})*`,
  'u',
);

/** These make it some other thing's lot, number or weight. */
const QUALIFIER =
  /\b(?:supplier|vendor|customer|inner|unit|each|item|raw|ingredient|component|diluent|small|tare|drained|max(?:imum)?|min(?:imum)?|total|pallet)(?:['’]s|\.)? $/i;

/** What is in brackets after these is an area code, or a number said twice. */
const BEFORE_BRACKETS = /(?:\b(?:t[eé]l\w*|phone|fone|fax|sac|ten|eleven|thirty)[.:]*|\+\d{1,3}) ?$/i;

/** A small number in an address, a name or an instruction: "Lot 12, Jalan Satu", "Batch 7 Gin", "Charge 5V 2A". */
const PROSE = /^\d\d?(?:[./]\d\d?)?(?:%|, \S| ?[VAW](?: \d+[VAW])?$|(?: -)? (?:\p{L}\p{Ll}|\p{Ll}))/u;
const PERHAPS_PROSE = /^\d+,? \p{L}\p{Ll}|^RS-?\d+ /u;

const WHOLE_DATE = /^(?=.*y)(?:.*ddd|(?=.*m).*d)/i;

function isPart({ field, format, start, end }: Placeholder, literal: string, fields: Fields): boolean {
  const [before, after] = [literal.slice(Math.max(0, start - 2), start), literal.slice(end, end + 2)];
  const type = fields.get(field)?.type;
  // In the EU, a food's lot is printed after an L.
  if (type === 'text') return /[A-KM-Z\d\ufffc]$/.test(before) || /^[A-Z\d\ufffc]/.test(after);
  if (type !== 'date' || format === undefined || WHOLE_DATE.test(format)) return false;
  return /[\d\ufffc][./-]?$/.test(before) || /^[./-]?[\d\ufffc]/.test(after);
}

export function stretchOf(object: TextObject, span: Span, fields: Fields): Stretch {
  const template = object.text.slice(span.start, span.end).trim();
  const literal = withoutPlaceholders(template);
  const placeholders = findPlaceholders(template).map((found) => ({
    ...found,
    isPart: isPart(found, literal, fields),
  }));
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

/** The field with which a stretch opens. */
export const fieldOf = ({ placeholders: [first] }: Stretch): string | undefined =>
  first?.start === 0 ? first.field : undefined;

export const afterLead = (text: string, from: number): number =>
  from + (LEAD.exec(text.slice(from))?.[0].length ?? 0);

/** `BATCH/LOT` is one caption. So is `LOT/EXP`, which heads two values. */
function joinCaptions(text: string): (Caption & { topics: Topic[] })[] {
  const joined: ReturnType<typeof joinCaptions> = [];
  let leadEnd = -1;
  for (const caption of findCaptions(text)) {
    const { topic, start, end, isGlued } = caption;
    const last = joined.at(-1);
    if (!last || leadEnd < start) joined.push({ ...caption, topics: [topic] });
    // LOT LOT-123
    else if (isGlued || (last.topic === topic && /^-\w/.test(text.slice(end, end + 2)))) continue;
    else {
      last.end = end;
      if (last.topics.at(-1)?.family !== topic.family) last.topics.push(topic);
    }
    if (leadEnd < end) leadEnd = afterLead(text, end);
  }
  return joined;
}

/** A line up to any caption of its own. */
function opening(line: Line | undefined, fields: Fields): Stretch[] {
  if (!line) return [];
  const { object, literal, start } = line;
  const text = literal.slice(start, Math.min(line.end, start + 200));
  const length = findCaptions(text).find(({ isGlued }) => !isGlued)?.start ?? line.end - start;
  return length > 0 ? [stretchOf(object, { start, end: start + length }, fields)] : [];
}

function captioned({ object, literal }: TypedText, fields: Fields, neighbour: NeighbourFinder): Statement[] {
  const captions = joinCaptions(literal);
  return captions.flatMap(({ topic, topics, ai, start, end, isGlued }, index): Statement[] => {
    const before = literal.slice(Math.max(0, start - 20), start).replace(/^.*\n/s, '');
    if ((ai ? BEFORE_BRACKETS : QUALIFIER).test(before)) return [];
    const leadEnd = afterLead(literal, end);
    const caption = object.text.slice(start, leadEnd).trim();
    if (topic.family === 'price' && /\b(?:per|je|kg|lb)\b/i.test(caption)) return [];
    const about = { topic, ai, caption, captionId: object.id, order: orderInLegend(caption) };
    const isInSentence = /(?:^|\s)\p{L}+ $/u.test(before);
    const endsLine = leadEnd === lineEnd(literal, leadEnd);
    const from = endsLine ? leadEnd + (/^\s*/.exec(literal.slice(leadEnd))?.[0].length ?? 0) : leadEnd;
    const next = captions[index + 1]?.start ?? literal.length;
    const span = { start: from, end: Math.max(from, Math.min(next, lineEnd(literal, from))) };
    const value = literal.slice(span.start, span.end).trim();

    if (topics.length > 1) {
      const words = [...value.matchAll(/(?!\/ )\S+/g)];
      if (words.length !== topics.length) return [];
      return words.map(({ 0: word, index: at }, place) => ({
        ...about,
        topic: topics[place] ?? topic,
        ai: undefined,
        stretches: [stretchOf(object, { start: from + at, end: from + at + word.length }, fields)],
        isCertain: false,
      }));
    }

    const isAlone = endsLine && !/[\d\ufffc]/.test(value) && !isInSentence && !before.includes(BLOT);
    if (isAlone) {
      const [right, below, ...others] = (['right', 'below', 'above', 'left'] as const).map((side) =>
        opening(neighbour(object, start, side), fields),
      );
      // Some designs put each caption under or after its value.
      const own = others.flat().filter((stretch) => topicOfName(fieldOf(stretch) ?? '') === topic);
      const stretches = [right, below, own].flatMap((found) => found ?? []);
      if (stretches.length > 0 || value === '') return [{ ...about, stretches, isCertain: !topic.isLoose }];
    }

    if (isCode(topic) && PROSE.test(value)) return [];
    const mayBeProse = isCode(topic) && (isGlued || PERHAPS_PROSE.test(value));
    const isCertain = !isInSentence && !mayBeProse && !topic.isLoose;
    return [{ ...about, stretches: [stretchOf(object, span, fields)], isCertain }];
  });
}

/** A field with what follows it, which may be its unit. */
export function stretchOfField(
  object: TextObject,
  { field, start, end }: Placeholder,
  fields: Fields,
): Stretch {
  const unit = /^ ?[\p{L}°²³]{1,9}/u.exec(object.text.slice(end, end + 10))?.[0] ?? '';
  return stretchOf(
    object,
    { start, end: fields.get(field)?.type === 'measure' ? end + unit.length : end },
    fields,
  );
}

function named({ object }: TypedText, fields: Fields): Statement[] {
  if (!object.text.includes('{')) return [];
  return findPlaceholders(object.text).flatMap((placeholder) => {
    const topic = topicOfName(placeholder.field);
    return topic
      ? { topic, stretches: [stretchOfField(object, placeholder, fields)], isCertain: !topic.isLoose }
      : [];
  });
}

export const statementsOf = (
  texts: readonly TypedText[],
  fields: Fields,
  neighbour: NeighbourFinder,
): Statement[] => texts.flatMap((text) => [...captioned(text, fields, neighbour), ...named(text, fields)]);
