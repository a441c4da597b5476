import { isInRanges, type RowRange } from '../../src-shared/runs/row-ranges.ts';

export const between = (a: number, b: number): RowRange[] => [[Math.min(a, b), Math.max(a, b)]];

export const ALL_ROWS = between(1, Number.MAX_SAFE_INTEGER);

/** The selection with one row added or taken out. Its ranges stay in order, and neighbours are joined. */
export function toggled(ranges: readonly RowRange[], row: number): RowRange[] {
  if (isInRanges(row, ranges)) {
    return ranges
      .flatMap(([first, last]): RowRange[] => [
        [first, Math.min(last, row - 1)],
        [Math.max(first, row + 1), last],
      ])
      .filter(([first, last]) => first <= last);
  }
  const joined: RowRange[] = [];
  for (const [first, last] of [...ranges, ...between(row, row)].sort((a, b) => a[0] - b[0])) {
    const before = joined.at(-1);
    if (before?.[1] === first - 1) before[1] = last;
    else joined.push([first, last]);
  }
  return joined;
}
