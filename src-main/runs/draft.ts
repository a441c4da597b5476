// Where no value comes from a source, the check lays out the very labels that the run will have. A draft writes them
// meanwhile, which saves laying each out again. It is a file without a name, so no label exists before the run's record.
import { closeSync } from 'node:fs';
import { PassThrough } from 'node:stream';
import type { Drawing } from '../../src-shared/drawing/drawing.ts';
import { openScratch, readScratch, writeScratch } from '../data/spool.ts';
import type { Drawings } from '../output/format.ts';
import { checkpoint, type Control } from '../system/control.ts';

/** The temporary folder may be in memory. */
const MOST_BYTES = 256 * 2 ** 20;
const BYTES_AT_ONCE = 2 ** 20;

/** Copies share a layout anyway, and writing many would hold up the check's progress. */
const MOST_COPIES = 250;

/** A draft is only ever a saving. Whatever goes wrong with it, it gives up, and the run is drawn from its record. */
export interface Draft {
  add(drawing: Drawing, copies: number): Promise<void>;
  giveUp(): void;
  /** The file's content, if it is whole and has exactly this many labels. */
  finish(labels: number, control: Control): Promise<AsyncIterable<Uint8Array> | undefined>;
  close(): Promise<void>;
}

export function startDraft(write: (drawings: Drawings) => AsyncIterable<Uint8Array>): Draft {
  const descriptor = openScratch();
  const queue = new PassThrough({ objectMode: true });
  const giveUp = (): void => void queue.destroy();
  let [added, length] = [0, 0];
  let goOn: (() => void) | undefined;
  for (const event of ['drain', 'close']) queue.on(event, () => goOn?.());

  async function keep(): Promise<boolean> {
    for await (const bytes of write(queue)) {
      if (length + bytes.length > MOST_BYTES) return false;
      writeScratch(descriptor, bytes, length);
      length += bytes.length;
    }
    return true;
  }
  const isWhole = keep()
    .catch(() => false)
    .finally(giveUp);

  async function* content(total: number, control: Control): AsyncGenerator<Uint8Array> {
    for (let at = 0; at < length; at += BYTES_AT_ONCE) {
      await checkpoint(control, { stage: 'Writing labels', done: Math.floor((total * at) / length), total });
      yield readScratch(descriptor, at, BYTES_AT_ONCE);
    }
  }

  return {
    async add(drawing, copies) {
      if (copies > MOST_COPIES) giveUp();
      for (let copy = 0; copy < copies && !queue.destroyed; copy++) {
        added++;
        if (!queue.write(drawing)) await new Promise<void>((resolve) => (goOn = resolve));
      }
    },
    giveUp,
    async finish(labels, control) {
      if (added === labels) queue.end();
      else giveUp();
      return (await isWhole) ? content(labels, control) : undefined;
    },
    async close() {
      giveUp();
      await isWhole;
      closeSync(descriptor);
    },
  };
}
