import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { parse } from 'node:path';
import type { Label, LabelDocument } from '../../src-shared/label/label.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { resourcePath } from '../system/resources.ts';
import { readLabelFile } from './label-file.ts';

export async function templateNames(): Promise<string[]> {
  const files = await readdir(resourcePath('templates'));
  return files.flatMap((file) => /^(.+)\.qzl$/.exec(file)?.[1] ?? []).sort();
}

export async function readTemplate(name: string): Promise<LabelDocument> {
  const names = await templateNames();
  if (names.includes(name)) return readLabelFile(resourcePath('templates', `${name}.qzl`));
  throw new Refusal(
    'usage',
    `There is no label file or template "${name}". The templates are ${names.join(', ')}.`,
  );
}

/** A bare word is a template's name, unless a file has that name. */
export const namesTemplate = (label: string): boolean => /^[\w-]+$/.test(label) && !existsSync(label);

/** A label that was never given a name takes its file's, for its runs. The file itself stays as it is. */
export function namedAfterFile(label: Label, path: string | undefined): Label {
  const isNameless = ['', 'Untitled'].includes(label.name.trim());
  return isNameless && path !== undefined ? { ...label, name: parse(path).name.slice(0, 200) } : label;
}

/** The LABEL of the command line: a `.qzl` file or a built-in template's name. */
export async function readNamedLabel(name: string): Promise<LabelDocument> {
  if (namesTemplate(name)) return readTemplate(name.toLowerCase());
  const document = await readLabelFile(name);
  return { ...document, label: namedAfterFile(document.label, name) };
}

/** What the first start shows. */
export const readStarter = (): Promise<LabelDocument> => readLabelFile(resourcePath('starter.qzl'));
