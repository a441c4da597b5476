// Label files, templates, pictures and fonts, and the label as the designer shows it.
import { mkdir } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import { z } from 'zod';
import type { Template } from '../../src-shared/api/files.ts';
import { bytesSchema, type Preview, valuesSchema } from '../../src-shared/api/label.ts';
import type { FieldValues } from '../../src-shared/label/field.ts';
import type { LabelDocument } from '../../src-shared/label/label.ts';
import { LIMITS } from '../../src-shared/limits.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { loadDictionary } from '../documents/dictionary.ts';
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
import { glyphOutlines } from '../layout/fonts.ts';
import { importAsset } from '../layout/index.ts';
import { preparePreflight, proveDrawing } from '../preflight/index.ts';
import { designValues } from '../runs/design-values.ts';
import { readLimited } from '../system/files.ts';
import { homePath } from '../system/home.ts';
import { documentSchema, operation, pathSchema } from './operation.ts';

/** A field without a value takes its source's or its sample. */
export async function previewOf(document: LabelDocument, values: FieldValues): Promise<Preview> {
  const isMeant = (fields: readonly string[]) =>
    fields.length === 0 || fields.some((field) => Object.hasOwn(values, field));
  const scrutiny = { now: new Date(), isMeant };
  const check = await preparePreflight(document, { dictionary: await loadDictionary(), scrutiny });
  const { drawing, problems } = check(await designValues(document.label, values));
  return { drawing, problems, outlines: glyphOutlines(drawing, document.assets) };
}

const shownSchema = z.strictObject({ document: documentSchema, values: valuesSchema });

/** `lasting` is false for an upload or a download, whose path is a scratch copy's. */
const pickedSchema = z.strictObject({ path: pathSchema, lasting: z.boolean() });

type Picked = z.infer<typeof pickedSchema>;

/** A browser never says where a file is, so its list of recent files points to copies kept here. */
const copiesFolder = (): string => homePath('recent');

async function remember({ path, lasting }: Picked, document: LabelDocument): Promise<void> {
  try {
    if (lasting) return await rememberFile(path);
    const copy = resolve(copiesFolder(), basename(path));
    await mkdir(copiesFolder(), { recursive: true });
    await writeLabelFile(copy, document);
    await rememberFile(copy);
  } catch {
    // The list of recent files is a convenience: its failure must not stand in the way of opening or saving.
  }
}

async function open(file: Picked): Promise<{ document: LabelDocument; file?: Picked }> {
  const document = await readLabelFile(file.path, basename(file.path));
  await remember(file, document);
  return { document, file };
}

async function describeTemplate(id: string): Promise<Template> {
  const { name, width, height, profile } = (await readTemplate(id)).label;
  return { id, title: name, width, height, profile };
}

export const operations = {
  /** A file's path or a template's name, for a run. */
  'label.read': operation({ input: pathSchema, permission: 'view', changes: false, run: readNamedLabel }),
  /** For the designer. It becomes a recent file. */
  'label.open': operation({ input: pickedSchema, permission: 'design', changes: true, run: open }),
  /** The same, for a file's path or a template's name. */
  'label.openNamed': operation({
    input: pathSchema,
    permission: 'design',
    changes: true,
    run: async (name): ReturnType<typeof open> =>
      namesTemplate(name)
        ? { document: await readNamedLabel(name) }
        : open({ path: resolve(name), lasting: true }),
  }),
  'label.save': operation({
    input: z.strictObject({ document: documentSchema, file: pickedSchema }),
    permission: 'design',
    changes: true,
    async run({ document, file }) {
      await writeLabelFile(file.path, document);
      await remember(file, document);
    },
  }),
  'label.recent': operation({
    input: z.null(),
    permission: 'view',
    changes: false,
    run: async () =>
      (await recentFiles()).map((path): Picked => ({ path, lasting: dirname(path) !== copiesFolder() })),
  }),
  /** Gives one window its place for unsaved work. */
  'label.drafts': operation({
    input: z.null(),
    permission: 'design',
    changes: true,
    run: () => keepDrafts(),
  }),
  'label.starter': operation({ input: z.null(), permission: 'view', changes: false, run: readStarter }),
  'label.templates': operation({
    input: z.null(),
    permission: 'view',
    changes: false,
    run: async () => Promise.all((await templateNames()).map(describeTemplate)),
  }),
  'label.template': operation({ input: z.string(), permission: 'view', changes: false, run: readTemplate }),
  'label.importAsset': operation({
    input: z.strictObject({
      kind: z.enum(['picture', 'font']),
      name: z.string(),
      from: z.union([pathSchema, bytesSchema]),
    }),
    permission: 'design',
    changes: false,
    async run({ kind, name, from }) {
      const bytes = typeof from === 'string' ? await readLimited(from, LIMITS.labelBytes, 'a label') : from;
      const imported = await importAsset(name, bytes);
      if ((imported.asset.type === 'font') === (kind === 'font')) return imported;
      throw new Refusal('refused', `${name} is not a ${kind}.`);
    },
  }),
  'label.preview': operation({
    input: shownSchema,
    permission: 'view',
    changes: false,
    run: ({ document, values }) => previewOf(document, values),
  }),
  /** Reads every symbol back. */
  'label.prove': operation({
    input: shownSchema,
    permission: 'view',
    changes: false,
    lane: 'long',
    run: async ({ document, values }) =>
      proveDrawing((await previewOf(document, values)).drawing, document.assets),
  }),
};
