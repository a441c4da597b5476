import type { DrawnObject } from '../../src-shared/drawing/drawing.ts';
import type { FieldValues } from '../../src-shared/label/field.ts';
import type { Asset, LabelDocument } from '../../src-shared/label/label.ts';
import type { LabelObject } from '../../src-shared/label/objects.ts';
import type { Problem } from '../../src-shared/problem.ts';
import { artistFor, type KeptArtist } from './artists.ts';
import { type Artwork, placeArtwork } from './artwork.ts';
import type { Context } from './context.ts';
import { assetOf } from './object-types.ts';

interface Placed {
  artwork: Artwork;
  drawn: DrawnObject;
  problems: Problem[];
}

/** Gives the same `DrawnObject` again for as long as the artwork is the same. */
type Placer = (values: FieldValues) => Placed;

function createPlacer(object: LabelObject, { draw, variable }: KeptArtist, dpi: number): Placer {
  const place = (artwork: Artwork): Placed => ({
    artwork,
    drawn: placeArtwork(artwork, object, dpi, variable),
    problems: artwork.problems.map((problem) => ({ ...problem, objectId: object.id })),
  });
  if (!variable) {
    const fixed = place(draw({}));
    return () => fixed;
  }
  let last: Placed | undefined;
  return (values) => {
    const artwork = draw(values);
    if (last?.artwork !== artwork) last = place(artwork);
    return last;
  };
}

interface Prepared {
  object: LabelObject;
  asset: Asset | undefined;
  place: Placer;
}

/** The label that was prepared last, by object id. Comparing with it is much cheaper than a look-up by content. */
let previous:
  { settings: string; dictionary: Context['dictionary']; objects: Map<string, Prepared> } | undefined;

/** Whether two objects of a label are alike. Only a property such as `hri` has parts of its own. */
function isSame(one: Record<string, unknown>, other: Record<string, unknown>): boolean {
  for (const key in one) {
    const value = one[key];
    if (value === other[key]) continue;
    if (typeof value !== 'object' || JSON.stringify(value) !== JSON.stringify(other[key])) return false;
  }
  for (const key in other) if (!(key in one)) return false;
  return true;
}

/** A placer for each object, from back to front. */
export function placersFor({ label, assets }: LabelDocument, context: Context): Placer[] {
  const { dpi, dictionary, requisiteAIs } = context;
  const kinds = label.fields.map(({ name, type, optional }) => [name, type, optional]);
  const settings = JSON.stringify([dpi, requisiteAIs, kinds]);
  const known =
    previous?.settings === settings && previous.dictionary === dictionary ? previous.objects : undefined;

  const objects = new Map<string, Prepared>();
  const placers = label.objects.map((object) => {
    const asset = assetOf(object, assets);
    let prepared = known?.get(object.id);
    if (!prepared || prepared.asset !== asset || !isSame(prepared.object, object)) {
      // A copy, so that a caller who changes its own object afterwards changes nothing that is kept.
      const copy = structuredClone(object);
      prepared = { object: copy, asset, place: createPlacer(copy, artistFor(copy, asset, context), dpi) };
    }
    objects.set(object.id, prepared);
    return prepared.place;
  });
  previous = { settings, dictionary, objects };
  return placers;
}
