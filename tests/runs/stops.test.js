import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { formatLabelFile, parseLabelFile, readLabelFile } from '../../src-main/documents/label-file.ts';
import { acceptInLabel, withdrawAcceptance } from '../../src-shared/label/accepted.ts';
import { barcode, documentOf, GTIN } from '../preflight/labels.js';
import { runCli } from '../support/cli.js';
import { inDays } from '../support/days.js';
import { scratchFolder } from '../support/scratch.js';
import { check, eachTestHasItsOwnLedger, exported } from './jobs.js';

eachTestHasItsOwnLedger();

describe('on the command line', () => {
  const OLD = ['pharma-pack', '--sample', '--set', `expiry=${inDays(-3)}`];
  const json = async (...args) => JSON.parse((await runCli([...args, '--json'])).stdout);

  it('a stop refuses the run until it is accepted by name, and History keeps the reason', async () => {
    const output = join(scratchFolder(), 'old.pdf');
    const refused = await runCli([
      'render',
      ...OLD,
      '--accept',
      'all=Yes',
      '--accept',
      'zero-measure=Yes',
      '-o',
      output,
    ]);
    expect([refused.status, existsSync(output), await json('history')]).toEqual([1, false, []]);
    expect(refused.stderr).toContain('--accept expired=REASON');
    expect((await json('preflight', ...OLD)).problems).toMatchObject([
      { code: 'expired', severity: 'error', acceptable: true },
    ]);

    const accepted = await runCli(['render', ...OLD, '--accept', 'expired=For QA = retained', '-o', output]);
    expect([accepted.status, existsSync(output)]).toEqual([0, true]);
    expect(await json('history')).toMatchObject([
      { accepted: [{ code: 'expired', reason: 'For QA = retained' }] },
    ]);
    for (const view of [[], ['runs'], ['show', '1:1'], ['--csv']])
      expect((await runCli(['history', ...view])).stdout).toContain('For QA = retained');
  });

  it.each(['expired', 'expired=', 'expired= ', '*=Yes', '=Yes'])(
    '--accept %j is wrong usage',
    async (given) => {
      expect((await runCli(['preflight', ...OLD, '--accept', given])).status).toBe(2);
    },
  );

  it('names the code page of a label that is not Unicode', async () => {
    const path = join(scratchFolder(), 'a.qzl');
    writeFileSync(path, formatLabelFile(documentOf([], { name: 'Crème' })), 'latin1');
    expect((await runCli(['preflight', path])).stderr).toMatch(/line 4 .* Windows-1252/);
  });
});

it('a wrong check digit and a failed proof cannot be accepted', async () => {
  const wrong = documentOf([barcode('gs1-datamatrix', '(01)09521234543214')]);
  expect(await check(wrong, { accept: { 'check-digit': 'Yes' } })).toMatchObject({ ok: false, stops: [] });
  // The symbol lies beyond the edge, where nothing is drawn to read.
  const lost = documentOf([barcode('gs1-datamatrix', GTIN, { x: 198 })]);
  const accept = { 'proof-failed': 'Yes', 'off-label': 'Yes' };
  expect(await check(lost, { accept })).toMatchObject({ ok: false, stops: [] });
});

describe('a breach that the label accepts', () => {
  const carton = (data, more) =>
    documentOf([barcode('gs1-128', data, more)], { profile: 'general-distribution' });
  async function accepting(document) {
    const [problem] = (await check(document)).problems;
    return { ...document, label: acceptInLabel(document.label, problem, 'The customer’s manual, 4.2') };
  }
  const changed = ({ label, assets }, change) => ({
    assets,
    label: { ...label, objects: [{ ...label.objects[0], ...change }] },
  });
  const stopsOf = async (document) =>
    (await check(document)).problems.filter(({ acceptable }) => acceptable).map(({ code }) => code);

  it('holds for every run, and is recorded with each', async () => {
    const document = await accepting(documentOf([barcode('gs1-128', '(02)09521234543213(37)12')]));
    expect((await exported(document)).stops).toMatchObject([{ code: 'missing-partner', inLabel: true }]);
    expect(await stopsOf(changed(document, { data: '(02)09521234543213(37)24' }))).toEqual([]);
    expect(await stopsOf(changed(document, { data: '(37)24' }))).toEqual(['missing-partner']);
  });

  it('covers no worse breach, and hides no other rule', async () => {
    const document = await accepting(carton(GTIN, { xDimension: 0.375 }));
    expect(await stopsOf(document)).toEqual([]);
    expect(await stopsOf(changed(document, { xDimension: 0.25 }))).toEqual(['x-dimension']);
    expect(await stopsOf(changed(document, { barHeight: 3 }))).toEqual(['bar-height']);
  });

  it('makes the file format 2, and only while it stands', async () => {
    const document = await accepting(carton(GTIN, { xDimension: 0.375 }));
    const text = formatLabelFile(document);
    expect([JSON.parse(text).version, parseLabelFile(Buffer.from(text), 'a.qzl').label]).toEqual([
      2,
      document.label,
    ]);
    const label = withdrawAcceptance(document.label, document.label.accepted[0]);
    expect(JSON.parse(formatLabelFile({ ...document, label })).version).toBe(1);
  });

  it('opens from a stored file of format 2', async () => {
    const path = 'tests/fixtures/label-2/carton.qzl';
    const document = await readLabelFile(path);
    expect(document.label.accepted).toEqual(JSON.parse(readFileSync(path, 'utf8')).accepted);
    expect(await check(document)).toMatchObject({
      ok: true,
      stops: [{ code: 'missing-partner', inLabel: true }],
    });
  });
});
