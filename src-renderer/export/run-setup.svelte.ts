import type { AskedRun } from '../../src-shared/api/export.ts';
import type { Field } from '../../src-shared/label/field.ts';
import { inventedWording, isDemonstration } from '../../src-shared/label/invented-wording.ts';
import { isAutomatic, neededFields } from '../../src-shared/label/sources.ts';
import type { Problem } from '../../src-shared/problem.ts';
import { notChecked } from '../../src-shared/refusal.ts';
import type { RunReport } from '../../src-shared/runs/report.ts';
import { formatRowRanges, parseRowRanges } from '../../src-shared/runs/row-ranges.ts';
import { acceptancesOf } from '../../src-shared/runs/stops.ts';
import { api } from '../bridge/api.ts';
import { data } from '../data/data.svelte.ts';
import { ALL_ROWS } from '../data/row-selection.ts';
import { doc } from '../label/document.svelte.ts';

const CHECK_DELAY_MS = 250;

/** Long enough to mend the label or the data, and too short to reach the next shift. */
const UNFINISHED_KEPT_MS = 15 * 60_000;

type Check = (run: AskedRun | null) => Promise<RunReport | null>;

interface Checked {
  run: AskedRun;
  check: Check;
  rowChoice: string;
  source: object;
  subject: object;
  report?: RunReport;
  problems: Problem[];
}

/** How a run's labels come about, before any copies. */
export interface RunSum {
  /** The rows that give labels. Absent without data. */
  rows?: number;
  /** What their quantities add up to. */
  quantity?: { column: string; total: number };
  count: number;
  labels: number;
}

/** False where the open data was meant for another label. */
const isDataOfUse = (): boolean =>
  data.table !== undefined && !data.problems.some(({ code }) => code === 'no-columns');

const hasPickedRows = (): boolean => data.selected.length > 0 && String(data.selected) !== String(ALL_ROWS);

/** What was typed in a dialog that was left without a run, and for which label, data and rows. */
let unfinished:
  { owner: string; at: number; typed: Record<string, string>; count?: number; rowChoice: string } | undefined;

/** What the user chooses for one run, in the Export dialog or the Print dialog. `RunChoices` shows and edits it. */
export class RunSetup {
  rows = $state<'all' | 'some' | 'none'>(isDataOfUse() ? (hasPickedRows() ? 'some' : 'all') : 'none');
  rowText = $state(hasPickedRows() ? formatRowRanges(data.selected) : String(data.picked?.row ?? ''));
  /** Undefined while its box holds no number. */
  count = $state<number | undefined>(1);
  usesQuantity = $state(true);
  /** By field. An empty one is not set. */
  typed = $state.raw<Record<string, string>>({});
  sample = $state(false);
  proveAll = $state(false);
  /** The printer's density, if not the label's own. */
  dpi = $state<number>();
  /** The printer's name. */
  printer = $state<string>();
  /** True while one of the dialog's own choices is missing, without which nothing can be checked. */
  isIncomplete = $state(false);

  /** How a run is checked; a null run only stops the check. Another checks the run anew. */
  check = $state.raw<Check>((run) => api.call('run.check', run));

  readonly #owner = `${doc.generation} ${data.opened?.name}`;
  #checked = $state.raw<Checked>();
  #due: (() => void) | undefined;
  #hasStarted = false;

  readonly ranges = $derived(this.rows === 'some' ? parseRowRanges(this.rowText) : undefined);
  readonly quantityColumn = $derived(this.rows === 'none' ? undefined : data.binding?.quantity?.column);

  /** The fields that no column fills. */
  readonly #open = $derived.by(() => {
    const inputs = this.rows === 'none' ? [] : (data.binding?.inputs ?? []);
    const hasColumn = ({ name }: Field) =>
      inputs.some(({ field, from }) => field === name && from === 'column');
    return neededFields(doc.label).filter((field) => !hasColumn(field));
  });
  readonly asked = $derived(this.#open.filter((field) => !isAutomatic(field)));
  readonly automatic = $derived(this.#open.filter(isAutomatic));
  readonly sampled = $derived(
    this.asked.filter((field) => this.sample && field.sample !== '' && this.typedFor(field) === ''),
  );
  readonly unanswered = $derived(
    this.asked.filter(
      (field) => !field.optional && this.typedFor(field) === '' && !this.sampled.includes(field),
    ),
  );

  readonly #rowChoice = $derived(JSON.stringify([this.rows, this.ranges, this.usesQuantity]));

  /** The data, and how it is read. */
  readonly #source: object = $derived([data.opened, data.mapping]);

  /** All that decides what the labels say. It is another object after any change to that. */
  readonly subject: object = $derived.by(() => {
    const { typed, sample, dpi, printer } = this;
    return [doc.label, this.#source, this.#rowChoice, typed, sample, dpi, printer];
  });

  // A person consents to what they saw, so both are taken back when the subject changes.
  /** Of the ticked stops, by code. */
  reasons: Record<string, string> = $derived(this.subject && {});
  skipBadRows: boolean = $derived(this.subject && false);

  /** The run as chosen, or undefined while a choice is missing. */
  readonly run: AskedRun | undefined = $derived.by(() => {
    const { count, sample, skipBadRows, proveAll, dpi, ranges } = this;
    const withData = this.rows !== 'none';
    if (count === undefined || this.isIncomplete || this.unanswered.length > 0) return undefined;
    if ((this.rows === 'some' && !ranges) || (withData && (!data.binding || data.isReading)))
      return undefined;
    const given = this.#open.filter((field) => this.typedFor(field) !== '');
    const set = Object.fromEntries(given.map((field) => [field.name, this.typedFor(field)]));
    const mapping = withData
      ? { ...data.mapping, ...(!this.usesQuantity && { quantity: null }) }
      : { columns: {} };
    const accept = acceptancesOf(this.reasons);
    const request = { ...mapping, set, count, sample, skipBadRows, proveAll, dpi, rows: ranges, accept };
    return { label: doc.label, request, withData };
  });

  /** Of the latest check, which is behind the choices while `checking`. */
  readonly report = $derived(this.run && this.#checked?.report);
  /** Whether `report` is about these very values and rows, so that a person may consent to what it says. */
  readonly isReportOfSubject = $derived(this.#checked?.subject === this.subject);
  readonly problems = $derived.by(() => {
    if (!this.run) return [];
    const { label, request, withData } = this.run;
    const wording = isDemonstration(request, withData) ? [] : inventedWording(label);
    return [...(this.#checked?.problems ?? []), ...wording];
  });
  readonly checking = $derived(
    this.run !== undefined && (this.#checked?.run !== this.run || this.#checked.check !== this.check),
  );

  /** What the run gives if it passes. Undefined until the chosen rows have been counted. */
  readonly sum: RunSum | undefined = $derived.by(() => {
    const { count, report, skipBadRows } = this;
    if (count === undefined) return undefined;
    if (this.rows === 'none') return { count, labels: count };
    const checked = this.#checked;
    if (!report || checked?.rowChoice !== this.#rowChoice || checked.source !== this.#source)
      return undefined;
    const { request } = checked.run;
    // Which rows are bad depends on the values and on what is accepted.
    const hasSameStops =
      String(Object.keys(request.accept)) === String(Object.keys(acceptancesOf(this.reasons)));
    if (skipBadRows && !(this.isReportOfSubject && hasSameStops)) return undefined;
    const rows = report.rows - report.uncheckedRows - (skipBadRows ? report.badRows : 0);
    const total = (report.labels + (skipBadRows ? 0 : report.badLabels)) / request.count;
    if (total === 0) return undefined;
    const quantity = report.quantity && { column: report.quantity.column, total };
    return { rows, quantity, count, labels: total * count };
  });

  constructor() {
    if (unfinished?.owner !== this.#owner || Date.now() - unfinished.at > UNFINISHED_KEPT_MS) return;
    this.typed = unfinished.typed;
    // Two hundred of one row must not turn into two hundred of each.
    if (unfinished.rowChoice === this.#rowChoice) this.count = unfinished.count ?? 1;
  }

  typedFor({ name }: Field): string {
    return Object.hasOwn(this.typed, name) ? (this.typed[name] ?? '') : '';
  }

  async #check(run: AskedRun, check: Check): Promise<void> {
    const asked = { run, check, rowChoice: this.#rowChoice, source: this.#source, subject: this.subject };
    const isLatest = () => run === this.run && check === this.check;
    try {
      // Reading every label back is slow, and is done once, by the run itself.
      const report = await check({ ...run, request: { ...run.request, proveAll: false } });
      if (isLatest())
        this.#checked = { ...asked, report: report ?? undefined, problems: report?.problems ?? [] };
    } catch (error) {
      if (isLatest()) this.#checked = { ...asked, problems: [notChecked(error)] };
    }
  }

  /** Checks the run after each change, for as long as the calling component lives. */
  follow(): void {
    $effect(() => {
      const { typed, count } = this;
      const kept = { owner: this.#owner, at: Date.now(), typed, count, rowChoice: this.#rowChoice };
      if (!this.#hasStarted) unfinished = kept;
    });
    $effect(() => {
      const { run, check } = this;
      if (!run) return;
      this.#due = () => void this.#check(run, check);
      const timer = setTimeout(() => this.checkNow(), CHECK_DELAY_MS);
      return () => {
        clearTimeout(timer);
        this.#due = undefined;
        void check(null);
      };
    });
  }

  /** Starts the check that is waiting for a pause in the typing, if one is. */
  checkNow(): void {
    this.#due?.();
    this.#due = undefined;
  }

  /** After a check that failed or was cut short. */
  checkAgain(): void {
    this.#checked = undefined;
    if (this.run) void this.#check(this.run, this.check);
  }

  /** Starts the run, which leaves nothing for the next dialog. Where it is refused or gives null, what was typed is kept. */
  async start<Result>(send: (run: AskedRun) => Promise<Result | null>): Promise<Result | null> {
    const { run, report } = this;
    if (!run || !report || this.#hasStarted) return null;
    const kept = unfinished;
    [this.#hasStarted, unfinished] = [true, undefined];
    let result: Result | null = null;
    try {
      result = await send({ ...run, request: { ...run.request, expectedLabels: report.labels } });
      return result;
    } finally {
      if (result === null) unfinished ??= kept;
    }
  }
}
