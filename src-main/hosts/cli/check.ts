import type { Command } from 'commander';
import type { Form } from '../../../src-shared/api/gs1.ts';
import { counted } from '../../../src-shared/counted.ts';
import { applyEdits, type Problem, type Span, withoutRepeats } from '../../../src-shared/problem.ts';
import type { ResultOf } from '../../operations/index.ts';
import { perform } from './perform.ts';
import { EXIT, printable, printJson, printTable, problemLine, tell } from './terminal.ts';

interface CheckOptions {
  json?: boolean;
  dictionary?: string;
  partial?: boolean;
}

/** So many characters are shown on each side of a span. */
const CONTEXT = 60;

/** One column for each character, so that the marks line up: wide, invisible and combining ones show as a dot. */
const inColumns = (text: string): string =>
  printable(text.replaceAll('\n', '␊')).replace(/[^ -~¡-¬®-ɏΑ-ҁ‐-…␀-␟]/gu, '·');

function marked(data: string, { start, end }: Span): string[] {
  const before = inColumns((start > CONTEXT ? '…' : '') + data.slice(Math.max(0, start - CONTEXT), start));
  const within = inColumns(data.slice(start, Math.min(end, start + CONTEXT)));
  const rest = start + Math.min(end - start, CONTEXT);
  const after = inColumns(data.slice(rest, rest + CONTEXT) + (rest + CONTEXT < data.length ? '…' : ''));
  return [before + within + after, ' '.repeat(before.length) + '^'.repeat(within.length || 1)];
}

function tellProblem(data: string, problem: Problem): void {
  const { span, fix } = problem;
  const mended = fix && applyEdits(data, fix.edits);
  const lines = [
    ...(span && data ? marked(data, span) : []),
    ...(fix && mended
      ? [
          `fix: ${fix.title}${mended.length > 2 * CONTEXT || fix.title.includes(mended) ? '' : `: ${inColumns(mended)}`}`,
        ]
      : []),
  ];
  tell([problemLine(problem), ...lines.map((line) => `  ${line}`), ''].join('\n'));
}

function elementRow({ definition, meaning, ...element }: ResultOf<'check.gs1'>['details'][number]): string[] {
  const varies = definition && definition.minLength < definition.maxLength;
  const left = varies ? `${counted(definition.maxLength - element.value.length, 'character')} left` : '';
  return [
    `(${element.ai})`,
    definition?.name ?? '',
    element.value,
    [meaning, left].filter(Boolean).join(', '),
  ];
}

const formRow = (form: Form): string[] => [form.title, 'text' in form ? form.text : `none. ${form.refusal}`];

async function check(written: string, options: CheckOptions): Promise<void> {
  const { partial, dictionary } = options;
  const result = await perform('check.gs1', { data: written, partial, dictionary });
  const { data, problems, forms, details } = result;
  if (!result.ok) process.exitCode = EXIT.refused;

  if (options.json) {
    return printJson({
      ok: result.ok,
      input: data,
      form: result.form,
      elements: result.elements,
      details: details.map(({ definition, typed }) => ({
        name: definition?.name ?? null,
        title: definition?.title ?? null,
        typed: typed ?? null,
      })),
      problems,
      forms: result.ok
        ? Object.fromEntries(forms.map((form) => [form.name, 'text' in form ? form.text : null]))
        : null,
    });
  }
  const listed = withoutRepeats(problems);
  for (const problem of listed) tellProblem(data, problem);
  if (!result.ok) return tell(`The data has ${counted(listed.length, 'problem')}.`);
  printTable(details.map(elementRow));
  console.log();
  printTable(forms.filter(({ name }) => name !== 'hriWithTitles').map(formRow));
  if (result.ignoredQueryParams.length > 0)
    tell(`Not GS1 data, and ignored: ${result.ignoredQueryParams.join(', ')}`);
}

export function addCheck(program: Command): void {
  program
    .command('check')
    .description('check GS1 data, and show what it means')
    .argument('<data>', 'a bracketed string, ^ data, a Digital Link or scan data')
    .option('--json', 'print the result as JSON')
    .option('--dictionary <file>', 'use this GS1 Barcode Syntax Dictionary')
    .option('--partial', 'the data is one of several symbols on a label, so AIs may lack their partners')
    .action(check);
}
