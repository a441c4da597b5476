// Excel 97-2003 workbooks, through SheetJS. It reads a whole file at once, and trusts it more than we can.
import { runInNewContext } from 'node:vm';
import { type CellObject, CFB, read, set_cptable, type WorkBook, type WorkSheet } from '@e965/xlsx';
import iconv from 'iconv-lite';
import { LIMITS } from '../../../src-shared/limits.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import type { Cell } from '../../../src-shared/runs/table.ts';
import type { DataFile } from '../data-file.ts';
import { type SourceRow, tooManyColumns } from '../row-source.ts';
import { readScratch } from '../spool.ts';
import { PAGE_ROWS } from '../table.ts';
import { tidy } from '../values/read-value.ts';
import {
  errorCell,
  formatOf,
  LOCAL_DATE,
  numberCell,
  type NumberFormat,
  textCell,
  UNCALCULATED,
} from './cells.ts';
import { damaged, hasPassword, putCell, type Sheet, sumsItsColumn } from './sheet.ts';

/** The format's 65,536 rows, with 50 columns of numbers, are about this large. */
const MOST_BYTES = 50 * 2 ** 20;

/** Record types ([MS-XLS] 2.3). */
const [EOF, FILE_PASS, WINDOW_1, RECALC_ID] = [0x0a, 0x2f, 0x3d, 0x1c1];

/** By their codes ([MS-XLS] 2.5.10). */
const ERRORS: Record<number, string> = {
  0: '#NULL!',
  7: '#DIV/0!',
  15: '#VALUE!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
};

/** The parts of the container that the library gives, which it has no types for. */
interface Container {
  FileIndex: { name: string; content?: Uint8Array }[];
}

// Excel 95 and older write text in a code page. 1200 is UTF-16.
set_cptable({
  utils: {
    decode: (page: number, bytes: Iterable<number> | string) =>
      iconv.decode(
        typeof bytes === 'string' ? Buffer.from(bytes, 'latin1') : Buffer.from([...bytes]),
        page === 1200 ? 'utf-16le' : page === 10_000 ? 'macintosh' : `cp${page}`,
      ),
  },
});

/** The library follows a chain of sectors that loops until memory runs out ([MS-CFB] 2.2 to 2.5). */
function checkSectorChains(bytes: Buffer): void {
  const size = 2 ** bytes.readUInt16LE(30);
  const count = Math.ceil(bytes.length / size) - 1;
  const numbersAt = (start: number, length: number): number[] =>
    Array.from({ length }, (_, index) => bytes.readInt32LE(start + index * 4));
  const numbersIn = (sector: number): number[] => numbersAt((sector + 1) * size, size / 4);
  if (size !== 512 && size !== 4096) throw new Error('its sectors have no valid size');
  const tables = numbersAt(76, 109);
  for (let more = bytes.readInt32LE(68); more >= 0 && tables.length < count; more = tables.pop() ?? -1)
    tables.push(...numbersIn(more));
  const next = tables
    .filter((sector) => sector >= 0)
    .slice(0, Math.ceil((count * 4) / size))
    .flatMap(numbersIn)
    .slice(0, count);
  const followers = next.filter((sector) => sector >= 0);
  const reached = new Set(followers);
  // With no sector reached twice, whatever cannot be reached from a chain's start is a ring.
  let walked = 0;
  if (reached.size === followers.length) {
    for (let start = 0; start < next.length; start++)
      if (!reached.has(start))
        for (let at = start; at >= 0 && at < next.length; at = next[at] ?? -1) walked++;
  }
  if (followers.some((sector) => sector >= count)) throw new Error('its end is missing');
  if (walked < next.length) throw new Error('its sectors are out of order');
}

/** What the library does not tell of the records before the first sheet, by their type. */
function openingRecords(stream: Buffer): Map<number, Buffer> {
  const records = new Map<number, Buffer>();
  for (let at = 0; at + 4 <= stream.length && !records.has(EOF);) {
    const [type, end] = [stream.readUInt16LE(at), at + 4 + stream.readUInt16LE(at + 2)];
    if (!records.has(type)) records.set(type, stream.subarray(at + 4, end));
    at = end;
  }
  return records;
}

function parse(name: string, bytes: Buffer): { book: WorkBook; activeTab: number; wasCalculated: boolean } {
  let stream = bytes;
  // Excel 4 and older, and some report writers, have no container.
  if (bytes[0] === 0xd0) {
    checkSectorChains(bytes);
    const { FileIndex } = (CFB as { parse(bytes: Buffer): Container }).parse(bytes);
    const part = (name: string) => FileIndex.find((entry) => entry.name.toLowerCase() === name)?.content;
    if (part('encryptedpackage')) throw hasPassword(name);
    const content = part('workbook') ?? part('book');
    if (content?.[0] !== 0x09) throw new Error('it holds no sheets');
    stream = Buffer.from(content);
  }
  const records = openingRecords(stream);
  if (records.has(FILE_PASS)) throw hasPassword(name);
  if (!records.has(EOF)) throw new Error('its end is missing');
  const window = records.get(WINDOW_1);
  return {
    book: read(stream, { dense: true, cellNF: true, cellStyles: true, cellText: false, cellHTML: false }),
    activeTab: window && window.length >= 12 ? window.readUInt16LE(10) : 0,
    // Only a program that calculates names its engine.
    wasCalculated: records.has(RECALC_ID),
  };
}

export function xlsSheets({ name, descriptor, size }: DataFile): Sheet[] {
  if (size > MOST_BYTES)
    throw new Refusal(
      'refused',
      `${name} is too large: an .xls workbook is at most 50 MB. Save it as .xlsx, or as CSV.`,
    );
  let parsed: ReturnType<typeof parse>;
  try {
    // Nothing else can stop the library where a damaged record sends it round for ever.
    const work = () => parse(name, readScratch(descriptor, 0, size));
    parsed = runInNewContext('work()', { work }, { timeout: 5000 + Math.ceil(size / 200) }) as typeof parsed;
  } catch (error) {
    throw error instanceof Refusal
      ? error
      : new Refusal(
          'refused',
          `${name} is a damaged old .xls workbook, or has a password. Save it again as .xlsx, or as CSV.`,
        );
  }
  const { book, activeTab, wasCalculated } = parsed;
  const from1904 = book.Workbook?.WBProps?.date1904 === true;
  const formats = new Map<string, NumberFormat>();

  function cellOf({ t, v = '', z = '', f, F }: CellObject): Cell {
    if ((f ?? F) !== undefined && !wasCalculated && (v === 0 || v === '')) return UNCALCULATED;
    if (t === 'e') return errorCell(ERRORS[Number(v)] ?? '#N/A');
    if (t === 'b') return v ? 'TRUE' : 'FALSE';
    const pattern = String(z);
    // The library spells the formats that follow the reader's locale as in the United States.
    const format =
      formats.get(pattern) ?? formatOf(/^m\/d\/yy( h:mm)?$/.test(pattern) ? LOCAL_DATE : pattern);
    formats.set(pattern, format);
    return t === 'n' ? numberCell(String(v), format, from1904) : textCell(tidy(String(v)), format);
  }

  function* rowsOf(sheet: WorkSheet): Generator<SourceRow[]> {
    let batch: SourceRow[] = [];
    for (const [index, stored] of ((sheet['!data'] ?? []) as (CellObject[] | undefined)[]).entries()) {
      const row: SourceRow = { row: index + 1, cells: [], hidden: sheet['!rows']?.[index]?.hidden };
      stored?.forEach((object, column) => {
        const cell = cellOf(object);
        if (cell === '') return;
        if (column >= LIMITS.dataColumns) throw tooManyColumns(name, row.row);
        if (object.f && sumsItsColumn(object.f, column)) row.sumIn ??= column;
        putCell(row.cells, column, cell);
      });
      if (row.cells.length === 0 || batch.push(row) < PAGE_ROWS) continue;
      yield batch;
      batch = [];
    }
    yield batch;
  }

  return book.SheetNames.flatMap((sheetName, index): Sheet[] => {
    const sheet = book.Sheets[sheetName];
    if (!sheet) throw damaged(name, `the sheet "${sheetName}" is cut short`);
    if (sheet['!type'] === 'chart') return [];
    const merges = (sheet['!merges'] ?? []).map(({ s, e }) => ({
      top: s.r + 1,
      bottom: e.r + 1,
      left: s.c,
      right: e.c,
    }));
    return [
      {
        name: sheetName,
        hidden: Boolean(book.Workbook?.Sheets?.[index]?.Hidden),
        active: index === activeTab,
        rows: () => rowsOf(sheet),
        merges: () => merges,
        hiddenColumns: new Set(
          sheet['!cols']?.flatMap(({ hidden, width }, column) => (hidden || width === 0 ? column : [])),
        ),
      },
    ];
  });
}
