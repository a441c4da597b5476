// The values that are typed into a design where a field might stand, for a run's own to be held against.
import type { Field } from '../../src-shared/label/field.ts';
import type { Label } from '../../src-shared/label/label.ts';
import type { LabelObject } from '../../src-shared/label/objects.ts';
import type { Problem } from '../../src-shared/problem.ts';
import { quote } from '../data/fields/conversion.ts';
import { fieldsByName } from '../data/fields/index.ts';
import type { Dictionary } from '../gs1/index.ts';
import { sampleOf, slotsOf } from './design.ts';
import { wrongUnit } from './rules/captions.ts';
import { dayOfIso, findDates, isSameDay } from './texts/printed-dates.ts';
import { unitAtEnd } from './texts/printed-units.ts';
import { printed } from './texts/printed-values.ts';
import { withoutPlaceholders } from './texts/statements.ts';
import { topicOfName, wordsOf } from './texts/topics.ts';
import { nameOf } from './wording.ts';

interface TypedValue {
  objectId: string;
  /** The object, as a message names it. */
  where: string;
  text: string;
  isSame(given: string): boolean;
}

const LEAST_IN_A_SENTENCE = 5;

const placeOf = (object: LabelObject) => ({ objectId: object.id, where: nameOf(object) });

const plain = (text: string): string => text.replace(/\s+/g, ' ').trim();

/** Where a text still says what a field's sample says. */
function typedSample({ sample, type }: Field, { objects }: Label): TypedValue | undefined {
  const day = type === 'date' ? dayOfIso(sample) : undefined;
  const wanted = plain(sample);
  for (const object of objects) {
    if (object.type !== 'text' || wanted === '') continue;
    const text = plain(withoutPlaceholders(object.text));
    const date =
      day && findDates(text).find(({ readings }) => readings.some((one) => one.year && isSameDay(one, day)));
    if (date) {
      const isSame = (given: string) =>
        findDates(given).some(({ readings }) =>
          readings.some((one) => date.readings.some((typed) => isSameDay(typed, one))),
        );
      return { ...placeOf(object), text: text.slice(date.start, date.end), isSame };
    }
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

/** Gives what is typed in the place of a field or a column of that name, which the label does not use. */
export function typedValues(
  label: Label,
  dictionary: Dictionary | undefined,
): (name: string, field?: Field) => TypedValue | undefined {
  const design = { label, dictionary, fields: fieldsByName(label.fields) };
  const typed = slotsOf(label, dictionary).flatMap((slot) => {
    const encoded = slot.fields.length === 0 && sampleOf(slot, design);
    return encoded ? { slot, encoded } : [];
  });
  return (name, field) => {
    const topic = topicOfName(name);
    const sample = printed(field?.sample ?? '');
    const held = typed.filter(
      ({ slot, encoded }) =>
        (topic?.ais.test(slot.ai) && (field || !topic.isLoose)) ||
        (encoded.isDistinctive && encoded.findIn(sample)),
    );
    const [first] = held;
    if (!first) return field && typedSample(field, label);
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

/** A column named `Weight (lb)` that fills (3103). */
export function unitInName(
  column: string,
  field: string,
  label: Label,
  dictionary: Dictionary | undefined,
): Problem[] {
  const unit = /[ _([]/.test(column) ? unitAtEnd(wordsOf(column)) : undefined;
  if (!unit || wordsOf(column) === wordsOf(field)) return [];
  return slotsOf(label, dictionary)
    .filter(({ wholeField }) => wholeField === field)
    .flatMap((slot) => wrongUnit(slot, unit, 'the column’s name', { dictionary }))
    .map((problem) => ({ ...problem, field, column }));
}
