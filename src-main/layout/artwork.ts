import type { DrawnObject, DrawnSymbol, Shape } from '../../src-shared/drawing/drawing.ts';
import { placeRect, type Rect, type Size } from '../../src-shared/geometry.ts';
import type { FieldValues } from '../../src-shared/label/field.ts';
import type { LabelObject } from '../../src-shared/label/objects.ts';
import type { Problem } from '../../src-shared/problem.ts';
import { dotsToMm, type Mm, moduleDots, snapToDots } from '../../src-shared/units.ts';
import type { Fields } from '../data/fields/index.ts';
import type { DictionaryOption } from '../gs1/index.ts';

/** An object drawn upright, with its frame's top left corner at (0, 0). It does not depend on where the object lies. */
export interface Artwork {
  /** Whole dots each way, so that a turned object still starts on a dot. */
  size: Size;
  shapes: Shape[];
  bounds: Rect;
  symbol?: DrawnSymbol;
  problems: Problem[];
}

/** The nearest whole number of dots, and never none. */
export const wholeDots = (length: Mm, dpi: number): Mm => dotsToMm(moduleDots(length, dpi), dpi);

/** A frame of about that size, at (0, 0). */
export const frameOnDots = ({ width, height }: Size, dpi: number): Rect => ({
  x: 0,
  y: 0,
  width: wholeDots(width, dpi),
  height: wholeDots(height, dpi),
});

/** What stands for an object that cannot be drawn. */
export function standIn(size: Size, dpi: number, problems: Problem[]): Artwork {
  const frame = frameOnDots(size, dpi);
  return { size: frame, shapes: [], bounds: frame, problems };
}

/** Turns the artwork and puts its frame's top left corner on the dot nearest to the object's position. */
export function placeArtwork(
  artwork: Artwork,
  object: LabelObject,
  dpi: number,
  variable: boolean,
): DrawnObject {
  const { id, rotation } = object;
  const { size, shapes, bounds, symbol } = artwork;
  const turned = placeRect({ x: 0, y: 0, width: size.width, height: size.height }, { x: 0, y: 0 }, rotation);
  const [x, y] = [snapToDots(object.x, dpi), snapToDots(object.y, dpi)];
  const origin = { x: x - turned.x, y: y - turned.y };
  const frame = { x, y, width: turned.width, height: turned.height };
  const drawn: DrawnObject = {
    id,
    origin,
    rotation,
    shapes,
    frame,
    bounds: placeRect(bounds, origin, rotation),
    variable,
  };
  if (symbol) drawn.symbol = { ...symbol, quietZone: placeRect(symbol.quietZone, origin, rotation) };
  return drawn;
}

/** All that an object's artwork depends on, besides the object itself, its asset and the values. */
export interface Context extends DictionaryOption {
  dpi: number;
  fields: Fields;
  requisiteAIs: boolean;
}

/** Draws one object for one label's values. It reports bad data in the artwork's problems. */
export type CompiledObject = (values: FieldValues) => Artwork;
