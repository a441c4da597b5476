import { expect, it, vi } from 'vitest';
import { readNamedLabel } from '../../src-main/documents/templates.ts';
import { restoreLedger } from '../../src-main/ledger/backup.ts';
import { closing } from '../../src-main/ledger/database.ts';
import { readEvents } from '../../src-main/ledger/events.ts';
import { identifier } from '../../src-main/ledger/identity.ts';
import { withDatabase, withLedger } from '../../src-main/ledger/index.ts';
import { ledgerOn } from '../../src-main/ledger/ledger.ts';
import { recoverLedger } from '../../src-main/ledger/recover.ts';
import { countStandbyRuns, openStandby } from '../../src-main/ledger/standby.ts';
import { noteSentHere } from '../../src-main/printing/sent-here.ts';
import { listJobs, verifyScan } from '../../src-main/scanner/ledger/index.ts';
import { refText } from '../../src-shared/history/entry.ts';
import { labelSchema } from '../../src-shared/label/label.ts';
import { backup } from '../ledger/recovery-rules.js';
import { scratchFolder } from '../support/scratch.js';
import { GTIN, pack, packScan, reading, record, reprint, search, voidAll } from './recording.js';

const SSCCS = ['395212340000000014', '395212340000000021'];
const CONTENT = ']C102195212340003173760';
const lotBar = (lot) => `]C11528063010${lot}`;
const ssccBar = (index) => `]C100${SSCCS[index]}`;

const design = (symbology, data) => ({
  assets: new Map(),
  label: labelSchema.parse({
    name: 'Box',
    width: 150,
    height: 60,
    fields: [{ name: 'n' }],
    objects: [{ id: 'code', type: 'barcode', x: 10, y: 10, symbology, data, xDimension: 0.33 }],
  }),
});

/** One operator. Each scan gives its status, label and mismatch, and leaves its verdict in `scan.verdict`. */
function operator(choice) {
  let pending = [];
  return async function scan(text, screen) {
    const inquiry = { scan: { source: 'keyboard', text }, pending, screen, choice, profiles: {} };
    ({ verdict: scan.verdict, pending } = await withDatabase((database) => verifyScan(database, inquiry)));
    const { status, label, mismatch } = scan.verdict.ledger;
    if (!screen)
      expect(scan.verdict.outcome !== 'fail', status).toBe(['verified', 'partial'].includes(status));
    return [status, label && refText(label), mismatch].filter(Boolean).join(' ');
  };
}

const verified = async () =>
  (await search({ status: 'verified' }, { oldestFirst: true })).map(refText).join(' ');

const onScreen = (serial, outcome) => ({
  elements: [
    { ai: '01', value: GTIN },
    { ai: '21', value: serial },
  ],
  verdict: { outcome, headline: 'As the screen has it', details: [], differences: [] },
});

const OTHER_GTIN = '09521234000174';
const ginger = (serial, more) => pack(serial, { product: 'Ginger Nuts', ...more });
const shortbread = (serial, more) => pack(serial, { product: 'Shortbread', gtin: OTHER_GTIN, ...more });
const shortbreadScan = (serial) => packScan(serial).replace(GTIN, OTHER_GTIN);
const caseScan = (gtin, lot) => `]C101${gtin}10${lot}`;

/** A scan is judged against the job that is running or last ran at the station. */
function itJudgesByTheJob(freshLedger) {
  it('fails a good label of another product, lot or expiry, names both, and verifies none', async () => {
    await freshLedger();
    await record('pharma-pack', [
      ginger('A'),
      shortbread('B', { lot: 'L6' }),
      shortbread('C', { expiry: '2029-04-30' }),
      shortbread('D', { product: 'Shortbread, gluten free' }),
      shortbread('E'),
    ]);
    await record('pharma-pack', [shortbread('F')]);
    const scan = operator();
    expect(await scan(packScan('A'))).toBe('faulty 1:1 wrong-product');
    expect(scan.verdict).toMatchObject({
      headline: 'WRONG PRODUCT',
      ledger: {
        jobs: [2],
        product: { name: 'Ginger Nuts', gtin: GTIN, lot: 'L7', expiry: '2029-05-31' },
        expected: { name: 'Shortbread', gtin: OTHER_GTIN },
      },
    });
    expect(await scan(shortbreadScan('B').replace('L7', 'L6'))).toBe('faulty 1:2 wrong-lot');
    expect(await scan(shortbreadScan('C').replace('290531', '290430'))).toBe('faulty 1:3 wrong-lot');
    expect(await scan(shortbreadScan('D'))).toBe('faulty 1:4 wrong-product');
    expect(await verified()).toBe('');
    expect(await reading((sql) => readEvents(sql, { run: 1, place: 1 }))).toMatchObject([
      { action: 'failed-scan', note: expect.stringMatching(/WRONG PRODUCT.*Shortbread/) },
    ]);
    // An earlier job of the very same product and lot is no stranger.
    expect(await scan(shortbreadScan('E'))).toBe('verified 1:5');
    expect(await scan(shortbreadScan('F'))).toBe('verified 2:1');
    expect(scan.verdict.ledger.product).toMatchObject({
      name: 'Shortbread',
      lot: 'L7',
      expiry: '2029-05-31',
    });
  });

  it('passes each product of one job, and no unserialised label of the job before', async () => {
    await freshLedger();
    await record('produce-case', [{ gtin: GTIN, lot: 'L6' }]);
    await record('produce-case', [
      { gtin: GTIN, lot: 'L7' },
      { gtin: OTHER_GTIN, lot: 'L6' },
    ]);
    const scan = operator();
    expect(await scan(caseScan(GTIN, 'L6'))).toBe('faulty wrong-lot');
    expect(await scan(caseScan(GTIN, 'L7').replace(']C1', ']C0'))).toBe('faulty');
    expect(scan.verdict.headline).toContain('FNC1 is missing');
    expect(await scan(caseScan(OTHER_GTIN, 'L6'))).toBe('verified 2:2');
    expect(await scan(caseScan(GTIN, 'L7'))).toBe('verified 2:1');
    expect(await verified()).toBe('2:1 2:2');
  });

  it('judges a barcode that holds only a GTIN, and says what it cannot show', async () => {
    await freshLedger();
    await record('case-itf14', [{ gtin: GTIN }]);
    await record('case-itf14', [{ gtin: OTHER_GTIN, lot: 'K2', best_before: '2029-01-31' }]);
    const scan = operator();
    expect(await scan(`]I1${GTIN}`)).toBe('faulty wrong-product');
    expect(await scan(`]I1${OTHER_GTIN}`)).toBe('verified 2:1');
    expect(scan.verdict.ledger.product).toMatchObject({ lot: 'K2', expiry: '2029-01-31' });
    expect(scan.verdict.details.join()).toContain('holds no lot or expiry');
  });

  it('fails the pallet before at any barcode that tells, and an SSCC on a label with no GTIN', async () => {
    await freshLedger();
    await record('logistics-pallet', [{ sscc: SSCCS[0], lot: 'P1' }]);
    await record('logistics-pallet', [{ sscc: SSCCS[1], lot: 'P2' }]);
    const scan = operator();
    expect(await scan(ssccBar(0))).toBe('faulty 1:1 wrong-lot');
    expect(await scan(CONTENT)).toBe('partial');
    expect(await scan(lotBar('P1'))).toBe('faulty wrong-lot');

    await freshLedger();
    const carton = design('gs1-128', '(00){n}');
    carton.label.fields.push({ name: 'goods', type: 'text', sample: '' });
    await record(carton, [{ n: SSCCS[0], goods: 'Tea' }]);
    await record(carton, [{ n: SSCCS[1], goods: 'Coffee' }]);
    expect(await scan(ssccBar(0))).toBe('faulty 1:1 wrong-product');
    expect(await scan(ssccBar(1))).toBe('verified 2:1');
  });

  it('lets no reprint, export or job that printed nothing change the job', async () => {
    await freshLedger();
    await record('pharma-pack', [ginger('A')]);
    await record('pharma-pack', [shortbread('B'), shortbread('C')]);
    await reprint(await reprint(1, 1, 'Torn'), 1, 'Torn again');
    await record('pharma-pack', [ginger('D'), ginger('E')], { kind: 'export' });
    await reprint(5, 2, 'One for the archive');
    await record('pharma-pack', [ginger('F')], { sent: 0, end: 'cancelled' });
    await reprint(2, 2, 'Smudged');
    const scan = operator();
    expect(await scan(packScan('A'))).toBe('faulty 4:1 wrong-product');
    expect(await scan(packScan('D'))).toBe('faulty 5:1 wrong-product');
    expect(await scan(shortbreadScan('B'))).toBe('verified 2:1');
    expect(await scan(shortbreadScan('C'))).toBe('verified 8:1');
  });

  it('takes the last export for the job until something is printed, and an export’s first print too', async () => {
    await freshLedger();
    await record('pharma-pack', [ginger('A')], { kind: 'export' });
    await record('produce-case', [{ gtin: OTHER_GTIN, lot: 'L7' }], { kind: 'export' });
    const scan = operator();
    expect(await scan(packScan('A'))).toBe('faulty 1:1 wrong-product');
    expect(await scan(caseScan(OTHER_GTIN, 'L7'))).toBe('verified 2:1');
    await reprint(1, 1, 'First print');
    expect(await scan(packScan('A'))).toBe('verified 3:1');
    await record('pharma-pack', [shortbread('B')]);
    await reprint(1, 1, 'Torn');
    expect(await scan(packScan('A'))).toBe('faulty 5:1 wrong-product');
  });

  it('passes no sample beside real labels, unless its job is chosen', async () => {
    await freshLedger();
    const sampleScan = `]d201${GTIN}1728123110A12-345\x1d217K2M9QX41B8D`;
    await record('pharma-pack', [pack('A')]);
    await record('pharma-pack', [{}], { kind: 'export', samples: true });
    const scan = operator();
    expect(await scan(sampleScan, onScreen('7K2M9QX41B8D', 'pass'))).toBe('faulty 2:1 wrong-lot');
    await record('pharma-pack', [{}], { samples: true });
    expect(await scan(sampleScan)).toBe('faulty 3:1');
    expect(scan.verdict.headline).toContain('sample values');
    expect(await operator({ jobs: [3] })(sampleScan)).toBe('verified 3:1');
  });

  it('passes what two printers are running, and lets no wrong label release a held job', async () => {
    await freshLedger();
    await record('produce-case', [{ gtin: GTIN, lot: 'L6' }]);
    const cases = Array(2).fill({ gtin: GTIN, lot: 'L7' });
    await record('produce-case', cases, { sent: 1, end: 'held' });
    const scan = operator();
    expect(await scan(caseScan(GTIN, 'L6'))).toBe('faulty wrong-lot');
    expect(await verified()).toBe('');
    await record('pharma-pack', [shortbread('A')]);
    expect(await scan(shortbreadScan('A'))).toBe('verified 3:1');
    expect(await scan(caseScan(GTIN, 'L7'))).toBe('verified 2:1');
    expect(scan.verdict.ledger.jobs).toEqual([3, 2]);
  });

  it('goes back to a job that is resumed', async () => {
    await freshLedger();
    await record('pharma-pack', [ginger('A'), ginger('B')], { sent: 1, end: 'paused' });
    await record('pharma-pack', [shortbread('C')]);
    await withLedger(async ({ jobs }) => (await jobs.take(1, {})).end('paused', null));
    const scan = operator();
    expect(await scan(shortbreadScan('C'))).toBe('faulty 2:1 wrong-product');
    expect(await scan(packScan('A'))).toBe('verified 1:1');
  });

  it('checks a chosen job, until the next one runs', async () => {
    await freshLedger();
    await record('pharma-pack', [ginger('A'), ginger('B')]);
    await record('pharma-pack', [shortbread('C')]);
    const scan = operator({ jobs: [1], insteadOf: [2] });
    expect(await scan(shortbreadScan('C'))).toBe('faulty 2:1 wrong-product');
    expect(await scan(packScan('A'))).toBe('verified 1:1');
    await record('pharma-pack', [shortbread('D')]);
    expect(await scan(packScan('B'))).toBe('faulty 1:2 wrong-product');
    expect(scan.verdict.ledger).toMatchObject({ chosen: false, jobs: [3] });
    await expect(operator({ jobs: [9] })(packScan('B'))).rejects.toThrow('no run 9');
  });
}

/** For a ledger that stations share. */
export function itKeepsStationsApart(freshLedger) {
  it('judges each station by its own job, though both are on one computer', async () => {
    await freshLedger();
    const [first, second] = [scratchFolder(), scratchFolder()];
    for (const [home, rows] of [
      [first, [ginger('A')]],
      [second, [shortbread('B')]],
    ]) {
      vi.stubEnv('QUIETZONE_HOME', home);
      const id = await record('pharma-pack', rows);
      await noteSentHere(await withLedger(({ jobs }) => jobs.read(id)));
    }
    const scan = operator();
    expect(await scan(packScan('A'))).toBe('faulty 1:1 wrong-product');
    vi.stubEnv('QUIETZONE_HOME', first);
    expect(await scan(shortbreadScan('B'))).toBe('faulty 2:1 wrong-product');
    expect(await scan(packScan('A'))).toBe('verified 1:1');
  });
}

/** What holds on every database. `await freshLedger()` points the station at an empty one. */
export function itVerifiesScans(freshLedger) {
  itJudgesByTheJob(freshLedger);

  it.each([
    ['production date', '(11){n}', '260301', '260302', 'wrong-lot'],
    ['packing date', '(13){n}', '260301', '260302', 'wrong-lot'],
    ['best before, beside one expiry', '(17)290531(15){n}', '290301', '290302', 'wrong-lot'],
    ['expiry to the minute', '(7003){n}', '2903011200', '2903011800', 'wrong-lot'],
    ['variant', '(20){n}', '01', '02', 'wrong-product'],
  ])('fails the label of a job with another %s', async (_, data, before, now, mismatch) => {
    await freshLedger();
    const box = design('gs1-datamatrix', `(01)${GTIN}${data}`);
    const scanOf = (n) => `]d201${GTIN}${data.replace('{n}', n).replace(/[()]/g, '')}`;
    for (const n of [before, now]) await record(box, [{ n }]);
    expect(await operator()(scanOf(before))).toBe(`faulty ${mismatch}`);
    expect(await operator()(scanOf(now))).toBe('verified 2:1');
  });

  it('passes one lot that was packed on two days', async () => {
    await freshLedger();
    const box = design('gs1-datamatrix', `(01)${GTIN}(13){n}(10)L7`);
    for (const n of ['260301', '260302']) await record(box, [{ n }]);
    expect(await operator()(`]d201${GTIN}1326030110L7`)).toBe('verified 1:1');
  });

  it('voids the reprints of a label that has no serial', async () => {
    await freshLedger();
    await record('produce-case', [{ gtin: GTIN, lot: 'L7' }], { kind: 'export' });
    await reprint(await reprint(1, 1, 'First print'), 1, 'Torn');
    expect(await voidAll([{ run: 1 }], 'Wrong origin')).toBe(3);
    expect(await operator()(caseScan(GTIN, 'L7'))).toMatch(/^void/);
    await expect(reprint(2, 1, 'Once more')).rejects.toThrow('is void');
  });

  it.each([
    ['gs1-datamatrix', '(8004)9521234{n}', ']d280049521234'],
    ['gs1-datamatrix', '(8003)09521234543213{n}', ']d2800309521234543213'],
    ['gs1-datamatrix', '(253)9521234543213{n}', ']d22539521234543213'],
    ['gs1-datamatrix', '(255)9521234543213{n}', ']d22559521234543213'],
    ['gs1-datamatrix', `(01)${GTIN}(235){n}`, `]d201${GTIN}235`],
    ['datamatrix', `https://id.example.com/01/${GTIN}/21/{n}`, `]d1https://id.example.com/01/${GTIN}/21/`],
  ])(
    'finds a label of %s %s that release 0.1 recorded without its serial',
    async (symbology, data, start) => {
      await freshLedger();
      await record(design(symbology, data), [{ n: '71' }, { n: '72' }]);
      const forgotten = symbology === 'datamatrix' ? 'serial = NULL, gtin = NULL' : 'serial = NULL';
      await voidAll([{ run: 1, place: 1 }], 'Crushed');
      for (const change of [`labels SET ${forgotten}`, 'runs SET process_id = NULL'])
        await withDatabase(({ write }) => write((sql) => sql.run(`UPDATE ${change}`)));
      const identity = identifier(design(symbology, data).label)({ n: '71' });
      expect(await withLedger((ledger) => ledger.findIssued([identity]))).toMatchObject([
        [{ state: 'void' }],
      ]);
      await record(design(symbology, data), [{ n: '71' }]);
      const scan = operator();
      expect(await scan(`${start}72`)).toBe('verified 1:2');
      expect(await scan(`${start}72`)).toBe('seen-before 1:2');
      expect(await scan(`${start}71`)).toBe('void 2:1');
      expect(await scan(`${start}73`)).toBe('unknown');
    },
  );

  it('judges by a job that waits in the standby file, until a later one runs', async () => {
    await freshLedger();
    const [before, waiting] = [
      { gtin: GTIN, lot: 'L6' },
      { gtin: OTHER_GTIN, lot: 'L7' },
    ];
    await record('produce-case', [before]);
    const inStandby = (work) => closing(openStandby().then(ledgerOn), work);
    const job = await record('produce-case', [waiting, waiting], {
      sent: 1,
      end: 'paused',
      using: inStandby,
    });
    const scan = operator();
    expect(await scan(caseScan(GTIN, 'L6'))).toBe('faulty wrong-product');
    expect(await scan(caseScan(OTHER_GTIN, 'L7'))).toBe(`verified ${job}:1`);
    expect((await withDatabase((database) => listJobs(database, [], { profiles: {} }))).own).toEqual([job]);

    await record('produce-case', [before]);
    expect(await scan(caseScan(OTHER_GTIN, 'L7'))).toBe('faulty wrong-product');
    expect(await operator({ jobs: [job] })(caseScan(OTHER_GTIN, 'L7'))).toBe(`verified ${job}:1`);
    await withLedger(({ jobs }) => jobs.requestStop(job, 'cancelled'));
    expect(await verified()).toBe('3:1');
    expect(await countStandbyRuns()).toBe(0);
  });

  it('gives no PASS by a job that was the last one only in a backup', async () => {
    await freshLedger();
    await record('pharma-pack', [ginger('A'), ginger('B')]);
    const path = await backup();
    await record('pharma-pack', [shortbread('C')]);
    await restoreLedger({ path });
    await recoverLedger();
    const [scan, chosen] = [operator(), operator({ jobs: [1] })];
    await scan(packScan('A'));
    expect(scan.verdict).toMatchObject({ outcome: 'unproved', headline: 'As printed, product not proved' });
    await chosen(packScan('B'));
    expect(chosen.verdict.outcome).toBe('pass');
    await record('pharma-pack', [shortbread('D')]);
    await scan(shortbreadScan('D'));
    expect(scan.verdict.outcome).toBe('pass');
  });

  it('verifies a printed serial once, and calls out the unknown, the void, the unsent and the repeated', async () => {
    await freshLedger();
    await record('pharma-pack', [pack('A'), pack('B'), pack('C')], { sent: 2, end: 'paused' });
    await voidAll([{ run: 1, place: 2 }], 'Crushed');
    const scan = operator();
    expect(await scan(packScan('A'))).toBe('verified 1:1');
    expect(await scan(packScan('A'))).toBe('seen-before 1:1');
    expect(await scan(packScan('B'))).toBe('void 1:2');
    expect(scan.verdict.details.join()).toContain('Crushed');
    expect(await scan(packScan('C'))).toBe('not-sent 1:3');
    expect(await scan(packScan('a'))).toBe('unknown');
    expect(await scan(packScan('A').replace(GTIN, '09521234000174'))).toBe('unknown wrong-product');
    expect(await scan('hello')).toBe('unknown');
    expect(await verified()).toBe('1:1');
  });

  it('verifies nothing unless all the data is as printed and the symbol is right', async () => {
    await freshLedger();
    await record('pharma-pack', [pack('A')]);
    const scan = operator();
    expect(await scan(packScan('A', '290530'))).toBe('faulty 1:1');
    expect(scan.verdict.differences).toMatchObject([{ expected: '290531', scanned: '290530' }]);
    expect(await scan(`]d201${GTIN}21A`)).toBe('faulty 1:1');
    expect(await scan(packScan('A').replace(']d2', ']d1'))).toBe('faulty 1:1');
    expect(await verified()).toBe('');
    // As a scanner sends it out of the box: no identifier, no separator.
    expect(await scan(packScan('A').slice(3).replace('\x1d', ''))).toBe('verified 1:1');
    expect(scan.verdict.outcome).toBe('unproved');
  });

  it('lets a sample on screen pass until the first real label, and a printed label whatever the screen shows', async () => {
    await freshLedger();
    await record('pharma-pack', [pack('SAMPLE')], { kind: 'export', samples: true });
    const scan = operator();
    const judged = async (...args) => [await scan(...args), scan.verdict.outcome, scan.verdict.headline];
    expect(await judged(packScan('SAMPLE'), onScreen('SAMPLE', 'pass'))).toEqual([
      'unknown',
      'pass',
      'As the screen has it',
    ]);
    await scan(packScan('Z'), onScreen('Z', 'pass'));
    expect(scan.verdict.details.join()).toContain('Unknown serial');

    await record('pharma-pack', [pack('A')]);
    expect(await judged(packScan('A'), onScreen('SAMPLE', 'fail'))).toEqual([
      'verified 2:1',
      'pass',
      'Verified',
    ]);
    for (const screen of [onScreen('SAMPLE', 'fail'), onScreen('Z', 'pass')])
      expect(await judged(packScan('Z'), screen)).toEqual(['unknown', 'fail', 'Unknown serial']);
    expect(await verified()).toBe('2:1');
  });

  it('takes a reprint before its original, a printed label before a file, and a scan for each copy', async () => {
    await freshLedger();
    await reprint(await record('pharma-pack', [pack('A')]), 1, 'Smudged');
    await record('pharma-pack', [pack('A'), pack('B')], { kind: 'export' });
    await record('pharma-pack', [pack('C')], { copies: 2 });
    const scan = operator();
    expect(await scan(packScan('A'))).toBe('verified 2:1');
    expect(await scan(packScan('B'))).toBe('verified 3:2');
    for (const status of ['verified', 'verified', 'seen-before'])
      expect(await scan(packScan('C'))).toBe(`${status} 4:1`);
  });

  it('passes a serial once however often it is exported, and again only as a reprint', async () => {
    await freshLedger();
    const scan = operator();
    const exportOrder = (options) =>
      record('pharma-pack', [pack('A'), pack('B')], { kind: 'export', ...options });
    await exportOrder();
    expect(await scan(packScan('A'))).toBe('verified 1:1');
    await exportOrder();
    expect(await scan(packScan('A'))).toBe('seen-before 1:1');
    // Other fields took their samples, and the serial is a real one.
    await exportOrder({ samples: true });
    expect(await scan(packScan('A'))).toBe('seen-before 1:1');
    expect(await scan(packScan('B'))).toBe('verified 3:2');
    // As when two stations' ledgers are joined.
    await record('pharma-pack', [pack('B')]);
    expect(await scan(packScan('B'))).toBe('seen-before 3:2');

    await reprint(4, 1, 'Torn');
    expect(await scan(packScan('B'))).toBe('verified 5:1');
    expect(await scan(packScan('B'))).toBe('seen-before 5:1');
    expect(await verified()).toBe('1:1 3:2 5:1');
  });

  it('passes an SSCC once however often it is exported, and the sample serial once for each print', async () => {
    await freshLedger();
    const scan = operator();
    const exportPallet = () =>
      record('logistics-pallet', [{ sscc: SSCCS[0], lot: 'P1' }], { kind: 'export' });
    await exportPallet();
    for (const bar of [ssccBar(0), CONTENT]) await scan(bar);
    expect(await scan(lotBar('P1'))).toBe('verified 1:1');
    await exportPallet();
    expect(await scan(ssccBar(0))).toBe('seen-before 1:1');

    const { sample } = (await readNamedLabel('pharma-pack')).label.fields.find(
      ({ name }) => name === 'serial',
    );
    for (const run of [3, 4]) {
      await record('pharma-pack', [pack(sample)], { samples: true });
      expect(await scan(packScan(sample))).toBe(`verified ${run}:1`);
    }
  });

  it('records a failed scan with its label, where it counts for nothing', async () => {
    await freshLedger();
    await record('pharma-pack', [pack('A'), pack('B'), pack('C')], { sent: 2, end: 'paused' });
    await voidAll([{ run: 1, place: 2 }], 'Crushed');
    const scan = operator();
    for (const text of [packScan('A', '290530'), packScan('B'), packScan('C')]) await scan(text);
    expect(await scan(packScan('A'))).toBe('verified 1:1');

    const events = (place) => reading((sql) => readEvents(sql, { run: 1, place }));
    const [failed, passed] = await events(1);
    expect(failed).toMatchObject({
      action: 'failed-scan',
      note: expect.stringContaining('is 290530, and was printed as 290531'),
    });
    expect(await search({ serial: 'A' })).toMatchObject([{ verifiedAt: passed.at }]);
    expect(await events(2)).toMatchObject([
      { action: 'void' },
      { action: 'failed-scan', note: 'This serial is void' },
    ]);
    expect(await events(3)).toMatchObject([{ action: 'failed-scan', note: 'This serial was never printed' }]);
  });

  it('lets only one of two stations verify a serial', async () => {
    await freshLedger();
    await record('pharma-pack', [pack('A')]);
    const outcomes = await Promise.all([operator()(packScan('A')), operator()(packScan('A'))]);
    expect(outcomes.sort()).toEqual(['seen-before 1:1', 'verified 1:1']);
  });

  it('verifies a pallet once all its barcodes are scanned, in any order, and mixes no two pallets', async () => {
    await freshLedger();
    await record('logistics-pallet', [
      { sscc: SSCCS[0], lot: 'P1' },
      { sscc: SSCCS[1], lot: 'P2' },
    ]);
    const scan = operator();
    expect(await scan(ssccBar(0))).toBe('partial 1:1');
    expect(await scan(lotBar('P2'))).toBe('faulty 1:1');

    expect(await scan(ssccBar(0))).toBe('partial 1:1');
    expect(await scan(CONTENT)).toBe('partial 1:1');
    expect(await scan(ssccBar(1))).toBe('partial 1:2');
    expect(await scan(lotBar('P2'))).toBe('partial 1:2');
    expect(scan.verdict.details).toEqual(['Still to scan: (02)19521234000317(37)60.']);
    expect(await verified()).toBe('');
    expect(await scan(CONTENT)).toBe('verified 1:2');

    expect(await scan(CONTENT)).toBe('partial');
    expect(await scan(lotBar('P1'))).toBe('partial');
    expect(await scan(ssccBar(0))).toBe('verified 1:1');
    expect(await scan(ssccBar(0))).toBe('seen-before 1:1');
  });

  it('counts labels without a serial one by one, a held job’s first', async () => {
    await freshLedger();
    const [box, scan] = [{ gtin: GTIN, lot: 'L7' }, operator()];
    await record('produce-case', [box, { ...box, lot: 'M8' }, box]);
    for (const place of [1, 3, 1]) expect(await scan(`]C101${GTIN}10L7`)).toBe(`verified 1:${place}`);
    expect(await scan(`]C101${GTIN}10N9`)).toBe('unknown wrong-lot');

    await record(design('datamatrix', 'BOX{n}'), [{ n: '1' }, { n: '12' }], { sent: 1, end: 'held' });
    await record(design('datamatrix', 'BOX{n}'), [{ n: '1' }, { n: '12' }]);
    expect(await scan(']d1BOX1')).toBe('verified 2:1');
    expect(await scan(']d1BOX12')).toBe('verified 3:2');
  });

  it('needs no barcode that only repeats another, but both parts of a composite', async () => {
    await freshLedger();
    await record('retail-digital-link', [{ gtin: GTIN, lot: 'L7', best_before: '2029-05-31' }]);
    await record(design('gs1-128', `(01)${GTIN}(21){n}|(10)L7`), [{ n: 'A' }]);
    const scan = operator();
    expect(await scan(`]E0${GTIN.slice(1)}`)).toBe('partial');
    const { linkStem = 'https://id.gs1.org' } = (
      await readNamedLabel('retail-digital-link')
    ).label.objects.find(({ symbology }) => symbology === 'digital-link-qr');
    expect(await operator()(`]Q1${linkStem}/01/${GTIN}/10/L7?15=290531`)).toBe('verified 1:1');
    expect(await scan(`]C101${GTIN}21A`)).toBe('partial 2:1');
    expect(await scan(`]e001${GTIN}21A\x1d10L7`)).toBe('verified 2:1');
  });
}
