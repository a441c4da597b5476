import { copyData } from '../../src-main/data/data-file.ts';
import { withTable } from '../../src-main/data/read-table.ts';
import { pagesOf } from '../../src-main/data/spool.ts';
import { bindFields } from '../../src-main/runs/bind.ts';
import { rowValues } from '../../src-main/runs/row-values.ts';
import { labelSchema } from '../../src-shared/label/label.ts';
import { isStop } from '../../src-shared/problem.ts';
import { runRequestSchema } from '../../src-shared/runs/request.ts';

/** Gives `work` the table of some text or bytes. */
export async function usingTable(content, work, { fields = [], ...options } = {}) {
  return withTable({ file: await copyData('data', [Buffer.from(content)]), options, fields }, work);
}

/** A whole table in memory, with `cells` for its rows' cells alone. */
export const tableOf = (content, options) =>
  usingTable(
    content,
    async (table) => {
      const rows = [...pagesOf(table.rows)].flat();
      return { ...table, rows, cells: rows.map(({ cells }) => cells) };
    },
    options,
  );

const TYPES = { expiry: 'date', best_before: 'date', made: 'date', weight: 'measure' };

const kindOf = (problem) => `${isStop(problem) ? 'stop' : problem.severity} ${problem.code}`;

/** What a file gives a label of these fields: the problems of the whole run, and each row's values and problems. */
export function readRun(content, fields, request = {}, options = {}) {
  const specs = fields
    .map((field) => (field.name ? field : { name: field }))
    .map((field) => ({ type: TYPES[field.name], ...field }));
  const names = specs.map(({ name }) => name);
  const objects = [
    {
      id: 'text',
      type: 'text',
      x: 2,
      y: 2,
      width: 96,
      height: 10,
      text: names.map((name) => `{${name}}`).join(' '),
    },
  ];
  if (names.includes('gtin'))
    objects.push({
      id: 'code',
      type: 'barcode',
      symbology: 'gs1-datamatrix',
      x: 5,
      y: 20,
      xDimension: 0.5,
      data: '(01){gtin}',
    });
  const document = {
    label: labelSchema.parse({ width: 100, height: 50, fields: specs, objects }),
    assets: new Map(),
  };

  async function read(table) {
    const { problems, ...binding } = await bindFields(
      { document, request: runRequestSchema.parse(request), table },
      {},
    );
    const rows = [...pagesOf(table.rows)].flat().map((row) => rowValues(row, binding));
    return {
      table,
      general: problems.map(kindOf),
      rows: rows.map(({ values, problems }) =>
        [names.map((name) => values[name]).join('|'), ...problems.map(kindOf)].join(', '),
      ),
      messages: [...problems, ...rows.flatMap((row) => row.problems)].map(({ message }) => message),
    };
  }
  return usingTable(content, read, { fields: names, ...options });
}
