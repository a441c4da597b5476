// What a whole column tells of its dates.
import type { DateOrder } from '../../../src-shared/runs/request.ts';
import type { Cell } from '../../../src-shared/runs/table.ts';
import { quote } from '../fields/conversion.ts';
import { type CustomaryDate, customaryDateOf, ordersOf, readingsOf, spellingOf } from './dates.ts';
import { dateOrderSurvey, type Question, type Survey, type Witness } from './survey.ts';

/** Cells of any further spelling are judged one by one. */
const MOST_SPELLINGS = 100;
const MS_PER_YEAR = 365.25 * 86_400_000;
/** Few goods were made longer ago, or keep for longer. */
const LIKELY_YEARS = 10;

/** A cell settles the order only of the cells that are spelt as it is. */
export function spellingSurvey() {
  const surveys = new Map<string, Survey<DateOrder>>();
  let latest = '';
  return {
    see(text: string, row: number): void {
      // A cell like the one above tells nothing new, and most are.
      const isNew = text !== latest;
      latest = text;
      if (!isNew || !readingsOf(text)) return;
      const spelling = spellingOf(text);
      if (!surveys.has(spelling) && surveys.size < MOST_SPELLINGS) surveys.set(spelling, dateOrderSurvey());
      surveys.get(spelling)?.see(text, row);
    },
    result(): { bySpelling: Record<string, DateOrder>; question?: Question } {
      const results = [...surveys].map(([spelling, survey]) => ({ spelling, ...survey.result() }));
      return {
        bySpelling: Object.fromEntries(
          results.flatMap(({ spelling, answer }) => (answer ? [[spelling, answer]] : [])),
        ),
        question: results.find(({ question }) => question)?.question,
      };
    },
  };
}

type CustomaryCell = Witness & CustomaryDate;

interface CustomaryColumn {
  /** For each order, how far its least likely date is from today, in years. */
  farthest: Record<DateOrder, number>;
  /** For each order, the cell that it reads otherwise than custom does, and where custom fares worst. */
  disputed: Partial<Record<DateOrder, CustomaryCell & { years: number }>>;
}

function dispute({ text, row, custom, readings }: CustomaryCell, rival: DateOrder): Question {
  const reading = readings[custom]
    ? `would be read as ${readings[custom]}`
    : 'is no date as it is usually read';
  return {
    code: 'date-order',
    message: `${quote(text)} ${reading}, but could be ${readings[rival]}. Choose the date order.`,
    row,
  };
}

/**
 * Six digits are year first by custom, and 29MAR04 is day first. Custom stands unless another order fits the whole
 * column and gives likelier dates. With `liesAhead`, as for an expiry, a day in the past is unlikely.
 */
export function customSurvey(liesAhead: boolean, today = Date.now()) {
  const columns = new Map<string, CustomaryColumn>();
  function yearsAway(date: string | undefined): number {
    if (date === undefined) return Infinity;
    const years = (Date.parse(date.replace(/-00$/, '-28')) - today) / MS_PER_YEAR;
    return Math.abs(years) + (liesAhead && years < 0 ? LIKELY_YEARS : 0);
  }
  let latest = '';
  return {
    see(text: string, row: number): void {
      const date = text === latest ? undefined : customaryDateOf(text);
      latest = text;
      if (!date) return;
      const { custom, readings, isCompact } = date;
      const key = `${custom} ${isCompact}`;
      const column = columns.get(key) ?? { farthest: { dmy: 0, mdy: 0, ymd: 0 }, disputed: {} };
      columns.set(key, column);
      for (const order of ['dmy', 'mdy', 'ymd'] as const)
        column.farthest[order] = Math.max(column.farthest[order], yearsAway(readings[order]));
      const years = yearsAway(readings[custom]);
      for (const order of ordersOf(readings)) {
        if (readings[order] !== readings[custom] && years > (column.disputed[order]?.years ?? -1))
          column.disputed[order] = { ...date, text, row, years };
      }
    },
    result(): { stop?: Question; warning?: Question } {
      const found: { stop?: Question; warning?: Question } = {};
      for (const { farthest, disputed } of columns.values()) {
        for (const rival of ['dmy', 'mdy', 'ymd'] as const) {
          const cell = disputed[rival];
          if (!cell) continue;
          // One unlikely date is enough to ask, even where another row speaks against the rival.
          const isUnlikely = cell.years >= LIKELY_YEARS && yearsAway(cell.readings[rival]) < LIKELY_YEARS;
          const fits = cell.isCompact && farthest[rival] < Infinity;
          if (
            (isUnlikely && (cell.years < Infinity || fits)) ||
            (fits && farthest[rival] < farthest[cell.custom])
          )
            found.stop ??= dispute(cell, rival);
          else if (fits && farthest[rival] < LIKELY_YEARS) found.warning ??= dispute(cell, rival);
        }
      }
      return found.stop ? { stop: found.stop } : found;
    },
  };
}

/** A spreadsheet that expects another order converts the dates that it can, wrongly, and leaves the others as text. */
export function halfConvertedSurvey() {
  let [leftAsText, converted]: [Witness?, Witness?] = [];
  return {
    see: (cell: Cell, row: number): void => {
      if (typeof cell === 'string') {
        if (!leftAsText && /\D/.test(cell) && readingsOf(cell)) leftAsText = { text: cell, row };
      } else if (!converted && cell.date) {
        const [, month, day = '00'] = cell.date.split('-');
        if (day !== month && day >= '01' && day <= '12') converted = { text: cell.date, row };
      }
    },
    doubt(): Question | undefined {
      if (!leftAsText || !converted) return undefined;
      const [year, month, day] = converted.text.split('-');
      const message =
        `this is a date cell, while ${quote(leftAsText.text)} in row ${leftAsText.row} is text, so the spreadsheet may have swapped day and month. ` +
        `It would be printed as ${converted.text}, but could be ${year}-${day}-${month}. Import the column again as text, or check every date cell.`;
      return { code: 'half-converted-dates', message, row: converted.row };
    },
  };
}
