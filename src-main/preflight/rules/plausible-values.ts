// Values that are well formed, and that nobody can have meant: zeros, and what programs and people put for "nothing".
import { usedFields } from '../../../src-shared/label/placeholders.ts';
import { type Problem, STOP } from '../../../src-shared/problem.ts';
import { ofAi, ofField } from '../../../src-shared/sentence.ts';
import { quote } from '../../data/fields/conversion.ts';
import { valueOf } from '../../data/fields/index.ts';
import { checkDigit, hasCheck } from '../../gs1/index.ts';
import { type AiSlot, perDesign, slotsOfStatement } from '../design.ts';
import { encodedIn, type Rule, type Subject, valueOfAi } from '../subject.ts';
import { printed } from '../texts/printed-values.ts';
import { findDates, lastDayOf } from '../texts/printed-dates.ts';
import { isCode, isOfLife, type Topic, TOPICS, wordsOf } from '../texts/topics.ts';
import { placeOfAi } from '../typed-data.ts';
import { nameOfAi } from '../wording.ts';

/** What a database, a script or an unfinished sheet leaves, in any field. Nan is a bread. */
const NOTHING_ANYWHERE = [
  /^[<([]?(?:null|nil|undefined|tb[acd]|t\.b\.[acd]\.?|todo|placeholder|dummy|x{3,}|\?+)[>)\]]?$/i,
  /^(?:nan|NaN|NAN|NaT|<NA>|\\N|-?Inf(?:inity)?|\[object Object\]|Invalid Date|System\.\w+\S*|\((?:blank|empty|leer|vide)\))$/,
  /^lorem ipsum/i,
  // A row that leans on the one above it.
  /^(?:["“”〃]|''|ditt?o|idem|dto\.|(?:same )?as above|see above|wie oben|s\. ?o\.)$/i,
  // A mail merge's or another program's field, never filled in.
  /^(?:\$?\{+\w+\}+|%\w+%|<<?\w+>>?|«\w+»|\[(?:lot|batch|serial|product|name)\w*\])$/i,
];

/** "Allergens: none" is true. A lot or a serial that says so is not. */
const NO_CODE =
  /^(?:nan|none|n[./]?a\.?|n[./]?v\.?|n[./]d\.?|s\/n|k\.?a\.?|tb[acd]\.|xx|test|sample|void|ohne|aucun|nessuno|ninguno|nenhum|geen|ingen|wahr|falsch|vrai|faux|unknown|missing|empty|blank|pending|default|error|true|false|keine?|unbekannt|inconnu|(?:lot|batch|serial)(?:no|nr)?|[-_.*/]+)$/i;

const NO_LOT = /^0[0.,/-]*$/;

const NO_AMOUNT = /^(?:-\d|0+(?:[.,]0*)?(?: ?\p{L}+)?$)/u;

const NO_NAME = /^(?:None|n\/a|N\/A|0|[-_.*]+)$/;

/** Day 0 of Excel and of Unix, and the last day that a database holds. */
const NO_DATE = /^(?:1899-12-3[01]|1900-01-0[01]|1970-01-01|0001-01-01|1753-01-01|9999-\d\d-\d\d)$/;

const MEASURE_AI = /^(?:3[07]|3[1-6]\d\d|39[235]\d)$/;

const isPlaceholder = (value: string, isOfCode: boolean): boolean =>
  (isOfCode && NO_CODE.test(value)) || NOTHING_ANYWHERE.some((pattern) => pattern.test(value));

/** A spreadsheet's day number, or a day that its month lacks. */
const isNoDate = (value: string): boolean =>
  /^[45]\d{4}$/.test(value) ||
  findDates(value).some(({ readings }) => readings.every((one) => one.day > lastDayOf(one)));

/** The printed fields, and what each is taken for. */
const fieldsOf = perDesign((design) =>
  usedFields(design.label).map((name) => {
    const slots = design.slots.filter(({ wholeField }) => wholeField === name);
    const statements = design.statements.filter(
      ({ stretches }) => stretches[0]?.placeholders[0]?.field === name,
    );
    const topics = [...slots, ...statements].map(({ topic }) => topic);
    const isAmount = (topic: Topic) => ['net', 'gross', 'quantity', 'price'].includes(topic.family);
    return {
      name,
      isOfCode: topics.some(isCode),
      isLot: topics.some((topic) => topic?.family === 'lot'),
      isName: /^(product|name|description)( name)?$/.test(wordsOf(name)),
      // A date that is made or ends is judged against today.
      isPlainDate: design.fields.get(name)?.type === 'date' && topics.every((topic) => topic === undefined),
      // The GS1 check sees only what a barcode holds.
      isKeyAsText:
        /^(?:gtin|ean|sscc)(?: ?1[34])?$/.test(wordsOf(name)) &&
        !design.slots.some(({ fields }) => fields.includes(name)),
      isDateAsText: design.fields.get(name)?.type === 'text' && slots.length === 0 && topics.some(isOfLife),
      // A nutrition table is full of true zeros, so only a weight, a volume or a count is judged.
      amount: statements.find(
        (statement) =>
          isAmount(statement.topic) && slots.length === 0 && slotsOfStatement(statement, design).length === 0,
      )?.topic,
      /** Where a format may round it away. */
      rounded: statements.find(
        ({ topic, stretches }) => isAmount(topic) && stretches[0]?.placeholders[0]?.format,
      )?.stretches[0],
      /** Its last value that was found sound. Most are the same from row to row. */
      sound: '',
    };
  }),
);

function fieldProblems({ design, values, scrutiny }: Subject): Problem[] {
  const problems: Problem[] = [];
  for (const field of fieldsOf(design)) {
    const { name, isOfCode, isLot, isName, isPlainDate, isDateAsText, isKeyAsText, amount, rounded } = field;
    const value = valueOf(values, name) ?? '';
    if (value === field.sound || !scrutiny?.isMeant([name])) continue;
    const isNothing =
      isPlaceholder(value, isOfCode) ||
      (isLot && NO_LOT.test(value)) ||
      (isName && NO_NAME.test(value)) ||
      (isPlainDate && NO_DATE.test(value));
    if (isNothing) {
      const worded = ofField(
        name,
        `${quote(value)} looks like a stand-in for a missing value. Give the real one.`,
      );
      problems.push({ code: 'placeholder-value', ...STOP, ...worded, field: name });
    } else if (amount && NO_AMOUNT.test(value)) {
      const worded = ofField(name, `the ${amount.title} is ${quote(value)}. Give the real one.`);
      problems.push({ code: 'zero-measure', ...STOP, ...worded, field: name });
    } else if (rounded && Number(value) > 0 && NO_AMOUNT.test(rounded.fill(values).text)) {
      const worded = ofField(
        name,
        `${value} would be printed as ${rounded.fill(values).text}. Correct it, or print more decimals.`,
      );
      problems.push({ code: 'zero-measure', ...STOP, ...worded, field: name });
    } else if (isDateAsText && isNoDate(value)) {
      const worded = ofField(
        name,
        `${quote(value)} is printed as a date, but is none. Make the field a date, so that it is checked.`,
      );
      problems.push({ code: 'not-a-date', ...STOP, ...worded, field: name });
    } else if (
      isKeyAsText &&
      /^(?:\d{13,14}|\d{18})$/.test(value) &&
      !value.endsWith(`${checkDigit(value.slice(0, -1))}`)
    ) {
      const worded = ofField(
        name,
        `the check digit of ${value} is ${value.at(-1)} but should be ${checkDigit(value.slice(0, -1))}, unless another digit is wrong.`,
      );
      problems.push({ code: 'check-digit', severity: 'error', ...worded, field: name });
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
  const isNothing = isPlaceholder(value, isCode(topic)) || (topic?.family === 'lot' && NO_LOT.test(value));
  if (wholeField !== undefined || !isNothing) return undefined;
  return [
    'placeholder-value',
    `${quote(value)} looks like a stand-in for a missing value. Give the real one.`,
  ];
}

/** Much of Europe writes a thousand as 1.000. */
function thousandsOf({ ai, topic, wholeField, object }: AiSlot, { values, dictionary }: Subject): Problem[] {
  const value = topic === TOPICS.count && wholeField !== undefined ? (valueOf(values, wholeField) ?? '') : '';
  if (!/^[1-9]\d{0,2}\.000$/.test(value)) return [];
  const worded = ofAi(
    nameOfAi(ai, dictionary),
    `${value} is taken as ${Number(value)}. If it means ${value.replace('.', '')}, write it so.`,
  );
  return [{ code: 'decimal-mark', severity: 'warning', ...worded, ...placeOfAi(object, ai, dictionary) }];
}

const WEIGHED = ['net', 'gross'] as const;

/** Of a label that has both weights, the AIs and the texts that give each. */
const weightsOf = perDesign(({ slots, statements }) => {
  const weights = WEIGHED.map((family) => ({
    slot: slots.find(({ topic }) => topic?.family === family),
    stretch: statements.find(({ topic }) => topic.family === family)?.stretches[0],
  }));
  return weights.every(({ slot, stretch }) => slot ?? stretch) ? weights : [];
});

function netOverGross(subject: Subject): Problem[] {
  const [net, gross] = weightsOf(subject.design).map(({ slot, stretch }) => {
    const fields = slot?.fields ?? stretch?.placeholders.map(({ field }) => field) ?? [];
    const shown = slot ? printed(encodedIn(subject, slot)?.text ?? '') : stretch?.fill(subject.values);
    const [number] = shown?.numbers() ?? [];
    if (
      !shown ||
      number?.start !== 0 ||
      number.unit?.dimension !== 'mass' ||
      !subject.scrutiny?.isMeant(fields)
    )
      return undefined;
    const { readings, unit, end } = number;
    // An AI's own text has a decimal point.
    const kilograms = readings.slice(0, slot ? 1 : 2).map(({ value }) => value * unit.size);
    return {
      text: shown.text.slice(0, end),
      kilograms,
      objectId: (slot ?? stretch)?.object.id,
      field: fields[0],
    };
  });
  // One of the two may have been converted and rounded.
  if (!net || !gross || Math.min(...net.kilograms) <= Math.max(...gross.kilograms) * 1.005) return [];
  const { objectId, field } = net;
  const message = `The net weight, ${net.text}, is more than the gross weight, ${gross.text}. They may have been swapped.`;
  return [{ code: 'net-over-gross', ...STOP, message, objectId, ...(field && { field }) }];
}

export const valuesArePlausible: Rule = (subject) => {
  const { design, dictionary, scrutiny } = subject;
  if (!scrutiny) return [];
  const problems = [...fieldProblems(subject), ...netOverGross(subject)];
  for (const slot of design.slots) {
    const value = valueOfAi(subject, slot.ai);
    const doubt = value !== undefined && scrutiny.isMeant(slot.fields) && doubtOf(slot, value, subject);
    if (!doubt) {
      problems.push(...thousandsOf(slot, subject));
      continue;
    }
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
