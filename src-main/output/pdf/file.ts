// Puts batches of pages together, in order, as one PDF.
import type { Size } from '../../../src-shared/geometry.ts';
import { writeAtomically } from '../../system/files.ts';
import { type Drawings, type Format, type OutputOptions, paintHere } from '../format.ts';
import { embedPicture } from './images.ts';
import { deflated, type Form, inPoints, type Pages, paintPages, positionAfter } from './pages.ts';
import { addGlyphs, embedFonts, type GlyphCodes, newGlyphCodes, type UsedGlyphs } from './text.ts';

const LABELS_IN_A_BATCH = 250;

/** A crowded label comes in smaller batches. */
const OBJECTS_IN_A_BATCH = 50_000;

function batchSize(before: number, objects: number, { sheet, startAt }: OutputOptions): number {
  const labels = Math.min(LABELS_IN_A_BATCH, Math.ceil(OBJECTS_IN_A_BATCH / objects));
  if (!sheet) return labels;
  const positions = sheet.columns * sheet.rows;
  return Math.max(1, Math.floor(labels / positions)) * positions - positionAfter(before, sheet, startAt);
}

async function createFile(title: string | undefined): Promise<PDFKit.PdfFile> {
  const { default: PDFDocument } = await import('pdfkit');
  const file = new PDFDocument({
    pdfVersion: '1.5',
    objectStreams: true,
    autoFirstPage: false,
    // Otherwise it looks for Helvetica's metrics on disk.
    font: null,
    info: { Creator: 'Quietzone', ...(title ? { Title: title } : {}) },
  });
  file._root.data.ViewerPreferences = file.ref({ PrintScaling: 'None', PickTrayByPDFSize: true });
  return file;
}

const mediaBox = ({ width, height }: Size): number[] => [0, 0, inPoints(width), inPoints(height)];

/** Each batch is a branch of the page tree, from which its pages inherit (ISO 32000-1, 7.7.3). It is then forgotten. */
function writeBranch(file: PDFKit.PdfFile, { bytes, pages }: Pages, resources: PDFKit.Dictionary): void {
  const [first] = pages;
  if (!first) return;
  const root = file._root.data.Pages;
  const branch = file.ref<PDFKit.PageTreeNode>({
    Type: 'Pages',
    Parent: root,
    Kids: [],
    Count: pages.length,
    MediaBox: mediaBox(first),
    Resources: resources,
  });
  let at = 0;
  for (const size of pages) {
    const contents = file.ref({ Filter: 'FlateDecode' });
    contents.end(bytes.subarray(at, (at += size.length)));
    const isUsual = size.width === first.width && size.height === first.height;
    const page = file.ref({
      Type: 'Page',
      Parent: branch,
      Contents: contents,
      MediaBox: isUsual ? undefined : mediaBox(size),
    });
    page.end();
    branch.data.Kids.push(page);
  }
  branch.end();
  branch.data = { Kids: [], Count: 0 };
  root.data.Kids.push(branch);
  root.data.Count += pages.length;
}

/** Returns what stores a batch's forms. One that the batch before had too, as the label's fixed part, is not stored again. */
function formWriter(
  file: PDFKit.PdfFile,
  resources: PDFKit.Dictionary,
): (forms: Pages['forms']) => PDFKit.Dictionary {
  let latest = new Map<string, PDFKit.Indirect>();

  function store({ width, height, content }: Form): PDFKit.Indirect {
    const form = file.ref({
      Subtype: 'Form',
      Filter: 'FlateDecode',
      BBox: [0, 0, width, height],
      Resources: resources,
    });
    form.end(deflated(content));
    return form;
  }

  return (forms) => {
    const before = latest;
    const named: PDFKit.Dictionary = {};
    latest = new Map();
    for (const [name, form] of forms) {
      const key = `${form.width} ${form.height} ${form.content}`;
      const stored = latest.get(key) ?? before.get(key) ?? store(form);
      latest.set(key, stored);
      named[name] = stored;
    }
    return named;
  };
}

function* drain(file: PDFKit.PdfFile): Generator<Uint8Array> {
  for (let bytes = file.read(); bytes; bytes = file.read()) yield bytes;
}

async function* fileOf(
  batches: AsyncIterable<Pages>,
  { assets, title }: OutputOptions,
  codes: GlyphCodes,
): AsyncGenerator<Uint8Array> {
  const file = await createFile(title);
  const [fonts, images] = [file.ref<PDFKit.Dictionary>({}), file.ref<PDFKit.Dictionary>({})];
  const writeForms = formWriter(file, { Font: fonts, XObject: images });
  const glyphs: UsedGlyphs = new Map();
  for await (const batch of batches) {
    addGlyphs(glyphs, batch.glyphs);
    for (const [name, picture] of batch.pictures)
      images.data[name] ??= await embedPicture(file, picture, assets);
    writeBranch(file, batch, { Font: fonts, XObject: { ...images.data, ...writeForms(batch.forms) } });
    yield* drain(file);
  }
  fonts.data = embedFonts(file, glyphs, assets, codes);
  fonts.end();
  images.end();
  file.end();
  yield* drain(file);
}

export const pdf: Format<Pages, GlyphCodes> = {
  share: ({ assets }) => newGlyphCodes(assets),
  batchSize,
  paint: paintPages,
  async write(path, batches, options, codes, beforeNaming) {
    await writeAtomically(path, fileOf(batches, options, codes), undefined, beforeNaming);
    return [path];
  },
};

/** A PDF's bytes. It takes labels only as fast as it is read. */
export function pdfStream(drawings: Drawings, options: OutputOptions): AsyncGenerator<Uint8Array> {
  const codes = newGlyphCodes(options.assets);
  return fileOf(paintHere(pdf, drawings, options, codes), options, codes);
}
