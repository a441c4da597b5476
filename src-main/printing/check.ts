// What the Print dialog shows before anything is recorded.
import type { FieldValues } from '../../src-shared/label/field.ts';
import type { DotPicture, PrintCheck } from '../../src-shared/printing/check.ts';
import { isCertain, isError } from '../../src-shared/problem.ts';
import { dotPainter } from '../output/dots/painter.ts';
import { checkRun } from '../runs/check.ts';
import type { Control } from '../system/control.ts';
import { type PrintOrder, runOf, trialPage } from './record.ts';

/** The dots that the printer would get for these values, with samples for the rest. */
export async function previewDots(order: PrintOrder, values?: FieldValues): Promise<DotPicture> {
  const { drawing } = await trialPage(order, values);
  const { width, height, stride, words } = await dotPainter(order.job.document.assets, drawing.dpi)(drawing);
  const bits = Buffer.alloc(words.byteLength);
  words.forEach((word, at) => bits.writeInt32BE(word, 4 * at));
  return { width, height, bytesInRow: 4 * stride, bits };
}

/** Preflight for the whole run on that printer, and its first label. It uses no number. */
export async function checkPrint(order: PrintOrder, control: Control = {}): Promise<PrintCheck> {
  let first: FieldValues | undefined;
  // Whoever weighs a stop should see the label that it is about, and not the samples.
  const rulesOut = order.job.request.skipBadRows ? isError : isCertain;
  const report = await checkRun(runOf(order), control, (rows) => {
    first ??= rows.find((row) => row.count > 0 && !row.problems.some(rulesOut))?.values;
  });
  const { problems } = await trialPage(order, first);
  return {
    report: {
      ...report,
      ok: report.ok && !problems.some(isError),
      problems: [...problems, ...report.problems],
    },
    dots: await previewDots(order, first),
    hasFirstLabel: first !== undefined,
  };
}
