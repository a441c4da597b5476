import type { Field } from '../../src-shared/label/field.ts';
import { usedFields } from '../../src-shared/label/placeholders.ts';
import { type Problem, STOP } from '../../src-shared/problem.ts';
import { cellText } from '../../src-shared/runs/cells.ts';
import type { Binding, ColumnInput } from '../../src-shared/runs/report.ts';
import type { Cell, DataRow } from '../../src-shared/runs/table.ts';
import { columnsNamed, nameKey } from '../data/column-names.ts';
import { type Misreading, quote } from '../data/fields/conversion.ts';
import { doubtOf } from '../data/values/doubts.ts';
import { readValue } from '../data/values/read-value.ts';
import { typedValues, wrongUnitFinder } from '../preflight/index.ts';
import type { RunJob } from './job.ts';

interface RowValues {
  /** A cell that could not be read gives none. */
  values: Record<string, string>;
  quantity: number;
  problems: Problem[];
}

function readQuantity(cell: Cell): number | Misreading {
  const value = readValue(cell, { as: 'measure' });
  if (typeof value === 'string' && /^\d+(\.0+)?$/.test(value)) return Number(value);
  const what = cell === '' ? 'an empty cell' : quote(cellText(cell));
  return {
    code: 'bad-quantity',
    message: `${what} is not a number of labels. Give a whole number, or 0 for none.`,
  };
}

/** A heading, or a note, that is merged across the columns of two fields. */
function sharedCell(
  cells: readonly Cell[],
  { field, column, index }: ColumnInput,
  { inputs }: Binding,
): Problem[] {
  let start = index;
  for (let cell = cells[start]; typeof cell === 'object' && cell.spread; cell = cells[start]) start--;
  const other =
    start < index &&
    inputs.find((input) => input.from === 'column' && input.index >= start && input.index < index);
  if (!other) return [];
  const message = `${quote(cellText(cells[index]))} is merged across columns, so it would fill both "${other.field}" and "${field}". Unmerge it, or leave the row out.`;
  return [{ code: 'merged-columns', ...STOP, message, field, column }];
}

/** What one row, the set values and the samples give a label. The sources come later. */
export function rowValues({ cells, fault, total }: DataRow, binding: Binding): RowValues {
  const result: RowValues = { values: {}, quantity: 1, problems: [] };
  if (fault !== undefined) result.problems.push({ code: 'bad-row', severity: 'error', message: fault });
  if (total !== undefined) {
    const message = `This looks like a total, since ${total}. It would be printed like any other row. Delete it, or leave it out.`;
    result.problems.push({ code: 'total-row', ...STOP, message });
  }
  for (const input of binding.inputs) {
    if ('value' in input) result.values[input.field] = input.value;
    if (input.from !== 'column') continue;
    const { field, column, index, reading } = input;
    const cell = cells[index] ?? '';
    const value = readValue(cell, reading);
    if (typeof value === 'string') result.values[field] = value;
    if (fault !== undefined) continue;
    const problem =
      typeof value === 'string' ? doubtOf(cell, reading, value) : { ...value, severity: 'error' as const };
    if (problem) result.problems.push({ ...problem, field, column });
    if (typeof cell === 'object' && cell.spread && total === undefined)
      result.problems.push(...sharedCell(cells, input, binding));
  }
  if (binding.quantity && fault === undefined) {
    const quantity = readQuantity(cells[binding.quantity.index] ?? '');
    if (typeof quantity === 'number') result.quantity = quantity;
    else result.problems.push({ ...quantity, severity: 'error', column: binding.quantity.column });
  }
  return result;
}

// A run may give a value that the label does not use, because somebody typed over its field. The label then says
// what was typed, and not what the run means.

/** A value of the run that fills nothing on the label. */
interface Spare {
  name: string;
  /** Absent for a column that no field is named after. */
  field?: Field;
  column?: string;
  cellOf(row: DataRow): Cell | undefined;
}

function sparesOf({ document: { label }, request, table }: RunJob, { inputs, quantity }: Binding): Spare[] {
  const used = usedFields(label);
  const columns = table?.columns ?? [];
  const taken = new Set([quantity?.index, ...inputs.map((input) => input.from === 'column' && input.index)]);
  const entryOf = <Value>(entries: Record<string, Value>, name: string): Value | undefined =>
    Object.entries(entries).find(([key]) => nameKey(key) === nameKey(name))?.[1];

  const ofFields = label.fields.flatMap((field): Spare[] => {
    const { name } = field;
    if (used.includes(name)) return [];
    const [set, choice] = [entryOf(request.set, name), entryOf(request.columns, name)];
    // A field that only another's source reads has its column already.
    const bound = inputs.flatMap((input) =>
      input.from === 'column' && input.field === name ? input.index : [],
    );
    const [index] = [...bound, ...columnsNamed(choice ?? name, columns).filter((at) => !taken.has(at))];
    taken.add(index);
    if (set !== undefined) return [{ name, field, cellOf: () => set }];
    if (index === undefined || choice === null) return [];
    return [{ name, field, column: columns[index], cellOf: ({ cells }) => cells[index] }];
  });
  const ofColumns = columns.flatMap((column, index): Spare[] =>
    taken.has(index) ? [] : [{ name: column, column, cellOf: ({ cells }) => cells[index] }],
  );
  return [...ofFields, ...ofColumns];
}

/** Gives, for a row, the values that the label has typed over, and the units that its columns' names dispute. */
export function overruledFinder(job: RunJob, binding: Binding): (row: DataRow) => Problem[] {
  const { document, dictionary } = job;
  const spares = sparesOf(job, binding);
  const typedFor = spares.length > 0 ? typedValues(document.label, dictionary) : () => undefined;
  const watched = spares.flatMap((spare) => {
    const typed = typedFor(spare.name, spare.field);
    return typed ? { ...spare, typed } : [];
  });
  const units = binding.inputs.flatMap((input) =>
    input.from === 'column' ? wrongUnitFinder(input, document.label, dictionary) : [],
  );

  return (row) => [
    ...units.flatMap((find) => find(row)),
    ...watched.flatMap(({ name, field, column, cellOf, typed }): Problem[] => {
      const cell = cellOf(row);
      const given = ((typeof cell === 'object' && cell.date) || cellText(cell)).trim();
      if (given === '' || typed.isSame(given)) return [];
      const advice = field
        ? `Write {${name}} in its place.`
        : 'Make a field for the column, and write it in its place.';
      const message = `The run gives ${quote(given)} for "${name}", but the ${typed.where} has ${typed.text} typed into it. ${typed.advice ?? advice}`;
      const place = { message, objectId: typed.objectId, ...(column !== undefined && { column }) };
      return [
        field
          ? { code: 'typed-over', severity: 'error', ...place }
          : { code: 'column-differs', ...STOP, ...place },
      ];
    }),
  ];
}
