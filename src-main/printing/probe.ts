// The two things that reach a printer outside any job: a question about its status, and its test page.
import type { Size } from '../../src-shared/geometry.ts';
import { type LabelDocument, labelSchema } from '../../src-shared/label/label.ts';
import { type LabelObject, objectSchema } from '../../src-shared/label/objects.ts';
import { TEST_FRAME_INSET } from '../../src-shared/printing/check.ts';
import { describeDensity } from '../../src-shared/printing/density.ts';
import type { PrinterProfile } from '../../src-shared/printing/profile.ts';
import { describeStatus, type PrinterStatus } from '../../src-shared/printing/status.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { dotsToMm, type Mm, moduleDots } from '../../src-shared/units.ts';
import { prepareLayout } from '../layout/index.ts';
import { withLedger } from '../ledger/index.ts';
import type { Link } from './links/link.ts';
import { openLink } from './links/open.ts';
import { pageMaker } from './media.ts';

const LONGEST_MS = 20_000;
const FIRST_ANSWER_MS = 1000;

/** Small enough for most labels. */
const USUAL_TEST_SIZE: Size = { width: 50, height: 25 };

const isBusy = (printer: PrinterProfile) => withLedger((ledger) => ledger.jobs.isPrinterBusy(printer));

async function withLink<Result>(
  printer: PrinterProfile,
  document: LabelDocument,
  stop: AbortSignal | undefined,
  work: (link: Link) => Promise<Result>,
): Promise<Result> {
  stop?.throwIfAborted();
  const controller = new AbortController();
  const giveUp = () => controller.abort(new Refusal('failed', `${printer.name} does not respond.`));
  const timer = setTimeout(giveUp, LONGEST_MS);
  stop?.addEventListener('abort', giveUp);
  const { signal } = controller;
  const alone = { title: 'quietzone-test-page', copies: 1, startAt: 1, isRun: false, followsBreak: false };
  try {
    const link = await openLink({ ...alone, firstAnswerMs: FIRST_ANSWER_MS, printer, document, signal });
    return await work(link).finally(() => link.close());
  } catch (error) {
    signal.throwIfAborted();
    throw error;
  } finally {
    clearTimeout(timer);
    stop?.removeEventListener('abort', giveUp);
  }
}

/** A printer that a job is using is not disturbed. */
export async function askStatus(printer: PrinterProfile, signal?: AbortSignal): Promise<PrinterStatus> {
  const { kind } = printer.connection;
  if ((kind === 'tcp' || kind === 'usb') && (await isBusy(printer))) return { state: 'unknown' };
  const nothing = { label: labelSchema.parse(USUAL_TEST_SIZE), assets: new Map() };
  try {
    return (await withLink(printer, nothing, signal, (link) => link.poll())).status;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { state: 'unreachable', cause: error.message };
  }
}

const TEXT_POINTS = 6;
const GRATING = { widths: [1, 2, 3], bars: 4, height: 4 };

const tickLength = (mm: number): Mm => (mm % 10 === 0 ? 2.5 : mm % 5 === 0 ? 1.75 : 1);

/** Rulers from edge to edge show any scaling, and a frame just inside the edge shows any offset. */
function testPage(printer: PrinterProfile, { width, height }: Size): LabelDocument {
  const { name, dpi, offsetX, offsetY } = printer;
  const objects: LabelObject[] = [];
  const add = (object: object) => objects.push(objectSchema.parse({ id: String(objects.length), ...object }));
  const line = (x: Mm, y: Mm, width: Mm, height: Mm) => add({ type: 'line', x, y, width, height });
  const text = (text: string, x: Mm, y: Mm, width: Mm, height: Mm, align = 'left') =>
    add({ type: 'text', text, x, y, width, height, align, size: TEXT_POINTS, minSize: 4 });

  const thin = dotsToMm(moduleDots(0.125, dpi), dpi);
  const inset = TEST_FRAME_INSET;
  const inner = { width: Math.max(1, width - 2 * inset), height: Math.max(1, height - 2 * inset) };
  add({ type: 'box', x: inset, y: inset, ...inner, stroke: 2 * thin });

  // They cross before the first number of either.
  const [rulerX, rulerY] = [5, 5];
  line(0, rulerY, width, thin);
  for (let mm = 1; mm < width; mm++) {
    line(mm, rulerY, thin, tickLength(mm));
    if (mm % 10 === 0 && mm + 4 < width) text(String(mm), mm - 4, rulerY - 2.6, 8, 3, 'center');
  }
  line(rulerX, 0, thin, height);
  for (let mm = 1; mm < height; mm++) {
    line(rulerX, mm, tickLength(mm), thin);
    if (mm % 10 === 0 && mm + 3 < height) text(String(mm), rulerX + 3, mm - 1.3, 6, 3);
  }

  // Bars and spaces of equal width: too much heat closes the spaces, and too little breaks the bars.
  const left = rulerX + 9;
  let x = left;
  for (const dots of GRATING.widths) {
    const bar = dotsToMm(dots, dpi);
    for (let count = 0; count < GRATING.bars; count++, x += 2 * bar) line(x, rulerY + 4, bar, GRATING.height);
    x += 1;
  }

  const top = rulerY + 5 + GRATING.height;
  const notes = [
    `${name}, ${describeDensity(dpi)}`,
    `Offset ${offsetX} mm right, ${offsetY} mm down`,
    `The rulers are in mm. The frame belongs ${inset} mm inside each edge.`,
  ];
  // Braces would be taken for a field.
  const words = notes.join('\n').replace(/[{}]/g, '');
  text(words, left, top, Math.max(1, width - left - inset - 1), Math.max(1, height - top - inset - 0.5));

  return {
    label: { ...labelSchema.parse({ name: 'Test page', width, height, dpi }), objects },
    assets: new Map(),
  };
}

/** It fills the profile's media, or else `size`. It is drawn as the printer sees the page, so it is not turned. */
export async function printTestPage(
  printer: PrinterProfile,
  size = USUAL_TEST_SIZE,
  signal?: AbortSignal,
): Promise<void> {
  if (await isBusy(printer))
    throw new Refusal('refused', `${printer.name} is in the middle of a job. Pause it first.`);
  const document = testPage(printer, printer.media ?? size);
  const laidOut = (await prepareLayout(document))({});
  const { drawing } = pageMaker(document.label, { ...printer, rotation: 0 })(laidOut.drawing);
  await withLink(printer, document, signal, async (link) => {
    const { status } = await link.poll();
    if (status.state === 'stopped')
      throw new Refusal('failed', `${printer.name} reports: ${describeStatus(status).toLowerCase()}.`);
    for (const batch of await link.prepare([drawing])) await batch.send();
    await link.finish();
  });
}
