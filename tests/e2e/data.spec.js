import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { renderPdf } from '../support/render-pdf.js';
import { scanWithZxing } from '../support/zxing.js';
import { expect, expectAccessible, settled, test } from './designer.js';

const SLOW = { timeout: 30_000 };

function partsOf(page) {
  const panel = page.getByRole('group', { name: 'Data', exact: true });
  const grid = panel.getByRole('grid');
  return {
    panel,
    grid,
    dialog: page.getByRole('dialog'),
    cell: (name) => grid.getByRole('gridcell', { name }),
  };
}

async function openData({ pickFile, menu }, path, content) {
  writeFileSync(path, content);
  await pickFile(path, () => menu('File', 'Open data…'));
}

async function exportScans({ page, saveFile }, path) {
  await saveFile(path, () =>
    page
      .getByRole('dialog')
      .getByRole('button', { name: /^Export/ })
      .click(),
  );
  const pages = await renderPdf(readFileSync(path), 300);
  return (await Promise.all(pages.map((picture) => scanWithZxing(picture)))).flat();
}

test('takes a file from planning, settles its questions, and exports its good rows @both', async ({
  launch,
  folder,
}) => {
  const designer = await launch({ label: 'pharma-pack' });
  const { page } = designer;
  const { panel, grid, dialog, cell } = partsOf(page);
  const lines = [
    'Order 4711',
    'Product;GTIN;Expiry;Charge;Serial',
    'Crème;9521234000174;04/03/2029;0042;S1',
    'Crème;9,52123E+12;04/03/2029;0042;S2',
    'Löser;9521234000242;05/03/2029;2E10;S3',
  ];
  await openData(designer, join(folder, 'order.csv'), Buffer.from(lines.join('\r\n'), 'latin1'));

  await expect(panel).toContainText('windows-1252 · semicolon · header in row 2', SLOW);
  await panel.getByRole('button', { name: 'Day first' }).click();
  await expect(panel).toContainText('No column for lot');
  await panel.getByLabel('Use of the column Charge').selectOption('lot');
  await expect(page.getByLabel('Sample of lot')).toHaveValue('0042');
  await expect(panel.getByRole('status')).toHaveText(/1 of 3 rows bad/, SLOW);
  await expectAccessible(page);

  await page.getByRole('tab', { name: 'Problems' }).click();
  await page.getByRole('button', { name: 'Show the bad rows' }).click();
  await expect(panel.getByLabel('Only bad rows')).toBeChecked();
  await expect(grid.getByRole('row')).toHaveCount(2);
  await expect(panel).toContainText('Row 4, column "GTIN": 9,52123E+12 has lost digits in Excel.');
  await panel.getByLabel('Only bad rows').uncheck();
  await cell('S2').click();
  await page.keyboard.press('Shift+ArrowDown');
  await expect(page.getByLabel('Sample of expiry')).toHaveValue('2029-03-05');
  await settled(page);

  await page.getByRole('button', { name: 'Export', exact: true }).click();
  await dialog.getByLabel('Rows of order.csv').selectOption('some');
  await expect(dialog.getByLabel('Row numbers')).toHaveValue('4-5');
  await expect(dialog.getByRole('status')).toHaveText('The run cannot start.', SLOW);
  await expect(dialog.getByRole('button', { name: 'Export' })).toBeDisabled();
  await expectAccessible(page);
  await dialog.getByLabel('Skip 1 bad row').check();
  expect(await exportScans(designer, join(folder, 'run.pdf'))).toEqual([
    ']d2010952123400024217290305102E10\x1d21S3',
  ]);

  await panel.getByRole('button', { name: 'Close data' }).click();
  await expect(page.getByLabel('Sample of lot')).toHaveValue('A12-345');
});

test('asks for what nothing fills, and draws SSCCs under the user’s own prefix', async ({
  launch,
  folder,
}) => {
  const designer = await launch({ label: 'logistics-pallet' });
  const { page } = designer;
  const { dialog } = partsOf(page);
  await page.getByRole('button', { name: 'Change sscc' }).click();
  await dialog.getByLabel('GS1 Company Prefix').fill('952');
  await expect(dialog.getByRole('button', { name: 'Apply' })).toBeDisabled();
  await dialog.getByLabel('GS1 Company Prefix').fill('95299999');
  await expectAccessible(page);
  await dialog.getByRole('button', { name: 'Apply' }).click();
  await expect(page.getByLabel('Sample of sscc')).toHaveValue('');
  await page.getByRole('option', { name: 'SSCC barcode' }).click();
  await page.getByRole('button', { name: 'Show every form' }).click();
  await expect(dialog).toContainText('(00)39529999900000001');
  await page.keyboard.press('Escape');

  await page.getByRole('button', { name: 'Export', exact: true }).click();
  await expect(dialog.getByLabel('Ship to')).toBeVisible();
  await dialog.getByLabel('Lot number').fill('0042');
  await dialog.getByLabel('Labels', { exact: true }).fill('2');
  await expect(dialog.getByRole('button', { name: 'Export' })).toBeDisabled();
  await dialog.getByLabel('Ship to').fill('Müller GmbH\nTor 14\nIndustriestraße 148\n50997 Köln\nGermany');
  expect(await dialog.getByLabel('Ship to').evaluate((box) => box.scrollHeight - box.clientHeight)).toBe(0);
  await dialog.getByLabel('Use the fields’ sample values').check();
  await expect(dialog.getByRole('status')).toHaveText(/2 labels passed preflight/, SLOW);
  await expect(dialog).toContainText('The label still says "Fjellby Foods"');
  const scans = await exportScans(designer, join(folder, 'pallets.pdf'));
  expect(scans).toContain(']C115280630100042');
  expect(scans.filter((scan) => scan.startsWith(']C100')).map((scan) => scan.slice(5, -1))).toEqual([
    '39529999900000001',
    '39529999900000002',
  ]);

  await page.getByRole('button', { name: 'Export', exact: true }).click();
  await expect(dialog.getByLabel('Lot number')).toHaveValue('');
  await page.keyboard.press('Escape');
});

test('takes pasted cells, and stays in use while 100,000 rows are checked', async ({ launch, folder }) => {
  const designer = await launch({ label: 'pharma-pack' });
  const { page } = designer;
  const { panel, grid, dialog, cell } = partsOf(page);
  await page.getByRole('tab', { name: 'Data' }).click();
  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', 'lot\tqty\r\n0042\t3\r\n');
    document.activeElement.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  });
  await expect(panel.getByRole('status')).toHaveText(/1 row, 3 labels/, SLOW);
  await panel.getByRole('button', { name: /utf-8 · tab/ }).click();
  await dialog.getByLabel('Separator').selectOption(';');
  await dialog.getByRole('button', { name: 'Done' }).click();
  await expect(panel).toContainText('No column of Pasted data fills a field');

  const rows = Array.from({ length: 100_000 }, (_, index) => `L1,S${index + 1}\n`);
  await openData(designer, join(folder, 'long.csv'), `lot,serial\n${rows.join('')}`);
  await cell(/^S1$/).click(SLOW);
  await page.keyboard.press('End');
  await expect(cell('S100000')).toBeInViewport();
  await expect(page.getByLabel('Sample of serial')).toHaveValue('S100000');
  await grid.evaluate((element) => (element.scrollTop = element.scrollHeight / 2));
  await expect(cell('S50003')).toBeInViewport();
  expect(await grid.getByRole('row').count()).toBeLessThan(40);
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(panel.getByRole('status')).toHaveText('100,000 rows, not checked');
});
