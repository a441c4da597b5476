// A label says one thing: what its texts give as its lot, date, number or weight is what its barcodes hold.
import { findPlaceholders } from '../../../src-shared/label/placeholders.ts';
import { type Problem, type Span, STOP } from '../../../src-shared/problem.ts';
import { ofAi } from '../../../src-shared/sentence.ts';
import { quote } from '../../data/fields/conversion.ts';
import { valueOf } from '../../data/fields/index.ts';
import { type AiSlot, type Design, perDesign, sampleOf, slotsOfStatement } from '../design.ts';
import { encodedIn, type Rule, type Subject } from '../subject.ts';
import { dayOfIso, isSameDay } from '../texts/printed-dates.ts';
import { type EncodedValue, type Printed, printed } from '../texts/printed-values.ts';
import { isInOtherText } from '../texts/showings.ts';
import {
  type Statement,
  type Stretch,
  stretchOf,
  stretchOfField,
  withoutPlaceholders,
} from '../texts/statements.ts';
import { placeOfAi } from '../typed-data.ts';
import { nameOf, nameOfAi } from '../wording.ts';

/** Some text must show the value of one of these AIs. */
interface Claim extends Pick<Statement, 'caption' | 'captionId' | 'stretches' | 'isCertain' | 'order'> {
  slots: AiSlot[];
}

const fills = ({ placeholders }: Stretch, { fields }: AiSlot): boolean =>
  placeholders.some(({ field }) => fields.includes(field));

function claimOf(statement: Statement, design: Design): Claim[] {
  const { topic, caption, stretches } = statement;
  const slots = slotsOfStatement(statement, design);
  // A field that is part of the value, as in (10){lot}{shift}, may well be printed by itself.
  if (caption === undefined && stretches.some((stretch) => slots.some((slot) => fills(stretch, slot))))
    return [];
  if (slots.length > 0) return [{ ...statement, slots }];
  if (topic.family !== 'end' || statement.ai) return [];
  // "Best before" beside a barcode that has only (17). Two fields are two dates on purpose.
  const isTyped = stretches.every(({ placeholders }) => placeholders.length === 0);
  const kin = design.slots.filter(
    (slot) =>
      slot.topic?.family === 'end' &&
      (isTyped || slot.fields.length === 0) &&
      !design.statements.some((other) => other.topic === slot.topic),
  );
  return kin.length > 0 ? [{ ...statement, slots: kin, isCertain: false }] : [];
}

const isWhole = ({ start, end }: Span, { text }: Printed): boolean => start === 0 && end === text.length;

/** Text that was typed over a field, and still says what its sample said. Or a date alone, with no caption. */
function typedOverField(slot: AiSlot, sample: EncodedValue | undefined, design: Design): Claim[] {
  return design.texts.flatMap(({ object }): Claim[] => {
    if (!/\d/.test(object.text) && object.text.trim() !== sample?.text) return [];
    const literal = printed(withoutPlaceholders(object.text).trimEnd());
    const claim = (span: Span, isCertain: boolean): Claim[] => [
      { slots: [slot], stretches: [stretchOf(object, span, design.fields)], isCertain },
    ];
    const found = sample?.findIn(literal);
    if (sample && found && (sample.isDistinctive || isWhole(found, literal))) return claim(found, true);
    if (found && literal.numbers().some(({ start, unit }) => start === found.start && unit))
      return claim(found, false);
    const [date] = slot.definition?.date ? literal.dates() : [];
    const isLoneDate = date && isWhole(date, literal) && /\D/.test(literal.text) && literal.text.length >= 7;
    const isCaptioned = design.statements.some(({ stretches }) =>
      stretches.some((other) => other.object === object),
    );
    if (!isLoneDate || isCaptioned) return [];
    const dates = design.slots.filter(({ definition }) => definition?.date);
    return [{ slots: dates, stretches: [stretchOf(object, date, design.fields)], isCertain: false }];
  });
}

/** A barcode's value that was typed over a field, which a text still shows. */
function fieldsWithSample(slot: AiSlot, typed: EncodedValue, design: Design): Claim[] {
  const names = [...design.fields.values()]
    .filter(({ name }) => !design.slots.some(({ fields }) => fields.includes(name)))
    .filter(({ sample, type }) => {
      const text = printed(sample);
      const found = typed.findIn(text);
      return found && isWhole(found, text) && (typed.isDistinctive || type === 'measure');
    })
    .map(({ name }) => name);
  if (names.length === 0) return [];
  return design.texts.flatMap(({ object }) =>
    findPlaceholders(object.text)
      .filter(({ field }) => names.includes(field))
      .map((placeholder) => ({
        slots: [slot],
        stretches: [stretchOfField(object, placeholder, design.fields)],
        isCertain: typed.isDistinctive,
      })),
  );
}

const claimsOf = perDesign((design): Claim[] => {
  const captioned = design.statements.flatMap((statement) => claimOf(statement, design));
  const bySample = design.slots.flatMap((slot) => {
    if (slot.fields.length === 0 && design.fields.size === 0) return [];
    const sample = sampleOf(slot, design);
    if (slot.fields.length > 0) return typedOverField(slot, sample, design);
    return sample ? fieldsWithSample(slot, sample, design) : [];
  });
  const isOneField = ({ slots, stretches, order }: Claim): boolean =>
    !order &&
    stretches.some(({ placeholders }) =>
      placeholders.some(({ field, format }) =>
        slots.some(({ wholeField }) => wholeField === field && !/^\d+-\d+$/.test(format ?? '')),
      ),
    );
  return [...captioned, ...bySample]
    .filter((claim) => !isOneField(claim))
    .sort((a, b) => Number(b.isCertain) - Number(a.isCertain));
});

function agrees(
  stretch: Stretch,
  encoded: EncodedValue,
  { caption, order }: Claim,
  { values }: Subject,
): boolean {
  const text = stretch.fill(values);
  const { placeholders } = stretch;
  if (encoded.findIn(text, { order, withoutYear: true, rounded: placeholders.length > 0 })) return true;
  // The caption may be the value's own start, as in SN-0048.
  if (caption && !encoded.date && encoded.findIn(printed(caption + text.text))) return true;
  // A field may be printed in part, or in a format that only its plant can read.
  return (
    (!order || text.dates().length === 0) &&
    placeholders.some(({ field }) => {
      const value = valueOf(values, field) ?? '';
      const day = dayOfIso(value);
      return day && encoded.date ? isSameDay(day, encoded.date) : !caption && encoded.findIn(printed(value));
    })
  );
}

/** What a stretch gives in the value's place, if it gives anything of the kind. */
function saidIn(
  stretch: Stretch,
  encoded: EncodedValue,
  claim: Claim,
  { values }: Subject,
): string | undefined {
  const text = stretch.fill(values);
  const [first] = stretch.placeholders;
  const isField = first?.start === 0 && text.text !== '' && valueOf(values, first.field) !== '';
  if (isField && encoded.date && dayOfIso(valueOf(values, first.field) ?? '')) return text.text;
  const like = encoded.likeIn(text);
  const isBeside = claim.captionId !== undefined && claim.captionId !== stretch.object.id;
  // What merely stands near a caption must be a value and no more.
  if (like && (!isBeside || encoded.date || isWhole(like, text)))
    return text.text.slice(like.start, like.end);
  const isCode = claim.slots.some(({ topic }) => topic?.family === 'lot' || topic?.family === 'serial');
  return isCode && isField && !isBeside ? text.text : undefined;
}

function disagreement(stretch: Stretch, said: string, slot: AiSlot, claim: Claim, subject: Subject): Problem {
  const { dictionary } = subject;
  const field = stretch.placeholders[0]?.field;
  const [own] = slot.fields;
  const isTypedCode = own === undefined && field !== undefined;
  const advice = isTypedCode
    ? `Write {${field}} in the barcode too.`
    : own === undefined
      ? 'Correct one of them, or fill both from one field.'
      : claim.order && fills(stretch, slot)
        ? 'Print the date in the order that its caption gives.'
        : slot.wholeField
          ? `Write {${own}} in the text too.`
          : 'Fill both in the same way.';
  const under = claim.caption ? ` for ${quote(claim.caption)}` : '';
  const worded = ofAi(
    nameOfAi(slot.ai, dictionary),
    `the ${nameOf(slot.object)} holds ${encodedIn(subject, slot)?.text}, but the ${nameOf(stretch.object)} says ${quote(said)}${under}. ${advice}`,
  );
  const place = isTypedCode
    ? placeOfAi(slot.object, slot.ai, dictionary)
    : { objectId: stretch.object.id, ai: slot.ai, span: stretch.span };
  const isBeside = claim.captionId !== undefined && claim.captionId !== stretch.object.id;
  const isOfAnotherAi = subject.design.slots.some((other) => fills(stretch, other));
  // A text beside a caption may belong to something else, where the caption's own value stands elsewhere.
  if (claim.isCertain && (!isBeside || isOfAnotherAi || !isInOtherText(slot, stretch.object, subject)))
    return { code: 'text-disagrees', severity: 'error', ...worded, ...place };
  const breach = `${stretch.object.text.slice(stretch.span.start, stretch.span.end).slice(0, 100)} beside (${slot.ai})`;
  return { code: 'text-may-disagree', ...STOP, breach, ...worded, ...place };
}

export const textsAgreeWithBarcodes: Rule = (subject) => {
  const problems: Problem[] = [];
  const judged: Stretch[] = [];
  const isJudged = ({ object, span }: Stretch): boolean =>
    judged.some(
      (other) => other.object === object && other.span.start < span.end && span.start < other.span.end,
    );
  for (const claim of claimsOf(subject.design)) {
    const held = claim.slots.flatMap((slot) => {
      const encoded = encodedIn(subject, slot);
      return encoded ? { slot, encoded } : [];
    });
    const [first] = held;
    const stretches = claim.stretches.filter(({ object }) => !subject.faulty.has(object.id));
    if (!first || held.length < claim.slots.length || stretches.length < claim.stretches.length) continue;
    if (stretches.some((stretch) => held.some(({ encoded }) => agrees(stretch, encoded, claim, subject))))
      continue;
    for (const stretch of stretches) {
      const said = saidIn(stretch, first.encoded, claim, subject);
      if (said === undefined) continue;
      const isShownRightly = !claim.isCertain && isInOtherText(first.slot, stretch.object, subject);
      if (!isShownRightly && !isJudged(stretch))
        problems.push(disagreement(stretch, said, first.slot, claim, subject));
      judged.push(stretch);
      break;
    }
  }
  return problems;
};
