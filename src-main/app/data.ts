// The Data panel's file, and the runs that take their rows from it.
import { closeSync } from 'node:fs';
import { basename } from 'node:path';
import type { Handlers } from '../../src-shared/api/call.ts';
import type { dataCalls, OpenedData } from '../../src-shared/api/data.ts';
import type { AskedRun } from '../../src-shared/api/export.ts';
import type { Label } from '../../src-shared/label/label.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import type { Binding } from '../../src-shared/runs/report.ts';
import type { Mapping } from '../../src-shared/runs/request.ts';
import type { ReadOptions } from '../../src-shared/runs/table.ts';
import { explainFailure } from '../operations/host.ts';
import type { InputOf, ResultOf } from '../operations/index.ts';
import type { AppContext } from './context.ts';
import { latestCheck } from './tasks.ts';

const DATA_FILES = { title: 'Spreadsheets', extensions: ['csv', 'tsv', 'txt', 'xlsx', 'xlsm', 'xls', 'ods'] };

type Copy = ResultOf<'data.copy'>;
type Table = ResultOf<'data.read'>;
type Run = InputOf<'run.check'>;

/** Something in a scratch file, which is closed once it is released and no operation reads it any more. */
interface Held<Value> {
  value: Value;
  use<Result>(work: (value: Value) => Promise<Result>): Promise<Result>;
  release(): void;
}

function hold<Value>(value: Value, descriptor: number): Held<Value> {
  let holders = 1;
  function release(): void {
    if (--holders === 0) closeSync(descriptor);
  }
  return {
    value,
    release,
    async use(work) {
      holders++;
      try {
        return await work(value);
      } finally {
        release();
      }
    },
  };
}

/** In each window's Data panel: a table, and the copy that it was read from. */
const openTables = new WeakMap<AppContext, { table: Held<Table>; copy: Held<Copy> }>();

function openTable(context: AppContext) {
  const open = openTables.get(context);
  if (open) return open;
  throw new Refusal('usage', 'No data is open. Open a file in the Data panel.');
}

/** About how many labels. */
export const sizeOf = (context: AppContext, { request, withData }: AskedRun): number =>
  request.count * (withData ? openTable(context).table.value.rowCount : 1);

/**
 * Gives `work` a run that is to make labels. Its rows stay as they are, whatever happens in the Data panel meanwhile.
 * Whoever has corrected and saved the file expects the correction on the labels, so the old rows are refused.
 */
export async function withRun<Result>(
  context: AppContext,
  { label, request, withData }: AskedRun,
  work: (run: Run) => Promise<Result>,
): Promise<Result> {
  const run = { document: context.documentOf(label), request };
  if (!withData) return work(run);
  const { table, copy } = openTable(context);
  return table.use(async (rows) => {
    if (!(await copy.use((file) => context.perform('data.isOutdated', file))))
      return work({ ...run, table: rows });
    throw new Refusal(
      'refused',
      `${rows.name} has been changed since it was opened, so the rows here are out of date. Choose File > Reload data, and look at the rows again.`,
    );
  });
}

export function dataHandlers(context: AppContext): Handlers<typeof dataCalls> {
  const { shell, tasks, cleanUps, perform } = context;
  const checks = latestCheck(context);
  let source: Held<Copy> | undefined;
  let binding: Binding | undefined;
  /** Counts the matches, so that a slow one never replaces a later one. */
  let matches = 0;
  /** Each read starts by closing the table, so this tells a slow read that it was overtaken. */
  let closings = 0;
  let findings: Held<ResultOf<'data.check'>['findings']> | undefined;

  function keepFindings(next?: typeof findings): void {
    findings?.release();
    findings = next;
  }

  function closeTable(): void {
    closings++;
    matches++;
    checks.stop();
    keepFindings();
    binding = undefined;
    openTables.get(context)?.table.release();
    openTables.delete(context);
  }

  function keepSource(copy?: Copy): void {
    closeTable();
    source?.release();
    source = copy && hold(copy, copy.descriptor);
  }

  const copyFile = (path: string) => perform('data.copy', { name: basename(path), from: path });

  async function read(options: ReadOptions, fields: string[]): Promise<OpenedData | null> {
    const copy = source;
    if (!copy) throw new Refusal('usage', 'No data is open.');
    const opened = { name: copy.value.name, canReload: copy.value.origin !== undefined };
    closeTable();
    const asked = closings;
    try {
      const table = await copy.use((file) =>
        tasks.run('Reading rows', (control) => perform('data.read', { file, options, fields }, control)),
      );
      const { rows, ...summary } = table;
      if (asked !== closings) {
        closeSync(rows.descriptor);
        return null;
      }
      openTables.set(context, { table: hold(table, rows.descriptor), copy });
      return { ...opened, table: summary };
    } catch (error) {
      const { message } = await explainFailure(error, 'Reading rows');
      return asked === closings ? { ...opened, failure: message } : null;
    }
  }

  /** As the panel shows it: a field without a column takes its sample. */
  const withPanelRun = <Result>(
    label: Label,
    mapping: Mapping,
    work: (run: Run & { table: Table }) => Promise<Result>,
  ) =>
    openTable(context).table.use((table) =>
      work({
        document: context.documentOf(label),
        request: { ...mapping, sample: true },
        table,
      }),
    );

  cleanUps.push(() => keepSource());

  return {
    async 'data.pick'({ fields }) {
      const picked = await shell.pickFile(DATA_FILES);
      if (!picked) return null;
      const copy = await copyFile(picked.path);
      // An upload's path is a scratch copy's, which tells nothing of the user's own file.
      keepSource(picked.lasting ? copy : { ...copy, origin: undefined });
      return read({}, fields);
    },
    async 'data.add'({ name, bytes, fields }) {
      keepSource(await perform('data.copy', { name, from: bytes }));
      return read({}, fields);
    },
    async 'data.reread'({ options, fields, reload }) {
      const origin = source?.value.origin;
      if (reload && origin) keepSource(await copyFile(origin.path));
      return read(options, fields);
    },
    'data.close': () => keepSource(),
    async 'data.match'({ label, mapping }) {
      checks.stop();
      const asked = ++matches;
      const match = await withPanelRun(label, mapping, (run) => perform('data.match', run));
      if (asked === matches) binding = match;
      return match;
    },
    async 'data.check'({ label, mapping }) {
      let found: typeof findings;
      const report = await withPanelRun(label, mapping, (run) =>
        checks.run(run.table.rowCount, async (control) => {
          const checked = await perform('data.check', run, control);
          found = hold(checked.findings, checked.findings.problems.descriptor);
          return checked.report;
        }),
      );
      if (report) keepFindings(found);
      else found?.release();
      return report;
    },
    'data.rows'({ start, count, onlyBad }) {
      const known = findings;
      const indexes = onlyBad
        ? (known?.value.badRows.slice(start, start + count) ?? [])
        : Array.from({ length: count }, (_, offset) => start + offset);
      const rows = openTables
        .get(context)
        ?.table.use((table) =>
          known
            ? known.use((findings) => perform('data.rows', { table, findings, indexes }))
            : perform('data.rows', { table, indexes }),
        );
      return rows ?? [];
    },
    'data.values'(index) {
      const match = binding;
      if (!match) return {};
      return openTable(context).table.use((table) =>
        perform('data.values', { table, binding: match, index }),
      );
    },
  };
}
