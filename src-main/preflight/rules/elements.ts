// The AIs of all the barcodes together, since one label describes one item (General Specifications 4.13).
import { listOf } from '../../../src-shared/list-of.ts';
import { type Problem, STOP } from '../../../src-shared/problem.ts';
import { ofAi } from '../../../src-shared/sentence.ts';
import { breachesAmong, daysIn, type Dictionary, type Gs1Element } from '../../gs1/index.ts';
import { carriersOf, holds, valueIn, type Barcode, type Rule } from '../subject.ts';
import { placeOfAi, readAsTyped } from '../typed-data.ts';
import { nameOf, nameOfAi } from '../wording.ts';

interface Held extends Gs1Element {
  barcode: Barcode;
}

function twoValues(first: Held, second: Held, dictionary: Dictionary | undefined): Problem {
  const { ai, value, barcode } = second;
  return {
    code: 'conflicting-ai',
    severity: 'error',
    ...ofAi(
      nameOfAi(ai, dictionary),
      `this is ${value} here, but ${first.value} in the ${nameOf(first.barcode.object)}. Fill both from one field.`,
    ),
    ...placeOfAi(barcode.object, ai, dictionary),
  };
}

/** A problem of the whole label, with the span and fix that the engine gives it in the barcode that holds its AI. */
function locate(
  problem: Problem,
  { ai, barcode: { object } }: Held,
  dictionary: Dictionary | undefined,
): Problem {
  const alone = readAsTyped(object, dictionary).problems.find(({ message }) => message === problem.message);
  return alone ? { ...alone, objectId: object.id } : { ...problem, ...placeOfAi(object, ai, dictionary) };
}

export const elementsAgree: Rule = ({ barcodes, dictionary, isWhole }) => {
  const problems: Problem[] = [];
  const firsts = new Map<string, Held>();
  for (const barcode of barcodes) {
    for (const { ai, value } of barcode.symbol.elements) {
      const first = firsts.get(ai);
      if (!first) firsts.set(ai, { ai, value, barcode });
      else if (first.value !== value) problems.push(twoValues(first, { ai, value, barcode }, dictionary));
    }
  }
  for (const { problem, pairing } of breachesAmong([...firsts.values()], {
    dictionary,
    requisiteAIs: isWhole,
  })) {
    const held = firsts.get(problem.ai ?? '');
    const located = held ? locate(problem, held, dictionary) : problem;
    problems.push(pairing ? { ...located, ...STOP, breach: pairing } : located);
  }
  return problems;
};

/** Some barcode holds one of these keys, of which the first is the usual one. */
export const hasKey =
  (...ais: [string, ...string[]]): Rule =>
  (subject) => {
    const carriers = carriersOf(subject);
    if (!subject.isWhole || carriers.some((barcode) => ais.some((ai) => holds(barcode, ai)))) return [];
    const [usual, ...others] = ais.map((ai) => nameOfAi(ai, subject.dictionary));
    const alternatives = others.length > 0 ? `, or else ${listOf(others, 'or')}` : '';
    const message = `This profile needs ${usual} in one of its symbologies${alternatives}. Add it to a barcode.`;
    const [first] = carriers;
    return [
      {
        code: 'required-ai',
        severity: 'error',
        message,
        ai: ais[0],
        ...(first && { objectId: first.object.id }),
      },
    ];
  };

function dayZero({ object }: Barcode, ai: string, date: string, dictionary: Dictionary | undefined): Problem {
  const place = placeOfAi(object, ai, dictionary);
  const worded = ofAi(nameOfAi(ai, dictionary), `day 00 is not allowed in healthcare. Give a real day.`);
  const problem: Problem = { code: 'day-zero', severity: 'error', ...worded, ...place };
  // An expiry without a day means the month's last. Nobody can tell on which day something was made.
  if (ai !== '17' || !place.span || place.field) return problem;
  const lastDay = daysIn(2000 + Number(date.slice(0, 2)), Number(date.slice(2, 4)));
  const edit = { start: place.span.end - 2, end: place.span.end, insert: String(lastDay) };
  return { ...problem, fix: { title: `Use day ${lastDay}, the month's last`, edits: [edit] } };
}

/** GSCN 21-040: from 2025, production and expiry dates in regulated healthcare have a real day. */
export const datesHaveDays: Rule = ({ barcodes, dictionary }) => {
  const problems: Problem[] = [];
  for (const barcode of barcodes) {
    for (const ai of ['11', '17']) {
      const date = valueIn(barcode, ai);
      if (date?.endsWith('00')) problems.push(dayZero(barcode, ai, date, dictionary));
    }
  }
  return problems;
};
