import type { AskedRun } from '../../src-shared/api/export.ts';
import type { Field } from '../../src-shared/label/field.ts';
import { inventedWording, isDemonstration } from '../../src-shared/label/invented-wording.ts';
import { isAutomatic, neededFields } from '../../src-shared/label/sources.ts';
import type { Problem } from '../../src-shared/problem.ts';
import { notChecked } from '../../src-shared/refusal.ts';
import type { RunReport } from '../../src-shared/runs/report.ts';
import { formatRowRanges, parseRowRanges } from '../../src-shared/runs/row-ranges.ts';
import { api } from '../bridge/api.ts';
import { data } from '../data/data.svelte.ts';
import { doc } from '../label/document.svelte.ts';

const CHECK_DELAY_MS = 250;

type Check = (run: AskedRun | null) => Promise<RunReport | null>;

/** False where the open data was meant for another label. */
const isDataOfUse = (): boolean =>
  data.table !== undefined && !data.problems.some(({ code }) => code === 'no-columns');

/** What was last typed in either dialog, and for which opened label. */
let last: { generation: number; typed: Record<string, string>; count: number; isPerRow: boolean } | undefined;

/** What the user chooses for one run, in the Export dialog or the Print dialog. `RunChoices` shows and edits it. */
export class RunSetup {
  rows = $state<'all' | 'some' | 'none'>(isDataOfUse() ? 'all' : 'none');
  rowText = $state(formatRowRanges(data.selected) || String(data.picked?.row ?? ''));
  count = $state(1);
  /** By field. An empty one is not set. */
  typed = $state.raw<Record<string, string>>({});
  sample = $state(false);
  skipBadRows = $state(false);
  proveAll = $state(false);
  /** The printer's density, if not the label's own. */
  dpi = $state<number>();

  /** How a run is checked; a null run only stops the check. Another checks the run anew. */
  check = $state.raw<Check>((run) => api.call('run.check', run));

  #checked = $state.raw<{ run: AskedRun; check: Check; report?: RunReport; problems: Problem[] }>();
  #due: (() => void) | undefined;

  readonly ranges = $derived(this.rows === 'some' ? parseRowRanges(this.rowText) : undefined);

  /** The fields that no column fills. */
  readonly #open = $derived.by(() => {
    const inputs = this.rows === 'none' ? [] : (data.binding?.inputs ?? []);
    const hasColumn = ({ name }: Field) =>
      inputs.some(({ field, from }) => field === name && from === 'column');
    return neededFields(doc.label).filter((field) => !hasColumn(field));
  });
  readonly asked = $derived(this.#open.filter((field) => !isAutomatic(field)));
  readonly automatic = $derived(this.#open.filter(isAutomatic));

  /** The run as chosen, or undefined while a choice is missing. */
  readonly run: AskedRun | undefined = $derived.by(() => {
    const { count, sample, skipBadRows, proveAll, dpi, ranges } = this;
    const withData = this.rows !== 'none';
    const isAnswered = (field: Field) =>
      field.optional || this.typedFor(field) !== '' || (sample && field.sample !== '');
    if (!this.asked.every(isAnswered) || (this.rows === 'some' && !ranges) || (withData && !data.binding))
      return undefined;
    const given = this.#open.filter((field) => this.typedFor(field) !== '');
    const set = Object.fromEntries(given.map((field) => [field.name, this.typedFor(field)]));
    const mapping = withData ? data.mapping : { columns: {} };
    const request = { ...mapping, set, count, sample, skipBadRows, proveAll, dpi, rows: ranges, accept: {} };
    return { label: doc.label, request, withData };
  });

  /** Of the latest check, which is behind the choices while `checking`. */
  readonly report = $derived(this.run && this.#checked?.report);
  readonly problems = $derived.by(() => {
    if (!this.run) return [];
    const { label, request, withData } = this.run;
    const wording = isDemonstration(request, withData) ? [] : inventedWording(label);
    return [...(this.#checked?.problems ?? []), ...wording];
  });
  readonly checking = $derived(
    this.run !== undefined && (this.#checked?.run !== this.run || this.#checked.check !== this.check),
  );
  /** True during the check too: starting a run checks it anyway. */
  readonly canStart = $derived(
    this.run !== undefined && (this.checking || (this.report?.ok ?? !this.#checked?.problems.length)),
  );

  constructor() {
    if (last?.generation !== doc.generation) return;
    this.typed = last.typed;
    // Five labels must not turn into five for each row.
    if (last.isPerRow === (this.rows !== 'none')) this.count = last.count;
  }

  typedFor({ name }: Field): string {
    return Object.hasOwn(this.typed, name) ? (this.typed[name] ?? '') : '';
  }

  async #check(run: AskedRun, check: Check): Promise<void> {
    const isLatest = () => run === this.run && check === this.check;
    try {
      // Reading every label back is slow, and is done once, by the run itself.
      const report = await check({ ...run, request: { ...run.request, proveAll: false } });
      if (isLatest())
        this.#checked = { run, check, report: report ?? undefined, problems: report?.problems ?? [] };
    } catch (error) {
      if (isLatest()) this.#checked = { run, check, problems: [notChecked(error)] };
    }
  }

  /** Remembers and checks the run after each change, for as long as the calling component lives. */
  follow(): void {
    const { generation } = doc;
    $effect(() => {
      last = { generation, typed: this.typed, count: this.count, isPerRow: this.rows !== 'none' };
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
}
