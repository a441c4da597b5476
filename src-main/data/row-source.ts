import { LIMITS } from '../../src-shared/limits.ts';
import type { Problem } from '../../src-shared/problem.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import type { DataRow, Detected } from '../../src-shared/runs/table.ts';

export interface SourceRow extends DataRow {
  /** By a filter or by hand. */
  hidden?: boolean;
  /** A column whose formula sums that column. */
  sumIn?: number;
  /** The highest row from which a merged cell reaches down into this one. */
  mergedFrom?: number;
}

/** A file's rows as they stand in it, before anything is made of a header. */
export interface RowSource {
  /** From the top each time it is called, some at a time and without the empty ones. */
  rows(): AsyncIterable<SourceRow[]>;
  detected(headerRow: number): Detected;
  /** Complete once the rows have been read. */
  warnings(): Problem[];
  hiddenColumns?: ReadonlySet<number>;
  close?(): void;
}

/** A file that cannot be read as it is. The code says which choice would help. */
export const unreadable = (code: string, message: string): Refusal =>
  new Refusal('refused', message, [{ code, severity: 'error', message }]);

export const tooManyColumns = (name: string, row: number): Refusal =>
  new Refusal('refused', `${name}, row ${row}: a data file has at most ${LIMITS.dataColumns} columns.`);

export const tooManyRows = (name: string): Refusal =>
  new Refusal('refused', `${name} has too many rows: a data file has at most 1,000,000.`);

/** The first `count` rows. */
export async function openingOf(
  batches: AsyncIterable<DataRow[]> | Iterable<DataRow[]>,
  count: number,
): Promise<DataRow[]> {
  let opening: DataRow[] = [];
  for await (const rows of batches) {
    opening = opening.concat(rows);
    if (opening.length >= count) break;
  }
  return opening.slice(0, count);
}
