// Feeds a job's labels to one link, no faster than the printer takes them, and keeps the ledger true meanwhile.
import { setTimeout as delay } from 'node:timers/promises';
import type { Drawing } from '../../src-shared/drawing/drawing.ts';
import type { Claim, JobLabel } from '../ledger/job-labels.ts';
import type { JobLease } from '../ledger/jobs.ts';
import type { Link, StatusPoll } from './links/link.ts';
import type { Watch } from './watch.ts';

/** Soon at first, since a quick printer should not idle, and then less often. */
const POLL_INTERVAL_MS = { first: 10, last: 250 };

/** How far a job has got. It outlasts a link, since a hold ends one. */
export interface Cursor extends Omit<Claim, 'limit'> {
  leftOut: number;
  isAtEnd: boolean;
}

export interface Feeder {
  lease: JobLease;
  watch: Watch;
  cursor: Cursor;
  draw: (label: JobLabel) => Promise<Drawing>;
}

/** Sends up to `most` labels, or until a pause or a cancel, and waits until they are confirmed. */
export async function feed(link: Link, { lease, watch, cursor, draw }: Feeder, most: number): Promise<void> {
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
      watch.noteStatus(poll.status);
      if (poll.hasProgressed) watch.noteProgress();
      if (isEnough(poll)) return;
      await recordConfirmed();
      await delay(pause, undefined, { signal: watch.aborted });
    }
  }

  /** False where a label was voided on the way. Batches build on each other, so the rest must then be made anew. */
  async function sendBatches(drawings: ReadonlyMap<JobLabel, Drawing>): Promise<boolean> {
    for (const batch of await link.prepare(claimed.flatMap((label) => drawings.get(label) ?? []))) {
      const before = claimed.length;
      claimed = await lease.withoutVoid(claimed);
      if (claimed.length < before) return false;
      watch.aborted.throwIfAborted();
      if (watch.stopRequest()) break;
      unconfirmed.push(...claimed.splice(0, batch.labels).map(({ place }) => place));
      await watch.withTimeout(() => batch.send());
    }
    return true;
  }

  async function sendClaimed(): Promise<void> {
    const drawings = new Map<JobLabel, Drawing>();
    for (const label of claimed) drawings.set(label, await draw(label));
    for (let isOver = false; !isOver && claimed.length > 0;) isOver = await sendBatches(drawings);
  }

  try {
    for (let left = most; left > 0 && !cursor.isAtEnd && !watch.stopRequest();) {
      await watch.withTimeout(() => pollUntil(({ hasRoom }) => hasRoom || watch.stopRequest() !== undefined));
      if (watch.stopRequest()) break;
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
    await watch.withTimeout(async () => {
      if (unconfirmed.length > 0) await pollUntil((poll) => poll.unconfirmed === 0 || !poll.shouldPoll);
      await link.finish();
    });
    confirmed = confirmed.concat(unconfirmed);
  } finally {
    await recordConfirmed();
    if (claimed.length > 0) await lease.unclaim(claimed);
  }
}
