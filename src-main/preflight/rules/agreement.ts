// A label says one thing: what its texts give as its lot, date, number or weight is what its barcodes hold.
import { findPlaceholders } from '../../../src-shared/label/placeholders.ts';
import { type Problem, type Span, STOP } from '../../../src-shared/problem.ts';
import { ofAi } from '../../../src-shared/sentence.ts';
import { quote } from '../../data/fields/conversion.ts';
import { GTIN_AIS, valueOf } from '../../data/fields/index.ts';
import { asGtin14 } from '../../gs1/index.ts';
import { type AiSlot, type Design, perDesign, sampleOf, slotsOfStatement } from '../design.ts';
import { encodedIn, type Rule, type Subject } from '../subject.ts';
import { dayOfIso, isSameDay } from '../texts/printed-dates.ts';
import { type EncodedValue, type Printed, printed } from '../texts/printed-values.ts';
import { unitAtEnd } from '../texts/printed-units.ts';
import { otherTextFinder } from '../texts/showings.ts';
import { fieldOf, type Statement, type Stretch, stretchOf, stretchOfField } from '../texts/statements.ts';
import { isCode } from '../texts/topics.ts';
import { placeOfAi } from '../typed-data.ts';
import { nameOf, nameOfAi } from '../wording.ts';

/** Some text must show the value of one of these AIs. */
interface Claim extends Pick<Statement, 'caption' | 'captionId' | 'stretches' | 'isCertain' | 'order'> {
  slots: AiSlot[];
}

const LONGEST_VALUE = 40;

const fills = ({ placeholders }: Stretch, { fields }: AiSlot): boolean =>
  placeholders.some(({ field }) => fields.includes(field));

const unspokenEnds = perDesign(({ slots, statements }) =>
  slots.filter(({ topic }) => topic?.family === 'end' && !statements.some((other) => other.topic === topic)),
);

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
  const kin = unspokenEnds(design).filter(({ fields }) => isTyped || fields.length === 0);
  return kin.length > 0 ? [{ ...statement, slots: kin, isCertain: false }] : [];
}

const isWhole = ({ start, end }: Span, { text }: Printed): boolean => start === 0 && end === text.length;

/** Text that was typed over a field, and still says what its sample said. */
function typedSamples(slot: AiSlot, sample: EncodedValue, design: Design): Claim[] {
  return design.texts.flatMap(({ object, literal }): Claim[] => {
    if (!/\d/.test(literal) && literal.trim() !== sample.text) return [];
    const text = printed(literal.trimEnd());
    const found = sample.findIn(text);
    if (!found) return [];
    const isCertain = sample.isDistinctive || isWhole(found, text);
    if (!isCertain && !text.numbers().some(({ start, unit }) => start === found.start && unit)) return [];
    return [{ slots: [slot], stretches: [stretchOf(object, found, design.fields)], isCertain }];
  });
}

/** The AIs of which a text that is nothing but a value may speak: a date, a GTIN or a weight. */
function slotsLike(text: Printed, design: Design): AiSlot[] {
  const { slots } = design;
  const digits = text.text.replaceAll(' ', '');
  // A case may well give the shorter GTIN of the packs inside.
  const isOfCase = (slot: AiSlot): boolean =>
    digits.length < 14 && /^[1-8]/.test(sampleOf(slot, design)?.text ?? '');
  if (digits.length >= 12 && asGtin14(digits))
    return slots.filter((slot) => GTIN_AIS.includes(slot.ai) && !isOfCase(slot));
  const [[date], [number]] = [text.dates(), text.numbers()];
  if (date && isWhole(date, text) && /\D/.test(text.text) && text.text.length >= 7)
    return slots.filter(({ definition }) => definition?.date);
  // A nutrition table is full of grams.
  if (!number || !isWhole(number, text) || !['kg', 'lb'].includes(number.unit?.symbol ?? '')) return [];
  return slots.filter(({ topic }) => topic?.family === 'net' || topic?.family === 'gross');
}

/** A value that is typed with no caption. */
function loneValues(design: Design): Claim[] {
  const captioned = new Set(
    design.statements.flatMap(({ stretches }) => stretches.map(({ object }) => object)),
  );
  return design.texts.flatMap(({ object, literal }): Claim[] => {
    if (literal.length > LONGEST_VALUE || captioned.has(object) || !/\d/.test(literal)) return [];
    const slots = slotsLike(printed(literal.trim()), design);
    // Beside a typed date or weight, another one is there on purpose.
    if (!slots.some(({ fields, topic }) => fields.length > 0 || topic?.family === 'key')) return [];
    return [
      {
        slots,
        stretches: [stretchOf(object, { start: 0, end: literal.length }, design.fields)],
        isCertain: false,
      },
    ];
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
    if (!sample) return [];
    return (slot.fields.length > 0 ? typedSamples : fieldsWithSample)(slot, sample, design);
  });
  return [...captioned, ...bySample, ...loneValues(design)]
    .flatMap((claim): Claim[] => {
      const own = claim.stretches
        .flatMap(({ placeholders }) => placeholders)
        .filter(
          ({ field, format }) =>
            !/^\d+-\d+$/.test(format ?? '') && claim.slots.some(({ wholeField }) => wholeField === field),
        );
      // The very field that fills the AI cannot differ from it. A plant may add its line or shift to a lot.
      if (own.length === 0 || claim.order) return [claim];
      if (own.some(({ isPart }) => !isPart)) return [];
      return [{ ...claim, isCertain: claim.isCertain && !claim.slots.some(({ topic }) => isCode(topic)) }];
    })
    .sort((a, b) => Number(b.isCertain) - Number(a.isCertain));
});

function agrees(
  stretch: Stretch,
  encoded: EncodedValue,
  { caption, order }: Claim,
  { values }: Subject,
): boolean {
  const shown = stretch.fill(values);
  // Net weight (lb): 27.5
  const unit = caption && /^[\d.,]+$/.test(shown.text) && unitAtEnd(caption);
  const text = unit ? printed(`${shown.text} ${unit.symbol}`) : shown;
  const { placeholders } = stretch;
  if (encoded.findIn(text, { order, withoutYear: true, rounded: placeholders.length > 0 })) return true;
  // The caption may be the value's own start, as in SN-0048.
  if (caption && !encoded.date && encoded.findIn(printed(caption + text.text))) return true;
  // A field may be printed in part, or in a format that only its plant can read.
  return (
    (!order || text.dates().length === 0) &&
    placeholders.some(({ field, isPart }) => {
      if (isPart) return false;
      const value = valueOf(values, field) ?? '';
      const day = dayOfIso(value);
      return day && encoded.date ? isSameDay(day, encoded.date) : !caption && encoded.findIn(printed(value));
    })
  );
}

const isBesideCaption = ({ object }: Stretch, { captionId }: Claim): boolean =>
  captionId !== undefined && captionId !== object.id;

/** What a stretch gives in the value's place, if it gives anything of the kind. */
function saidIn(
  stretch: Stretch,
  encoded: EncodedValue,
  claim: Claim,
  { values }: Subject,
): string | undefined {
  const text = stretch.fill(values);
  const value = valueOf(values, fieldOf(stretch) ?? '') ?? '';
  if (encoded.date && dayOfIso(value)) return text.text;
  const like = encoded.likeIn(text);
  const isBeside = isBesideCaption(stretch, claim);
  // What merely stands near a caption must be a value and no more.
  if (like && (!isBeside || encoded.date || isWhole(like, text)))
    return text.text.slice(like.start, like.end);
  return value !== '' && !isBeside && claim.slots.some(({ topic }) => isCode(topic)) ? text.text : undefined;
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
        : stretch.placeholders.some(({ isPart }) => isPart)
          ? `Write {${own}} by itself in the text.`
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
  if (claim.isCertain) return { code: 'text-disagrees', severity: 'error', ...worded, ...place };
  const breach = `${stretch.object.text.slice(stretch.span.start, stretch.span.end).slice(0, 100)} beside (${slot.ai})`;
  return { code: 'text-may-disagree', ...STOP, breach, ...worded, ...place };
}

export const textsAgreeWithBarcodes: Rule = (subject) => {
  const { design, faulty } = subject;
  const problems: Problem[] = [];
  const isInOtherText = otherTextFinder(subject);
  const judged = new Map<Stretch['object'], Span[]>();
  for (const claim of claimsOf(design)) {
    const { slots, stretches } = claim;
    const held = slots.flatMap((slot) => encodedIn(subject, slot) ?? []);
    const [[slot], [first]] = [slots, held];
    if (
      !slot ||
      !first ||
      held.length < slots.length ||
      stretches.some(({ object }) => faulty.has(object.id))
    )
      continue;
    if (stretches.some((stretch) => held.some((encoded) => agrees(stretch, encoded, claim, subject))))
      continue;
    for (const stretch of stretches) {
      const said = saidIn(stretch, first, claim, subject);
      if (said === undefined) continue;
      const { object, span } = stretch;
      const spans = judged.get(object) ?? [];
      // What is near a caption, or has none, may be something else, where the AI's own value stands elsewhere.
      const isLoose = isBesideCaption(stretch, claim) && !design.slots.some((other) => fills(stretch, other));
      const isElsewhere = (isLoose || !claim.isCertain) && slots.some((one) => isInOtherText(one, object));
      const isMeasure = isLoose && isCode(slot.topic) && printed(said).numbers()[0]?.unit !== undefined;
      const isTold = spans.some(({ start, end }) => start < span.end && span.start < end);
      if (!isTold && (claim.isCertain || !isElsewhere))
        problems.push(
          disagreement(
            stretch,
            said,
            slot,
            { ...claim, isCertain: claim.isCertain && !isElsewhere && !isMeasure },
            subject,
          ),
        );
      spans.push(span);
      judged.set(object, spans);
      break;
    }
  }
  return problems;
};
