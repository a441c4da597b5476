// From a user's choices to a job in the ledger, and what the Print dialog shows before anything is recorded.
import type { FieldValues } from '../../src-shared/label/field.ts';
import type { DotPicture, PrintCheck } from '../../src-shared/printing/check.ts';
import type { PrinterProfile } from '../../src-shared/printing/profile.ts';
import type { PrintOptions } from '../../src-shared/printing/request.ts';
import { isCertain, isError, isStop, type Problem } from '../../src-shared/problem.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { prepareLayout } from '../layout/index.ts';
import type { Ledger } from '../ledger/index.ts';
import { dotPainter } from '../output/dots/painter.ts';
import { firstPosition } from '../output/sheet.ts';
import { checkRun, type StartedRun, startRun } from '../runs/pipeline.ts';
import { designValues } from '../runs/design-values.ts';
import type { RunJob } from '../runs/job.ts';
import type { Control } from '../system/control.ts';
import { type Page, pageMaker, sheetOf } from './media.ts';
import { isSerialised, repeatJudge } from './repeats.ts';

export interface PrintOrder {
  job: RunJob;
  printer: PrinterProfile;
  options: PrintOptions;
}

/** What is wrong with these options for a serialised label. */
function copiesProblem({ copies, sameSerial }: PrintOptions): Problem | undefined {
  if (copies === 1 || sameSerial) return undefined;
  const message = `The label is serialised, so its ${copies} copies would all carry the same serial.`;
  return { code: 'same-serial', severity: 'error', message };
}

/** The run on the printer's grid, so that its symbols snap anew, and under printing's rule for serials. */
const runOf = ({ job, printer, options }: PrintOrder, trial: Page): RunJob => ({
  ...job,
  request: { ...job.request, dpi: printer.dpi },
  judgeRepeat: repeatJudge(options.reason !== undefined),
  ifSerialised: copiesProblem(options),
  outputStops: trial.problems.filter(isStop),
});

/** The run's own check reports the stops. */
const withoutStops = ({ problems }: Page): Problem[] => problems.filter((problem) => !isStop(problem));

function optionProblems({ job, options }: PrintOrder): Problem[] {
  const { label } = job.document;
  const problems: Problem[] = [];
  const sameSerial = copiesProblem(options);
  if (sameSerial && isSerialised(label)) problems.push(sameSerial);
  if (options.hold && !label.objects.some(({ type }) => type === 'barcode')) {
    const message = 'The job cannot hold for a scan, because the label has no barcode.';
    problems.push({ code: 'nothing-to-scan', severity: 'error', message });
  }
  return problems;
}

/** The page that these values give, with samples for the rest, and all that the printer and the options do wrong. */
export async function trialPage(order: PrintOrder, values: FieldValues = {}): Promise<Page> {
  const { job, printer } = order;
  const { document, dictionary } = job;
  const layOut = await prepareLayout(document, { dpi: printer.dpi, dictionary });
  const laidOut = layOut(await designValues(document.label, values));
  const { drawing, problems } = pageMaker(document.label, printer)(laidOut.drawing);
  return { drawing, problems: [...optionProblems(order), ...problems] };
}

/** Checks a run for a printer, and records it as a job. One that is refused uses no number. */
export async function recordJob(ledger: Ledger, order: PrintOrder, control?: Control): Promise<StartedRun> {
  const { printer, options } = order;
  const { copies, hold, startAt, reason = null } = options;
  const sheet = sheetOf(order.job.document.label, printer);
  if (sheet) firstPosition(sheet, startAt);
  const trial = await trialPage(order);
  const problems = withoutStops(trial);
  if (problems.some(isError)) throw new Refusal('refused', 'No label was printed.', problems.filter(isError));

  const job = { printer, copies, hold, startAt, reason };
  const started = await startRun(
    ledger,
    runOf(order, trial),
    { kind: 'print', target: printer.name, job },
    control,
  );
  return { ...started, report: { ...started.report, problems: [...problems, ...started.report.problems] } };
}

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
  const report = await checkRun(runOf(order, await trialPage(order)), control, (rows) => {
    first ??= rows.find((row) => row.count > 0 && !row.problems.some(rulesOut))?.values;
  });
  const problems = withoutStops(await trialPage(order, first));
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
