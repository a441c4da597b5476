// Feeds a job's labels to one link, no faster than the printer takes them, and keeps the ledger true meanwhile.
import { setTimeout as delay } from 'node:timers/promises';
import type { Drawing } from '../../src-shared/drawing/drawing.ts';
import type { Claim, JobLabel } from '../ledger/job-labels.ts';
import type { JobLease } from '../ledger/jobs.ts';
import type { Link, Look } from './links/link.ts';
import type { Watch } from './watch.ts';

/** Soon at first, since a quick printer should not idle, and then less often. */
const LOOK_AGAIN_MS = { first: 10, last: 250 };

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
  const underWay: number[] = [];
  let confirmed: number[] = [];
  /** Claimed, with no byte gone yet. */
  let inHand: JobLabel[] = [];

  async function recordConfirmed(): Promise<void> {
    if (confirmed.length > 0) await lease.confirm(confirmed);
    confirmed = [];
  }

  async function lookUntil(isEnough: (look: Look) => boolean): Promise<void> {
    for (let pause = LOOK_AGAIN_MS.first; ; pause = Math.min(2 * pause, LOOK_AGAIN_MS.last)) {
      const look = await link.look();
      confirmed.push(...underWay.splice(0, Math.max(0, underWay.length - look.unconfirmed)));
      watch.noteStatus(look.status);
      if (look.isWorking) watch.noteHeadway();
      if (isEnough(look)) return;
      await recordConfirmed();
      await delay(pause, undefined, { signal: watch.givenUp });
    }
  }

  /** False where a label was voided on the way. Parcels build on each other, so the rest must then be made anew. */
  async function sendParcels(drawings: ReadonlyMap<JobLabel, Drawing>): Promise<boolean> {
    for (const parcel of await link.prepare(inHand.flatMap((label) => drawings.get(label) ?? []))) {
      const claimed = inHand.length;
      inHand = await lease.withoutVoid(inHand);
      if (inHand.length < claimed) return false;
      watch.givenUp.throwIfAborted();
      if (watch.wish()) break;
      underWay.push(...inHand.splice(0, parcel.labels).map(({ place }) => place));
      await watch.onPrinter(() => parcel.send());
    }
    return true;
  }

  async function sendInHand(): Promise<void> {
    const drawings = new Map<JobLabel, Drawing>();
    for (const label of inHand) drawings.set(label, await draw(label));
    for (let isOver = false; !isOver && inHand.length > 0;) isOver = await sendParcels(drawings);
  }

  try {
    for (let left = most; left > 0 && !cursor.isAtEnd && !watch.wish();) {
      await watch.onPrinter(() => lookUntil(({ hasRoom }) => hasRoom || watch.wish() !== undefined));
      if (watch.wish()) break;
      const limit = Math.min(left, link.batchSize());
      const {
        labels,
        leftOut,
        voided,
        last = cursor.after,
      } = await lease.claim({ ...cursor, limit }, confirmed);
      [inHand, confirmed] = [labels, []];
      cursor.after = last;
      cursor.leftOut += leftOut;
      cursor.isAtEnd = labels.length + leftOut + voided < limit;
      left -= labels.length;
      await sendInHand();
    }
    await watch.onPrinter(async () => {
      if (underWay.length > 0) await lookUntil((look) => look.unconfirmed === 0 || !look.isWorthWatching);
      await link.finish();
    });
    confirmed = confirmed.concat(underWay);
  } finally {
    await recordConfirmed();
    if (inHand.length > 0) await lease.giveBack(inHand);
  }
}
