import { lstat, mkdtemp, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, extname, join } from 'node:path';
import { Refusal } from '../../src-shared/refusal.ts';
import { type Content, fileFailure, writeAtomically } from '../system/files.ts';

const LEAST_DIGITS = 4;

/** `name-0001.svg` and so on, all with as many digits, so that they sort. */
function numberedPaths(path: string, count: number): string[] {
  const extension = extname(path);
  const stem = path.slice(0, path.length - extension.length);
  const digits = Math.max(LEAST_DIGITS, String(count).length);
  return Array.from({ length: count }, (_, index) => {
    return `${stem}-${String(index + 1).padStart(digits, '0')}${extension}`;
  });
}

const draftPath = (drafts: string, index: number): string => join(drafts, String(index));
const replacedPath = (drafts: string, index: number): string => join(drafts, `${index}.replaced`);

/** Gives every draft its name. If one cannot take it, the folder is put back as it was. */
async function publish(drafts: string, paths: readonly string[]): Promise<void> {
  const replaced = new Set<number>();
  let published = 0;
  try {
    for (const [index, path] of paths.entries()) {
      const existing = await lstat(path).catch(() => undefined);
      if (existing?.isDirectory()) throw new Refusal('failed', `Cannot write ${path}: it is a folder.`);
      if (existing) {
        await rename(path, replacedPath(drafts, index));
        replaced.add(index);
      }
      await rename(draftPath(drafts, index), path);
      published++;
    }
  } catch (error) {
    for (const [index, path] of paths.entries()) {
      if (replaced.has(index)) await rename(replacedPath(drafts, index), path).catch(() => undefined);
      else if (index < published) await rm(path).catch(() => undefined);
    }
    throw error;
  }
}

/**
 * Writes one item to `path`, or several to numbered files beside it: all of them or none.
 * Those are drafted in a hidden folder, and take their names only when the last is whole.
 */
export async function writeNumberedFiles<Item>(
  path: string,
  items: AsyncIterable<Item>,
  contentOf: (item: Item) => Content,
  beforeNaming?: () => Promise<void>,
): Promise<string[]> {
  let first: Item | undefined;
  let drafts: string | undefined;
  let count = 0;
  try {
    for await (const item of items) {
      if (first === undefined) {
        first = item;
        continue;
      }
      if (drafts === undefined) {
        drafts = await mkdtemp(join(dirname(path), '.quietzone-part-'));
        await writeFile(draftPath(drafts, count++), contentOf(first));
      }
      await writeFile(draftPath(drafts, count++), contentOf(item));
    }
    if (first === undefined) return [];
    if (drafts === undefined) {
      await writeAtomically(path, contentOf(first), undefined, beforeNaming);
      return [path];
    }
    const paths = numberedPaths(path, count);
    await beforeNaming?.();
    await publish(drafts, paths);
    return paths;
  } catch (error) {
    throw fileFailure('write', path, error);
  } finally {
    if (drafts !== undefined) await rm(drafts, { recursive: true, force: true }).catch(() => undefined);
  }
}
