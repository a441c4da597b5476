import { closeSync } from 'node:fs';
import { basename } from 'node:path';
import type { Handlers } from '../../src-shared/api/call.ts';
import type { dataCalls, OpenedData } from '../../src-shared/api/data.ts';
import type { AskedRun } from '../../src-shared/api/export.ts';
import type { Label } from '../../src-shared/label/label.ts';
import { Refusal, toRefusalData } from '../../src-shared/refusal.ts';
import type { Binding } from '../../src-shared/runs/report.ts';
import { type Mapping, runRequestSchema } from '../../src-shared/runs/request.ts';
import type { ReadOptions } from '../../src-shared/runs/table.ts';
import { copyData, copyDataFile, type DataFile } from '../data/data-file.ts';
import { openScratch } from '../data/spool.ts';
import { type Marks, pickedValues, shownRows } from '../runs/marks.ts';
import type { AppContext } from './context.ts';
import { type Held, hold } from './held.ts';
import { latestCheck } from './latest-check.ts';
import { openTable, openTables, withTaskJob } from './open-table.ts';
import { runTask } from './tasks/run-task.ts';

const DATA_FILES = { title: 'Spreadsheets', extensions: ['csv', 'tsv', 'txt', 'xlsx', 'xlsm', 'xls', 'ods'] };

const panelRun = (label: Label, mapping: Mapping): AskedRun => ({
  label,
  request: runRequestSchema.parse({ ...mapping, sample: true }),
  withData: true,
});

export function dataHandlers(context: AppContext): Handlers<typeof dataCalls> {
  const { shell, tasks, cleanUps } = context;
  const checks = latestCheck(context);
  /** `path` where the file can be fetched again. */
  let source: { file: Held<DataFile>; path?: string } | undefined;
  let binding: Binding | undefined;
  /** Counts the matches, so that a slow one never replaces a later one. */
  let matches = 0;
  /** Each read starts by closing the table, so this tells a slow read that it was overtaken. */
  let closings = 0;
  let marks: Marks | undefined;

  function keepMarks(next?: Marks): void {
    if (marks) closeSync(marks.problems.descriptor);
    marks = next;
  }

  function closeTable(): void {
    closings++;
    matches++;
    checks.stop();
    keepMarks();
    binding = undefined;
    openTables.get(context)?.release();
    openTables.delete(context);
  }

  function keepSource(file?: DataFile, path?: string): void {
    closeTable();
    source?.file.release();
    source = file && { file: hold(file, file.descriptor), path };
  }

  async function read(options: ReadOptions, fields: string[]): Promise<OpenedData | null> {
    if (!source) throw new Refusal('usage', 'No data is open.');
    const opened = { name: source.file.value.name, canReload: source.path !== undefined };
    const descriptor = openScratch();
    closeTable();
    const asked = closings;
    try {
      const table = await source.file.use((file) =>
        tasks.run('Reading rows', (control) =>
          runTask('readTable', { file, options, fields, descriptor }, control),
        ),
      );
      if (asked !== closings) {
        closeSync(descriptor);
        return null;
      }
      openTables.set(context, hold(table, descriptor));
      const { rows, ...summary } = table;
      return { ...opened, table: summary };
    } catch (error) {
      closeSync(descriptor);
      return asked === closings ? { ...opened, failure: toRefusalData(error).message } : null;
    }
  }

  cleanUps.push(() => keepSource());

  return {
    async 'data.pick'({ fields }) {
      const picked = await shell.pickFile(DATA_FILES);
      if (!picked) return null;
      keepSource(
        await copyDataFile(picked.path, basename(picked.path)),
        picked.lasting ? picked.path : undefined,
      );
      return read({}, fields);
    },
    async 'data.add'({ name, bytes, fields }) {
      keepSource(await copyData(name, [bytes]));
      return read({}, fields);
    },
    async 'data.reread'({ options, fields, reload }) {
      const path = source?.path;
      if (reload && path !== undefined) keepSource(await copyDataFile(path, basename(path)), path);
      return read(options, fields);
    },
    'data.close': () => keepSource(),
    async 'data.match'({ label, mapping }) {
      checks.stop();
      const asked = ++matches;
      const match = await withTaskJob(context, panelRun(label, mapping), (job) =>
        runTask('matchColumns', job),
      );
      if (asked === matches) binding = match;
      return match;
    },
    async 'data.check'({ label, mapping }) {
      const descriptor = openScratch();
      try {
        const checked = await withTaskJob(context, panelRun(label, mapping), (job) =>
          checks.run(job, (control) => runTask('markRows', { job, descriptor }, control)),
        );
        if (checked) keepMarks(checked.marks);
        return checked?.report ?? null;
      } finally {
        if (marks?.problems.descriptor !== descriptor) closeSync(descriptor);
      }
    },
    'data.rows'({ start, count, onlyBad }) {
      const table = openTables.get(context)?.value;
      const indexes = onlyBad
        ? (marks?.bad.slice(start, start + count) ?? [])
        : Array.from({ length: count }, (_, offset) => start + offset);
      return table ? shownRows(table, marks, indexes) : [];
    },
    'data.values': (index) => (binding ? pickedValues(openTable(context).value, binding, index) : {}),
  };
}
