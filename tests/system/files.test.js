import {
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, it } from 'vitest';
import { z } from 'zod';
import { readLimited, writeAtomically } from '../../src-main/system/files.ts';
import { homePath } from '../../src-main/system/home.ts';
import { settingsSection } from '../../src-main/system/settings.ts';
import { scratchFolder } from '../support/scratch.js';

describe('writeAtomically', () => {
  it('keeps the old file, and leaves nothing else, when the content fails', async () => {
    const folder = scratchFolder();
    const path = join(folder, 'a.txt');
    writeFileSync(path, 'old');
    async function* broken() {
      yield 'new';
      throw new Error('broken off');
    }
    await expect(writeAtomically(path, broken())).rejects.toThrow('broken off');
    expect(readFileSync(path, 'utf8')).toBe('old');
    expect(readdirSync(folder)).toEqual(['a.txt']);
  });

  it.skipIf(process.platform === 'win32')('writes through a link', async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'real'), 'old');
    symlinkSync('real', join(folder, 'link'));
    await writeAtomically(join(folder, 'link'), 'new');
    expect(lstatSync(join(folder, 'link')).isSymbolicLink()).toBe(true);
    expect(readFileSync(join(folder, 'real'), 'utf8')).toBe('new');
  });

  it('names the path and the cause', async () => {
    const path = join(scratchFolder(), 'absent', 'a.txt');
    await expect(writeAtomically(path, '')).rejects.toMatchObject({
      kind: 'failed',
      message: `Cannot write ${path}: there is no such file or folder.`,
    });
  });

  it.skipIf(!existsSync('/dev/full'))('says when the disk is full', async () => {
    await expect(writeAtomically('/dev/full', 'x')).rejects.toThrow('the disk is full');
  });
});

describe('readLimited', () => {
  it('reads up to the limit and no further', async () => {
    const path = join(scratchFolder(), 'a');
    writeFileSync(path, Buffer.alloc(2 ** 20));
    expect((await readLimited(path, 2 ** 20, 'a label')).length).toBe(2 ** 20);
    await expect(readLimited(path, 2 ** 20 - 1, 'a label')).rejects.toThrow('a label is at most 1 MB');
  });

  it.skipIf(!existsSync('/dev/zero'))('stops on a stream with no end', async () => {
    await expect(readLimited('/dev/zero', 2 ** 20, 'a label')).rejects.toThrow('too large');
  });
});

describe('settings', () => {
  const path = homePath('settings.json');
  const counter = settingsSection('counter', z.object({ count: z.int().default(0) }));
  beforeEach(() => rmSync(path, { force: true }));

  it('loses no update, and keeps sections that it does not know', async () => {
    writeFileSync(path, '\ufeff{ "version": 1, "later": [1] }');
    await Promise.all([1, 2, 3].map(() => counter.update(({ count }) => ({ count: count + 1 }))));
    expect(JSON.parse(readFileSync(path, 'utf8'))).toEqual({ version: 1, later: [1], counter: { count: 3 } });
  });

  it.each([
    ['{ "version": 2 }', 'newer Quietzone'],
    ['{ "version": 1', 'damaged'],
    ['{ "version": 1, "counter": { "count": "x" } }', 'counter.count is not valid'],
  ])('refuses %s and leaves it as it is', async (content, message) => {
    writeFileSync(path, content);
    await expect(counter.update((value) => value)).rejects.toThrow(message);
    expect(readFileSync(path, 'utf8')).toBe(content);
  });
});
