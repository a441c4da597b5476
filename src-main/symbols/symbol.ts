import type { BarcodeObject } from '../../src-shared/label/objects.ts';
import type { Dots } from '../../src-shared/units.ts';
import type { DictionaryOption, Gs1Element } from '../gs1/index.ts';

/** Checked GS1 data, or free text. */
export interface SymbolData extends DictionaryOption {
  /** Those of the symbol itself. None for free text. */
  elements: readonly Gs1Element[];
  /** Those after a `|`, for a composite component. */
  composite: readonly Gs1Element[];
  /** Free text, the Digital Link URI, or `elements` as a message: run together, with GS as the separator. */
  text: string;
}

/** A barcode's properties, with its lengths in whole dots. */
export interface SymbolSettings extends Pick<
  BarcodeObject,
  'dataMatrix' | 'bearer' | 'errorCorrection' | 'segments'
> {
  dpi: number;
  module: Dots;
  barHeight: Dots;
}

/** In whole dots, from the symbol's top left corner. */
export interface DotRect {
  x: Dots;
  y: Dots;
  width: Dots;
  height: Dots;
}

/** One character of the fixed EAN/UPC text. */
export interface Digit {
  text: string;
  centre: Dots;
  /** UPC prints its first and last digits smaller. */
  small: boolean;
}

interface Encoded {
  /** In modules. */
  rows: number;
  columns: number;
  width: Dots;
  height: Dots;
  /** The symbol with its quiet zones. */
  quietZone: DotRect;
  scanData: string;
}

export interface MatrixSymbol extends Encoded {
  kind: 'matrix';
  modules: Uint8Array;
}

export interface BarSymbol extends Encoded {
  kind: 'bars';
  /** Guard bars and bearer bars reach outside the width and height. */
  bars: DotRect[];
  barHeight: Dots;
  digits?: Digit[];
  /** Of a composite: what its linear component sends when read alone. */
  linearScanData?: string;
}

export type EncodedSymbol = MatrixSymbol | BarSymbol;

/** Why a symbology cannot carry some data. */
export interface Unfit {
  kind: 'unfit';
  code: string;
  message: string;
  /** The first element at fault, by its index. */
  element?: number;
  /** True where a composite component would carry that element and the rest. */
  fitsComposite?: boolean;
}

export type Encoder = (data: SymbolData, settings: SymbolSettings) => EncodedSymbol | Unfit;

/** A grid of modules with a quiet zone of `margin` modules on all four sides. */
export function matrixSymbol(
  { rows, columns, modules }: Pick<MatrixSymbol, 'rows' | 'columns' | 'modules'>,
  module: Dots,
  margin: number,
  scanData: string,
): MatrixSymbol {
  const [width, height, clear] = [columns * module, rows * module, margin * module];
  const quietZone = { x: -clear, y: -clear, width: width + 2 * clear, height: height + 2 * clear };
  return { kind: 'matrix', rows, columns, modules, width, height, quietZone, scanData };
}
