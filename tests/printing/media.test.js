import { beforeEach, expect, test } from 'vitest';
import { readTemplate } from '../../src-main/documents/templates.ts';
import { dotPainter } from '../../src-main/output/dots/painter.ts';
import { checkPrint, trialPage } from '../../src-main/printing/record.ts';
import { askStatus, printTestPage } from '../../src-main/printing/probe.ts';
import { renderZpl } from '../support/render-zpl.js';
import { scanWithZxing } from '../support/zxing.js';
import { isDark, pictureOf } from './dots.js';
import { freshHome, orderOf, profileAt, record, testPrinter } from './orders.js';

beforeEach(freshHome);

async function pageOn(settings, choices) {
  const order = await orderOf(profileAt('file:', settings), choices);
  const { drawing, problems } = await trialPage(order);
  const picture = pictureOf(await dotPainter(order.job.document.assets, drawing.dpi)(drawing));
  return { picture, drawing, codes: problems.map(({ code, severity }) => `${severity} ${code}`) };
}

function darkDots(picture, move = (x, y) => [x, y]) {
  const dots = [];
  for (let y = 0; y < picture.height; y++)
    for (let x = 0; x < picture.width; x++) if (isDark(picture, x, y)) dots.push(move(x, y).join());
  return dots.sort();
}

const runsAlong = (picture, y) =>
  Array.from({ length: picture.width }, (_, x) => +isDark(picture, x, y))
    .join('')
    .replace(/^0+|0+$/g, '')
    .match(/1+|0+/g)
    .map((run) => run.length);

test.each([
  [90, (x, y) => [119 - y + 8, x - 4]],
  [180, (x, y) => [239 - x + 8, 119 - y - 4]],
  [270, (x, y) => [y + 8, 239 - x - 4]],
])('a rotation of %i° and an offset move every dot of a symbol alike', async (rotation, move) => {
  const { document } = (await orderOf()).job;
  const choices = {
    document: { ...document, label: { ...document.label, objects: document.label.objects.slice(0, 1) } },
  };
  const [plain, turned] = [
    await pageOn({}, choices),
    await pageOn({ rotation, offsetX: 1, offsetY: -0.5 }, choices),
  ];
  expect(darkDots(turned.picture)).toEqual(darkDots(plain.picture, move));
  expect(turned.codes).toEqual([]);
});

test('bar-width reduction gives a dot of each bar to the space after it, and the symbols still read', async () => {
  const pallet = await readTemplate('logistics-pallet');
  const objects = pallet.label.objects.filter(({ type }) => type === 'barcode');
  for (const choices of [{}, { document: { ...pallet, label: { ...pallet.label, objects } } }]) {
    const [plain, thin] = [await pageOn({}, choices), await pageOn({ barReduction: 1 }, choices)];
    const y = Math.round(plain.drawing.objects[0].frame.y * 8);
    const expected = runsAlong(plain.picture, y).map((run, index) => run + (index % 2 ? 1 : -1));
    expect(runsAlong(thin.picture, y)).toEqual(expected);
    expect(await scanWithZxing(thin.picture)).toEqual(await scanWithZxing(plain.picture));
  }
});

test.each([
  [{ barReduction: 2 }, ['error too-much-reduction']],
  [{ offsetX: -2.5 }, ['error offset-cuts-off']],
  [{ media: { width: 15, height: 30 } }, ['error media-too-small']],
  [{ media: { width: 15, height: 30 }, rotation: 90 }, []],
  [{ media: { width: 50, height: 25 } }, ['warning media-too-large']],
])('the settings %j give %j', async (settings, codes) => {
  expect((await pageOn(settings)).codes).toEqual(codes);
  const recording = record(profileAt('file:', settings));
  if (codes[0]?.startsWith('error')) await expect(recording).rejects.toThrow('No label was printed');
  else expect(await recording).toBe(1);
});

test('a printer of another density snaps the symbols anew, and preflight runs again', async () => {
  const check = async (dpi) =>
    checkPrint(await orderOf(profileAt('file:', { dpi }), { template: 'pharma-pack', sample: true }));
  const [fine, coarse] = [await check(304.8), await check(72)];
  expect([fine.report.ok, fine.dots.width, coarse.dots.width]).toEqual([true, 840, 198]);

  const { document } = (await orderOf()).job;
  const [barcode] = document.label.objects;
  const label = {
    ...document.label,
    profile: 'healthcare-distribution',
    objects: [{ ...barcode, xDimension: 0.75 }],
  };
  const codesAt = async (dpi) =>
    (
      await checkPrint(await orderOf(profileAt('file:', { dpi }), { document: { ...document, label } }))
    ).report.problems
      .map(({ message }) => message)
      .join();
  expect(await codesAt(203.2)).not.toContain('X-dimension');
  expect(await codesAt(150)).toContain('is 0.677 mm (4 dots at 150 dpi)');
});

test('the test page has a tick at every mm and its frame 2 mm inside the edge, moved by the offset', async () => {
  const printer = await testPrinter();
  await printTestPage(profileAt(printer.address, { media: { width: 60, height: 40 }, offsetX: 0.5 }));
  const [page] = await renderZpl(printer.zpl(), 8);
  expect([page.width, page.height]).toEqual([480, 320]);
  const ticks = Array.from({ length: 380 }, (_, x) => x + 70).filter((x) => isDark(page, x, 44));
  expect(ticks).toEqual(Array.from({ length: 47 }, (_, mm) => 8 * (mm + 9) + 4));
  expect([19, 20, 467, 468].map((x) => isDark(page, x, 300))).toEqual([false, true, true, false]);
});

test.each([
  [{}, { state: 'ready' }],
  [{ answers: false }, { state: 'unknown' }],
  [
    { paper: 0, headOpen: true },
    { state: 'stopped', conditions: ['paper-out', 'head-open'] },
  ],
  [{ paper: 0, isMuteInTrouble: true }, { state: 'unknown' }],
])('the status of a printer with %j is %j', async (options, status) => {
  const printer = await testPrinter(options);
  expect(await askStatus(profileAt(printer.address))).toEqual(status);
  await printer.close();
  expect((await askStatus(profileAt(printer.address))).state).toBe('unreachable');
});
