import { beforeEach, describe, expect, test } from 'vitest';
import { withLedger } from '../../src-main/ledger/index.ts';
import { identifier, textsOfAis } from '../../src-main/ledger/identity.ts';
import { voidAll } from '../history/recording.js';
import { check, csv, exported, labelWith, pack, symbolOf } from '../runs/jobs.js';
import { runCli } from '../support/cli.js';
import { freshHome, print, profileAt, record, send, testPrinter } from './orders.js';
import { itSendsNoVoidLabel } from './void-races.js';

beforeEach(freshHome);

describe('voiding on SQLite', () => itSendsNoVoidLabel(() => {}));

const GTIN = '09521234543213';
const NOTE = { name: 'note', sample: 'Vial' };
const labelOf = (data, symbology = 'gs1-datamatrix', ...fields) =>
  labelWith([NOTE, ...fields], { ...symbolOf(data), symbology });
const someProfile = async (options) => profileAt((await testPrinter(options)).address);

describe('a label’s identity', () => {
  const FORMS = [
    [`(01)${GTIN}(21)K/7`],
    [`^01${GTIN}21K/7`],
    [`]d201${GTIN}21K/7`],
    [`https://example.com/01/${GTIN}/21/K%2F7`, 'digital-link-qr'],
    [`https://example.com/01/${GTIN.slice(1)}/21/%4b%2f7`, 'datamatrix'],
    [`(01)${GTIN}|(21)K/7`, 'databar-omni'],
    [`^01${GTIN}|^21K/7`, 'databar-omni'],
  ];

  test.each(FORMS)('is found in %s', async (data, symbology) => {
    const document = labelOf(data, symbology);
    expect(identifier(document.label)({})).toEqual({ gtin: GTIN, serial: 'K/7' });
    expect(textsOfAis(document.label, ['21'])).toEqual(['K/7']);
    await expect(
      record(await someProfile(), { document, sample: true, options: { copies: 5 } }),
    ).rejects.toMatchObject({ problems: [{ code: 'same-serial' }] });
  });

  test.each([
    ['(8004)9521234A7', '(8004)9521234A7'],
    [`(8003)${GTIN}A7`, `(8003)${GTIN}A7`],
    [`(8003)${GTIN}`, undefined],
    [`(01)${GTIN}(235)A7`, '(235)A7'],
    [`(01)${GTIN}(8003)${GTIN}A7`, undefined],
  ])('in %s has the serial %s', (data, serial) => {
    expect(identifier(labelOf(data).label)({}).serial).toBe(serial);
  });

  test('is in a link that a field brings to a symbol of free text', async () => {
    const [document, profile] = [labelOf('{link}', 'datamatrix', { name: 'link' }), await someProfile()];
    const set = { note: 'Vial', link: `https://example.com/01/${GTIN}/21/K7` };
    const refusal = (code) => ({ problems: [{ code }] });
    await expect(record(profile, { document, set, options: { copies: 2 } })).rejects.toMatchObject(
      refusal('same-serial'),
    );
    await expect(record(profile, { document, set, count: 2 })).rejects.toMatchObject(refusal('repeated'));
    await print(profile, { document, set });
    await expect(record(profile, { document, set })).rejects.toMatchObject(refusal('issued-before'));
  });

  test('of several fields is a sample only where all of them are', async () => {
    const fields = [
      { name: 'line', sample: 'L2' },
      { name: 'unit', sample: '001' },
    ];
    const document = labelOf(`(01)${GTIN}(21){line}-{unit}`, undefined, ...fields);
    const [profile, sample] = [await someProfile(), { document, sample: true }];
    for (const choices of [sample, sample, { ...sample, set: { unit: '417' } }])
      expect((await print(profile, choices)).counts.printed).toBe(1);
    await expect(record(profile, { ...sample, set: { unit: '417' } })).rejects.toMatchObject({
      problems: [{ code: 'issued-before' }],
    });
  });
});

describe('a void serial', () => {
  const isVoid = { problems: [{ code: 'void', message: expect.stringContaining('void') }] };

  test('is not exported, whatever is accepted, and --skip-bad-rows leaves it out', async () => {
    const data = csv(pack('S1'), pack('S2'));
    await exported('pharma-pack', { data });
    await voidAll([{ run: 1, place: 1 }], 'Crushed');
    await expect(exported('pharma-pack', { data, accept: { void: 'Please' } })).rejects.toMatchObject(isVoid);
    expect((await exported('pharma-pack', { data, skipBadRows: true })).values).toMatchObject([
      { serial: 'S2' },
    ]);
  });

  test('stays void as a sample, and where its export left no file', async () => {
    const document = labelOf(`(01)${GTIN}(21){serial}`, undefined, { name: 'serial', sample: 'K7' });
    await exported(document, { sample: true });
    await withLedger((ledger) => ledger.endRun(1, 'failed'));
    await voidAll([{ run: 1 }], 'Crushed');
    await expect(exported(document, { sample: true })).rejects.toMatchObject(isVoid);
    await expect(
      record(await someProfile(), { document, sample: true, options: { reason: 'Please' } }),
    ).rejects.toMatchObject(isVoid);
  });
});

test.each([
  ['kx1', 'KX1'],
  ['KX1', 'kx1'],
  ['Kx1', 'kX1'],
])('%s and %s in one run give a warning', async (first, second) => {
  const { ok, problems } = await check('pharma-pack', { data: csv(pack(first), pack('kx2'), pack(second)) });
  expect(ok).toBe(true);
  expect(problems).toMatchObject([
    { code: 'serial-case', row: 4, message: expect.stringContaining('in row 2') },
  ]);
});

test.each([
  [1, 'interrupted'],
  [2, 'labels in doubt'],
])('resuming a job of %i names what is still in doubt, with status 3', async (count, title) => {
  const printer = await testPrinter({ dropAfter: 1 });
  await print(profileAt(printer.address), { count });
  printer.dropAfter = Infinity;
  const { status, stderr } = await runCli(['jobs', 'resume', '1']);
  expect([status, printer.received()]).toEqual([3, count]);
  expect(stderr).toContain(`: ${title}.`);
  expect(stderr).toContain('Label 1 (S001): in doubt');
  expect((await runCli(['jobs', 'resume', '1', '--in-doubt', 'printed'])).status).toBe(0);
});

describe('a stop that a run accepted', () => {
  const choices = { document: labelOf('(10)L7'), sample: true, accept: { 'missing-partner': 'Prescribed' } };
  const reasonsOf = async (id) =>
    (await withLedger((ledger) => ledger.readRun(id))).accepted.map(({ reason }) => reason);

  test('passes in a reprint at its density, and must be accepted anew at another', async () => {
    const printer = await testPrinter();
    await print(profileAt(printer.address), choices);
    const reprint = (...flags) =>
      runCli(['reprint', '1:1', '--reason', 'Torn', '--printer', printer.address, ...flags]);
    expect((await reprint()).status).toBe(0);
    expect(await reprint('--dpi', '305')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('--accept missing-partner=REASON'),
    });
    expect((await reprint('--dpi', '305', '--accept', 'missing-partner=Still so')).status).toBe(0);
    expect([printer.received(), await reasonsOf(2), await reasonsOf(3)]).toEqual([
      3,
      ['Prescribed'],
      ['Still so'],
    ]);
  });

  test('does not follow a resumed job to another density', async () => {
    const printer = await testPrinter();
    const id = await record(profileAt(printer.address), choices);
    const finer = { printer: profileAt(printer.address, { dpi: 304.8 }) };
    for (const accept of [undefined, { 'bar-height': 'Another stop' }])
      await expect(send(id, { ...finer, accept })).rejects.toMatchObject({
        problems: [{ code: 'missing-partner' }],
      });
    await send(id, { ...finer, accept: { 'missing-partner': 'Still so' } });
    expect([printer.received(), await reasonsOf(id)]).toEqual([1, ['Still so']]);
  });
});
