import { type Problem, STOP } from '../../src-shared/problem.ts';
import { cellText } from '../../src-shared/runs/cells.ts';
import type { Binding, ColumnInput } from '../../src-shared/runs/report.ts';
import type { Cell, DataRow } from '../../src-shared/runs/table.ts';
import { type Misreading, quote } from '../data/fields/conversion.ts';
import { doubtOf } from '../data/values/doubts.ts';
import { readValue } from '../data/values/read-value.ts';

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
