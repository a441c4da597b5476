import { LIMITS } from '../../../src-shared/limits.ts';
import type { Cell } from '../../../src-shared/runs/table.ts';
import { type SourceRow, tooManyColumns } from '../row-source.ts';
import type { Archive } from './archive.ts';
import { errorCell, isoDateCell, numberCell, type NumberFormat, textCell, UNCALCULATED } from './cells.ts';
import { type CellRange, putCell, type Sheet, sumsItsColumn } from './sheet.ts';
import { cellString, textGatherer } from './xlsx-strings.ts';

const MOST_MERGES = 2_000_000;

/** What a sheet's cells refer to. */
export interface Workbook {
  name: string;
  archive: Archive;
  stringAt(index: number): string | undefined;
  formatAt(style: number): NumberFormat;
  from1904: boolean;
  /** Its writer has left the formulas for the spreadsheet to calculate. */
  awaitsCalculation: boolean;
}

export const isTrue = (flag: string | undefined): boolean => flag === '1' || flag === 'true';

/** From 0, of a reference such as AB12. */
function columnOf(reference: string): number {
  let column = 0;
  for (const letter of reference.replace(/[^A-Z]/g, '')) column = column * 26 + letter.charCodeAt(0) - 64;
  return column - 1;
}

function rangeOf(reference: string): CellRange {
  const [first = '', last = first] = reference.split(':');
  const [top, bottom] = [Number(first.replace(/\D/g, '')), Number(last.replace(/\D/g, ''))];
  const [left, right] = [columnOf(first), columnOf(last)];
  if (!(top > 0 && top <= bottom && left >= 0 && left <= right))
    throw new Error(`${reference.slice(0, 40)} is no range of cells`);
  return { top, bottom, left, right };
}

const isHidden = (flag: string | undefined, size: string | undefined): boolean =>
  isTrue(flag) || Number(size ?? 1) === 0;

/** `t` is the cell's type and `s` its style (ECMA-376 part 1, 18.3.1.4). */
function cellOf({ t = 'n', s }: Record<string, string>, stored: string, workbook: Workbook): Cell {
  if (stored === '') return '';
  const format = workbook.formatAt(Number(s ?? 0));
  switch (t) {
    case 's': {
      const text = workbook.stringAt(Number(stored));
      return text === undefined
        ? { text: '', fault: 'the workbook has lost this cell’s text.' }
        : textCell(text, format);
    }
    case 'b':
      return isTrue(stored) ? 'TRUE' : 'FALSE';
    case 'e':
      return errorCell(stored);
    case 'd':
      return isoDateCell(stored, format);
    case 'n':
      return numberCell(stored, format, workbook.from1904);
    default:
      return textCell(cellString(stored), format);
  }
}

/** A sheet's rows that are not empty, as its XML streams by. */
async function* sheetRows(workbook: Workbook, part: string, sheet: Sheet): AsyncGenerator<SourceRow[]> {
  const [values, inlineTexts, formulas] = [textGatherer('v'), textGatherer('t'), textGatherer('f')];
  /** The one for the element that is open. */
  let gatherer = values;
  let batch: SourceRow[] = [];
  let row: SourceRow = { row: 0, cells: [] };
  let cell: Record<string, string> = {};
  let column = -1;
  let arrayRange: string | undefined;
  /** By column, the last row that an array formula without results fills. Only its first cell holds the formula. */
  const uncalculatedTo: number[] = [];

  function open(name: string, attributes: Record<string, string>): void {
    if (name === 'c') {
      [cell, arrayRange] = [attributes, undefined];
      column = attributes.r ? columnOf(attributes.r) : column + 1;
    } else if (name === 'v') gatherer = values;
    else if (name === 'is' || name === 't') gatherer = inlineTexts;
    else if (name === 'f')
      [gatherer, arrayRange] = [formulas, attributes.t === 'array' ? attributes.ref : undefined];
    else if (name === 'row') {
      const number = attributes.r ? Number(attributes.r) : row.row + 1;
      if (!(Number.isInteger(number) && number > row.row)) throw new Error('its rows are out of order');
      row = { row: number, cells: [], hidden: isHidden(attributes.hidden, attributes.ht) };
      column = -1;
    } else if (name === 'col' && isHidden(attributes.hidden, attributes.width)) {
      const last = Math.min(Number(attributes.max), LIMITS.dataColumns);
      for (let at = Math.max(1, Number(attributes.min)); at <= last; at++) sheet.hiddenColumns.add(at - 1);
    }
    gatherer.open(name, attributes);
  }

  function formulaCell(formula: string, stored: string | undefined): Cell {
    if (sumsItsColumn(formula, column)) row.sumIn ??= column;
    // A program that cannot calculate stores nothing, or a 0 that it asks the spreadsheet to replace.
    const isResult = workbook.awaitsCalculation
      ? stored !== '' && stored !== '0'
      : stored !== '' || cell.t === 'str';
    if (stored !== undefined && isResult) {
      sheet.hasStaleResults ||= workbook.awaitsCalculation;
      return cellOf(cell, stored, workbook);
    }
    if (arrayRange) {
      const { left, right, bottom } = rangeOf(arrayRange);
      for (let at = left; at <= Math.min(right, LIMITS.dataColumns - 1); at++) uncalculatedTo[at] = bottom;
    }
    return UNCALCULATED;
  }

  function close(name: string): void {
    gatherer.close(name);
    if (name === 'row' && row.cells.length > 0) {
      uncalculatedTo.forEach((bottom, at) => bottom >= row.row && putCell(row.cells, at, UNCALCULATED));
      batch.push(row);
    }
    if (name !== 'c') return;
    // Some writers store a text both ways. The cell's type says which counts.
    const [plain, inline, formula] = [values.take(), inlineTexts.take(), formulas.take()];
    const stored = cell.t === 'inlineStr' ? (inline ?? plain) : (plain ?? inline);
    const value = formula === undefined ? cellOf(cell, stored ?? '', workbook) : formulaCell(formula, stored);
    if (value === '') return;
    if (column >= LIMITS.dataColumns) throw tooManyColumns(workbook.name, row.row);
    putCell(row.cells, column, value);
  }

  const reading = workbook.archive.pieces(part, { open, text: (text) => gatherer.text(text), close });
  try {
    while (!(await reading.next()).done) {
      yield batch;
      batch = [];
    }
  } finally {
    await reading.return(undefined);
  }
}

/** They are listed after the rows, so they take a pass of their own. */
async function mergesOf(archive: Archive, part: string): Promise<CellRange[]> {
  const merges: CellRange[] = [];
  if (!(await archive.mentions(part, 'mergeCell'))) return merges;
  await archive.visit(part, {
    open(name, { ref = '' }) {
      if (name === 'mergeCell' && merges.push(rangeOf(ref)) > MOST_MERGES)
        throw new Error('it has more than 2,000,000 merged cells');
    },
  });
  return merges;
}

export function xlsxSheet(
  workbook: Workbook,
  part: string,
  listed: Pick<Sheet, 'name' | 'hidden' | 'active'>,
): Sheet {
  const sheet: Sheet = {
    ...listed,
    rows: () => sheetRows(workbook, part, sheet),
    merges: () => mergesOf(workbook.archive, part),
    hiddenColumns: new Set(),
  };
  return sheet;
}
