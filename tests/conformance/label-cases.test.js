import { expect, it } from 'vitest';
import { readLabelFile } from '../../src-main/documents/label-file.ts';
import { check, eachTestHasItsOwnLedger } from '../runs/jobs.js';
import { inDays } from '../support/days.js';
import { describeShared, sharedPath } from './shared.js';

const PACK = { product: 'Calmirex', gtin: '09521234543213', lot: 'B99', expiry: inDays(1300) };

describeShared('labels that went wrong', () => {
  eachTestHasItsOwnLedger();

  it.each([
    ['typed-captions', PACK, 'text-disagrees', undefined],
    ['typed-barcode', PACK, 'text-disagrees', undefined],
    ['box-over-text', PACK, 'illegible', undefined],
    ['texts-overlap', PACK, 'illegible', undefined],
    ['carton-without-sscc', {}, 'missing-partner', true],
    ['catch-weight', { weight: '0' }, 'zero-measure', true],
  ])('%s is refused', async (name, set, code, acceptable) => {
    const document = await readLabelFile(sharedPath(`cases/labels/${name}.qzl`));
    const { ok, problems } = await check(document, { set, sample: true });
    expect(ok).toBe(false);
    expect(problems.filter((problem) => problem.code === code).map((one) => one.acceptable)).toContain(
      acceptable,
    );
    expect((await check(document, { set, sample: true, accept: { [code]: 'Meant' } })).ok).toBe(
      acceptable === true,
    );
  });
});
