// What the Data panel shows of a table: its rows with their problems, a few at a time.
import type { ShownRow } from '../../src-shared/api/data.ts';
import type { FieldValues } from '../../src-shared/label/field.ts';
import { cellText } from '../../src-shared/runs/cells.ts';
import type { Binding, RunReport } from '../../src-shared/runs/report.ts';
import { valueOf } from '../data/fields/index.ts';
import { appendPage, readPage, type Spool, spoolOn } from '../data/spool.ts';
import { PAGE_ROWS, type Table } from '../data/table.ts';
import type { Control } from '../system/control.ts';
import { isBad } from './check.ts';
import type { RunJob } from './job.ts';
import { checkRun } from './pipeline.ts';
import { placed } from './place.ts';
import { rowValues } from './row-values.ts';

const LONGEST_SHOWN = 200;
const LONGEST_VALUE = 100_000;

export interface RowFindings {
  /** Each row's problems, in pages like the table's own. */
  problems: Spool<ShownRow['problems']>;
  /** The indexes of the rows that have an error. */
  badRows: number[];
}

/** Checks all the rows of the job's table, and keeps every problem in the scratch file `descriptor`. */
export async function checkTable(
  job: RunJob,
  descriptor: number,
  control: Control,
): Promise<{ report: RunReport; findings: RowFindings }> {
  const findings: RowFindings = { problems: spoolOn(descriptor), badRows: [] };
  const report = await checkRun(job, control, (rows) => {
    const start = findings.problems.ends.length * PAGE_ROWS;
    findings.badRows.push(...rows.flatMap((row, index) => (isBad(row) ? start + index : [])));
    const problems = rows.map((row) => row.problems);
    appendPage(findings.problems, problems);
  });
  return { report, findings };
}

/** Reads items by their index, and reads a page once for all its neighbours. */
function itemReader<Item>(spool: Spool<Item>): (index: number) => Item | undefined {
  let latest: { page: number; items: Item[] } | undefined;
  return (index) => {
    const page = Math.floor(index / PAGE_ROWS);
    if (latest?.page !== page) latest = { page, items: readPage(spool, page) };
    return latest.items[index % PAGE_ROWS];
  };
}

export function shownRows(
  table: Table,
  findings: RowFindings | undefined,
  indexes: readonly number[],
): ShownRow[] {
  const [rowAt, problemsAt] = [itemReader(table.rows), findings && itemReader(findings.problems)];
  return indexes.flatMap((index) => {
    const found = rowAt(index);
    if (!found) return [];
    const cells = found.cells.map((cell) => cellText(cell).slice(0, LONGEST_SHOWN));
    return {
      index,
      row: found.row,
      cells,
      problems: (problemsAt?.(index) ?? []).map((problem) => placed(problem)),
    };
  });
}

/** A cell that cannot be read goes in as it stands, so that the canvas never shows a sample in its place. */
export function pickedValues(table: Table, { inputs }: Binding, index: number): FieldValues {
  const row = itemReader(table.rows)(index);
  if (!row) return {};
  const columns = inputs.filter((input) => input.from === 'column');
  const { values } = rowValues(row, { inputs: columns });
  return Object.fromEntries(
    columns.map(({ field, index }) => [
      field,
      (valueOf(values, field) ?? cellText(row.cells[index])).slice(0, LONGEST_VALUE),
    ]),
  );
}
