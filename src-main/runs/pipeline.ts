// A run from top to bottom: read, bind, check, record, draw, deliver. The job comes with its table read.
// Preflight ends after the check. Printing takes over after the record. No output exists until that is on the disk.
import { closeSync } from 'node:fs';
import { access, constants } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { isError, type Problem } from '../../src-shared/problem.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { describeBadRows, type RunReport, type RunResult } from '../../src-shared/runs/report.ts';
import { isAccepted } from '../../src-shared/runs/stops.ts';
import { appendPage, openScratch, spoolOn } from '../data/spool.ts';
import { closing } from '../ledger/database.ts';
import { type Ledger, openLedger, withLedger } from '../ledger/index.ts';
import { voidRefusal } from '../ledger/runs.ts';
import { type OutputOptions, sizeOfAssets } from '../output/format.ts';
import { densityFor, formatOf } from '../output/index.ts';
import { firstPosition } from '../output/sheet.ts';
import { preloadZxing } from '../symbols/reading/index.ts';
import { checkpoint, type Control } from '../system/control.ts';
import { fileFailure } from '../system/files.ts';
import { bindFields, sourcedFields } from './bind.ts';
import { type CheckContext, type CheckedRow, checkRows, chosenRows, isBad } from './check.ts';
import { labelDrawer } from './draw.ts';
import type { RunJob } from './job.ts';
import { openPool, type Pool } from './pool.ts';
import { type Destination, type GoodRow, recordRun } from './record.ts';
import { PAINT } from './stages.ts';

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

export interface ExportTarget {
  path: string;
  /** The first place to fill on a sheet, from 1. */
  startAt?: number;
  /** What the ledger calls the file, where its path will not last. */
  recordedAs?: string;
}

/** Each worker would have a copy of the label's pictures and fonts, and each SVG that waits its turn another. */
const MOST_BYTES_FOR_WORKERS = 8 * 2 ** 20;

const poolFor = ({ document }: RunJob, { signal }: Control): Pool =>
  openPool(signal, sizeOfAssets(document.assets) > MOST_BYTES_FOR_WORKERS ? 0 : undefined);

async function bindAndCheck(job: RunJob, context: CheckContext, control: Control): Promise<RunReport> {
  if (job.document.label.objects.some(({ type }) => type === 'barcode')) preloadZxing();
  return checkRows(job, await bindFields(job, control), context, control);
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
    const report = await closing(poolFor(job, control), (pool) =>
      bindAndCheck(job, { now: new Date(), ledger, pool, onPage }, control),
    );
    return { ...report, problems: [...warnings, ...report.problems] };
  } finally {
    await ledger?.close();
  }
}

async function checkAndRecord(
  ledger: Ledger,
  job: RunJob,
  destination: Destination,
  pool: Pool,
  control: Control,
): Promise<StartedRun> {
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
    const report = await bindAndCheck(job, { now, ledger, pool, onPage }, control);
    if (!report.ok) throw new RunRefusal(report);
    const run = await recordRun(ledger, job, { report, goodRows, now }, destination, control);
    return { run, report, hasNewValues: sourcedFields(report, job.document.label).length > 0 };
  } finally {
    closeSync(goodRows.descriptor);
  }
}

/** Checks and records a run. Refuses, with nothing used or recorded, unless every chosen row is good or may be skipped. */
export const startRun = (
  ledger: Ledger,
  job: RunJob,
  destination: Destination,
  control: Control = {},
): Promise<StartedRun> =>
  closing(poolFor(job, control), (pool) => checkAndRecord(ledger, job, destination, pool, control));

/** The files that a run goes to. */
interface Output {
  path: string;
  options: OutputOptions;
}

const batchSize = ({ document }: RunJob, { path, options }: Output, before = 0): number =>
  formatOf(path).batchSize(before, document.label.objects.length, options);

/** Draws a run from its record, and delivers it as files. */
async function drawAndDeliver(
  ledger: Ledger,
  job: RunJob,
  { run, report, hasNewValues }: StartedRun,
  output: Output,
  pool: Pool,
  control: Control,
): Promise<string[]> {
  const { document, dictionary } = job;
  const { dpi, proveAll } = job.request;
  const { path, options } = output;
  const { assets, signal, ...plain } = options;
  const format = formatOf(path);
  const shared = format.share(options);
  const draw = {
    dpi,
    dictionary,
    proveAll,
    accepted: report.stops.filter(isAccepted),
    checked: !hasNewValues,
  };

  async function* recorded() {
    for (let before = 0; before < report.labels;) {
      const batch = await ledger.readLabels(run, before + 1, batchSize(job, output, before));
      if (batch.length === 0)
        throw new Refusal('failed', `The ledger has lost label ${before + 1} of run ${run}.`);
      const voided = batch.find(({ state }) => state === 'void');
      if (voided) throw voidRefusal(run, voided.place);
      yield { batch };
      before += batch.length;
    }
  }

  async function* painted() {
    const prove = await labelDrawer(document, draw);
    const setUp = { document, draw, path, output: plain, shared };
    let done = 0;
    await checkpoint(control, { stage: 'Writing labels', done, total: report.labels });
    for await (const [{ batch }, { painted, toProve }] of pool.inOrder(PAINT, setUp, recorded(), format)) {
      for (const label of toProve) await prove(label);
      yield painted;
      done += batch.length;
      await checkpoint(control, { stage: 'Writing labels', done, total: report.labels });
    }
  }

  // Once the output is whole, and before it has its name: so no file exists of a run that is not done, and the
  // ledger can still refuse one with a label that was voided meanwhile.
  return format.write(path, painted(), options, shared, () => ledger.endRun(run, 'done'));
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
  given: RunJob,
  target: ExportTarget,
  control: Control = {},
): Promise<RunResult> {
  await refuseBadTarget(target, given);
  const { path, startAt, recordedAs = resolve(path) } = target;
  const { label, assets } = given.document;
  const job = {
    ...given,
    request: { ...given.request, dpi: densityFor(path, given.request.dpi ?? label.dpi) },
  };
  const { signal } = control;
  const output = { path, options: { assets, title: label.name, sheet: label.sheet, startAt, signal } };

  return closing(poolFor(job, control), (pool) => {
    function growFor(labels: number): void {
      if (!formatOf(path).isSequential) pool.growFor(labels / batchSize(job, output));
    }
    // By a guess, so that the workers are ready once the run is recorded.
    growFor(chosenRows(job) * job.request.count);
    return withLedger(async (ledger) => {
      const started = await checkAndRecord(
        ledger,
        job,
        { kind: 'export', target: recordedAs },
        pool,
        control,
      );
      const { run, report } = started;
      try {
        growFor(report.labels);
        return { ...report, run, files: await drawAndDeliver(ledger, job, started, output, pool, control) };
      } catch (error) {
        // A failure to note the outcome must not hide the outcome.
        await ledger.endRun(run, signal?.aborted ? 'cancelled' : 'failed').catch(() => undefined);
        throw error;
      }
    });
  });
}
