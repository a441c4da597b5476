// The RUN that `preflight`, `render` and `print` take: its options, and the label and data that they name.
import { type Command, InvalidArgumentError, Option } from 'commander';
import { inventedWording, isDemonstration } from '../../../src-shared/label/invented-wording.ts';
import { LIMITS } from '../../../src-shared/limits.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import { SEPARATORS } from '../../../src-shared/runs/cells.ts';
import { type RunRequest, runRequestSchema } from '../../../src-shared/runs/request.ts';
import { type Acceptances, acceptancesSchema } from '../../../src-shared/runs/stops.ts';
import type { ReadOptions } from '../../../src-shared/runs/table.ts';
import type { CallControl, ResultOf } from '../../operations/index.ts';
import { density, rowRanges, wholeNumberBetween } from './arguments.ts';
import { perform, withProgress } from './perform.ts';
import { type Run, withAdvice } from './run-report.ts';
import { problemLine, tell } from './terminal.ts';

/** The RUN of `preflight`, `render` and `print`, as commander gives it. */
export interface RunOptions extends ReadOptions, Partial<Omit<RunRequest, 'columns' | 'quantity'>> {
  data?: string;
  column?: Record<string, string>;
  quantity?: string | false;
  dictionary?: string;
}

const assignment =
  (form: string) =>
  (text: string, earlier: Record<string, string> = {}): Record<string, string> => {
    const at = text.indexOf('=');
    if (at < 1) throw new InvalidArgumentError(`Write it as ${form}.`);
    return { ...earlier, [text.slice(0, at).trim()]: text.slice(at + 1) };
  };

export function acceptance(text: string, earlier?: Acceptances): Acceptances {
  const parsed = acceptancesSchema.safeParse(assignment('CODE=REASON')(text, earlier));
  if (parsed.success) return parsed.data;
  throw new InvalidArgumentError(
    'Write it as CODE=REASON: the code of one stop, as its message gives it, and a reason of up to 500 characters.',
  );
}

function separator(text: string): string {
  const named = Object.entries(SEPARATORS).find(([name]) => name === text.toLowerCase())?.[1];
  const character = named ?? text.replace('\\t', '\t');
  if (/^[^"\r\n]$/.test(character)) return character;
  throw new InvalidArgumentError(`Give one character, or one of ${Object.keys(SEPARATORS).join(', ')}.`);
}

export const withRunOptions = (command: Command): Command =>
  command
    .argument('<label>', 'a .qzl file or a template’s name')
    .optionsGroup('The run:')
    .option(
      '--data <file>',
      'a CSV, TSV, XLSX, XLS or ODS file with a row for each label; - for standard input',
    )
    .option(
      '--set <field=value>',
      'one value for every label; may be repeated. \\n is not a line break: let the shell make one, as in $\'a\\nb\' (bash, zsh) or "a`nb" (PowerShell)',
      assignment('FIELD=VALUE'),
    )
    .option('--count <n>', 'labels to make, or labels for each row', wholeNumberBetween(1, LIMITS.dataRows))
    .option('--sample', 'let a field that nothing else fills take its sample')
    .option(
      '--accept <code=reason>',
      'go on despite the stop with that code; the ledger keeps the reason. May be repeated',
      acceptance,
    )
    .option('--dpi <n>', 'the printer’s density, if not the label’s own', density)
    .option('--rows <rows>', 'only these rows, as in 2-10,15', rowRanges)
    .option('--skip-bad-rows', 'leave out rows with an error, and do not refuse the run')
    .option('--prove-all', 'read back every label, not only the first and each new symbol size')
    .option('--dictionary <file>', 'a GS1 Barcode Syntax Dictionary to check against')
    .optionsGroup('Reading the data (detected unless given):')
    .option(
      '--column <field=column>',
      'a field’s column, by name or letter, or nothing for none; may be repeated',
      assignment('FIELD=COLUMN'),
    )
    .option('--quantity <column>', 'the column that says how many labels a row gives')
    .option('--no-quantity', 'take no column as the quantity')
    .addOption(new Option('--date-order <order>', 'how to read 04/03/2029').choices(['dmy', 'mdy', 'ymd']))
    .addOption(new Option('--decimal <mark>', 'how to read 1,250').choices(['point', 'comma']))
    .option('--sheet <name>', 'a workbook’s sheet, by name or number')
    .addOption(
      new Option('--hidden-rows <choice>', 'what to do with rows that a sheet or its filter hides').choices([
        'skip',
        'use',
      ]),
    )
    .option('--header-row <n>', 'the row of column names; 0 for none', wholeNumberBetween(0, LIMITS.dataRows))
    .option('--separator <character>', 'comma, semicolon, tab, pipe or any one character', separator)
    .option('--encoding <name>', 'such as utf-8, utf-16le or windows-1250')
    .optionsGroup('Options:');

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

function requestOf(options: RunOptions): RunRequest {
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

async function copyOf({ data }: RunOptions): Promise<ResultOf<'data.copy'> | undefined> {
  if (data === undefined) return undefined;
  if (data === '') throw new Refusal('usage', '--data needs a file’s name, or - for standard input.');
  return perform(
    'data.copy',
    data === '-' ? { name: 'standard input', from: process.stdin } : { name: data, from: data },
  );
}

/** Reads the label and the data that a command names, and runs `work` with progress and Ctrl+C. */
export async function withRun<Result>(
  label: string,
  options: RunOptions,
  work: (run: Run, control: CallControl, clearProgress: () => void) => Promise<Result>,
): Promise<Result> {
  const request = requestOf(options);
  const document = await perform('label.read', label);
  const file = await copyOf(options);
  if (!isDemonstration(request, file !== undefined))
    for (const problem of inventedWording(document.label)) tell(problemLine(withAdvice(problem)));
  const fields = [...document.label.fields.map(({ name }) => name), ...Object.values(options.column ?? {})];
  try {
    // The scratch files have no names, and go with the process.
    return await withProgress(async (control, clear) => {
      const table = file && (await perform('data.read', { file, options, fields }, control));
      return work({ document, request, table, dictionary: options.dictionary }, control, clear);
    });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const [only] = error.problems;
    throw only?.message === error.message ? new Refusal(error.kind, withAdvice(only).message) : error;
  }
}
