// What only a whole column can tell: how its dates and numbers are written, and what a spreadsheet did to them.
import { counted } from '../../../src-shared/counted.ts';
import type { DateOrder, DecimalMark } from '../../../src-shared/runs/request.ts';
import { type Misreading, quote } from '../fields/conversion.ts';
import { datesOf, ordersOf, readingsOf } from './dates.ts';
import { decimalReadings } from './decimals.ts';

export type Question = Misreading & { row: number };

export interface Survey<Answer> {
  see(text: string, row: number): void;
  /** Neither, where the column reads the same whatever the answer. */
  result(): { answer?: Answer; question?: Question };
}

export interface Witness {
  text: string;
  row: number;
}

function clash(code: string, earlier: Witness, { text, row }: Witness, choice: string): Question {
  const message = `${quote(text)} is not written as ${quote(earlier.text)} in row ${earlier.row} is. Write them alike, or choose the ${choice}.`;
  return { code, message, row };
}

export function dateOrderSurvey(): Survey<DateOrder> {
  let possible: DateOrder[] = ['dmy', 'mdy', 'ymd'];
  let witness: Witness | undefined;
  let question: Question | undefined;
  /** For each two orders, the first cell that they read differently. */
  const disputes = new Map<string, Witness>();
  return {
    see(text, row) {
      const readings = question ? undefined : readingsOf(text);
      if (!readings) return;
      const left = ordersOf(readings).filter((order) => possible.includes(order));
      if (left.length === 0 && witness) question = clash('date-order', witness, { text, row }, 'date order');
      if (left.length < possible.length) [possible, witness] = [left, { text, row }];
      for (const a of left) {
        for (const b of left)
          if (readings[a] !== readings[b] && !disputes.has(a + b)) disputes.set(a + b, { text, row });
      }
    },
    result() {
      if (question) return { question };
      const [open] = possible.flatMap((a) => possible.flatMap((b) => disputes.get(a + b) ?? []));
      if (!open) return witness ? { answer: possible[0] } : {};
      const dates = datesOf(readingsOf(open.text) ?? {}, possible).join(' or ');
      const message = `${quote(open.text)} could be ${dates}, and no other row settles it. Choose the date order.`;
      return { question: { code: 'date-order', message, row: open.row } };
    },
  };
}

/** `pointIsUsual` where the file's kind shows that its writer uses a decimal point, as commas between cells do. */
export function decimalSurvey(pointIsUsual: boolean): Survey<DecimalMark> {
  const witnesses: Partial<Record<DecimalMark, Witness>> = {};
  let doubt: Question | undefined;
  return {
    see(text, row) {
      const { point, comma } = decimalReadings(text);
      if (point === comma) return;
      if (comma === undefined || (pointIsUsual && point !== undefined && !text.includes(',')))
        witnesses.point ??= { text, row };
      else if (point === undefined) witnesses.comma ??= { text, row };
      else {
        const message = `${quote(text)} could be ${point} or ${comma}, and no other row settles it. Choose the decimal mark.`;
        doubt ??= { code: 'decimal-mark', message, row };
      }
    },
    result() {
      const { point, comma } = witnesses;
      if (point && comma) return { question: clash('decimal-mark', point, comma, 'decimal mark') };
      if (point ?? comma) return { answer: point ? 'point' : 'comma' };
      return { question: doubt };
    },
  };
}

/** Between commas, 12,5 without quotes is two cells. `nextColumn` is the unused one that the 5 would land in. */
export function splitDecimalSurvey(nextColumn: string) {
  let first: (Witness & { next: string }) | undefined;
  let [splits, others, hasFractions] = [0, 0, false];
  return {
    see(text: string, next: string, row: number): void {
      // 1.250 may be the thousands of 1.250,5.
      const isWhole = /^[+−-]?(?:\d+|[1-9]\d{0,2}(?:[. ]\d{3})+)$/.test(text);
      if (!isWhole) hasFractions ||= /\d[.,]\d/.test(text);
      else if (/^\d{1,6}$/.test(next)) [first, splits] = [first ?? { text, next, row }, splits + 1];
      else if (next !== '') others++;
    },
    doubt(): Question | undefined {
      if (!first || hasFractions || others > splits) return undefined;
      const { text, next, row } = first;
      const message = `${text} is followed by ${next} in the unused column "${nextColumn}", so it may be ${text},${next} split at its comma. It would be printed as ${text}. Put quotes around such numbers, or choose the decimal point if they are whole.`;
      return { code: 'split-decimal', message, row };
    },
  };
}

/** A spreadsheet holds no longer number. */
const NUMBER = /^\d{1,15}$/;

/** A spreadsheet makes 42 of a lot 0042 that was typed into a number cell. Only the column's other cells can tell. */
export function zeroSurvey() {
  /** The shortest number with a zero in front. */
  let padded: Witness | undefined;
  /** The others by their length: the first of each, and how many there are. */
  const bare = new Map<number, Witness & { count: number }>();
  return {
    see(text: string, row: number): void {
      if (!NUMBER.test(text)) return;
      if (text.length > 1 && text.startsWith('0')) {
        if (!padded || text.length < padded.text.length) padded = { text, row };
        return;
      }
      const known = bare.get(text.length);
      if (known) known.count++;
      else bare.set(text.length, { text, row, count: 1 });
    },
    /** Where some cells are filled up with zeros, and shorter ones are not. */
    doubt(): Question | undefined {
      const width = padded?.text.length ?? 0;
      const shorter = [...bare.values()].filter(({ text }) => text.length < width);
      const [first] = shorter;
      if (!padded || !first) return undefined;
      const others = shorter.reduce((sum, { count }) => sum + count, -1);
      const message =
        `${quote(first.text)} is shorter than ${quote(padded.text)} in row ${padded.row}, and may have lost its zeros in a spreadsheet. ` +
        (others > 0 ? `Check it, and ${counted(others, 'more cell')} like it.` : 'Check it.');
      return { code: 'lost-zeros', message, row: first.row };
    },
  };
}
