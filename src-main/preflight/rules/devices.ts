// UDI: 21 CFR 801.18 and 801.40. These give warnings, since a field's name only suggests what it means, and the
// profile also serves the EU, whose matching rules are unconfirmed.
import { findPlaceholders, type Placeholder } from '../../../src-shared/label/placeholders.ts';
import type { Problem } from '../../../src-shared/problem.ts';
import { carriersOf, holds, type Rule, type Subject } from '../subject.ts';
import { wordsOf } from '../texts/topics.ts';
import { nameOfAi } from '../wording.ts';

/** The production identifiers, each with the words that name its field. */
const PRODUCTION_IDENTIFIERS = [
  { ai: '10', words: /\b(lot|batch)/ },
  { ai: '21', words: /\b(serial|sn\b)/ },
  { ai: '17', words: /\b(exp(ir|\b)|use ?by)/ },
  { ai: '11', words: /\b(made\b|mf[dg]\b|manufactured|(manufactur(e|ing)|prod(uction)?) ?date)/ },
];

const FDA_DATE = 'YYYY-MM-DD';

const printedFields = ({ items }: Subject): { objectId: string; placeholder: Placeholder }[] =>
  items.flatMap(({ object }) =>
    object.type === 'text' && object.text.includes('{')
      ? findPlaceholders(object.text).map((placeholder) => ({ objectId: object.id, placeholder }))
      : [],
  );

/** 801.40(b): a lot, serial or date that the label shows is in the UDI too. */
export const udiHoldsWhatIsShown: Rule = (subject) => {
  if (!subject.isWhole) return [];
  const carriers = carriersOf(subject);
  const printed = printedFields(subject);
  return PRODUCTION_IDENTIFIERS.flatMap(({ ai, words }): Problem[] => {
    if (carriers.some((barcode) => holds(barcode, ai))) return [];
    const shown = printed.find(({ placeholder }) =>
      words.test(wordsOf(placeholder.field).replace(/\d+/g, ' ')),
    );
    if (!shown) return [];
    const { field } = shown.placeholder;
    const message = `The label shows {${field}}, so the UDI must hold ${nameOfAi(ai, subject.dictionary)}. Add (${ai}){${field}} to the barcode.`;
    return [{ code: 'udi-lacks-shown', severity: 'warning', message, ai, field, objectId: shown.objectId }];
  });
};

/** 801.18(a). YYMMDD is left alone, as it repeats the barcode's own data. */
export const datesAreInFdaForm: Rule = (subject) =>
  printedFields(subject).flatMap(({ objectId, placeholder: { field, format, start, end } }): Problem[] => {
    if (format === undefined || [FDA_DATE, 'YYMMDD'].includes(format.toUpperCase())) return [];
    if (!subject.label.fields.some(({ name, type }) => name === field && type === 'date')) return [];
    const message = `{${field}} is printed as ${format}, but the FDA wants a device's dates as ${FDA_DATE}.`;
    const fix = {
      title: `Print it as ${FDA_DATE}`,
      edits: [{ start, end, insert: `{${field}:${FDA_DATE}}` }],
    };
    return [
      { code: 'udi-date-format', severity: 'warning', message, field, objectId, span: { start, end }, fix },
    ];
  });
