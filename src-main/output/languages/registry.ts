// The printer languages, and what is the same in all of them: from drawings to dots, and from labels to a file.
import { grouped } from '../../../src-shared/counted.ts';
import type { Drawing } from '../../../src-shared/drawing/drawing.ts';
import type { Assets } from '../../../src-shared/label/label.ts';
import { describeDensity, headDensity } from '../../../src-shared/printing/density.ts';
import {
  LANGUAGE_IDS,
  type LanguageId,
  languageOf,
  LANGUAGES,
} from '../../../src-shared/printing/languages.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import type { Bitmap } from '../dots/bitmap.ts';
import { dotPainter } from '../dots/painter.ts';
import { type Drawings, type Format, labelsToWrite, type OutputOptions, sequential } from '../format.ts';
import { wholeLabel } from '../raster.ts';
import type { ByteString, EncoderOptions, PrinterLanguage } from './language.ts';
import { zpl } from './zpl/zpl.ts';

export const PRINTER_LANGUAGES: Record<LanguageId, PrinterLanguage> = { zpl };

const CHUNK_BYTES = 64 * 1024;

interface JobOptions extends Partial<Omit<EncoderOptions, 'paint'>> {
  language?: LanguageId;
  assets: Assets;
  dpi: number;
}

export type JobEncoder = (drawing: Drawing) => Promise<ByteString>;

/** Encodes the labels of one job in turn. The first carries the printer's set-up. */
export function jobEncoder(options: JobOptions): JobEncoder {
  const { assets, dpi, copies = 1 } = options;
  const id = languageOf(options);
  const language = PRINTER_LANGUAGES[id];
  const paint = dotPainter(assets, dpi);
  const encode = language.encoder({ ...options, copies, paint });
  let dots: Bitmap | undefined;

  return async (drawing) => {
    const { width, height } = wholeLabel(drawing);
    if (Math.max(width, height) > language.mostDots) {
      throw new Refusal(
        'refused',
        `At ${describeDensity(dpi)} the label is ${width} × ${height} dots, and ${LANGUAGES[id].title} allows ${grouped(language.mostDots)} a side.`,
      );
    }
    const setUp = dots ? '' : language.setUp(options, { width, height });
    dots = await paint(drawing, dots);
    return setUp + (await encode(dots, drawing));
  };
}

/** A file's bytes. A lone label leaves nothing in the printer's memory. */
export async function* languageStream(
  language: LanguageId,
  drawings: Drawings,
  { assets, signal }: OutputOptions,
): AsyncGenerator<Uint8Array> {
  let first: Drawing | undefined;
  let encode: JobEncoder | undefined;
  let text = '';
  for await (const drawing of labelsToWrite(drawings, signal)) {
    if (!first) {
      first = drawing;
      continue;
    }
    if (!encode) {
      encode = jobEncoder({ language, assets, dpi: first.dpi, storeAs: 'QZFILE' });
      text = await encode(first);
    }
    text += await encode(drawing);
    if (text.length < CHUNK_BYTES) continue;
    yield Buffer.from(text, 'latin1');
    text = '';
  }
  if (first && !encode) text = await jobEncoder({ language, assets, dpi: first.dpi })(first);
  yield Buffer.from(text, 'latin1');
}

/** Each language as an output, by its file ending. */
export const LANGUAGE_FORMATS = LANGUAGE_IDS.map((id): [string, Format] => [
  `.${id}`,
  { ...sequential((drawings, options) => languageStream(id, drawings, options)), density: headDensity },
]);
