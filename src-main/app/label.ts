// The label on the canvas: its picture, its assets and its GS1 data.
import { basename } from 'node:path';
import type { Handlers } from '../../src-shared/api/call.ts';
import type { gs1Calls } from '../../src-shared/api/gs1.ts';
import type { AddedAsset, labelCalls } from '../../src-shared/api/label.ts';
import { changesBetween, type Picture } from '../../src-shared/drawing/changes.ts';
import { labelSchema } from '../../src-shared/label/label.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import type { InputOf } from '../operations/index.ts';
import { type AppContext, passedOn } from './context.ts';

const ASSET_KINDS = {
  picture: { title: 'Pictures', extensions: ['png', 'jpg', 'jpeg', 'svg'] },
  font: { title: 'Fonts', extensions: ['ttf', 'otf', 'woff'] },
};

export function labelHandlers(context: AppContext): Handlers<typeof labelCalls & typeof gs1Calls> {
  const { shell, assets, documentOf, perform } = context;
  let shown: Picture | undefined;

  async function add(given: InputOf<'label.importAsset'>): Promise<AddedAsset> {
    const { id, asset, size } = await perform('label.importAsset', given);
    assets.set(id, asset);
    return { id, name: asset.name, size };
  }

  return {
    async 'label.preview'({ label, values, anew }) {
      const started = performance.now();
      const before = anew ? undefined : shown;
      const { problems, ...picture } = await perform('label.preview', {
        document: documentOf(label),
        values,
      });
      shown = picture;
      return {
        changes: changesBetween(before, picture),
        problems,
        milliseconds: performance.now() - started,
      };
    },
    'label.prove': ({ label, values }) => perform('label.prove', { document: documentOf(label), values }),
    'label.readCopied'(text) {
      try {
        return labelSchema.pick({ objects: true, fields: true }).parse(JSON.parse(text));
      } catch {
        throw new Refusal('refused', 'The clipboard holds objects that this Quietzone cannot read.');
      }
    },
    async 'asset.pick'(kind) {
      const picked = await shell.pickFile(ASSET_KINDS[kind]);
      return picked && add({ kind, name: basename(picked.path), from: picked.path });
    },
    'asset.add': ({ name, bytes }) => add({ kind: 'picture', name, from: bytes }),
    'asset.picture': (id) => assets.get(id) ?? null,
    'asset.fonts': () =>
      [...assets].flatMap(([id, { name, type }]) => (type === 'font' ? [{ id, name }] : [])),

    ...passedOn(perform, [
      'gs1.catalogue',
      'gs1.explain',
      'gs1.forms',
      'gs1.bracket',
      'gs1.enterDate',
      'gs1.enterQuantity',
      'dictionary.status',
      'dictionary.reset',
    ]),
    async 'dictionary.pick'() {
      const picked = await shell.pickFile({ title: 'GS1 Barcode Syntax Dictionary', extensions: ['txt'] });
      if (picked) await perform('dictionary.install', { path: picked.path, name: basename(picked.path) });
      return picked !== null;
    },
  };
}
