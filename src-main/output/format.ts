import { buffer } from 'node:stream/consumers';
import type { Drawing } from '../../src-shared/drawing/drawing.ts';
import type { Assets, Sheet } from '../../src-shared/label/label.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { type Content, writeAtomically } from '../system/files.ts';
import { writeNumberedFiles } from './numbered-files.ts';

export type Drawings = Iterable<Drawing> | AsyncIterable<Drawing>;

export interface OutputOptions {
  assets: Assets;
  title?: string;
  /** Lays a PDF's labels out on sheets. The other formats have no pages, and ignore it. */
  sheet?: Sheet;
  /** The first free position on the first sheet, counted row by row from 1. */
  startAt?: number;
  /** Once it is aborted, the output fails with its reason. */
  signal?: AbortSignal;
}

/**
 * A format paints labels a batch at a time, on any thread, and then writes the painted batches in order.
 * Both `Painted` and `Shared`, which one file's painters and its writer have in common, must be able to cross to a worker.
 */
export interface Format<Painted = unknown, Shared = unknown> {
  share(options: OutputOptions): Shared;
  /** For the batch that comes after `before` labels, each of that many objects. */
  batchSize(before: number, objects: number, options: OutputOptions): number;
  paint(drawings: Drawings, before: number, options: OutputOptions, shared: Shared): Promise<Painted>;
  /** Gives the files. A failure leaves none, and `beforeNaming` has the last word. */
  write(
    path: string,
    batches: AsyncIterable<Painted>,
    options: OutputOptions,
    shared: Shared,
    beforeNaming?: () => Promise<void>,
  ): Promise<string[]>;
  /** Where each label builds on the one before, so that no worker can help. */
  isSequential?: true;
  /** Only where the format's dots are not those of the nominal density. */
  density?: (dpi: number) => number;
}

/** The labels as a writer takes them: stopped by the signal, and refused where there is none. */
export async function* labelsToWrite(drawings: Drawings, signal?: AbortSignal): AsyncGenerator<Drawing> {
  let isEmpty = true;
  signal?.throwIfAborted();
  for await (const drawing of drawings) {
    signal?.throwIfAborted();
    isEmpty = false;
    yield drawing;
  }
  signal?.throwIfAborted();
  if (isEmpty) throw new Refusal('refused', 'There is no label to write.');
}

/** Paints on this thread. */
export async function* paintHere<Painted, Shared>(
  format: Format<Painted, Shared>,
  drawings: Drawings,
  options: OutputOptions,
  shared: Shared,
): AsyncGenerator<Painted> {
  let batch: Drawing[] = [];
  let before = 0;
  for await (const drawing of labelsToWrite(drawings, options.signal)) {
    if (batch.push(drawing) < format.batchSize(before, drawing.objects.length, options)) continue;
    yield await format.paint(batch, before, options, shared);
    before += batch.length;
    batch = [];
  }
  if (batch.length > 0) yield await format.paint(batch, before, options, shared);
}

async function* oneByOne<Item>(batches: AsyncIterable<Item[]>): AsyncGenerator<Item> {
  for await (const batch of batches) yield* batch;
}

const FILES_IN_A_BATCH = 16;

/** Each file may hold all the label's pictures. */
const BYTES_IN_A_BATCH = 2 ** 22;

export const sizeOfAssets = (assets: Assets): number =>
  [...assets.values()].reduce((sum, { bytes }) => sum + bytes.length, 0);

/** A format that makes a file of each label. */
export const filePerLabel = (
  contentOf: (drawing: Drawing, options: OutputOptions) => string | AsyncIterable<Uint8Array>,
): Format<Content[], undefined> => ({
  share: () => undefined,
  batchSize: (_before, _objects, { assets }) =>
    Math.min(FILES_IN_A_BATCH, Math.ceil(BYTES_IN_A_BATCH / sizeOfAssets(assets))),
  async paint(drawings, _before, options) {
    const contents: Content[] = [];
    for await (const drawing of drawings) {
      const content = contentOf(drawing, options);
      contents.push(typeof content === 'string' ? content : await buffer(content));
    }
    return contents;
  },
  write: (path, batches, _options, _shared, beforeNaming) =>
    writeNumberedFiles(path, oneByOne(batches), (content) => content, beforeNaming),
});

const LABELS_BETWEEN_TURNS = 50;

/** A format that streams label after label into one file, as a printer's language does. */
export const sequential = (
  streamOf: (drawings: Drawings, options: OutputOptions) => AsyncIterable<Uint8Array>,
): Format<Drawing[], undefined> => ({
  isSequential: true,
  share: () => undefined,
  batchSize: () => LABELS_BETWEEN_TURNS,
  async paint(drawings) {
    const batch: Drawing[] = [];
    for await (const drawing of drawings) batch.push(drawing);
    return batch;
  },
  async write(path, batches, options, _shared, beforeNaming) {
    await writeAtomically(path, streamOf(oneByOne(batches), options), undefined, beforeNaming);
    return [path];
  },
});
