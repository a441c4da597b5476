import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SOURCE_KINDS } from '../../src-shared/label/source-kinds.ts';
import { startBlank } from './canvas.js';
import { expect, test } from './designer.js';

/** For each kind: the field's name, what is typed into its editor, and the source that the file must hold. */
const FIELDS = {
  ask: ['gtin', { 'What to ask': 'Which product?' }, { prompt: 'Which product?' }],
  today: ['packed', { 'Add months': '6' }, { months: 6, days: 0 }],
  counter: [
    'lot',
    { 'Text in front': 'L', 'First number': '40', 'Last number': '90' },
    { counter: 'lot', first: 40, last: 90, step: 1, prefix: 'L', digits: 6 },
  ],
  sscc: [
    'pallet',
    { 'GS1 Company Prefix': '9521234', 'First number': '7' },
    { extension: 0, companyPrefix: '9521234', first: 7 },
  ],
  'random-serial': ['serial', { Length: '14' }, { length: 14, characters: 'letters-and-digits' }],
  'voice-pick': ['pick', {}, { gtin: 'gtin', lot: 'lot' }],
  position: ['place', {}, {}],
};

test('sets up a field with each kind of source, and saves it', async ({ designer, folder }) => {
  const { page } = designer;
  const dialog = page.getByRole('dialog');
  await startBlank(designer);

  for (const [kind, { title }] of Object.entries(SOURCE_KINDS)) {
    const [name, typed] = FIELDS[kind];
    await page.getByRole('button', { name: 'Add a field' }).click();
    await dialog.getByLabel('Name', { exact: true }).fill(name);
    await dialog.getByLabel('Source, where').selectOption({ label: title });
    if (kind === 'sscc')
      await expect(dialog.getByRole('alert')).toContainText('Enter your GS1 Company Prefix');
    for (const [label, value] of Object.entries(typed)) {
      await dialog.getByLabel(label, { exact: true }).fill(value);
      await page.keyboard.press('Tab');
    }
    if (kind === 'sscc') await expect(dialog).toContainText('The SSCCs of a run will start with 09521234.');
    await dialog.getByRole('button', { name: 'Add', exact: true }).click();
  }

  const path = join(folder, 'sources.qzl');
  await designer.saveFile(path, () => designer.menu('File', 'Save as…'));
  const { fields } = JSON.parse(readFileSync(path, 'utf8'));
  expect(fields.map(({ name, source }) => [name, source])).toEqual(
    Object.entries(FIELDS).map(([kind, [name, , settings]]) => [name, { kind, ...settings }]),
  );
  expect(fields.find(({ name }) => name === 'packed').type).toBe('date');
});
