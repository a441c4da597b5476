// Windows is not at hand, so these stop at the program that would speak to its spooler.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { dotPainter } from '../../src-main/output/dots/painter.ts';
import { trialPage } from '../../src-main/printing/record.ts';
import { windowsSpooler } from '../../src-main/printing/spoolers/windows.ts';
import { decodeImage } from '../support/render-zpl.js';
import { scanWithZxing } from '../support/zxing.js';
import { differingDots, pictureOf } from './dots.js';
import { orderOf, profileAt } from './orders.js';

const QUEUE = `\\\\server\\Zebra "1"; $(calc) é`;
const { signal } = new AbortController();

function spoolerAnswering(answers) {
  const calls = [];
  const spooler = windowsSpooler(async ({ env }) => {
    const given = Object.fromEntries(
      Object.entries(env).map(([name, value]) => [name.slice(16).toLowerCase(), value]),
    );
    const files =
      given.folder && readdirSync(given.folder).map((name) => readFileSync(join(given.folder, name)));
    calls.push({ ...given, files });
    return answers[given.action] ?? '';
  });
  return { spooler, calls };
}

async function pageJob(more) {
  const { drawing } = await trialPage(await orderOf(profileAt('system:Zebra', { dpi: 203 })));
  return { queue: QUEUE, title: 'job', pages: [drawing], assets: new Map(), dpi: 203, startAt: 1, ...more };
}

test('a name goes as it is, and raw bytes in a file that is gone afterwards', async () => {
  const { spooler, calls } = spoolerAnswering({});
  await spooler.printRaw(QUEUE, 'job', Buffer.from('^XA^XZ'), signal);
  expect(calls).toMatchObject([{ action: 'raw', queue: QUEUE, files: [Buffer.from('^XA^XZ')] }]);
  expect(existsSync(calls[0].folder)).toBe(false);
});

test('a page goes dot for dot, with its size in hundredths of an inch', async () => {
  const { spooler, calls } = spoolerAnswering({ density: '203' });
  const job = await pageJob();
  await (
    await spooler.preparePages(job, signal)
  )();
  expect(calls[1]).toMatchObject({ action: 'pages', pages: '1', width: '118', height: '59' });
  const painted = pictureOf(await dotPainter(job.assets, 203)(job.pages[0]));
  expect(differingDots(await decodeImage(calls[1].files[0]), painted)).toBe(0);
});

test('labels fill sheets from the place given', async () => {
  const { spooler, calls } = spoolerAnswering({ density: '203' });
  const sheet = { width: 70, height: 40, columns: 2, rows: 2, left: 3, top: 3, gapX: 3, gapY: 3 };
  const job = await pageJob({ sheet, startAt: 3 });
  await (
    await spooler.preparePages({ ...job, pages: Array(3).fill(job.pages[0]) }, signal)
  )();
  const symbolsOn = async (file) => (await scanWithZxing(await decodeImage(file))).length;
  expect(await Promise.all(calls[1].files.map(symbolsOn))).toEqual([2, 1]);
});

test('a driver of another density is refused', async () => {
  const { spooler } = spoolerAnswering({ density: '300' });
  await expect(spooler.preparePages(await pageJob(), signal)).rejects.toThrow('is set to 300 dpi');
});

test.each([
  ['0 0', { status: { state: 'unknown' }, queued: 0 }],
  ['1024 3', { status: { state: 'unknown' }, queued: 3 }],
  [
    '4194321 1',
    { status: { state: 'stopped', conditions: ['paper-out', 'head-open', 'paused'] }, queued: 1 },
  ],
])('the spooler’s answer %s is never taken for ready', async (poll, expected) => {
  expect(await spoolerAnswering({ poll }).spooler.poll(QUEUE, signal)).toEqual(expected);
});
