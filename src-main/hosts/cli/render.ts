// `preflight` and `render`: the runs that go to no printer.
import type { Command } from 'commander';
import { counted } from '../../../src-shared/counted.ts';
import { takesNewNumbers } from '../../../src-shared/label/sources.ts';
import { headNotice } from '../../../src-shared/printing/density.ts';
import { messageOf, Refusal } from '../../../src-shared/refusal.ts';
import {
  describeBadRows,
  describeUnchecked,
  faultsOfLabel,
  type RunReport,
  type RunResult,
} from '../../../src-shared/runs/report.ts';
import { wholeNumberBetween } from './arguments.ts';
import { backUpIfDue } from './ledger.ts';
import { perform } from './perform.ts';
import { problemLines, readingLines, reportJson, tellCheck } from './run-report.ts';
import { type RunOptions, withRun, withRunOptions } from './run.ts';
import { EXIT, printable, printJson, tell } from './terminal.ts';

interface PreflightOptions extends RunOptions {
  json?: boolean;
}

function verdict(report: RunReport, hasData: boolean): string {
  const { ok, labels, badRows, uncheckedRows } = report;
  const bad = describeBadRows(report);
  const rest = uncheckedRows > 0 ? `; ${describeUnchecked(report)}.` : '.';
  if (ok) return `Passed: ${counted(labels, 'label')}${badRows > 0 ? `, with ${bad} skipped` : ''}${rest}`;
  if (!hasData || badRows === 0) return 'Refused.';
  const cause =
    faultsOfLabel(report).length > 0 ? 'the label fails whatever the row' : `${bad} cannot be used`;
  return `Refused: ${cause}${rest}`;
}

async function preflight(label: string, options: PreflightOptions): Promise<void> {
  const { run, report } = await withRun(label, options, async (run, control) => ({
    run,
    report: await perform('run.check', run, control),
  }));
  if (!report.ok) process.exitCode = EXIT.refused;
  if (options.json) return printJson(reportJson(run, report));
  for (const line of readingLines(run, report)) tell(line);
  for (const line of [...problemLines(report), verdict(report, run.table !== undefined)])
    console.log(printable(line));
}

interface RenderOptions extends RunOptions {
  output: string;
  startAt?: number;
  json?: boolean;
}

function summary({ labels, badRows, files, run }: RunResult): string {
  const where = files.length > 1 ? `${files[0]} … ${files.at(-1)}` : files[0];
  const skipped = badRows > 0 ? `, and skipped ${counted(badRows, 'bad row')}` : '';
  return `Wrote ${counted(labels, 'label')} to ${where} as run ${run}${skipped}.`;
}

async function render(label: string, options: RenderOptions): Promise<void> {
  const { run, outcome } = await withRun(label, options, async (run, control, clearProgress) => {
    const target = { path: options.output, startAt: options.startAt };
    let refused: RunReport | undefined;
    const onChecked = (report: RunReport) => void (refused = report.ok ? undefined : report);
    try {
      return { run, outcome: await perform('run.export', { ...run, target }, { ...control, onChecked }) };
    } catch (error) {
      if (!refused) throw error;
      clearProgress();
      if (options.json) printJson({ ...reportJson(run, refused), run: null, files: [] });
      else tellCheck(run, refused);
      const canSkip = refused.labels > 0 && refused.badRows > 0 && !options.skipBadRows;
      throw new Refusal(
        'refused',
        messageOf(error) + (canSkip ? ' Correct the data, or use --skip-bad-rows.' : ''),
      );
    }
  });

  if (options.json) return printJson({ ...reportJson(run, outcome), run: outcome.run, files: outcome.files });
  tellCheck(run, outcome);
  if (outcome.headDpi) tell(headNotice(outcome.headDpi));
  tell(summary(outcome));
  if (takesNewNumbers(run.document.label, outcome.inputs))
    tell(
      `"quietzone print" would issue new numbers. To print these: quietzone reprint ${outcome.run}:1- --printer PRINTER --reason TEXT`,
    );
}

export function addPreflight(program: Command): void {
  withRunOptions(program.command('preflight'))
    .description('check every label of a run; it writes no label and uses no number')
    .option('--json', 'print the report as JSON')
    .action(preflight);
}

export function addRender(program: Command): void {
  withRunOptions(program.command('render'))
    .description('check a run, record it in the ledger, and write its labels')
    .requiredOption(
      '-o, --output <file>',
      'the file; its ending names the format. SVG and PNG files are numbered',
    )
    .option('--start-at <n>', 'the first free place on a sheet', wholeNumberBetween(1, 10_000))
    .option('--json', 'print the result as JSON')
    .hook('postAction', backUpIfDue)
    .action(render);
}
