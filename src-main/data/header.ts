import { cellText, columnLetter } from '../../src-shared/runs/cells.ts';
import type { Cell, DataRow } from '../../src-shared/runs/table.ts';
import { fieldsNamed, nameKey, withLetter } from './column-names.ts';

/** The header is looked for among this many rows that are not empty. */
export const OPENING_ROWS = 50;

/** False for an empty cell, and for one that only shows the merged cell on its left. */
export const isOwn = (cell: Cell | undefined): boolean =>
  typeof cell === 'object' ? !cell.spread : Boolean(cell);

const filledCells = ({ cells }: DataRow): number => cells.filter(isOwn).length;

export const namesIn = ({ cells }: DataRow, fields: readonly string[]): number =>
  fieldsNamed(cells.map(cellText), fields);

/** The number of filled cells that most rows have; of two, the larger. */
export function usualWidth(rows: readonly DataRow[]): { width: number; rows: number } {
  const counts = new Map<number, number>();
  for (const width of rows.map(filledCells)) counts.set(width, (counts.get(width) ?? 0) + 1);
  const [[width, count] = [0, 0]] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0]);
  return { width, rows: count };
}

/** The row that names the most fields, or else the first that is as wide as the data. What stands above is titles. */
export function findHeader(opening: readonly DataRow[], fields: readonly string[]): DataRow | undefined {
  const { width } = usualWidth(opening);
  const ranked = opening
    .map((row) => ({ row, names: namesIn(row, fields), isWide: Number(filledCells(row) >= width) }))
    .sort((a, b) => b.names - a.names || b.isWide - a.isWide);
  return ranked[0]?.row;
}

export function columnNames(header: DataRow | undefined, width: number): string[] {
  const seen = new Set<string>();
  return Array.from({ length: width }, (_, index) => {
    const letter = columnLetter(index);
    const cell = header?.cells[index];
    const name = (isOwn(cell) ? cellText(cell) : '').replace(/\s+/g, ' ').slice(0, 200) || `Column ${letter}`;
    const isRepeat = seen.has(nameKey(name));
    seen.add(nameKey(name));
    return isRepeat ? withLetter(name, letter) : name;
  });
}
