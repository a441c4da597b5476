// The values that are typed into a design where a field might stand, for a run's own to be held against.
import type { Field } from '../../src-shared/label/field.ts';
import type { Label } from '../../src-shared/label/label.ts';
import type { LabelObject } from '../../src-shared/label/objects.ts';
import type { Problem } from '../../src-shared/problem.ts';
import type { ColumnInput } from '../../src-shared/runs/report.ts';
import type { DataRow } from '../../src-shared/runs/table.ts';
import { quote } from '../data/fields/conversion.ts';
import type { Dictionary } from '../gs1/index.ts';
import { type Design, readDesign, sampleOf, slotsOf } from './design.ts';
import { wrongUnit } from './rules/captions.ts';
import { dayOfIso, findDates, isSameDay, type PrintedDate } from './texts/printed-dates.ts';
import { isSameUnit, unitAtEnd, unitAtStart } from './texts/printed-units.ts';
import { plainValue, printed, unitOfAi } from './texts/printed-values.ts';
import { isCode, isOfLife, type Topic, topicOfName, wordsOf } from './texts/topics.ts';
import { nameOf } from './wording.ts';

interface TypedValue {
  objectId: string;
  /** The object, as a message names it. */
  where: string;
  text: string;
  /** Where a field in its place is not the answer. */
  advice?: string;
  isSame(given: string): boolean;
}

const LEAST_IN_A_SENTENCE = 5;

const placeOf = (object: LabelObject) => ({ objectId: object.id, where: nameOf(object) });

const plain = (text: string): string => text.replace(/\s+/g, ' ').trim();

const isDate =
  (typed: PrintedDate) =>
  (given: string): boolean =>
    findDates(given).some(({ readings }) =>
      readings.some((one) => typed.readings.some((reading) => isSameDay(reading, one))),
    );

/** Where a lot, a serial or a date is typed after its caption, and nothing on the label fills one in. */
function typedAfterCaption(topic: Topic, { statements, slots }: Design): TypedValue | undefined {
  const stretches = statements.flatMap((one) => (one.topic === topic && one.isCertain ? one.stretches : []));
  if (
    slots.some((slot) => slot.topic === topic) ||
    stretches.some(({ placeholders }) => placeholders.length > 0)
  )
    return undefined;
  for (const { object, fill } of stretches) {
    const shown = fill({});
    const date = isOfLife(topic) && shown.dates().find(({ start }) => start === 0);
    if (date) return { ...placeOf(object), text: shown.text.slice(0, date.end), isSame: isDate(date) };
    const isSame = (given: string): boolean => plainValue(given).findIn(shown) !== undefined;
    if (isCode(topic) && /^\S*\d/.test(shown.text))
      return { ...placeOf(object), text: quote(shown.text), isSame };
  }
  return undefined;
}

/** Where a text still says what a field's sample says. */
function typedSample({ sample, type }: Field, { texts }: Design): TypedValue | undefined {
  const day = type === 'date' ? dayOfIso(sample) : undefined;
  const wanted = plain(sample);
  if (wanted === '') return undefined;
  for (const { object, literal } of texts) {
    const text = plain(literal);
    const date =
      day && findDates(text).find(({ readings }) => readings.some((one) => one.year && isSameDay(one, day)));
    if (date) return { ...placeOf(object), text: text.slice(date.start, date.end), isSame: isDate(date) };
    const words = ` ${text} `.includes(` ${wanted} `);
    if (text === wanted || (words && (wanted.length >= LEAST_IN_A_SENTENCE || type === 'measure'))) {
      const isSame = (given: string) =>
        type === 'measure'
          ? Number(given.replace(',', '.')) === Number(wanted)
          : ` ${text} `.includes(` ${plain(given)} `);
      return { ...placeOf(object), text: quote(wanted), isSame };
    }
  }
  return undefined;
}

const UNIT_COLUMN =
  /^(?:weight )?(?:units?|uo ?m|unit of measure|(?:gewichts)?einheit|unité|unidad|unità|eenheid|enhe[td])$/;

/** An AI fixes its unit. `EA` or `case` in the same column says nothing of it. */
function typedUnit({ slots }: Design): TypedValue | undefined {
  const measures = slots.flatMap(({ ai, object, definition, fields }) => {
    const unit = definition && fields.length > 0 && unitOfAi(definition);
    return unit ? { ai, object, unit } : [];
  });
  const [first] = measures;
  const isSame = (given: string): boolean => {
    const said = unitAtStart(given);
    const alike = measures.filter(({ unit }) => unit.dimension === said?.dimension);
    return !said || alike.length === 0 || alike.some(({ unit }) => isSameUnit(unit, said));
  };
  return (
    first && {
      ...placeOf(first.object),
      text: `(${first.ai}), an AI for ${first.unit.symbol},`,
      advice: 'Convert the value, or use the AI for its unit.',
      isSame,
    }
  );
}

/** Gives what is typed in the place of a field or a column of that name, which the label does not use. */
export function typedValues(
  label: Label,
  dictionary: Dictionary | undefined,
): (name: string, field?: Field) => TypedValue | undefined {
  const design = readDesign(label, dictionary);
  const typed = design.slots.flatMap((slot) => {
    const encoded = slot.fields.length === 0 && sampleOf(slot, design);
    return encoded ? { slot, encoded } : [];
  });
  return (name, field) => {
    if (UNIT_COLUMN.test(wordsOf(name))) return typedUnit(design);
    const topic = topicOfName(name);
    const sample = printed(field?.sample ?? '');
    const held = typed.filter(
      ({ slot, encoded }) =>
        (topic?.ais.test(slot.ai) && (field || !topic.isLoose)) ||
        (encoded.isDistinctive && encoded.findIn(sample)),
    );
    const [first] = held;
    if (!first) return (field && typedSample(field, design)) ?? (topic && typedAfterCaption(topic, design));
    const isSame = (given: string): boolean =>
      held.some(({ encoded }) => {
        // A spreadsheet drops a number's first zeros.
        const isNumber = /^\d+$/.test(given) && first.slot.topic?.family === 'key';
        return (
          encoded.findIn(printed(isNumber ? given.padStart(encoded.text.length, '0') : given)) !== undefined
        );
      });
    return { ...placeOf(first.slot.object), text: `(${first.slot.ai}) ${first.encoded.text}`, isSame };
  };
}

/** Finds a column named `Weight (lb)`, or a cell that its format shows as `12.5 lb`, which fills (3103). */
export function wrongUnitFinder(
  { column, field, index, reading }: ColumnInput,
  label: Label,
  dictionary: Dictionary | undefined,
): (row: DataRow) => Problem[] {
  const name = wordsOf(column);
  const inName = /[ ([]/.test(name) && name !== wordsOf(field) ? unitAtEnd(name) : undefined;
  if (!inName && reading.as !== 'measure') return () => [];
  const slots = slotsOf(label, dictionary).filter(({ wholeField }) => wholeField === field);
  return ({ cells }) => {
    const cell = cells[index];
    const inCell = typeof cell === 'object' ? unitAtStart(cell.text.replace(/^[\d\s.,'’]+/, '')) : undefined;
    return slots
      .flatMap((slot) =>
        wrongUnit(slot, inCell ?? inName, inCell ? 'the cell’s format' : 'the column’s name', { dictionary }),
      )
      .map((problem) => ({ ...problem, field, column }));
  };
}
