import { describe, expect, it } from 'vitest';
import { readTemplate } from '../../src-main/documents/templates.ts';
import { designValues } from '../../src-main/runs/design-values.ts';
import { dateFromToday, randomSerial, voicePickCode } from '../../src-main/runs/sources/suppliers.ts';
import { renameField } from '../../src-shared/label/placeholders.ts';
import {
  check,
  csv,
  eachTestHasItsOwnLedger,
  exported,
  labelWith,
  messagesOf,
  pack,
  symbolOf,
} from './jobs.js';

eachTestHasItsOwnLedger();

const column = async (name, ...run) => (await exported(...run)).values.map((values) => values[name]);

it.each([
  ['2026-10-06', { months: 24 }, '2028-10-06'],
  ['2026-08-31', { months: 6 }, '2027-02-28'],
  ['2027-08-31', { months: 6 }, '2028-02-29'],
  ['2028-02-29', { months: 12 }, '2029-02-28'],
  ['2026-03-31', { months: -1 }, '2026-02-28'],
  ['2026-12-31', { days: 1 }, '2027-01-01'],
  ['2026-10-06', { months: 24, days: -1 }, '2028-10-05'],
  ['2026-01-31', { months: 3, endOfMonth: true }, '2026-04-30'],
])('on %s, %j gives %s', (today, offset, expected) => {
  for (const time of ['00:01', '23:59'])
    expect(dateFromToday({ months: 0, days: 0, ...offset }, new Date(`${today}T${time}`))).toBe(expected);
});

describe('the voice-pick code', () => {
  it('gives the two codes that TEKLYNX publishes', () => {
    const source = { gtin: 'g', lot: 'l' };
    expect(voicePickCode(source, { g: '10850510002011', l: '46587443HG234' })).toBe('6359');
    expect(voicePickCode({ ...source, date: 'd' }, { g: '65457886676767', l: '2', d: '2010-01-26' })).toBe(
      '5836',
    );
  });

  it('follows the label’s values, in a run and on the canvas, and a renamed field', async () => {
    const set = { gtin: '10850510002011', lot: '46587443' };
    const { label } = await readTemplate('produce-case');
    const code = voicePickCode({ gtin: 'gtin', lot: 'lot' }, set);
    expect(await column('voice_pick', 'produce-case', { set, sample: true })).toEqual([code]);
    const renamed = renameField(label, 'lot', 'batch');
    expect((await designValues(renamed, { gtin: set.gtin, batch: set.lot })).voice_pick).toBe(code);
  });
});

describe('counters', () => {
  const counter = (source) =>
    labelWith([{ name: 'n', source: { kind: 'counter', counter: 'Boxes', ...source } }]);

  it('go on from run to run, and from label to label, while a place in the run starts again', async () => {
    expect(await column('n', counter({ prefix: 'B', digits: 3, first: 10, step: 5 }), { count: 2 })).toEqual([
      'B010',
      'B015',
    ]);
    expect(await column('n', counter({ counter: 'BOXES' }), { count: 2 })).toEqual(['16', '17']);
    const placed = labelWith([{ name: 'n', source: { kind: 'position' } }]);
    await exported(placed);
    expect(await column('n', placed, { count: 3 })).toEqual(['1', '2', '3']);
  });

  it('never outgrow their digits', async () => {
    await expect(exported(counter({ digits: 1 }), { count: 10 })).rejects.toMatchObject({
      problems: [{ code: 'range-used-up' }],
    });
  });

  it('refuse to meet a serial that came as data', async () => {
    await exported('udi-device', { sample: true, set: { serial: 'SN0000002' } });
    await expect(exported('udi-device', { sample: true, count: 2 })).rejects.toMatchObject({
      problems: [{ code: 'issued-before', message: expect.stringMatching(/Raise the counter/) }],
    });
  });
});

describe('a serial that takes only part of its source', () => {
  const cut = (source) => labelWith([{ name: 'n', source }], symbolOf('(01)09521234543213(21){n:1-1}'));

  it.each([
    { kind: 'position' },
    { kind: 'counter', counter: 'Boxes' },
    { kind: 'random-serial', characters: 'digits' },
  ])('is refused where it repeats: %j', async (source) => {
    await expect(exported(cut(source), { count: 11 })).rejects.toMatchObject({
      problems: [
        { code: 'repeated', field: 'n', message: expect.stringMatching(/whole value of the field/) },
      ],
    });
  });

  it('is made where it does not', async () => {
    expect(await column('n', cut({ kind: 'position' }), { count: 3 })).toEqual(['1', '2', '3']);
    expect(await column('n', cut({ kind: 'counter', counter: 'Boxes', first: 8 }), { count: 2 })).toEqual([
      '8',
      '9',
    ]);
  });
});

describe('SSCCs', () => {
  const pallet = (source, name = 'sscc') =>
    labelWith(
      [{ name, source: { kind: 'sscc', extension: 0, companyPrefix: '9521234', ...source } }],
      symbolOf(`(00){${name}}`),
    );

  it('belong to the prefix and not to the label, and preflight and refused runs use none', async () => {
    expect((await check(pallet(), { count: 5 })).labels).toBe(5);
    await expect(exported(pallet(), { count: 2, dpi: 72, set: { sscc: '1' } })).rejects.toThrow(
      'No label was made',
    );
    expect(await column('sscc', pallet(), { count: 2 })).toEqual([
      '095212340000000013',
      '095212340000000020',
    ]);
    expect(await column('unit', pallet({}, 'unit'))).toEqual(['095212340000000037']);
    expect(await column('unit', pallet({ companyPrefix: '95212340' }, 'unit'))).toEqual([
      '095212340000000044',
    ]);
  });

  it('run out at the end of the serial reference', async () => {
    const nearlyFull = pallet({ companyPrefix: '952123456789', first: 9998 });
    expect(messagesOf(await check(nearlyFull, { count: 3, sample: true }))).toEqual([
      expect.stringMatching(/used up/),
    ]);
    expect(await column('sscc', nearlyFull, { count: 2 })).toHaveLength(2);
    expect((await check(nearlyFull)).ok).toBe(false);
  });

  it('of the demonstration prefix are called out, unless samples are wanted', async () => {
    expect((await check(pallet())).problems).toMatchObject([
      { code: 'demonstration-prefix', severity: 'warning' },
    ]);
    expect((await check(pallet(), { sample: true })).problems).toEqual([]);
  });

  it('of the demonstration prefix are called out where samples only fill the gaps in real data', async () => {
    for (const real of [{ data: 'lot\nL1' }, { set: { lot: 'L1' } }]) {
      const { problems } = await check('logistics-pallet', { sample: true, ...real });
      expect(problems).toMatchObject([{ code: 'demonstration-prefix', severity: 'warning' }]);
    }
  });
});

describe('random serials', () => {
  it('use every character about equally', () => {
    const text = Array.from({ length: 2800 }, () =>
      randomSerial({ length: 10, characters: 'letters-and-digits' }),
    ).join('');
    const counts = [...new Set(text)].map((character) => text.split(character).length - 1);
    expect(counts).toHaveLength(28);
    // Eight standard deviations.
    expect(counts.filter((count) => Math.abs(count - 1000) > 250)).toEqual([]);
  });

  it('fill what the data does not, and give way to a column or a set value', async () => {
    const data = 'product,gtin,expiry,lot,quantity\nA,09521234543213,2028-12-31,L1,300';
    const serials = await column('serial', 'pharma-pack', { data });
    expect(new Set(serials.filter((serial) => /^[0-9A-Z]{12}$/.test(serial))).size).toBe(300);
    expect(await column('serial', 'pharma-pack', { data: csv(pack('S1')) })).toEqual(['S1']);
    expect(await column('serial', 'pharma-pack', { data: csv(pack('S1')), set: { SERIAL: 'S2' } })).toEqual([
      'S2',
    ]);
  });

  it('never stand in for an empty cell, nor unseen for a misspelt header', async () => {
    expect(messagesOf(await check('pharma-pack', { data: csv(pack('')) }))).toEqual([
      'Row 2, column "serial": the cell is empty.',
    ]);
    const { problems } = await check('pharma-pack', { data: csv(pack('S1')).replace('serial', 'seriel') });
    expect(problems).toMatchObject([{ code: 'unmatched-field', message: expect.stringMatching(/"seriel"/) }]);
  });
});
