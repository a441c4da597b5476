import type { Preview } from '../../src-shared/api/label.ts';
import type { FieldValues } from '../../src-shared/label/field.ts';
import type { LabelDocument } from '../../src-shared/label/label.ts';
import { loadDictionary } from '../documents/dictionary.ts';
import { glyphOutlines } from '../layout/fonts.ts';
import { preparePreflight } from '../preflight/index.ts';
import { designValues } from '../runs/design-values.ts';

/** The label as the designer shows it: a field without a value takes its source's or its sample. */
export async function previewOf(document: LabelDocument, values: FieldValues): Promise<Preview> {
  const isMeant = (fields: readonly string[]) =>
    fields.length === 0 || fields.some((field) => Object.hasOwn(values, field));
  const scrutiny = { now: new Date(), isMeant };
  const check = await preparePreflight(document, { dictionary: await loadDictionary(), scrutiny });
  const { drawing, problems } = check(await designValues(document.label, values));
  return { drawing, problems, outlines: glyphOutlines(drawing, document.assets) };
}
