import { join } from 'node:path';
import { runCli } from '../support/cli.js';
import { expect, expectAccessible, test } from './designer.js';

test('backs up, restores and recovers the ledger without a command line @both', async ({
  launch,
  folder,
}) => {
  test.slow();
  const env = { QUIETZONE_HOME: join(folder, 'home') };
  const pallet = () =>
    runCli(['render', 'logistics-pallet', '--sample', '-o', join(folder, 'a.zpl')], { env });
  await runCli(['printers', 'add', 'Line 1', 'file:', '--dpi', '203'], { env });
  await pallet();
  const { page, menu, pickFile, saveFile } = await launch();
  const settings = page.getByRole('dialog', { name: 'Settings' });
  const press = (name) => settings.getByRole('button', { name, exact: true }).click();
  const backup = join(folder, 'backup.sqlite');

  await menu('File', 'Settings…');
  await saveFile(backup, () => press('Back up…'));
  await expect(settings).toContainText('Saved 1 run with 1 label');
  await settings.getByRole('checkbox', { name: 'Keep a daily backup' }).uncheck();
  await expect(settings).toContainText('The daily backup is off');
  await pallet();

  await press('Restore…');
  await pickFile(backup, () => press('Choose the backup…'));
  await expect(settings).toContainText('Restored 1 run with 1 label');
  await page.keyboard.press('Escape');
  await menu('File', 'Print…');
  await expect(page.getByRole('dialog', { name: 'Print' })).toContainText('choose Recover in Settings');
  await page.keyboard.press('Escape');

  await menu('File', 'Settings…');
  await press('Recover…');
  await settings.getByLabel('Further numbers to skip').fill('10');
  await expectAccessible(page);
  await press('Recover the ledger');
  await expect(settings).toContainText('SSCC 39521234000000002 to 39521234000000012');
  expect(await pallet()).toMatchObject({ status: 0 });
});
