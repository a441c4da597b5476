// The ways in which the Print and Export dialogs could mislead, and the stops that they ask about.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runCli } from '../support/cli.js';
import { startPrinter } from '../support/test-printer.js';
import { test as base, expect, expectAccessible, settled } from './designer.js';

const GTIN = '09521234543213';
const NEXT_YEAR = `${new Date().getFullYear() + 1}-05-31`;
const OTHER_GTIN = '09521234000174';
const FIELDS = [
  { name: 'gtin', sample: GTIN.slice(1) },
  { name: 'lot', sample: 'A1' },
];

const barcode = (data, xDimension = 0.25) => ({
  ...{ id: 'code', type: 'barcode', symbology: 'gs1-128', x: 8, y: 4, barHeight: 15 },
  ...{ data, xDimension },
});
const CASE = { fields: FIELDS, objects: [barcode('(01){gtin}(10){lot}')] };
const DATED = {
  fields: [...FIELDS, { name: 'best_before', type: 'date', source: { kind: 'today', months: 12, days: 0 } }],
  objects: [barcode('(01){gtin}(15){best_before}(10){lot}')],
};
const WEIGHED = {
  fields: [
    ...FIELDS,
    { name: 'net', type: 'measure', sample: '1.5' },
    { name: 'expiry', type: 'date', sample: NEXT_YEAR },
  ],
  objects: [barcode('(01){gtin}(17){expiry}(3103){net}(10){lot}')],
};

/** Thirty rows of a GTIN and `rest(index)`. */
const thirtyRows = (header, rest) =>
  [`gtin,${header}`, ...Array.from({ length: 30 }, (_, index) => `${GTIN},${rest(index)}`)].join('\n');

const test = base.extend({
  /** `await station(label, csv)` opens that label, and the data if any, at a station with one printer. */
  station: async ({ launch, folder }, use) => {
    const printer = await startPrinter();
    const env = { QUIETZONE_HOME: join(folder, 'home') };
    await runCli(['printers', 'add', 'Line 1', printer.address, '--dpi', '203'], { env });
    await use(async (design, csv) => {
      const label = join(folder, 'case.qzl');
      const file = { format: 'quietzone-label', version: 1, name: 'Case', width: 100, height: 30, dpi: 203 };
      writeFileSync(label, JSON.stringify({ ...file, profile: 'none', ...design, assets: {} }));
      const designer = await launch({ label });
      const { page } = designer;
      const dialog = page.getByRole('dialog', { name: /^(Print|Export)$/ });
      const panel = page.getByRole('group', { name: 'Data', exact: true });
      if (csv) {
        writeFileSync(join(folder, 'order.csv'), csv);
        await designer.pickFile(join(folder, 'order.csv'), () => designer.menu('File', 'Open data…'));
        await expect(panel.getByRole('status').getByRole('img')).toBeVisible();
      }
      const button = (name) => page.getByRole('button', { name, exact: true });
      const go = dialog.locator('[type=submit]');
      return { ...designer, printer, dialog, panel, button, go };
    });
    await printer.close();
  },
});

test('the button’s number is what it sends, and the run leaves nothing behind @both', async ({ station }) => {
  const { page, printer, dialog, button, go } = await station(CASE);
  const labels = dialog.getByLabel('Labels', { exact: true });
  const copies = dialog.getByLabel('Identical copies of each');
  await button('Print').click();
  await dialog.getByLabel('GTIN').fill(GTIN);
  await dialog.getByLabel('Lot').fill('L7');
  await labels.fill('6');
  await labels.press('Enter');
  await expect(dialog).toContainText('6 labels passed');

  await test.step('what is no number sends nothing, and does not turn back into the last one', async () => {
    for (const [box, text] of [
      ...['', '0', '1,000', '2.5', '5o'].map((bad) => [labels, bad]),
      [copies, ''],
    ]) {
      await labels.fill('6');
      await box.fill(text);
      await expect(go).toHaveText('Print');
      await box.press('Enter');
      await box.press('Enter');
      await box.blur();
      await expect(box).toHaveValue(text);
      await expect(go).toBeDisabled();
    }
    expect(printer.received()).toBe(0);
  });

  await test.step('a click without leaving the box sends the number on the button', async () => {
    await copies.fill('2');
    await labels.fill('50');
    expect(await go.innerText()).toBe('Print 100 labels');
    await expect(dialog).toContainText('50 labels × 2 copies = 100 labels');
    await go.click();
    await expect(page.getByText('Printed 100 labels on Line 1')).toBeVisible();
    expect(printer.zpl().match(/\^PQ2\b/g)).toHaveLength(50);
  });

  await button('Print').click();
  await expect(labels).toHaveValue('1');
  await expect(copies).toHaveValue('1');
  await expect(dialog.getByLabel('Lot')).toHaveValue('');
});

test('Export sends its button’s number too, and names the samples that it uses', async ({
  station,
  folder,
}) => {
  const { dialog, button, go, saveFile } = await station(CASE);
  await button('Export').click();
  await dialog.getByRole('radio', { name: 'ZPL' }).check();
  await dialog.getByLabel('GTIN').fill(GTIN);
  await dialog.getByLabel('Use the fields’ sample values').check();
  await expect(dialog).toContainText('Sample values go on the label for Lot.');
  await dialog.getByLabel('Labels', { exact: true }).fill('7');
  expect(await go.innerText()).toBe('Export 7 labels');
  await saveFile(join(folder, 'cases.zpl'), () => go.click());
  expect(readFileSync(join(folder, 'cases.zpl'), 'latin1').match(/\^XZ/g)).toHaveLength(7);
  await button('Export').click();
  await expect(dialog.getByLabel('Labels', { exact: true })).toHaveValue('1');
  await expect(dialog.getByLabel('Use the fields’ sample values')).not.toBeChecked();
});

test('a picked row is the default, and its quantity never goes to every row', async ({ station }) => {
  const { page, printer, dialog, panel, button, go } = await station(
    CASE,
    thirtyRows('note', (at) => `n${at}`),
  );
  const count = dialog.getByLabel('Labels for each row');
  await panel.getByRole('gridcell', { name: 'n1', exact: true }).click();
  await button('Print').click();
  await expect(dialog.getByLabel('Row numbers')).toHaveValue('3');
  await dialog.getByLabel('Lot').fill('OLD');
  await count.fill('200');
  await button('Print 200 labels').click();
  await expect.poll(printer.received).toBe(200);

  await button('Print').click();
  await expect(dialog.getByLabel('Lot')).toHaveValue('');
  await dialog.getByLabel('Lot').fill('NEW');
  await expect(go).toHaveText('Print 1 label');

  await test.step('nor does that of a dialog that was cancelled', async () => {
    await count.fill('200');
    await button('Cancel').click();
    await panel.getByRole('grid').press('Escape');
    await page.keyboard.press('ControlOrMeta+p');
    await expect(go).toHaveText('Print 30 labels');
  });
});

test('one sum names the quantity column, and a large run asks first', async ({ station }) => {
  const csv = thirtyRows('lot,qty', (at) => `L${at},${at < 3 ? 20 : 0}`);
  const { page, printer, dialog, panel, button, go } = await station(CASE, csv);
  await expect(panel.getByRole('status')).toHaveText(/3 rows, 60 labels; 27 rows of quantity 0 not checked/);
  await expect(
    panel.getByRole('row', { name: /L3\b/ }).getByRole('img', { name: 'Not checked' }),
  ).toBeVisible();

  await button('Print').click();
  await dialog.getByLabel('Labels for each row').fill('2');
  await dialog.getByLabel('Identical copies of each').fill('50');
  await expect(dialog).toContainText('60 (column "qty" in 3 rows) × 2 labels × 50 copies = 6,000 labels');
  await button('Print 6,000 labels').dblclick();
  const question = page.getByRole('dialog', { name: 'That is 6,000 labels' });
  await expect(question).toContainText('unusually large');
  await expectAccessible(page);
  await button('Go back').click();
  await go.press('Enter');
  await expect(button('Go back')).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(question).toBeHidden();
  expect(printer.received()).toBe(0);

  await dialog.getByLabel('Multiply by the column "qty"').uncheck();
  await expect(dialog).toContainText('30 rows × 2 labels × 50 copies = 3,000 labels');
  await go.click();
  await button('Yes, print 3,000 labels').click();
  await expect.poll(printer.received).toBe(60);
});

test('a press before the rows are counted sends nothing', async ({ station }) => {
  const { printer, dialog, button, go } = await station(
    CASE,
    thirtyRows('lot', (at) => `L${at}`),
  );
  await button('Print').click();
  await dialog.getByLabel(/^Rows of/).selectOption('some');
  await expect(go).toHaveText('Print 1 label');
  const said = await dialog.getByLabel('Row numbers').evaluate(async (box) => {
    box.value = '2-20';
    box.dispatchEvent(new Event('input', { bubbles: true }));
    await new Promise((resolve) => setTimeout(resolve));
    box.form.requestSubmit();
    return box.form.querySelector('[type=submit]').innerText;
  });
  expect(said).toBe('Print');
  await expect(dialog).toContainText('Nothing was printed.');
  await expect(go).toHaveText('Print 19 labels');
  expect(printer.received()).toBe(0);
});

test('a barcode that is too wide is the label’s fault, and no cell’s', async ({ station }) => {
  const wide = { fields: FIELDS, objects: [barcode('(01){gtin}(10){lot}', 0.75)] };
  const { panel } = await station(
    wide,
    thirtyRows('lot,qty', (at) => `A${at % 10},${at < 2 ? 1 : 0}`),
  );
  await expect(panel.getByRole('status')).toHaveText(/The label fails, whatever the row$/);
  await expect(panel).toContainText('past the right edge');
  await expect(panel).not.toContainText(/Every row|rows bad|column "gtin"/);
  await expect(panel.getByRole('gridcell').getByRole('img')).toHaveCount(0);
});

test('each stop needs its own tick and reason, for just what was seen, and History shows them', async ({
  station,
}) => {
  // The unused Expiry column stops the whole file, and the second lot stops its row.
  const csv = `lot,Expiry\nL1,${NEXT_YEAR}\n12-Mar,${NEXT_YEAR}`;
  const { page, printer, dialog, panel, button, go } = await station(DATED, csv);
  const tick = (code) => dialog.getByRole('checkbox', { name: `Accept ${code}` });
  async function accept(code, reason) {
    await tick(code).check();
    await page.keyboard.type(reason);
  }
  await expect(panel.getByRole('status')).toHaveText(/1 of 2 rows stopped/);
  await expect(
    panel.getByRole('gridcell', { name: '12-Mar' }).getByRole('img', { name: 'Stop' }),
  ).toBeVisible();

  await button('Print').click();
  await dialog.getByLabel('GTIN').fill(GTIN);
  await accept('converted-cell', 'The lot is really called so');
  await accept('unmatched-field', '  ');
  await expect(dialog).toContainText('tick it and give a reason');
  await expect(go).toBeDisabled();
  await page.keyboard.type('A trial');
  await expect(dialog).toContainText('2 labels passed preflight, with 2 stops accepted');
  await expectAccessible(page);

  await dialog.getByLabel('GTIN').fill(OTHER_GTIN);
  await expect(tick('unmatched-field')).not.toBeChecked();
  await expect(go).toBeDisabled();
  await accept('converted-cell', 'The lot is really called so');
  await accept('unmatched-field', 'That date is the resin’s');
  await expect(dialog).toContainText('with 2 stops accepted');
  await button('Print 2 labels').click();
  await expect.poll(printer.received).toBe(2);

  await page.getByRole('tab', { name: 'History' }).click();
  await expect(page.getByRole('list', { name: 'Accepted stops' })).toContainText(
    'That date is the resin’s (unmatched-field',
  );
  await expect(page.getByRole('grid', { name: 'Labels' }).getByLabel('Accepted stop')).toHaveCount(2);

  await button('Print').click();
  await dialog.getByLabel('GTIN').fill(OTHER_GTIN);
  await expect(tick('unmatched-field')).not.toBeChecked();
});

test('an old expiry, a weight of 0 and a placeholder each stop Export and Print, and no reprint', async ({
  station,
  folder,
}) => {
  test.slow();
  const rows = [`L1,1.5,${NEXT_YEAR}`, 'L2,1.5,2019-01-31', `L3,0,${NEXT_YEAR}`, `NULL,1.5,${NEXT_YEAR}`];
  const csv = ['gtin,lot,net,expiry', ...rows.map((row) => `${GTIN},${row}`)].join('\n');
  const { page, printer, dialog, button, go, saveFile } = await station(WEIGHED, csv);
  const codes = ['expired', 'zero-measure', 'placeholder-value'];
  const tick = (code) => dialog.getByRole('checkbox', { name: `Accept ${code}` });

  await button('Export').click();
  for (const code of codes) await expect(tick(code)).not.toBeChecked();
  await expect(go).toBeDisabled();
  await dialog.getByRole('checkbox', { name: 'Skip 3 stopped rows' }).check();
  await saveFile(join(folder, 'good.pdf'), () => button('Export 1 label').click());

  await button('Print').click();
  for (const code of codes) {
    await expect(tick(code)).not.toBeChecked();
    await expect(go).toBeDisabled();
    await tick(code).check();
    await page.keyboard.type(`Meant: ${code}`);
  }
  await expect(dialog).toContainText('4 labels passed preflight, with 3 stops accepted');
  await button('Print 4 labels').dblclick();
  await expect.poll(printer.received, { timeout: 60_000 }).toBe(4);

  await page.getByRole('tab', { name: 'History' }).click();
  const labels = page.getByRole('grid', { name: 'Labels' }).locator('tbody tr');
  await labels.filter({ has: page.getByText('L2', { exact: true }) }).click();
  await expect(page.getByRole('list', { name: 'Accepted stops' })).toContainText('Meant: expired');
  await expect(page.getByRole('complementary', { name: 'Chosen label' })).toContainText('4 printed');
  await button('Reprint…').click();
  await page.getByRole('textbox', { name: 'Reason' }).fill('Torn');
  await button('Reprint').dblclick();
  await expect.poll(printer.received, { timeout: 60_000 }).toBe(5);
  await expect(labels).toHaveCount(6);

  await test.step('a void label takes its reprint along, and shows no barcode', async () => {
    await labels
      .filter({ has: page.getByText('L2', { exact: true }) })
      .last()
      .click();
    const chosen = page.getByRole('complementary', { name: 'Chosen label' });
    await expect(chosen).toContainText('Run 2');
    await expect(chosen.locator('svg path')).not.toHaveCount(0);
    await button('Void…').click();
    await page.getByRole('textbox', { name: 'Reason' }).fill('Expired after all');
    await button('Void the label').click();
    await expect(page.getByText('Voided 2 labels.')).toBeVisible();
    await expect(chosen).toContainText('VOID');
    await expect(chosen.locator('svg path')).toHaveCount(0);
    await expect(button('Reprint…')).toBeDisabled();
  });
  expect(printer.received()).toBe(5);
});

test('the first print of a large export names its number, asks first, and happens once', async ({
  station,
  folder,
}) => {
  test.slow();
  const { page, printer, button } = await station(CASE);
  const run = ['--sample', '--count', '1001', '-o', join(folder, 'cases.zpl')];
  const env = { QUIETZONE_HOME: join(folder, 'home') };
  await runCli(['render', join(folder, 'case.qzl'), ...run], { env });
  await page.getByRole('tab', { name: 'History' }).click();
  await page.getByRole('grid', { name: 'Labels' }).locator('tbody tr').first().click();
  await button('Print…').click();
  await page.getByRole('textbox', { name: 'Reason' }).fill('First print');
  await button('Print 1,001 labels').click();
  await button('Go back').click();
  await expect(button('Print 1,001 labels')).toBeEnabled();
  expect(printer.received()).toBe(0);

  await runCli(['reprint', '1:1', '--reason', 'From elsewhere', '--printer', 'Line 1'], { env });
  await button('Print 1,001 labels').click();
  await button('Yes, print 1,001 labels').click();
  await expect(page.getByRole('dialog', { name: 'Print run 1' })).toContainText('printed meanwhile');
  expect(printer.received()).toBe(1);
});

test('nothing is asked of the rows while they are read again', async ({ station }) => {
  test.slow();
  const csv = ['gtin,lot', ...Array.from({ length: 300 }, (_, index) => `${GTIN},L${index}`)].join('\n');
  const { page, panel } = await station(CASE, csv);
  await panel.evaluate((element) => {
    window.shown = new Set();
    const options = { subtree: true, childList: true, characterData: true };
    new MutationObserver(() => window.shown.add(element.textContent)).observe(element, options);
  });
  await panel.getByTitle('Change how the data is read').click();
  const reading = page.getByRole('dialog', { name: 'How to read the data' });
  for (const encoding of ['utf-8', 'windows-1252', 'utf-8'])
    await reading.getByLabel('Encoding').selectOption(encoding);
  await page.keyboard.press('Escape');
  await expect(panel.getByRole('status')).toHaveText(/300 rows, 300 labels/, { timeout: 60_000 });
  const shown = await page.evaluate(() => [...window.shown].join());
  expect(shown).toContain('Reading the rows');
  expect(shown).not.toMatch(/No data is open|not checked/);
});

test('a prescribed breach is accepted in the label, withdrawn, and brought back by Undo', async ({
  station,
}) => {
  const { page, menu, dialog, button, go } = await station({
    fields: [],
    objects: [barcode(`(02)${GTIN}(37)12`)],
  });
  const problems = page.getByRole('list', { name: 'Problems' });
  const offers = button('Accept for this label…');
  await page.getByRole('button', { name: /stops? to correct or accept/ }).click();
  await expect(problems.getByRole('img', { name: 'Error' })).toHaveCount(0);
  await button('Print').click();
  await expect(dialog.getByRole('checkbox', { name: /^Accept/ })).toBeVisible();
  await expect(go).toBeDisabled();
  await button('Cancel').click();

  for (let left = await offers.count(); left > 0; left--) {
    await offers.first().click();
    await expect(button('Accept')).toBeDisabled();
    await page.getByRole('textbox', { name: 'Reason' }).fill('Customer’s guide');
    await page.keyboard.press('Enter');
    await expect(offers).toHaveCount(left - 1);
  }
  await expect(problems).toContainText('Accepted for this label: Customer’s guide');
  await expectAccessible(page);

  await problems.getByRole('button', { name: 'Withdraw' }).first().click();
  await expect(offers).toHaveCount(1);
  await menu('Edit', 'Undo');
  await expect(offers).toHaveCount(0);
  await page.getByRole('application', { name: 'Label canvas' }).click({ position: { x: 30, y: 30 } });
  await page.getByRole('list', { name: 'Accepted stops' }).getByRole('button').first().click();
  await expect(offers).toHaveCount(1);
  await menu('Edit', 'Undo');
  await settled(page);
  await button('Print').click();
  await expect(dialog).toContainText('Accepted in the label: Customer’s guide');
  await expect(go).toBeEnabled();
});
