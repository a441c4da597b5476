import { counted } from '../../../src-shared/counted.ts';
import { takesNewNumbers } from '../../../src-shared/label/sources.ts';
import { headNotice } from '../../../src-shared/printing/density.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import type { RunResult } from '../../../src-shared/runs/report.ts';
import { densityFor, formatOf } from '../../output/index.ts';
import { exportRun, RunRefusal } from '../../runs/pipeline.ts';
import { printJson, tell } from './report.ts';
import { withRunJob } from './run-job.ts';
import type { RunOptions } from './run-options.ts';
import { reportJson, tellCheck } from './run-report.ts';

export interface RenderOptions extends RunOptions {
  output: string;
  startAt?: number;
  json?: boolean;
}

function summary({ labels, badRows, files, run }: RunResult): string {
  const where = files.length > 1 ? `${files[0]} … ${files.at(-1)}` : files[0];
  const skipped = badRows > 0 ? `, and skipped ${counted(badRows, 'bad row')}` : '';
  return `Wrote ${counted(labels, 'label')} to ${where} as run ${run}${skipped}.`;
}

export async function render(label: string, options: RenderOptions): Promise<void> {
  const { job, outcome } = await withRunJob(label, options, async (job, control) => {
    const target = { path: options.output, startAt: options.startAt };
    const outcome = await exportRun(job, target, control).catch((error: unknown) => {
      if (error instanceof RunRefusal) return error;
      throw error;
    });
    return { job, outcome };
  });

  if (outcome instanceof RunRefusal) {
    const { report, message } = outcome;
    if (options.json) printJson({ ...reportJson(job, report), run: null, files: [] });
    else tellCheck(job, report);
    const canSkip = report.labels > 0 && report.badRows > 0 && !options.skipBadRows;
    throw new Refusal('refused', canSkip ? `${message} Correct the data, or use --skip-bad-rows.` : message);
  }
  if (options.json) return printJson({ ...reportJson(job, outcome), run: outcome.run, files: outcome.files });
  tellCheck(job, outcome);
  if (formatOf(options.output).density) {
    const dpi = densityFor(options.output, job.request.dpi ?? job.document.label.dpi);
    tell(headNotice(dpi));
  }
  tell(summary(outcome));
  if (takesNewNumbers(job.document.label, outcome.inputs))
    tell(
      `"quietzone print" would issue new numbers. To print these: quietzone reprint ${outcome.run}:1- --printer PRINTER --reason TEXT`,
    );
}
