// Every kind of mistake, on each template that it fits, at random places and with random values.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readTemplate } from '../../src-main/documents/templates.ts';
import { checkDigit } from '../../src-main/gs1/index.ts';
import { labelSchema } from '../../src-shared/label/label.ts';
import { inDays } from '../support/days.js';
import { check, eachTestHasItsOwnLedger } from './jobs.js';

eachTestHasItsOwnLedger();

const NAMES = [
  'case-itf14',
  'dscsa-pack',
  'logistics-pallet',
  'pharma-pack',
  'produce-case',
  'retail-digital-link',
  'udi-device',
];
const TEMPLATES = await Promise.all(NAMES.map(async (name) => [name, (await readTemplate(name)).label]));
const WANTS_TEXT = ['logistics', 'eu-fmd', 'dscsa', 'udi'];
const RUNS = Math.ceil(fc.readConfigureGlobal().numRuns / 50);

function diceOf(gen) {
  const between = (min, max) => gen(fc.integer, { min, max });
  const digits = (count) => Array.from({ length: count }, () => between(0, 9)).join('');
  const pick = (items) => items[between(0, items.length - 1)];
  return {
    between,
    digits,
    pick,
    code: () => `${pick([...'ABKR'])}${between(1, 9)}${digits(between(2, 5))}`,
  };
}

const keyOf = (body) => body + checkDigit(body);

/** A sound value for a field, other than its sample. */
function valueFor({ name, sample }, { between, digits, code }, profile) {
  if (['gtin', 'content'].includes(name))
    return keyOf(
      profile === 'dscsa'
        ? `003${between(1, 9)}${digits(9)}`
        : `${sample.slice(0, -5)}${between(1, 9)}${digits(3)}`,
    );
  if (['lot', 'serial'].includes(name)) return code();
  if (['expiry', 'best_before'].includes(name)) return inDays(between(1200, 3000));
  if (['made', 'packed'].includes(name)) return inDays(-between(0, 30));
  if (['count', 'weight'].includes(name)) return String(between(70, 99));
  return undefined;
}

/** A run of three sound rows, as objects, with what the mistakes need to know of its label. */
function runOf(template, dice) {
  const label = structuredClone(template);
  const rows = Array.from({ length: 3 }, (_, index) => {
    const row = {};
    for (const field of label.fields) {
      const value = valueFor(field, dice, label.profile) ?? (field.source ? undefined : field.sample);
      if (value !== undefined) row[field.name] = field.name === 'serial' ? value + index : value;
    }
    if (row.ndc) row.ndc = row.gtin.slice(3, 13).replace(/(.{5})(.{3})/, '$1-$2-');
    return row;
  });
  const barcodes = label.objects.filter(({ type }) => type === 'barcode');
  const textOf = (name) => label.objects.find(({ text }) => new RegExp(`^\\{${name}[:}]`).test(text ?? ''));
  const among = (names) => names.filter((name) => name in rows[0]);
  const encoded = (...names) =>
    among(names).filter((name) => barcodes.some(({ data }) => data.includes(`{${name}}`)));
  const both = (...names) => encoded(...names).filter(textOf);
  const demanded = WANTS_TEXT.includes(label.profile)
    ? both('gtin', 'content', 'lot', 'serial', 'expiry', 'best_before').map(textOf)
    : [];
  const other = (name) => {
    for (let tries = 0; tries < 20; tries++) {
      const value = valueFor(
        label.fields.find((field) => field.name === name),
        dice,
        label.profile,
      );
      if (
        rows.some(
          (row) => row[name].slice(0, 7) !== value.slice(0, 7) || (value.length > 10 && row[name] !== value),
        )
      )
        return value;
    }
    return fc.pre(false);
  };
  const inBarcodes = (from, to) =>
    barcodes.forEach((object) => (object.data = object.data.replace(from, to)));
  return {
    label,
    rows,
    row: dice.pick(rows),
    barcodes,
    textOf,
    among,
    encoded,
    both,
    demanded,
    other,
    inBarcodes,
  };
}

const ENDS = ['expiry', 'best_before'];

const written = (date, { pick }) =>
  pick([
    date,
    date.split('-').reverse().join('.'),
    new Date(date).toLocaleDateString('en-GB', {
      day: 'numeric',
      month: 'short',
      year: '2-digit',
      timeZone: 'UTC',
    }),
    `${date.slice(5, 7)}/${date.slice(0, 4)}`,
  ]);

const asEncoded = (value) =>
  value.replace(/^\d\d(\d\d)-(\d\d)-(\d\d)$/, '$1$2$3').replace(/^(?=\d{13}$)/, '0');

const over = (text, { between }, more) => ({
  id: 'cover',
  x: text.x + between(0, 20) / 10,
  y: text.y,
  width: between(4, 20),
  height: text.height,
  ...more,
});

/** Each is `[what it can be done to, the mistake, the codes that may catch it]`. */
const MISTAKES = {
  'a text typed over a field': [
    ({ both }) => both('gtin', 'content', 'lot', 'serial', 'count'),
    (name, { textOf, other }) => (textOf(name).text = other(name)),
    ['text-disagrees', 'text-may-disagree'],
  ],
  'a date typed over a field, in any format': [
    ({ both }) => both(...ENDS, 'made'),
    (name, { textOf }, dice) =>
      (textOf(name).text = written(
        inDays(name === 'made' ? -dice.between(70, 900) : dice.between(1, 1100)),
        dice,
      )),
    ['text-disagrees'],
  ],
  'a sample left in a text': [
    ({ both }) => both('gtin', 'content', 'lot', 'serial', ...ENDS),
    (name, { textOf, label }) =>
      (textOf(name).text = label.fields.find((field) => field.name === name).sample),
    ['text-disagrees'],
  ],
  'a value typed into the barcodes': [
    ({ encoded }) => encoded('gtin', 'content', 'lot', 'count', ...ENDS),
    (name, { inBarcodes, other }) => inBarcodes(`{${name}}`, asEncoded(other(name))),
    ['text-disagrees', 'text-may-disagree', 'typed-over'],
  ],
  'a value typed in everywhere': [
    ({ encoded }) => encoded('lot'),
    (name, { inBarcodes, textOf, other }) => {
      const value = other(name);
      inBarcodes('{lot}', value);
      if (textOf(name)) textOf(name).text = value;
    },
    ['typed-over'],
  ],
  'the product’s name typed in': [
    ({ among }) => among(['product', 'commodity']),
    (name, { textOf, row }, { code }) => {
      textOf(name).text = row[name];
      row[name] = `Blend ${code()}`;
    },
    ['typed-over'],
  ],
  'lot and serial swapped in the barcode': [
    ({ both }) => both('serial'),
    (_, { inBarcodes }) =>
      inBarcodes(/\{lot\}|\{serial\}/g, (field) => (field === '{lot}' ? '{serial}' : '{lot}')),
    ['text-disagrees'],
  ],
  'the wrong field under a caption': [
    ({ both }) => both('lot').flatMap(() => both('serial', 'count')),
    (name, { textOf }) => (textOf('lot').text = `{${name}}`),
    ['text-disagrees'],
  ],
  'a date cut down to its year': [
    ({ both, label }) => (['eu-fmd', 'dscsa'].includes(label.profile) ? both('expiry') : []),
    (name, { textOf }, { pick }) => (textOf(name).text = `{${name}:${pick(['YYYY', 'YY', 'DD.MM'])}}`),
    ['not-readable', 'printed-elsewhere', 'text-disagrees'],
  ],
  'a date with its year typed': [
    ({ both }) => both(...ENDS),
    (name, { textOf }, { between }) =>
      (textOf(name).text = `{${name}:DD.MM}.${inDays(between(0, 700)).slice(0, 4)}`),
    ['text-disagrees'],
  ],
  'a date with its day in the month’s place': [
    ({ among, textOf }) => among([...ENDS, 'made', 'packed']).filter(textOf),
    (name, { textOf }, { pick }) =>
      (textOf(name).text = `{${name}:${pick(['YYYY-DD-MM', 'DD/YYYY', 'MM.MM.YY'])}}`),
    ['date-format'],
  ],
  'a field written as another program writes it': [
    ({ both }) => both('lot', 'serial', ...ENDS),
    (name, { textOf }, { pick }) => (textOf(name).text = pick([`{{${name}}}`, `<${name}>`, `%${name}%`])),
    ['not-a-field'],
  ],
  'a character left beside a field': [
    ({ both }) => both('lot', 'serial'),
    (name, { textOf }, { pick, digits }) =>
      (textOf(name).text = pick([`{${name}}${digits(1)}`, `${digits(1)}{${name}}`])),
    ['text-may-disagree'],
  ],
  'another lot, typed with its caption': [
    ({ among }) => among(['lot']),
    (name, { label, other }, { pick }) => {
      const text = `${pick(['N° de lot', 'Los-Nr.', 'B.No.', 'Lot / Erä:'])} ${other(name)}`;
      label.objects.push({
        type: 'text',
        id: 'more',
        x: 2,
        y: label.height + 10,
        width: 60,
        height: 6,
        text,
      });
      label.height += 20;
    },
    ['text-disagrees', 'two-values'],
  ],
  'another lot in a link that is free text': [
    ({ among }) => among(['lot']),
    (name, { label, row, other }) => {
      const data = `https://example.com/01/${(row.gtin ?? row.content).padStart(14, '0')}/10/${other(name)}`;
      label.objects.push({
        type: 'barcode',
        id: 'more',
        symbology: 'datamatrix',
        x: 5,
        y: label.height + 5,
        xDimension: 0.5,
        data,
        hri: { position: 'none' },
      });
      label.height += 30;
    },
    ['two-values'],
  ],
  'a name in the wrong encoding': [
    ({ among }) => among(['product', 'variety']),
    (name, { row }, { pick }) =>
      (row[name] = Buffer.from(pick(['Müsli', 'Crème', 'Piña'])).toString('latin1')),
    ['garbled-text'],
  ],
  'a demanded text deleted': [
    ({ demanded, label }) =>
      ['eu-fmd', 'dscsa'].includes(label.profile) ? demanded.filter(({ id }) => id !== 'gtin') : [],
    (text, { label }) => (label.objects = label.objects.filter((object) => object !== text)),
    ['not-readable', 'printed-elsewhere'],
  ],
  'a box over a text': [
    ({ demanded }) => demanded,
    (text, { label }, dice) =>
      label.objects.push(over(text, dice, { type: 'box', stroke: 0, fill: dice.pick(['white', 'black']) })),
    ['illegible'],
  ],
  'a black box behind a text': [
    ({ demanded }) => demanded,
    (text, { label }, dice) => label.objects.unshift(over(text, dice, { type: 'box', fill: 'black' })),
    ['illegible'],
  ],
  'a rule through a text': [
    ({ demanded }) => demanded,
    (text, { label }, dice) =>
      label.objects.push(over(text, dice, { type: 'line', y: text.y + text.height / 2, height: 0.3 })),
    ['illegible'],
  ],
  'one text on another': [
    ({ demanded }) => demanded,
    (text, { label }, dice) =>
      label.objects.push({ ...text, id: 'cover', x: text.x + dice.between(0, 20) / 10, text: 'WXM' }),
    ['illegible'],
  ],
  'a text under 4 pt': [
    ({ demanded }) => demanded,
    (text, _, { between }) => Object.assign(text, { size: between(10, 39) / 10, minSize: undefined }),
    ['illegible'],
  ],
  'a text off the label': [
    ({ both, textOf }) => both('lot', ...ENDS).map(textOf),
    (text, { label }, { between }) => (text.x = label.width - between(0, 3)),
    ['off-label'],
  ],
  'a box on a barcode': [
    ({ barcodes }) => barcodes,
    ({ x, y }, { label }, dice) =>
      label.objects.push(
        over({ x, y: y + 1, height: 3 }, dice, { type: 'box', fill: dice.pick(['white', 'black']) }),
      ),
    ['quiet-zone'],
  ],
  'a barcode shrunk': [
    ({ barcodes }) => barcodes,
    (barcode, _, { between }) => (barcode.xDimension = between(5, 12) / 100),
    ['x-dimension'],
  ],
  'a weight in another unit than its AI': [
    ({ among, label }) => (label.profile === 'general-distribution' ? among(['weight']) : []),
    (_, { label }, { pick }) => {
      label.height += 30;
      const data = `(01){gtin}(${pick(['3401', '3402'])}){weight}`;
      label.objects.push({
        type: 'barcode',
        id: 'more',
        symbology: 'gs1-datamatrix',
        x: 8,
        y: 78,
        xDimension: 0.75,
        data,
        hri: { position: 'none' },
      });
    },
    ['unit-mismatch'],
  ],
  'another product’s NDC': [
    ({ among }) => among(['ndc']),
    (_, { row }, { between }) =>
      (row.ndc = row.ndc.replace(/\d$/, (digit) => (Number(digit) + between(1, 9)) % 10)),
    ['national-number'],
  ],
  'a date that has passed': [
    ({ among }) => among(ENDS),
    (name, { row }, { between }) => (row[name] = inDays(-between(1, 4000))),
    ['expired', 'ends-before-made', 'dates-out-of-order'],
  ],
  'a date decades away': [
    ({ among }) => among(ENDS),
    (name, { row }, { between }) => (row[name] = inDays(between(8000, 17_000))),
    ['distant-date'],
  ],
  'made in the future': [
    ({ among }) => among(['made', 'packed']),
    (name, { row }, { between }) => (row[name] = inDays(between(8, 1100))),
    ['future-date'],
  ],
  'two dates swapped': [
    ({ among }) => among(['made']),
    (_, { row }) => ([row.made, row.expiry] = [row.expiry, row.made]),
    ['ends-before-made'],
  ],
  'a measure of zero': [
    ({ among }) => among(['weight', 'count', 'net']),
    (name, { row }, { pick }) => (row[name] = pick(['0', '0.0', '000'])),
    ['zero-measure'],
  ],
  'a GTIN of zeros': [
    ({ among }) => among(['gtin', 'content']),
    (name, { row }, { pick }) => (row[name] = '0'.repeat(pick([13, 14]))),
    ['zero-key'],
  ],
  'a mistyped digit': [
    ({ among }) => among(['gtin', 'content']),
    (name, { row }, { between }) => {
      const digits = [...row[name]];
      const at = between(1, digits.length - 1);
      digits[at] = (Number(digits[at]) + between(1, 9)) % 10;
      row[name] = digits.join('');
    },
    ['check-digit', 'bad-value'],
  ],
  'a word for nothing': [
    ({ among }) => among(['lot', 'serial', 'product', 'variety']),
    (name, { row }, { pick }) => (row[name] = pick(['NULL', 'null', 'nan', 'undefined', 'TBD', 'XXX'])),
    ['placeholder-value'],
  ],
  'a serial twice': [
    ({ among }) => among(['serial']),
    (_, { rows }, { between }) => Object.assign(rows[between(1, 2)], rows[0]),
    ['repeated'],
  ],
  'a lot that Excel made a number of': [
    ({ among }) => among(['lot']),
    (_, { row }, { digits, between }) => (row.lot = `${between(1, 9)}.${digits(2)}E+${between(11, 19)}`),
    ['lost-digits'],
  ],
};

function checkRun({ label, rows }) {
  const line = (cells) => cells.map((cell) => `"${cell}"`).join(',');
  const data = [Object.keys(rows[0]), ...rows.map(Object.values)].map(line).join('\n');
  return check({ label: labelSchema.parse(label), assets: new Map() }, { data, quantity: null });
}

const forRandomRuns = (template, work) =>
  fc.assert(
    fc.asyncProperty(fc.noBias(fc.gen()), (gen) => {
      const dice = diceOf(gen);
      return work(runOf(template, dice), dice);
    }),
    { numRuns: RUNS, endOnFailure: true },
  );

const firstChoices = diceOf((_, { min }) => min);

describe.each(TEMPLATES)('%s', (_, template) => {
  test('passes with sound rows, with no stop', () =>
    forRandomRuns(template, async (run) => {
      const { ok, stops, problems } = await checkRun(run);
      expect([problems.filter(({ code }) => code !== 'demonstration-prefix'), ok, stops]).toEqual([
        [],
        true,
        [],
      ]);
    }));

  const fitting = Object.entries(MISTAKES).filter(
    ([, [placesIn]]) => placesIn(runOf(template, firstChoices)).length > 0,
  );

  test.each(fitting)('catches %s', (_, [placesIn, make, codes]) =>
    forRandomRuns(template, async (run, dice) => {
      make(dice.pick(placesIn(run)), run, dice);
      const { ok, problems } = await checkRun(run);
      const caught = problems.filter(({ severity, code }) => severity === 'error' && codes.includes(code));
      expect([ok, caught.length > 0], JSON.stringify([problems, run.rows])).toEqual([false, true]);
    }),
  );
});

test('every mistake fits some template', () => {
  const unfit = Object.entries(MISTAKES).filter(([, [placesIn]]) =>
    TEMPLATES.every(([, template]) => placesIn(runOf(template, firstChoices)).length === 0),
  );
  expect(unfit.map(([name]) => name)).toEqual([]);
});
