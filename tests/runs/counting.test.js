import { describe, expect, it } from 'vitest';
import { describeBadRows, faultsOfLabel } from '../../src-shared/runs/report.ts';
import { check, eachTestHasItsOwnLedger, exported, labelWith, messagesOf, symbolOf } from './jobs.js';

eachTestHasItsOwnLedger();

const GTIN = '09521234543213';
const FIELDS = [
  { name: 'gtin', sample: GTIN.slice(1) },
  { name: 'lot', sample: '12' },
];
const caseLabel = (barcode) =>
  labelWith(FIELDS, { ...symbolOf('(01){gtin}(10){lot}'), symbology: 'gs1-128', x: 8, ...barcode });

describe('a barcode that does not fit', () => {
  it('is no cell’s fault where the samples do not fit either', async () => {
    const report = await check(caseLabel({ xDimension: 0.75 }), {
      data: `gtin,lot,qty\n${GTIN},34,1\n${GTIN},56,2\n${GTIN},78,0`,
    });
    expect(report.problems.map(({ code, row, column }) => [code, row, column])).toEqual([
      ['off-label', undefined, undefined],
    ]);
    expect(faultsOfLabel(report)).toEqual(report.problems);
  });

  it('is the fault of the cell that widened it, even one no longer than its sample', async () => {
    const report = await check(caseLabel({ x: 15 }), { data: `gtin,lot\n${GTIN},34\n${GTIN},ab` });
    expect(report.problems).toMatchObject([{ row: 3, column: 'lot' }]);
    expect(faultsOfLabel(report)).toEqual([]);
  });

  it('is no column’s fault where a value that was set widened it', async () => {
    const report = await check(caseLabel(), { data: `gtin\n${GTIN}`, set: { lot: 'aBcDeFgHiJkL' } });
    expect(report.problems.map(({ code, column }) => [code, column])).toEqual([['off-label', undefined]]);
  });
});

describe('the count of a run', () => {
  const label = labelWith([{ name: 'lot' }]);

  it('keeps rows of quantity 0 apart from the good and the bad', async () => {
    const report = await check(label, { data: 'lot,qty\n,2\nA,0\n,0\n,3', count: 2 });
    expect(report).toMatchObject({ rows: 4, badRows: 2, uncheckedRows: 2, labels: 0, badLabels: 10 });
    expect(describeBadRows(report)).toBe('2 of 2 checked rows');
    expect(messagesOf(report)).toEqual(['Every checked row, column "lot": the cell is empty.']);
  });

  it('warns of chosen rows that the data lacks', async () => {
    const rows = [
      [1, 1],
      [3, 3],
      [40, 50],
    ];
    const report = await check(label, { data: 'lot\nA\nB', rows });
    expect(report).toMatchObject({ ok: true, labels: 1, problems: [{ code: 'no-such-row' }] });
    expect(report.problems[0].message).toContain('1, 40-50');
  });

  it('must be the one that the person was shown', async () => {
    const data = 'lot,qty\nA,2\nB,1';
    await expect(exported(label, { data, expectedLabels: 2 })).rejects.toMatchObject({
      problems: [{ code: 'count-changed' }],
    });
    expect(await exported(label, { data, expectedLabels: 3 })).toMatchObject({ run: 1, labels: 3 });
  });
});
