// PASS means the right product: each scan is of a label that really went to a printer.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runCli } from '../support/cli.js';
import { startPrinter } from '../support/test-printer.js';
import { expect, expectAccessible, test as base } from './designer.js';
import { scanByKeys } from './keyboard-scanner.js';

const GINGER = { product: 'Ginger Nuts', gtin: '09521234543213', lot: 'G41', expiry: '2039-05-31' };
const SHORTBREAD = { product: 'Shortbread', gtin: '09521234000174', lot: 'S17', expiry: '2039-08-31' };
const SAMPLE = { product: 'Oatcakes', gtin: '09521234000242', lot: 'O1', expiry: '2039-01-31' };

/** It has no name. */
const BISCUITS = JSON.stringify({
  format: 'quietzone-label',
  version: 1,
  width: 60,
  height: 40,
  fields: Object.entries(SAMPLE).map(([name, sample]) => ({
    name,
    sample,
    type: name === 'expiry' ? 'date' : 'text',
  })),
  objects: [
    { id: 'name', type: 'text', x: 4, y: 4, width: 50, height: 8, text: '{product}' },
    {
      id: 'code',
      type: 'barcode',
      x: 6,
      y: 16,
      symbology: 'gs1-datamatrix',
      xDimension: 0.5,
      data: '(01){gtin}(17){expiry}(10){lot}',
    },
  ],
});

const scanOf = ({ gtin, expiry, lot }) => `]d201${gtin}17${expiry.slice(2).replaceAll('-', '')}10${lot}`;

const test = base.extend({
  line: async ({ launch, folder }, use) => {
    const printer = await startPrinter();
    const env = { QUIETZONE_HOME: join(folder, 'home') };
    const label = join(folder, 'biscuits.qzl');
    writeFileSync(label, BISCUITS);
    const cli = (args, input) => runCli(args, { env, input });
    await cli(['printers', 'add', 'Line 1', printer.address, '--dpi', '203']);
    const designer = await launch({ label });
    const verdict = designer.page.getByRole('alert', { name: 'Scan verdict' });
    await use({
      ...designer,
      printer,
      label,
      cli,
      async print(values, ...more) {
        const sets = Object.entries(values).flatMap(([name, value]) => ['--set', `${name}=${value}`]);
        expect(await cli(['print', label, ...sets, '--printer', 'Line 1', ...more])).toMatchObject({
          status: 0,
        });
      },
      async scan(values, expected) {
        if (await verdict.isVisible()) await designer.page.keyboard.press('Escape');
        await scanByKeys(designer.page, scanOf(values));
        await expect(verdict).toContainText(expected);
      },
    });
    await printer.close();
  },
});

test.beforeEach(() => test.slow());

test('a label of another product, lot or expiry fails, and so does the sample on screen', async ({
  line,
}) => {
  const { page, print, scan } = line;
  const [lastLot, lastDate] = [
    { ...SHORTBREAD, lot: 'S16' },
    { ...SHORTBREAD, expiry: '2039-07-31' },
  ];
  await scan(SAMPLE, /PASS.*Oatcakes.*Lot O1.*Expiry 2039-01-31/s);
  for (const values of [GINGER, lastLot, lastDate, SHORTBREAD]) await print(values);

  await scan(GINGER, /WRONG PRODUCT.*Scanned\s*Ginger Nuts.*G41.*2039-05-31.*Expected\s*Shortbread.*S17/s);
  await expectAccessible(page);
  await scan(lastLot, /WRONG LOT.*Lot S16.*Lot S17/s);
  await scan(lastDate, /WRONG LOT.*2039-07-31.*2039-08-31.*another expiry/s);
  await scan(SAMPLE, /WRONG PRODUCT.*Oatcakes.*only a printed label can pass/s);
  await scan(SHORTBREAD, /PASS.*Shortbread.*Lot S17.*Expiry 2039-08-31.*Label 1 of run 4: biscuits/s);
});

test('a wrong label leaves a held job held, and an older job is checked only by choice', async ({ line }) => {
  const { page, printer, print, scan } = line;
  await print(GINGER);
  const held = print(SHORTBREAD, '--count', '3', '--hold');
  await expect.poll(printer.received, { timeout: 60_000 }).toBe(2);
  await scan(GINGER, 'WRONG PRODUCT');
  await page.keyboard.press('Escape');

  await page.getByRole('tab', { name: 'Scanner' }).click();
  await page.getByRole('button', { name: 'Choose job…' }).click();
  await page.getByRole('checkbox', { name: 'Job 1' }).check();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Use the ticked jobs' }).click();
  await scan(GINGER, /PASS.*Ginger Nuts.*job 1, as chosen/s);
  await scan(SHORTBREAD, 'WRONG PRODUCT');
  expect(printer.received()).toBe(2);

  expect(await line.cli(['scan', '--stdin', '--verify'], scanOf(SHORTBREAD))).toMatchObject({ status: 0 });
  await held;
  await print({ ...SHORTBREAD, lot: 'S18' });
  await scan(GINGER, 'WRONG PRODUCT');
  await expect(page.getByText('Against: the current job')).toBeVisible();
});

test('a label without a name is printed under its file’s, and is saved without one', async ({ line }) => {
  const { page, menu, cli, label, printer, scan } = line;
  await page.getByRole('button', { name: 'Print', exact: true }).click();
  const dialog = page.getByRole('dialog', { name: 'Print' });
  await dialog.getByRole('checkbox', { name: /sample/i }).check();
  await dialog.getByRole('button', { name: /^Print 1 label/ }).click();
  await expect.poll(printer.received, { timeout: 60_000 }).toBe(1);
  await scan(SAMPLE, /PASS.*Label 1 of run 1: biscuits/s);
  expect(JSON.parse((await cli(['history', '--json'])).stdout)).toMatchObject([{ labelName: 'biscuits' }]);
  expect(readFileSync(label, 'utf8')).toBe(BISCUITS);
  await menu('File', 'Save');
  await expect(page.getByText('Saved biscuits.qzl')).toBeVisible();
  expect(readFileSync(label, 'utf8')).not.toContain('biscuits');
});
