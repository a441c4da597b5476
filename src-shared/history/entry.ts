import { counted, grouped } from '../counted.ts';
import type { FieldValues } from '../label/field.ts';
import { describeCounts, type JobCounts, type LabelRef } from '../printing/job.ts';
import { type AcceptedStop, describeAccepted } from '../runs/stops.ts';

/** What a database's INTEGER holds. */
export const LARGEST_ID = 2 ** 31 - 1;

export const STATUSES = ['exported', 'not-sent', 'in-doubt', 'printed', 'verified', 'void'] as const;

export type LabelStatus = (typeof STATUSES)[number];

export const STATUS_TITLES: Record<LabelStatus, string> = {
  exported: 'Exported',
  'not-sent': 'Not sent',
  'in-doubt': 'In doubt',
  printed: 'Printed',
  verified: 'Verified',
  void: 'Void',
};

/** What a run's labels have in common. */
interface RunFacts {
  kind: 'print' | 'export';
  /** When the run began, in UTC, as ISO 8601. */
  at: string;
  labelName: string;
  /** The printer or the file. */
  target: string;
  user: string;
  station: string;
  /** Of each label. */
  copies: number;
  /** True where some field took its sample. */
  samples: boolean;
  reprintReason: string | null;
  /** The stops that a person accepted for the run, or that its label accepts. */
  accepted: AcceptedStop[];
}

/** One label. `quietzone history --json` prints these, so it may only ever grow. */
export interface HistoryEntry extends LabelRef, RunFacts {
  status: LabelStatus;
  gtin: string | null;
  lot: string | null;
  serial: string | null;
  sscc: string | null;
  values: FieldValues;
  verifiedAt: string | null;
  voidReason: string | null;
}

export interface RunSummary extends RunFacts {
  run: number;
  counts: JobCounts;
  /** How many of its labels were reprinted, and how many have a verified reprint. `counts` takes no note of that. */
  reprinted: { total: number; verified: number };
  /** Of an export that was asked for alone: another run that has put one of its serials or SSCCs on paper. */
  printedIn?: number;
}

export interface Reprinted {
  /** The labels that were printed in this one's place, the oldest first. */
  reprints: (LabelRef & { status: LabelStatus })[];
}

/** While a job is being sent, the labels on their way are in doubt as a matter of course, and no cause for alarm. */
export interface Sending {
  isSending: boolean;
}

/** Something that was done to a label after it was made. */
export interface LabelEvent {
  action: 'scan' | 'failed-scan' | 'void' | 'reprint';
  at: string;
  user: string;
  station: string;
  /** The reason, or the verdict. */
  note: string;
}

export const EVENT_TITLES: Record<LabelEvent['action'], string> = {
  scan: 'Scanned',
  'failed-scan': 'Failed a scan',
  void: 'Voided',
  reprint: 'Reprinted',
};

/** `12:3`, as the command line takes it. */
export const refText = ({ run, place }: LabelRef): string => `${run}:${place}`;

/** `2026-03-01 14:05:09`, by this computer's clock. */
export function localTime(at: string): string {
  const time = new Date(at);
  const shifted = new Date(time.getTime() - time.getTimezoneOffset() * 60_000);
  return shifted.toISOString().slice(0, 19).replace('T', ' ');
}

/** `6:1 (printed), 7:1 (verified)` */
export const describeReprints = ({ reprints }: Reprinted): string =>
  reprints.map((label) => `${refText(label)} (${STATUS_TITLES[label.status].toLowerCase()})`).join(', ');

export function describeRun({ kind, counts, reprinted, isSending }: RunSummary & Partial<Sending>): string {
  const again =
    reprinted.total > 0
      ? `; ${grouped(reprinted.total)} reprinted (${grouped(reprinted.verified)} verified)`
      : '';
  if (kind === 'print') return describeCounts(counts, isSending) + again;
  const voided = counts.void > 0 ? `, ${grouped(counts.void)} void` : '';
  return `${counted(counts.total, 'label')} for a file: ${grouped(counts.verified)} verified${voided}${again}`;
}

/** Each with its title; what a label lacks is left out. */
export function factsOf(entry: HistoryEntry & Reprinted): [string, string][] {
  const { status, gtin, lot, serial, sscc, labelName, at, user, station, copies } = entry;
  const facts = {
    Status: STATUS_TITLES[status],
    'Reprinted as': describeReprints(entry),
    GTIN: gtin,
    Lot: lot,
    Serial: serial,
    SSCC: sscc,
    Design: entry.samples ? `${labelName}, with sample values` : labelName,
    Started: `${localTime(at)} by ${user} on ${station}`,
    [entry.kind === 'print' ? 'Printer' : 'File']: entry.target,
    Copies: copies > 1 ? String(copies) : null,
    'Reprinted for': entry.reprintReason,
    Accepted: entry.accepted.map(describeAccepted).join('\n'),
  };
  return Object.entries(facts).flatMap(([title, text]) => (text ? [[title, text]] : []));
}
