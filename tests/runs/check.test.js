import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { firstSeen } from '../../src-main/runs/repeats.ts';
import { foldWarnings } from '../../src-shared/runs/fold-warnings.ts';
import { worded } from '../../src-shared/sentence.ts';
import { formatRowRanges, isInRanges, parseRowRanges } from '../../src-shared/runs/row-ranges.ts';
import { toggled } from '../../src-renderer/data/row-selection.ts';
import {
  check,
  csv,
  eachTestHasItsOwnLedger,
  exported,
  HEADER,
  labelWith,
  messagesOf,
  pack,
  symbolOf,
} from './jobs.js';

const proofs = vi.hoisted(() => ({ count: 0 }));
vi.mock('../../src-main/preflight/proof.ts', async (original) => {
  const { proveDrawing } = await original();
  return { proveDrawing: (...input) => (proofs.count++, proveDrawing(...input)) };
});

eachTestHasItsOwnLedger();

describe('every row', () => {
  it('is checked, and each fault is reported by row and column', async () => {
    const data = csv(
      pack('S1'),
      pack('S2').replace('213', '214'),
      pack('S3').replace('09521234543213', '9.52123E+12'),
      pack('S4').replace('12-31', '02-30'),
      pack('S5').replace('Calmirex', '漢'),
      pack('S6').replace('Calmirex', 'Calmirex '.repeat(40)),
      pack('S1'),
      `${pack('S8')},more`,
      pack('S1').replace('09521234543213', '09521234000174'),
    );
    const report = await check('pharma-pack', { data });
    expect(report).toMatchObject({ ok: false, rows: 9, badRows: 7, labels: 2 });
    expect(new Set(report.problems.map(({ row, column }) => `${row} ${column}`))).toEqual(
      new Set(['3 gtin', '4 gtin', '5 expiry', '6 product', '7 product', '8 serial', '9 undefined']),
    );
    expect(messagesOf(report)).toEqual(
      expect.arrayContaining([
        'Row 3, column "gtin", GTIN (01): the check digit is 4 but should be 3.',
        'Row 4, column "gtin": 9.52123E+12 has lost digits in Excel. Format the column as text and export again.',
        expect.stringMatching(/^Row 6, column "product": Noto Sans cannot print/),
        expect.stringMatching(/^Row 8, column "serial": this GTIN and serial are in row 2 too/),
      ]),
    );
  });

  it('names the column that made a symbol grow into its neighbour', async () => {
    const neighbour = { id: 'box', type: 'box', x: 15.5, y: 20, width: 5, height: 5 };
    const label = labelWith(
      [{ name: 'lot', sample: '1' }],
      symbolOf('(01)09521234543213(10){lot}'),
      neighbour,
    );
    const { problems } = await check(label, { data: 'Batch No.\n1\naB-cD/eF.gH-iJ/kL.mN' });
    expect(problems).toMatchObject([{ code: 'quiet-zone', row: 3, column: 'Batch No.' }]);
  });

  it('is counted where too many problems are listed, and what all rows share is said once', async () => {
    const rows = Array.from({ length: 1200 }, (_, index) => pack(`S${index}`, index > 0 ? 'a b' : 'ab'));
    const report = await check('pharma-pack', { data: csv(...rows) });
    expect([report.badRows, report.problems.length + report.unlisted]).toEqual([1199, 1199]);
    expect(messagesOf(await check('pharma-pack', { data: csv(pack('S1', ''), pack('S2', '')) }))).toEqual([
      'Every row, column "lot": the cell is empty.',
    ]);
  });

  it('is read back only for a new size of symbol, unless all are asked for', async () => {
    const data = csv(pack('S1'), pack('S2'), pack('aBcDeFgHiJkLmNoPqRsT'), pack('S4'));
    const proved = async (proveAll) => (
      (proofs.count = 0),
      await check('pharma-pack', { data, proveAll }),
      proofs.count
    );
    expect([await proved(false), await proved(true)]).toEqual([2, 4]);
  });
});

describe('where values come from', () => {
  const label = labelWith([
    { name: 'lot', sample: 'SAMPLE', source: { kind: 'ask', prompt: 'Batch number' } },
    { name: 'made', type: 'date', optional: true },
    { name: 'weight', type: 'measure', optional: true },
  ]);
  const accept = { 'future-date': 'Any date will do' };
  const valuesOf = async (options) => (await exported(label, { accept, ...options })).values;

  it('takes a sample only when asked to, and only where nothing else gives a value', async () => {
    expect(messagesOf(await check(label))).toEqual(['Field "lot" (Batch number) has no value.']);
    expect(await valuesOf({ sample: true })).toEqual([{ lot: 'SAMPLE', made: '', weight: '' }]);
    expect(await valuesOf({ sample: true, data: 'LOT \n0042' })).toMatchObject([{ lot: '0042' }]);
    await expect(check(label, { set: { lto: '1' } })).rejects.toThrow(
      'no field "lto". Its fields are lot, made, weight',
    );
  });

  it('reads set values as it reads cells', async () => {
    expect(await valuesOf({ set: { lot: ' 1 ', made: '31.12.2028', weight: '1.250' } })).toEqual([
      { lot: '1', made: '2028-12-31', weight: '1.250' },
    ]);
    expect((await check(label, { set: { lot: '1', made: '04/03/2029' } })).problems).toMatchObject([
      { code: 'date-order' },
    ]);
  });

  it('settles dates and decimals from the whole column, and asks even where bad rows may be skipped', async () => {
    const data = 'lot;made;weight\n1;04.03.2029;1.250\n2;31.12.2028;2,5';
    expect(await valuesOf({ data, rows: [[2, 2]] })).toEqual([
      { lot: '1', made: '2029-03-04', weight: '1250' },
    ]);
    const open = { data: 'lot;made;weight\n1;04/03/2029;1.250\n2;2028-12-31;2', skipBadRows: true };
    expect(await check(label, open)).toMatchObject({
      ok: false,
      problems: [{ code: 'date-order' }, { code: 'decimal-mark' }],
    });
    expect((await valuesOf({ ...open, dateOrder: 'mdy', decimal: 'point' }))[0]).toMatchObject({
      made: '2029-04-03',
      weight: '1.250',
    });
  });

  it('asks which of two columns is meant, and takes a name or a letter', async () => {
    const data = 'lot,Lot,Charge\nA,B,C';
    expect(messagesOf(await check(label, { data }))[0]).toMatch(/Columns A and B could each fill/);
    expect(await valuesOf({ data, columns: { lot: 'B' } })).toMatchObject([{ lot: 'B' }]);
    expect(await valuesOf({ data, columns: { lot: 'charge' } })).toMatchObject([{ lot: 'C' }]);
    await expect(check(label, { data, columns: { lot: 'Los' } })).rejects.toThrow('no column "Los"');
    expect((await check(label, { data: 'x\n1', sample: true })).problems[0].code).toBe('no-columns');
  });

  it('repeats a row by its quantity, and leaves out a row of none', async () => {
    const data = 'lot,Qty\nA,2\n,0\nC,1';
    const lots = async (options) => (await valuesOf({ data, ...options })).map(({ lot }) => lot).join('');
    expect([
      await lots(),
      await lots({ count: 2 }),
      await lots({ quantity: null, skipBadRows: true }),
    ]).toEqual(['AAC', 'AAAACC', 'AC']);
    expect((await check(label, { data: 'lot,qty\nA,1.5\nB,\nC,-1\nD,1' })).badRows).toBe(3);
    await expect(check(label, { data: 'lot,qty\nA,1000001' })).rejects.toThrow('at most 1,000,000 labels');
  });

  it('gives no two labels one serial', async () => {
    for (const options of [
      { data: `${HEADER},copies\n${pack('S1')},2` },
      { sample: true, set: { serial: 'S1' }, count: 2 },
    ])
      expect((await check('pharma-pack', options)).problems).toMatchObject([
        { code: 'repeated', severity: 'error' },
      ]);
  });
});

it('finds each key’s first row among many', () => {
  const seen = firstSeen();
  const keys = Array.from({ length: 200_000 }, (_, index) => `09521234543213 ${index}`);
  expect(keys.findIndex((key, index) => seen(key, index + 1) !== undefined)).toBe(-1);
  expect(keys.findIndex((key, index) => seen(key, 9) !== index + 1)).toBe(-1);
});

it('writes a selection of rows as it reads one', () => {
  expect(['', '0', '5-2', '1,,2', 'a'].map(parseRowRanges)).toEqual(Array(5).fill(undefined));
  expect(isInRanges(999_999, parseRowRanges('2, 40-'))).toBe(true);
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 1, max: 12 })), (clicks) => {
      const ranges = clicks.reduce(toggled, []);
      for (let row = 1; row <= 12; row++)
        expect(isInRanges(row, ranges)).toBe(clicks.filter((click) => click === row).length % 2 === 1);
      expect(parseRowRanges(formatRowRanges(ranges)) ?? []).toEqual(ranges);
    }),
  );
});

it('gives one error for a cell that a barcode and its caption both refuse', async () => {
  const { problems } = await check('pharma-pack', {
    data: csv(pack('S1'), pack('S2').replace('09521234543213', '09521234543214')),
  });
  expect(problems).toMatchObject([{ code: 'check-digit', row: 3, column: 'gtin' }]);
});

it.each([
  [
    ['0042', '42', '0042', '7'],
    'Row 3, column "lot": "42" is shorter than "0042" in row 2, and may have lost its zeros in a spreadsheet. Check it, and 1 more cell like it.',
  ],
  [
    ['42', '0043'],
    'Row 2, column "lot": "42" is shorter than "0043" in row 3, and may have lost its zeros in a spreadsheet. Check it.',
  ],
  [['0999', '1000', '10000', 'A1']],
  [['9', '10', '100']],
])('warns where a lot among %j may have lost its zeros', async (lots, ...messages) => {
  const report = await check('pharma-pack', { data: csv(...lots.map((lot, at) => pack(`S${at}`, lot))) });
  expect([report.ok, messagesOf(report)]).toEqual([true, messages]);
});

it('says once what three rows are warned of, and keeps a line for each error', () => {
  const inRows = (severity, text, ...rows) =>
    rows.map((row) => ({ severity, row, ...worded({ rows: `Row ${row}`, cause: `${text}.` }) }));
  const problems = [
    ...inRows('warning', 'a', 2, 3, 9),
    ...inRows('warning', 'b', 4, 5),
    ...inRows('error', 'c', 6, 7, 8),
  ];
  expect(messagesOf({ problems: foldWarnings(problems) })).toEqual([
    'Row 2: a. The same in 2 more rows.',
    ...messagesOf({ problems: problems.slice(3) }),
  ]);
});

describe('a problem that no column causes', () => {
  const set = { product: 'Calmirex '.repeat(40) };

  it('names its object and its field', async () => {
    expect(messagesOf(await check('pharma-pack', { sample: true, set }))).toEqual([
      expect.stringMatching(/^Text "Product", field "product": the text is [\d.]+ mm too high/),
    ]);
    expect(messagesOf(await check('pharma-pack', { data: csv(pack('S1')), set }))).toEqual([
      expect.stringMatching(/^Row 2: text "Product", field "product": the text is/),
    ]);
  });

  it('names an object that has no field, and names none twice', async () => {
    const note = { id: 'note', type: 'text', x: 2, y: 30, width: 5, height: 5, size: 8, text: 'Keep dry' };
    const label = labelWith([], note, { ...note, id: 'far', name: 'Far', x: 95, width: 30 });
    expect(messagesOf(await check(label))).toEqual([
      expect.stringMatching(/^Text "Keep dry": the text is [\d.]+ mm too high/),
      expect.stringMatching(/^The text "Far" runs/),
    ]);
  });
});
