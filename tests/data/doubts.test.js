import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { readRun } from './tables.js';

const lines = (...rows) => rows.join('\n');
const column = (name, cells, request) => readRun(lines(name, ...cells), [name], request);

beforeAll(() => void vi.useFakeTimers({ toFake: ['Date'], now: new Date('2027-02-10') }));
afterAll(() => void vi.useRealTimers());

describe('total rows', () => {
  const flagged = async (...rows) => {
    const content = lines('group;product;lot;qty', 'East;Rye;R1;4', 'East;Oat;R2;5', ...rows);
    return (await readRun(content, ['product', 'lot'])).rows.flatMap((row, at) =>
      row.includes('total-row') ? at + 2 : [],
    );
  };

  it.each([
    ...[
      'Total',
      'TOTALS',
      'Grand total',
      'Sub-total',
      'Summe:',
      'Gesamtergebnis',
      'Zwischensumme',
      'Total général',
    ],
    ...[
      'Sous-total',
      'Suma',
      'Totale',
      'Totaal',
      'Eindtotaal',
      'Soma',
      'Total geral',
      'Summa',
      'Totalt',
      'I alt',
      'Tot.',
    ],
  ])('are known by %s, in any column', async (word) => {
    expect(await flagged(`East;Rye;${word};7`, 'East;Oat;R3;1', `${word};Rye;R4;7`, `;${word};;7`)).toEqual([
      4, 6, 7,
    ]);
  });

  it.each(['East Total;;;9', ';;R2 Total;5', 'Summe Ost;;;9', ';;;9', 'East;Total;R3;9'])(
    'are known in %s',
    async (row) => expect(await flagged(row)).toEqual([4]),
  );

  it.each([
    'East;Total;R3;2',
    'East;Total Care Rinse;R3;9',
    'East;Rye;SUM-24;9',
    'East;Summer ale;R3;9',
    'East;Dim sum;R3;9',
    ';Rye;R3;9',
  ])('are not seen in %s', async (row) => expect(await flagged(row)).toEqual([]));
});

describe('compact dates', () => {
  it.each([[['140230', '120130']], [['300629']], [['30APR05']], [['30-Apr-05']], [['063029']]])(
    'stop in %j',
    async (cells) => expect((await column('expiry', cells)).general).toEqual(['stop date-order']),
  );

  it.each([[['290614', '300228']], [['290600']], [['05APR30']], [['28-Jun-30']], [['20290614']]])(
    'pass in %j',
    async (cells) => expect((await column('expiry', cells)).general).toEqual([]),
  );

  it('warn where the other order is possible but less likely', async () => {
    expect(await column('expiry', ['280630'])).toMatchObject({
      general: ['warning date-order'],
      rows: ['2028-06-30'],
    });
  });

  it('are settled by a chosen order', async () => {
    expect(await column('expiry', ['120130'], { dateOrder: 'dmy' })).toMatchObject({
      general: [],
      rows: ['2030-01-12'],
    });
    expect(await column('expiry', ['30APR05'], { dateOrder: 'ymd' })).toMatchObject({
      general: [],
      rows: ['2030-04-05'],
    });
  });
});

describe('dates in two spellings', () => {
  it('settle only their own', async () => {
    expect((await column('expiry', ['06/25/2030', '02-07-2030'])).general).toEqual(['error date-order']);
    expect((await column('expiry', ['06/25/2030 00:00', '02/07/2030'])).general).toEqual([
      'error date-order',
    ]);
    expect(await column('expiry', ['06/25/2030', '2/7/2030', '25.06.2030', '02.07.2030'])).toMatchObject({
      general: [],
      rows: ['2030-06-25', '2030-02-07', '2030-06-25', '2030-07-02'],
    });
  });
});

describe('lots in a text file', () => {
  const lots = async (text) => (await readRun(lines('lot;x', `${text};1`), ['lot'])).rows;

  it.each([
    '7-Oct',
    'Oct-31',
    '07. Okt',
    '10/7/2027',
    '7,654,321',
    '77.00',
    '10:15:00',
    '12345.0',
    '1.2345678E7',
    '3/12/27',
    '2027-10-07T00:00:00',
  ])('stop at %s', async (text) => expect(await lots(text)).toEqual([`${text}, stop converted-cell`]));

  it.each(['OCT-31', '7-10', '27.041', '2027-10-07', '7-Abc', 'L10:15'])('pass as %s', async (text) =>
    expect(await lots(text)).toEqual([text]),
  );
});

describe('what another program left in a text', () => {
  it.each([
    ['MÃ¼sli', ', stop garbled-text'],
    ['Bakerâ€™s dozen', ', stop garbled-text'],
    ['Salt &amp; Vinegar', ', warning stray-characters'],
    ['M?sli', ', warning stray-characters'],
    ['=VLOOKUP(A1)', ', warning stray-characters'],
    ['PÃO DE SÃO JOÃO', ''],
    ['Why not? Try it', ''],
    ['example.com/a?b', ''],
    ['#YUM!', ''],
  ])('%s', async (text, verdict) =>
    expect((await readRun(lines('product|x', `${text}|1`), ['product'])).rows).toEqual([text + verdict]),
  );

  it.each(['#N/D', '#¡VALOR!', '#NAAM?', '#ERROR!', 'Err:502'])('%s is no value', async (text) =>
    expect((await column('product', [text])).rows).toEqual([', error bad-cell']),
  );
});

describe('a column that is left over', () => {
  const today = { name: 'best_before', source: { kind: 'today', months: 6 } };
  const serial = { name: 'serial', source: { kind: 'random-serial' } };
  const beside = async (field, name, request) =>
    (await readRun(lines(`product;${name}`, 'Rye;1'), ['product', field], request)).general;

  it.each([
    ...['Expiry', 'Use by', 'MHD', 'DLUO', 'Fecha de caducidad', 'Bäst före', 'Best befor', 'Date'].map(
      (name) => [name, today],
    ),
    ...['Good until', 'Shelf life end', 'Holdbarhed'].map((name) => [name, today]),
    ['Seriennummer', serial],
    ['Charge', { name: 'lot', optional: true }],
    ['Alergens', { name: 'allergens', optional: true }],
  ])('stops as %s, until the field is matched or said to have none', async (name, field) => {
    expect(await beside(field, name)).toEqual(['stop unmatched-field']);
    for (const choice of [name, null])
      expect(await beside(field, name, { columns: { [field.name]: choice } })).toEqual([]);
  });

  it.each([
    ['Order date', today],
    ['Export code', today],
    ['Lot size', { name: 'lot', optional: true }],
    ['line_1', { name: 'line_2', optional: true }],
  ])('only warns as %s', async (name, field) =>
    expect(await beside(field, name)).toEqual(['warning unmatched-field']),
  );
});

describe('decimal commas without quotes', () => {
  const general = async (rows, request) =>
    (await readRun(lines('weight,remark', ...rows), ['weight'], request)).general;

  it('stop where the fractions fill an unused column', async () => {
    expect(await general(['8,25', '9,', '7,damp'])).toEqual(['stop split-decimal']);
    expect(await general(['8,25'], { decimal: 'comma' })).toEqual(['stop split-decimal']);
  });

  it('are not suspected beside words, fractions or a chosen point', async () => {
    expect([
      await general(['8,damp']),
      await general(['8.5,3', '9,4']),
      await general(['8,25'], { decimal: 'point' }),
    ]).toEqual([[], [], []]);
  });

  it('are read in a file of one column', async () => {
    expect((await column('weight', ['8,25', '9', '1.200,5'])).rows).toEqual(['8.25', '9', '1200.5']);
  });
});

describe('pasted and typed forms', () => {
  it('are read between fences, and with digits at full width', async () => {
    const { rows } = await readRun(lines('```csv', 'weight;expiry', '８．５;２０３０／０６／２５', '```'), [
      'weight',
      'expiry',
    ]);
    expect(rows).toEqual(['8.5|2030-06-25']);
  });
});

describe('GTINs without their check digit', () => {
  it.each([
    ['952000000101', '952000000111', '952000000122'],
    ['1952000000100', '1952000000111', '1952000000122'],
    ['36000291452', '36000291461', '36000291472'],
    ['952000000101', '9520000001117'],
  ])('stop at %s, which is valid by chance', async (...cells) => {
    const { rows, messages } = await column('gtin', cells);
    expect(rows[0]).toBe(`${cells[0].padStart(14, '0')}, stop missing-check-digit`);
    expect(messages[0]).toMatch(new RegExp(`missing its check digit, (\\d), and stand for ${cells[0]}\\1`));
  });

  it('are not suspected for one slip among sound ones', async () => {
    expect(
      (await column('gtin', ['036000291452', '012345678905', '012345678904', '9520000001117'])).messages,
    ).toEqual([]);
  });
});
