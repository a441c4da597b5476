import { pipeline } from 'node:stream';
import { createDeflate } from 'node:zlib';
import crc32 from 'crc-32';
import type { Drawing } from '../../src-shared/drawing/drawing.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { MM_PER_INCH } from '../../src-shared/units.ts';
import type { OutputOptions } from './format.ts';
import { rasterBands, wholeLabel, type Raster } from './raster.ts';

// The canvas's own encoder takes only a whole picture, and writes no density. Clauses are ISO/IEC 15948's.
const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
const GREYSCALE = { colourType: 0, channels: 1 };
const TRUECOLOUR = { colourType: 2, channels: 3 };
const UNIT_METRE = 1;

/** Room for the largest label at 600 dpi. Few programs can open more. */
const MOST_MEGAPIXELS = 600;

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

/** 5.3 */
function chunk(type: string, ...data: Uint8Array[]): Buffer {
  const body = Buffer.concat([Buffer.from(type, 'latin1'), ...data]);
  return Buffer.concat([uint32(body.length - type.length), body, uint32(crc32.buf(body) >>> 0)]);
}

/** 7.2. Each row starts with its filter type, here 0 for none. */
function scanlines({ width, height, data }: Raster, channels: number): Uint8Array {
  const lines = new Uint8Array(height * (1 + width * channels));
  for (let row = 0, from = 0, to = 0; row < height; row++) {
    to++;
    for (let column = 0; column < width; column++, from += 4) {
      for (let channel = 0; channel < channels; channel++) lines[to++] = data[from + channel] ?? 0;
    }
  }
  return lines;
}

/** A label with a pixel for each dot: in grey, or in colour where it has a picture. */
export async function* pngStream(
  drawing: Drawing,
  { assets, signal }: OutputOptions,
): AsyncGenerator<Uint8Array> {
  const area = wholeLabel(drawing);
  if (area.width * area.height > MOST_MEGAPIXELS * 1e6) {
    throw new Refusal(
      'refused',
      `The PNG would be ${area.width} × ${area.height} pixels; the limit is ${MOST_MEGAPIXELS} megapixels. Lower the density, or export a PDF.`,
    );
  }
  const hasPicture = drawing.objects.some(({ shapes }) => shapes.some(({ kind }) => kind === 'image'));
  const { colourType, channels } = hasPicture ? TRUECOLOUR : GREYSCALE;
  const density = uint32(Math.round((drawing.dpi * 1000) / MM_PER_INCH));

  async function* lines(): AsyncGenerator<Uint8Array> {
    for await (const band of rasterBands(drawing, assets, area)) {
      signal?.throwIfAborted();
      yield scanlines(band, channels);
    }
  }

  yield Buffer.concat([
    SIGNATURE,
    chunk('IHDR', uint32(area.width), uint32(area.height), Uint8Array.of(8, colourType, 0, 0, 0)),
    chunk('pHYs', density, density, Uint8Array.of(UNIT_METRE)),
  ]);
  // A failure destroys the last stream with its error, so the loop throws it and the callback has nothing to do.
  const deflated: AsyncIterable<Uint8Array> = pipeline(lines, createDeflate(), () => undefined);
  for await (const data of deflated) yield chunk('IDAT', data);
  yield chunk('IEND');
}
