// What every kind of workbook is read into, and how its merges and sums are understood.
import { LIMITS } from '../../../src-shared/limits.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import { columnLetter } from '../../../src-shared/runs/cells.ts';
import type { Cell } from '../../../src-shared/runs/table.ts';
import type { SourceRow } from '../row-source.ts';

/** Rows count from 1 and columns from 0. Both ends belong to it. */
export interface CellRange {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

export interface Sheet {
  name: string;
  hidden: boolean;
  /** The one that shows when the workbook is opened. */
  active: boolean;
  /** From the top each time, without the empty ones, and with the cells as they are stored under any merge. */
  rows(): AsyncIterable<SourceRow[]> | Iterable<SourceRow[]>;
  merges(): Promise<CellRange[]> | CellRange[];
  /** Complete once the rows have been read. */
  hiddenColumns: Set<number>;
  /** Set as the rows are read, where a formula's result is stored but the workbook asks for it to be calculated anew. */
  hasStaleResults?: boolean;
}

export const damaged = (name: string, cause: string): Refusal =>
  new Refusal('refused', `${name} is damaged or is not a workbook: ${cause.replace(/\.$/, '')}.`);

export const hasPassword = (name: string): Refusal =>
  new Refusal('refused', `${name} has a password. Save a copy without one, or save it as CSV.`);

export function putCell(cells: Cell[], column: number, cell: Cell): void {
  while (cells.length < column) cells.push('');
  cells[column] = cell;
}

/** True for a sum of other cells of the formula's own column. A sum along a row, or a running total, is data. */
export function sumsItsColumn(formula: string, column: number): boolean {
  const start = formula.slice(0, 200);
  if (
    !/^(?:of:)?=?\+?(?:ROUND\()?(?:SUM|SUBTOTAL|(?:_xlfn\.|COM\.MICROSOFT\.)?AGGREGATE)\([^!]*$/i.test(start)
  )
    return false;
  // The total row of an Excel table names its column.
  if (/^SUBTOTAL\(\d+,\w*\[[^@#[\]]+\]\)$/i.test(start)) return true;
  const letters = [...start.matchAll(/\b([A-Z]{1,3})\$?\d+\b/g)].map(([, letter]) => letter);
  return letters.length > 0 && letters.every((letter) => letter === columnLetter(column));
}

const spreadFrom = (cell: Cell): Cell =>
  cell === '' ? cell : { ...(typeof cell === 'string' ? { text: cell } : cell), spread: true };

/** Gives every cell of a merge what the merge shows. Takes a sheet's rows in order, and changes them. */
export function mergeFiller(name: string, merges: readonly CellRange[]): (row: SourceRow) => void {
  const waiting = merges.filter(({ left }) => left < LIMITS.dataColumns).sort((a, b) => b.top - a.top);
  let open: (CellRange & { shown: Cell })[] = [];
  return (sourceRow) => {
    const { row, cells } = sourceRow;
    if (open.length > 0) open = open.filter(({ bottom }) => bottom >= row);
    for (let next = waiting.at(-1); next && next.top <= row; next = waiting.at(-1)) {
      waiting.pop();
      const right = Math.min(next.right, LIMITS.dataColumns - 1);
      if (next.bottom >= row)
        open.push({ ...next, right, shown: (next.top === row && cells[next.left]) || '' });
    }
    let covered = 0;
    for (const { top, left, right, shown } of open) {
      covered += Math.max(1, right - left + 1);
      if (covered > LIMITS.dataColumns) throw damaged(name, `its merged cells overlap in row ${row}`);
      const spread = spreadFrom(shown);
      for (let column = left; column <= right; column++)
        putCell(cells, column, column === left ? shown : spread);
      if (top < row && shown !== '') sourceRow.mergedFrom = Math.min(top, sourceRow.mergedFrom ?? top);
    }
  };
}
