import { closeSync } from 'node:fs';
import { counted } from '../../src-shared/counted.ts';
import { LIMITS } from '../../src-shared/limits.ts';
import { type Problem, STOP } from '../../src-shared/problem.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { cellText } from '../../src-shared/runs/cells.ts';
import type { DataRow, ReadOptions } from '../../src-shared/runs/table.ts';
import { checkpoint, type Control } from '../system/control.ts';
import { type DataFile, headOf, tooLarge } from './data-file.ts';
import { columnNames, findHeader, isOwn, namesIn, OPENING_ROWS } from './header.ts';
import { openingOf, type RowSource, type SourceRow, tooManyRows, unreadable } from './row-source.ts';
import { appendPage, openScratch, spoolOn } from './spool.ts';
import { PAGE_ROWS, type Table } from './table.ts';
import { totalFinder } from './total-rows.ts';

/** How a ZIP archive, a compound file and the bare records of an old .xls start. */
const WORKBOOK = /^(?:504b0304|d0cf11e0|09(?:00|02|04|08)(?:04|06|08|10)00.{4}(?:0500|1000|0001))/;

/** Merges and shared strings can show one long text in every cell. A sound table's pages stay well under this. */
const MOST_SPOOLED = 4 * LIMITS.dataBytes;

export interface TableRequest {
  file: DataFile;
  options: ReadOptions;
  /** The label's fields, which help to tell the header from a title. */
  fields: readonly string[];
}

async function sourceOf({ file, options, fields }: TableRequest, signal?: AbortSignal): Promise<RowSource> {
  if (WORKBOOK.test(headOf(file).toString('hex', 0, 8)))
    return (await import('./workbook/source.ts')).workbookSource(file, options, fields, signal);
  return (await import('./text/delimited.ts')).delimitedSource(file, options, fields);
}

const lastFilled = ({ cells }: DataRow): number => cells.findLastIndex(isOwn) + 1;

/** Files that were joined, and reports with pages, have their header again further down. */
const repeats = (row: DataRow, header: DataRow): boolean =>
  row.cells[0] === header.cells[0] &&
  lastFilled(row) === lastFilled(header) &&
  row.cells.every((cell, index) => cellText(cell) === cellText(header.cells[index]));

/** The lower half of a header that is two rows high. */
const continues = (row: SourceRow, header: DataRow, fields: readonly string[]): boolean =>
  row.mergedFrom !== undefined && row.mergedFrom <= header.row && namesIn(row, fields) > 0;

const hiddenRowsStop = (count: number, first: number): Problem => ({
  code: 'hidden-rows',
  ...STOP,
  message: `The sheet hides ${counted(count, 'row')}, by a filter or by hand (${count > 1 ? 'the first is ' : ''}row ${first}). Hidden rows get labels like the others, unless you choose to skip them.`,
});

async function tableOf(source: RowSource, request: TableRequest, descriptor: number, control: Control) {
  const {
    file: { name },
    fields,
    options,
  } = request;
  const opening = await openingOf(source.rows(), OPENING_ROWS);
  if (opening.length === 0) throw new Refusal('refused', `${name} is empty.`);
  const headerRow = options.headerRow ?? findHeader(opening, fields)?.row ?? 0;
  const detected = source.detected(headerRow);
  const spool = spoolOn<DataRow>(descriptor);
  let header: DataRow | undefined;
  let page: DataRow[] = [];
  let [rowCount, width, hiddenRows, firstHidden] = [0, 0, 0, 0];
  let findTotal = totalFinder([], fields);

  for await (const rows of source.rows()) {
    for (const found of rows) {
      const row: DataRow = { row: found.row, cells: found.cells };
      if (row.row === headerRow)
        [header, width, findTotal] = [row, lastFilled(row), totalFinder(row.cells, fields)];
      if (row.row <= headerRow || (header && (repeats(row, header) || continues(found, header, fields))))
        continue;
      if (found.hidden && hiddenRows++ === 0) firstHidden = row.row;
      if (found.hidden && options.hiddenRows === 'skip') continue;
      if (++rowCount > LIMITS.dataRows) throw tooManyRows(name);
      const total = findTotal(found);
      if (total) row.total = total;
      const filled = lastFilled(row);
      // In text, a cell too many means that the others may have moved.
      if (detected.format === 'text' && header && filled > header.cells.length)
        row.fault = `It has ${filled} cells, but the header has ${header.cells.length}. Put quotes around a value that holds the separator.`;
      else width = Math.max(width, filled);
      // A merge may reach far past the table's last column.
      row.cells.length = Math.max(
        filled,
        row.cells.findLastIndex((cell, at) => at < width && cell !== '') + 1,
      );
      if (page.push(row) < PAGE_ROWS) continue;
      appendPage(spool, page);
      page = [];
      if ((spool.ends.at(-1) ?? 0) > MOST_SPOOLED) throw tooLarge(name);
    }
    await checkpoint(control, { stage: 'Reading rows', done: rowCount });
  }
  if (page.length > 0) appendPage(spool, page);
  if (headerRow > 0 && !header)
    throw unreadable('header-row', `Row ${headerRow} of ${name} is empty, so it cannot be the header.`);
  return {
    name,
    columns: columnNames(header, width),
    rowCount,
    detected,
    warnings: [
      ...source.warnings(),
      ...(hiddenRows > 0 && !options.hiddenRows ? [hiddenRowsStop(hiddenRows, firstHidden)] : []),
    ],
    ...(hiddenRows > 0 && { hiddenRows: { count: hiddenRows, skipped: options.hiddenRows === 'skip' } }),
    hiddenColumns: [...(source.hiddenColumns ?? [])],
    rows: spool,
  };
}

/** Reads delimited text or a workbook, told apart by their content, into the scratch file `descriptor`. */
export async function readTable(
  request: TableRequest,
  descriptor: number,
  control: Control = {},
): Promise<Table> {
  const source = await sourceOf(request, control.signal);
  try {
    return await tableOf(source, request, descriptor, control);
  } finally {
    source.close?.();
  }
}

/** Reads a table for as long as `work` needs it, and then lets go of it and of its file. */
export async function withTable<Result>(
  request: TableRequest,
  work: (table: Table) => Promise<Result>,
  control?: Control,
): Promise<Result> {
  const descriptor = openScratch();
  try {
    return await work(await readTable(request, descriptor, control));
  } finally {
    closeSync(descriptor);
    closeSync(request.file.descriptor);
  }
}
