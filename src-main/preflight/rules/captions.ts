// A caption names what its value is, and in which unit. The AI that the same field fills must say the same,
// and the way in which the field is written must not mislead.
import { findPlaceholders } from '../../../src-shared/label/placeholders.ts';
import { type Problem, type Span, STOP } from '../../../src-shared/problem.ts';
import { ofAi } from '../../../src-shared/sentence.ts';
import { quote } from '../../data/fields/conversion.ts';
import { type AiSlot, type Design, perDesign, slotsOfStatement } from '../design.ts';
import type { Rule } from '../subject.ts';
import type { Line, TypedText } from '../texts/lines.ts';
import { orderInLegend } from '../texts/printed-dates.ts';
import { isSameUnit, type Unit, unitAtEnd, unitAtStart } from '../texts/printed-units.ts';
import { unitOfAi } from '../texts/printed-values.ts';
import { fieldOf, type Statement } from '../texts/statements.ts';
import { type Topic, topicOfName, wordsOf } from '../texts/topics.ts';
import { nameOf, nameOfAi } from '../wording.ts';

const textOf = (line: Line | undefined): string => line?.literal.slice(line.start, line.end).trim() ?? '';

/** The unit that a design gives a field: after it, before it, by itself to its right or below, or in its caption. */
function unitBeside(
  { object, literal }: TypedText,
  { start, end }: Span,
  { neighbour }: Design,
): Unit | undefined {
  const [before, after] = [literal.slice(Math.max(0, start - 40), start), literal.slice(end, end + 40)];
  const near = unitAtStart(after) ?? unitAtEnd(before.replace(/^.*\ufffc\S* ?\S*/s, ''));
  if (near) return near;
  const alone = (text: string) => (/^\S{1,6}$/.test(text.trim()) ? unitAtStart(text.trim()) : undefined);
  const own = /^ *(?:\n|$)/.test(after)
    ? (alone(after) ?? alone(textOf(neighbour(object, start, 'right'))))
    : undefined;
  if (own || !/(?:^|\n)$/.test(before)) return own;
  const left = textOf(neighbour(object, start, 'left'));
  const above = start === 0 ? textOf(neighbour(object, start, 'above')) : '';
  // A unit by itself belongs to the number beside it, and not to one under it.
  const captions = /[\s(]/.test(above) ? [left, above] : [left];
  return captions
    .filter((text) => !/[\d\ufffc]/.test(text))
    .map(unitAtEnd)
    .find(Boolean);
}

export function wrongUnit(
  { ai, definition }: AiSlot,
  given: Unit | undefined,
  where: string,
  design: Pick<Design, 'dictionary'>,
): Problem[] {
  const unit = definition && unitOfAi(definition);
  if (!given || !unit || isSameUnit(given, unit)) return [];
  const worded = ofAi(
    nameOfAi(ai, design.dictionary),
    `this AI holds ${unit.symbol}, but ${where} says ${given.symbol} of the same number. Correct the unit, or use the AI for it.`,
  );
  return [{ code: 'unit-mismatch', ...STOP, ...worded, ai }];
}

function unitProblems(slot: AiSlot, design: Design): Problem[] {
  const { wholeField, definition, object } = slot;
  if (wholeField === undefined || !definition || !unitOfAi(definition)) return [];
  const inTexts = design.texts.flatMap((text) =>
    findPlaceholders(text.object.text)
      .filter(({ field }) => field === wholeField)
      .flatMap((placeholder) =>
        wrongUnit(slot, unitBeside(text, placeholder, design), `the ${nameOf(text.object)}`, design),
      )
      .map((problem) => ({ ...problem, objectId: text.object.id })),
  );
  if (inTexts.length > 0) return inTexts;
  const inName = wrongUnit(
    slot,
    unitAtEnd(wordsOf(wholeField)),
    `the name of its field {${wholeField}}`,
    design,
  );
  return inName.map((problem) => ({ ...problem, objectId: object.id }));
}

const OPPOSITES = ['start end', 'net gross', 'lot serial'];

const areOpposite = (a: Topic | undefined, b: Topic | undefined): boolean =>
  OPPOSITES.includes(`${a?.family} ${b?.family}`) || OPPOSITES.includes(`${b?.family} ${a?.family}`);

/** `(10){serial}`, where no text is there to be held against it. */
function wrongField({ ai, topic, wholeField = '', object }: AiSlot, design: Design): Problem[] {
  const named = topicOfName(wholeField);
  if (!areOpposite(topic, named) || design.statements.some((statement) => statement.topic === topic))
    return [];
  const worded = ofAi(
    nameOfAi(ai, design.dictionary),
    `it is filled with {${wholeField}}, which is named like the ${named?.title}. Correct the field, or the AI.`,
  );
  return [
    { code: 'wrong-field', ...STOP, breach: `(${ai}){${wholeField}}`, ...worded, ai, objectId: object.id },
  ];
}

/** How other programs write a field. `[LOT]` is left alone, as it imitates the symbol on a device's label. */
const FOREIGN_FIELD = /\{\{ ?(\w{1,40}) ?\}\}|[<«%]{1,2}(\w{1,40})[>»%]{1,2}/g;

/** `{{lot}}` and `<lot>` are printed as they stand, while the barcode holds the lot. */
function foreignFields({ texts, slots }: Design): Problem[] {
  const names = new Set(slots.flatMap(({ fields }) => fields));
  return texts.flatMap(({ object, literal }) =>
    [...literal.matchAll(FOREIGN_FIELD)].flatMap(
      ({ 0: typed, 1: inBraces, 2: name = inBraces ?? '', index }) => {
        const field = name.toLowerCase();
        if (!names.has(field)) return [];
        const span = { start: index, end: index + typed.length };
        const message = `${quote(typed)} is no field, and would be printed as text. Write {${field}}.`;
        const fix = { title: `Write {${field}}`, edits: [{ ...span, insert: `{${field}}` }] };
        return { code: 'not-a-field', ...STOP, breach: typed, message, objectId: object.id, span, fix };
      },
    ),
  );
}

/** By their numbers in ISO 4217. A dollar sign serves several, so it is held only against the others. */
const CURRENCIES: Record<string, string> = {
  '978': '€|EUR',
  '826': '£|GBP',
  '840': '[$]|USD',
  '124': '[$]|CAD',
  '756': 'CHF',
  '752': 'SEK',
  '208': 'DKK',
};
const ANY_CURRENCY = `(${Object.values(CURRENCIES).join('|')})`;
const [CURRENCY_BEFORE, CURRENCY_AFTER] = [
  new RegExp(`${ANY_CURRENCY} ?$`),
  new RegExp(`^ ?${ANY_CURRENCY}`),
];

/** `(3932)978{price}` is in euros, whatever sign is printed with `{price}`. */
function wrongCurrency({ ai, object, fields: [price] }: AiSlot, design: Design): Problem[] {
  const currency = /^39[13]\d$/.test(ai)
    ? new RegExp(`\\(${ai}\\)(\\d{3})`).exec(object.data)?.[1]
    : undefined;
  const signs = CURRENCIES[currency ?? ''];
  if (signs === undefined) return [];
  return design.texts.flatMap(({ object: text, literal }) =>
    findPlaceholders(text.text).flatMap(({ field, start, end }): Problem[] => {
      const [, sign] =
        CURRENCY_BEFORE.exec(literal.slice(Math.max(0, start - 4), start)) ??
        CURRENCY_AFTER.exec(literal.slice(end, end + 4)) ??
        [];
      if (field !== price || sign === undefined || new RegExp(signs).test(sign)) return [];
      const worded = ofAi(
        nameOfAi(ai, design.dictionary),
        `the currency ${currency} is ${signs.slice(-3)}, but the ${nameOf(text)} says ${sign}. Correct one of them.`,
      );
      return [{ code: 'unit-mismatch', ...STOP, ...worded, ai, objectId: text.id }];
    }),
  );
}

/** Formats whose digits a reader would take for another day. */
function misleadingFormats({ texts, fields }: Design): Problem[] {
  let first: { order: string; format: string } | undefined;
  return texts.flatMap(({ object, literal }) =>
    findPlaceholders(object.text).flatMap(({ field, format, start, end }): Problem[] => {
      if (format === undefined || fields.get(field)?.type !== 'date' || /mmm|ddd/i.test(format)) return [];
      // A legend tells the reader the order.
      if (orderInLegend(literal.slice(Math.max(0, start - 30), start))) return [];
      const order = format.toLowerCase().replace(/([dmy])\1*|./gs, '$1');
      const isYearLast = order === 'dmy' || order === 'mdy';
      if (isYearLast) first ??= { order, format };
      const fault = isYearLast
        ? first?.order !== order && `another date on the label is printed as ${first?.format}`
        : /^(?:ydm|dym|myd|dy|yd|([dm])\1y|y([dm])\2)$/.test(order) && 'nobody reads a date in that order';
      if (!fault) return [];
      const message = `{${field}} is printed as ${format}, but ${fault}. Correct the format.`;
      return [
        { code: 'date-format', ...STOP, breach: format, message, objectId: object.id, span: { start, end } },
      ];
    }),
  );
}

/** "Best before" in front of the packing date, or "Net weight" in front of the gross. */
function wrongCaption(statement: Statement, design: Design): Problem[] {
  const { topic, caption, stretches } = statement;
  const stretch = stretches.find(fieldOf);
  if (!stretch || !caption || !statement.isCertain || slotsOfStatement(statement, design).length > 0)
    return [];
  const slot = design.slots.find(
    (slot) => slot.wholeField === fieldOf(stretch) && areOpposite(topic, slot.topic),
  );
  if (!slot) return [];
  const worded = ofAi(
    nameOfAi(slot.ai, design.dictionary),
    `the label prints its value as the ${topic.title}, after ${quote(caption)}. Correct the caption, or the AI.`,
  );
  return [
    {
      code: 'wrong-caption',
      ...STOP,
      breach: `(${slot.ai}) as the ${topic.title}`,
      ...worded,
      ai: slot.ai,
      objectId: stretch.object.id,
    },
  ];
}

const captionProblems = perDesign((design) => {
  const captions = design.statements.flatMap((statement) => wrongCaption(statement, design));
  return [
    ...design.slots.flatMap((slot) => unitProblems(slot, design)),
    ...(captions.length > 0 ? captions : design.slots.flatMap((slot) => wrongField(slot, design))),
    ...design.slots.flatMap((slot) => wrongCurrency(slot, design)),
    ...misleadingFormats(design),
    ...foreignFields(design),
  ];
});

export const captionsSuitTheirAis: Rule = ({ design }) => captionProblems(design);
