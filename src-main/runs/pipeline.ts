// Checks a run, and then reserves its numbers and records its labels. No output exists until that is on the disk.
import { closeSync } from 'node:fs';
import { access, constants } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import type { Drawing } from '../../src-shared/drawing/drawing.ts';
import { isError, type Problem } from '../../src-shared/problem.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { describeBadRows, type RunReport, type RunResult } from '../../src-shared/runs/report.ts';
import { isAccepted } from '../../src-shared/runs/stops.ts';
import { appendPage, openScratch, pagesOf, type Spool, spoolOn } from '../data/spool.ts';
import {
  type Ledger,
  type NewLabel,
  type NewRun,
  openLedger,
  type RunEntry,
  uniqueKeys,
  withLedger,
} from '../ledger/index.ts';
import { voidRefusal } from '../ledger/runs.ts';
import { densityFor, formatOf, writeOutput } from '../output/index.ts';
import { firstPosition } from '../output/sheet.ts';
import { checkpoint, type Control } from '../system/control.ts';
import { fileFailure, writeAtomically } from '../system/files.ts';
import { sourcedFields } from './bind.ts';
import type { CheckedRow } from './check-row.ts';
import { checkRows, isBad } from './check.ts';
import { type Draft, startDraft } from './draft.ts';
import { labelDrawer, recordedLabels } from './draw.ts';
import { hasFreeTextBarcode, identifier } from './identity.ts';
import type { RunJob } from './job.ts';
import { placed } from './place.ts';
import {
  earlierProblem,
  type FirstSeen,
  firstSeen,
  partOf,
  repeatInRun,
  type UniquePart,
  uniqueParts,
} from './repeats.ts';
import { realSupply } from './sources/supply.ts';

const LABELS_AT_ONCE = 250;

type GoodRow = Omit<CheckedRow, 'problems'>;

export interface StartedRun {
  /** Its id in the ledger. */
  run: number;
  report: RunReport;
  /** True where the labels hold values that the check saw only stand-ins for. */
  hasNewValues: boolean;
}

/** A run that its check has stopped. */
export class RunRefusal extends Refusal {
  readonly report: RunReport;

  constructor(report: RunReport) {
    const { problems } = report;
    const inRows = problems.some((problem) => isError(problem) && problem.row !== undefined);
    const cause = inRows ? `: ${describeBadRows(report)} cannot be used` : '';
    super('refused', `No label was made${cause}.`, problems.filter(isError));
    this.report = report;
  }
}

/** Each row once for each of its labels. */
function* inBatches(spool: Spool<GoodRow>): Generator<GoodRow[]> {
  let batch: GoodRow[] = [];
  for (const rows of pagesOf(spool)) {
    for (const row of rows) {
      for (let copy = 0; copy < row.count; copy++) {
        if (batch.push(row) < LABELS_AT_ONCE) continue;
        yield batch;
        batch = [];
      }
    }
  }
  if (batch.length > 0) yield batch;
}

/**
 * Under the ledger's lock. A counter must never meet a serial that came as data, and another process may have printed
 * or voided one since the check.
 */
async function refuseRepeats(
  labels: NewLabel[],
  parts: readonly UniquePart[],
  job: RunJob,
  entry: RunEntry,
  seen: FirstSeen,
): Promise<void> {
  if (job.ifSerialised && labels.some(({ identity }) => uniqueKeys(identity).length > 0))
    throw new Refusal('refused', 'No label was made.', [job.ifSerialised]);
  for (const part of parts) {
    const identities = labels.map(({ identity }) => partOf(identity, part));
    for (const [index, earlier] of (await entry.findIssued(identities)).entries()) {
      const isRepeat = uniqueKeys(identities[index] ?? {}).some((key) => seen(key, 1));
      const problem = isRepeat ? repeatInRun(part) : earlierProblem(part, earlier, job);
      if (!problem || !isError(problem)) continue;
      const row = labels[index]?.row ?? undefined;
      throw new Refusal('refused', 'No label was made.', [placed({ ...problem, row })]);
    }
  }
}

/** Preflight for a whole run. It records nothing, and goes on with a warning where the ledger cannot be read. */
export async function checkRun(
  job: RunJob,
  control: Control = {},
  onPage?: (rows: CheckedRow[]) => void,
): Promise<RunReport> {
  const warnings: Problem[] = [];
  const ledger = await openLedger().catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
    const message = `${error.message} Counters and earlier runs were not checked.`;
    warnings.push({ code: 'ledger-unread', severity: 'warning', message });
    return undefined;
  });
  try {
    const report = await checkRows(job, { now: new Date(), ledger, onPage }, control);
    return { ...report, problems: [...warnings, ...report.problems] };
  } finally {
    await ledger?.close();
  }
}

/** Refuses, with nothing used or recorded, unless every chosen row is good or may be skipped. */
export async function startRun(
  ledger: Ledger,
  job: RunJob,
  destination: Pick<NewRun, 'kind' | 'target' | 'job'>,
  control: Control = {},
  draft?: Draft,
): Promise<StartedRun> {
  const { document, request, table, dictionary } = job;
  const now = new Date();
  const goodRows = spoolOn<GoodRow>(openScratch());
  const onPage = (rows: CheckedRow[]) =>
    appendPage(
      goodRows,
      rows
        .filter((row) => !isBad(row))
        .map(({ row, values, count, identity }) => ({ row, values, count, identity })),
    );
  try {
    const report = await checkRows(job, { now, ledger, draft, onPage }, control);
    if (!report.ok) throw new RunRefusal(report);
    const sourced = sourcedFields(report, document.label);
    const identify = identifier(document.label, dictionary);
    const parts = uniqueParts(document.label, report);
    const isIdentified = sourced.length === 0 && !hasFreeTextBarcode(document.label);

    const fill = async (entry: RunEntry): Promise<void> => {
      const { prepare, supply } = await realSupply(sourced, now, entry, report.labels);
      const seen = firstSeen();
      let place = 0;
      for (const batch of inBatches(goodRows)) {
        await prepare(batch.length);
        const labels = batch.map((good): NewLabel => {
          const values = supply(++place, good.values);
          const identity = isIdentified && good.identity ? good.identity : identify(values);
          return { place, row: table ? good.row : null, values, identity };
        });
        await refuseRepeats(labels, parts, job, entry, seen);
        await entry.add(labels);
        await checkpoint(control, { stage: 'Recording labels', done: place, total: report.labels });
      }
    };

    const facts = {
      ...destination,
      document,
      dpi: request.dpi ?? document.label.dpi,
      dataName: table?.name ?? null,
      samples: report.inputs.some(({ from }) => from === 'sample'),
      labelCount: report.labels,
      accepted: report.stops.filter(isAccepted),
    };
    const run = await ledger.recordRun(facts, fill, control.signal);
    return { run, report, hasNewValues: sourced.length > 0 };
  } finally {
    closeSync(goodRows.descriptor);
  }
}

const LABELS_BETWEEN_TURNS = 50;

export interface ExportTarget {
  path: string;
  /** The first place to fill on a sheet, from 1. */
  startAt?: number;
  /** What the ledger calls the file, where its path will not last. */
  recordedAs?: string;
}

/** A slip in the file's name should cost no number and no wait. */
async function refuseBadTarget({ path, startAt }: ExportTarget, { document }: RunJob): Promise<void> {
  formatOf(path);
  if (document.label.sheet) firstPosition(document.label.sheet, startAt);
  await access(path, constants.W_OK)
    .catch(() => access(dirname(path), constants.W_OK))
    .catch((error: unknown) => {
      throw fileFailure('write', path, error);
    });
}

/** Checks, records and writes a run. One that is refused, fails or is cancelled leaves no file. */
export async function exportRun(
  job: RunJob,
  target: ExportTarget,
  control: Control = {},
): Promise<RunResult> {
  await refuseBadTarget(target, job);
  const { document, dictionary } = job;
  const { path, startAt } = target;
  const request = { ...job.request, dpi: densityFor(path, job.request.dpi ?? document.label.dpi) };
  const { signal } = control;
  const { name: title, sheet } = document.label;
  const options = { assets: document.assets, title, sheet, startAt, signal };

  async function* drawings(
    ledger: Ledger,
    { run, report, hasNewValues }: StartedRun,
  ): AsyncGenerator<Drawing> {
    const { dpi, proveAll } = request;
    const accepted = report.stops.filter(isAccepted);
    const draw = await labelDrawer(document, { dpi, dictionary, proveAll, accepted, checked: !hasNewValues });
    for await (const label of recordedLabels(ledger, run)) {
      if (label.place % LABELS_BETWEEN_TURNS === 1)
        await checkpoint(control, { stage: 'Writing labels', done: label.place - 1, total: report.labels });
      if (label.state === 'void') throw voidRefusal(run, label.place);
      yield await draw(label);
    }
  }

  const format = formatOf(path);
  const draft =
    'allLabels' in format && format.isQuick
      ? startDraft((labels) => format.allLabels(labels, options))
      : undefined;

  async function write(ledger: Ledger, started: StartedRun): Promise<string[]> {
    const drafted = await draft?.finish(started.report.labels, control);
    // Once the output is whole, and before it has its name: so no file exists of a run that is not done, and the
    // ledger can still refuse one with a label that was voided meanwhile.
    const markDone = () => ledger.endRun(started.run, 'done');
    if (!drafted) return writeOutput(path, drawings(ledger, started), options, markDone);
    await writeAtomically(path, drafted, undefined, markDone);
    return [path];
  }

  return withLedger(async (ledger) => {
    const destination = { kind: 'export', target: target.recordedAs ?? resolve(path) } as const;
    const started = await startRun(ledger, { ...job, request }, destination, control, draft);
    const { run, report } = started;
    const files = await write(ledger, started).catch(async (error: unknown) => {
      // A failure to note the outcome must not hide the outcome.
      await ledger.endRun(run, signal?.aborted ? 'cancelled' : 'failed').catch(() => undefined);
      throw error;
    });
    return { ...report, run, files };
  }).finally(() => draft?.close());
}
