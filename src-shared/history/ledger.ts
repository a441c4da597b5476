import { counted } from '../counted.ts';
import { localTime } from './entry.ts';

export type UrlSource = 'environment' | 'settings' | 'given';

/** `quietzone ledger --json` prints this, so it may only ever grow. It never holds the URL. */
export interface LedgerStatus {
  kind: 'sqlite' | 'postgresql';
  /** Where the server's URL is set. */
  source: UrlSource | null;
  /** A file's path, or `host:port/database`. Null, like the counts, where there is a problem. */
  name: string | null;
  runs: number | null;
  labels: number | null;
  /** Why the ledger cannot be used. */
  problem: string | null;
  /** The problem is that it is behind the high-water mark. */
  needsRecovery: boolean;
  /** Made while the server was away, and not yet on it. */
  waitingRuns: number;
}

export interface LedgerSize {
  runs: number;
  labels: number;
}

/** What a move added to the server. */
export interface Moved extends LedgerSize {
  /** The labels whose serial or SSCC another station had issued too. */
  clashes: number;
}

export interface MoveResult extends Moved {
  server: string;
  /** The server lacks what this station has seen issued. */
  needsRecovery: boolean;
}

export interface Restored extends LedgerSize {
  /** The file that holds the ledger as it was. */
  keptAs: string;
  needsRecovery: boolean;
}

/** Both ends included. An SSCC is without its check digit. */
export interface NumberStretch {
  /** `sscc`, or `counter NAME`. */
  series: string;
  first: string;
  last: string;
}

export interface Recovered {
  /** Null where the ledger was not behind. */
  lost: {
    /** The start of the latest run that is still there. */
    since: string | null;
    until: string;
    runs: number;
    /** No sound mark says how far the ledger had come. */
    isOpenEnded: boolean;
  } | null;
  /** Put out of use. */
  skipped: NumberStretch[];
  /** Issued again by a station that could not notice the loss. */
  repeated: NumberStretch[];
  /** Unfinished jobs, whose unsent labels are now in doubt. */
  jobsInDoubt: number[];
  /** From this station's serial log: the lost labels whose serials count as used again, and the labels voided again. */
  fromLog: { labels: number; voided: number };
  isShared: boolean;
}

export interface DailyBackups {
  isOn: boolean;
  folder: string;
  /** Those that are kept, the latest first. */
  days: string[];
}

export const MOST_SKIPPED = 1_000_000_000;

const RECOVER =
  'It issues nothing until you run "quietzone ledger recover", or choose Recover in Settings, under Ledger.';

const sizeOf = ({ runs, labels }: LedgerSize): string =>
  `${counted(runs, 'run')} with ${counted(labels, 'label')}`;

export function describeStatus({ kind, name, runs, labels, problem, waitingRuns }: LedgerStatus): string {
  const where = kind === 'sqlite' ? `this station’s own file, ${name}` : `on the server ${name}`;
  const state =
    problem ?? `The ledger is ${where}: ${counted(runs ?? 0, 'run')}, ${counted(labels ?? 0, 'label')}.`;
  return waitingRuns > 0 ? `${state} Waiting on this station: ${counted(waitingRuns, 'run')}.` : state;
}

export function describeMove({ server, clashes, needsRecovery, ...size }: MoveResult): string {
  const added = size.runs > 0 ? `Moved ${sizeOf(size)}` : 'No run was left to move';
  const warning = ` Another station had already issued the serial or SSCC of ${counted(clashes, 'label')}; the history shows both.`;
  const behind = ` That ledger lacks some of what was issued before. ${RECOVER}`;
  return `${added}. This station now uses the server ${server}.${clashes > 0 ? warning : ''}${needsRecovery ? behind : ''}`;
}

export const describeBackup = (size: LedgerSize, file: string): string => `Saved ${sizeOf(size)} to ${file}.`;

export function describeRestore({ keptAs, needsRecovery, ...size }: Restored): string {
  const behind = ` The backup may lack numbers that were issued after it. ${RECOVER}`;
  return `Restored ${sizeOf(size)}. The ledger that it replaced is kept as ${keptAs}.${needsRecovery ? behind : ''}`;
}

const STRETCHES_NAMED = 10;

function listed(stretches: readonly NumberStretch[]): string {
  const named = stretches.slice(0, STRETCHES_NAMED).map(({ series, first, last }) => {
    const numbers = first === last ? first : `${first} to ${last}`;
    return series === 'sscc' ? `SSCC ${numbers} (without the check digit)` : `${series}, ${numbers}`;
  });
  const rest = stretches.length - named.length;
  return named.join('; ') + (rest > 0 ? `; and ${rest} more` : '');
}

function describeLoss({ since, until, runs, isOpenEnded }: NonNullable<Recovered['lost']>): string[] {
  const minute = (time: string) => localTime(time).slice(0, 16);
  const period = since ? `between ${minute(since)} and ${minute(until)}` : `up to ${minute(until)}`;
  const what =
    runs > 0 ? `${counted(runs, 'run')}, and any voiding or scan` : 'any printing, voiding or scan';
  return [
    `Lost from the history: ${what} ${period}.`,
    'Serials and voidings come back only from the serial log of a station that recovers. Check that the labels which were voided in that time are void, or void them again.',
    ...(isOpenEnded
      ? [
          'No mark says how far the counters had come. Compare with the last labels that were printed, and skip more numbers if needed.',
        ]
      : []),
  ];
}

/** A paragraph each. */
export function describeRecovery(recovered: Recovered): string[] {
  const { lost, skipped, repeated, jobsInDoubt, fromLog, isShared } = recovered;
  const lines = [lost ? 'The ledger is recovered, and issues labels again.' : 'The ledger was not behind.'];
  if (repeated.length > 0)
    lines.push(
      `Issued twice, by a station that could not notice the loss: ${listed(repeated)}. Find those labels.`,
    );
  if (skipped.length > 0) lines.push(`Never to be issued again: ${listed(skipped)}.`);
  if (fromLog.labels > 0)
    lines.push(`The serials and SSCCs of ${counted(fromLog.labels, 'lost label')} still count as used.`);
  if (fromLog.voided > 0) lines.push(`Voided again: ${counted(fromLog.voided, 'label')}.`);
  if (lost) lines.push(...describeLoss(lost));
  if (jobsInDoubt.length > 0)
    lines.push(
      `Unfinished jobs may have been printed since, so their labels are now in doubt: job ${jobsInDoubt.join(', ')}.`,
    );
  if (lost && isShared)
    lines.push(
      'Recover on every other station too, before any of them prints: each knows its own last numbers.',
    );
  return lines;
}

export function describeDailyBackups({ isOn, days }: DailyBackups): string {
  return `The daily backup is ${isOn ? 'on' : 'off'}. ${days[0] ? `The latest is of ${days[0]}.` : 'There is none yet.'}`;
}

export const LEAVING_WARNING =
  'This station’s own counters will not know what the server issues from now on, and will issue the same serials and SSCCs as the other stations unless each label’s range is changed first.';
