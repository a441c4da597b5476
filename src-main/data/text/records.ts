// Delimited text as records of raw cells.
import { pipeline, Readable } from 'node:stream';
import { CsvError, type Options, parse } from 'csv-parse';
import { parse as parseAll } from 'csv-parse/sync';
import { Refusal } from '../../../src-shared/refusal.ts';
import { OPENING_ROWS } from '../header.ts';

const LONGEST_ROW = 2 ** 20;
const RECORDS_AT_ONCE = 250;

const dialect = (delimiter: string): Options => ({
  delimiter,
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  // An inch sign in a cell without quotes is data.
  relax_quotes: true,
  trim: true,
  max_record_size: LONGEST_ROW,
});

/** The first records of a file's first piece, without any that are malformed. */
export const openingRecords = (head: string, separator: string): string[][] =>
  parseAll(head, { ...dialect(separator), skip_records_with_error: true, to: OPENING_ROWS });

function malformed(name: string, { code, records }: CsvError): Refusal {
  const cause =
    code === 'CSV_MAX_RECORD_SIZE'
      ? 'the row is longer than 1 MB, or a quote in it is never closed'
      : code === 'CSV_QUOTE_NOT_CLOSED'
        ? 'a quote is opened and never closed'
        : 'text follows a closing quote';
  const advice = 'Inside quotes, write a quote twice.';
  return new Refusal('refused', `${name}, row ${Number(records)}: ${cause}. ${advice}`);
}

/** What the parser reads: an empty record, and then the text. */
function* toParse(name: string, pieces: Generator<string>, separator: string): Generator<string> {
  const opening = pieces.next();
  const first = opening.done ? '' : opening.value;
  // It builds an Error for each record that is not as wide as its first, which under a title makes it five times as slow.
  const width = openingRecords(first, separator).at(-2)?.length ?? 1;
  yield `${separator.repeat(width - 1)}\r\n`;
  yield first;
  let unbroken = 0;
  for (const text of pieces) {
    // Its own limit counts the cells' characters, and so lets a line of bare separators grow for ever.
    unbroken = /[\r\n]/.test(text) ? 0 : unbroken + text.length;
    if (unbroken > 4 * LONGEST_ROW)
      throw new Refusal('refused', `${name} has a row that is longer than 1 MB.`);
    yield text;
  }
}

/** A record for each row, empty ones too, some at a time. `name` is the file's, for a refusal. */
export async function* recordsOf(
  name: string,
  pieces: Generator<string>,
  separator: string,
): AsyncGenerator<string[][]> {
  const records: AsyncIterable<string[]> = pipeline(
    Readable.from(toParse(name, pieces, separator)),
    parse({ ...dialect(separator), from: 2 }),
    () => undefined,
  );
  let batch: string[][] = [];
  try {
    for await (const record of records) {
      if (batch.push(record) < RECORDS_AT_ONCE) continue;
      yield batch;
      batch = [];
    }
  } catch (error) {
    throw error instanceof CsvError ? malformed(name, error) : error;
  }
  yield batch;
}
