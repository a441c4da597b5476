import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { withLedger } from '../../src-main/ledger/index.ts';
import { labelDrawer, recordedLabels } from '../../src-main/runs/draw.ts';
import { exportRun, startRun } from '../../src-main/runs/pipeline.ts';
import { pdfText, renderPdf } from '../support/render-pdf.js';
import { scratchFolder } from '../support/scratch.js';
import { scanWithZxing } from '../support/zxing.js';
import { check, csv, eachTestHasItsOwnLedger, exported, HEADER, messagesOf, pack, usingJob } from './jobs.js';

eachTestHasItsOwnLedger();

it('refuses a run with a bad row and records nothing, unless the row may be skipped', async () => {
  const data = csv(pack('S1'), pack('S 2'), pack('S3'));
  await expect(exported('pharma-pack', { data })).rejects.toThrow(
    'No label was made: 1 of 3 rows cannot be used.',
  );
  const { run, files, badRows } = await exported('pharma-pack', { data, skipBadRows: true });
  expect([run, badRows]).toEqual([1, 1]);
  const pages = await renderPdf(readFileSync(files[0]), 300);
  expect((await Promise.all(pages.map((page) => scanWithZxing(page)))).flat()).toEqual(
    ['S1', 'S3'].map((serial) => `]d201095212345432131728123110L1\x1d21${serial}`),
  );
});

it('does not count rows of quantity 0 among those that it refuses a run for', async () => {
  const data = [`${HEADER},copies`, `${pack('S1')},1`, `${pack('S 2')},1`, `${pack('S3')},0`].join('\n');
  await expect(exported('pharma-pack', { data })).rejects.toThrow('1 of 2 checked rows cannot be used');
});

it('puts on each page of a long run what the ledger holds for it, in under 1 KB', async () => {
  const { files, values } = await exported('pharma-pack', { sample: true, count: 600 });
  const pdf = readFileSync(files[0]);
  expect((await pdfText(pdf)).map((text) => /SN\s+(\w+)/.exec(text)[1])).toEqual(
    values.map(({ serial }) => serial),
  );
  expect(pdf.length / 600).toBeLessThan(1000);
});

it('can draw a run from the ledger alone, from any place', async () => {
  const { run, values } = await exported('logistics-pallet', { sample: true, count: 3, dpi: 300 });
  await withLedger(async (ledger) => {
    const recorded = await ledger.readRun(run);
    expect(recorded).toMatchObject({ kind: 'export', state: 'done', dpi: 300, samples: true, labelCount: 3 });
    const draw = await labelDrawer(await ledger.readDesign(recorded), recorded);
    const scans = [];
    for await (const label of recordedLabels(ledger, run, 2))
      scans.push((await draw(label)).objects.findLast(({ symbol }) => symbol).symbol.scanData);
    expect(scans).toEqual(values.slice(1).map(({ sscc }) => `]C100${sscc}`));
  });
});

it('warns of a serial that an earlier run issued, and exports it all the same', async () => {
  await exported('pharma-pack', { data: csv(pack('S1')) });
  const again = await exported('pharma-pack', { data: csv(pack('S0'), pack('S1')) });
  expect(again.problems).toMatchObject([
    { code: 'issued-before', severity: 'warning', row: 3, column: 'serial' },
  ]);
  expect(messagesOf(again)[0]).toMatch(/from run 1, exported on 20/);
  const strict = await check('pharma-pack', { data: csv(pack('S1')), judgeRepeat: () => 'error' });
  expect(strict.ok).toBe(false);
});

it('lets only one of two strict runs that start together have a serial', async () => {
  const options = { data: csv(pack('S1')), judgeRepeat: () => 'error' };
  const start = () =>
    withLedger((ledger) =>
      usingJob('pharma-pack', options, (job) => startRun(ledger, job, { kind: 'print', target: 'p' })),
    );
  const outcomes = await Promise.allSettled([start(), start()]);
  expect(outcomes.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
});

it.each([
  ['Checking rows', 1],
  ['Recording labels', 1],
  ['Writing labels', 2],
])('leaves no file when it is cancelled at "%s"', async (stage, nextRun) => {
  const [folder, controller, data] = [scratchFolder(), new AbortController(), csv(pack('S1'), pack('S2'))];
  const control = {
    signal: controller.signal,
    report: (progress) => progress.stage === stage && controller.abort(),
  };
  const run = usingJob('pharma-pack', { data }, (job) =>
    exportRun(job, { path: join(folder, 'a.pdf') }, control),
  );
  await expect(run).rejects.toMatchObject({ name: 'AbortError' });
  expect(readdirSync(folder)).toEqual([]);
  expect(await exported('pharma-pack', { data })).toMatchObject({ run: nextRun, problems: [] });
});
