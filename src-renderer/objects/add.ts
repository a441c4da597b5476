import type { AddedAsset } from '../../src-shared/api/label.ts';
import type { Rect, Size } from '../../src-shared/geometry.ts';
import type { Field } from '../../src-shared/label/field.ts';
import type { Label } from '../../src-shared/label/label.ts';
import type { LabelObject } from '../../src-shared/label/objects.ts';
import { LIMITS } from '../../src-shared/limits.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { api } from '../bridge/api.ts';
import { interaction } from '../canvas/interaction.svelte.ts';
import { doc } from '../label/document.svelte.ts';
import { selection } from '../label/selection.svelte.ts';
import { moved } from './arrange.ts';
import { type DrawableType, editorOf, newId, newPicture, toolOf } from './object-editors.ts';

const COPY_OFFSET = { x: 2, y: 2 };

/** In the middle of the label, made smaller in proportion where it would not fit in `share` of it. */
function centredOn(label: Label, size: Size, share = 0.8): Rect {
  const scale = Math.min(1, (label.width * share) / size.width, (label.height * share) / size.height);
  const [width, height] = [Math.max(0.1, size.width * scale), Math.max(0.1, size.height * scale)];
  return { x: (label.width - width) / 2, y: (label.height - height) / 2, width, height };
}

/** Puts objects in front, with those of `fields` that the label lacks, and selects them. */
function addObjects(objects: LabelObject[], fields: Field[] = []): void {
  if (doc.label.objects.length + objects.length > LIMITS.labelObjects) {
    throw new Refusal('refused', 'A label holds at most 2,000 objects.');
  }
  doc.edit((label) => ({
    ...label,
    objects: [...label.objects, ...objects],
    fields: [
      ...label.fields,
      ...fields.filter(({ name }) => !label.fields.some((field) => field.name === name)),
    ],
  }));
  selection.set(objects);
}

export function addObject(type: DrawableType, rect: Rect = centredOn(doc.label, toolOf(type).size)): void {
  const object = toolOf(type).create(rect);
  addObjects([object]);
  interaction.tool = 'select';
  if (editorOf(type).typedIn === 'canvas') interaction.editedText = object.id;
  else interaction.focusCanvas();
}

/** Copies keep their place where it is free, and step aside where it is not. */
export function addCopies(objects: readonly LabelObject[], fields?: Field[]): void {
  const taken = new Set(doc.label.objects.map(({ type, x, y }) => `${type} ${x} ${y}`));
  let copies: LabelObject[] = objects.map((object) => ({ ...object, id: newId(), locked: false }));
  for (let step = 0; step < 100 && copies.every(({ type, x, y }) => taken.has(`${type} ${x} ${y}`)); step++) {
    copies = moved(copies, COPY_OFFSET);
  }
  addObjects(copies, fields);
}

export function addPicture({ id, name, size = { width: 1, height: 1 } }: AddedAsset): void {
  const large = { width: LIMITS.labelSideMm, height: (LIMITS.labelSideMm * size.height) / size.width };
  addObjects([newPicture(centredOn(doc.label, large, 0.4), id, name)]);
}

/** A picture that was dropped or pasted. */
export async function addPictureFile(file: File): Promise<void> {
  if (file.size > LIMITS.labelBytes)
    throw new Refusal('refused', `${file.name} is too large: a label is at most 50 MB.`);
  addPicture(
    await api.call('asset.add', { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) }),
  );
}

export function deleteSelection(): void {
  const deleted = new Set(selection.unlocked);
  if (deleted.size > 0)
    doc.edit((label) => ({ ...label, objects: label.objects.filter((object) => !deleted.has(object)) }));
}
