// Which recorded label a scan is of.
import { z } from 'zod';
import type { Drawing } from '../../../src-shared/drawing/drawing.ts';
import { type HistoryEntry, LARGEST_ID } from '../../../src-shared/history/entry.ts';
import type { Identity } from '../../../src-shared/runs/identity.ts';
import type { Verdict } from '../../../src-shared/scanner/verdict.ts';
import { sampleValues } from '../../data/fields/index.ts';
import { designOfRun, drawAsPrinted } from '../../history/as-printed.ts';
import { type Clause, selectEntries, STATUS } from '../../history/entries.ts';
import { termClauses } from '../../history/search.ts';
import type { Database, Sql } from '../../ledger/database.ts';
import { selectJobs } from '../../ledger/job-records.ts';
import { isStandbyRun, type Ledgers } from '../../ledger/standby.ts';
import { identifier } from '../../ledger/identity.ts';
import { runsOfJob } from './line-jobs.ts';
import { type Scan, type ScanOptions, scanFilter } from './scan.ts';

const RUNS_TRIED = 5;
/** Of each run and status. */
const LABELS_TRIED = 1000;

const clausesOf = (identity: Identity | HistoryEntry, keys: readonly (keyof Identity)[]): Clause[] =>
  termClauses(keys.flatMap((key) => (identity[key] ? [[key, identity[key]] as const] : [])));

const keyClauses = (identity: Identity | HistoryEntry): Clause[] =>
  clausesOf(identity, identity.sscc ? ['sscc'] : ['serial', 'gtin']);

/**
 * The label that answers for a serial or an SSCC: the latest that left for a printer, or else the latest in a file.
 * So a reprint takes over from its original. A void one comes before all: another station's ledger or release 0.1 may
 * have brought a label that its voiding missed.
 */
async function labelWithKey(sql: Sql, identity: Identity): Promise<HistoryEntry | undefined> {
  const order = `labels.state <> 'void', ${STATUS} = 'not-sent', kind = 'export', started_at DESC,
    labels.state = 'verified', place`;
  const [entry] = await selectEntries(sql, keyClauses(identity), order, 1);
  return entry;
}

/** A label of another run that has this one's serial or SSCC, and is verified. */
export async function verifiedTwin(sql: Sql, entry: HistoryEntry): Promise<HistoryEntry | undefined> {
  const elsewhere: Clause = ["run_id <> ? AND labels.state = 'verified'", entry.run];
  const [twin] = await selectEntries(sql, [...keyClauses(entry), elsewhere], 'started_at, place', 1);
  return twin;
}

async function likelyRuns(sql: Sql, clauses: readonly Clause[]): Promise<number[]> {
  const held = await sql.query(
    z.object({ run: z.int() }),
    "SELECT run_id AS run FROM print_jobs WHERE state = 'held' ORDER BY seen_at DESC LIMIT ?",
    [RUNS_TRIED],
  );
  const latest: number[] = [];
  while (latest.length < RUNS_TRIED) {
    const earlier: Clause = ["run_id < ? AND kind = 'print'", latest.at(-1) ?? LARGEST_ID];
    const [entry] = await selectEntries(sql, [...clauses, earlier], 'run_id DESC', 1);
    if (!entry) break;
    latest.push(entry.run);
  }
  return [...new Set([...held.map(({ run }) => run), ...latest])];
}

/**
 * For a scan with neither: printed labels of its GTIN and lot, of held jobs and then of the latest ones. Of each run,
 * those that wait for a scan come first.
 */
async function* labelsLike({ read }: Database, identity: Identity): AsyncGenerator<HistoryEntry[]> {
  const clauses = clausesOf(identity, ['lot', 'gtin']);
  const runs = await read((sql) => likelyRuns(sql, clauses));
  for (const run of runs) {
    for (const states of ["'sent', 'in-doubt'", "'verified'", "'void'"]) {
      const inRun: Clause = [`run_id = ? AND labels.state IN (${states})`, run];
      yield await read((sql) => selectEntries(sql, [...clauses, inRun], 'place', LABELS_TRIED));
    }
  }
}

export interface Found {
  /** The ledger that has it. */
  database: Database;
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
  return { database, entry, drawing, verdict: scan.judge(drawing), certain };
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
    const mayHold = scanFilter((await designOfRun(database, entries[0].run)).document.label, options);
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
async function findIn(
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

/** The ledger of the line's job is asked first. */
export async function findLabel(
  { usual, standby }: Ledgers,
  scan: Scan,
  earlier: Scan[],
  jobs: readonly number[],
  options: ScanOptions,
): Promise<Found | undefined> {
  let faulty: Found | undefined;
  for (const database of jobs.some(isStandbyRun) ? [standby, usual] : [usual, standby]) {
    const found = database && (await findIn(database, scan, earlier, jobs, options));
    if (found && found.verdict.outcome !== 'fail') return found;
    faulty ??= found;
  }
  return faulty;
}
