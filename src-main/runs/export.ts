import { access, constants } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import type { Drawing } from '../../src-shared/drawing/drawing.ts';
import type { RunResult } from '../../src-shared/runs/report.ts';
import { isAccepted } from '../../src-shared/runs/stops.ts';
import { type Ledger, withLedger } from '../ledger/index.ts';
import { voidRefusal } from '../ledger/runs.ts';
import { densityFor, formatOf, writeOutput } from '../output/index.ts';
import { firstPosition } from '../output/sheet.ts';
import { fileFailure, writeAtomically } from '../system/files.ts';
import { checkpoint, type Control } from '../system/control.ts';
import { startDraft } from './draft.ts';
import { labelDrawer, recordedLabels } from './draw.ts';
import type { RunJob } from './job.ts';
import { type StartedRun, startRun } from './start.ts';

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
