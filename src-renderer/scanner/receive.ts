// Where each scan goes, whatever brought it.
import type { RawScan } from '../../src-shared/scanner/scan.ts';
import { api } from '../bridge/api.ts';
import { isDialogOpen } from '../frame/dialogs.svelte.ts';
import { notify, reportFailure } from '../frame/notices.svelte.ts';
import { doc } from '../label/document.svelte.ts';
import { preview } from '../label/preview.svelte.ts';
import { fillFrom } from './fill.ts';
import { scanner } from './scanner.svelte.ts';
import { playVerdict } from './sound.ts';

/** A keyboard that `node-hid` reads goes on typing, so its scans come twice within this time. */
const ECHO_MS = 500;
const REDRAW_WAIT_MS = 2000;

let last: { scan: RawScan; at: number } | undefined;
let queue = Promise.resolve();

/** The scan's first keys may have been drawn before they were taken back. */
async function untilRedrawn(): Promise<void> {
  const deadline = performance.now() + REDRAW_WAIT_MS;
  while (!preview.current && performance.now() < deadline)
    await new Promise((resolve) => setTimeout(resolve, 5));
}

async function check(scan: RawScan, deviceId: string | undefined): Promise<void> {
  await untilRedrawn();
  // With every symbol read, this scan is of the next label.
  if (scanner.read.length === scanner.symbols.length) scanner.startOver();
  const keys = Object.fromEntries(scanner.symbols.map(({ object: { id } }) => [id, scanner.keyOf(id)]));
  const read = scanner.read.map(({ object }) => object.id);
  const { choice } = scanner;
  const { reading, verdict } = await api.call('scanner.check', {
    scan,
    deviceId,
    label: doc.label,
    values: preview.values,
    read,
    choice,
  });
  const { chosen, status } = verdict.ledger ?? {};
  if (choice && choice === scanner.choice && !chosen && status !== 'unavailable') {
    scanner.choice = undefined;
    notify('A new job has run. Scans are checked against it from now on.');
  }
  scanner.note(verdict, keys);
  scanner.record({ scan, reading, verdict });
  scanner.shown = verdict;
  if (scanner.settings.sound) playVerdict(verdict.outcome);
}

async function fill(scan: RawScan, use: 'barcode' | 'fields'): Promise<void> {
  const reading = await api.call('scanner.read', scan);
  scanner.record({ scan, reading });
  if (isDialogOpen()) notify('Nothing was filled in. Close the dialog, and scan again.', 'error');
  // Not awaited: a scan that comes while the user chooses a reading must not wait to replace the choice.
  else fillFrom(reading, use).catch(reportFailure);
}

export function receiveScan(scan: RawScan, deviceId?: string): void {
  const at = performance.now();
  if (last && last.scan.source !== scan.source && last.scan.text === scan.text && at - last.at < ECHO_MS)
    return;
  last = { scan, at };
  if (scanner.borrower) return scanner.borrower(scan);
  const { use } = scanner;
  // In turn, so that verdicts keep the order of their scans. The last one must not stand for a scan that failed.
  queue = queue
    .then(() => (use === 'check' ? check(scan, deviceId) : fill(scan, use)))
    .catch((error: unknown) => {
      scanner.shown = undefined;
      reportFailure(error);
    });
}
