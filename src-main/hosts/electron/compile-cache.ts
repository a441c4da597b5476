import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { mkdir, readdir, rm } from 'node:fs/promises';
import { createRequire, Module } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { Script } from 'node:vm';
import { writeAtomically } from '../../system/files.ts';

// Compiling is much of the app's start. Node's own cache (module.enableCompileCache) is not in Node 18, and holds
// only a file's top level; this one is taken once the first label is drawn, so it holds the functions that drew it.

const SEAL_BYTES = 32;

/** V8 checks neither that its data is whole nor that it is this source's, and crashes if it is not. */
const sealOf = (chunk: string, data: Buffer): Buffer =>
  createHash('sha256').update(`${process.versions.v8} ${process.arch} ${chunk}`).update(data).digest();

function readSealed(folder: string, chunk: string): Buffer | undefined {
  try {
    const file = readFileSync(join(folder, chunk));
    const data = file.subarray(SEAL_BYTES);
    return sealOf(chunk, data).equals(file.subarray(0, SEAL_BYTES)) ? data : undefined;
  } catch {
    return undefined;
  }
}

/**
 * From now on, the files of `chunksFolder` load through a cache in `folder`. Each is named for the hash of its
 * content. The function given back ends this, and keeps for the next start whatever had to be compiled.
 */
export function cacheCompiledChunks(chunksFolder: string, folder: string): () => Promise<void> {
  const { extensions } = createRequire(join(chunksFolder, 'electron.cjs'));
  const compiled = new Map<string, Script>();

  extensions['.cjs'] = (module, filename) => {
    if (dirname(filename) !== chunksFolder) return void extensions['.js'](module, filename);
    const cachedData = readSealed(folder, basename(filename));
    const script = new Script(Module.wrap(readFileSync(filename, 'utf8')), { filename, cachedData });
    if (!cachedData || script.cachedDataRejected) compiled.set(basename(filename), script);
    script.runInThisContext()(module.exports, createRequire(filename), module, filename, chunksFolder);
  };

  async function keep(): Promise<void> {
    if (compiled.size === 0) return;
    await mkdir(folder, { recursive: true });
    const current = await readdir(chunksFolder);
    for (const name of await readdir(folder)) if (!current.includes(name)) await rm(join(folder, name));
    for (const [chunk, script] of compiled) {
      const data = script.createCachedData();
      await writeAtomically(join(folder, chunk), Buffer.concat([sealOf(chunk, data), data]));
    }
  }

  let kept: Promise<void> | undefined;
  return () => {
    delete extensions['.cjs'];
    // Without its cache the app only starts more slowly.
    return (kept ??= keep().catch(() => undefined));
  };
}
