// OpenDocument spreadsheets (ODF 1.3 part 3, chapter 9). A cell holds both its value and the text that it shows.
import { LIMITS } from '../../../src-shared/limits.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import { cellText } from '../../../src-shared/runs/cells.ts';
import type { Cell } from '../../../src-shared/runs/table.ts';
import { tooLarge } from '../data-file.ts';
import { type SourceRow, tooManyColumns, tooManyRows } from '../row-source.ts';
import { appendPage, readPage, type Spool, spoolOn } from '../spool.ts';
import { PAGE_ROWS } from '../table.ts';
import { tidy } from '../values/read-value.ts';
import type { Archive, XmlVisitor } from './archive.ts';
import { dateCell, type DateParts, errorCell, GENERAL, numberCell, UNCALCULATED } from './cells.ts';
import { type CellRange, hasPassword, putCell, type Sheet, sumsItsColumn } from './sheet.ts';

type Attributes = Record<string, string | undefined>;

const MOST_STYLES = 100_000;
const MOST_SHEETS = 10_000;
const LONGEST_TEXT = 2 ** 20;
/** As many as a sheet can have: the limit on a table's rows does not count its titles. */
const MOST_ROWS = 2 ** 20;

/** A row, and how many like it follow one another. */
type RepeatedRow = SourceRow & { times: number };

interface StoredSheet {
  name: string;
  hidden: boolean;
  /** Its pages in the spool, up to but without `end`. */
  start: number;
  end: number;
  merges: CellRange[];
  hiddenColumns: Set<number>;
  /** What it comes to with its repeats written out. */
  rows: number;
  bytes: number;
  /** The first row that has too many columns. */
  tooWide?: number;
}

const countOf = (text: string | undefined): number => Math.max(1, Math.floor(Number(text)) || 1);

const isHidden = (attributes: Attributes): boolean =>
  (attributes['table:visibility'] ?? 'visible') !== 'visible';

/** Gathers which parts of a date each cell style shows, and which styles hide a sheet. */
function styleReader() {
  const dates = new Map<string, DateParts>();
  const styles = new Map<string, { data?: string; parent?: string; hides?: boolean }>();
  let [name, parts]: [string, DateParts?] = [''];
  return {
    open(element: string, attributes: Attributes): void {
      if (element === 'style' || element.endsWith('-style'))
        [name, parts] = [attributes['style:name'] ?? '', undefined];
      if (element === 'date-style') dates.set(name, (parts = { year: false, month: false, day: false }));
      else if (parts && (element === 'year' || element === 'month' || element === 'day'))
        parts[element] = true;
      else if (element === 'style')
        styles.set(name, {
          data: attributes['style:data-style-name'],
          parent: attributes['style:parent-style-name'],
        });
      else if (element === 'table-properties')
        styles.set(name, { hides: attributes['table:display'] === 'false' });
      if (dates.size + styles.size > MOST_STYLES) throw new Error('it has more than 100,000 cell styles');
    },
    hides: (style = ''): boolean => styles.get(style)?.hides === true,
    datePartsOf(style = ''): DateParts | undefined {
      let found = styles.get(style);
      for (let depth = 0; found?.parent && !found.data && depth < 20; depth++)
        found = styles.get(found.parent);
      return dates.get(found?.data ?? '');
    },
  };
}

/** `shown` is undefined where the cell has no paragraph, as from a program that stores values only. */
function cellOf(attributes: Attributes, shown: string | undefined, parts: () => DateParts | undefined): Cell {
  const [type, text] = [attributes['office:value-type'], tidy(shown ?? '')];
  if (attributes['calcext:value-type'] === 'error') return errorCell(text);
  const value = attributes['office:value'];
  if (
    attributes['table:formula'] &&
    shown === undefined &&
    !Number(value) &&
    !attributes['office:date-value'] &&
    !attributes['office:string-value']
  )
    return UNCALCULATED;
  switch (type) {
    case 'date': {
      const date = attributes['office:date-value']?.slice(0, 10) ?? '';
      return dateCell(text || date, date, parts());
    }
    case 'time':
      return { text: text || (attributes['office:time-value'] ?? ''), shownAs: 'time' };
    case 'percentage':
      return { text: text || `${Number((Number(value) * 100).toPrecision(15))}%`, shownAs: 'percentage' };
    case 'boolean':
      return attributes['office:boolean-value'] === 'true' ? 'TRUE' : 'FALSE';
    case 'float':
    case 'currency': {
      const cell = numberCell(value ?? text, GENERAL, false);
      return typeof cell === 'object' && !cell.fault && shown !== undefined ? { ...cell, text } : cell;
    }
    default:
      return shown === undefined ? tidy(attributes['office:string-value'] ?? '') : text;
  }
}

/** Gathers the paragraphs of one cell, without its comments, drawings and phonetic hints. */
function paragraphReader() {
  let text: string | undefined;
  let [depth, skipFrom] = [0, Infinity];
  function add(more: string): void {
    if (depth === 0 || depth >= skipFrom) return;
    text = (text ?? '') + more;
    if (text.length > LONGEST_TEXT) throw new Error('it has more than 1 MB in one cell');
  }
  return {
    add,
    open(element: string, attributes: Attributes): void {
      depth++;
      const isAside =
        depth === 1 ? element !== 'p' && element !== 'h' : ['ruby-text', 'annotation'].includes(element);
      if (isAside) skipFrom = Math.min(skipFrom, depth);
      else if (depth === 1) add(text === undefined ? '' : '\n');
      else if (element === 'line-break') add('\n');
      else if (element === 'tab') add('\t');
      else if (element === 's') add(' '.repeat(Math.min(countOf(attributes['text:c']), LONGEST_TEXT)));
    },
    /** False where it is the cell itself that ends. */
    close(): boolean {
      if (depth === 0) return false;
      if (depth-- === skipFrom) skipFrom = Infinity;
      return true;
    },
    take(): string | undefined {
      const taken = text;
      text = undefined;
      return taken;
    },
  };
}

/** All the sheets are in one part, so one pass puts their rows into `spool`. */
function contentReader(
  styles: ReturnType<typeof styleReader>,
  spool: Spool<RepeatedRow>,
  sheets: StoredSheet[],
): XmlVisitor {
  const paragraphs = paragraphReader();
  let page: RepeatedRow[] = [];
  let columnStyles: (string | undefined)[] = [];
  let row: RepeatedRow = { row: 0, cells: [], times: 1 };
  let [sheet, cell, rowStyle]: [StoredSheet?, Attributes?, string?] = [];
  let [column, inSpreadsheet] = [0, false];

  function open(element: string, attributes: Attributes): void {
    if (cell) paragraphs.open(element, attributes);
    else if (element === 'table-cell' || element === 'covered-table-cell') cell = attributes;
    else if (element === 'table-row') {
      const times = countOf(attributes['table:number-rows-repeated']);
      row = { row: row.row + row.times, cells: [], times, hidden: isHidden(attributes) };
      [column, rowStyle] = [0, attributes['table:default-cell-style-name']];
    } else if (element === 'table-column') {
      const end = Math.min(
        columnStyles.length + countOf(attributes['table:number-columns-repeated']),
        LIMITS.dataColumns,
      );
      while (columnStyles.length < end) {
        if (isHidden(attributes)) sheet?.hiddenColumns.add(columnStyles.length);
        columnStyles.push(attributes['table:default-cell-style-name']);
      }
    } else if (element === 'table' && inSpreadsheet) {
      const [name = '', hidden] = [attributes['table:name'], styles.hides(attributes['table:style-name'])];
      const start = spool.ends.length;
      sheet = { name, hidden, start, end: start, merges: [], hiddenColumns: new Set(), rows: 0, bytes: 0 };
      if (sheets.push(sheet) > MOST_SHEETS) throw new Error('it has more than 10,000 sheets');
      [row, columnStyles] = [{ row: 0, cells: [], times: 1 }, []];
    } else if (element === 'spreadsheet') inSpreadsheet = true;
    else styles.open(element, attributes);
  }

  function endCell(attributes: Attributes, sheet: StoredSheet): void {
    const [left, shown] = [column, paragraphs.take()];
    column += countOf(attributes['table:number-columns-repeated']);
    const [high, wide] = [
      countOf(attributes['table:number-rows-spanned']),
      countOf(attributes['table:number-columns-spanned']),
    ];
    if (high * wide > 1)
      sheet.merges.push({
        top: row.row,
        bottom: row.row + row.times + high - 2,
        left,
        right: left + wide - 1,
      });
    const style = attributes['table:style-name'] ?? rowStyle ?? columnStyles[left];
    const value = cellOf(attributes, shown, () => styles.datePartsOf(style));
    if (value === '') return;
    if (sumsItsColumn(attributes['table:formula'] ?? '', left)) row.sumIn ??= left;
    sheet.bytes += (cellText(value).length + 1) * (column - left) * row.times;
    if (column > LIMITS.dataColumns) sheet.tooWide ??= row.row;
    else if (sheet.bytes <= LIMITS.dataBytes)
      for (let at = left; at < column; at++) putCell(row.cells, at, value);
  }

  function close(element: string): void {
    if (cell && paragraphs.close()) return;
    if (cell && sheet) endCell(cell, sheet);
    cell = undefined;
    if (!sheet) return;
    if (element === 'table-row' && row.cells.length > 0) {
      sheet.rows += row.times;
      page.push(row);
    }
    if (element !== 'table' && page.length < PAGE_ROWS) return;
    appendPage(spool, page);
    [page, sheet.end] = [[], spool.ends.length];
  }

  return { open, close, text: paragraphs.add };
}

async function activeSheetOf(archive: Archive): Promise<string | undefined> {
  let [active, isNext]: [string | undefined, boolean] = [undefined, false];
  if (!archive.has('settings.xml')) return active;
  await archive.visit('settings.xml', {
    open: (_, attributes) => void (isNext = attributes['config:name'] === 'ActiveTable'),
    text: (text) => void (isNext && (active ??= text)),
  });
  return active;
}

export async function odsSheets(name: string, archive: Archive, descriptor: number): Promise<Sheet[]> {
  if (await archive.mentions('META-INF/manifest.xml', 'encryption-data')) throw hasPassword(name);
  const [styles, spool] = [styleReader(), spoolOn<RepeatedRow>(descriptor)];
  const sheets: StoredSheet[] = [];
  if (archive.has('styles.xml')) await archive.visit('styles.xml', styles);
  await archive.visit('content.xml', contentReader(styles, spool, sheets));
  if (sheets.length === 0)
    throw new Refusal('refused', `${name} is an OpenDocument file, but not a spreadsheet.`);
  const active = await activeSheetOf(archive);

  function* rowsOf({ start, end, rows, bytes, tooWide }: StoredSheet): Generator<SourceRow[]> {
    // A few bytes can repeat a cell a billion times.
    if (tooWide !== undefined) throw tooManyColumns(name, tooWide);
    if (rows > MOST_ROWS) throw tooManyRows(name);
    if (bytes > LIMITS.dataBytes) throw tooLarge(name);
    let batch: SourceRow[] = [];
    for (let page = start; page < end; page++) {
      for (const { times, ...row } of readPage(spool, page)) {
        for (let repeat = 0; repeat < times; repeat++) {
          if (batch.push({ ...row, row: row.row + repeat, cells: [...row.cells] }) < PAGE_ROWS) continue;
          yield batch;
          batch = [];
        }
      }
    }
    yield batch;
  }

  return sheets.map((sheet) => ({
    name: sheet.name,
    hidden: sheet.hidden,
    active: sheet.name === active,
    rows: () => rowsOf(sheet),
    merges: () => sheet.merges,
    hiddenColumns: sheet.hiddenColumns,
  }));
}
