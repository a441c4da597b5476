// A label, settings and a ledger as each format wrote them. Every later release must open them whole.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, it } from 'vitest';
import { z } from 'zod';
import { readLabelFile } from '../src-main/documents/label-file.ts';
import { recentFiles } from '../src-main/documents/recent-files.ts';
import { dailyBackups } from '../src-main/ledger/backup.ts';
import { readEvents } from '../src-main/ledger/events.ts';
import { ledgerStatus } from '../src-main/ledger/move.ts';
import { recoverLedger } from '../src-main/ledger/recover.ts';
import { ANYONE, performerFor } from '../src-main/operations/index.ts';
import { readPrinters } from '../src-main/printing/printers.ts';
import { scannerSettings } from '../src-main/scanner/settings.ts';
import { reading, search } from './history/recording.js';
import { runCli } from './support/cli.js';
import { renderPdf } from './support/render-pdf.js';
import { scratchFolder } from './support/scratch.js';
import { scanWithZxing } from './support/zxing.js';

const stored = (name) => JSON.parse(readFileSync(join('tests/fixtures/0.1', name), 'utf8'));

let home;
beforeEach(() => {
  home = process.env.QUIETZONE_HOME = scratchFolder();
  cpSync('tests/fixtures/0.1', home, { recursive: true });
});

async function quietzone(...args) {
  const { status, stdout, stderr } = await runCli(args, { cwd: home });
  expect(status, stderr).toBe(0);
  return stdout;
}

const scansOf = async (image) => (await scanWithZxing(image)).sort();
const itemScan = (lot, serial) => `]d2010952123454321317401231310300125010${lot}\x1d21${serial}`;

describe('what release 0.1 stored', () => {
  it('opens as the same label, with its picture', async () => {
    const { format, version, assets, ...label } = stored('label.qzl');
    expect([format, version]).toEqual(['quietzone-label', 1]);
    const opened = await readLabelFile(join(home, 'label.qzl'));
    expect(opened.label).toMatchObject(label);
    const [[id, { data, ...asset }]] = Object.entries(assets);
    expect(opened.assets.get(id)).toEqual({ ...asset, bytes: Buffer.from(data, 'base64') });
  });

  it('gives the same settings', async () => {
    const { files, window, scanner, printing } = stored('settings.json');
    expect(await recentFiles()).toEqual(files.recent);
    expect(await performerFor(ANYONE)('station.preferences', null)).toMatchObject(window);
    expect(await scannerSettings.read()).toMatchObject(scanner);
    expect(await readPrinters()).toMatchObject(printing);
  });

  it('keeps every label of the ledger, and draws one as it was printed', async () => {
    expect(JSON.parse(await quietzone('history', '--json'))).toMatchObject([
      { run: 2, serial: 'S0005', status: 'void', voidReason: 'Torn' },
      { run: 2, serial: 'S0004', status: 'printed', target: 'Line 1', station: 'line-1' },
      { run: 2, serial: 'S0003', status: 'verified', sscc: '395212340000000038' },
      { run: 1, serial: 'S0002', status: 'exported', lot: '0042' },
      { run: 1, serial: 'S0001', status: 'exported', labelName: 'Crème, format 1' },
    ]);
    expect(await quietzone('jobs')).toContain('2 printed (1 verified, 1 missing), 1 void');
    await quietzone('history', 'show', '2:1', '-o', 'printed.png');
    expect(await scansOf(readFileSync(join(home, 'printed.png')))).toEqual([
      ']C100395212340000000038',
      itemScan('B7', 'S0003'),
    ]);
  });

  it('goes on counting where the ledger stopped', async () => {
    const values = ['lot=C1', 'net=1.25', 'expiry=2040-12-31'].flatMap((value) => ['--set', value]);
    await quietzone('render', 'label.qzl', ...values, '-o', 'next.pdf');
    const [sheet] = await renderPdf(readFileSync(join(home, 'next.pdf')), 300);
    expect(await scansOf(sheet)).toEqual([']C100395212340000000069', itemScan('C1', 'S0006')]);
  });
});

// Release 0.1 wrote the first: pallets, and packs with good and failed scans. The second is that home in format 3, after
// a restore that lost run 3, a recovery, and two more runs, the last with an accepted stop.
describe.each([
  ['0.1-scans', { runs: 2, next: '395212340000000038', nextRun: 3 }],
  ['ledger-3', { runs: 4, next: '395212340000000069', nextRun: 6 }],
])('the home %s', (folder, { runs, next, nextRun }) => {
  beforeEach(() => {
    home = process.env.QUIETZONE_HOME = scratchFolder();
    cpSync(join('tests/fixtures', folder), home, { recursive: true });
  });

  it('keeps its labels, and each failed scan under its own label', async () => {
    expect(await ledgerStatus()).toMatchObject({ runs, problem: null });
    expect((await readPrinters()).printers).toMatchObject([{ name: 'Line 1', dpi: 300 }]);
    expect(await search({ run: 2 })).toMatchObject([
      { serial: 'A2', status: 'void', voidReason: 'Crushed', accepted: [] },
      { serial: 'A1', status: 'verified' },
    ]);
    const actions = async (place) =>
      (await reading((sql) => readEvents(sql, { run: 2, place }))).map(({ action }) => action);
    expect([await actions(1), await actions(2)]).toEqual([
      ['failed-scan', 'scan'],
      ['void', 'failed-scan'],
    ]);
    expect(
      await reading((sql) => sql.query(z.unknown(), 'SELECT 1 FROM label_events WHERE place < 1')),
    ).toEqual([]);
  });

  it('goes on with the next SSCC and the next run', async () => {
    await quietzone('render', 'logistics-pallet', '--sample', '-o', 'next.zpl');
    expect((await search())[0]).toMatchObject({ run: nextRun, sscc: next });
  });

  if (folder !== 'ledger-3') return;

  it('keeps its accepted stop, its settings and a mark that still guards it', async () => {
    expect(await search({ run: 5 })).toMatchObject([
      { accepted: [{ code: 'converted-cell', reason: 'The supplier writes it so' }] },
    ]);
    expect(await dailyBackups()).toMatchObject({ isOn: false });
    const other = (process.env.QUIETZONE_HOME = scratchFolder());
    cpSync('tests/fixtures/ledger-3/high-water', join(other, 'high-water'), { recursive: true });
    expect((await recoverLedger()).skipped).toMatchObject([{ last: '39521234000000005' }]);
  });
});
