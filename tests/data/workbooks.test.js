import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as sheetjs from '@e965/xlsx';
import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { Refusal } from '../../src-shared/refusal.ts';
import { readRun, tableOf } from './tables.js';

const file = (name) => readFileSync(join(import.meta.dirname, 'workbooks', name));

function edited(name, part, change) {
  const parts = unzipSync(file(name));
  return zipSync({ ...parts, [part]: strToU8(change(strFromU8(parts[part]))) });
}

// Without a window, LibreOffice notes no active sheet in an .ods.
const ACTIVE_TABLE =
  '<config:config-item config:name="ActiveTable" config:type="string">Tuesday</config:config-item>';
const orders = (format) =>
  format === 'ods'
    ? edited('orders.ods', 'settings.xml', (xml) =>
        xml.replace('</config:config-item-set>', `${ACTIVE_TABLE}$&`),
      )
    : file(`orders.${format}`);

describe.each(['xlsx', 'xls', 'ods'])('a workbook that LibreOffice saved as .%s', (format) => {
  const read = (fields, options, request) => readRun(orders(format), fields, request, options);

  it('stops where the active sheet is not the first, until one is chosen', async () => {
    const run = await read(['lot', 'line']);
    expect(run).toMatchObject({
      general: ['stop sheet'],
      rows: ['T3|West'],
      table: { detected: { format } },
    });
    expect(run.messages[0]).toMatch(/"Tuesday" was read, though "Monday" could/);
    expect(await read(['lot', 'line'], { sheet: 'Monday' })).toMatchObject({
      general: [],
      rows: ['M2|East'],
    });
  });

  it('shows a merged cell in each of its rows, under a merged title and header', async () => {
    const { rows, table } = await read(['lot', 'note', 'net'], { sheet: 'Merged' });
    expect(table.columns).toEqual(['lot', 'note', 'net', 'gross']);
    expect(rows).toEqual([
      'K1|Keep cool|1',
      'K2|Keep cool|3',
      'K3||5',
      'Second shift|Second shift|, stop merged-columns',
    ]);
    expect((await read(['lot'], { sheet: 'Merged' })).rows.slice(0, 3)).toEqual(['K1', 'K2', 'K3']);
  });

  it('gives a month no day, and stops at a date without its year or month', async () => {
    expect((await read(['expiry'], { sheet: 'Dates' })).rows).toEqual([
      '2031-05-17',
      ...Array(3).fill('2031-05-00'),
      ...Array(2).fill('2031-05-17, stop partial-date'),
    ]);
  });

  it('stops at date cells among dates left as text, whatever order is chosen', async () => {
    for (const request of [{}, { dateOrder: 'dmy' }]) {
      const { general, messages } = await read(['expiry'], { sheet: 'Halves' }, request);
      expect(general).toEqual(['stop half-converted-dates']);
      expect(messages[0]).toMatch(/Row 3.*2031-07-02, but could be 2031-02-07/);
    }
  });

  it('stops at lots that became dates, times and amounts, and at no others', async () => {
    const converted = ['17-May', '17/05/2031', '10:15', '25%', '7,654,321', '77.00', '77', '77.1', '3/4'];
    expect((await read(['lot'], { sheet: 'Lots' })).rows).toEqual([
      ...['0077', '0077', '20310517', '310517', 'Käse  Ω\nzwei', '5-May'],
      ...converted.map((text) => `${text}, stop converted-cell`),
    ]);
  });

  it('stops at a weight that is shown rounded', async () => {
    expect((await read(['weight'], { sheet: 'Weights' })).rows).toEqual([
      '1234.5',
      '2.5',
      '2.46, stop rounded-number',
    ]);
  });

  it('stops at hidden rows and columns, until they are chosen', async () => {
    const sheet = 'Filtered';
    expect((await read(['lot', 'serial'], { sheet })).general).toEqual([
      'stop hidden-rows',
      'stop hidden-column',
    ]);
    expect(await read(['lot'], { sheet, hiddenRows: 'use' })).toMatchObject({
      general: [],
      rows: ['F1', 'F2', 'F3'],
    });
    const chosen = await read(['lot', 'serial'], { sheet, hiddenRows: 'skip' }, { columns: { serial: 'B' } });
    expect(chosen).toMatchObject({ general: [], rows: ['F2|S2'] });
  });

  it('tells a sum of a column from a running total', async () => {
    expect((await read(['lot'], { sheet: 'Sums' })).rows).toEqual(['P1', 'P2', 'All, stop total-row']);
  });

  it('takes the results of formulas that were calculated', async () => {
    expect((await read(['lot', 'note'], { sheet: 'Formulas' })).rows).toEqual([
      'R7|',
      '0|',
      '|, error bad-cell',
    ]);
  });
});

describe('formulas that were never calculated', () => {
  it('are errors, in every cell of an array too', async () => {
    expect((await readRun(file('uncalculated.xlsx'), ['lot'])).rows).toEqual(
      Array(4).fill(', error bad-cell'),
    );
    expect((await readRun(file('uncalculated.xls'), ['lot'])).rows).toEqual([', error bad-cell', 'Süß']);
  });
});

describe('a cell of an .xlsx', () => {
  it.each([
    ['t="inlineStr"><v>Q1</v><is><t>Q1</t></is>', 'Q1'],
    ['t="inlineStr"><is><r><t>Q</t></r><r><t>1</t></r><rPh><t>kyu</t></rPh></is><v>7</v>', 'Q1'],
    ['t="str"><f t="shared" si="0"/>', ', error bad-cell'],
  ])('is read from %s', async (xml, expected) => {
    const change = (sheet) => sheet.replace(/<c r="A2".*?<\/c>/, `<c r="A2" ${xml}</c>`);
    const { rows } = await readRun(edited('uncalculated.xlsx', 'xl/worksheets/sheet1.xml', change), ['lot']);
    expect(rows[0]).toBe(expected);
  });
});

describe('an older .xls', () => {
  it.each(['biff5', 'biff2'])('is read as %s', async (bookType) => {
    const book = sheetjs.utils.book_new(sheetjs.utils.aoa_to_sheet([['lot'], ['W4'], [512]]), 'Order');
    const bytes = sheetjs.write(book, { type: 'buffer', bookType });
    // Ä in Windows-1252.
    bytes[bytes.indexOf('W4')] = 0xc4;
    expect((await readRun(bytes, ['lot'])).rows).toEqual(['Ä4', '512']);
  });
});

describe('a file that is no sound workbook', () => {
  const withRow = (row, cell) => () =>
    edited('orders.ods', 'content.xml', (xml) =>
      xml.replace(
        '</table:table>',
        `<table:table-row table:number-rows-repeated="${row}"><table:table-cell table:number-columns-repeated="${cell}"><text:p>xyz</text:p></table:table-cell></table:table-row>$&`,
      ),
    );

  function looped() {
    const bytes = file('orders.xls');
    const directory = bytes.readInt32LE(48);
    bytes.writeInt32LE(directory, (bytes.readInt32LE(76) + 1) * 512 + directory * 4);
    return bytes;
  }

  it.each([
    ['repeats a row for ever', withRow(2e6, 1), /at most 1,000,000/],
    ['repeats a cell for ever', withRow(1, 2e9), /at most 500 columns/],
    ['repeats both', withRow(900_000, 500), /500 MB/],
    [
      'has a password',
      () => edited('orders.ods', 'META-INF/manifest.xml', (xml) => `${xml}<!--encryption-data-->`),
      /has a password/,
    ],
    ['is cut short', () => file('orders.xls').subarray(0, 6000), /damaged old \.xls/],
    ['has sectors in a loop', looped, /damaged old \.xls/],
    [
      'is a web page',
      () => '\ufeff<html><table><tr><td>lot</td></tr></table>',
      /web page.*save it as \.xlsx/,
    ],
    [
      'is XML',
      () => '<?xml version="1.0"?>\n<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet">',
      /Excel 2003 XML/,
    ],
  ])('is refused where it %s', (_, bytes, message) =>
    expect(tableOf(bytes(), { sheet: '1' })).rejects.toThrow(message),
  );

  it('is read or refused, whichever byte of an .xls is changed', async () => {
    const { length } = file('uncalculated.xls');
    const changed = fc.asyncProperty(fc.nat(length - 1), fc.nat(255), async (at, byte) => {
      const outcome = await tableOf(file('uncalculated.xls').fill(byte, at, at + 1)).catch((error) => error);
      expect(outcome instanceof Refusal || outcome.rowCount >= 0).toBe(true);
    });
    await fc.assert(changed, { numRuns: 100 });
  });
});

it.each(['xlsx', 'xls'])('a text in an .%s is what its format shows', async (bookType) => {
  const cells = ['"L"@', ';;;', 'm/d/yy;@', '_(0_);_(0_);_(0_);_(@_)'].map((z) => [
    { t: 's', v: 'K7', z },
    'x',
  ]);
  const book = sheetjs.utils.book_new(sheetjs.utils.aoa_to_sheet([['lot', 'note'], ...cells]));
  const { rows } = await readRun(sheetjs.write(book, { type: 'buffer', bookType }), ['lot']);
  expect(rows).toEqual(['LK7', '', 'K7', 'K7']);
});
