import { counted, grouped } from '../counted.ts';
import { isError, type Problem } from '../problem.ts';
import type { DateOrder, DecimalMark } from './request.ts';
import type { RunStop } from './stops.ts';

/** How a field's text is read. An order or a mark is absent where neither the user nor the data settles it. */
export type Reading =
  /** A `code` identifies, as a lot does. It is `exported` in a text file, where only its look shows what a spreadsheet did to it. */
  | { as: 'text'; code?: 'stored' | 'exported' }
  /** With `fullLength` it is filled to 14 digits; otherwise only to the next length that a GTIN has. */
  | { as: 'gtin'; fullLength: boolean; lengthsWithoutCheckDigit?: number[] }
  | { as: 'date'; order?: DateOrder; chosen: boolean; bySpelling?: Record<string, DateOrder> }
  | { as: 'measure'; decimal?: DecimalMark };

export interface ColumnInput {
  from: 'column';
  field: string;
  column: string;
  index: number;
  reading: Reading;
}

/** Where one field's value comes from in a run. */
export type FieldInput =
  | ColumnInput
  | { from: 'set' | 'sample' | 'blank'; field: string; value: string }
  | { from: 'source' | 'nowhere'; field: string };

export interface Binding {
  inputs: FieldInput[];
  quantity?: { column: string; index: number };
}

/** What the check of a run found. */
export interface RunReport extends Binding {
  /** True where the run may go ahead: it has a label, and no error but in rows that it was told to skip. */
  ok: boolean;
  /** The labels of the good rows. */
  labels: number;
  /** The rows that were chosen: good, bad and unchecked. */
  rows: number;
  badRows: number;
  /** The bad rows that have stops and no other error. */
  stoppedRows: number;
  /** The rows of quantity 0. They give no label, and are neither good nor bad. */
  uncheckedRows: number;
  /** The labels that the bad rows ask for. */
  badLabels: number;
  /** In the order of their rows. One without a row holds for the whole run. */
  problems: Problem[];
  /** How many more problems there are than are listed. */
  unlisted: number;
  /** The stops among all the problems, listed or not, whether accepted or not. */
  stops: RunStop[];
}

/** A run that was carried out. */
export interface RunResult extends RunReport {
  /** Its number in the ledger. */
  run: number;
  files: string[];
}

/** The errors that the label has whatever the row, so that no row and no cell is at fault. */
export const faultsOfLabel = ({ problems, rows, badRows, uncheckedRows }: RunReport): Problem[] =>
  badRows > 0 && badRows === rows - uncheckedRows
    ? problems.filter(
        (problem) =>
          isError(problem) &&
          problem.objectId !== undefined &&
          problem.row === undefined &&
          problem.column === undefined,
      )
    : [];

/** `2 of 30 rows`, or `2 of 5 checked rows` where the others have quantity 0. */
export const describeBadRows = ({ rows, badRows, uncheckedRows }: RunReport): string =>
  `${grouped(badRows)} of ${counted(rows - uncheckedRows, uncheckedRows > 0 ? 'checked row' : 'row')}`;

export const describeUnchecked = ({ uncheckedRows }: RunReport): string =>
  `${counted(uncheckedRows, 'row')} of quantity 0 not checked`;
