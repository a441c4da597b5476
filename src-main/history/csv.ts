import type { HistoryEntry } from '../../src-shared/history/entry.ts';
import { describeReasons } from '../../src-shared/runs/stops.ts';

/** `excel` writes each identifier after its AI, as `(01)09521234543213`: a spreadsheet keeps that as text. */
export type CsvStyle = 'plain' | 'excel';

type Cell = string | number | null;

/** New columns go at the end. */
const COLUMNS: Record<string, (entry: HistoryEntry) => Cell> = {
  run: ({ run }) => run,
  place: ({ place }) => place,
  at: ({ at }) => at,
  status: ({ status }) => status,
  gtin: ({ gtin }) => gtin,
  lot: ({ lot }) => lot,
  serial: ({ serial }) => serial,
  sscc: ({ sscc }) => sscc,
  label_name: ({ labelName }) => labelName,
  kind: ({ kind }) => kind,
  target: ({ target }) => target,
  user: ({ user }) => user,
  station: ({ station }) => station,
  copies: ({ copies }) => copies,
  samples: ({ samples }) => (samples ? 'yes' : 'no'),
  verified_at: ({ verifiedAt }) => verifiedAt,
  void_reason: ({ voidReason }) => voidReason,
  reprint_reason: ({ reprintReason }) => reprintReason,
  values: ({ values }) => JSON.stringify(values),
  accepted_stops: ({ accepted }) => describeReasons(accepted),
};

const AIS: Record<string, string> = { gtin: '(01)', lot: '(10)', serial: '(21)', sscc: '(00)' };

/**
 * Where a formula could begin: at a cell's start, or after a semicolon, at which Excel splits the line in much of
 * Europe whatever the quotes say. Some East Asian editions take the full-width signs too.
 */
const FORMULA_START = /(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g;

function cellText(cell: Cell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  const text = cell.replace(/[\0-\x1f\x85\u2028\u2029]/g, ' ').replace(FORMULA_START, "$1'");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** RFC 4180 in UTF-8, a line for each label. */
export async function* csvOf(pages: AsyncIterable<HistoryEntry[]>, style: CsvStyle): AsyncGenerator<string> {
  const columns = Object.entries(COLUMNS).map(([name, cellOf]) => {
    const ai = style === 'excel' ? AIS[name] : undefined;
    return (entry: HistoryEntry): string => {
      const cell = cellOf(entry);
      return cellText(ai && cell ? ai + String(cell) : cell);
    };
  });
  // Without the byte order mark, Excel reads UTF-8 as the system's code page.
  yield `${style === 'excel' ? '\ufeff' : ''}${Object.keys(COLUMNS).join(',')}\r\n`;
  for await (const entries of pages)
    yield entries.map((entry) => `${columns.map((column) => column(entry)).join(',')}\r\n`).join('');
}
