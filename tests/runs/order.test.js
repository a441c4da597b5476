import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { exportRun } from '../../src-main/runs/pipeline.ts';
import { pdfText } from '../support/render-pdf.js';
import { scratchFolder } from '../support/scratch.js';
import { eachTestHasItsOwnLedger, exported, labelWith, usingJob } from './jobs.js';

eachTestHasItsOwnLedger();

it('fills sheets in order from the start position, across batches', async () => {
  const document = labelWith([{ name: 'name', source: { kind: 'position' } }]);
  document.label.sheet = { width: 200, height: 150, columns: 2, rows: 3, left: 0, top: 0, gapX: 0, gapY: 0 };
  const path = join(scratchFolder(), 'a.pdf');
  await usingJob(document, { count: 500 }, (job) => exportRun(job, { path, startAt: 5 }));
  const sheets = (await pdfText(readFileSync(path))).map((text) => text.trim().split(/\s+/).map(Number));
  expect(sheets.flat()).toEqual(Array.from({ length: 500 }, (_, at) => at + 1));
  expect(sheets.map(({ length }) => length)).toEqual([2, ...Array(83).fill(6)]);
});

describe('a PDF has the labels of its record, in order', () => {
  const named = labelWith([{ name: 'name' }]);
  const rows = (...lines) => ['name,copies', ...lines].join('\n');

  it.each([
    [
      'with copies, none and bad rows',
      named,
      { data: rows('A,2', 'B,0', ',1', 'C,x', 'D,3'), skipBadRows: true },
      5,
    ],
    ['of chosen rows, twice', named, { data: rows('A,1', 'B,1', 'C,1'), rows: [[3, 4]], count: 2 }, 4],
    [
      'over several pages of rows',
      named,
      { data: rows(...Array.from({ length: 600 }, (_, at) => `N${at},1`)) },
      600,
    ],
    ['where a row has more copies than a batch holds', named, { data: rows('A,2', 'B,251', 'C,1') }, 254],
    [
      'where values come from a source',
      labelWith([{ name: 'name', source: { kind: 'random-serial' } }]),
      { count: 3 },
      3,
    ],
  ])('%s', async (_, label, options, count) => {
    const { files, values } = await exported(label, options);
    const pages = await pdfText(readFileSync(files[0]));
    expect(pages.map((text) => text.trim())).toEqual(values.map(({ name }) => name));
    expect(pages).toHaveLength(count);
  });
});
