import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { objectRows, property, setProperty } from './canvas.js';
import { expect, test } from './designer.js';

test('loses at most five seconds of work to a kill @both', async ({ launch, folder }) => {
  const path = join(folder, 'work.qzl');
  copyFileSync('resources/starter.qzl', path);
  const killed = await launch({ label: path });
  await setProperty(killed.page, 'Left', 9);
  // The edits never pause, so a draft that waited for a pause would never be written.
  for (const started = Date.now(); Date.now() - started < 5000;) {
    await property(killed.page, 'Name').pressSequentially('x', { delay: 150 });
  }
  await killed.stop('SIGKILL');

  const { page } = await launch();
  await expect(page.getByText('Your unsaved changes to work.qzl were recovered.')).toBeVisible();
  await expect(property(page, 'Left')).toHaveValue('9');
  expect(readFileSync(path)).toEqual(readFileSync('resources/starter.qzl'));
  await page.keyboard.press('Control+s');
  await expect.poll(() => readFileSync(path, 'utf8')).toContain('"x": 9,');
});

test('asks before losing changes, refuses a newer file, and lists recent ones @both', async ({
  designer,
  folder,
}) => {
  const { page, menu, pickFile, saveFile } = designer;
  const question = page.getByRole('dialog', { name: 'Save your changes?' });
  const chooseTemplate = async () => {
    await menu('File', 'New…');
    await page.locator('[data-template=case-itf14]').click();
  };
  await setProperty(page, 'Left', 9);
  await chooseTemplate();
  await question.getByRole('button', { name: 'Cancel' }).click();
  await expect(property(page, 'Left')).toHaveValue('9');

  const newer = join(folder, 'newer.qzl');
  writeFileSync(newer, '{ "format": "quietzone-label", "version": 99 }');
  await menu('File', 'Open…');
  await pickFile(newer, () => question.getByRole('button', { name: 'Don’t save' }).click());
  await expect(page.getByRole('alert')).toContainText('newer.qzl was saved by a newer Quietzone');
  await expect(property(page, 'Left')).toHaveValue('9');
  expect(readFileSync(newer, 'utf8')).toContain('99');

  await chooseTemplate();
  await saveFile(join(folder, 'My first label.qzl'), () =>
    question.getByRole('button', { name: 'Save', exact: true }).click(),
  );
  await expect(page.getByRole('heading', { level: 1 })).not.toContainText('My first label');
  await menu('File', 'My first label.qzl');
  await objectRows(page).filter({ hasText: 'GS1 DataMatrix' }).click();
  await expect(property(page, 'Left')).toHaveValue('9');
});

test('saves a support file that holds a fault of the window, and not its token @both', async ({
  designer,
  folder,
}) => {
  const { page, menu, saveFile } = designer;
  const token = new URL(page.url()).searchParams.get('token') ?? 'none in the desktop app';
  await page.evaluate(() => {
    const error = new Error('a made-up fault');
    error.stack = `Error: a made-up fault\n    at ${document.querySelector('script[src]').src}:1:2`;
    window.dispatchEvent(new ErrorEvent('error', { error }));
  });
  const log = join(folder, 'home', 'logs', 'quietzone.log');
  await expect.poll(() => existsSync(log) && readFileSync(log, 'utf8')).toContain('a made-up fault');

  const path = join(folder, 'support.txt');
  await saveFile(path, () => menu('Help', 'Save a support file…'));
  await expect(page.getByText(/Saved .*\.txt/)).toBeVisible();
  expect(readFileSync(path, 'utf8')).toContain('a made-up fault');
  expect(readFileSync(path, 'utf8')).not.toContain(token);
});
