// A value that no GS1 barcode holds may still be on a label twice: in two texts, or in a text and a free-text symbol.
import { findPlaceholders } from '../../../src-shared/label/placeholders.ts';
import { SYMBOLOGIES } from '../../../src-shared/label/symbologies.ts';
import { type Problem, STOP } from '../../../src-shared/problem.ts';
import { quote } from '../../data/fields/conversion.ts';
import { valueOf } from '../../data/fields/index.ts';
import { findAi, parseGs1, typedValue } from '../../gs1/index.ts';
import { perDesign, slotsOfStatement } from '../design.ts';
import { type Barcode, encodedIn, type Item, type Rule, type Subject } from '../subject.ts';
import { type EncodedValue, encodedValue, plainValue, printed } from '../texts/printed-values.ts';
import { afterLead, fieldOf, type Statement } from '../texts/statements.ts';
import { findCaptions, isCode, isOfLife, type Topic, topicOfAi, topicOfName } from '../texts/topics.ts';
import { nameOf } from '../wording.ts';

/** What one object gives as the label's lot, date or number. */
interface Saying {
  object: Item['object'];
  topic: Topic;
  value: EncodedValue;
}

const AIM_IDENTIFIER = ']d1'.length;
const GS1_IN_FREE_TEXT = /^(?:https?:\/\/\S+\/0[01]\/\d{14}|\(\d{2,4}\)\d)/i;

/** A label has one of each of these, while it may well have several weights. */
const isSingle = (topic: Topic | undefined): topic is Topic => isCode(topic) || isOfLife(topic);

function readSymbol({ object, symbol }: Barcode, subject: Subject): { sayings: Saying[]; faults: Problem[] } {
  const { design, dictionary, values } = subject;
  const content = symbol.scanData.slice(AIM_IDENTIFIER);
  if (GS1_IN_FREE_TEXT.test(content)) {
    const { form, elements, problems } = parseGs1(content, { dictionary, requisiteAIs: false });
    const sayings = elements.flatMap(({ ai, value }) => {
      const topic = topicOfAi(ai);
      return topic && typedValue({ ai, value }, { dictionary })
        ? { object, topic, value: encodedValue(value, findAi(ai, dictionary)) }
        : [];
    });
    const wrong = problems.find(({ code }) => code === 'check-digit');
    const fault = { code: 'gs1-as-free-text', objectId: object.id };
    const opening = `The ${nameOf(object)} holds GS1 data as free text`;
    if (form === 'bracketed') {
      const message = `${opening}, brackets and all, which no scanner takes for GS1 data. Make it a GS1 DataMatrix.`;
      return { sayings, faults: [{ ...fault, severity: 'warning', message }] };
    }
    const message = `${opening}, with a wrong check digit. Make it a Data Matrix (Digital Link), which is checked.`;
    return { sayings, faults: wrong ? [{ ...fault, ...STOP, message }] : [] };
  }
  const said = (topic: Topic | undefined, value = ''): Saying[] =>
    isSingle(topic) && value !== '' ? [{ object, topic, value: plainValue(value) }] : [];
  const sayings = [
    ...findCaptions(content)
      .filter(({ topic, isGlued }) => isCode(topic) && !isGlued && !content.includes('://'))
      .flatMap(({ topic, end }) =>
        said(topic, /^[\w./-]*\d[\w./-]*/.exec(content.slice(afterLead(content, end)))?.[0]),
      ),
    ...findPlaceholders(object.data).flatMap(({ field }) => said(topicOfName(field), valueOf(values, field))),
    ...[...design.fields.values()].flatMap(({ name, sample }) =>
      sample === object.data ? said(topicOfName(name), sample) : [],
    ),
  ];
  // The first is the one that a caption gives, of which a field may be only a part.
  return {
    sayings: sayings.filter(({ topic }, at) => sayings.findIndex((other) => other.topic === topic) === at),
    faults: [],
  };
}

const typedIn = (object: Item['object']): string =>
  (object.type === 'text' ? object.text : object.type === 'barcode' ? object.data : '').slice(0, 120);

function clash({ object, topic, value }: Saying, other: Item['object'], said: string): Problem {
  const message = `The ${nameOf(object)} gives the ${topic.title} as ${value.text}, but the ${nameOf(other)} gives ${quote(said)}. Fill both from one field.`;
  const breach = `${topic.title} in ${typedIn(object)} and in ${typedIn(other)}`;
  return { code: 'two-values', ...STOP, breach, message, objectId: other.id };
}

/** What else stands with the same field is for the other rules to judge. */
const isFilledWith = (
  { text }: EncodedValue,
  fields: readonly string[],
  values: Subject['values'],
): boolean => fields.some((field) => valueOf(values, field) === text);

function againstTexts(
  saying: Saying,
  statements: readonly Statement[],
  { values, faulty }: Subject,
): Problem[] {
  const { topic, value } = saying;
  for (const { stretches } of statements.filter((statement) => statement.topic === topic)) {
    const fields = stretches.flatMap(({ placeholders }) => placeholders.map(({ field }) => field));
    if (isFilledWith(value, fields, values)) continue;
    const shown = stretches.map((stretch) => ({ object: stretch.object, text: stretch.fill(values) }));
    if (
      shown.some(
        ({ object, text }) =>
          faulty.has(object.id) || value.findIn(text, { withoutYear: true, rounded: true }),
      )
    )
      continue;
    for (const { object, text } of shown) {
      const like = value.likeIn(text);
      if (like) return [clash(saying, object, text.text.slice(like.start, like.end))];
    }
  }
  return [];
}

const unencodedOf = perDesign((design) => {
  const statements = design.statements.filter(
    (statement) => statement.isCertain && slotsOfStatement(statement, design).length === 0,
  );
  const typed = statements.filter(({ stretches }) =>
    stretches.every(({ placeholders }) => placeholders.length === 0),
  );
  // Two fields are two values on purpose, as a kit has several lots.
  const filled = [...new Set(typed.map(({ topic }) => topic))].filter(isSingle).flatMap((topic) => {
    const stretches = statements.flatMap((statement) =>
      statement.topic === topic ? statement.stretches : [],
    );
    const stretch = stretches.find(fieldOf);
    return stretch ? { topic, stretch } : [];
  });
  return { statements, typed, filled };
});

export const unencodedValuesAgree: Rule = (subject) => {
  const { design, values, barcodes } = subject;
  const { statements, typed, filled } = unencodedOf(design);
  const problems = filled.flatMap(({ topic, stretch }) => {
    const value = valueOf(values, fieldOf(stretch) ?? '');
    return value
      ? againstTexts({ object: stretch.object, topic, value: plainValue(value) }, typed, subject)
      : [];
  });
  const judged = new Set<string>();
  for (const barcode of barcodes) {
    if (SYMBOLOGIES[barcode.symbol.symbology].gs1) continue;
    const { sayings, faults } = readSymbol(barcode, subject);
    problems.push(...faults);
    for (const saying of sayings) {
      const said = `${saying.topic.title} ${saying.value.text}`;
      if (judged.has(said)) continue;
      judged.add(said);
      const slot = design.slots.find(({ topic }) => topic === saying.topic);
      const held = slot && encodedIn(subject, slot);
      if (!held) problems.push(...againstTexts(saying, statements, subject));
      else if (!held.findIn(printed(saying.value.text)) && !isFilledWith(saying.value, slot.fields, values))
        problems.push(clash(saying, slot.object, held.text));
    }
  }
  return problems;
};
