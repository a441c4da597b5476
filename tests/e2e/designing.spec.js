import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pdfText, renderPdf } from '../support/render-pdf.js';
import { scanWithZxing } from '../support/zxing.js';
import { canvasOf, objectRows, property, setProperty, startBlank } from './canvas.js';
import { expect, expectAccessible, exportLabel, settled, test } from './designer.js';

const LOGO =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 10"><path d="M0 10L10 0l10 10z"/></svg>';

test('builds a label from blank, undoes, redoes, saves, reopens and exports @both', async ({
  launch,
  folder,
}) => {
  let designer = await launch();
  let { page } = designer;
  const canvas = canvasOf(page, 100);
  await startBlank(designer);

  await page.getByRole('button', { name: 'Text', exact: true }).click();
  await canvas.drag([5, 4], [60, 12]);
  await page.keyboard.type('Crème Ωμέγα Мазь', { delay: 5 });
  await page.keyboard.press('Escape');
  await setProperty(page, 'Size', 14);

  await page.getByRole('application').press('l');
  await canvas.drag([5, 15], [95, 15.4]);
  await page.keyboard.press('b');
  await canvas.click([8, 22]);
  await page.getByLabel('GS1 data', { exact: true }).fill('(01)09521234543213(10)B7');
  await page.getByRole('application').press('o');
  await canvas.drag([80, 30], [90, 40]);
  await page.keyboard.press('r');
  await page.keyboard.press('Enter');
  await setProperty(page, 'Left', 58);

  writeFileSync(join(folder, 'logo.svg'), LOGO);
  await designer.pickFile(join(folder, 'logo.svg'), () => designer.menu('Insert', 'Picture…'));
  await expect(objectRows(page).first()).toHaveText('logo.svg');
  for (const [name, value] of Object.entries({ Width: 16, Height: 8, Left: 78, Top: 4 }))
    await setProperty(page, name, value);
  await expect(page.locator('[data-object] image')).toHaveAttribute('href', /^blob:/);

  const built = ['logo.svg', 'Box', 'Ellipse', 'GS1 DataMatrix', 'Line', 'Crème Ωμέγα Мазь'];
  await expect(objectRows(page)).toHaveText(built);
  await designer.saveFile(join(folder, 'before.qzl'), () => page.keyboard.press('Control+s'));

  for (const [button, keys, rows] of [
    ['Undo', 'Control+z', []],
    ['Redo', 'Control+Shift+z', built],
  ]) {
    while (await page.getByRole('button', { name: button }).isEnabled())
      await page.getByRole('application').press(keys);
    await expect(objectRows(page)).toHaveText(rows);
  }
  const path = join(folder, 'built.qzl');
  await designer.saveFile(path, () => designer.menu('File', 'Save as…'));
  expect(readFileSync(path, 'utf8')).toBe(readFileSync(join(folder, 'before.qzl'), 'utf8'));
  await designer.stop();

  designer = await launch();
  ({ page } = designer);
  await designer.pickFile(path, () => page.keyboard.press('Control+o'));
  await expect(objectRows(page)).toHaveText(built);
  const pdf = await exportLabel(designer, join(folder, 'built.pdf'));
  expect(await scanWithZxing((await renderPdf(pdf, 300))[0])).toEqual([']d2010952123454321310B7']);
  expect((await pdfText(pdf))[0]).toContain('Crème Ωμέγα Мазь');
});

test('moves, snaps, resizes, arranges, locks and copies @both', async ({ designer }) => {
  const { page, menu } = designer;
  const canvas = canvasOf(page, 100);
  const expectPlace = async (left, top) => {
    await expect(property(page, 'Left')).toHaveValue(String(left));
    await expect(property(page, 'Top')).toHaveValue(String(top));
  };
  await startBlank(designer);
  for (const [left, top] of [
    [10, 10],
    [40, 30],
    [80, 12],
  ]) {
    await menu('Insert', 'Ellipse');
    await setProperty(page, 'Left', left);
    await setProperty(page, 'Top', top);
  }

  await test.step('a drag snaps to a neighbour, and is one undo step', async () => {
    await canvas.drag([86, 18], [86, 16.3], () => expect(page.locator('.guides')).toHaveAttribute('d', /M/));
    await expectPlace(80, 10);
    await page.keyboard.press('Control+z');
    await expectPlace(80, 12);
  });

  await test.step('Escape cancels a resize, and arrows nudge', async () => {
    await canvas.drag([92, 24], [97, 35], () => page.keyboard.press('Escape'));
    await expect(property(page, 'Width')).toHaveValue('12');
    await page.keyboard.press('ArrowLeft');
    await page.keyboard.press('Shift+ArrowDown');
    await expectPlace(79.75, 14.5);
  });

  await test.step('a marquee selects, to align and distribute', async () => {
    await canvas.drag([3, 3], [97, 47]);
    await expect(page.getByRole('heading', { name: '3 objects' })).toBeVisible();
    await page.getByRole('button', { name: 'Align top' }).click();
    await page.getByRole('button', { name: 'Distribute across' }).click();
    await canvas.click([50, 16]);
    await expectPlace(44.88, 10);
  });

  await test.step('a locked object neither moves nor goes', async () => {
    await page.getByRole('button', { name: 'Lock' }).click();
    await page.getByRole('application').press('Delete');
    await page.keyboard.press('ArrowDown');
    await expectPlace(44.88, 10);
    await page.getByRole('button', { name: 'Lock' }).click();
  });

  await test.step('copies step aside, and can be sent back', async () => {
    await page.getByRole('application').press('Control+c');
    await page.keyboard.press('Control+v');
    await expectPlace(46.88, 12);
    await page.keyboard.press('Control+d');
    await expectPlace(48.88, 14);
    await page.keyboard.press('[');
    await expect(objectRows(page).last()).toHaveAttribute('aria-selected', 'true');
    await page.keyboard.press('Control+x');
    await expect(objectRows(page)).toHaveCount(4);
  });

  await test.step('inches, zoom and pan change only the view', async () => {
    await canvas.click([16, 16]);
    await menu('View', 'Measure in inches');
    await expectPlace(0.394, 0.394);
    await menu('View', 'Actual size');
    await expect(page.getByLabel('Zoom', { exact: true })).toHaveText('100%');
    const before = await page.locator('.paper').boundingBox();
    expect(before.width).toBeCloseTo((100 * 96) / 25.4, 0);
    await page.getByRole('application').press('h');
    await canvas.drag([16, 16], [41.4, 16]);
    expect((await page.locator('.paper').boundingBox()).x - before.x).toBeCloseTo(96, 0);
    await expectPlace(0.394, 0.394);
  });
});

test('resizes a barcode by whole dots, and preflight finds and fixes what goes wrong', async ({
  designer,
}) => {
  const { page } = designer;
  const canvas = canvasOf(page, 76);
  const exportButton = page.getByRole('button', { name: 'Export', exact: true });
  await setProperty(page, 'Left', 5);
  await setProperty(page, 'Top', 20);
  await setProperty(page, 'X-dimension', '0,5');
  await expect(page.getByLabel('Symbol size')).toHaveText('22 × 22 modules · 11.18 × 11.18 mm');
  await canvas.drag([16.18, 31.18], [9, 24], () =>
    expect(page.getByText('X 0.169 mm · 2 dots')).toBeVisible(),
  );

  await page.getByRole('application').press('Escape');
  await property(page, 'Preflight profile').selectOption('healthcare');
  await expect(page.getByText('1 stop to correct or accept')).toBeVisible();
  const problem = page
    .getByRole('list', { name: 'Problems' })
    .getByRole('listitem')
    .filter({ hasText: 'X-dimension' });
  await problem.getByRole('button').first().click();
  await expect(property(page, 'Dots at 300 dpi')).toHaveValue('2');
  await expectAccessible(page);
  await problem.getByRole('button', { name: 'Use 3 dots', exact: true }).click();
  await expect(property(page, 'Dots at 300 dpi')).toHaveValue('3');
  await expect(exportButton).toBeEnabled();
  await expect(page.getByText('1 symbol read back')).toBeVisible();
});

test("takes the user's own font, and edits text in place", async ({ designer, folder }) => {
  const { page } = designer;
  await canvasOf(page, 76).click([20, 6], { clickCount: 2 });
  await page.getByLabel('Text on the label').fill('Own type');
  await page.keyboard.press('Escape');
  const font = 'node_modules/@expo-google-fonts/noto-sans/900Black/NotoSans_900Black.ttf';
  await designer.pickFile(font, async () => {
    await property(page, 'Font').focus();
    await page.keyboard.press('End');
  });
  await expect(property(page, 'Weight')).toBeDisabled();
  const pdf = await exportLabel(designer, join(folder, 'font.pdf'));
  expect((await pdfText(pdf))[0]).toContain('Own type');

  const path = join(folder, 'font.qzl');
  await designer.saveFile(path, () => designer.menu('File', 'Save'));
  const { objects, assets } = JSON.parse(readFileSync(path, 'utf8'));
  expect(readFileSync(font).equals(Buffer.from(assets[objects[0].font].data, 'base64'))).toBe(true);
});

for (const colorScheme of ['light', 'dark']) {
  test(`has no serious accessibility fault when ${colorScheme}`, async ({ launch }) => {
    const { page, menu } = await launch({ label: 'pharma-pack' });
    await page.emulateMedia({ colorScheme });
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    await expectAccessible(page);
    await objectRows(page).last().click();
    await settled(page);
    await expectAccessible(page);
    for (const item of ['New…', 'Settings…']) {
      await menu('File', item);
      await page.getByRole('dialog').getByRole('combobox').first().waitFor();
      if (item === 'New…') await expect(page.locator('[data-template] svg')).toHaveCount(7);
      await expectAccessible(page);
      await page.keyboard.press('Escape');
    }
  });
}
