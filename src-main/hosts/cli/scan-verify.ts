import { Refusal } from '../../../src-shared/refusal.ts';
import type { Product } from '../../../src-shared/scanner/jobs.ts';
import type { RawScan, ScanReading } from '../../../src-shared/scanner/scan.ts';
import { describeVerdict, type Verdict } from '../../../src-shared/scanner/verdict.ts';
import { withDatabase } from '../../ledger/index.ts';
import { examine, loadScanOptions, named, readLine, verifyScan } from '../../scanner/ledger/index.ts';
import { EXIT, printable, printJson } from './report.ts';

const verdictLine = (verdict: Verdict, { candidates }: ScanReading): string =>
  [verdict.ledger?.status ?? '', candidates[0] ?? '', describeVerdict(verdict)].map(printable).join('\t');

const unavailable = ({ message }: Refusal, product: Product): Verdict =>
  named(
    {
      outcome: 'fail',
      headline: 'The ledger cannot be used',
      details: [message],
      differences: [],
      ledger: { status: 'unavailable', label: null },
    },
    product,
  );

/** For `scan --verify`. A ledger that goes away later fails each scan until it is back, and ends nothing. */
export async function verifier(
  json = false,
  jobs?: number[],
): Promise<(scan: RawScan, reading: ScanReading) => Promise<void>> {
  const options = await loadScanOptions();
  const choice = jobs && { jobs };
  // An unusable ledger or an unknown job is refused before the first scan.
  await withDatabase(({ read }) => read((sql) => readLine(sql, choice)));
  let pending: RawScan[] = [];
  return async (scan, reading) => {
    let verdict: Verdict;
    try {
      ({ verdict, pending } = await withDatabase((database) =>
        verifyScan(database, { ...options, scan, pending, choice }),
      ));
      if (verdict.outcome === 'fail') process.exitCode ||= EXIT.refused;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      [verdict, process.exitCode] = [unavailable(error, examine(scan, options).product), EXIT.failed];
    }
    const { ledger, outcome, headline, details, differences } = verdict;
    if (json) printJson({ ...reading, ledger: { ...ledger, outcome, headline, details, differences } });
    else console.log(verdictLine(verdict, reading));
  };
}
