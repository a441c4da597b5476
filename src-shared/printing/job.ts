import { counted, grouped } from '../counted.ts';
import type { PrinterProfile } from './profile.ts';
import type { PrinterStatus } from './status.ts';

export const JOB_STATE_TITLES = {
  queued: 'Waiting its turn',
  sending: 'Printing',
  held: 'Held for a scan',
  paused: 'Paused',
  interrupted: 'Interrupted',
  cancelled: 'Cancelled',
  done: 'Done',
} as const;

export type JobState = keyof typeof JOB_STATE_TITLES;

/** Whether some process is working on it. */
export const isActive = (state: JobState): boolean =>
  state === 'queued' || state === 'sending' || state === 'held';

/** A label's state in the ledger. In a print job, `issued` means not sent. */
export type LabelState = 'issued' | 'in-doubt' | 'sent' | 'verified' | 'void';

export const LABEL_STATE_TITLES: Record<LabelState, string> = {
  issued: 'not sent',
  'in-doubt': 'in doubt',
  sent: 'sent',
  verified: 'verified',
  void: 'void',
};

/** One label of the ledger. */
export interface LabelRef {
  run: number;
  place: number;
}

export interface JobCounts {
  total: number;
  /** Known to have reached the printer, the verified among them. */
  printed: number;
  verified: number;
  /** Printed, and not yet scanned. */
  missing: number;
  /** They left, or were about to, and nothing has confirmed them. */
  inDoubt: number;
  notSent: number;
  void: number;
}

/** A print run of the ledger. */
export interface PrintJob {
  /** The run's. */
  id: number;
  labelName: string;
  /** In UTC, as ISO 8601. */
  startedAt: string;
  /** As it was when the job last ran. */
  printer: PrinterProfile;
  copies: number;
  /** Whether it stops after one label until that is verified. */
  hold: boolean;
  /** The first place to fill on a sheet, from 1. */
  startAt: number;
  /** Only a reprint has one. */
  reason: string | null;
  state: JobState;
  /** Why it stopped, or what it left out. */
  message: string | null;
  counts: JobCounts;
}

/** A job as its sender sees it. */
export interface JobNews extends PrintJob {
  status: PrinterStatus;
  /** What it is waiting for, where that is taking long. */
  waiting?: string;
}

/** Labels next to each other in one state. */
export interface Stretch {
  state: LabelState;
  first: number;
  last: number;
  /** The serials or SSCCs at its ends, where the labels have them. */
  firstSerial: string | null;
  lastSerial: string | null;
}

/** A job that has sent all its labels is not done with while some are in doubt. */
export const jobTitle = ({ state, counts }: PrintJob): string =>
  state === 'done' && counts.inDoubt > 0 ? 'Labels in doubt' : JOB_STATE_TITLES[state];

export const canResume = ({ state, counts }: PrintJob): boolean =>
  !isActive(state) && state !== 'cancelled' && counts.notSent + counts.inDoubt > 0;

/** `120 labels: 80 printed (75 verified, 5 missing), 20 in doubt, 20 not sent` */
export function describeCounts(counts: JobCounts, isSending = false): string {
  const some = (count: number, what: string) => `${grouped(count)} ${what}`;
  const scans = `${some(counts.verified, 'verified')}, ${some(counts.missing, 'missing')}`;
  const parts = [
    some(counts.printed, 'printed') + (counts.printed > 0 ? ` (${scans})` : ''),
    counts.inDoubt > 0 && some(counts.inDoubt, isSending ? 'unconfirmed' : 'in doubt'),
    counts.notSent > 0 && some(counts.notSent, 'not sent'),
    counts.void > 0 && some(counts.void, 'void'),
  ];
  return `${counted(counts.total, 'label')}: ${parts.filter(Boolean).join(', ')}`;
}

/** `Labels 21–40 (A021 … A040)` */
export function describeStretch({ first, last, firstSerial, lastSerial }: Stretch): string {
  if (first === last) return `Label ${first}${firstSerial ? ` (${firstSerial})` : ''}`;
  return `Labels ${first}–${last}${firstSerial ? ` (${firstSerial} … ${lastSerial ?? ''})` : ''}`;
}
