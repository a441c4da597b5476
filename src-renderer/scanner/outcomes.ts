import { MISMATCH_WORDS } from '../../src-shared/history/finding.ts';
import type { ScanStatus } from '../../src-shared/scanner/scan.ts';
import type { Verdict } from '../../src-shared/scanner/verdict.ts';

interface Badge {
  word: string;
  severity: 'good' | 'warning' | 'error';
}

export const OUTCOMES: Record<Verdict['outcome'], Badge> = {
  pass: { word: 'PASS', severity: 'good' },
  unproved: { word: 'DATA OK', severity: 'warning' },
  fail: { word: 'FAIL', severity: 'error' },
};

export const badgeOf = ({ outcome, ledger }: Verdict): Badge =>
  ledger?.mismatch ? { word: MISMATCH_WORDS[ledger.mismatch], severity: 'error' } : OUTCOMES[outcome];

export const STATUSES: Record<ScanStatus, Badge> = {
  ok: { word: 'Read', severity: 'good' },
  repaired: { word: 'Repaired', severity: 'good' },
  ambiguous: { word: 'Ambiguous', severity: 'warning' },
  invalid: { word: 'Invalid', severity: 'error' },
  'not-gs1': { word: 'Not GS1', severity: 'error' },
};
