import { createHash } from 'node:crypto';
import { mkdir } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import type { Handlers } from '../../src-shared/api/call.ts';
import type { fileCalls, OpenedLabel, Template } from '../../src-shared/api/files.ts';
import type { Label, LabelDocument } from '../../src-shared/label/label.ts';
import { Refusal, toRefusalData } from '../../src-shared/refusal.ts';
import { keepDrafts } from '../documents/drafts.ts';
import { readLabelFile, writeLabelFile } from '../documents/label-file.ts';
import { recentFiles, rememberFile } from '../documents/recent-files.ts';
import {
  namesTemplate,
  readNamedLabel,
  readStarter,
  readTemplate,
  templateNames,
} from '../documents/templates.ts';
import { homePath } from '../system/home.ts';
import type { AppContext } from './context.ts';
import { suggestedFileName } from './file-name.ts';
import { previewOf } from './preview.ts';
import type { PickedFile } from './shell.ts';

const LABELS = { title: 'Quietzone labels', extensions: ['qzl'] };

const idOf = (path: string): string => createHash('sha256').update(path).digest('hex').slice(0, 16);

/** A browser never says where a file is, so its list of recent files points to copies kept here. */
const copiesFolder = (): string => homePath('recent');

async function remember({ path, lasting }: PickedFile, document: LabelDocument): Promise<void> {
  if (lasting) return rememberFile(path);
  const copy = resolve(copiesFolder(), basename(path));
  await mkdir(copiesFolder(), { recursive: true });
  await writeLabelFile(copy, document);
  await rememberFile(copy);
}

async function describeTemplate(id: string): Promise<Template> {
  const { name, width, height, profile } = (await readTemplate(id)).label;
  return { id, title: name, width, height, profile };
}

export function fileHandlers(context: AppContext): Handlers<typeof fileCalls> {
  const drafts = keepDrafts();
  context.cleanUps.push(drafts.release);

  /** With the name that the user gave it, or none. */
  const toSave = (label: Label): LabelDocument => ({ ...context.documentOf(label), label });

  function show({ label, assets }: LabelDocument, from?: PickedFile): OpenedLabel {
    for (const [id, asset] of assets) context.assets.set(id, asset);
    context.file = from;
    return { label, fileName: from && basename(from.path) };
  }

  // The list of recent files is a convenience: its failure must not stand in the way of opening or saving.
  const tryToRemember = (picked: PickedFile, document: LabelDocument) =>
    remember(picked, document).catch(() => undefined);

  async function open(picked: PickedFile): Promise<OpenedLabel> {
    const document = await readLabelFile(picked.path, basename(picked.path));
    await tryToRemember(picked, document);
    return show(document, picked);
  }

  async function openHandedOver(): Promise<OpenedLabel | null> {
    const named = context.handedOver;
    context.handedOver = undefined;
    if (named === undefined) return null;
    return namesTemplate(named)
      ? show(await readNamedLabel(named))
      : open({ path: resolve(named), lasting: true });
  }

  async function recoverOrStart(): Promise<OpenedLabel> {
    const draft = await drafts.recover();
    if (!draft) return show(await readStarter());
    return {
      ...show(draft, draft.path === undefined ? undefined : { path: draft.path, lasting: true }),
      recovered: true,
    };
  }

  return {
    async 'file.first'() {
      try {
        return (await openHandedOver()) ?? (await recoverOrStart());
      } catch (error) {
        return { ...(await recoverOrStart()), trouble: toRefusalData(error).message };
      }
    },
    'file.new': (label) => show({ label, assets: new Map() }),
    'file.templates': async () => Promise.all((await templateNames()).map(describeTemplate)),
    async 'file.drawTemplate'(id) {
      const { drawing, outlines } = await previewOf(await readTemplate(id), {});
      return { drawing, outlines };
    },
    'file.openTemplate': async (id) => show(await readTemplate(id)),
    async 'file.open'() {
      const picked = await context.shell.pickFile(LABELS);
      return picked && open(picked);
    },
    'file.recent': async () =>
      (await recentFiles()).map((path) => ({
        id: idOf(path),
        name: basename(path),
        folder: dirname(path) === copiesFolder() ? 'Copy from the browser' : dirname(path),
      })),
    async 'file.openRecent'(id) {
      const path = (await recentFiles()).find((recent) => idOf(recent) === id);
      if (path === undefined) throw new Refusal('usage', 'That file is no longer among the recent ones.');
      return open({ path, lasting: dirname(path) !== copiesFolder() });
    },
    'file.openHandedOver': openHandedOver,
    async 'file.save'({ label, choosePlace }) {
      const document = toSave(label);
      let { file } = context;
      const write = (path: string) => writeLabelFile(path, document).then(() => [path]);
      if (file?.lasting && !choosePlace) {
        await write(file.path);
      } else {
        const name = file ? basename(file.path) : suggestedFileName(label, 'qzl');
        const saved = await context.shell.saveFile(LABELS, name, write);
        if (!saved) return null;
        context.file = file = saved;
      }
      await tryToRemember(file, document);
      return basename(file.path);
    },
    'file.keepDraft': (label) =>
      label
        ? drafts.keep({ ...toSave(label), path: context.file?.lasting ? context.file.path : undefined })
        : drafts.discard(),
  };
}
