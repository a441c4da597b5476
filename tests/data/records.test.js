import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { recordsOf } from '../../src-main/data/text/records.ts';

const isFilled = ([, cells]) => cells.some((cell) => cell !== '');
const numbered = (records) => [...records.entries()].filter(isFilled);

function* inPieces(text, length) {
  for (let at = 0; at < text.length; at += length) yield text.slice(at, at + length);
}

async function read(text, length, separator) {
  const records = [];
  for await (const batch of recordsOf('a.csv', inPieces(text, length), separator)) records.push(...batch);
  return numbered(records);
}

const bits = fc.constantFrom('a', 'é1', ' ', '\u00a0', '\t', ',', ';', '\r', '\n', '\r\n', '\0');
const quoted = fc.constantFrom('\n"b,\n;""c"\n', 'd"e');
const texts = fc
  .array(fc.oneof({ weight: 20, arbitrary: bits }, quoted), { maxLength: 60, size: 'max' })
  .map((parts) => parts.join(''));

test('reading in pieces gives what parsing the whole gives, wherever the pieces end', async () => {
  await fc.assert(
    fc.asyncProperty(
      texts,
      fc.integer({ min: 1, max: 20 }),
      fc.constantFrom(',', ';', '\t', ' '),
      async (text, length, delimiter) => {
        const whole = parse(text, {
          delimiter,
          record_delimiter: ['\r\n', '\n', '\r'],
          relax_column_count: true,
          relax_quotes: true,
          trim: true,
        });
        expect(await read(text, length, delimiter)).toEqual(numbered(whole));
      },
    ),
  );
});

test.each([5, 1000, 100_000])('names a malformed row after plain ones, in pieces of %i', async (length) => {
  await expect(read(`${'a,b\r\n'.repeat(700)}c,"d\r\n`, length, ',')).rejects.toThrow(
    'a.csv, row 701: a quote is opened and never closed',
  );
});
