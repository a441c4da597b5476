import { text } from 'node:stream/consumers';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { csvOf } from '../../src-main/history/index.ts';

const ENTRY = {
  run: 1,
  place: 2,
  gtin: '09521234543213',
  lot: '0042',
  serial: '1E5',
  sscc: null,
  values: {},
  accepted: [],
};

const csv = (entry, style = 'plain') => text(csvOf([[{ ...ENTRY, ...entry }]], style));

it('writes identifiers as they are, or for Excel so that none reads as a number', async () => {
  expect(parse(await csv({}), { columns: true })).toMatchObject([
    { gtin: ENTRY.gtin, lot: '0042', serial: '1E5' },
  ]);
  const { value: header } = await csvOf([], 'excel').next();
  expect(header).toMatch(/^\ufeffrun,/);
  expect(parse(await csv({}, 'excel'), { columns: true })).toMatchObject([
    { gtin: '(01)09521234543213', lot: '(10)0042', serial: '(21)1E5', sscc: '' },
  ]);
});

it('starts no cell with a formula, whether commas, semicolons or tabs are taken to divide them', () => {
  const odd = fc.string({ unit: fc.constantFrom(...'=+-@＝;,"\' \t\r\nA1') });
  const entry = fc.record({
    lot: odd,
    serial: odd,
    labelName: odd,
    voidReason: odd,
    values: fc.record({ a: odd }),
  });
  return fc.assert(
    fc.asyncProperty(entry, fc.constantFrom('plain', 'excel'), async (given, style) => {
      const written = await csv(given, style);
      const rows = parse(written);
      expect(rows).toHaveLength(2);
      const cells = [...rows.flat(), ...written.split(/[;\t\r\n]/)];
      expect(cells.filter((cell) => /^[\s"]*[=+\-@＝]/.test(cell))).toEqual([]);
    }),
  );
});

it('keeps other text as it is', async () => {
  const labelName = 'Crème "A", 2-pack; 5 = five';
  expect(parse(await csv({ labelName, lot: '-7' }), { columns: true })).toMatchObject([
    { label_name: labelName, lot: "'-7" },
  ]);
});
