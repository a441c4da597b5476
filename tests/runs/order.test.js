import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { pdfText } from '../support/render-pdf.js';
import { eachTestHasItsOwnLedger, exported, labelWith } from './jobs.js';

eachTestHasItsOwnLedger();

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
