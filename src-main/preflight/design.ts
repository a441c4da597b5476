// What the rules need to know of a design, and which no label of a run changes.
import type { Label } from '../../src-shared/label/label.ts';
import type { BarcodeObject } from '../../src-shared/label/objects.ts';
import { findPlaceholders } from '../../src-shared/label/placeholders.ts';
import { SYMBOLOGIES } from '../../src-shared/label/symbologies.ts';
import { type Fields, fieldsByName, gs1Filler, sampleValues } from '../data/fields/index.ts';
import { type AiDefinition, type Dictionary, findAi } from '../gs1/index.ts';
import { type NeighbourFinder, neighbourFinder, textsOf, type TypedText } from './texts/lines.ts';
import { type EncodedValue, encodedValue } from './texts/printed-values.ts';
import { type Statement, statementsOf } from './texts/statements.ts';
import { type Topic, topicOfAi } from './texts/topics.ts';
import { readAsTyped } from './typed-data.ts';

/** An AI of the label, as the first barcode that holds it has it. `elementsAgree` sees to the others. */
export interface AiSlot {
  ai: string;
  definition: AiDefinition | undefined;
  topic: Topic | undefined;
  object: BarcodeObject;
  /** Those that fill it, in any barcode. None where its value is typed. */
  fields: string[];
  /** Where one field is the whole of its value. */
  wholeField?: string;
  encoded(value: string): EncodedValue;
}

export interface Design {
  label: Label;
  dictionary: Dictionary | undefined;
  fields: Fields;
  slots: AiSlot[];
  texts: TypedText[];
  neighbour: NeighbourFinder;
  statements: Statement[];
}

export function slotsOf({ objects }: Label, dictionary: Dictionary | undefined): AiSlot[] {
  const slots = new Map<string, AiSlot>();
  for (const object of objects) {
    if (object.type !== 'barcode' || !SYMBOLOGIES[object.symbology].gs1) continue;
    const { elements, spans } = readAsTyped(object, dictionary);
    elements.forEach(({ ai }, index) => {
      const typed = object.data.slice(spans[index]?.valueStart, spans[index]?.end);
      const fields = findPlaceholders(typed).map(({ field }) => field);
      const known = slots.get(ai);
      if (known) return void known.fields.push(...fields);
      const definition = findAi(ai, dictionary);
      let last: { value: string; encoded: EncodedValue } | undefined;
      const encoded = (value: string): EncodedValue => {
        if (last?.value !== value) last = { value, encoded: encodedValue(value, definition) };
        return last.encoded;
      };
      const wholeField = fields.find((field) => typed === `{${field}}`);
      slots.set(ai, { ai, definition, topic: topicOfAi(ai), object, fields, wholeField, encoded });
    });
  }
  return [...slots.values()];
}

export function readDesign(label: Label, dictionary: Dictionary | undefined): Design {
  const fields = fieldsByName(label.fields);
  const texts = textsOf(label);
  const neighbour = neighbourFinder(texts);
  const slots = slotsOf(label, dictionary);
  return {
    label,
    dictionary,
    fields,
    slots,
    texts,
    neighbour,
    statements: statementsOf(texts, fields, neighbour),
  };
}

/** What an AI holds in the designer. */
export function sampleOf(
  { ai, object, encoded }: AiSlot,
  { label, fields, dictionary }: Design,
): EncodedValue | undefined {
  const filled = gs1Filler(object.data, fields, { dictionary, requisiteAIs: false })(sampleValues(label));
  const value = filled.elements.find((element) => element.ai === ai)?.value;
  return value && !filled.problems.some((problem) => problem.ai === ai) ? encoded(value) : undefined;
}

/** For a rule's own groundwork, which is then done once for a run. */
export function perDesign<Result>(work: (design: Design) => Result): (design: Design) => Result {
  const results = new WeakMap<Design, { result: Result }>();
  return (design) => {
    const known = results.get(design) ?? { result: work(design) };
    results.set(design, known);
    return known.result;
  };
}

export const slotsOfStatement = ({ topic, ai }: Statement, { slots }: Design): AiSlot[] =>
  slots.filter((slot) => (ai ? slot.ai === ai : topic.ais.test(slot.ai)));
