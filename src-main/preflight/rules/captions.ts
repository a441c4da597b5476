// A caption names what its value is, and in which unit. The AI that the same field fills must say the same.
import { findPlaceholders } from '../../../src-shared/label/placeholders.ts';
import { type Problem, type Span, STOP } from '../../../src-shared/problem.ts';
import { ofAi } from '../../../src-shared/sentence.ts';
import { quote } from '../../data/fields/conversion.ts';
import { type AiSlot, type Design, perDesign, slotsOfStatement } from '../design.ts';
import type { Rule } from '../subject.ts';
import { isSameUnit, type Unit, unitAtEnd, unitAtStart } from '../texts/printed-units.ts';
import { unitOfAi } from '../texts/printed-values.ts';
import { neighboursOf, type PlacedText, type Statement, withoutPlaceholders } from '../texts/statements.ts';
import { wordsOf } from '../texts/topics.ts';
import { nameOf, nameOfAi } from '../wording.ts';

/** The unit that a design gives a field: after it, before it, in a text of its own to its right, or in its caption. */
function unitBeside(text: PlacedText, { start, end }: Span, design: Design): Unit | undefined {
  const literal = withoutPlaceholders(text.object.text);
  const near =
    unitAtStart(literal.slice(end)) ?? unitAtEnd(literal.slice(0, start).replace(/^.*\ufffc\S* ?\S*/s, ''));
  if (near) return near;
  const right =
    literal.slice(end).trim() === '' ? neighboursOf(text, design.texts).right?.object.text : undefined;
  if (right !== undefined && right.trim().length <= 6 && unitAtStart(right)) return unitAtStart(right);
  if (start > 0) return undefined;
  const captions = design.texts.filter(({ object }) => !/[\d{]/.test(object.text) && unitAtEnd(object.text));
  const caption = captions.find((other) => {
    const { right, below } = neighboursOf(other, design.texts);
    return right === text || (below === text && /\s|\(/.test(other.object.text.trim()));
  });
  return caption && unitAtEnd(caption.object.text);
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

/** "Best before" in front of the packing date, or "Net weight" in front of the gross. */
function wrongCaption(statement: Statement, design: Design): Problem[] {
  const { topic, caption, stretches } = statement;
  const opposite = { start: 'end', end: 'start', net: 'gross', gross: 'net', lot: 'serial', serial: 'lot' };
  const [stretch] = stretches.filter(({ placeholders }) => placeholders[0]?.start === 0);
  const field = stretch?.placeholders[0]?.field;
  if (!stretch || !caption || !statement.isCertain || slotsOfStatement(statement, design).length > 0)
    return [];
  const slot = design.slots.find(
    (slot) =>
      slot.wholeField === field &&
      Object.entries(opposite).some(([a, b]) => a === topic.family && b === slot.topic?.family),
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

const captionProblems = perDesign((design) => [
  ...design.slots.flatMap((slot) => unitProblems(slot, design)),
  ...design.statements.flatMap((statement) => wrongCaption(statement, design)),
]);

export const captionsSuitTheirAis: Rule = ({ design }) => captionProblems(design);
