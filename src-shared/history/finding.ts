import type { LabelRef } from '../printing/job.ts';
import type { Product } from '../scanner/jobs.ts';

/** A label that does not belong to the job. Another expiry is a wrong lot. */
export type Mismatch = 'wrong-product' | 'wrong-lot';

export const MISMATCH_WORDS: Record<Mismatch, string> = {
  'wrong-product': 'WRONG PRODUCT',
  'wrong-lot': 'WRONG LOT',
};

/** What the ledger made of a scan. `quietzone scan --verify --json` prints this, so it may only ever grow. */
export interface LedgerFinding {
  /**
   * `partial`: right so far, with more of the label to scan. `faulty`: the scan is not what was printed,
   * or not what the job prints.
   * `unavailable`: the ledger could not be asked.
   */
  status: 'verified' | 'partial' | 'seen-before' | 'void' | 'not-sent' | 'faulty' | 'unknown' | 'unavailable';
  label: LabelRef | null;
  /** What the scanned label is for. */
  product: Product;
  /** The jobs that the scan was judged against. */
  jobs: number[];
  /** True where a person named those jobs. */
  chosen: boolean;
  mismatch: Mismatch | null;
  /** With a mismatch, what the job is for. */
  expected: Product | null;
}

/** Whether the scan was held against a recorded label, and not only against the one on screen. */
export const isFromRecord = (finding?: LedgerFinding): boolean =>
  finding !== undefined && finding.status !== 'unknown' && finding.status !== 'unavailable';
