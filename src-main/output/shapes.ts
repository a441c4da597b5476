// What every painter needs of a drawing's shapes: their turn, a grid's dark runs, and a picture's pixels.
import type { Image } from '@napi-rs/canvas';
import type { GridShape } from '../../src-shared/drawing/drawing.ts';
import type { Rotation } from '../../src-shared/geometry.ts';
import type { Asset, Assets } from '../../src-shared/label/label.ts';
import { LIMITS } from '../../src-shared/limits.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import type { Px } from '../../src-shared/units.ts';
import { loadCanvas, loadSystemFonts } from '../system/canvas.ts';

/** The first four numbers of the matrix that turns clockwise where y runs down, as PDF and a canvas take them. */
export const TURNS: Record<Rotation, readonly [number, number, number, number]> = {
  0: [1, 0, 0, 1],
  90: [0, 1, -1, 0],
  180: [-1, 0, 0, -1],
  270: [0, -1, 1, 0],
};

/** Visits each unbroken stretch of dark modules in each row, measured in modules. */
export function forEachDarkRun(
  { rows, columns, modules }: GridShape,
  visit: (column: number, row: number, length: number) => void,
): void {
  for (let row = 0; row < rows; row++) {
    let length = 0;
    for (let column = 0; column <= columns; column++) {
      if (column < columns && modules[row * columns + column]) length++;
      else if (length > 0) {
        visit(column - length, row, length);
        length = 0;
      }
    }
  }
}

export interface Picture extends Asset {
  type: 'png' | 'jpeg' | 'svg';
}

/** The decoded forms of each picture, which last as long as its label is open. */
const decoded = new WeakMap<Uint8Array, Map<string, Promise<Image>>>();

/** An SVG is decoded anew for each size, and a designer may try many. */
const SIZES_KEPT = 8;

export function pictureOf(id: string, assets: Assets): Picture {
  const asset = assets.get(id);
  if (asset && asset.type !== 'font') return { ...asset, type: asset.type };
  throw new Refusal('refused', `The picture "${id}" is not in the label. Add its file again.`);
}

export const damagedPicture = ({ name }: Picture): Refusal =>
  new Refusal('refused', `The picture "${name}" is damaged. Add it again from a good copy.`);

async function decode(picture: Picture, width: Px, height: Px): Promise<Image> {
  const { loadImage } = await loadCanvas();
  if (picture.type === 'svg') await loadSystemFonts();
  const image = await loadImage(picture.bytes).catch(() => undefined);
  if (!image || image.width === 0 || image.height === 0) throw damagedPicture(picture);
  if (picture.type === 'svg') {
    const shrink = Math.min(1, Math.sqrt(LIMITS.picturePixels / (width * height)));
    image.width = Math.max(1, Math.round(width * shrink));
    image.height = Math.max(1, Math.round(height * shrink));
  }
  return image;
}

/** A picture, upright by its EXIF orientation. An SVG takes the given size; the others keep their own. */
export function decodePicture(picture: Picture, width: Px, height: Px): Promise<Image> {
  const sizes = decoded.get(picture.bytes) ?? new Map<string, Promise<Image>>();
  decoded.set(picture.bytes, sizes);
  const size = picture.type === 'svg' ? `${width} ${height}` : 'own';
  const image = sizes.get(size) ?? decode(picture, width, height);
  if (sizes.size > SIZES_KEPT) sizes.clear();
  sizes.set(size, image);
  return image;
}
