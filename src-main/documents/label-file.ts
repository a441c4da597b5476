import { z } from 'zod';
import {
  labelSchema,
  type Asset,
  type Assets,
  type Label,
  type LabelDocument,
} from '../../src-shared/label/label.ts';
import { assetIdsOf } from '../../src-shared/label/objects.ts';
import { LIMITS } from '../../src-shared/limits.ts';
import { messageOf, Refusal } from '../../src-shared/refusal.ts';
import { decodeUnicode, readLimited, writeAtomically } from '../system/files.ts';

const FORMAT = 'quietzone-label';
const VERSION = 2;

/** The oldest format that holds the label, so that a station which has not been updated opens all that it can. */
const versionFor = ({ accepted }: Label): number => (accepted ? 2 : 1);

const headerSchema = z.object({ format: z.literal(FORMAT), version: z.int().min(1) });

export const assetEntrySchema = z.strictObject({
  name: z.string().max(300),
  type: z.enum(['png', 'jpeg', 'svg', 'font']),
});

export const assetIdSchema = z.string().regex(/^[\w-]{1,64}$/);

const base64 = z
  .string()
  .refine((text) => text.length % 4 === 0 && !/[^A-Za-z0-9+/=]/.test(text), 'not Base64');

const fileSchema = labelSchema.extend({
  ...headerSchema.shape,
  assets: z.record(assetIdSchema, assetEntrySchema.extend({ data: base64 })).default({}),
});

/** Those of `assets` that the label uses, in the order of first use. */
export function usedAssets({ objects }: Label, assets: Assets): Map<string, Asset> {
  const used = new Map<string, Asset>();
  for (const id of objects.flatMap(assetIdsOf)) {
    const asset = assets.get(id);
    if (asset) used.set(id, asset);
  }
  return used;
}

function parseJson(text: string, fileName: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec(messageOf(error))?.[1];
    const line = text.slice(0, Number(position)).split('\n').length;
    const cause = position ? `its JSON breaks at line ${line}` : 'it is not complete, well-formed JSON';
    throw new Refusal('refused', `${fileName} is damaged or is not a Quietzone label: ${cause}.`);
  }
}

/** Checked before the schema, which would otherwise walk every one of them. */
function refuseTooManyObjects(json: unknown, fileName: string): void {
  const objects = typeof json === 'object' && json !== null && 'objects' in json ? json.objects : undefined;
  if (Array.isArray(objects) && objects.length > LIMITS.labelObjects) {
    throw new Refusal('refused', `${fileName} has too many objects: a label holds at most 2,000.`);
  }
}

/** Nothing in the file says which code page it is in, and a wrong guess would print wrong letters. */
function whyNotUnicode(bytes: Uint8Array, fileName: string): string {
  const text = new TextDecoder().decode(bytes);
  if (!text.includes(FORMAT)) return `${fileName} is not a Quietzone label: it is not UTF-8 or UTF-16 text.`;
  const line = text.slice(0, text.indexOf('\ufffd')).split('\n').length;
  return `${fileName} is a label in the wrong encoding: line ${line} is in a code page such as Windows-1252 (ANSI), not UTF-8 or UTF-16. Open it in a text editor, and save it as UTF-8.`;
}

export function parseLabelFile(bytes: Uint8Array, fileName: string): LabelDocument {
  const text = decodeUnicode(bytes);
  if (text === undefined) throw new Refusal('refused', whyNotUnicode(bytes, fileName));
  const json = parseJson(text, fileName);
  const header = headerSchema.safeParse(json);
  if (!header.success) {
    throw new Refusal(
      'refused',
      `${fileName} is not a Quietzone label: it lacks the format's name and version.`,
    );
  }
  if (header.data.version > VERSION) {
    throw new Refusal(
      'refused',
      `${fileName} was saved by a newer Quietzone (format ${header.data.version}; this one reads up to ${VERSION}). Update Quietzone to open it.`,
    );
  }
  refuseTooManyObjects(json, fileName);
  const parsed = fileSchema.safeParse(json);
  if (!parsed.success) {
    const [issue] = parsed.error.issues;
    const place = z.core.toDotPath(issue?.path ?? []) || 'its top level';
    throw new Refusal('refused', `${fileName} cannot be opened because of ${place}: ${issue?.message}.`);
  }
  const { format, version, assets, ...label } = parsed.data;
  const decoded = Object.entries(assets).map(
    ([id, { data, ...entry }]) => [id, { ...entry, bytes: Buffer.from(data, 'base64') }] as const,
  );
  return { label, assets: new Map(decoded) };
}

/** The same label always gives the same text, with its keys in the schema's order. */
export function formatLabelFile({ label, assets }: LabelDocument): string {
  const encoded = [...usedAssets(label, assets)].map(
    ([id, { name, type, bytes }]) =>
      [id, { name, type, data: Buffer.from(bytes).toString('base64') }] as const,
  );
  const file = {
    format: FORMAT,
    version: versionFor(label),
    ...labelSchema.parse(label),
    assets: Object.fromEntries(encoded),
  };
  return `${JSON.stringify(file, null, 2)}\n`;
}

export const readLabelFile = async (path: string, fileName = path): Promise<LabelDocument> =>
  parseLabelFile(await readLimited(path, LIMITS.labelBytes, 'a label'), fileName);

export async function writeLabelFile(path: string, document: LabelDocument): Promise<void> {
  const text = formatLabelFile(document);
  if (Buffer.byteLength(text) > LIMITS.labelBytes) {
    throw new Refusal(
      'refused',
      'The label is too large to save: a label is at most 50 MB. Use smaller pictures.',
    );
  }
  await writeAtomically(path, text);
}
