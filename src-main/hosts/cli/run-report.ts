import { counted } from '../../../src-shared/counted.ts';
import { SOURCE_TITLES } from '../../../src-shared/label/sources.ts';
import { errorsFirst, isStop, type Problem, withoutRepeats } from '../../../src-shared/problem.ts';
import { describeReading } from '../../../src-shared/runs/describe.ts';
import { foldWarnings } from '../../../src-shared/runs/fold-warnings.ts';
import type { RunReport } from '../../../src-shared/runs/report.ts';
import { resourcePath } from '../../operations/host.ts';
import type { InputOf } from '../../operations/index.ts';
import { problemLine, tell } from './terminal.ts';

export type Run = InputOf<'run.check'>;

const PROBLEMS_SHOWN = 50;

const byEditing = (key: string): string =>
  `the designer, or change ${key} in the label’s .qzl file; for a template, copy its file from ${resourcePath('templates')} and run the copy`;

/** A problem's message suits the window too, so the flag that answers it is added here. */
const FLAGS = new Map<string, (field?: string) => string>([
  ['no-value', (field) => `--set ${field}=VALUE, --data with a column for it, or --sample`],
  ['ambiguous-column', (field) => `--column ${field}=LETTER`],
  ['unmatched-field', (field) => `--column ${field}=COLUMN to match one, or --column ${field}= for none`],
  ['hidden-column', (field) => (field ? `--column ${field}=COLUMN` : '--quantity COLUMN or --no-quantity')],
  ['hidden-rows', () => '--hidden-rows skip or use'],
  ['total-row', () => '--skip-bad-rows or --rows'],
  ['split-decimal', () => '--decimal point'],
  ['no-columns', () => '--column FIELD=COLUMN'],
  ['date-order', () => '--date-order dmy, mdy or ymd'],
  ['decimal-mark', () => '--decimal point or comma'],
  ['encoding', () => '--encoding NAME'],
  ['sheet', () => '--sheet NAME'],
  ['header-row', () => '--header-row N'],
  ['demonstration-prefix', () => byEditing('"companyPrefix"')],
  ['invented-wording', () => byEditing('that "text"')],
]);

export function withAdvice(problem: Problem): Problem {
  const { code, field, message, accepted } = problem;
  const flag = accepted ? undefined : FLAGS.get(code)?.(field);
  const advice = [
    ...(flag ? [`Use ${flag}.`] : []),
    ...(isStop(problem) ? [`If it is meant, give --accept ${code}=REASON.`] : []),
  ];
  return { ...problem, message: [message, ...advice].join(' ') };
}

/** What was detected in the data, and which fields it did not fill. */
export function readingLines({ table, document }: Run, report: RunReport): string[] {
  if (!table) return [];
  const sources = document.label.fields.flatMap(({ name, source }) =>
    source && report.inputs.some(({ from, field }) => from === 'source' && field === name)
      ? `Field "${name}": ${SOURCE_TITLES[source.kind]}.`
      : [],
  );
  const reading = describeReading(table, report).join('; ');
  return [`Read ${counted(table.rowCount, 'row')} from ${table.name} (${reading}).`, ...sources];
}

/** At most `most` problems, the errors before any other, and then how many more there are. */
export function problemLines({ problems, unlisted }: RunReport, most = Infinity): string[] {
  const shown = errorsFirst(problems).slice(0, most);
  const more = unlisted + problems.length - shown.length;
  const lines = withoutRepeats(shown).map(withAdvice).map(problemLine);
  return more > 0 ? [...lines, `And ${counted(more, 'more problem')}.`] : lines;
}

/** The check of a run that goes on to write or print, on stderr. */
export function tellCheck(run: Run, report: RunReport): void {
  const folded = { ...report, problems: foldWarnings(report.problems) };
  for (const line of [...readingLines(run, report), ...problemLines(folded, PROBLEMS_SHOWN)]) tell(line);
}

/** What `--json` prints of a run's check. */
export const reportJson = ({ table }: Run, report: RunReport) => ({
  ok: report.ok,
  labels: report.labels,
  rows: report.rows,
  badRows: report.badRows,
  stoppedRows: report.stoppedRows,
  uncheckedRows: report.uncheckedRows,
  problems: report.problems,
  unlisted: report.unlisted,
  stops: report.stops,
  fields: report.inputs.map((input) => ({
    name: input.field,
    from: input.from,
    ...(input.from === 'column' && { column: input.column }),
  })),
  data: table
    ? { ...table.detected, columns: table.columns, quantity: report.quantity?.column ?? null }
    : null,
});
