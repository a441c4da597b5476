import { join } from 'node:path';
import { startPrinter } from '../support/test-printer.js';
import { expect, expectAccessible, test } from './designer.js';

test('a printer is set up and tested, and a job survives paper out, a pause and a restart @both', async ({
  launch,
  folder,
}) => {
  const printer = await startPrinter({ dotsPerMm: 8 });
  try {
    const first = await launch({ label: 'logistics-pallet' });
    let { page } = first;
    await page.getByRole('button', { name: 'Export', exact: true }).click();
    await page.getByLabel('Labels', { exact: true }).fill('5');
    await page.getByLabel('Lot number').fill('0042');
    await page.getByRole('button', { name: 'Cancel' }).click();
    await page.getByRole('button', { name: 'Print', exact: true }).click();
    const setUp = page.getByRole('dialog', { name: 'Printers' });
    await setUp.getByLabel('Name').fill('Line 2');
    await setUp.getByRole('button', { name: 'Print test page' }).click();
    await expect(setUp.getByRole('alert')).toContainText('Give the printer’s host');
    await setUp.getByLabel('Host').fill('127.0.0.1');
    await setUp.getByLabel('Port').fill(String(printer.port));
    await setUp.getByRole('button', { name: 'Print test page' }).click();
    await expect(setUp.getByText('The test page was sent.')).toBeVisible();
    expect(printer.received()).toBe(1);
    await expectAccessible(page);
    await setUp.getByRole('button', { name: 'Save' }).click();

    const dialog = page.getByRole('dialog', { name: 'Print', exact: true });
    await expect(dialog.getByRole('status', { name: 'Printer’s status' })).toContainText('Ready');
    await expect(dialog.getByLabel('Labels', { exact: true })).toHaveValue('5');
    await expect(dialog.getByLabel('Lot number')).toHaveValue('0042');
    await dialog.getByLabel('Use the fields’ sample values').check();
    await dialog.getByLabel('Labels', { exact: true }).fill('25');
    await dialog.getByLabel('Identical copies of each').fill('2');
    await page.keyboard.press('Tab');
    await expect(dialog.getByText('would all carry the same serial')).toBeVisible();
    await expect(dialog.getByRole('button', { name: /^Print/ })).toBeDisabled();
    await dialog.getByLabel('Print each serial 2 times').check();
    await expect(dialog.getByText('The first label, with a stand-in number, 1184 × 1680 dots')).toBeVisible();
    const shrinking = (canvas) => canvas.width / (canvas.clientWidth * devicePixelRatio);
    await expect.poll(() => dialog.locator('canvas').evaluate(shrinking)).toBeLessThan(2);
    await expectAccessible(page);
    printer.paper = 4;
    await dialog.getByRole('button', { name: 'Print 50 labels' }).click();

    await expect(page.getByRole('button', { name: /Line 2: Paper out/ })).toBeVisible();
    await page.getByRole('button', { name: /Job 1: Waiting for the printer, 4 of 25/ }).click();
    await page.getByRole('button', { name: 'Pause', exact: true }).click();
    await expect(page.getByRole('heading', { name: 'Job 1: Paused' })).toBeVisible();
    await first.stop('SIGKILL');

    printer.paper = Infinity;
    const second = await launch({ label: 'logistics-pallet' });
    ({ page } = second);
    await page.getByRole('button', { name: /Job 1: Paused, 4 of 25/ }).click();
    const jobs = page.getByRole('dialog', { name: 'Print jobs' });
    await expect(jobs.getByRole('list', { name: 'The job’s labels' }).getByRole('listitem')).toHaveText([
      /Labels 1–4 .* sent/,
      /Labels 5–21 .* in doubt/,
      /Labels 22–25 .* not sent/,
    ]);
    await expectAccessible(page);
    await jobs.getByLabel('Labels in doubt').selectOption('printed');
    await jobs.getByRole('button', { name: 'Resume' }).click();
    await expect(jobs.getByRole('button', { name: /Done, 25 of 25/ })).toBeVisible();
    expect(printer.received()).toBe(26);
    await page.keyboard.press('Escape');

    await test.step('an export shows in History in place of an earlier run, and prints with its own SSCCs', async () => {
      const button = (name) => page.getByRole('button', { name, exact: true });
      const rows = page.getByRole('grid', { name: 'Labels' }).locator('tbody tr');
      await page.getByRole('tab', { name: 'History' }).click();
      await button('Show missing').click();
      await button('Export').click();
      const exporting = page.getByRole('dialog', { name: 'Export' });
      await exporting.getByLabel('Use the fields’ sample values').check();
      await exporting.getByLabel('Labels', { exact: true }).fill('2');
      await page.keyboard.press('Tab');
      await expect(exporting).toContainText('2 labels passed');
      await second.saveFile(join(folder, 'pallets.pdf'), () =>
        exporting.getByRole('button', { name: 'Export' }).click(),
      );
      await expect(page.getByText(/^Exported 2 labels.*Print would issue new numbers/)).toBeVisible();
      await expect(rows.first()).toContainText('Exported');
      await rows.first().click();
      await button('Print…').click();
      await page.getByRole('textbox', { name: 'Reason' }).fill('First print');
      await page
        .getByRole('dialog', { name: 'Print run 2' })
        .getByRole('button', { name: /^Print \d+ labels$/ })
        .click();
      await expect(rows.nth(2)).toContainText('2:2 → 3:2');
      await expect.poll(printer.received).toBe(28);
      await rows.nth(2).press('Enter');
      const details = page.getByRole('dialog', { name: 'Label 2 of run 2' });
      await expect(details).toContainText('Reprinted as');
      // The browser's download has no path that lasts.
      const file = test.info().project.name === 'browser' ? /^[^/\\]+\.pdf$/ : join(folder, 'pallets.pdf');
      await expect(details.getByText(file)).toBeVisible();
    });
  } finally {
    await printer.close();
  }
});
