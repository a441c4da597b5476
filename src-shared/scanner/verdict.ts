import type { LedgerFinding } from '../history/finding.ts';
import { describeProduct } from './jobs.ts';

/** One AI whose value is not the label's. Null stands for an AI that one side lacks. */
export interface Difference {
  /** Such as `Expiry date (17)`. */
  name: string;
  expected: string | null;
  scanned: string | null;
}

/** What a scan says of a label. */
export interface Verdict {
  /** `unproved`: the data matches, but the scanner did not pass on all that makes the symbol right. */
  outcome: 'pass' | 'unproved' | 'fail';
  headline: string;
  /** Causes, and what to do. */
  details: string[];
  differences: Difference[];
  /** The label's symbol that the scan is of, or comes closest to. */
  objectId?: string;
  /** Absent until the ledger has been asked. */
  ledger?: LedgerFinding;
}

/** As one paragraph, for a scan that was compared with a printed label. */
export function describeVerdict({ headline, details, differences, ledger }: Verdict): string {
  const changes = differences.map(
    ({ name, expected, scanned }) =>
      `${name} is ${scanned ?? 'absent'}, and was printed as ${expected ?? 'absent'}.`,
  );
  const products = [
    ...(ledger ? [`Scanned: ${describeProduct(ledger.product)}.`] : []),
    ...(ledger?.expected ? [`Expected: ${describeProduct(ledger.expected)}.`] : []),
  ];
  return [`${headline}.`, ...changes, ...products, ...details].join(' ');
}
