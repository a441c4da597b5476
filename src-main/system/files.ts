// Reading and writing files, with failures in plain words.
import { randomBytes } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { mkdir, open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { messageOf, Refusal } from '../../src-shared/refusal.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'part of the path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission was denied',
  EPERM: 'permission was denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is larger than the system allows',
  EBUSY: 'another program has it open',
  ENAMETOOLONG: 'the name is too long',
};

/** The code of a system error, such as ENOENT. */
export const errorCode = (error: unknown): string | undefined =>
  error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;

/** A system error in plain words. Any other error is returned as it is. */
export function fileFailure(action: 'read' | 'write', path: string, error: unknown): unknown {
  if (!(error instanceof Error && 'syscall' in error)) return error;
  const cause = CAUSES[errorCode(error) ?? ''] ?? messageOf(error);
  return new Refusal('failed', `Cannot ${action} ${path}: ${cause}.`);
}

/** Makes a folder and those above it, unless they are there. */
export async function makeFolder(path: string): Promise<void> {
  await mkdir(path, { recursive: true }).catch((error: unknown) => {
    throw fileFailure('write', path, error);
  });
}

/** Reads a user's file, unless it is past the limit for `what` ("a label"). */
export async function readLimited(path: string, limit: number, what: string): Promise<Buffer> {
  const tooLarge = () =>
    new Refusal('refused', `${path} is too large: ${what} is at most ${Math.round(limit / 2 ** 20)} MB.`);
  try {
    if ((await stat(path)).size > limit) throw tooLarge();
    // A pipe or a device has no size, so the bytes are counted too.
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of createReadStream(path, { highWaterMark: 2 ** 20 }) as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > limit) throw tooLarge();
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw fileFailure('read', path, error);
  }
}

function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}

/** Text as editors save it: UTF-8 or UTF-16, with or without a byte-order mark. Undefined for anything else. */
export function decodeUnicode(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

export type Content = string | Uint8Array | AsyncIterable<string | Uint8Array>;

/**
 * Writes a whole file or nothing: the content goes to a neighbour, reaches the disk, and then takes the name.
 * A stream that throws leaves whatever was there before, and so does `beforeNaming`, which has the last word.
 */
export async function writeAtomically(
  path: string,
  content: Content,
  newFileMode = 0o666,
  beforeNaming?: () => Promise<void>,
): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const existing = await stat(target).catch(() => undefined);
  const draft = join(
    dirname(target),
    `.${basename(target).slice(0, 64)}.${randomBytes(4).toString('hex')}.part`,
  );
  try {
    // A rename would replace a device or a pipe, so those are written to directly.
    if (existing && !existing.isFile()) {
      await beforeNaming?.();
      return await writeFile(target, content);
    }
    const file = await open(draft, 'wx', existing?.mode ?? newFileMode);
    try {
      await writeFile(file, content);
      await file.sync();
    } finally {
      await file.close();
    }
    await beforeNaming?.();
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw fileFailure('write', path, error);
  }
}
