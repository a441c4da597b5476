import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatLabelFile } from '../../src-main/documents/label-file.ts';
import { labelSchema } from '../../src-shared/label/label.ts';
import { runCli } from '../support/cli.js';
import { startPrinter } from '../support/test-printer.js';
import { expect, test } from './designer.js';

const LOT_ALONE = {
  type: 'barcode',
  id: 'code',
  x: 5,
  y: 5,
  xDimension: 0.5,
  symbology: 'gs1-datamatrix',
  data: '(10)L7',
};

test('a reprint at another density asks for the run’s stop again', async ({ launch, folder }) => {
  const printer = await startPrinter();
  try {
    const label = join(folder, 'tote.qzl');
    writeFileSync(
      label,
      formatLabelFile({
        label: labelSchema.parse({ width: 50, height: 30, objects: [LOT_ALONE] }),
        assets: new Map(),
      }),
    );
    const quietzone = (...args) => runCli(args, { env: { QUIETZONE_HOME: join(folder, 'home') } });
    await quietzone('printers', 'add', 'Line 2', printer.address, '--dpi', '305');
    await quietzone(
      'render',
      label,
      '--accept',
      'missing-partner=Prescribed',
      '-o',
      join(folder, 'tote.pdf'),
    );

    const { page } = await launch();
    await page.getByRole('tab', { name: 'History' }).click();
    await page.getByRole('grid', { name: 'Labels' }).locator('tbody tr').first().click();
    await page.getByRole('button', { name: 'Print…', exact: true }).click();
    const dialog = page.getByRole('dialog', { name: 'Print label 1 of run 1' });
    const print = dialog.getByRole('button', { name: 'Print', exact: true });
    await dialog.getByRole('textbox', { name: 'Reason' }).fill('First print');
    await print.click();
    await dialog.getByRole('checkbox', { name: 'Accept missing-partner' }).check();
    await expect(print).toBeDisabled();
    expect(printer.received()).toBe(0);
    await dialog.getByLabel('Reason for accepting').fill('Still so');
    await print.click();
    await expect.poll(printer.received, { timeout: 30_000 }).toBe(1);
  } finally {
    await printer.close();
  }
});
