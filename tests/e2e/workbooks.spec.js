import { join } from 'node:path';
import { expect, expectAccessible, test } from './designer.js';

const SLOW = { timeout: 30_000 };

test('asks about the sheet, hidden rows and a hidden column of an .xls', async ({ launch }) => {
  const { page, pickFile, menu } = await launch({ label: 'pharma-pack' });
  const panel = page.getByRole('group', { name: 'Data', exact: true });
  const dialog = page.getByRole('dialog');
  await pickFile(join(import.meta.dirname, '..', 'data', 'workbooks', 'orders.xls'), () =>
    menu('File', 'Open data…'),
  );

  await expect(panel).toContainText('Choose the sheet.', SLOW);
  await panel.getByRole('button', { name: 'Read "Filtered"' }).click();
  await expect(panel).toContainText('The sheet hides 2 rows', SLOW);
  await expectAccessible(page);
  await panel.getByRole('button', { name: 'Use "serial"' }).click();
  await panel.getByTitle('Change how the data is read').click();
  await dialog.getByLabel('Hidden and filtered rows').selectOption('skip');
  await dialog.getByRole('button', { name: 'Done' }).click();

  await expect(panel).toContainText('2 hidden rows skipped', SLOW);
  await expect(panel.getByRole('status')).toHaveText(/1 row, 1 label/, SLOW);
});
