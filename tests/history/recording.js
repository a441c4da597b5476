// Puts labels in the ledger as a run and a print job do, with no printer.
import { sampleValues } from '../../src-main/data/fields/index.ts';
import { readNamedLabel } from '../../src-main/documents/templates.ts';
import { searchLabels } from '../../src-main/history/index.ts';
import { voidLabels } from '../../src-main/ledger/events.ts';
import { withDatabase, withLedger } from '../../src-main/ledger/index.ts';
import { identifier } from '../../src-main/ledger/identity.ts';
import { profileSchema } from '../../src-shared/printing/profile.ts';

export const GTIN = '09521234543213';

const printer = profileSchema.parse({
  name: 'Line 1',
  dpi: 304.8,
  connection: { kind: 'tcp', host: '127.0.0.1', port: 9 },
});

export const pack = (serial, more) => ({ gtin: GTIN, expiry: '2029-05-31', lot: 'L7', serial, ...more });

/** What a scanner sends for it. */
export const packScan = (serial, expiry = '290531') => `]d201${GTIN}17${expiry}10L7\x1d21${serial}`;

async function send(ledger, id, limit) {
  const lease = await ledger.jobs.take(id, {});
  await lease.acquirePrinter();
  const { labels } = await lease.claim({ after: 0, limit, resend: false, maySend: () => true }, []);
  await lease.confirm(labels.map(({ place }) => place));
  return lease;
}

/** `design` is a template's name or a document. Of a print job, the first `sent` labels leave. Gives the run's id. */
export async function record(design, rows, options = {}) {
  const { kind = 'print', sent = rows.length, copies = 1, samples = false, end = 'done' } = options;
  const document = typeof design === 'string' ? await readNamedLabel(design) : design;
  const identify = identifier(document.label);
  const labels = rows.map((row, index) => {
    const values = { ...sampleValues(document.label), ...row };
    return { place: index + 1, row: null, values, identity: identify(values) };
  });
  const job = kind === 'print' ? { printer, copies, hold: false, startAt: 1, reason: null } : undefined;
  const destination = { kind, job, dpi: printer.dpi, target: printer.name };
  const run = { ...destination, document, samples, dataName: null, labelCount: rows.length };
  return (options.using ?? withLedger)(async (ledger) => {
    const id = await ledger.recordRun(run, (entry) => entry.add(labels));
    if (!job) await ledger.endRun(id, end);
    else {
      const lease = await send(ledger, id, sent);
      await (end === 'held' ? lease.setState('held') : lease.end(end, null));
    }
    return id;
  });
}

export const reprint = (original, place, reason) =>
  withLedger(async (ledger) => {
    const run = await ledger.readRun(original);
    const job = { printer, copies: 1, hold: false, startAt: 1, reason };
    const facts = { ...run, job, labelCount: 1, document: await ledger.readDesign(run) };
    const id = await ledger.jobs.recordReprint(
      facts,
      original,
      await ledger.jobs.labelsAt(original, [place]),
    );
    await (await send(ledger, id, 1)).end('done', null);
    return id;
  });

export const reading = (work) => withDatabase(({ read }) => read(work));

export const search = (filter = {}, page) =>
  reading((sql) => searchLabels(sql, filter, { limit: 100, ...page }));

export const voidAll = (selections, reason) =>
  withDatabase(({ write }) => write((sql) => voidLabels(sql, selections, reason)));
