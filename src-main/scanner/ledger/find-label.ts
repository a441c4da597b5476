// Which recorded label a scan is of.
import type { Drawing } from '../../../src-shared/drawing/drawing.ts';
import type { HistoryEntry } from '../../../src-shared/history/entry.ts';
import type { Identity } from '../../../src-shared/runs/identity.ts';
import type { Verdict } from '../../../src-shared/scanner/verdict.ts';
import { sampleValues } from '../../data/fields/index.ts';
import { designOfRun, drawAsPrinted } from '../../history/as-printed.ts';
import { labelsLike, labelWithKey } from '../../history/candidates.ts';
import { type Clause, selectEntries, STATUS } from '../../history/entries.ts';
import type { Database } from '../../ledger/database.ts';
import { selectJobs } from '../../ledger/job-records.ts';
import { identifier } from '../../runs/identity.ts';
import { runsOfJob } from './line-jobs.ts';
import { type Scan, type ScanOptions, sieve } from './sighting.ts';

/** Of each run and status. */
const LABELS_TRIED = 1000;

export interface Found {
  entry: HistoryEntry;
  drawing: Drawing;
  /** Of the scan, against this label. */
  verdict: Verdict;
  /** False where it was found by data that other labels may have too. */
  certain: boolean;
}

export const isSerialised = ({ serial, sscc }: HistoryEntry): boolean => Boolean(serial ?? sscc);

/** Whether an earlier label with its serial is no surprise: it was printed again for a reason, or has the sample's. */
export async function mayRepeat(
  database: Database,
  entry: HistoryEntry,
  { dictionary }: ScanOptions,
): Promise<boolean> {
  if (entry.reprintReason !== null) return true;
  if (!entry.samples) return false;
  const { label } = (await designOfRun(database, entry.run)).document;
  const sample = identifier(label, dictionary)(sampleValues(label));
  return entry.sscc ? entry.sscc === sample.sscc : entry.serial === sample.serial;
}

async function judged(database: Database, entry: HistoryEntry, scan: Scan, certain: boolean): Promise<Found> {
  const { drawing } = await drawAsPrinted(database, entry);
  return { entry, drawing, verdict: scan.judge(drawing), certain };
}

/** By the serial or the SSCC in `keyed`. Where separators were lost, it may be read in several ways. */
async function byKey(database: Database, keyed: Scan, scan: Scan): Promise<Found | undefined> {
  let first: Found | undefined;
  for (const identity of keyed.unique) {
    const entry = await database.read((sql) => labelWithKey(sql, identity));
    const found = entry && (await judged(database, entry, scan, true));
    if (found && found.verdict.outcome !== 'fail') return found;
    first ??= found;
  }
  return first;
}

/** Labels that wait for a scan come first, of the line's jobs before any other's. */
async function* candidates(
  database: Database,
  jobs: readonly number[],
  { gtin, lot }: Identity,
): AsyncGenerator<HistoryEntry[]> {
  const like: Clause[] = [];
  if (lot) like.push(['lot = ?', lot]);
  if (gtin) like.push(['gtin = ?', gtin]);
  const runs = await database.read(async (sql) => {
    const held = await selectJobs(sql, "WHERE job.state = 'held'", []);
    const all: number[] = [];
    for (const job of jobs) all.push(...(await runsOfJob(sql, job)));
    const isHeld = (run: number) => Number(held.some(({ id }) => id === run));
    return all.sort((a, b) => isHeld(b) - isHeld(a));
  });
  for (const statuses of ["'printed', 'in-doubt'", "'exported'", "'verified'", "'void'"]) {
    for (const run of runs) {
      const inRun: Clause = [`run_id = ? AND ${STATUS} IN (${statuses})`, run];
      yield await database.read((sql) => selectEntries(sql, [...like, inRun], 'place', LABELS_TRIED));
    }
  }
  yield* labelsLike(database, { gtin, lot });
}

/** The first label that has this scan's data, and as much as any has of the scans before it. */
async function byData(
  database: Database,
  scan: Scan,
  earlier: Scan[],
  jobs: readonly number[],
  options: ScanOptions,
): Promise<Found | undefined> {
  const identity = [scan, ...earlier]
    .map(({ identities: [first] }) => first)
    .find((first) => first?.gtin ?? first?.lot);
  let faulty: Found | undefined;
  for await (const entries of candidates(database, jobs, identity ?? {})) {
    if (!entries[0]) continue;
    const mayHold = sieve((await designOfRun(database, entries[0].run)).document.label, options);
    let best: { entry: HistoryEntry; held: number } | undefined;
    for (const entry of entries) {
      if (!mayHold(entry.values, scan)) continue;
      const held = earlier.filter((other) => mayHold(entry.values, other)).length;
      if (held > (best?.held ?? -1)) best = { entry, held };
      if (held === earlier.length) break;
    }
    const found = best && (await judged(database, best.entry, scan, false));
    if (found && found.verdict.outcome !== 'fail') return found;
    faulty ??= found;
  }
  return faulty;
}

/** `earlier` are the scans of a label that is not complete. One of them may have said which label it is. */
export async function findLabel(
  database: Database,
  scan: Scan,
  earlier: Scan[],
  jobs: readonly number[],
  options: ScanOptions,
): Promise<Found | undefined> {
  const own = await byKey(database, scan, scan);
  if (own || scan.unique.length === scan.identities.length) return own;
  for (const keyed of earlier) {
    const begun = await byKey(database, keyed, scan);
    if (begun) return begun;
  }
  return byData(database, scan, earlier, jobs, options);
}
