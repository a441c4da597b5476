import { isBundledFont } from '../../src-shared/label/fonts.ts';
import type { Asset, Assets } from '../../src-shared/label/label.ts';
import type { LabelObject, ObjectOf } from '../../src-shared/label/objects.ts';
import { drawPicture } from './assets/pictures.ts';
import { barcodeArtist } from './barcode/barcode.ts';
import type { Artist, Context } from './context.ts';
import { drawLine, drawShape } from './shapes.ts';
import { textArtist } from './text/text.ts';

/** How one type of object is laid out. */
interface ObjectLayout<Object> {
  /** The id of the picture or font that the object needs from its label's file. */
  assetId?: (object: Object) => string | undefined;
  artist: (object: Object, asset: Asset | undefined, context: Context) => Artist;
}

type ObjectType = LabelObject['type'];

const shape: ObjectLayout<ObjectOf<'box' | 'ellipse'>> = {
  artist: (object, _, context) => () => drawShape(object, context.dpi),
};

const OBJECT_LAYOUTS: { [Type in ObjectType]: ObjectLayout<ObjectOf<Type>> } = {
  barcode: { artist: (object, _, context) => barcodeArtist(object, context) },
  text: { assetId: ({ font }) => (isBundledFont(font) ? undefined : font), artist: textArtist },
  line: { artist: (object, _, context) => () => drawLine(object, context.dpi) },
  box: shape,
  ellipse: shape,
  picture: {
    assetId: ({ asset }) => asset,
    artist: (object, asset, context) => () => drawPicture(object, asset, context.dpi),
  },
};

const layoutOf = <Type extends ObjectType>(type: Type): ObjectLayout<ObjectOf<Type>> => OBJECT_LAYOUTS[type];

export function assetOf(object: LabelObject, assets: Assets): Asset | undefined {
  const id = layoutOf(object.type).assetId?.(object);
  return id === undefined ? undefined : assets.get(id);
}

export const createArtist = (object: LabelObject, asset: Asset | undefined, context: Context): Artist =>
  layoutOf(object.type).artist(object, asset, context);
