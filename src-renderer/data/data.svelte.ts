import { untrack } from 'svelte';
import type { OpenedData, ShownRow } from '../../src-shared/api/data.ts';
import { counted } from '../../src-shared/counted.ts';
import type { Label } from '../../src-shared/label/label.ts';
import { LIMITS } from '../../src-shared/limits.ts';
import { errorsFirst, isCertain, type Problem } from '../../src-shared/problem.ts';
import { notChecked, Refusal } from '../../src-shared/refusal.ts';
import {
  type Binding,
  describeBadRows,
  describeUnchecked,
  faultsOfLabel,
  type RunReport,
} from '../../src-shared/runs/report.ts';
import type { Mapping } from '../../src-shared/runs/request.ts';
import type { RowRange } from '../../src-shared/runs/row-ranges.ts';
import type { ReadOptions } from '../../src-shared/runs/table.ts';
import { api } from '../bridge/api.ts';
import { latestOnly } from '../bridge/latest.ts';
import { doc } from '../label/document.svelte.ts';
import { preview } from '../label/preview.svelte.ts';

/** The rows are checked again after a pause in the editing. */
const CHECK_DELAY_MS = 300;

interface CheckRequest {
  opened: OpenedData;
  label: Label;
  mapping: Mapping;
}

interface Verdict {
  severity: 'error' | 'stop' | 'good';
  text: string;
}

/** Undefined where no row was checked. */
function verdictOf(report: RunReport): Verdict | undefined {
  const { ok, rows, uncheckedRows, badRows, stoppedRows, labels, problems } = report;
  if (rows === uncheckedRows) return undefined;
  const severity = ok ? 'good' : badRows > stoppedRows || problems.some(isCertain) ? 'error' : 'stop';
  if (faultsOfLabel(report).length > 0)
    return {
      severity,
      text:
        severity === 'stop' ? 'The label is stopped, whatever the row' : 'The label fails, whatever the row',
    };
  const stop = ok || severity === 'error' ? '' : ', stopped as a whole';
  const found =
    badRows > 0
      ? `${describeBadRows(report)} ${badRows > stoppedRows ? 'bad' : 'stopped'}`
      : `${counted(rows - uncheckedRows, 'row')}, ${counted(labels, 'label')}${stop}`;
  return { severity, text: uncheckedRows > 0 ? `${found}; ${describeUnchecked(report)}` : found };
}

const fieldNames = (): string[] => doc.label.fields.map(({ name }) => name);

/** The data file of the Data panel. Its rows stay in the main process; this is what is known of them. */
class DataState {
  opened = $state.raw<OpenedData>();
  options = $state.raw<ReadOptions>({});
  /** The row on the canvas. */
  picked = $state.raw<Pick<ShownRow, 'index' | 'row'>>();
  selected = $state.raw<RowRange[]>([]);
  onlyBad = $state(false);

  #reads = $state(0);
  #choices = $state.raw<Mapping>({ columns: {} });
  #match = $state.raw<Binding & { problems: Problem[] }>();
  #check = $state.raw<{ request: CheckRequest; report: RunReport | null }>();

  readonly table = $derived(this.opened?.table);
  /** Meanwhile the main process has no rows, so nothing may be asked of them. */
  readonly isReading = $derived(this.#reads > 0);
  /** The user's choices, without those for fields that the label no longer has. */
  readonly mapping: Mapping = $derived.by(() => {
    const columns = Object.entries(this.#choices.columns).filter(([field]) => fieldNames().includes(field));
    return { ...this.#choices, columns: Object.fromEntries(columns) };
  });
  readonly #request = $derived<CheckRequest | undefined>(
    this.opened?.table && !this.isReading
      ? { opened: this.opened, label: doc.label, mapping: this.mapping }
      : undefined,
  );

  readonly binding = $derived<Binding | undefined>(this.#match);
  /** Of the latest check that was finished, which may be behind the label. */
  readonly report = $derived(this.#check?.report ?? undefined);
  readonly verdict = $derived(this.report && verdictOf(this.report));
  readonly checking = $derived(
    this.isReading || (this.#request !== undefined && this.#check?.request !== this.#request),
  );
  /** What holds for the whole table, the errors first. A field without a column is asked for later. */
  readonly problems = $derived.by(() => {
    const all = ((this.checking ? undefined : this.report) ?? this.#match)?.problems ?? [];
    return errorsFirst(
      all.filter(({ row, code, column }) => row === undefined && (code !== 'unmatched-field' || column)),
    );
  });

  async pick(): Promise<boolean> {
    const opened = await api.call('data.pick', { fields: fieldNames() });
    if (opened) this.#start(opened);
    return opened !== null;
  }

  async add(name: string, content: Blob): Promise<void> {
    if (content.size > LIMITS.dataBytes)
      throw new Refusal('refused', `${name} is too large: a data file is at most 500 MB.`);
    const bytes = new Uint8Array(await content.arrayBuffer());
    await this.#read(api.call('data.add', { name, bytes, fields: fieldNames() }), (opened) =>
      this.#start(opened),
    );
  }

  /** Reads the same file with other options, or with `reload` as it is on the disk now. */
  async reread(options: ReadOptions, reload = false): Promise<void> {
    const before = this.table?.columns;
    this.options = options;
    await this.#read(api.call('data.reread', { options, fields: fieldNames(), reload }), (opened) => {
      this.#show(opened);
      if (String(this.table?.columns) !== String(before)) this.choose({ columns: {}, quantity: undefined });
    });
  }

  async close(): Promise<void> {
    this.#start(undefined);
    await api.call('data.close', null);
  }

  choose(change: Partial<Mapping>): void {
    this.#choices = { ...this.mapping, ...change };
  }

  async #read(answer: Promise<OpenedData | null>, take: (opened: OpenedData) => void): Promise<void> {
    this.#reads++;
    try {
      const opened = await answer;
      if (opened) take(opened);
    } finally {
      this.#reads--;
    }
  }

  #start(opened: OpenedData | undefined): void {
    this.options = {};
    this.#choices = { columns: {} };
    this.#show(opened);
  }

  #show(opened: OpenedData | undefined): void {
    this.opened = opened;
    this.picked = this.#match = this.#check = undefined;
    this.selected = [];
    this.onlyBad = false;
  }

  async #examine(request: CheckRequest): Promise<void> {
    const { label, mapping } = request;
    const isCurrent = () => request === this.#request;
    try {
      const match = await api.call('data.match', { label, mapping });
      if (!isCurrent()) return;
      this.#match = match;
      const report = await api.call('data.check', { label, mapping });
      if (!isCurrent()) return;
      this.#check = { request, report };
      if (!report?.badRows) this.onlyBad = false;
    } catch (error) {
      if (!isCurrent()) return;
      this.#match = { inputs: this.#match?.inputs ?? [], problems: [notChecked(error)] };
      this.#check = { request, report: null };
    }
  }

  /** Keeps the check and the canvas in step with the label and the data, whether or not the panel shows. */
  follow(): void {
    $effect(() => {
      const request = this.#request;
      if (!request) return;
      const delay = untrack(() => this.#match) ? CHECK_DELAY_MS : 0;
      const timer = setTimeout(() => this.#examine(request), delay);
      return () => clearTimeout(timer);
    });

    const show = latestOnly(
      async (index: number | undefined) => (index === undefined ? {} : api.call('data.values', index)),
      (values) => {
        if (JSON.stringify(values) !== JSON.stringify(preview.values)) preview.values = values;
      },
      () => (preview.values = {}),
    );
    $effect(() => show(this.#match && this.picked?.index));
  }
}

export const data = new DataState();

$effect.root(() => data.follow());
