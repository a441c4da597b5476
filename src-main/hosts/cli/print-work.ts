import { describeDensity } from '../../../src-shared/printing/density.ts';
import { JOB_STATE_TITLES, type JobNews } from '../../../src-shared/printing/job.ts';
import type { PrinterProfile } from '../../../src-shared/printing/profile.ts';
import {
  type PrintOptions,
  printOptionsSchema,
  type ResumeOptions,
} from '../../../src-shared/printing/request.ts';
import { describeStatus } from '../../../src-shared/printing/status.ts';
import { isStop } from '../../../src-shared/problem.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import type { RowRange } from '../../../src-shared/runs/row-ranges.ts';
import type { Acceptances } from '../../../src-shared/runs/stops.ts';
import { loadDictionary } from '../../documents/dictionary.ts';
import { type Ledger, withLedger } from '../../ledger/index.ts';
import { latestProfile, printerNamed } from '../../printing/printers.ts';
import { recordJob } from '../../printing/record.ts';
import { recordReprints } from '../../printing/reprint.ts';
import { sendJob, type SendOptions } from '../../printing/send.ts';
import { RunRefusal } from '../../runs/pipeline.ts';
import { interruptSignal } from './interrupt.ts';
import { jobJson, jobLine, resumeAdvice, stretchLine } from './job-report.ts';
import { EXIT, printJson, problemLine, tell } from './report.ts';
import { withRunJob } from './run-job.ts';
import type { RunOptions } from './run-options.ts';
import { progressLine } from './run-progress.ts';
import { reportJson, tellCheck, withAdvice } from './run-report.ts';
import type { SendFlags } from './send-options.ts';

const STRETCHES_SHOWN = 20;

/** Somebody at a terminal can load paper or press Ctrl+C. A script must not hang. */
const UNATTENDED_TIMEOUT_S = 30;

export interface PrintFlags extends RunOptions, SendFlags, Partial<PrintOptions> {
  printer: string;
}

export type ResumeFlags = SendFlags & ResumeOptions;

export interface ReprintFlags extends SendFlags {
  labels: RowRange[];
  reason: string;
  accept?: Acceptances;
}

async function choosePrinter(
  name: string,
  dpi: number | undefined,
  fallback: number,
): Promise<PrinterProfile> {
  const { printer, isAssumed } = await printerNamed(name, dpi, fallback);
  const advice = isAssumed ? ` That is the label’s own density: if the printer has another, give --dpi.` : '';
  tell(`Printing to ${printer.name} at ${describeDensity(printer.dpi)}.${advice}`);
  return printer;
}

function noteOf({ id, state, waiting }: JobNews): string | undefined {
  if (state === 'held') return `Job ${id} is holding until its first label is scanned.`;
  return waiting && `Waiting: ${waiting}`;
}

/** Sends a job with its progress on stderr, and says how it ended. */
async function sendAndReport(ledger: Ledger, id: number, options: SendOptions, flags: SendFlags, more = {}) {
  const { timeout = process.stderr.isTTY ? 0 : UNATTENDED_TIMEOUT_S } = flags;
  const { report, clear } = progressLine();
  let lastNote: string | undefined;
  function onNews(news: JobNews): void {
    const note = noteOf(news);
    if (note && note !== lastNote) {
      clear();
      tell(note);
    }
    lastNote = note;
    const { total, notSent } = news.counts;
    report({ stage: JOB_STATE_TITLES[news.state], done: total - notSent, total });
  }
  const timeoutMs = timeout > 0 ? timeout * 1000 : undefined;
  const outcome = await sendJob(ledger, id, { ...options, timeoutMs, onNews }).finally(clear);

  const { state, failure, message, status, counts } = outcome;
  if (state !== 'done' || counts.inDoubt > 0) process.exitCode = EXIT[failure?.kind ?? 'failed'];
  const stretches = await ledger.jobs.stretches(id);
  if (flags.json) return printJson({ ...more, ...jobJson(outcome), ok: state === 'done', status, stretches });
  // A long list is cut, and what is in doubt must be in it.
  const isCut = stretches.length > STRETCHES_SHOWN && counts.inDoubt > 0;
  const shown = stretches
    .filter((stretch) => !isCut || stretch.state === 'in-doubt')
    .slice(0, STRETCHES_SHOWN);
  const lines = [
    ...(failure?.problems.slice(1).map(problemLine) ?? []),
    ...(message ? [message] : []),
    ...(failure?.problems
      .filter(isStop)
      .map(({ code }) => `If it is meant, resume with --accept ${code}=REASON.`) ?? []),
    jobLine(outcome),
    ...(counts.printed < counts.total ? shown.map(stretchLine) : []),
    ...(state === 'done' ? [`Printer: ${describeStatus(status).toLowerCase()}.`] : []),
    ...resumeAdvice(outcome),
  ];
  for (const line of lines) tell(line);
}

const ADVICE = new Map([
  ['same-serial', 'For that, add --same-serial. For labels with a serial each, use --count.'],
  ['issued-before', 'To print those serials again, give --reason TEXT.'],
]);

function withPrintAdvice(error: unknown): unknown {
  if (!(error instanceof Refusal)) return error;
  const advice = new Set(error.problems.flatMap(({ code }) => ADVICE.get(code) ?? []));
  const problems = error instanceof RunRefusal ? [] : error.problems;
  return new Refusal(error.kind, [error.message, ...advice].join(' '), problems);
}

/** For `reprint` and `jobs resume`, whose refusals come without a run's report. */
function adviseOnStops(error: unknown): never {
  throw error instanceof Refusal
    ? new Refusal(error.kind, error.message, error.problems.map(withAdvice))
    : error;
}

export async function print(label: string, flags: PrintFlags): Promise<void> {
  const { copies, sameSerial, hold, startAt, reason } = flags;
  const options = printOptionsSchema.safeParse({ copies, sameSerial, hold, startAt, reason }).data;
  if (!options) throw new Refusal('usage', '--reason needs a text of at most 500 characters.');

  await withRunJob(label, flags, async (job, control) => {
    const printer = await choosePrinter(flags.printer, flags.dpi, job.document.label.dpi);
    await withLedger(async (ledger) => {
      const started = await recordJob(ledger, { job, printer, options }, control).catch((error: unknown) => {
        if (error instanceof RunRefusal && flags.json)
          printJson({ ...reportJson(job, error.report), job: null });
        else if (error instanceof RunRefusal) tellCheck(job, error.report);
        throw withPrintAdvice(error);
      });
      const { run, report, hasNewValues } = started;
      if (!flags.json) tellCheck(job, report);
      const how = {
        signal: control.signal,
        dictionary: job.dictionary,
        checked: !hasNewValues,
        proveAll: flags.proveAll,
      };
      await sendAndReport(ledger, run, how, flags, reportJson(job, report));
    });
  });
}

/** The one that the flags name, or else the job's own as its profile is now. */
async function printerFor(ledger: Ledger, id: number, { printer, dpi }: SendFlags): Promise<PrinterProfile> {
  const run = await ledger.readRun(id);
  if (printer === undefined && run.kind === 'export')
    throw new Refusal('usage', `Run ${id} was an export, so give --printer.`);
  if (printer !== undefined) return choosePrinter(printer, dpi, run.dpi);
  const own = (await ledger.jobs.read(id)).printer;
  return dpi === undefined ? latestProfile(own) : choosePrinter(own.name, dpi, run.dpi);
}

export const resume = (id: number, flags: ResumeFlags): Promise<void> =>
  withLedger(async (ledger) => {
    await ledger.jobs.read(id);
    const how: SendOptions = {
      printer: await printerFor(ledger, id, flags),
      inDoubt: flags.inDoubt,
      accept: flags.accept,
      hold: flags.hold === false ? false : undefined,
      dictionary: await loadDictionary(),
      signal: interruptSignal(),
    };
    await sendAndReport(ledger, id, how, flags).catch(adviseOnStops);
  });

export const reprint = (run: number, flags: ReprintFlags): Promise<void> =>
  withLedger(async (ledger) => {
    const { labelCount } = await ledger.readRun(run);
    const labels = flags.labels.flatMap(([first, last]) => {
      // An open range runs to the end. Any other place past it is left for the ledger to refuse.
      const end = Math.max(
        first,
        Math.min(last, last === Number.MAX_SAFE_INTEGER ? labelCount : labelCount + 1),
      );
      return Array.from({ length: end - first + 1 }, (_, offset) => ({ run, place: first + offset }));
    });
    const [printer, dictionary] = [await printerFor(ledger, run, flags), await loadDictionary()];
    const { reason, accept } = flags;
    const jobs = await recordReprints(ledger, { labels, reason, printer, dictionary, accept }).catch(
      adviseOnStops,
    );
    for (const id of jobs)
      await sendAndReport(ledger, id, { dictionary, checked: true, signal: interruptSignal() }, flags);
  });
