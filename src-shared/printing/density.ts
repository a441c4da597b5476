import { MM_PER_INCH } from '../units.ts';

/**
 * The round figures that makers give for heads of 6, 8, 12 and 24 dots a mm.
 * 300 is not among them, because heads of a true 300 dpi exist.
 */
const TRUE_DPI = new Map([
  [150, 152.4],
  [152, 152.4],
  [200, 203.2],
  [203, 203.2],
  [304, 304.8],
  [305, 304.8],
  [600, 609.6],
  [609, 609.6],
  [610, 609.6],
]);

/** A printer language addresses the head's own dots, so "203 dpi" means 8 dots a mm. */
export const headDensity = (dpi: number): number => TRUE_DPI.get(dpi) ?? dpi;

/** `8 dots/mm (203.2 dpi)` */
export const describeDensity = (dpi: number): string =>
  `${Number((dpi / MM_PER_INCH).toFixed(2))} dots/mm (${dpi} dpi)`;

/** What the command line says of a file in a printer language, which has a size only on a head of one density. */
export const headNotice = (dpi: number): string =>
  `Drawn for a print head of ${describeDensity(dpi)}. For any other, give --dpi.`;
