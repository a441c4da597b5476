import { type Command, InvalidArgumentError } from 'commander';
import { type PrintOptions, printOptionsSchema } from '../../../src-shared/printing/request.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import type { RunReport } from '../../../src-shared/runs/report.ts';
import { parseRowRanges, type RowRange } from '../../../src-shared/runs/row-ranges.ts';
import type { Acceptances } from '../../../src-shared/runs/stops.ts';
import { jobNumber, rowRanges, wholeNumberBetween } from './arguments.ts';
import { backUpIfDue } from './ledger.ts';
import { perform } from './perform.ts';
import { reportJson, tellCheck } from './run-report.ts';
import { type RunOptions, withRun, withRunOptions } from './run.ts';
import {
  adviseOnStops,
  choosePrinter,
  newsTeller,
  PRINTER_HELP,
  printerFor,
  send,
  type SendFlags,
  tellOutcome,
  timeoutOf,
  withOtherPrinter,
  withSendOptions,
} from './send.ts';
import { printJson } from './terminal.ts';

interface PrintFlags extends RunOptions, SendFlags, Partial<PrintOptions> {
  printer: string;
}

interface ReprintFlags extends SendFlags {
  labels?: RowRange[];
  reason: string;
  accept?: Acceptances;
}

const ADVICE = new Map([
  ['same-serial', 'For that, add --same-serial. For labels with a serial each, use --count.'],
  ['issued-before', 'To print those serials again, give --reason TEXT.'],
]);

/** The problems of a check that `isTold` have been shown already. */
function withPrintAdvice(error: unknown, isTold: boolean): unknown {
  if (!(error instanceof Refusal)) return error;
  const advice = new Set(error.problems.flatMap(({ code }) => ADVICE.get(code) ?? []));
  return new Refusal(error.kind, [error.message, ...advice].join(' '), isTold ? [] : error.problems);
}

async function print(label: string, flags: PrintFlags): Promise<void> {
  const { copies, sameSerial, hold, startAt, reason } = flags;
  const options = printOptionsSchema.safeParse({ copies, sameSerial, hold, startAt, reason }).data;
  if (!options) throw new Refusal('usage', '--reason needs a text of at most 500 characters.');

  await withRun(label, flags, async (run, control, clearProgress) => {
    const printer = await choosePrinter(flags.printer, flags.dpi, run.document.label.dpi);
    let checked: RunReport | undefined;
    function onChecked(report: RunReport): void {
      checked = report;
      clearProgress();
      if (!flags.json) tellCheck(run, report);
      else if (!report.ok) printJson({ ...reportJson(run, report), job: null });
    }
    const order = { ...run, printer, options, timeoutMs: timeoutOf(flags) };
    const onNews = newsTeller(control, clearProgress);
    const outcome = await perform('print.start', order, { ...control, onChecked, onNews }).catch(
      (error: unknown) => {
        throw checked?.ok ? error : withPrintAdvice(error, checked !== undefined);
      },
    );
    clearProgress();
    tellOutcome(outcome, flags, checked && reportJson(run, checked));
  });
}

interface Chosen {
  run: number;
  places?: RowRange[];
}

/** `9`, or with places as the history names a label: `9:2`, `9:3,7-9`. */
function runAndPlaces(text: string): Chosen {
  const [run = '', after] = text.split(/:(.*)/s);
  if (after === undefined) return { run: jobNumber(run) };
  const places = parseRowRanges(after);
  if (!places) throw new InvalidArgumentError('Give a run and places in it, such as 12:3 or 12:3,7-9.');
  return { run: jobNumber(run), places };
}

async function reprint({ run, places }: Chosen, flags: ReprintFlags, command: Command): Promise<void> {
  if (places && flags.labels)
    command.error('error: give the places after the run or with --labels, not both');
  const ranges = places ?? flags.labels;
  if (!ranges) command.error(`error: say which labels, as in ${run}:2 or --labels 3,7-9`);
  const { kind, labelCount } = await perform('jobs.run', run);
  if (flags.printer === undefined && kind === 'export')
    throw new Refusal('usage', `Run ${run} was an export, so give --printer.`);
  const labels = ranges.flatMap(([first, last]) => {
    // An open range runs to the end. Any other place past it is left for the ledger to refuse.
    const end = Math.max(
      first,
      Math.min(last, last === Number.MAX_SAFE_INTEGER ? labelCount : labelCount + 1),
    );
    return Array.from({ length: end - first + 1 }, (_, offset) => ({ run, place: first + offset }));
  });
  const printer = await printerFor(run, flags);
  const { reason, accept } = flags;
  const jobs = await perform('print.reprint', { labels, reason, printer, accept }).catch(adviseOnStops);
  for (const job of jobs) await send({ job, printer }, flags);
}

export function addPrint(program: Command): void {
  withSendOptions(withRunOptions(program.command('print')))
    .description('check a run, record it in the ledger, and print it')
    .requiredOption('--printer <printer>', PRINTER_HELP)
    .option('--copies <n>', 'identical copies of each label', wholeNumberBetween(1, 9999))
    .option('--same-serial', 'allow copies of a serialised label')
    .option('--hold', 'stop after the first label until it has been scanned')
    .option('--start-at <n>', 'the first free place on a sheet', wholeNumberBetween(1, 10_000))
    .option('--reason <text>', 'allow serials that were printed before, and record why')
    .hook('postAction', backUpIfDue)
    .action(print);
}

export function addReprint(program: Command): void {
  withOtherPrinter(program.command('reprint'))
    .description('print labels of the ledger again, as they were')
    .argument('<run>', 'their run or job; or RUN:PLACES, as in 12:3', runAndPlaces)
    .option('--labels <places>', 'their places in it, as in 3,7-9, or 1- for all', rowRanges)
    .requiredOption('--reason <text>', 'why, for the ledger')
    .action(reprint);
}
