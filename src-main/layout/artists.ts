import type { Asset } from '../../src-shared/label/label.ts';
import type { LabelObject } from '../../src-shared/label/objects.ts';
import { fieldsOfObject } from '../../src-shared/label/placeholders.ts';
import { messageOf } from '../../src-shared/refusal.ts';
import { fieldsByName, valueOf } from '../data/fields/index.ts';
import { type Artwork, standIn } from './artwork.ts';
import { standInSize } from './barcode/barcode.ts';
import { boundedCache } from './bounded-cache.ts';
import type { Artist, Context } from './context.ts';
import { createArtist } from './object-types.ts';

/** An artist that gives the same artwork again for as long as its fields' values repeat. */
export interface KeptArtist {
  draw: Artist;
  variable: boolean;
}

/** In characters of their keys: some 5,000 ordinary objects, well above a label's 2,000. */
const ARTISTS_KEPT = 1_500_000;

type Artists = (key: string, make: () => KeptArtist) => KeptArtist;

const newArtists = (): Artists => boundedCache<string, KeptArtist>(ARTISTS_KEPT, (key) => key.length);

const artists = newArtists();

/** An artist that uses a file or a loaded dictionary is kept only as long as that is. */
const artistsBySource = new WeakMap<object, Artists>();

function artistsOf(source: object | undefined): Artists {
  if (!source) return artists;
  const own = artistsBySource.get(source) ?? newArtists();
  artistsBySource.set(source, own);
  return own;
}

/** Whatever a library throws, as on a font's one damaged glyph, stops this object and no other. */
function guard(object: LabelObject, dpi: number, create: () => Artist): Artist {
  let artist: Artist | undefined;
  return (values) => {
    try {
      return (artist ??= create())(values);
    } catch (error) {
      const message = `The ${object.type} cannot be drawn: ${messageOf(error)}`;
      const size = object.type === 'barcode' ? standInSize(object) : object;
      return standIn(size, dpi, [{ code: 'not-drawn', severity: 'error', message }]);
    }
  };
}

function rememberLast(artist: Artist, names: readonly string[]): Artist {
  let last: { values: (string | undefined)[]; artwork: Artwork } | undefined;
  return (values) => {
    if (!last?.values.every((value, index) => value === valueOf(values, names[index] ?? ''))) {
      last = { values: names.map((name) => valueOf(values, name)), artwork: artist(values) };
    }
    return last.artwork;
  };
}

function keepArtist(
  object: LabelObject,
  asset: Asset | undefined,
  context: Context,
  names: string[],
): KeptArtist {
  const artist = guard(object, context.dpi, () => createArtist(object, asset, context));
  return { draw: rememberLast(artist, names), variable: names.length > 0 };
}

/** Objects that differ only in where they lie share an artist, so a drag or an edit elsewhere draws nothing anew. */
export function artistFor(object: LabelObject, asset: Asset | undefined, context: Context): KeptArtist {
  const { dpi, requisiteAIs } = context;
  const names = fieldsOfObject(object);
  const used = names.flatMap((name) => context.fields.get(name) ?? []);
  const dictionary = object.type === 'barcode' ? context.dictionary : undefined;

  const { id, name, x, y, rotation, locked, ...content } = object;
  const kinds = used.map((field) => [field.name, field.type, field.optional]);
  const key = JSON.stringify([content, kinds, asset?.name, asset?.type, dpi, requisiteAIs]);
  return artistsOf(asset?.bytes ?? dictionary)(key, () => {
    // Only what this object needs, since the artist may outlive its label.
    const fields = fieldsByName(used);
    return keepArtist(object, asset, { dpi, requisiteAIs, dictionary, fields }, names);
  });
}
