import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readRun } from '../data/tables.js';
import { check, eachTestHasItsOwnLedger } from '../runs/jobs.js';
import { describeShared, sharedPath } from './shared.js';

const data = (name) => readFileSync(sharedPath(`cases/data/${name}`));

describeShared('the spreadsheets that gave wrong labels', () => {
  eachTestHasItsOwnLedger();

  it.each([
    ['inline-text-twice.xlsx', ['lot'], ['A123']],
    ['merged-cells.xlsx', ['allergens'], ['Contains nuts', 'Contains nuts']],
    ['month-only.xlsx', ['expiry'], ['2028-12-00', '2029-03-00']],
    ['one-column-decimal-comma.csv', ['weight'], ['12.5', '2.75']],
  ])('%s gives what its author sees', async (name, fields, rows) =>
    expect(await readRun(data(name), fields)).toMatchObject({ general: [], rows }),
  );

  const lot = { expiry: `${new Date().getFullYear() + 2}-06-30` };
  it.each([
    ['half-converted-dates.xlsx', {}, 'half-converted-dates', 0],
    ['lot-became-a-date.xlsx', lot, 'converted-cell', 5],
    ['total-row.xlsx', lot, 'total-row', 1],
    ['active-sheet.xlsx', lot, 'sheet', 0],
    ['filtered.xlsx', lot, 'hidden-rows', 0],
    ['six-digit-dates.csv', {}, 'date-order', 0],
  ])('%s stops a run of pharma-pack', async (name, set, code, rows) => {
    const request = { data: data(name), sample: true, set };
    const report = await check('pharma-pack', request);
    expect(report).toMatchObject({
      ok: false,
      stops: expect.arrayContaining([expect.objectContaining({ code, rows })]),
    });
    const accepted = await check('pharma-pack', { ...request, accept: { [code]: 'Checked' } });
    expect(accepted.stops).toContainEqual(expect.objectContaining({ code, reason: 'Checked' }));
    expect(accepted.rows).toBeGreaterThan(0);
  });

  it('refuses a formula without a result, and a date that only another spelling would settle', async () => {
    expect((await readRun(data('formula-never-calculated.xlsx'), ['lot'])).rows).toEqual([
      ', error bad-cell',
    ]);
    expect((await readRun(data('two-date-spellings.csv'), ['expiry'])).general).toEqual(['error date-order']);
  });

  it('stops at a column that is left over', async () => {
    const { stops } = await check('case-itf14', { data: data('unmatched-expiry-column.csv') });
    expect(stops).toMatchObject([{ code: 'unmatched-field' }]);
    expect((await readRun(data('unquoted-decimal-comma.csv'), ['lot', 'weight'])).general).toEqual([
      'stop split-decimal',
    ]);
  });

  it('finds nothing to doubt in the production run', async () => {
    const run = await readRun(readFileSync(sharedPath('merge/pharma-run.csv')), [
      'product',
      'gtin',
      'expiry',
      'lot',
      'serial',
    ]);
    expect([run.rows.length, run.messages]).toEqual([4, []]);
  });
});
