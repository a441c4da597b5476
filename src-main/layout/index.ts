// A label is compiled once, into a slot for each object. The canvas, the check and every output fill those slots.
import type { Drawing, DrawnObject } from '../../src-shared/drawing/drawing.ts';
import type { FieldValues } from '../../src-shared/label/field.ts';
import type { Asset, LabelDocument } from '../../src-shared/label/label.ts';
import type { LabelObject } from '../../src-shared/label/objects.ts';
import { fieldsOfObject } from '../../src-shared/label/placeholders.ts';
import type { Problem } from '../../src-shared/problem.ts';
import { messageOf } from '../../src-shared/refusal.ts';
import { type Fields, fieldsByName, valueOf } from '../data/fields/index.ts';
import type { DictionaryOption } from '../gs1/index.ts';
import { loadEncoders } from '../symbols/registry.ts';
import { type Artwork, type CompiledObject, type Context, placeArtwork, standIn } from './artwork.ts';
import { standInSize } from './barcode/barcode.ts';
import { assetOf, compileObject } from './object-types.ts';

export { importAsset } from './assets/assets.ts';

interface LayoutOptions extends DictionaryOption {
  /** The grid to snap to; the label's own by default. */
  dpi?: number;
  /** Off by default, since preflight judges required AIs over the whole label. */
  requisiteAIs?: boolean;
}

export interface LaidOutLabel {
  drawing: Drawing;
  problems: Problem[];
}

/** Lays out one label. Bad data gives problems, never an exception. */
type Layout = (values: FieldValues) => LaidOutLabel;

/** An object as it is drawn for some values of its fields. */
interface Filling {
  given: (string | undefined)[];
  artwork: Artwork;
  drawn: DrawnObject;
  problems: Problem[];
}

/** One object, compiled. Without fields it belongs to the label's fixed part, and is filled only once. */
interface Slot {
  object: LabelObject;
  asset: Asset | undefined;
  fields: string[];
  /** Those fields' types, as they were when it was compiled. */
  types: string;
  draw: CompiledObject;
  /** The latest. Outputs know an object that has not changed by its being the same `DrawnObject`. */
  filling?: Filling;
}

interface CompiledLabel {
  context: Context;
  /** From back to front. */
  slots: Slot[];
}

/** Whatever a library throws, as on a font's one damaged glyph, stops this object and no other. */
function compileGuarded(object: LabelObject, asset: Asset | undefined, context: Context): CompiledObject {
  let draw: CompiledObject | undefined;
  return (values) => {
    try {
      return (draw ??= compileObject(object, asset, context))(values);
    } catch (error) {
      const message = `The ${object.type} cannot be drawn: ${messageOf(error)}`;
      const size = object.type === 'barcode' ? standInSize(object) : object;
      return standIn(size, context.dpi, [{ code: 'not-drawn', severity: 'error', message }]);
    }
  };
}

function fillWith(slot: Slot, given: Filling['given'], artwork: Artwork, dpi: number): Filling {
  const { object, fields } = slot;
  const drawn = placeArtwork(artwork, object, dpi, fields.length > 0);
  const problems = artwork.problems.map((problem) => ({ ...problem, objectId: object.id }));
  return (slot.filling = { given, artwork, drawn, problems });
}

function fill(slot: Slot, values: FieldValues, dpi: number): Filling {
  const { fields, filling } = slot;
  if (filling && fields.every((name, index) => valueOf(values, name) === filling.given[index]))
    return filling;
  const given = fields.map((name) => valueOf(values, name));
  return fillWith(slot, given, slot.draw(values), dpi);
}

const typesOf = (names: readonly string[], fields: Fields): string =>
  names.map((name) => `${fields.get(name)?.type} ${fields.get(name)?.optional}`).join();

/** What an object's artwork does not depend on. */
const PLACEMENT = new Set(['id', 'name', 'x', 'y', 'rotation', 'locked']);

function changeBetween(
  before: Record<string, unknown>,
  after: Record<string, unknown>,
): 'none' | 'placement' | 'content' {
  let change: 'none' | 'placement' = 'none';
  for (const key in after) {
    const value = after[key];
    if (value === before[key]) continue;
    // Only a property such as `hri` has parts of its own.
    if (typeof value === 'object' && JSON.stringify(value) === JSON.stringify(before[key])) continue;
    if (!PLACEMENT.has(key)) return 'content';
    change = 'placement';
  }
  for (const key in before) if (!(key in after)) return 'content';
  return change;
}

/** Takes over what still holds of the object's slot `before` an edit: all of it, or after a move its artwork. */
function compileSlot(source: LabelObject, asset: Asset | undefined, context: Context, before?: Slot): Slot {
  const isUsable =
    before && before.asset === asset && before.types === typesOf(before.fields, context.fields);
  const change = isUsable ? changeBetween(before.object, source) : 'content';
  if (before && change === 'none') return before;
  // A copy, so that a caller who changes its own object afterwards changes nothing that is kept.
  const object = structuredClone(source);
  if (before && change === 'placement') {
    const moved = { ...before, object };
    if (before.filling) fillWith(moved, before.filling.given, before.filling.artwork, context.dpi);
    return moved;
  }
  const fields = fieldsOfObject(object);
  // Only what this object needs, since a slot outlives the edits to the rest of its label.
  const own = fieldsByName(fields.flatMap((name) => context.fields.get(name) ?? []));
  const draw = compileGuarded(object, asset, { ...context, fields: own });
  return { object, asset, fields, types: typesOf(fields, own), draw };
}

function compileLabel(
  { label, assets }: LabelDocument,
  context: Context,
  before?: CompiledLabel,
): CompiledLabel {
  const settings = ['dpi', 'dictionary', 'requisiteAIs'] as const;
  const known = before && settings.every((key) => before.context[key] === context[key]) ? before.slots : [];
  const byId = new Map(known.map((slot) => [slot.object.id, slot]));
  const slots = label.objects.map((object, depth) =>
    compileSlot(object, assetOf(object, assets), context, byId.get(object.id) ?? known[depth]),
  );
  return { context, slots };
}

/** The next label is nearly always this one after a keystroke or a drag, or at a run's next stage. */
let latest: CompiledLabel | undefined;

/** Loads what the label needs, and compiles it. */
export async function prepareLayout(document: LabelDocument, options: LayoutOptions = {}): Promise<Layout> {
  const { label } = document;
  await loadEncoders(label.objects.flatMap((object) => (object.type === 'barcode' ? object.symbology : [])));
  const { dpi = label.dpi, dictionary, requisiteAIs = false } = options;
  latest = compileLabel(
    document,
    { dpi, fields: fieldsByName(label.fields), dictionary, requisiteAIs },
    latest,
  );
  const { slots } = latest;

  return (values) => {
    const objects: DrawnObject[] = [];
    const problems: Problem[] = [];
    for (const slot of slots) {
      const filling = fill(slot, values, dpi);
      objects.push(filling.drawn);
      for (const problem of filling.problems) problems.push(problem);
    }
    return { drawing: { width: label.width, height: label.height, dpi, objects }, problems };
  };
}
