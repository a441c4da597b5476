// What goes on beside the sending: hearing of a pause or a cancel, running out of patience, and telling the user.
import { setTimeout as delay } from 'node:timers/promises';
import type { JobNews } from '../../src-shared/printing/job.ts';
import { describeStatus, type PrinterStatus } from '../../src-shared/printing/status.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import type { JobLease, Jobs, StopRequest } from '../ledger/jobs.ts';

const TICK_MS = 200;
const TOUCH_MS = 5000;
const WORTH_MENTIONING_MS = 3000;

/** After a pause or a cancel, how long a printer that makes no progress is given to confirm what it has. */
const WINDING_DOWN_MS = 4000;

/** Counting a million labels takes a while, and may take no more than this share of the time. */
const COUNTING_SHARE = 0.05;

export interface WatchOptions {
  /** Pauses the job. */
  signal?: AbortSignal;
  /** How long the printer may make no progress before the job is interrupted. For ever, where absent. */
  timeoutMs?: number;
  onNews?: (news: JobNews) => void;
}

export interface Watch {
  stopRequest(): StopRequest | undefined;
  /** Aborts, with a Refusal for its reason, when waiting is of no more use. */
  aborted: AbortSignal;
  /** Patience runs out only during this. */
  withTimeout<Result>(work: () => Promise<Result>): Promise<Result>;
  noteProgress(): void;
  noteStatus(status: PrinterStatus): void;
  /** Tells the latest, and gives it. */
  tell(): Promise<JobNews>;
  stop(): Promise<void>;
}

export function watchJob(
  jobs: Jobs,
  lease: JobLease,
  id: number,
  name: string,
  options: WatchOptions,
): Watch {
  const { signal, timeoutMs = Infinity, onNews } = options;
  const [patience, ticking] = [new AbortController(), new AbortController()];
  let asked: StopRequest | undefined;
  let status: PrinterStatus = { state: 'unknown' };
  let waitingSince: number | undefined;
  const due = { news: 0, touch: Date.now() + TOUCH_MS };

  const stopRequest = (): StopRequest | undefined => asked ?? (signal?.aborted ? 'paused' : undefined);
  const waited = (): number => Date.now() - (waitingSince ?? Date.now());
  const trouble = (): string =>
    status.state === 'stopped'
      ? `${name} reports: ${describeStatus(status).toLowerCase()}.`
      : `${name} is not taking labels. Check its paper, its head and its connection.`;

  async function tell(): Promise<JobNews> {
    const started = Date.now();
    const job = await jobs.read(id);
    due.news = started + (Date.now() - started) / COUNTING_SHARE;
    const isWaiting =
      waitingSince !== undefined && (status.state === 'stopped' || waited() > WORTH_MENTIONING_MS);
    const news = { ...job, status, ...(isWaiting && { waiting: trouble() }) };
    onNews?.(news);
    return news;
  }

  async function tick(): Promise<void> {
    asked = (await lease.wish()) ?? asked;
    if (waited() > (stopRequest() ? Math.min(timeoutMs, WINDING_DOWN_MS) : timeoutMs))
      patience.abort(new Refusal('failed', trouble()));
    if (Date.now() >= due.touch) {
      await lease.touch();
      due.touch = Date.now() + TOUCH_MS;
    }
    if (onNews && Date.now() >= due.news) await tell();
  }

  async function keepTicking(): Promise<void> {
    while (await delay(TICK_MS, true, { signal: ticking.signal }).catch(() => false))
      await tick().catch((error: unknown) => patience.abort(error));
  }
  const ticked = keepTicking();

  return {
    stopRequest,
    tell,
    aborted: patience.signal,
    async withTimeout(work) {
      waitingSince = Date.now();
      try {
        return await work();
      } catch (error) {
        if (status.state === 'ready') status = { state: 'unknown' };
        patience.signal.throwIfAborted();
        throw error;
      } finally {
        waitingSince = undefined;
      }
    },
    noteProgress: () => void (waitingSince &&= Date.now()),
    noteStatus: (latest) => void (status = latest),
    async stop() {
      ticking.abort();
      await ticked;
    },
  };
}
