import { basename } from 'node:path';
import type { Handlers } from '../../src-shared/api/call.ts';
import type { AddedAsset, labelCalls } from '../../src-shared/api/label.ts';
import { changesBetween, type Picture } from '../../src-shared/drawing/changes.ts';
import { labelSchema } from '../../src-shared/label/label.ts';
import { LIMITS } from '../../src-shared/limits.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { importAsset } from '../layout/index.ts';
import { readLimited } from '../system/files.ts';
import type { AppContext } from './context.ts';
import { previewOf } from './preview.ts';
import { runTask } from './tasks/run-task.ts';

const ASSET_KINDS = {
  picture: { title: 'Pictures', extensions: ['png', 'jpg', 'jpeg', 'svg'] },
  font: { title: 'Fonts', extensions: ['ttf', 'otf', 'woff'] },
};

export function labelHandlers({ shell, assets, documentOf }: AppContext): Handlers<typeof labelCalls> {
  let shown: Picture | undefined;

  async function add(kind: keyof typeof ASSET_KINDS, name: string, bytes: Uint8Array): Promise<AddedAsset> {
    const { id, asset, size } = await importAsset(name, bytes);
    if ((asset.type === 'font') !== (kind === 'font'))
      throw new Refusal('refused', `${name} is not a ${kind}.`);
    assets.set(id, asset);
    return { id, name: asset.name, size };
  }

  return {
    async 'label.preview'({ label, values, anew }) {
      const started = performance.now();
      const before = anew ? undefined : shown;
      const { problems, ...picture } = await previewOf(documentOf(label), values);
      shown = picture;
      return {
        changes: changesBetween(before, picture),
        problems,
        milliseconds: performance.now() - started,
      };
    },
    'label.prove': ({ label, values }) => runTask('prove', { document: documentOf(label), values }),
    'label.readCopied'(text) {
      try {
        return labelSchema.pick({ objects: true, fields: true }).parse(JSON.parse(text));
      } catch {
        throw new Refusal('refused', 'The clipboard holds objects that this Quietzone cannot read.');
      }
    },
    async 'asset.pick'(kind) {
      const picked = await shell.pickFile(ASSET_KINDS[kind]);
      if (!picked) return null;
      return add(kind, basename(picked.path), await readLimited(picked.path, LIMITS.labelBytes, 'a label'));
    },
    'asset.add': ({ name, bytes }) => add('picture', name, bytes),
    'asset.picture': (id) => assets.get(id) ?? null,
    'asset.fonts': () =>
      [...assets].flatMap(([id, { name, type }]) => (type === 'font' ? [{ id, name }] : [])),
  };
}
