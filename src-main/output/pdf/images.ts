import type { Image } from '@napi-rs/canvas';
import { imageSize } from 'image-size';
import type { ImageShape } from '../../../src-shared/drawing/drawing.ts';
import type { Assets } from '../../../src-shared/label/label.ts';
import { MM_PER_INCH, type Px } from '../../../src-shared/units.ts';
import { damagedPicture, decodePicture, type Picture, pictureOf } from '../shapes.ts';
import { loadCanvas } from '../../system/canvas.ts';
import { operand } from './paths.ts';

/** An SVG picture is drawn at the least multiple of the printer's density that reaches this. */
const LEAST_SVG_DPI = 600;

/** By EXIF orientation: the matrix that stands an image's unit square upright, where y runs down. */
const UPRIGHT: Record<number, string> = {
  1: '1 0 0 -1 0 1',
  2: '-1 0 0 -1 1 1',
  3: '-1 0 0 1 1 0',
  4: '1 0 0 1 0 0',
  5: '0 1 -1 0 1 0',
  6: '0 1 1 0 0 0',
  7: '0 -1 1 0 0 1',
  8: '0 -1 -1 0 1 1',
};

/** A picture that some pages show. The size is what an SVG is drawn at. */
export interface UsedPicture {
  asset: string;
  width: Px;
  height: Px;
}

/** Only a JPEG goes in unturned. */
function orientationOf(picture: Picture): number {
  try {
    return (picture.type === 'jpeg' && imageSize(picture.bytes).orientation) || 1;
  } catch {
    throw damagedPicture(picture);
  }
}

/** The operators that paint a picture. It is added to `used`, by a name that every thread gives it alike. */
export function imageContent(
  shape: ImageShape,
  dotsPerMm: number,
  assets: Assets,
  used: Map<string, UsedPicture>,
): string {
  const { asset } = shape;
  const picture = pictureOf(asset, assets);
  const detail = Math.ceil(LEAST_SVG_DPI / Math.round(dotsPerMm * MM_PER_INCH));
  const inPixels = (mm: number): Px => Math.max(1, Math.round(mm * dotsPerMm * detail));
  const [width, height] = [inPixels(shape.width), inPixels(shape.height)];
  const name = `I${[...assets.keys()].indexOf(asset)}${picture.type === 'svg' ? `-${width}x${height}` : ''}`;
  used.set(name, { asset, width, height });
  const frame = [shape.width, 0, 0, shape.height, shape.x, shape.y].map((mm) => operand(mm * dotsPerMm));
  return `q ${frame.join(' ')} cm ${UPRIGHT[orientationOf(picture)] ?? UPRIGHT[1]} cm /${name} Do Q\n`;
}

/** A JPEG goes in as it is, so it loses nothing and stays small. */
function embedJpeg(file: PDFKit.PdfFile, picture: Picture): PDFKit.Indirect {
  try {
    const jpeg = file.openImage(picture.bytes);
    jpeg.embed(file);
    return jpeg.obj;
  } catch {
    throw damagedPicture(picture);
  }
}

/** pdfkit's own PNG reader mistakes the transparency of palettes under 8 bits, so pixels come from the canvas. */
async function embedPixels(file: PDFKit.PdfFile, image: Image): Promise<PDFKit.Indirect> {
  const { createCanvas } = await loadCanvas();
  const { width, height } = image;
  const context = createCanvas(width, height).getContext('2d');
  context.drawImage(image, 0, 0, width, height);
  const { data } = context.getImageData(0, 0, width, height);
  const colour = new Uint8Array(width * height * 3);
  const alpha = new Uint8Array(width * height);
  for (let pixel = 0; pixel < alpha.length; pixel++) {
    for (let channel = 0; channel < 3; channel++)
      colour[pixel * 3 + channel] = data[pixel * 4 + channel] ?? 0;
    alpha[pixel] = data[pixel * 4 + 3] ?? 0;
  }

  function embed(samples: Uint8Array, entries: PDFKit.Dictionary): PDFKit.Indirect {
    const object = file.ref({
      Subtype: 'Image',
      Width: width,
      Height: height,
      BitsPerComponent: 8,
      ...entries,
    });
    object.end(samples);
    return object;
  }
  const mask = alpha.every((opacity) => opacity === 255)
    ? undefined
    : embed(alpha, { ColorSpace: 'DeviceGray' });
  return embed(colour, { ColorSpace: 'DeviceRGB', SMask: mask });
}

export async function embedPicture(
  file: PDFKit.PdfFile,
  { asset, width, height }: UsedPicture,
  assets: Assets,
): Promise<PDFKit.Indirect> {
  const picture = pictureOf(asset, assets);
  if (picture.type === 'jpeg') return embedJpeg(file, picture);
  return embedPixels(file, await decodePicture(picture, width, height));
}
