import { inventedWording, isDemonstration } from '../../../src-shared/label/invented-wording.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import { runRequestSchema } from '../../../src-shared/runs/request.ts';
import { copyData, copyDataFile, type DataFile } from '../../data/data-file.ts';
import { withTable } from '../../data/read-table.ts';
import { loadDictionary } from '../../documents/dictionary.ts';
import { readNamedLabel } from '../../documents/templates.ts';
import type { RunJob } from '../../runs/job.ts';
import type { Control } from '../../system/control.ts';
import { asCancelled, interruptSignal } from './interrupt.ts';
import { problemLine, tell } from './report.ts';
import type { RunOptions } from './run-options.ts';
import { progressLine } from './run-progress.ts';
import { withAdvice } from './run-report.ts';

const NEED_DATA = [
  'rows',
  'column',
  'quantity',
  'sheet',
  'hiddenRows',
  'headerRow',
  'separator',
  'encoding',
] as const;

function requestOf(options: RunOptions): RunJob['request'] {
  const { set, sample, count, rows, skipBadRows, proveAll, dpi, dateOrder, decimal, column = {} } = options;
  const stray = options.data === undefined && NEED_DATA.find((name) => options[name] !== undefined);
  if (stray) throw new Refusal('usage', `--${stray.replace('Row', '-row')} needs --data.`);
  const parsed = runRequestSchema.safeParse({
    ...{ set, sample, count, rows, skipBadRows, proveAll, dpi, dateOrder, decimal },
    accept: options.accept,
    columns: Object.fromEntries(Object.entries(column).map(([field, name]) => [field, name || null])),
    quantity: options.quantity === false ? null : options.quantity,
  });
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  throw new Refusal('usage', `--${issue?.path.join(' ')} is not valid: ${issue?.message}.`);
}

async function dataFileOf({ data }: RunOptions): Promise<DataFile | undefined> {
  if (data === undefined) return undefined;
  if (data === '') throw new Refusal('usage', '--data needs a file’s name, or - for standard input.');
  return data === '-' ? copyData('standard input', process.stdin) : copyDataFile(data);
}

/** Reads the label and the data that a command names, and runs `work` with progress and Ctrl+C. */
export async function withRunJob<Result>(
  label: string,
  options: RunOptions,
  work: (job: RunJob, control: Control) => Promise<Result>,
): Promise<Result> {
  const request = requestOf(options);
  const job = {
    request,
    document: await readNamedLabel(label),
    dictionary: await loadDictionary(options.dictionary),
  };
  const file = await dataFileOf(options);
  if (!isDemonstration(request, file !== undefined))
    for (const problem of inventedWording(job.document.label)) tell(problemLine(withAdvice(problem)));
  const { report, clear } = progressLine();
  const control = { signal: interruptSignal(), report };
  try {
    if (!file) return await work(job, control);
    const fields = job.document.label.fields.map(({ name }) => name);
    const named = [...fields, ...Object.values(options.column ?? {})];
    return await withTable(
      { file, options, fields: named },
      (table) => work({ ...job, table }, control),
      control,
    );
  } catch (error) {
    if (!(error instanceof Refusal)) throw asCancelled(error, control.signal);
    const [only] = error.problems;
    throw only?.message === error.message ? new Refusal(error.kind, withAdvice(only).message) : error;
  } finally {
    clear();
  }
}
