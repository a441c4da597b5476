import { LIMITS } from '../../../src-shared/limits.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import { cellText, SEPARATORS } from '../../../src-shared/runs/cells.ts';
import type { DataRow, ReadOptions } from '../../../src-shared/runs/table.ts';
import type { DataFile } from '../data-file.ts';
import { findHeader, namesIn, usualWidth } from '../header.ts';
import { type RowSource, tooManyColumns } from '../row-source.ts';
import { tidy } from '../values/read-value.ts';
import { detectEncoding, textOf } from './encoding.ts';
import { openingRecords, recordsOf } from './records.ts';

/** Excel's own hint. It takes up no row. */
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t ]*(?:\r\n?|\n)/i;

/** How a program keeps Excel from making a number of 0042. */
const TEXT_FORMULA = /^="([^"]*)"$/;

/** What some programs export under the name .xls. Split at its commas, it would give nonsense. */
const NOT_DELIMITED: [start: RegExp, kind: string][] = [
  [
    /^\s*<(?:\?xml|Workbook)[^]{0,2000}urn:schemas-microsoft-com:office:spreadsheet/,
    'an Excel 2003 XML spreadsheet',
  ],
  [
    /^\s*(?:MIME-Version:|(?:<\?xml[^>]*>\s*)?<(?:!doctype html|!--|(?:html|head|body|table|meta|style|div|link|title|h\d)[\s>]))/i,
    'a web page (HTML)',
  ],
  [/^\s*<\?xml/, 'an XML document'],
  [/^ID;P[^]{0,80}\n[PFBCO];/, 'a SYLK spreadsheet'],
];

const COMMA_NUMBER = /^[+−-]?\d[\d.\s]*,\d+$/;

function cellOf(raw: string): string {
  const text = tidy(raw);
  if (text.startsWith('="')) return text.replace(TEXT_FORMULA, '$1');
  // MS-DOS programs end a file with Ctrl+Z.
  return text === '\x1a' ? '' : text;
}

function rowOf(record: string[], row: number): DataRow[] {
  const cells = record.map(cellOf);
  // Rows that are pasted from a chat come between two fences.
  if (record.length === 1 && /^```\w*$/.test(cells[0] ?? '')) return [];
  return cells.some((cell) => cell !== '') ? [{ row, cells }] : [];
}

/** A spreadsheet that writes decimal commas puts semicolons between cells, and one column needs none. */
function isOneColumnOfDecimals(head: string, fields: readonly string[]): boolean {
  const rows = openingRecords(head, SEPARATORS.semicolon).flatMap(rowOf);
  const header = findHeader(rows, fields)?.row ?? 0;
  const lines = rows.filter(({ row }) => row >= header).map(({ cells }) => cells.map(cellText).join(';'));
  const [name = '', ...values] = lines;
  const withComma = values.filter((line) => line.includes(','));
  return (
    /^[^,;\t|]+$/.test(name) && withComma.length > 0 && withComma.every((line) => COMMA_NUMBER.test(line))
  );
}

/** The separator under which the header names the most fields, or else the most rows are of one width. */
function detectSeparator(head: string, fields: readonly string[]): string {
  if (isOneColumnOfDecimals(head, fields)) return SEPARATORS.semicolon;
  const scored = Object.values(SEPARATORS).map((separator) => {
    const rows = openingRecords(head, separator).flatMap(rowOf);
    const names = Math.max(0, ...rows.map((row) => namesIn(row, fields)));
    const usual = usualWidth(rows);
    return { separator, names, rows: usual.width > 1 ? usual.rows : 0, width: usual.width };
  });
  scored.sort((a, b) => b.names - a.names || b.rows - a.rows || b.width - a.width);
  return scored[0]?.separator ?? SEPARATORS.comma;
}

export function delimitedSource(file: DataFile, options: ReadOptions, fields: readonly string[]): RowSource {
  const { encoding, warnings } = detectEncoding(file, options.encoding);
  const [head = ''] = textOf(file, encoding);
  const [, kind] = NOT_DELIMITED.find(([start]) => start.test(head)) ?? [];
  if (kind)
    throw new Refusal(
      'refused',
      `${file.name} is ${kind}, whatever its name says. Open it in a spreadsheet, and save it as .xlsx or as CSV.`,
    );
  const [hint = '', hinted] = SEPARATOR_LINE.exec(head) ?? [];
  const separator = options.separator ?? hinted ?? detectSeparator(head, fields);

  function* body(): Generator<string> {
    let skip = hint.length;
    for (const text of textOf(file, encoding)) {
      yield text.slice(skip);
      skip = 0;
    }
  }

  async function* rows(): AsyncGenerator<DataRow[]> {
    let row = 0;
    for await (const records of recordsOf(file.name, body(), separator)) {
      yield records.flatMap((record) => {
        row++;
        if (record.findLastIndex((cell) => cell !== '') >= LIMITS.dataColumns)
          throw tooManyColumns(file.name, row);
        return rowOf(record.slice(0, LIMITS.dataColumns), row);
      });
    }
  }

  return {
    rows,
    detected: (headerRow) => ({ format: 'text', encoding, separator, headerRow }),
    warnings: () => warnings,
  };
}
