import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { runCli } from '../support/cli.js';
import { expect, expectAccessible, settled, test } from './designer.js';
import { scanByKeys } from './keyboard-scanner.js';

const GS = '\x1d';
const STARTER = '(01)09521234543213(17)281231(10)A12-345(21)7K2M9QX41B8D';
const MESSAGE = `01095212345432131728123110A12-345${GS}217K2M9QX41B8D`;

const verdict = (page) => page.getByRole('alert', { name: 'Scan verdict' });
const editor = (page) => page.getByLabel('GS1 data', { exact: true });
const lastScans = (page) => page.getByRole('list', { name: 'Last scans' }).getByRole('listitem');

/** Scans, and waits until the open Scanner panel lists it. */
async function scan(page, text, options) {
  const before = await lastScans(page).count();
  await scanByKeys(page, text, options);
  await expect(lastScans(page)).toHaveCount(before + 1);
}

test('a scan by keys passes or fails under any layout, and touches nothing else @both', async ({
  designer: { page },
}) => {
  await page.getByRole('tab', { name: 'Scanner' }).click();
  await expect(page.getByText('No scan yet')).toBeVisible();
  const undo = page.getByRole('button', { name: 'Undo' });

  for (const options of [
    { layout: 'us' },
    { layout: 'german', separator: 'F8' },
    { layout: 'french', separator: 'Alt+029' },
    { layout: 'german', capsLock: true },
    { layout: 'us', ending: '' },
  ]) {
    await editor(page).focus();
    await scan(page, `]d2${MESSAGE}`, options);
    await expect(verdict(page)).toContainText('PASS');
    await page.getByRole('application').focus();
    await scan(page, `]d2${MESSAGE.replace('A12', 'yzt')}`, options);
    await expect(verdict(page)).toContainText(/FAIL.*\(10\) differs.*A12-345\s*yzt-345/s);
  }
  await expectAccessible(page);

  await editor(page).focus();
  await scan(page, `]d1${MESSAGE}`);
  await expect(verdict(page)).toContainText(/FAIL.*FNC1 is missing/s);
  for (const text of [MESSAGE, `]d2${MESSAGE.replace(GS, '')}`, STARTER]) {
    await scan(page, text, { layout: 'french' });
    await expect(verdict(page)).toContainText('Data matches, FNC1 not proved');
  }
  await page.keyboard.press('Escape');
  await expect(verdict(page)).toBeHidden();

  await expect(editor(page)).toHaveText(STARTER);
  await expect(undo).toBeDisabled();
  await expect(page.getByRole('button', { name: 'Select', exact: true })).toHaveAttribute(
    'aria-pressed',
    'true',
  );
});

test('typing at any speed arrives whole and in order @both', async ({ designer: { page } }) => {
  await page.getByRole('tab', { name: 'Scanner' }).click();
  const typed = '(01)09521234543213(10)Yz-1(21)12345678';
  await editor(page).fill('');
  await editor(page).pressSequentially(typed);
  await expect(editor(page)).toHaveText(typed);

  await page.waitForTimeout(350);
  await editor(page).pressSequentially('12üé3');
  await expect(editor(page)).toHaveText(`${typed}12üé3`);

  await page.getByRole('application').press('Escape');
  const name = page.getByRole('complementary', { name: 'Properties' }).getByLabel('Name');
  for (const text of [
    '09521234543213',
    '12345 Größe é',
    'Dear d2 [a]1',
    '2028-12-31',
    'https://example.com/',
  ]) {
    await name.fill('');
    // Only the first key after a pause can start a scan.
    await page.waitForTimeout(350);
    await name.pressSequentially(text);
    await expect(name).toHaveValue(text);
  }

  // Keys that may yet be a scan when the focus moves on belong to the field that they were typed in.
  const width = page.getByLabel('Width', { exact: true });
  await page.waitForTimeout(350);
  await width.focus();
  await page.keyboard.type('120.');
  await page.keyboard.press('Backspace');
  await name.fill('');
  await page.waitForTimeout(350);
  await page.keyboard.type('123456');
  await width.focus();
  await expect(name).toHaveValue('123456');
  await expect(width).toHaveValue('120');
  await expect(width).toBeFocused();
  await expect(page.getByText('No scan yet')).toBeVisible();
});

test('a key shows at once, and a scan’s keys leave no text and no undo step @both', async ({
  designer: { page },
}) => {
  test.slow();
  await page.getByRole('tab', { name: 'Scanner' }).click();
  const [undo, redo] = ['Undo', 'Redo'].map((name) => page.getByRole('button', { name }));
  const scans = [`]d2${MESSAGE}`, MESSAGE, STARTER, '9521234543213'];
  async function scanAll() {
    for (const text of scans) {
      await page.waitForTimeout(350);
      await scan(page, text);
    }
  }

  await editor(page).press('End');
  await page.evaluate(() => addEventListener('keyup', ({ target }) => (window.atKeyUp = target.textContent)));
  await page.keyboard.press('5');
  expect(await page.evaluate(() => window.atKeyUp)).toBe(`${STARTER}5`);
  await undo.click();
  await editor(page).press('End');
  await page.keyboard.press('Shift+ArrowLeft');
  await scanAll();
  await expect(editor(page)).toHaveText(STARTER);
  expect(await page.evaluate(() => getSelection().toString())).toBe('D');
  await expect(page.getByRole('listbox', { name: 'Completions' })).toBeHidden();

  // A desktop window has less room, and folds the rows away.
  const unfold = page.getByRole('button', { name: 'Show the elements' });
  if (await unfold.isVisible()) await unfold.click();
  const lot = page.getByRole('textbox', { name: /\(10\)$/ });
  await lot.focus();
  await scanAll();
  await expect(lot).toHaveValue('A12-345');
  await expect(undo).toBeDisabled();
  await page.keyboard.press('Escape');
  await redo.click();
  await expect(editor(page)).toHaveText(`${STARTER}5`);
});

test('a scan leaves a dialog’s box and the box’s own undo history as they were', async ({ launch }) => {
  test.slow();
  const { page } = await launch({ label: 'pharma-pack' });
  await page.getByRole('tab', { name: 'Scanner' }).click();
  await page.getByRole('button', { name: 'Export', exact: true }).click();
  const box = page.getByRole('dialog', { name: 'Export' }).getByRole('textbox').first();
  const before = await box.inputValue();
  await box.selectText();
  await page.keyboard.type('7');
  for (const text of [MESSAGE, '9521234543213']) {
    await page.waitForTimeout(350);
    await scan(page, text);
  }
  await expect(box).toHaveValue('7');
  for (const [keys, value] of [
    ['ControlOrMeta+Shift+z', '7'],
    ['ControlOrMeta+z', before],
    ['ControlOrMeta+Shift+z', '7'],
    ['ControlOrMeta+Shift+z', '7'],
  ]) {
    await page.keyboard.press(keys);
    await expect(box).toHaveValue(value);
  }
});

test('scans tick off a label’s symbols, and fill its fields and its barcode', async ({ launch }) => {
  const { page } = await launch({ label: 'pharma-pack' });
  await page.getByRole('tab', { name: 'Scanner' }).click();
  const symbols = page.getByRole('list', { name: 'Symbols of the label' });
  await expect(symbols).toContainText('unread');
  await scan(page, `]d2${MESSAGE}`);
  await expect(symbols).toContainText('PASS');
  await lastScans(page).getByRole('button', { name: 'Copy the raw bytes' }).click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/345<GS>21.*5d 64 32 30 31/s);

  await page.getByRole('radio', { name: 'Fill the fields' }).check();
  const other = `]d201095212345432131730060010B7${GS}21XYZ1`;
  await scan(page, other);
  await expect(page.getByText('Filled 4 fields from the scan')).toBeVisible();
  await page.getByRole('radio', { name: 'Check the label' }).check();
  await settled(page);
  await expect(symbols).toContainText('unread');
  await scan(page, other);
  await expect(verdict(page)).toContainText('PASS');

  await page.getByRole('radio', { name: 'Fill the barcode' }).check();
  await scan(page, '010952123454321310LOT717281231');
  const dialog = page.getByRole('dialog', { name: 'Which reading is right?' });
  await expect(dialog.getByRole('button', { name: 'Fill in' })).toBeDisabled();
  await dialog.getByRole('radio').first().check();
  await dialog.getByRole('button', { name: 'Fill in' }).click();
  await expect(editor(page)).toHaveText('(01)09521234543213(10)LOT7(17)281231');
  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(editor(page)).toContainText('{lot}');
});

test('the wizard learns a scanner, and its profile then tells a bad label from a setting', async ({
  launch,
  folder,
}) => {
  const { page, saveFile, stop } = await launch();
  await page.getByRole('tab', { name: 'Scanner' }).click();
  await page.getByRole('button', { name: 'Set up scanner…' }).click();
  const wizard = page.getByRole('dialog', { name: 'Set up scanner' });
  await saveFile(join(folder, 'symbols.pdf'), () =>
    wizard.getByRole('button', { name: /Save as PDF/ }).click(),
  );
  execFileSync('pdftoppm', ['-png', '-singlefile', '-r', '200', 'symbols.pdf', 'symbols'], { cwd: folder });
  const { stdout } = await runCli(['read', join(folder, 'symbols.png'), '--json']);
  for (const identifier of [']d2', ']C1', ']d1']) expect(stdout).toContain(identifier);

  await scanByKeys(page, `]d2${MESSAGE}`);
  await expect(wizard.getByRole('alert')).toContainText('not this symbol');
  const data = '010952123454321310Yq-#217zM';
  for (const [step, text] of [`]d2${data}`, `]C1${data}`, ']d1TEST952'].entries()) {
    await expect(wizard).toContainText(`Symbol ${step + 1} of 3`);
    await scanByKeys(page, `qz:${text}`);
  }
  await expect(wizard).toContainText(/Sent as "#".*Adds "qz:" before/s);
  await expectAccessible(page);
  await wizard.getByRole('button', { name: 'Save profile' }).click();
  await expect(wizard).toBeHidden();
  await stop();

  const again = (await launch()).page;
  await again.getByRole('tab', { name: 'Scanner' }).click();
  await expect(again.getByText('Set up by the wizard')).toBeVisible();
  await editor(again).focus();
  await scan(again, `qz:]d2${MESSAGE.replace(GS, '#')}`);
  await expect(verdict(again)).toContainText('PASS');
  await scan(again, `qz:]d2${MESSAGE.replace(GS, '')}`);
  await expect(verdict(again)).toContainText(/FAIL.*separator is missing/s);
  await expect(editor(again)).toHaveText(STARTER);
});
