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
