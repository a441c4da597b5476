import { counted } from '../../../src-shared/counted.ts';
import {
  describeBadRows,
  describeUnchecked,
  faultsOfLabel,
  type RunReport,
} from '../../../src-shared/runs/report.ts';
import { checkRun } from '../../runs/pipeline.ts';
import { EXIT, printable, printJson, tell } from './report.ts';
import { withRunJob } from './run-job.ts';
import type { RunOptions } from './run-options.ts';
import { problemLines, readingLines, reportJson } from './run-report.ts';

export interface PreflightOptions extends RunOptions {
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

export async function preflight(label: string, options: PreflightOptions): Promise<void> {
  const { job, report } = await withRunJob(label, options, async (job, control) => ({
    job,
    report: await checkRun(job, control),
  }));
  if (!report.ok) process.exitCode = EXIT.refused;
  if (options.json) return printJson(reportJson(job, report));
  for (const line of readingLines(job, report)) tell(line);
  for (const line of [...problemLines(report), verdict(report, job.table !== undefined)])
    console.log(printable(line));
}
