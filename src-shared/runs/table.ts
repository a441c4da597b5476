import { z } from 'zod';
import { LIMITS } from '../limits.ts';
import type { Problem } from '../problem.ts';

/** Each overrides what would be detected. */
export const readOptionsSchema = z.strictObject({
  encoding: z.string().max(40).optional(),
  separator: z.string().length(1).optional(),
  sheet: z.string().max(200).optional(),
  /** What becomes of the rows that a sheet hides. Without a choice they stop the run. */
  hiddenRows: z.enum(['skip', 'use']).optional(),
  /** The row of column names, as a spreadsheet numbers it; 0 where there is none. */
  headerRow: z.int().min(0).max(LIMITS.dataRows).optional(),
});

export type ReadOptions = z.infer<typeof readOptionsSchema>;

/** A workbook's cell that holds more than text. */
interface TypedCell {
  /** As the spreadsheet shows it. */
  text: string;
  /** YYYY-MM-DD, in a date cell. The day is 00 where only a month and a year are shown. */
  date?: string;
  /** Every digit, with a point and no exponent, in a number cell. */
  number?: string;
  /** Where the cell is shown as neither a number nor a date with its month and year. */
  shownAs?: 'time' | 'percentage' | 'part of a date';
  /** It shows the merged cell that starts further left. */
  spread?: true;
  /** Why the cell cannot be used. */
  fault?: string;
}

export type Cell = string | TypedCell;

export interface DataRow {
  /** As a spreadsheet numbers it. */
  row: number;
  cells: Cell[];
  /** Why none of its cells can be trusted. */
  fault?: string;
  /** Why it seems to be a total of other rows. */
  total?: string;
}

export type WorkbookFormat = 'xlsx' | 'xls' | 'ods';

/** How a file was read. */
export type Detected = { headerRow: number } & (
  | { format: 'text'; encoding: string; separator: string }
  | { format: WorkbookFormat; sheet: string; sheets: string[] }
);

export interface TableSummary {
  name: string;
  /** Distinct and never empty: a column without a name goes by its letter. */
  columns: string[];
  /** Without the header, the titles above it and the empty rows. */
  rowCount: number;
  detected: Detected;
  /** What the file leaves in doubt: warnings and stops. */
  warnings: Problem[];
  /** Under the header, where there are any. */
  hiddenRows?: { count: number; skipped: boolean };
  /** Counted from 0. */
  hiddenColumns: number[];
}
