import type { Field } from '../../src-shared/label/field.ts';
import type { Label } from '../../src-shared/label/label.ts';
import { fieldsOfObject } from '../../src-shared/label/placeholders.ts';
import { SYMBOLOGIES } from '../../src-shared/label/symbologies.ts';
import { type Problem, STOP } from '../../src-shared/problem.ts';
import { cellText } from '../../src-shared/runs/cells.ts';
import type { Binding, ColumnInput, Reading } from '../../src-shared/runs/report.ts';
import type { DateOrder, Mapping } from '../../src-shared/runs/request.ts';
import type { Cell } from '../../src-shared/runs/table.ts';
import { isCodeName, subjectOf } from '../data/column-names.ts';
import { GTIN_AIS } from '../data/fields/index.ts';
import { pagesOf } from '../data/spool.ts';
import type { Table } from '../data/table.ts';
import { checkDigitSurvey } from '../data/values/check-digits.ts';
import { customSurvey, halfConvertedSurvey, spellingSurvey } from '../data/values/date-columns.ts';
import { decimalSurvey, type Question, splitDecimalSurvey, zeroSurvey } from '../data/values/survey.ts';
import { checkpoint, type Control } from '../system/control.ts';
import { textsOfAis } from '../ledger/identity.ts';
import { placed } from './place.ts';

/** How a field's values are read, as far as the label and the user's choices say. */
export function readingOf({ name, type }: Field, label: Label, { dateOrder, decimal }: Mapping): Reading {
  if (type === 'date') return { as: 'date', order: dateOrder, chosen: dateOrder !== undefined };
  if (type === 'measure') return { as: 'measure', decimal };
  if (!textsOfAis(label, GTIN_AIS).includes(`{${name}}`)) return { as: 'text' };
  // Beside an EAN or a UPC, a caption shows the GTIN at that symbol's own length.
  const hasRetailSymbol = label.objects.some(
    (object) => object.type === 'barcode' && SYMBOLOGIES[object.symbology].family === 'ean-upc',
  );
  return { as: 'gtin', fullLength: !hasRetailSymbol };
}

const hasCommasBetween = ({ detected }: Table): boolean =>
  detected.format === 'text' && detected.separator === ',';

/** Sees all of a column's cells, and then gives what they leave in doubt. It may settle the column's reading too. */
interface ColumnSurvey {
  see(cell: Cell, row: number, next: Cell | undefined): void;
  finish(): Question[];
  /** How grave its questions are. */
  weight: Pick<Problem, 'severity' | 'acceptable'>;
}

const [ERROR, WARNING] = [{ severity: 'error' }, { severity: 'warning' }] as const;

const asked = (question: Question | undefined): Question[] => (question ? [question] : []);

/** Empty for a cell whose date or fault needs no reading. */
const spelt = (cell: Cell): string =>
  typeof cell === 'object' && (cell.date ?? cell.fault) ? '' : cellText(cell);

function dateSurveys(input: ColumnInput, chosen: DateOrder | undefined, table: Table): ColumnSurvey[] {
  const [halves, spellings] = [halfConvertedSurvey(), spellingSurvey()];
  const custom = customSurvey(subjectOf(input.field) === 'expiry');
  const ofWorkbook =
    table.detected.format === 'text'
      ? []
      : [{ see: halves.see, finish: () => asked(halves.doubt()), weight: STOP }];
  if (chosen) return ofWorkbook;
  return [
    ...ofWorkbook,
    {
      see: (cell, row) => spellings.see(spelt(cell), row),
      finish() {
        const { bySpelling, question } = spellings.result();
        const [order, other] = new Set(Object.values(bySpelling));
        input.reading = {
          as: 'date',
          chosen: false,
          order: other ? undefined : order,
          ...(order && { bySpelling }),
        };
        return asked(question);
      },
      weight: ERROR,
    },
    {
      see: (cell, row) => custom.see(spelt(cell), row),
      finish: () => asked(custom.result().stop),
      weight: STOP,
    },
    { see: () => undefined, finish: () => asked(custom.result().warning), weight: WARNING },
  ];
}

function measureSurveys(input: ColumnInput, table: Table, mayBeSplit: boolean): ColumnSurvey[] {
  const [decimals, splits] = [
    decimalSurvey(hasCommasBetween(table)),
    splitDecimalSurvey(table.columns[input.index + 1] ?? ''),
  ];
  const settling: ColumnSurvey = {
    see: (cell, row) =>
      void ((typeof cell === 'string' || cell.number === undefined) && decimals.see(spelt(cell), row)),
    finish() {
      const { answer, question } = decimals.result();
      input.reading = { as: 'measure', decimal: answer };
      return asked(question);
    },
    weight: ERROR,
  };
  if (!mayBeSplit) return [settling];
  const see: ColumnSurvey['see'] = (cell, row, next) => splits.see(cellText(cell), cellText(next), row);
  return [settling, { see, finish: () => asked(splits.doubt()), weight: STOP }];
}

function gtinSurvey(input: ColumnInput, reading: Reading & { as: 'gtin' }): ColumnSurvey {
  const survey = checkDigitSurvey();
  return {
    see: survey.see,
    finish() {
      const lengths = survey.lengths();
      if (lengths.length > 0) input.reading = { ...reading, lengthsWithoutCheckDigit: lengths };
      return [];
    },
    weight: STOP,
  };
}

const COUNT_AIS = ['30', '37'];

function surveysOf(
  input: ColumnInput,
  { inputs, quantity }: Binding,
  table: Table,
  label: Label,
): ColumnSurvey[] {
  const { reading, field, index } = input;
  switch (reading.as) {
    case 'date':
      return dateSurveys(input, reading.order, table);
    case 'gtin':
      return [gtinSurvey(input, reading)];
    case 'measure': {
      if (reading.decimal === 'point') return [];
      const isNextUsed = [quantity, ...inputs].some(
        (other) => other && 'index' in other && other.index === index + 1,
      );
      const isCount = textsOfAis(label, COUNT_AIS).includes(`{${field}}`);
      const surveys = measureSurveys(input, table, hasCommasBetween(table) && !isNextUsed && !isCount);
      // A chosen comma settles the mark, but does not put a split number together again.
      return reading.decimal ? surveys.slice(1) : surveys;
    }
    case 'text': {
      const isEncoded = label.objects.some(
        (object) => object.type === 'barcode' && fieldsOfObject(object).includes(field),
      );
      if (isEncoded || isCodeName(field))
        input.reading = { as: 'text', code: table.detected.format === 'text' ? 'exported' : 'stored' };
      const zeros = zeroSurvey();
      return [
        {
          see: (cell, row) => zeros.see(cellText(cell), row),
          finish: () => asked(zeros.doubt()),
          weight: WARNING,
        },
      ];
    }
  }
}

/** Settles how each column is read from all its rows, and gives what the rows leave in doubt. */
export async function settleReadings(
  binding: Binding,
  table: Table,
  label: Label,
  control: Control,
): Promise<Problem[]> {
  const surveys = binding.inputs
    .filter((input) => input.from === 'column')
    .flatMap((input) => surveysOf(input, binding, table, label).map((survey) => ({ input, survey })));
  if (surveys.length === 0) return [];
  let done = 0;
  for (const rows of pagesOf(table.rows)) {
    for (const { row, cells, fault } of rows) {
      if (fault !== undefined) continue;
      for (const { input, survey } of surveys)
        survey.see(cells[input.index] ?? '', row, cells[input.index + 1]);
    }
    done += rows.length;
    await checkpoint(control, { stage: 'Reading dates and numbers', done, total: table.rowCount });
  }
  // They have no row of their own, since skipping one would not answer them.
  return surveys.flatMap(({ input: { field, column }, survey }) =>
    survey
      .finish()
      .map(({ row, ...question }) => placed({ ...question, ...survey.weight, field, column }, `Row ${row}`)),
  );
}
