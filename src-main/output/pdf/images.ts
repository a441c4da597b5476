import type { Image } from '@napi-rs/canvas';
import type { ImageMark } from '../../../src-shared/drawing/drawing.ts';
import type { Assets } from '../../../src-shared/label/label.ts';
import { MM_PER_INCH } from '../../../src-shared/units.ts';
import { damagedPicture, decodePicture, type Picture, pictureOf } from '../marks.ts';
import { loadCanvas } from '../../system/canvas.ts';
import { operand } from './operands.ts';
import type { Dictionary, PdfDocument, PdfObject } from './pdfkit.ts';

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

interface EmbeddedImage {
  object: PdfObject;
  orientation: number;
}

/** A JPEG goes in as it is, so it loses nothing and stays small. */
function embedJpeg(document: PdfDocument, picture: Picture): EmbeddedImage {
  try {
    const jpeg = document.openImage(picture.bytes);
    jpeg.embed(document);
    return { object: jpeg.obj, orientation: jpeg.orientation };
  } catch {
    throw damagedPicture(picture);
  }
}

/** pdfkit's own PNG reader mistakes the transparency of palettes under 8 bits, so pixels come from the canvas. */
async function embedPixels(document: PdfDocument, image: Image): Promise<EmbeddedImage> {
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

  function embed(samples: Uint8Array, entries: Dictionary): PdfObject {
    const object = document.ref({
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
  return { object: embed(colour, { ColorSpace: 'DeviceRGB', SMask: mask }), orientation: 1 };
}

/** Returns what paints a picture, embedding it the first time. It adds to `images` as it goes. */
export function createImageWriter(
  document: PdfDocument,
  assets: Assets,
  images: Dictionary,
): (mark: ImageMark, dotsPerMm: number) => Promise<string> {
  const paintings = new Map<string, string>();

  return async (mark, dotsPerMm) => {
    const picture = pictureOf(mark.asset, assets);
    const [width, height] = [mark.width * dotsPerMm, mark.height * dotsPerMm];
    const key = picture.type === 'svg' ? `${mark.asset} ${width} ${height}` : mark.asset;
    if (!paintings.has(key)) {
      const detail = Math.ceil(LEAST_SVG_DPI / Math.round(dotsPerMm * MM_PER_INCH));
      const { object, orientation } =
        picture.type === 'jpeg'
          ? embedJpeg(document, picture)
          : await embedPixels(document, await decodePicture(picture, width * detail, height * detail));
      const name = `I${paintings.size}`;
      images[name] = object;
      paintings.set(key, `${UPRIGHT[orientation]} cm /${name} Do`);
    }
    const frame = [width, 0, 0, height, mark.x * dotsPerMm, mark.y * dotsPerMm].map(operand);
    return `q ${frame.join(' ')} cm ${paintings.get(key)} Q\n`;
  };
}
