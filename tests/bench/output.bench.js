// What preflight's rules and the PDF writer each add to a serialised pharma label.
import { randomBytes } from 'node:crypto';
import PDFDocument from 'pdfkit';
import { loadFace } from '../../src-main/layout/fonts.ts';
import { prepareLayout } from '../../src-main/layout/index.ts';
import { forEachDarkRun } from '../../src-main/output/shapes.ts';
import { pdfStream } from '../../src-main/output/index.ts';
import { preparePreflight, proveDrawing } from '../../src-main/preflight/index.ts';
import { labelSchema } from '../../src-shared/label/label.ts';
import { PT_PER_MM } from '../../src-shared/units.ts';
import { rate, report, seconds } from './measure.js';

const COUNT = 3000;
const LONG_RUN = 100_000;

const assets = new Map();
const text = (content, x, y) => ({
  type: 'text',
  id: content,
  x,
  y,
  width: 40,
  height: 4,
  size: 8,
  text: content,
});
const barcode = (id, x, y, data) => ({
  type: 'barcode',
  id,
  x,
  y,
  symbology: 'gs1-datamatrix',
  data,
  xDimension: 0.423,
  hri: { position: 'none' },
});
const pharma = labelSchema.parse({
  width: 70,
  height: 35,
  profile: 'eu-fmd',
  fields: [
    { name: 'gtin' },
    { name: 'expiry', type: 'date' },
    { name: 'lot' },
    { name: 'serial' },
    { name: 'product' },
  ],
  objects: [
    text('{product}', 3, 2),
    text('Store below 25 °C', 3, 29),
    { type: 'line', id: 'rule', x: 3, y: 7, width: 64, height: 0.25 },
    barcode('code', 4, 11, '(01){gtin}(17){expiry}(10){lot}(21){serial}'),
    ...['PC {gtin}', 'SN {serial}', 'Lot {lot}', 'EXP {expiry}'].map((line, index) =>
      text(line, 20, 10 + 4 * index),
    ),
  ],
});
const row = () => ({
  gtin: '09521234543213',
  expiry: '2028-12-31',
  lot: 'A12-345',
  product: 'Examplamol 500 mg',
  serial: randomBytes(12).toString('base64').replace(/\W/g, '7').slice(0, 12).toUpperCase(),
});
const rows = Array.from({ length: COUNT }, row);

async function lengthOf(stream) {
  let bytes = 0;
  for await (const chunk of stream) bytes += chunk.length;
  return bytes;
}

/** The same drawings through pdfkit's own page, rectangle and text calls. */
function plainPdfkit(drawings) {
  const document = new PDFDocument({ autoFirstPage: false });
  document.font(loadFace('sans-regular', assets).bytes);
  for (const { width, height, objects } of drawings) {
    document.addPage({ size: [width * PT_PER_MM, height * PT_PER_MM], margin: 0 }).scale(PT_PER_MM);
    for (const { frame, shapes } of objects) {
      const [shape] = shapes;
      if (shape.kind === 'glyphs') {
        const line = shape.glyphs.map((glyph) => glyph.text).join('');
        document.fontSize(shape.size).text(line, frame.x, frame.y, { lineBreak: false });
      } else if (shape.kind === 'grid') {
        const { module } = shape;
        forEachDarkRun(shape, (column, line, length) =>
          document.rect(frame.x + column * module, frame.y + line * module, length * module, module),
        );
        document.fill();
      } else document.rect(frame.x, frame.y, frame.width, frame.height).fill();
    }
  }
  document.end();
  return document;
}

const layOut = await prepareLayout({ label: pharma, assets });
const preflight = await preparePreflight({ label: pharma, assets });
const [problem] = preflight(rows[0]).problems;
if (problem) throw new Error(problem.message);

function* longRun() {
  for (let label = 0; label < LONG_RUN; label++) yield preflight(row()).drawing;
}
let bytes;
const taken = await seconds(async () => (bytes = await lengthOf(pdfStream(longRun(), { assets }))));
report('100,000 labels: layout, preflight and PDF', LONG_RUN / taken, 'labels/s', { atLeast: 3500 });
report('  size', bytes / LONG_RUN, 'bytes a label', { atMost: 1000 });
report('  peak memory', process.resourceUsage().maxRSS / 1024, 'MB', { atMost: 500 });

const microseconds = async (count, work) => 1e6 / (await rate(count, work));
const layoutAlone = await microseconds(COUNT, () => rows.forEach(layOut));
report('Layout', layoutAlone, 'µs a label');
report('Layout and preflight', await microseconds(COUNT, () => rows.forEach(preflight)), 'µs a label');

const drawings = rows.map((values) => layOut(values).drawing);
const ours = await microseconds(COUNT, () => lengthOf(pdfStream(drawings, { assets })));
const peer = await microseconds(500, () => lengthOf(plainPdfkit(drawings.slice(0, 500))));
report('PDF writer', ours, 'µs a label', { atMost: 150 });
report("  against pdfkit's drawing calls", peer / ours, 'times as fast');
report('Proof', (await microseconds(1, () => proveDrawing(drawings[0], assets))) / 1000, 'ms a label');

const objects = Array.from({ length: 2000 }, (_, index) =>
  barcode(`code ${index}`, 2 + (index % 50) * 10, 2 + Math.floor(index / 50) * 10, '(01)09521234543213'),
);
const crowded = await preparePreflight({
  label: labelSchema.parse({ width: 510, height: 410, objects }),
  assets,
});
report('Preflight of 2,000 barcodes', (await microseconds(1, () => crowded({}))) / 1000, 'ms');
