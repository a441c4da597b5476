import type { Drawing } from '../../src-shared/drawing/drawing.ts';
import type { Assets, Sheet } from '../../src-shared/label/label.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import type { Content } from '../system/files.ts';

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

/** A format either streams every label into one file, or makes a file of each. */
export type Format = (
  | {
      allLabels(drawings: Drawings, options: OutputOptions): AsyncIterable<Uint8Array>;
      /** True where writing a label is no slower than checking it, so that a run may do both at once. */
      isQuick?: boolean;
    }
  | { oneLabel(drawing: Drawing, options: OutputOptions): Content }
) & {
  /** Only where the format's dots are not those of the nominal density. */
  density?: (dpi: number) => number;
};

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
