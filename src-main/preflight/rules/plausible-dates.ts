// A label's dates, against each other and against today, whether a barcode holds them or only a text.
import { findPlaceholders } from '../../../src-shared/label/placeholders.ts';
import { type Problem, STOP } from '../../../src-shared/problem.ts';
import { ofAi } from '../../../src-shared/sentence.ts';
import { valueOf } from '../../data/fields/index.ts';
import { type Design, perDesign, slotsOfStatement } from '../design.ts';
import { encodedIn, type Rule, type Subject } from '../subject.ts';
import { type CalendarDay, dayOfIso, lastDayOf } from '../texts/printed-dates.ts';
import { describeDay } from '../texts/printed-values.ts';
import { fieldOf, type Stretch } from '../texts/statements.ts';
import { isOfLife, type Topic, TOPICS } from '../texts/topics.ts';
import { placeOfAi } from '../typed-data.ts';
import { nameOfAi } from '../wording.ts';

const MS_PER_DAY = 86_400_000;
const DAYS_IN_YEAR = 365.25;

/** Labels are printed ahead for the coming week's production. */
const MOST_DAYS_AHEAD = 7;
const MOST_YEARS_OF_LIFE = 20;
const MOST_YEARS_SINCE = { packed: 3, other: 10 };

/** Each is held against every other, and no label needs more. */
const MOST_DATES = 50;

/** One of the label's dates. A month, or a text that can be read in two ways, reaches over several days. */
interface Dated {
  topic: Topic;
  text: string;
  /** In days from 1970. */
  first: number;
  last: number;
  fields: readonly string[];
  /** A message that says something of it, and where that points. */
  say(cause: string): Omit<Problem, 'code' | 'severity'>;
}

function reachOf(days: readonly Required<CalendarDay>[]): Pick<Dated, 'first' | 'last'> {
  const numbered = ({ year, month }: Required<CalendarDay>, day: number) =>
    Date.UTC(year, month - 1, day) / MS_PER_DAY;
  return {
    first: Math.min(...days.map((date) => numbered(date, date.day || 1))),
    last: Math.max(...days.map((date) => numbered(date, date.day || lastDayOf(date)))),
  };
}

/** The dates that only a text gives. Where a barcode has one too, the text is held against that. */
const unencoded = perDesign((design: Design) =>
  design.statements
    .filter(
      (statement) =>
        isOfLife(statement.topic) && statement.isCertain && slotsOfStatement(statement, design).length === 0,
    )
    .slice(0, MOST_DATES),
);

function datedIn(
  stretch: Stretch,
  topic: Topic,
  order: string | undefined,
  { values }: Subject,
): Dated | undefined {
  const field = fieldOf(stretch);
  const given = field === undefined ? undefined : dayOfIso(valueOf(values, field) ?? '');
  const shown = stretch.fill(values);
  const typed = given ? undefined : shown.dates().find(({ start }) => start === 0);
  const readings = typed?.readings.filter(
    (reading) => !order || reading.order.length < 3 || reading.order === order,
  );
  const days = given
    ? [given]
    : (readings ?? []).map(({ year, month, day }) => (year ? { year, month, day } : undefined));
  if (days.length === 0 || !days.every((day) => day !== undefined)) return undefined;
  return {
    topic,
    text: given ? describeDay(given) : shown.text.slice(0, typed?.end),
    ...reachOf(days),
    fields: stretch.placeholders.map((placeholder) => placeholder.field),
    say: (cause) => ({
      message: `The ${topic.title} ${cause}`,
      objectId: stretch.object.id,
      ...(field && { field }),
    }),
  };
}

function datesOf(subject: Subject): Dated[] {
  const { design, dictionary, faulty } = subject;
  const dates: Dated[] = [];
  for (const slot of design.slots) {
    const { topic, ai, object, fields } = slot;
    const encoded = isOfLife(topic) ? encodedIn(subject, slot) : undefined;
    if (!topic || !encoded?.date) continue;
    const say = (cause: string) => ({
      ...ofAi(nameOfAi(ai, dictionary), cause),
      ...placeOfAi(object, ai, dictionary),
    });
    dates.push({ topic, text: encoded.text, ...reachOf([encoded.date]), fields, say });
  }
  for (const { topic, stretches, order } of unencoded(design)) {
    const [date] = stretches.flatMap(
      (stretch) => (!faulty.has(stretch.object.id) && datedIn(stretch, topic, order, subject)) || [],
    );
    // A caption and a field's name often say the same, and "Best before" may stand for (17).
    if (date && !dates.some((other) => other.topic.family === topic.family && other.text === date.text))
      dates.push(date);
  }
  return dates;
}

function problemOf(
  date: Dated,
  code: string,
  gravity: Pick<Problem, 'severity' | 'acceptable'>,
  predicate: string,
): Problem {
  return { code, ...gravity, ...date.say(`${date.text} ${predicate}`) };
}

/** Each pair is in the order of a product's life. */
const IN_ORDER: [Topic, Topic][] = [
  [TOPICS.made, TOPICS.packed],
  [TOPICS.harvested, TOPICS.packed],
  [TOPICS.harvested, TOPICS.frozen],
  [TOPICS.bestBefore, TOPICS.expiry],
  [TOPICS.sellBy, TOPICS.expiry],
];

function orderOf(earlier: Dated, later: Dated, { profile }: Subject): Problem[] {
  const isLife = earlier.topic.family === 'start' && later.topic.family === 'end';
  const other = `the ${earlier.topic.title}, ${earlier.text}`;
  if (later.last < earlier.first) {
    const predicate = `is before ${other}. Correct one of them; they may have been swapped.`;
    if (isLife) return [problemOf(later, 'ends-before-made', { severity: 'error' }, predicate)];
    if (IN_ORDER.some(([a, b]) => a === earlier.topic && b === later.topic))
      return [problemOf(later, 'dates-out-of-order', STOP, predicate)];
  }
  // A sandwich may be made for the day. A medicine or a device hardly ever is.
  if (isLife && profile.isHealthcare && later.last === earlier.first)
    return [problemOf(later, 'dates-out-of-order', STOP, `is the same as ${other}. Check both.`)];
  return [];
}

function againstToday(date: Dated, today: number): Problem[] {
  const { topic, first, last } = date;
  const stop = (code: string, predicate: string) => [
    problemOf(date, code, STOP, `${predicate} Check the date, and this computer’s clock.`),
  ];
  if (topic.family === 'end') {
    if (last < today) return stop('expired', 'is in the past.');
    const isFar = first > today + MOST_YEARS_OF_LIFE * DAYS_IN_YEAR;
    return isFar ? stop('distant-date', `is more than ${MOST_YEARS_OF_LIFE} years away.`) : [];
  }
  if (first > today + MOST_DAYS_AHEAD) return stop('future-date', 'is more than a week in the future.');
  const years = MOST_YEARS_SINCE[topic === TOPICS.packed ? 'packed' : 'other'];
  return last < today - years * DAYS_IN_YEAR ? stop('distant-date', `is more than ${years} years ago.`) : [];
}

/** The expiries that the texts give only by their month. */
const printedAsMonths = perDesign(({ slots, texts }) =>
  slots.filter(({ topic, wholeField }) => {
    if (topic !== TOPICS.expiry) return false;
    const shown = texts
      .flatMap(({ object }) => findPlaceholders(object.text))
      .filter(({ field }) => field === wholeField);
    return shown.length > 0 && shown.every(({ format }) => format !== undefined && !/d/i.test(format));
  }),
);

/** A reader takes a month to last to its end. */
const hiddenDays = (subject: Subject): Problem[] =>
  printedAsMonths(subject.design).flatMap((slot): Problem[] => {
    const { ai, object, fields } = slot;
    const day = encodedIn(subject, slot)?.date;
    if (!day || day.day === 0 || day.day === lastDayOf(day) || !subject.scrutiny?.isMeant(fields)) return [];
    const worded = ofAi(
      nameOfAi(ai, subject.dictionary),
      `the barcode holds ${describeDay(day)}, but the text gives only the month, which lasts to its end. Give the month’s last day, or print the day.`,
    );
    return [
      { code: 'day-not-shown', severity: 'warning', ...worded, ...placeOfAi(object, ai, subject.dictionary) },
    ];
  });

export const datesArePlausible: Rule = (subject) => {
  const dates = datesOf(subject);
  const disorder = dates.flatMap((earlier) => dates.flatMap((later) => orderOf(earlier, later, subject)));
  const { scrutiny } = subject;
  // Swapped dates are also past and future, which would only confuse.
  if (!scrutiny || disorder.some(({ acceptable }) => !acceptable)) return disorder;
  const { now, isMeant } = scrutiny;
  const today = Date.UTC(now.getFullYear(), now.getMonth(), now.getDate()) / MS_PER_DAY;
  return [
    ...disorder,
    ...dates.flatMap((date) => (isMeant(date.fields) ? againstToday(date, today) : [])),
    ...hiddenDays(subject),
  ];
};
