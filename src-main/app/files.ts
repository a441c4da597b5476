import { createHash } from 'node:crypto';
import { basename, dirname } from 'node:path';
import type { Handlers } from '../../src-shared/api/call.ts';
import type { fileCalls, OpenedLabel } from '../../src-shared/api/files.ts';
import type { Label, LabelDocument } from '../../src-shared/label/label.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { explainFailure } from '../operations/host.ts';
import type { ResultOf } from '../operations/index.ts';
import { type AppContext, suggestedFileName } from './context.ts';
import type { PickedFile } from './shell.ts';

const LABELS = { title: 'Quietzone labels', extensions: ['qzl'] };

const idOf = (path: string): string => createHash('sha256').update(path).digest('hex').slice(0, 16);

export function fileHandlers(context: AppContext): Handlers<typeof fileCalls> {
  const { shell, perform, cleanUps } = context;
  let kept: Promise<ResultOf<'label.drafts'>> | undefined;
  const drafts = () => (kept ??= perform('label.drafts', null));
  cleanUps.push(async () => (await kept)?.release());

  /** With the name that the user gave it, or none. */
  const toSave = (label: Label): LabelDocument => ({ ...context.documentOf(label), label });

  function show({ document, file }: { document: LabelDocument; file?: PickedFile }): OpenedLabel {
    for (const [id, asset] of document.assets) context.assets.set(id, asset);
    context.file = file;
    return { label: document.label, fileName: file && basename(file.path) };
  }

  async function openHandedOver(): Promise<OpenedLabel | null> {
    const named = context.handedOver;
    context.handedOver = undefined;
    return named === undefined ? null : show(await perform('label.openNamed', named));
  }

  async function recoverOrStart(): Promise<OpenedLabel> {
    const draft = await (await drafts()).recover();
    if (!draft) return show({ document: await perform('label.starter', null) });
    const file = draft.path === undefined ? undefined : { path: draft.path, lasting: true };
    return { ...show({ document: draft, file }), recovered: true };
  }

  return {
    async 'file.first'() {
      try {
        return (await openHandedOver()) ?? (await recoverOrStart());
      } catch (error) {
        const { message } = await explainFailure(error, 'Opening the first label');
        return { ...(await recoverOrStart()), trouble: message };
      }
    },
    'file.new': (label) => show({ document: { label, assets: new Map() } }),
    'file.templates': () => perform('label.templates', null),
    async 'file.drawTemplate'(id) {
      const document = await perform('label.template', id);
      const { drawing, outlines } = await perform('label.preview', { document, values: {} });
      return { drawing, outlines };
    },
    'file.openTemplate': async (id) => show({ document: await perform('label.template', id) }),
    async 'file.open'() {
      const picked = await shell.pickFile(LABELS);
      return picked && show(await perform('label.open', picked));
    },
    'file.recent': async () =>
      (await perform('label.recent', null)).map(({ path, lasting }) => ({
        id: idOf(path),
        name: basename(path),
        folder: lasting ? dirname(path) : 'Copy from the browser',
      })),
    async 'file.openRecent'(id) {
      const file = (await perform('label.recent', null)).find(({ path }) => idOf(path) === id);
      if (!file) throw new Refusal('usage', 'That file is no longer among the recent ones.');
      return show(await perform('label.open', file));
    },
    'file.openHandedOver': openHandedOver,
    async 'file.save'({ label, choosePlace }) {
      const document = toSave(label);
      const { file } = context;
      if (file?.lasting && !choosePlace) {
        await perform('label.save', { document, file });
        return basename(file.path);
      }
      const name = file ? basename(file.path) : suggestedFileName(label, 'qzl');
      const saved = await shell.saveFile(LABELS, name, async (path, { lasting }) => {
        await perform('label.save', { document, file: { path, lasting } });
        return [path];
      });
      if (saved) context.file = saved;
      return saved && basename(saved.path);
    },
    async 'file.keepDraft'(label) {
      const draft = label && {
        ...toSave(label),
        path: context.file?.lasting ? context.file.path : undefined,
      };
      const { keep, discard } = await drafts();
      await (draft ? keep(draft) : discard());
    },
  };
}
