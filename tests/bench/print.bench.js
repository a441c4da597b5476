// Pharma labels to ZPL, alone and as a whole job, and from the click on Print to a label's first bytes.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readTemplate } from '../../src-main/documents/templates.ts';
import { prepareLayout } from '../../src-main/layout/index.ts';
import { withLedger } from '../../src-main/ledger/index.ts';
import { sampleValues } from '../../src-main/data/fields/index.ts';
import { pdfStream } from '../../src-main/output/index.ts';
import { languageStream } from '../../src-main/output/languages/registry.ts';
import { recordJob } from '../../src-main/printing/record.ts';
import { sendJob } from '../../src-main/printing/send.ts';
import { parseAddress } from '../../src-shared/printing/address.ts';
import { profileSchema } from '../../src-shared/printing/profile.ts';
import { printOptionsSchema } from '../../src-shared/printing/request.ts';
import { runRequestSchema } from '../../src-shared/runs/request.ts';
import { startPrinter } from '../support/test-printer.js';
import { withDesigner } from './designer.js';
import { percentile, rate, report, seconds } from './measure.js';

const LABELS = 2000;
const JOB_LABELS = 10_000;
const CLICKS = 5;
/** As long as it takes to glance over the dialog. */
const GLANCE_MS = 1500;

const document = await readTemplate('pharma-pack');
const cpuSeconds = () => Object.values(process.cpuUsage()).reduce((sum, micros) => sum + micros / 1e6, 0);

async function benchFormats(dpi) {
  const layOut = await prepareLayout(document, { dpi });
  const samples = sampleValues(document.label);
  let next = 0;
  function* drawings() {
    for (let label = 0; label < LABELS; label++)
      yield layOut({
        ...samples,
        serial: (++next * 2_654_435_761).toString(36).toUpperCase().padStart(12, 'K'),
      }).drawing;
  }
  let bytes;
  const drain = (stream) => async () => {
    bytes = 0;
    for await (const chunk of stream(drawings(), document)) bytes += chunk.length;
  };
  const pdf = await rate(LABELS, drain(pdfStream));
  const [before, first] = [cpuSeconds(), next];
  const zpl = await rate(
    LABELS,
    drain((drawings, options) => languageStream('zpl', drawings, options)),
  );
  report(`Layout and ZPL at ${dpi} dpi`, zpl, 'labels/s', { atLeast: 1000 });
  report('  by processor time', (next - first) / (cpuSeconds() - before), 'labels/s');
  report('  against layout and PDF', zpl / pdf, 'times as fast');
  report('  size', bytes / LABELS, 'bytes a label');
}

async function benchJob() {
  const device = await startPrinter();
  const printer = profileSchema.parse({
    name: 'Bench',
    connection: parseAddress(device.address),
    dpi: 304.8,
  });
  const job = { document, request: runRequestSchema.parse({ sample: true, count: JOB_LABELS }) };
  const before = cpuSeconds();
  const took = await seconds(() =>
    withLedger(async (ledger) => {
      const { run } = await recordJob(ledger, { job, printer, options: printOptionsSchema.parse({}) });
      await sendJob(ledger, run);
    }),
  );
  if (device.received() !== JOB_LABELS) throw new Error('The job did not arrive.');
  report('A whole job: serials, ledger, preflight, ZPL and TCP', JOB_LABELS / took, 'labels/s', {
    atLeast: 1000,
  });
  report('  by processor time, the printer’s included', JOB_LABELS / (cpuSeconds() - before), 'labels/s');
  await device.close();
}

async function timeClick(page, device) {
  const dialog = page.getByRole('dialog', { name: 'Print', exact: true });
  const button = dialog.getByRole('button', { name: 'Print 1 label' });
  await dialog.getByLabel('Use the fields’ sample values').check();
  await button.evaluate((element) =>
    element.addEventListener('click', () => (window.clickedAt = Date.now())),
  );
  await page.waitForTimeout(GLANCE_MS);
  const arrived = new Promise(
    (resolve) => (device.onBytes = (bytes) => bytes.includes('^XA') && resolve(Date.now())),
  );
  await button.click();
  const took = (await arrived) - (await page.evaluate(() => window.clickedAt));
  await page.getByRole('button', { name: /^Job \d/ }).waitFor({ state: 'hidden' });
  return took;
}

async function benchClicks(page) {
  const device = await startPrinter();
  const openDialog = () => page.getByRole('button', { name: 'Print', exact: true }).click();
  await openDialog();
  await page.getByLabel('Host').fill('127.0.0.1');
  await page.getByLabel('Port', { exact: true }).fill(String(device.port));
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  report('Click to a label’s first bytes, the first job', await timeClick(page, device), 'ms', {
    atMost: 300,
  });
  for (const answers of [true, false]) {
    device.answers = answers;
    const times = [];
    while (times.length < CLICKS) times.push(await openDialog().then(() => timeClick(page, device)));
    report(
      `  later jobs, median, printer ${answers ? 'answering' : 'silent'}`,
      percentile(times, 0.5),
      'ms',
      { atMost: 300 },
    );
  }
  await device.close();
}

const home = (process.env.QUIETZONE_HOME = mkdtempSync(join(tmpdir(), 'quietzone-bench-')));
delete process.env.QUIETZONE_DATABASE_URL;
try {
  for (const dpi of [203.2, 304.8]) await benchFormats(dpi);
  await benchJob();
  await withDesigner(benchClicks, document.label);
} finally {
  rmSync(home, { recursive: true, force: true });
}
