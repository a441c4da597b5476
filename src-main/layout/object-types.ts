import type { Figure } from '../../src-shared/drawing/drawing.ts';
import { isBundledFont } from '../../src-shared/label/fonts.ts';
import type { Asset, Assets } from '../../src-shared/label/label.ts';
import type { LabelObject, ObjectOf, ObjectType } from '../../src-shared/label/objects.ts';
import { type Artwork, type CompiledObject, type Context, frameOnDots, wholeDots } from './artwork.ts';
import { drawPicture } from './assets/assets.ts';
import { compileBarcode } from './barcode/barcode.ts';
import { compileText } from './text/text.ts';

function drawLine(line: ObjectOf<'line'>, dpi: number): Artwork {
  const frame = frameOnDots(line, dpi);
  return { size: frame, shapes: [{ kind: 'box', ink: 'black', ...frame }], bounds: frame, problems: [] };
}

function drawFigure(figure: ObjectOf<'box' | 'ellipse'>, dpi: number): Artwork {
  const frame = frameOnDots(figure, dpi);
  const half = Math.min(frame.width, frame.height) / 2;
  const outline: Omit<Figure, 'ink'> = { kind: figure.type, ...frame };
  if (figure.type === 'box' && figure.radius > 0) outline.radius = Math.min(figure.radius, half);

  const stroke = figure.stroke > 0 ? wholeDots(figure.stroke, dpi) : 0;
  const shapes: Figure[] = [];
  if (figure.fill === 'black' || stroke >= half) {
    shapes.push({ ...outline, ink: 'black' });
  } else {
    if (figure.fill === 'white') shapes.push({ ...outline, ink: 'white' });
    if (stroke > 0) shapes.push({ ...outline, ink: 'black', stroke });
  }
  return { size: frame, shapes, bounds: frame, problems: [] };
}

/** How one type of object is laid out. */
interface ObjectLayout<Object> {
  /** The id of the picture or font that the object needs from its label's file. */
  assetId?: (object: Object) => string | undefined;
  compile: (object: Object, asset: Asset | undefined, context: Context) => CompiledObject;
}

const figure: ObjectLayout<ObjectOf<'box' | 'ellipse'>> = {
  compile: (object, _, context) => () => drawFigure(object, context.dpi),
};

const OBJECT_LAYOUTS: { [Type in ObjectType]: ObjectLayout<ObjectOf<Type>> } = {
  barcode: { compile: (object, _, context) => compileBarcode(object, context) },
  text: { assetId: ({ font }) => (isBundledFont(font) ? undefined : font), compile: compileText },
  line: { compile: (object, _, context) => () => drawLine(object, context.dpi) },
  box: figure,
  ellipse: figure,
  picture: {
    assetId: ({ asset }) => asset,
    compile: (object, asset, context) => () => drawPicture(object, asset, context.dpi),
  },
};

const layoutOf = <Type extends ObjectType>(type: Type): ObjectLayout<ObjectOf<Type>> => OBJECT_LAYOUTS[type];

export function assetOf(object: LabelObject, assets: Assets): Asset | undefined {
  const id = layoutOf(object.type).assetId?.(object);
  return id === undefined ? undefined : assets.get(id);
}

export const compileObject = (
  object: LabelObject,
  asset: Asset | undefined,
  context: Context,
): CompiledObject => layoutOf(object.type).compile(object, asset, context);
