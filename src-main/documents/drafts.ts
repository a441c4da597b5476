import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rename, rm, stat } from 'node:fs/promises';
import { uptime } from 'node:os';
import { join } from 'node:path';
import { z } from 'zod';
import { labelSchema, type Asset, type LabelDocument } from '../../src-shared/label/label.ts';
import { fileFailure, writeAtomically } from '../system/files.ts';
import { homePath } from '../system/home.ts';
import { isRunning, oneAtATime } from '../system/locks.ts';
import { assetEntrySchema, assetIdSchema, usedAssets } from './label-file.ts';

// Unsaved work, kept against a crash. Each window has a folder, named for its process, with the label in
// draft.json and each asset in a file of its own, so that a large picture is written only once.

const draftSchema = z.strictObject({
  version: z.literal(1),
  path: z.string().optional(),
  label: labelSchema,
  assets: z.record(assetIdSchema, assetEntrySchema),
});

interface Draft extends LabelDocument {
  /** The file that the work belongs to. */
  path?: string;
}

const openHere = new Set<string>();

async function isAbandoned(name: string): Promise<boolean> {
  const pid = Number.parseInt(name);
  if (pid === process.pid) return !openHere.has(name);
  // After a power cut, another program may have been given the same process id.
  const beforeBoot = (await stat(homePath('drafts', name))).mtimeMs < Date.now() - uptime() * 1000;
  return beforeBoot || !isRunning(pid);
}

async function readDraft(folder: string): Promise<Draft> {
  const draft = draftSchema.parse(JSON.parse(await readFile(join(folder, 'draft.json'), 'utf8')));
  const assets = new Map<string, Asset>();
  for (const [id, entry] of Object.entries(draft.assets)) {
    assets.set(id, { ...entry, bytes: await readFile(join(folder, id)) });
  }
  return { path: draft.path, label: draft.label, assets };
}

interface DraftKeeper {
  /** Takes over the work that a crashed window left, if any did. */
  recover(): Promise<Draft | undefined>;
  keep(draft: Draft): Promise<void>;
  discard(): Promise<void>;
  /** Leaves what is kept for the next window. */
  release(): Promise<void>;
}

export function keepDrafts(): DraftKeeper {
  const name = `${process.pid}-${randomBytes(4).toString('hex')}`;
  const folder = homePath('drafts', name);
  openHere.add(name);

  // In turn, so that a slow write cannot bring back a draft that was since discarded.
  const queue = oneAtATime();
  const inTurn = <Result>(step: () => Promise<Result>): Promise<Result> =>
    queue(step).catch((error: unknown) => {
      throw fileFailure('write', folder, error);
    });

  async function recover(): Promise<Draft | undefined> {
    for (const other of await readdir(homePath('drafts')).catch(() => [])) {
      try {
        if (!(await isAbandoned(other))) continue;
        const draft = await readDraft(homePath('drafts', other));
        await rename(homePath('drafts', other), folder);
        return draft;
      } catch {
        // Another window took it first, or it cannot be read; either way it is left as it is.
      }
    }
    return undefined;
  }

  async function keep({ path, label, assets }: Draft): Promise<void> {
    await mkdir(folder, { recursive: true });
    const entries: z.infer<typeof draftSchema>['assets'] = {};
    for (const [id, { bytes, ...entry }] of usedAssets(label, assets)) {
      if (!existsSync(join(folder, id))) await writeAtomically(join(folder, id), bytes);
      entries[id] = entry;
    }
    await writeAtomically(
      join(folder, 'draft.json'),
      JSON.stringify({ version: 1, path, label, assets: entries }),
    );
  }

  return {
    recover: () => inTurn(recover),
    keep: (draft) => inTurn(() => keep(draft)),
    discard: () => inTurn(() => rm(folder, { recursive: true, force: true })),
    release: () => inTurn(async () => void openHere.delete(name)),
  };
}
