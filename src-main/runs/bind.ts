// Decides where each field's value comes from: a set value, else a column, else its source, else its sample.
import type { Field } from '../../src-shared/label/field.ts';
import { isDemonstration } from '../../src-shared/label/invented-wording.ts';
import type { Label } from '../../src-shared/label/label.ts';
import { sourceFacts } from '../../src-shared/label/source-kinds.ts';
import { inputsOf, isAutomatic, isDerived, neededFields, promptOf } from '../../src-shared/label/sources.ts';
import { isError, type Problem, STOP } from '../../src-shared/problem.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { columnLetter } from '../../src-shared/runs/cells.ts';
import type { Binding, FieldInput } from '../../src-shared/runs/report.ts';
import type { Mapping, RunRequest } from '../../src-shared/runs/request.ts';
import { ofField } from '../../src-shared/sentence.ts';
import { columnsNamed, nameKey, resembles, withoutLetter } from '../data/column-names.ts';
import type { Table } from '../data/table.ts';
import { readValue, tidy } from '../data/values/read-value.ts';
import type { Control } from '../system/control.ts';
import type { RunJob } from './job.ts';
import { readingOf, settleReadings } from './readings.ts';
import type { SourcedField } from './sources/supply.ts';

const QUANTITY_NAMES = ['labels', 'copies', 'quantity', 'qty'];
const COLUMNS_LISTED = 12;

interface ColumnMatch {
  /** Each field's column, counted from 0. */
  byField: Map<string, number>;
  quantity?: number;
  problems: Problem[];
}

function listColumns(columns: readonly string[]): string {
  const listed = columns.slice(0, COLUMNS_LISTED).map((column) => `"${column}"`);
  return listed.join(', ') + (columns.length > COLUMNS_LISTED ? ' and more' : '');
}

/** The column that the user named, by its name or its letter. */
function chosenColumn(name: string, columns: readonly string[]): number {
  const index = [
    columns.indexOf(name),
    columns.findIndex((column) => nameKey(column) === nameKey(name)),
    columns.findIndex((_, at) => columnLetter(at) === name.toUpperCase()),
  ].find((found) => found >= 0);
  if (index !== undefined) return index;
  throw new Refusal('refused', `The data has no column "${name}". Its columns are ${listColumns(columns)}.`);
}

/** Matches by name, where the mapping does not say. */
export function matchColumns(
  fields: readonly string[],
  columns: readonly string[],
  mapping: Mapping,
): ColumnMatch {
  const names = columns.map(withoutLetter);
  const choices = new Map(Object.entries(mapping.columns));
  const byField = new Map<string, number>();
  const problems: Problem[] = [];
  for (const field of fields) {
    const choice = choices.get(field);
    if (choice === null) continue;
    // A column with another field's very name is that field's alone.
    const isOthers = (index: number): boolean =>
      nameKey(names[index] ?? '') !== nameKey(field) &&
      fields.some((other) => nameKey(other) === nameKey(names[index] ?? ''));
    const found =
      choice === undefined
        ? columnsNamed(field, names).filter((index) => !isOthers(index))
        : [chosenColumn(choice, columns)];
    if (found.length > 1) {
      const letters = found.map(columnLetter).join(' and ');
      const message = `Columns ${letters} could each fill the field "${field}". Choose one.`;
      problems.push({ code: 'ambiguous-column', severity: 'error', message, field });
    } else if (found[0] !== undefined) byField.set(field, found[0]);
  }

  if (mapping.quantity === null) return { byField, problems };
  if (mapping.quantity !== undefined)
    return { byField, quantity: chosenColumn(mapping.quantity, columns), problems };
  const taken = new Set(byField.values());
  const [quantity] = QUANTITY_NAMES.filter((name) => !fields.some((field) => nameKey(field) === name))
    .flatMap((name) => columnsNamed(name, names))
    .filter((index) => !taken.has(index));
  return { byField, quantity, problems };
}

/** The same entries under the fields' own names, however the user spelt them. */
function byFieldName<Value>(entries: Record<string, Value>, { fields }: Label): Map<string, Value> {
  const named = Object.entries(entries).map(([name, value]): [string, Value] => {
    const field =
      fields.find((field) => field.name === name) ??
      fields.find((field) => nameKey(field.name) === nameKey(name));
    if (field) return [field.name, value];
    const known =
      fields.length > 0 ? `Its fields are ${fields.map((field) => field.name).join(', ')}.` : 'It has none.';
    throw new Refusal('usage', `The label has no field "${name}". ${known}`);
  });
  return new Map(named);
}

function readSetValue(field: Field, text: string, label: Label, request: RunRequest): string | Problem {
  const reading = readingOf(field, label, request);
  // A typed 1.250 has a decimal point, as everywhere else in Quietzone.
  if (reading.as === 'measure' && !text.includes(',')) reading.decimal ??= 'point';
  const value = readValue(tidy(text), reading);
  if (typeof value === 'string') return value;
  return {
    ...value,
    severity: 'error',
    ...ofField(field.name, value.message),
    field: field.name,
  };
}

function fallBack(field: Field, { sample }: RunRequest): FieldInput {
  if (isAutomatic(field)) return { from: 'source', field: field.name };
  if (sample && field.sample !== '') return { from: 'sample', field: field.name, value: field.sample };
  return field.optional
    ? { from: 'blank', field: field.name, value: '' }
    : { from: 'nowhere', field: field.name };
}

function unfilled({ name, source }: Field, table: Table | undefined): Problem {
  const prompt = promptOf(source) && ` (${promptOf(source)})`;
  const cause = table ? `: no column matches it among ${listColumns(table.columns)}` : '';
  const message = `Field "${name}"${prompt} has no value${cause}.`;
  return { code: 'no-value', severity: 'error', message, field: name };
}

const brokenSources = (fields: readonly SourcedField[], label: Label): Problem[] =>
  fields.flatMap(({ name, source }) =>
    inputsOf(source)
      .filter((input) => input === name || !label.fields.some((field) => field.name === input))
      .map((input) => ({
        code: 'unknown-field',
        severity: 'error',
        message: `Field "${name}" cannot be worked out from a field "${input}". Correct its source.`,
        field: name,
      })),
  );

/** GS1 keeps prefix 952 for examples, and the templates come with it. */
const demonstrationPrefixes = (fields: readonly SourcedField[]): Problem[] =>
  fields.flatMap(({ name, source }) => {
    const prefix = sourceFacts(source.kind).companyPrefix?.(source);
    if (!prefix?.startsWith('952')) return [];
    const message = `Field "${name}": ${prefix} is a prefix for demonstrations. Give its source your own GS1 Company Prefix before you ship.`;
    return { code: 'demonstration-prefix', severity: 'warning', message, field: name };
  });

const INSTEAD: Partial<Record<FieldInput['from'], string>> = {
  source: 'takes a value from its source',
  sample: 'takes its sample',
  blank: 'stays empty',
};

const ANY_DATE = /^(?:date|datum|dato|fecha)$/i;

/** A misspelt header must not pass unseen as a reason to use a source, a sample or a blank. */
function overlookedColumns({ inputs, quantity }: Binding, job: RunJob): Problem[] {
  const { table, document, request } = job;
  if (!table) return [];
  const used = new Set([quantity?.column, ...inputs.map((input) => input.from === 'column' && input.column)]);
  const spare = table.columns.filter((column) => !used.has(column));
  if (spare.length === 0) return [];
  return inputs.flatMap(({ from, field }): Problem[] => {
    const { source, type } = document.label.fields.find(({ name }) => name === field) ?? {};
    const instead = INSTEAD[from];
    // Nobody expects a column for what is worked out from the others.
    if (!instead || isDerived(source) || request.columns[field] === null) return [];
    // A sample never reaches a label unasked.
    const likely =
      from !== 'sample' &&
      spare.find(
        (column) => resembles(withoutLetter(column), field) || (type === 'date' && ANY_DATE.test(column)),
      );
    if (likely) {
      const message = `The column "${likely}" is not used, while the field "${field}" ${instead}. Match the two, or say that the field has no column.`;
      return [{ code: 'unmatched-field', ...STOP, message, field, column: likely }];
    }
    const message = `No column matches the field "${field}", so it ${instead}. Not used: ${listColumns(spare)}.`;
    return [{ code: 'unmatched-field', severity: 'warning', message, field }];
  });
}

/** Its author does not see a hidden column, so it is used only where somebody chose it. */
function hiddenColumns(
  { inputs, quantity }: Binding,
  table: Table,
  { columns, quantity: chosen }: Mapping,
): Problem[] {
  const matched = [
    ...inputs
      .filter((input) => input.from === 'column')
      .filter(({ field }) => !Object.hasOwn(columns, field)),
    ...(quantity && chosen === undefined ? [{ ...quantity, field: undefined }] : []),
  ];
  return matched
    .filter(({ index }) => table.hiddenColumns.includes(index))
    .map(({ field, column }) => {
      const use = field === undefined ? 'give the number of labels' : `fill the field "${field}"`;
      const message = `The column "${column}" is hidden in the sheet, and would ${use}. Check it, and choose it or another.`;
      return { code: 'hidden-column', ...STOP, message, field, column };
    });
}

export const sourcedFields = ({ inputs }: Binding, { fields }: Label): SourcedField[] =>
  fields.filter((field): field is SourcedField =>
    inputs.some((input) => input.from === 'source' && input.field === field.name),
  );

const unusedValue = (field: string): Problem => ({
  code: 'unused-value',
  severity: 'warning',
  ...ofField(field, 'nothing on the label uses it, so the value that was set is not printed.'),
  field,
});

/** An error among its problems holds for the whole run. */
export async function bindFields(job: RunJob, control: Control): Promise<Binding & { problems: Problem[] }> {
  const { document, request, table } = job;
  const { label } = document;
  const fields = neededFields(label);
  const set = byFieldName(request.set, label);
  const columns = table?.columns ?? [];
  const choices = Object.fromEntries(byFieldName(request.columns, label));
  for (const name of set.keys()) choices[name] = null;
  const names = fields.map(({ name }) => name);
  const chosen = { ...request, columns: choices };
  const { byField, quantity, problems } = matchColumns(names, columns, chosen);

  const inputs = fields.map((field): FieldInput => {
    const { name } = field;
    const [text, index] = [set.get(name), byField.get(name)];
    if (index !== undefined) {
      const reading = readingOf(field, label, request);
      return { from: 'column', field: name, column: columns[index] ?? '', index, reading };
    }
    if (text !== undefined) {
      const value = readSetValue(field, text, label, request);
      if (typeof value === 'string') return { from: 'set', field: name, value };
      problems.push(value);
    }
    if (problems.some((problem) => problem.field === name)) return { from: 'nowhere', field: name };
    const input = fallBack(field, request);
    if (input.from === 'nowhere') problems.push(unfilled(field, table));
    return input;
  });

  const binding: Binding = { inputs };
  if (quantity !== undefined) binding.quantity = { column: columns[quantity] ?? '', index: quantity };
  const sourced = sourcedFields(binding, label);
  problems.push(...brokenSources(sourced, label), ...overlookedColumns(binding, { ...job, request: chosen }));
  problems.push(...[...set.keys()].filter((name) => !names.includes(name)).map(unusedValue));
  if (!isDemonstration(request, table !== undefined)) problems.push(...demonstrationPrefixes(sourced));
  if (table) {
    const fromColumns = inputs.filter((input) => input.from === 'column');
    if (fromColumns.length === 0 && !binding.quantity && !problems.some(isError)) {
      const message = `No column of ${table.name} fills a field of this label. Its columns are ${listColumns(columns)}.`;
      problems.unshift({ code: 'no-columns', severity: 'error', message });
    }
    problems.push(
      ...table.warnings,
      ...hiddenColumns(binding, table, chosen),
      ...(await settleReadings(binding, table, label, control)),
    );
  }
  return { ...binding, problems };
}
