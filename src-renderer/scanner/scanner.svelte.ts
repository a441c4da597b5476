import type { ScannerSettings } from '../../src-shared/api/scanner.ts';
import type { DriverState } from '../../src-shared/scanner/devices.ts';
import type { JobChoice } from '../../src-shared/scanner/jobs.ts';
import type { RawScan, ScanReading } from '../../src-shared/scanner/scan.ts';
import type { Verdict } from '../../src-shared/scanner/verdict.ts';
import { doc } from '../label/document.svelte.ts';
import { preview } from '../label/preview.svelte.ts';

/** What a scan is for. */
type ScanUse = 'check' | 'barcode' | 'fields';

export interface LoggedScan {
  scan: RawScan;
  at: number;
  reading: ScanReading;
  verdict?: Verdict;
}

const LOGGED_SCANS = 50;

class ScannerState {
  settings = $state.raw<ScannerSettings>({ picked: [], profiles: {}, sound: true });
  driver = $state.raw<DriverState>({ devices: [] });
  use = $state<ScanUse>('check');
  /** In place of the job that is running or last ran here. */
  choice = $state.raw<JobChoice>();
  /** The newest first. */
  log = $state.raw<LoggedScan[]>([]);
  /** The verdict that shows large. */
  shown = $state.raw<Verdict>();
  /** While set, as by the wizard, it gets every scan and nothing else does. */
  borrower: ((scan: RawScan) => void) | undefined;

  /** A symbol's last outcome holds only for the data that it had then, on the label that was open then. */
  #outcomes = $state.raw<Record<string, Verdict['outcome']>>({});

  /** The label's barcodes; one that is unread has no outcome. */
  readonly symbols = $derived(
    doc.label.objects
      .filter(({ id }) => preview.drawn.get(id)?.symbol)
      .map((object) => ({ object, outcome: this.#outcomes[this.keyOf(object.id)] })),
  );
  readonly read = $derived(
    this.symbols.filter(({ outcome }) => outcome === 'pass' || outcome === 'unproved'),
  );

  keyOf(objectId: string): string {
    return `${doc.generation} ${objectId} ${preview.drawn.get(objectId)?.symbol?.scanData}`;
  }

  /** `keys` are the symbols' keys from when the scan was checked. */
  note({ objectId, outcome }: Verdict, keys: Record<string, string>): void {
    const key = keys[objectId ?? ''];
    const current = Object.entries(this.#outcomes).filter(([kept]) => Object.values(keys).includes(kept));
    if (key) this.#outcomes = { ...Object.fromEntries(current), [key]: outcome };
  }

  startOver(): void {
    this.#outcomes = {};
  }

  record(entry: Omit<LoggedScan, 'at'>): void {
    this.log = [{ ...entry, at: Date.now() }, ...this.log].slice(0, LOGGED_SCANS);
  }
}

export const scanner = new ScannerState();
