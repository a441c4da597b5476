import { statSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { resolve } from 'node:path';
import { Refusal } from '../../src-shared/refusal.ts';
import { BUILT_IN_DICTIONARY, parseDictionary, type Dictionary } from '../gs1/index.ts';
import { decodeUnicode, fileFailure, makeFolder, readLimited, writeAtomically } from '../system/files.ts';
import { homePath } from '../system/home.ts';

/** GS1's file is about 30 kB. */
const MAX_BYTES = 2 ** 20;

/** The station's own dictionary is a copy beside its settings, so the user's file may move or change. */
const installedPath = (): string => homePath('gs1-syntax-dictionary.txt');

async function readDictionary(path: string, name = path): Promise<{ text: string; dictionary: Dictionary }> {
  const text = decodeUnicode(await readLimited(path, MAX_BYTES, 'a dictionary'));
  if (text === undefined)
    throw new Refusal('refused', `${name} is not UTF-8 or UTF-16 text. Use the file as GS1 publishes it.`);
  return { text, dictionary: parseDictionary(text, name) };
}

/** Changes whenever the file does. Undefined if there is none. */
function stampOf(path: string): string | undefined {
  try {
    // Synchronous, since it runs for each keystroke and takes less time than a turn of the event loop.
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats && `${path} ${stats.ino} ${stats.size} ${stats.mtimeMs}`;
  } catch (error) {
    throw fileFailure('read', path, error);
  }
}

let cached: { stamp: string | undefined; dictionary: Dictionary } | undefined;

/** The dictionary at `path`, or else the one installed on this station, or else the built-in one. */
export async function loadDictionary(path?: string): Promise<Dictionary> {
  const stamp = stampOf(resolve(path ?? installedPath()));
  if (stamp === undefined && path === undefined) return BUILT_IN_DICTIONARY;
  if (stamp !== undefined && stamp === cached?.stamp) return cached.dictionary;
  const { dictionary } = await readDictionary(path ?? installedPath());
  cached = { stamp, dictionary };
  return dictionary;
}

/** Makes the file this station's dictionary. A bad file is refused and changes nothing; the refusal calls it `name`. */
export async function installDictionary(path: string, name = path): Promise<void> {
  const { text } = await readDictionary(path, name);
  await makeFolder(homePath());
  await writeAtomically(installedPath(), text);
}

/** Goes back to the built-in dictionary. */
export async function removeDictionary(): Promise<void> {
  await rm(installedPath(), { force: true }).catch((error: unknown) => {
    throw fileFailure('write', installedPath(), error);
  });
}
