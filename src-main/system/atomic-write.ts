import { randomBytes } from 'node:crypto';
import { open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { fileFailure } from './file-failure.ts';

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
