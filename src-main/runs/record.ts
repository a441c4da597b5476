// Reserves a checked run's numbers and records its labels, all at once or not at all.
import { isError } from '../../src-shared/problem.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import type { RunReport } from '../../src-shared/runs/report.ts';
import { isAccepted } from '../../src-shared/runs/stops.ts';
import { pagesOf, type Spool } from '../data/spool.ts';
import { type Ledger, type NewLabel, type NewRun, type RunEntry, uniqueKeys } from '../ledger/index.ts';
import { checkpoint, type Control } from '../system/control.ts';
import { sourcedFields } from './bind.ts';
import type { CheckedRow } from './check.ts';
import { hasFreeTextBarcode, identifier } from '../ledger/identity.ts';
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

export type GoodRow = Omit<CheckedRow, 'problems'>;

export type Destination = Pick<NewRun, 'kind' | 'target' | 'job'>;

interface CheckedRun {
  report: RunReport;
  goodRows: Spool<GoodRow>;
  /** The moment that the check took for today. */
  now: Date;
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

/** Gives the run's id. */
export function recordRun(
  ledger: Ledger,
  job: RunJob,
  { report, goodRows, now }: CheckedRun,
  destination: Destination,
  control: Control,
): Promise<number> {
  const { document, request, table, dictionary } = job;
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
  return ledger.recordRun(facts, fill, control.signal);
}
