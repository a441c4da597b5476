// What `print`, `reprint` and `jobs` share: a job's options, its news, and how it ended.
import type { Command } from 'commander';
import { ADDRESS_FORMS, addressOf } from '../../../src-shared/printing/address.ts';
import { describeDensity } from '../../../src-shared/printing/density.ts';
import {
  canResume,
  describeCounts,
  describeStretch,
  JOB_STATE_TITLES,
  type JobNews,
  jobTitle,
  LABEL_STATE_TITLES,
  type PrintJob,
  type Stretch,
} from '../../../src-shared/printing/job.ts';
import type { PrinterProfile } from '../../../src-shared/printing/profile.ts';
import { describeStatus } from '../../../src-shared/printing/status.ts';
import { isStop } from '../../../src-shared/problem.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import type { CallControl, InputOf, ResultOf } from '../../operations/index.ts';
import { density, numberBetween } from './arguments.ts';
import { perform, withProgress } from './perform.ts';
import { withAdvice } from './run-report.ts';
import { acceptance } from './run.ts';
import { EXIT, printJson, problemLine, tell } from './terminal.ts';

/** What `print`, `reprint` and `jobs resume` all take. */
export interface SendFlags {
  printer?: string;
  dpi?: number;
  timeout?: number;
  json?: boolean;
}

export const PRINTER_HELP = `a profile’s name, an installed printer’s, or ${ADDRESS_FORMS}`;

export const withSendOptions = (command: Command): Command =>
  command
    .option(
      '--timeout <seconds>',
      'give up on a printer that makes no headway for so long; 0 for never (default: 30, or 0 on a terminal)',
      numberBetween(0, 86_400),
    )
    .option('--json', 'print the result as JSON');

export const withOtherPrinter = (command: Command): Command =>
  withSendOptions(command)
    .option('--printer <printer>', `in place of the job’s own: ${PRINTER_HELP}`)
    .option('--dpi <n>', 'the density of a printer without a profile', density)
    .option(
      '--accept <code=reason>',
      'go on despite a stop that the run has not accepted at this density. May be repeated',
      acceptance,
    );

const STRETCHES_SHOWN = 20;

/** Somebody at a terminal can load paper or press Ctrl+C. A script must not hang. */
const UNATTENDED_TIMEOUT_S = 30;

/** What `--json` prints of a job. */
export const jobJson = ({
  id,
  labelName,
  startedAt,
  printer,
  copies,
  reason,
  state,
  message,
  counts,
}: PrintJob) => ({
  job: id,
  label: labelName,
  startedAt,
  printer: { name: printer.name, address: addressOf(printer.connection), dpi: printer.dpi },
  copies,
  reason,
  state,
  message,
  counts,
});

export const jobLine = (job: PrintJob): string =>
  `Job ${job.id}, ${job.labelName} on ${job.printer.name}: ${jobTitle(job).toLowerCase()}. ${describeCounts(job.counts)}.`;

export const stretchLine = (stretch: Stretch): string =>
  `  ${describeStretch(stretch)}: ${LABEL_STATE_TITLES[stretch.state]}`;

export function resumeAdvice(job: PrintJob): string[] {
  if (!canResume(job)) return [];
  const command = `quietzone jobs resume ${job.id}`;
  return [
    ...(job.counts.notSent > 0 && job.state !== 'done' ? [`To send the rest: ${command}`] : []),
    ...(job.counts.inDoubt > 0
      ? [
          `Look whether the labels in doubt came out. Then: ${command} --in-doubt printed, or --in-doubt resend`,
        ]
      : []),
  ];
}

export async function choosePrinter(
  name: string,
  dpi: number | undefined,
  fallback: number,
): Promise<PrinterProfile> {
  const { printer, isAssumed } = await perform('printers.resolve', {
    text: name,
    dpi,
    fallbackDpi: fallback,
  });
  const advice = isAssumed ? ` That is the label’s own density: if the printer has another, give --dpi.` : '';
  tell(`Printing to ${printer.name} at ${describeDensity(printer.dpi)}.${advice}`);
  return printer;
}

/** The one that the flags name. Without any, the job's own. */
export async function printerFor(
  id: number,
  { printer, dpi }: SendFlags,
): Promise<PrinterProfile | undefined> {
  if (printer === undefined && dpi === undefined) return undefined;
  const run = await perform('jobs.run', id);
  return choosePrinter(printer ?? (await perform('jobs.read', id)).printer.name, dpi, run.dpi);
}

export function timeoutOf({
  timeout = process.stderr.isTTY ? 0 : UNATTENDED_TIMEOUT_S,
}: SendFlags): number | undefined {
  return timeout > 0 ? timeout * 1000 : undefined;
}

function noteOf({ id, state, waiting }: JobNews): string | undefined {
  if (state === 'held') return `Job ${id} is holding until its first label is scanned.`;
  return waiting && `Waiting: ${waiting}`;
}

/** Shows a job's news on stderr. */
export function newsTeller({ report }: CallControl, clearProgress: () => void): (news: JobNews) => void {
  let lastNote: string | undefined;
  return (news) => {
    const note = noteOf(news);
    if (note && note !== lastNote) {
      clearProgress();
      tell(note);
    }
    lastNote = note;
    const { total, notSent } = news.counts;
    report?.({ stage: JOB_STATE_TITLES[news.state], done: total - notSent, total });
  };
}

/** Says how a job ended. `more` goes into its JSON. */
export function tellOutcome(outcome: ResultOf<'print.resume'>, flags: SendFlags, more = {}): void {
  const { state, failure, message, status, counts, stretches } = outcome;
  if (state !== 'done' || counts.inDoubt > 0) process.exitCode = EXIT[failure?.kind ?? 'failed'];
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

/** For `reprint` and `jobs resume`, whose refusals come without a run's report. */
export function adviseOnStops(error: unknown): never {
  throw error instanceof Refusal
    ? new Refusal(error.kind, error.message, error.problems.map(withAdvice))
    : error;
}

/** Sends a job that the ledger has. */
export async function send(order: InputOf<'print.resume'>, flags: SendFlags): Promise<void> {
  const outcome = await withProgress((control, clear) =>
    perform(
      'print.resume',
      { ...order, timeoutMs: timeoutOf(flags) },
      { ...control, onNews: newsTeller(control, clear) },
    ),
  ).catch(adviseOnStops);
  tellOutcome(outcome, flags);
}
