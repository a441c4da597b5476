import type { DrawnSymbol, Shape } from '../../../src-shared/drawing/drawing.ts';
import { type Rect, type Size, union } from '../../../src-shared/geometry.ts';
import type { BarcodeObject } from '../../../src-shared/label/objects.ts';
import { SYMBOLOGIES, type SymbologyFacts } from '../../../src-shared/label/symbologies.ts';
import { dotsToMm, moduleDots } from '../../../src-shared/units.ts';
import { encoderOf } from '../../symbols/registry.ts';
import type { DotRect, EncodedSymbol, SymbolSettings } from '../../symbols/symbol.ts';
import { type Artwork, type CompiledObject, type Context, standIn } from '../artwork.ts';
import type { Lettering } from '../text/shaper.ts';
import { type Content, contentReader, unfitProblem } from './content.ts';
import { setDigits, setHri } from './hri.ts';

/** The width of a usual symbol, in modules. */
const USUAL_COLUMNS: Record<SymbologyFacts['family'], number> = {
  datamatrix: 22,
  qr: 25,
  'ean-upc': 95,
  'code-128': 134,
  itf: 121,
  databar: 96,
};

/** The frame of a barcode that cannot be drawn. */
export function standInSize({ symbology, xDimension, barHeight }: BarcodeObject): Size {
  const { family } = SYMBOLOGIES[symbology];
  const width = USUAL_COLUMNS[family] * xDimension;
  return { width, height: family === 'datamatrix' || family === 'qr' ? width : barHeight };
}

const inMm = ({ x, y, width, height }: DotRect, dpi: number): Rect => ({
  x: dotsToMm(x, dpi),
  y: dotsToMm(y, dpi),
  width: dotsToMm(width, dpi),
  height: dotsToMm(height, dpi),
});

function describe(
  object: BarcodeObject,
  encoded: EncodedSymbol,
  { data }: Content,
  { module, dpi }: SymbolSettings,
): DrawnSymbol {
  const symbol: DrawnSymbol = {
    symbology: object.symbology,
    xDimension: dotsToMm(module, dpi),
    dots: module,
    rows: encoded.rows,
    columns: encoded.columns,
    quietZone: inMm(encoded.quietZone, dpi),
    elements: [...data.elements, ...data.composite],
    scanData: encoded.scanData,
  };
  if (encoded.kind === 'bars') {
    symbol.barHeight = dotsToMm(encoded.barHeight, dpi);
    if (encoded.linearScanData) symbol.linearScanData = encoded.linearScanData;
  }
  return symbol;
}

function drawSymbol(
  object: BarcodeObject,
  encoded: EncodedSymbol,
  content: Content,
  settings: SymbolSettings,
): Artwork {
  const { dpi } = settings;
  const symbol = describe(object, encoded, content, settings);
  const { rows, columns, xDimension: module } = symbol;
  const frame = inMm({ x: 0, y: 0, width: encoded.width, height: encoded.height }, dpi);
  const shape: Shape =
    encoded.kind === 'matrix'
      ? { kind: 'grid', x: 0, y: 0, rows, columns, module, modules: encoded.modules }
      : { kind: 'bars', bars: encoded.bars.map((bar) => inMm(bar, dpi)) };
  const bounds = shape.kind === 'bars' ? union(shape.bars) : frame;
  const artwork: Artwork = { size: frame, shapes: [shape], bounds, symbol, problems: [] };
  if (object.hri.position === 'none') return artwork;

  function add({ shapes, bounds }: Lettering): void {
    artwork.shapes.push(...shapes);
    artwork.bounds = union([artwork.bounds, ...bounds]);
  }
  if (encoded.kind === 'bars' && encoded.digits) setDigits(encoded.digits, frame, module, dpi).forEach(add);
  const { lettering, problems } = setHri(
    object,
    content,
    { frame, taken: union([artwork.bounds, symbol.quietZone]) },
    dpi,
  );
  add(lettering);
  return { ...artwork, problems };
}

export function compileBarcode(object: BarcodeObject, context: Context): CompiledObject {
  const { dpi } = context;
  const { dataMatrix, bearer, errorCorrection, segments } = object;
  const settings: SymbolSettings = {
    dpi,
    module: moduleDots(object.xDimension, dpi),
    // Rounded up, so that a height typed from GS1's tables is met at every density.
    barHeight: Math.ceil(object.barHeight / dotsToMm(1, dpi) - 1e-6),
    dataMatrix,
    bearer,
    errorCorrection,
    segments,
  };
  const read = contentReader(object, context);
  const encode = encoderOf(object.symbology);

  return (values) => {
    const content = read(values);
    if (Array.isArray(content)) return standIn(standInSize(object), dpi, content);
    const encoded = encode(content.data, settings);
    if (encoded.kind === 'unfit')
      return standIn(standInSize(object), dpi, [unfitProblem(encoded, content, object.data)]);
    return drawSymbol(object, encoded, content, settings);
  };
}
