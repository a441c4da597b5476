// A run may give a value that the label does not use, because somebody typed over its field. The label then says
// what was typed, and not what the run means.
import type { Field } from '../../src-shared/label/field.ts';
import { usedFields } from '../../src-shared/label/placeholders.ts';
import { type Problem, STOP } from '../../src-shared/problem.ts';
import { cellText } from '../../src-shared/runs/cells.ts';
import type { Binding } from '../../src-shared/runs/report.ts';
import type { Cell, DataRow } from '../../src-shared/runs/table.ts';
import { columnsNamed, nameKey } from '../data/column-names.ts';
import { quote } from '../data/fields/conversion.ts';
import { typedValues, unitInName } from '../preflight/index.ts';
import type { RunJob } from './job.ts';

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
    input.from === 'column' ? unitInName(input.column, input.field, document.label, dictionary) : [],
  );

  return (row) => [
    ...units,
    ...watched.flatMap(({ name, field, column, cellOf, typed }): Problem[] => {
      const cell = cellOf(row);
      const given = ((typeof cell === 'object' && cell.date) || cellText(cell)).trim();
      if (given === '' || typed.isSame(given)) return [];
      const advice = field
        ? `Write {${name}} in its place.`
        : 'Make a field for the column, and write it in its place.';
      const message = `The run gives ${quote(given)} for "${name}", but the ${typed.where} has ${typed.text} typed into it. ${advice}`;
      const place = { message, objectId: typed.objectId, ...(column !== undefined && { column }) };
      return [
        field
          ? { code: 'typed-over', severity: 'error', ...place }
          : { code: 'column-differs', ...STOP, ...place },
      ];
    }),
  ];
}
