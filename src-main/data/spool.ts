import { randomBytes } from 'node:crypto';
import { openSync, readSync, unlinkSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileFailure } from '../system/files.ts';

const failure = (error: unknown): unknown => fileFailure('write', `a temporary file in ${tmpdir()}`, error);

/**
 * A temporary file's descriptor, which any thread may use. The file has no name, so not even a kill leaves it behind.
 * Whoever opens it closes it.
 */
export function openScratch(): number {
  const path = join(tmpdir(), `quietzone-${randomBytes(8).toString('hex')}`);
  try {
    const descriptor = openSync(path, 'wx+', 0o600);
    unlinkSync(path);
    return descriptor;
  } catch (error) {
    throw failure(error);
  }
}

export function writeScratch(descriptor: number, bytes: Uint8Array, position: number): void {
  try {
    for (let done = 0; done < bytes.length;)
      done += writeSync(descriptor, bytes, done, bytes.length - done, position + done);
  } catch (error) {
    throw failure(error);
  }
}

/** Fewer than `length` bytes only at the file's end. */
export function readScratch(descriptor: number, position: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  return bytes.subarray(0, readSync(descriptor, bytes, 0, length, position));
}

/** A long list of plain data in a scratch file, page by page, so that memory stays flat. It can cross to a worker. */
export interface Spool<Item> {
  descriptor: number;
  /** Where each page ends in the file. */
  ends: number[];
  /** Never set: it only carries the type. */
  readonly item?: Item;
}

export const spoolOn = <Item>(descriptor: number): Spool<Item> => ({ descriptor, ends: [] });

export function appendPage<Item>({ descriptor, ends }: Spool<Item>, items: readonly Item[]): void {
  const bytes = Buffer.from(JSON.stringify(items));
  const start = ends.at(-1) ?? 0;
  writeScratch(descriptor, bytes, start);
  ends.push(start + bytes.length);
}

/** Empty past the last page. */
export function readPage<Item>({ descriptor, ends }: Spool<Item>, page: number): Item[] {
  const [start = 0, end] = [ends[page - 1], ends[page]];
  if (end === undefined) return [];
  return JSON.parse(readScratch(descriptor, start, end - start).toString()) as Item[];
}

export function* pagesOf<Item>(spool: Spool<Item>): Generator<Item[]> {
  for (let page = 0; page < spool.ends.length; page++) yield readPage(spool, page);
}
