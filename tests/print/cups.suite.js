import { existsSync } from 'node:fs';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { readTemplate } from '../../src-main/documents/templates.ts';
import { withLedger } from '../../src-main/ledger/index.ts';
import { findPrinters, printerNamed } from '../../src-main/printing/printers.ts';
import { askStatus } from '../../src-main/printing/probe.ts';
import { trialPage } from '../../src-main/printing/record.ts';
import { expectWholeModules, serialsIn } from '../printing/dots.js';
import {
  freshHome,
  orderOf,
  print,
  profileAt,
  send,
  SERIALISED,
  testPrinter,
  until,
} from '../printing/orders.js';
import { runCli } from '../support/cli.js';
import { renderZpl } from '../support/render-zpl.js';
import { scanWithZxing } from '../support/zxing.js';
import { startScheduler } from './scheduler.js';

let cups;

beforeAll(async () => {
  cups = await startScheduler();
  Object.assign(process.env, cups.env);
});
afterAll(() => cups?.stop());
beforeEach(freshHome);

let queues = 0;

async function queueWith(driver, ...settings) {
  const printer = await testPrinter({ answers: false });
  const name = `Zebra${++queues}`;
  await cups.addQueue(name, printer, driver, ...settings);
  return { printer, name };
}

const drained = (name) => until(async () => expect(await cups.run('lpstat', '-o', name)).toBe(''));

/** The pages as the driver rasterised them: CUPS's ZPL driver sends each as one stored graphic. */
async function pagesAt(printer, name) {
  await drained(name);
  const pages = [];
  for (const [, bytes, bytesInRow, data] of printer.zpl().matchAll(/~DGR:CUPS\.GRF,(\d+),(\d+),([^^]*)/g)) {
    const size = `^PW${8 * bytesInRow}^LL${bytes / bytesInRow}`;
    pages.push(
      ...(await renderZpl(
        `^XA${size}^FO0,0^GFA,${bytes},${bytes},${bytesInRow},${data.replaceAll(/\s/g, '')}^FS^XZ`,
        8,
      )),
    );
  }
  return pages;
}

test.each([
  ['pharma-pack', 203, {}],
  ['pharma-pack', 300, { rotation: 90, offsetX: 1 }],
  ['case-itf14', 203, {}],
  ['udi-device', 300, {}],
  ['retail-digital-link', 203, {}],
])(
  '%s arrives at %i dpi at its own size, unscaled and with whole modules (%j)',
  async (template, dpi, settings) => {
    const { printer, name } = await queueWith('zebra');
    const profile = profileAt(`system:${name}`, { dpi, ...settings });
    const job = await print(profile, { template, sample: true });
    expect(job).toMatchObject({ state: 'done', status: { state: 'unknown' }, counts: { printed: 1 } });

    const [{ values }] = await withLedger((ledger) => ledger.readLabels(job.id, 1, 1));
    const { drawing } = await trialPage(await orderOf(profile, { template }), values);
    const [page, ...others] = await pagesAt(printer, name);
    const inPoints = (dots) => (dots * 72) / dpi;
    // CUPS knows a page's size only in whole points.
    expect(inPoints(/\^PW(\d+)/.exec(printer.zpl())[1])).toBeCloseTo(
      Math.round((drawing.width * 72) / 25.4),
      0,
    );
    expect(inPoints(page.height)).toBeCloseTo(Math.round((drawing.height * 72) / 25.4), 0);
    expect(others).toEqual([]);
    const barcodes = drawing.objects.filter(({ symbol }) => symbol);
    expect((await scanWithZxing(page)).sort()).toEqual(barcodes.map(({ symbol }) => symbol.scanData).sort());
    for (const barcode of barcodes) expectWholeModules(page, barcode, dpi);
  },
);

test('labels fill a sheet from the place given, each with its copies', async () => {
  const { printer, name } = await queueWith('zebra');
  const sheet = { width: 70, height: 40, columns: 2, rows: 2, left: 3, top: 3, gapX: 3, gapY: 3 };
  const document = { ...SERIALISED, label: { ...SERIALISED.label, sheet } };
  await print(profileAt(`system:${name}`, { dpi: 203 }), {
    document,
    count: 2,
    options: { startAt: 4, copies: 2, sameSerial: true },
  });
  const pages = await pagesAt(printer, name);
  const serialsOn = async (page) => (await scanWithZxing(page)).map((scan) => scan.slice(-4)).sort();
  expect([await serialsOn(pages[0]), await serialsOn(pages[1]), pages.length]).toEqual([
    ['S001'],
    ['S001', 'S002', 'S002'],
    2,
  ]);
});

test('a raw queue passes ZPL on untouched, even where it has a driver', async () => {
  const { printer, name } = await queueWith('zebra');
  await print(profileAt(`raw:${name}`), { count: 3 });
  await drained(name);
  expect(printer.zpl()).not.toContain('CUPS');
  expect(await serialsIn(printer.zpl())).toEqual(['S001', 'S002', 'S003']);
});

test('an installed printer is listed, gives its density, and takes a job by a name that a shell would run', async () => {
  const printer = await testPrinter({ answers: false });
  const name = '$(touch${IFS}owned);`id`|&';
  await cups.addQueue(name, printer, 'zebra', '-o', 'Resolution=300dpi');
  expect(await findPrinters()).toContainEqual({ name, connection: { kind: 'system', queue: name } });
  expect(await printerNamed(name, undefined, 203)).toMatchObject({ printer: { dpi: 300 }, isAssumed: false });

  const { status, stderr } = await runCli(['print', 'case-itf14', '--sample', '--printer', name]);
  expect([status, stderr]).toEqual([0, expect.stringContaining('300 dpi')]);
  const { label } = await readTemplate('case-itf14');
  expect((await pagesAt(printer, name)).map(({ height }) => height)).toEqual([
    Math.round((label.height * 300) / 25.4),
  ]);
  expect(existsSync('owned')).toBe(false);
});

test('a density that the driver does not have is refused before anything is sent', async () => {
  const { name } = await queueWith('zebra');
  expect(await print(profileAt(`system:${name}`, { dpi: 203.2 }))).toMatchObject({
    message: expect.stringContaining('prints at 203 or 300 or 600 dpi'),
    counts: { notSent: 1 },
  });
});

test('a stopped or missing queue gets no label, and the job is resumed afterwards', async () => {
  const { printer, name } = await queueWith();
  const profile = profileAt(`raw:${name}`);
  expect(await print(profileAt('raw:Nowhere'))).toMatchObject({
    message: expect.stringContaining('no such queue'),
    counts: { notSent: 1 },
  });

  await cups.run('cupsdisable', name);
  expect(await askStatus(profile)).toEqual({ state: 'stopped', conditions: ['paused'] });
  const job = await print(profile, {}, { timeoutMs: 3000 });
  expect(job).toMatchObject({ state: 'interrupted', counts: { notSent: 1 } });
  await cups.run('cupsenable', name);
  await send(job.id);
  await drained(name);
  expect(await serialsIn(printer.zpl())).toEqual(['S002']);
});

test('a long job keeps no more than two documents in the queue', async () => {
  const printer = await testPrinter({ answers: false, stallAfter: 1 });
  await cups.addQueue('Slow', printer);
  const controller = new AbortController();
  const onNews = ({ counts }) => counts.printed >= 400 && setTimeout(() => controller.abort(), 1500);
  const job = await print(profileAt('raw:Slow'), { count: 900 }, { signal: controller.signal, onNews });
  expect(job).toMatchObject({ state: 'paused', counts: { printed: 400, notSent: 500 } });
  await cups.run('cancel', '-a', 'Slow');
});
