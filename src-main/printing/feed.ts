// Feeds a job's labels to one link, no faster than the printer takes them, and keeps the ledger and the user up to date.
import { setTimeout as delay } from 'node:timers/promises';
import type { Drawing } from '../../src-shared/drawing/drawing.ts';
import type { JobNews, PrintJob } from '../../src-shared/printing/job.ts';
import { describeStatus, type PrinterStatus } from '../../src-shared/printing/status.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import type { Claim, JobLabel } from '../ledger/job-labels.ts';
import type { StopRequest } from '../ledger/job-records.ts';
import type { JobLease, Jobs } from '../ledger/jobs.ts';
import type { Link, StatusPoll } from './links/link.ts';

const TICK_MS = 200;
const HEARTBEAT_MS = 5000;
const REPORT_WAIT_AFTER_MS = 3000;

/** After a pause or a cancel, how long a printer that makes no progress is given to confirm what it has. */
const STOP_TIMEOUT_MS = 4000;

/** Counting a million labels takes a while, and may take no more than this share of the time. */
const COUNTING_SHARE = 0.05;
/** A read that took longer was waiting behind a write, and must not put off the news for minutes. */
const LONGEST_COUNT_MS = 500;

export interface MonitorOptions {
  /** Pauses the job. */
  signal?: AbortSignal;
  /** How long the printer may make no progress before the job is interrupted. For ever, where absent. */
  timeoutMs?: number;
  onNews?: (news: JobNews) => void;
}

export interface JobMonitor {
  stopRequest(): StopRequest | undefined;
  /** Aborts, with a Refusal for its reason, when waiting is of no more use. */
  aborted: AbortSignal;
  /** For work that waits on the printer. The timeout runs only during this. */
  withTimeout<Result>(work: () => Promise<Result>): Promise<Result>;
  noteProgress(): void;
  noteStatus(status: PrinterStatus): void;
  /** Reports the latest, and gives it. */
  report(): Promise<JobNews>;
  stop(): Promise<void>;
}

/** What goes on beside the sending: the heartbeat, hearing of a pause or a cancel, the timeout, and the user's news. */
export function monitorJob(
  jobs: Jobs,
  lease: JobLease,
  started: PrintJob,
  options: MonitorOptions,
): JobMonitor {
  const { signal, timeoutMs = Infinity, onNews } = options;
  const { name } = started.printer;
  const [abort, ticking] = [new AbortController(), new AbortController()];
  let job = started;
  let requested: StopRequest | undefined;
  let reportedStop: StopRequest | undefined;
  let status: PrinterStatus = { state: 'unknown' };
  let waitingSince: number | undefined;
  const due = { news: 0, heartbeat: Date.now() + HEARTBEAT_MS, leaseCheck: Date.now() + HEARTBEAT_MS };

  const stopRequest = (): StopRequest | undefined => requested ?? (signal?.aborted ? 'paused' : undefined);
  const waited = (): number => Date.now() - (waitingSince ?? Date.now());
  const trouble = (): string =>
    status.state === 'stopped'
      ? `${name} reports: ${describeStatus(status).toLowerCase()}.`
      : `${name} is not taking labels. Check its paper, its head and its connection.`;

  async function report(): Promise<JobNews> {
    const began = Date.now();
    job = await jobs.read(job.id);
    due.news = began + Math.min(Date.now() - began, LONGEST_COUNT_MS) / COUNTING_SHARE;
    const isWaiting =
      waitingSince !== undefined && (status.state === 'stopped' || waited() > REPORT_WAIT_AFTER_MS);
    const news = { ...job, status, ...(isWaiting && { waiting: trouble() }) };
    onNews?.(news);
    return news;
  }

  /** Must not read the ledger: a read waits for the sender's own write, and that for any run that is being recorded. */
  async function exchangeSignals(): Promise<void> {
    requested = (await lease.stopRequest()) ?? requested;
    const request = stopRequest();
    // The printer is not at fault for the time that the ledger takes.
    if (waitingSince !== undefined && lease.isBlocked()) waitingSince = Date.now();
    if (waited() > (request ? Math.min(timeoutMs, STOP_TIMEOUT_MS) : timeoutMs))
      abort.abort(new Refusal('failed', trouble()));
    if (request && request !== reportedStop && lease.isBlocked()) {
      await lease.reportStopped((reportedStop = request));
      onNews?.({ ...job, status, state: request });
    }
    if (Date.now() < due.heartbeat) return;
    await lease.heartbeat();
    due.heartbeat = Date.now() + HEARTBEAT_MS;
  }

  async function followLedger(): Promise<void> {
    if (Date.now() >= due.leaseCheck) {
      await lease.refuseIfTakenOver();
      due.leaseCheck = Date.now() + HEARTBEAT_MS;
    }
    if (onNews && Date.now() >= due.news) await report();
  }

  const loops = [exchangeSignals, followLedger].map(async (tick) => {
    while (await delay(TICK_MS, true, { signal: ticking.signal }).catch(() => false))
      await tick().catch((error: unknown) => abort.abort(error));
  });

  return {
    stopRequest,
    report,
    aborted: abort.signal,
    async withTimeout(work) {
      waitingSince = Date.now();
      try {
        return await work();
      } catch (error) {
        if (status.state === 'ready') status = { state: 'unknown' };
        abort.signal.throwIfAborted();
        throw error;
      } finally {
        waitingSince = undefined;
      }
    },
    noteProgress: () => void (waitingSince &&= Date.now()),
    noteStatus: (latest) => void (status = latest),
    async stop() {
      ticking.abort();
      await Promise.all(loops);
    },
  };
}

/** Soon at first, since a quick printer should not idle, and then less often. */
const POLL_INTERVAL_MS = { first: 10, last: 250 };

/** How far a job has got. It outlasts a link, since a hold ends one. */
export interface Cursor extends Omit<Claim, 'limit'> {
  leftOut: number;
  isAtEnd: boolean;
}

export interface Feeder {
  lease: JobLease;
  monitor: JobMonitor;
  cursor: Cursor;
  draw: (label: JobLabel) => Promise<Drawing>;
}

/** Sends up to `most` labels, or until a pause or a cancel, and waits until they are confirmed. */
export async function feed(
  link: Link,
  { lease, monitor, cursor, draw }: Feeder,
  most: number,
): Promise<void> {
  /** Places that have left and are not confirmed, and confirmed ones that the ledger has yet to hear of. */
  const unconfirmed: number[] = [];
  let confirmed: number[] = [];
  /** Claimed, with no byte gone yet. */
  let claimed: JobLabel[] = [];

  async function recordConfirmed(): Promise<void> {
    if (confirmed.length > 0) await lease.confirm(confirmed);
    confirmed = [];
  }

  async function pollUntil(isEnough: (poll: StatusPoll) => boolean): Promise<void> {
    for (let pause = POLL_INTERVAL_MS.first; ; pause = Math.min(2 * pause, POLL_INTERVAL_MS.last)) {
      const poll = await link.poll();
      confirmed.push(...unconfirmed.splice(0, Math.max(0, unconfirmed.length - poll.unconfirmed)));
      monitor.noteStatus(poll.status);
      if (poll.hasProgressed) monitor.noteProgress();
      if (isEnough(poll)) return;
      await recordConfirmed();
      await delay(pause, undefined, { signal: monitor.aborted });
    }
  }

  /** False where a label was voided on the way. Batches build on each other, so the rest must then be made anew. */
  async function sendBatches(drawings: ReadonlyMap<JobLabel, Drawing>): Promise<boolean> {
    for (const batch of await link.prepare(claimed.flatMap((label) => drawings.get(label) ?? []))) {
      const before = claimed.length;
      claimed = await lease.withoutVoid(claimed);
      if (claimed.length < before) return false;
      monitor.aborted.throwIfAborted();
      if (monitor.stopRequest()) break;
      unconfirmed.push(...claimed.splice(0, batch.labels).map(({ place }) => place));
      await monitor.withTimeout(() => batch.send());
    }
    return true;
  }

  async function sendClaimed(): Promise<void> {
    const drawings = new Map<JobLabel, Drawing>();
    for (const label of claimed) drawings.set(label, await draw(label));
    for (let isOver = false; !isOver && claimed.length > 0;) isOver = await sendBatches(drawings);
  }

  try {
    for (let left = most; left > 0 && !cursor.isAtEnd && !monitor.stopRequest();) {
      await monitor.withTimeout(() =>
        pollUntil(({ hasRoom }) => hasRoom || monitor.stopRequest() !== undefined),
      );
      if (monitor.stopRequest()) break;
      const limit = Math.min(left, link.labelsToPrepare());
      const {
        labels,
        leftOut,
        voided,
        last = cursor.after,
      } = await lease.claim({ ...cursor, limit }, confirmed);
      [claimed, confirmed] = [labels, []];
      cursor.after = last;
      cursor.leftOut += leftOut;
      cursor.isAtEnd = labels.length + leftOut + voided < limit;
      left -= labels.length;
      await sendClaimed();
    }
    await monitor.withTimeout(async () => {
      if (unconfirmed.length > 0) await pollUntil((poll) => poll.unconfirmed === 0 || !poll.shouldPoll);
      await link.finish();
    });
    confirmed = confirmed.concat(unconfirmed);
  } finally {
    await recordConfirmed();
    if (claimed.length > 0) await lease.unclaim(claimed);
  }
}
