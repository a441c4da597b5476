// Values that are well formed, and that nobody can have meant: zeros, and what programs and people put for "nothing".
import { usedFields } from '../../../src-shared/label/placeholders.ts';
import { type Problem, STOP } from '../../../src-shared/problem.ts';
import { ofAi, ofField } from '../../../src-shared/sentence.ts';
import { quote } from '../../data/fields/conversion.ts';
import { valueOf } from '../../data/fields/index.ts';
import { hasCheck } from '../../gs1/index.ts';
import { type AiSlot, perDesign, slotsOfStatement } from '../design.ts';
import { encodedIn, type Rule, type Subject, valueOfAi } from '../subject.ts';
import { type Topic, wordsOf } from '../texts/topics.ts';
import { placeOfAi } from '../typed-data.ts';
import { nameOfAi } from '../wording.ts';

/** What a database, a script or an unfinished sheet leaves, in any field. Nan is a bread. */
const NOTHING_ANYWHERE = [
  /^[<([]?(?:null|nil|undefined|tb[acd]|t\.b\.[acd]\.?|todo|placeholder|dummy|x{3,}|\?+)[>)\]]?$/i,
  /^(?:nan|NaN|NAN|NaT|<NA>|\\N|-?Inf(?:inity)?|\[object Object\]|Invalid Date|System\.\w+\S*|\((?:blank|empty|leer|vide)\))$/,
  /^lorem ipsum/i,
  // A mail merge's or another program's field, never filled in.
  /^(?:\$?\{+\w+\}+|%\w+%|<<?\w+>>?|«\w+»|\[(?:lot|batch|serial|product|name)\w*\])$/i,
];

/** "Allergens: none" is true. A lot or a serial that says so is not. */
const NO_CODE =
  /^(?:nan|none|n[./]?a\.?|n[./]?v\.?|k\.?a\.?|unknown|missing|empty|blank|pending|default|error|true|false|keine?|unbekannt|inconnu|lot|batch|serial|[-_.*/]+)$/i;

const NO_NAME = /^(?:None|n\/a|N\/A|[-_.*]+)$/;

/** Day 0 of Excel and of Unix, and the last day that a database holds. */
const NO_DATE = /^(?:1899-12-3[01]|1900-01-0[01]|1970-01-01|0001-01-01|1753-01-01|9999-\d\d-\d\d)$/;

const MEASURE_AI = /^(?:3[07]|3[1-6]\d\d|39[235]\d)$/;

const isCode = (topic: Topic | undefined): boolean => topic?.family === 'lot' || topic?.family === 'serial';

const isPlaceholder = (value: string, isOfCode: boolean): boolean =>
  (isOfCode && NO_CODE.test(value)) || NOTHING_ANYWHERE.some((pattern) => pattern.test(value));

/** The printed fields, and what each is taken for. */
const fieldsOf = perDesign((design) =>
  usedFields(design.label).map((name) => {
    const slots = design.slots.filter(({ wholeField }) => wholeField === name);
    const statements = design.statements.filter(
      ({ stretches }) => stretches[0]?.placeholders[0]?.field === name,
    );
    const topics = [...slots, ...statements].map(({ topic }) => topic);
    const isAmount = (topic: Topic) => ['net', 'gross', 'quantity'].includes(topic.family);
    return {
      name,
      isOfCode: topics.some(isCode),
      isLot: topics.some((topic) => topic?.family === 'lot'),
      isName: /^(product|name|description)( name)?$/.test(wordsOf(name)),
      // A date that is made or ends is judged against today.
      isPlainDate: design.fields.get(name)?.type === 'date' && topics.every((topic) => topic === undefined),
      // A nutrition table is full of true zeros, so only a weight, a volume or a count is judged.
      amount: statements.find(
        (statement) =>
          isAmount(statement.topic) && slots.length === 0 && slotsOfStatement(statement, design).length === 0,
      )?.topic,
      /** Its last value that was found sound. Most are the same from row to row. */
      sound: '',
    };
  }),
);

function fieldProblems({ design, values, scrutiny }: Subject): Problem[] {
  const problems: Problem[] = [];
  for (const field of fieldsOf(design)) {
    const { name, isOfCode, isLot, isName, isPlainDate, amount } = field;
    const value = valueOf(values, name) ?? '';
    if (value === field.sound || !scrutiny?.isMeant([name])) continue;
    const isNothing =
      isPlaceholder(value, isOfCode) ||
      (isLot && /^0+$/.test(value)) ||
      (isName && NO_NAME.test(value)) ||
      (isPlainDate && NO_DATE.test(value));
    if (isNothing) {
      const worded = ofField(
        name,
        `${quote(value)} looks like a stand-in for a missing value. Give the real one.`,
      );
      problems.push({ code: 'placeholder-value', ...STOP, ...worded, field: name });
    } else if (amount && /^(?:-\d|0+(?:[.,]0*)?(?: ?\p{L}+)?$)/u.test(value)) {
      const worded = ofField(name, `the ${amount.title} is ${quote(value)}. Give the real one.`);
      problems.push({ code: 'zero-measure', ...STOP, ...worded, field: name });
    } else field.sound = value;
  }
  return problems;
}

function doubtOf(slot: AiSlot, value: string, subject: Subject): [code: string, message: string] | undefined {
  const { ai, definition, topic, wholeField } = slot;
  if (MEASURE_AI.test(ai)) {
    const isZero = Number(ai.startsWith('393') ? value.slice(3) : value) === 0;
    return isZero
      ? ['zero-measure', `this is ${encodedIn(subject, slot)?.text}. Give the real value.`]
      : undefined;
  }
  // An SSCC's or a GTIN's first digit is not part of the company's number.
  if (definition && hasCheck(definition, 'csum') && /^\d0{11,}\d$/.test(value))
    return ['zero-key', `${value} is a number of zeros, and names nothing. Give the real one.`];
  const isNothing = isPlaceholder(value, isCode(topic)) || (topic?.family === 'lot' && /^0+$/.test(value));
  if (wholeField !== undefined || !isNothing) return undefined;
  return [
    'placeholder-value',
    `${quote(value)} looks like a stand-in for a missing value. Give the real one.`,
  ];
}

export const valuesArePlausible: Rule = (subject) => {
  const { design, dictionary, scrutiny } = subject;
  if (!scrutiny) return [];
  const problems = fieldProblems(subject);
  for (const slot of design.slots) {
    const value = valueOfAi(subject, slot.ai);
    const doubt = value !== undefined && scrutiny.isMeant(slot.fields) && doubtOf(slot, value, subject);
    if (!doubt) continue;
    const [code, cause] = doubt;
    problems.push({
      code,
      ...STOP,
      ...ofAi(nameOfAi(slot.ai, dictionary), cause),
      ...placeOfAi(slot.object, slot.ai, dictionary),
    });
  }
  return problems;
};
