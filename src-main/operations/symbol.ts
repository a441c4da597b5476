// One barcode on a page of its own size, by the same way as any label: lay out, prove, write.
import { Readable } from 'node:stream';
import { z } from 'zod';
import type { Drawing } from '../../src-shared/drawing/drawing.ts';
import { inflate, union } from '../../src-shared/geometry.ts';
import type { DataMatrixSettings } from '../../src-shared/label/datamatrix-options.ts';
import { labelSchema } from '../../src-shared/label/label.ts';
import type { objectSchema } from '../../src-shared/label/objects.ts';
import { SYMBOLOGIES } from '../../src-shared/label/symbologies.ts';
import { LIMITS } from '../../src-shared/limits.ts';
import { isError, type Problem } from '../../src-shared/problem.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { dotsToMm, MM_PER_INCH, moduleDots, snapToDots, type Mm } from '../../src-shared/units.ts';
import {
  measureDataMatrix,
  renderDataMatrix,
  sizeName,
  splitDataMatrix,
  type Measurement,
  type RenderOptions,
} from '../datamatrix/index.ts';
import { loadDictionary } from '../documents/dictionary.ts';
import { parseGs1, type Dictionary } from '../gs1/index.ts';
import { prepareLayout } from '../layout/index.ts';
import { densityFor, formatOf, writeOutput } from '../output/index.ts';
import { writeNumberedFiles } from '../output/numbered-files.ts';
import { proveDrawing } from '../preflight/index.ts';
import { operation, outlined, pathSchema } from './operation.ts';

type BarcodeInput = Extract<z.input<typeof objectSchema>, { type: 'barcode' }>;

interface LoneSymbol {
  /** Its data is taken as it is: braces are no placeholders. */
  barcode: Omit<BarcodeInput, 'type' | 'id' | 'x' | 'y'>;
  /** The printer's density. Without one, the X-dimension is exact. */
  dpi?: number;
  requisiteAIs: boolean;
  dictionary: Dictionary;
}

interface LonePages {
  drawings: Drawing[];
  /** None is an error. */
  problems: Problem[];
}

const NO_ASSETS = new Map<string, never>();
const FINE_DPI = 600;
const COMMONEST_HEAD_DPI = 203;

/** A fine grid on which the X-dimension is a whole number of dots. */
const gridFor = (xDimension: Mm) => (moduleDots(xDimension, FINE_DPI) * MM_PER_INCH) / xDimension;

function refuseErrors(problems: readonly Problem[]): void {
  const errors = problems.filter(isError);
  const [only, second] = errors;
  if (only) throw new Refusal('refused', second ? 'The data was not encoded.' : only.message, errors);
}

async function layOutAt(x: Mm, y: Mm, { barcode, dpi, requisiteAIs, dictionary }: LoneSymbol) {
  // GS1 data has no braces. The layout would speak of fields, which a lone symbol does not have.
  if (SYMBOLOGIES[barcode.symbology].gs1 && /[{}]/.test(barcode.data)) {
    refuseErrors(parseGs1(barcode.data, { dictionary, requisiteAIs }).problems);
  }
  const data = barcode.data.replaceAll('{', '{{');
  const parsed = labelSchema.safeParse({
    width: LIMITS.labelSideMm,
    height: LIMITS.labelSideMm,
    dpi: dpi ?? gridFor(barcode.xDimension),
    objects: [{ ...barcode, type: 'barcode', id: 'symbol', x, y, data }],
  });
  if (!parsed.success) {
    const causes = parsed.error.issues.map(({ path, message }) => `${String(path.at(-1))}: ${message}`);
    throw new Refusal('refused', `The barcode cannot be made. ${causes.join('. ')}.`);
  }
  const layOut = await prepareLayout({ label: parsed.data, assets: NO_ASSETS }, { dictionary, requisiteAIs });
  const { drawing, problems } = layOut({});
  refuseErrors(problems);
  const [drawn] = drawing.objects;
  if (!drawn?.symbol) throw new Error('a barcode without problems was not drawn');
  return { drawing, problems, symbol: drawn.symbol, inked: union([drawn.bounds, drawn.symbol.quietZone]) };
}

/** The page leaves one module more than the quiet zone, so that trimming it cannot cut into that. */
async function drawPage(lone: LoneSymbol) {
  const { drawing: trial, symbol, inked } = await layOutAt(0, 0, lone);
  const page = inflate(inked, symbol.xDimension);
  if (Math.max(page.width, page.height) > LIMITS.labelSideMm) {
    const size = `${Math.ceil(page.width)} x ${Math.ceil(page.height)} mm`;
    throw new Refusal(
      'refused',
      `The symbol would take ${size}; the limit is 1,000 mm a side. Use a smaller X-dimension.`,
    );
  }
  const { drawing, problems } = await layOutAt(-page.x, -page.y, lone);
  const [width, height] = [snapToDots(page.width, trial.dpi), snapToDots(page.height, trial.dpi)];
  return { drawing: { ...drawing, width, height }, problems };
}

/** Says so where the printer's dots moved the X-dimension. */
function snapping({ barcode: { xDimension }, dpi }: LoneSymbol): Problem[] {
  if (dpi === undefined) return [];
  const dots = moduleDots(xDimension, dpi);
  const drawn = dotsToMm(dots, dpi).toFixed(3);
  if (drawn === xDimension.toFixed(3)) return [];
  const message = `The X-dimension is ${drawn} mm, the nearest that whole dots give (${dots} at ${dpi} dpi).`;
  return [{ code: 'x-snapped', severity: 'hint', message }];
}

/** A page for each symbol, each read back by an independent decoder. */
async function drawLoneSymbols(symbols: readonly LoneSymbol[]): Promise<LonePages> {
  const pages: LonePages = { drawings: [], problems: symbols.slice(0, 1).flatMap(snapping) };
  for (const lone of symbols) {
    const { drawing, problems } = await drawPage(lone);
    const proof = await proveDrawing(drawing, NO_ASSETS);
    refuseErrors(proof);
    pages.drawings.push(drawing);
    pages.problems.push(...problems, ...proof);
  }
  return pages;
}

/** The members of a structured append set for a plain Data Matrix: `total`, or as few as will do. */
function splitLoneSymbol(lone: LoneSymbol, wanted?: number, fileId?: number): LoneSymbol[] {
  const { barcode } = lone;
  const total = splitDataMatrix(barcode.data, { ...barcode.dataMatrix, total: wanted, fileId }).length;
  if (total === 1) return [lone];
  return Array.from({ length: total }, (_, index) => {
    const structuredAppend = { position: index + 1, total, fileId, split: true };
    const dataMatrix: DataMatrixSettings = { ...barcode.dataMatrix, structuredAppend };
    return { ...lone, barcode: { ...barcode, dataMatrix } };
  });
}

/** The dry run for a Data Matrix of any of the three kinds. */
async function measureLoneSymbol(lone: LoneSymbol): Promise<Measurement> {
  const { symbology, data, dataMatrix } = lone.barcode;
  const { scanData } = (await layOutAt(0, 0, lone)).symbol;
  const message = symbology === 'datamatrix' ? data : scanData.replace(/^\]d./, '');
  return measureDataMatrix(message, { ...dataMatrix, gs1: symbology === 'gs1-datamatrix' });
}

const askedSchema = z.strictObject({
  barcode: outlined<LoneSymbol['barcode']>({
    symbology: z.string(),
    data: z.string(),
    xDimension: z.number(),
  }),
  dpi: z.number().positive().optional(),
  /** Its AIs may lack their partners. */
  partial: z.boolean().optional(),
  dictionary: pathSchema.optional(),
  /** Shares the data among a structured append set. */
  split: z.strictObject({ total: z.int().optional(), fileId: z.int().optional() }).optional(),
});

async function symbolsOf({ barcode, dpi, partial, dictionary, split }: z.infer<typeof askedSchema>) {
  const lone = { barcode, dpi, requisiteAIs: !partial, dictionary: await loadDictionary(dictionary) };
  return split ? splitLoneSymbol(lone, split.total, split.fileId) : [lone];
}

export const operations = {
  'symbol.measure': operation({
    input: askedSchema,
    permission: 'view',
    changes: false,
    lane: 'long',
    async run(asked) {
      const measured = [];
      for (const symbol of await symbolsOf(asked)) measured.push(await measureLoneSymbol(symbol));
      return measured.map((measurement) => ({ size: sizeName(measurement), measurement }));
    },
  }),
  /** The file's ending names the format. `headDpi` is the density of one that is made for a printer's head. */
  'symbol.write': operation({
    input: askedSchema.extend({ path: pathSchema }),
    permission: 'design',
    changes: true,
    lane: 'long',
    async run({ path, ...asked }) {
      const headDpi = formatOf(path).density && densityFor(path, asked.dpi ?? COMMONEST_HEAD_DPI);
      const symbols = await symbolsOf({ ...asked, dpi: headDpi ?? asked.dpi });
      const { drawings, problems } = await drawLoneSymbols(symbols);
      const { title } = SYMBOLOGIES[asked.barcode.symbology];
      return { files: await writeOutput(path, drawings, { assets: NO_ASSETS, title }), problems, headDpi };
    },
  }),
  /** A bare pixel buffer for each symbol. */
  'symbol.writePixels': operation({
    input: askedSchema.extend({ path: pathSchema, pixels: outlined<RenderOptions>({}) }),
    permission: 'design',
    changes: true,
    lane: 'long',
    async run({ path, pixels, ...asked }) {
      const { drawings, problems } = await drawLoneSymbols(await symbolsOf(asked));
      const { moduleSize = 5 } = pixels;
      const quietModules = SYMBOLOGIES[asked.barcode.symbology].family === 'qr' ? 4 : 2;
      const options = { ...pixels, moduleSize, margin: pixels.margin ?? moduleSize * quietModules };
      const buffers = drawings
        .flatMap(({ objects }) => objects.flatMap(({ shapes }) => shapes))
        .flatMap((shape) => (shape.kind === 'grid' ? renderDataMatrix(shape, options) : []));
      await writeNumberedFiles<Uint8Array>(
        path,
        Readable.from(buffers.map(({ data }) => data)),
        (data) => data,
      );
      return { sizes: buffers.map(({ width, height }) => ({ width, height })), problems };
    },
  }),
};
