import { closeSync, createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { LIMITS } from '../../src-shared/limits.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { fileFailure } from '../system/files.ts';
import { openScratch, readScratch, writeScratch } from './spool.ts';

const CHUNK_BYTES = 64 * 1024;

/** A private copy of the user's data in a scratch file: it can be read twice, and nobody saves over it meanwhile. */
export interface DataFile {
  name: string;
  descriptor: number;
  size: number;
}

export const tooLarge = (name: string): Refusal =>
  new Refusal('refused', `${name} is too large: a data file is at most 500 MB unpacked.`);

export async function copyData(
  name: string,
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): Promise<DataFile> {
  const descriptor = openScratch();
  let size = 0;
  try {
    for await (const chunk of chunks) {
      if (size + chunk.length > LIMITS.dataBytes) throw tooLarge(name);
      writeScratch(descriptor, chunk, size);
      size += chunk.length;
    }
    return { name, descriptor, size };
  } catch (error) {
    closeSync(descriptor);
    throw error;
  }
}

export async function copyDataFile(path: string, name = path): Promise<DataFile> {
  try {
    if ((await stat(path)).size > LIMITS.dataBytes) throw tooLarge(name);
    return await copyData(name, createReadStream(path, { highWaterMark: 2 ** 20 }));
  } catch (error) {
    throw fileFailure('read', path, error);
  }
}

/** The bytes from `start` up to `end`, a piece at a time. */
export function* chunksOf({ descriptor, size }: DataFile, start = 0, end = size): Generator<Buffer> {
  for (let at = start; at < Math.min(end, size); at += CHUNK_BYTES)
    yield readScratch(descriptor, at, Math.min(CHUNK_BYTES, end - at));
}

export const headOf = (file: DataFile): Buffer => readScratch(file.descriptor, 0, CHUNK_BYTES);
