import { extname } from 'node:path';
import { listOf } from '../../src-shared/list-of.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { type Drawings, filePerLabel, type Format, type OutputOptions, paintHere } from './format.ts';
import { LANGUAGE_FORMATS } from './languages/registry.ts';
import { pdf } from './pdf/file.ts';
import { pngStream } from './png.ts';
import { svgOf } from './svg.ts';

export { pdfStream } from './pdf/file.ts';
export { rasterise } from './raster.ts';

const FORMATS = new Map<string, Format>([
  ['.pdf', pdf],
  ['.svg', filePerLabel(svgOf)],
  ['.png', filePerLabel(pngStream)],
  ...LANGUAGE_FORMATS,
]);

/** The format that a path's extension names. A run calls it first, to refuse a wrong name before any work. */
export function formatOf(path: string): Format {
  const format = FORMATS.get(extname(path).toLowerCase());
  if (format) return format;
  const known = listOf([...FORMATS.keys()], 'or');
  throw new Refusal('usage', `Cannot tell the format of ${path}. End its name with ${known}.`);
}

/** The grid to lay labels out on for that file, where the user or the label says `dpi`. */
export const densityFor = (path: string, dpi: number): number => formatOf(path).density?.(dpi) ?? dpi;

/** Writes labels in the format that the path names, and returns the files. A failure leaves none. */
export async function writeOutput(
  path: string,
  drawings: Drawings,
  options: OutputOptions,
): Promise<string[]> {
  const format = formatOf(path);
  const shared = format.share(options);
  return format.write(path, paintHere(format, drawings, options, shared), options, shared);
}
