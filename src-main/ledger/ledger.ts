import type { LabelDocument } from '../../src-shared/label/label.ts';
import type { Identity } from '../../src-shared/runs/identity.ts';
import type { Database, Sql } from './database.ts';
import { readDesign } from './designs.ts';
import { insertJob } from './job-records.ts';
import { type Jobs, jobsOn } from './jobs.ts';
import { insertLabels, readLabels } from './labels.ts';
import type { IssuedLabel, NewLabel, RecordedLabel } from './labels.ts';
import { type Block, claimSerials, freeBlocks, type NumberRange, reserveBlocks } from './numbers.ts';
import { endRun, insertRun, type NewRun, readRun, type Run } from './runs.ts';
import { findIssuedOrLost } from './serial-log.ts';

/** A run while it is being recorded. No other process writes meanwhile. */
export interface RunEntry {
  /** Undefined, with nothing taken, where fewer than `count` are left. */
  reserve(range: NumberRange, count: number): Promise<Block[] | undefined>;
  /** Takes and gives those of the serials that were never used. */
  claimSerials(candidates: readonly string[]): Promise<string[]>;
  findIssued: Ledger['findIssued'];
  add(labels: readonly NewLabel[]): Promise<void>;
}

export interface Ledger {
  /**
   * Records a run with its numbers and its labels, all of it durably or none, and gives its id.
   * `fill` must use its entry only: a call on the ledger itself would wait for this one to end.
   */
  recordRun(run: NewRun, fill: (entry: RunEntry) => Promise<void>, signal?: AbortSignal): Promise<number>;
  endRun(id: number, state: Run['state']): Promise<void>;
  readRun(id: number): Promise<Run>;
  /** The label as it was for that run. */
  readDesign(run: Run): Promise<LabelDocument>;
  /** Up to `limit` of a run's labels in order, from the place `from`. */
  readLabels(runId: number, from: number, limit: number): Promise<RecordedLabel[]>;
  /** For each identity, the labels that already carry its GTIN and serial or its SSCC, the latest first. */
  findIssued(identities: readonly Identity[]): Promise<IssuedLabel[][]>;
  /** What a counter has yet to issue. It takes nothing. */
  freeBlocks(range: NumberRange): Promise<Block[]>;
  jobs: Jobs;
  close(): Promise<void>;
}

const entryOf = (sql: Sql, runId: number): RunEntry => ({
  reserve: (range, count) => reserveBlocks(sql, runId, range, count),
  claimSerials: (candidates) => claimSerials(sql, candidates),
  findIssued: (identities) => findIssuedOrLost(sql, identities),
  add: (labels) => insertLabels(sql, runId, labels),
});

async function readLabelsOfRun(
  sql: Sql,
  runId: number,
  from: number,
  limit: number,
): Promise<RecordedLabel[]> {
  const labels = await readLabels(sql, runId, from, limit);
  // A restore may take a run away in the middle of its export, which must not look like the run's end.
  if (labels.length === 0) await readRun(sql, runId);
  return labels;
}

/** The ledger's rules on any database. */
export function ledgerOn(database: Database): Ledger {
  const { read, write, close } = database;
  let trusted: Promise<void> | undefined;
  return {
    recordRun: (run, fill, signal) =>
      write(async (sql) => {
        const id = await insertRun(sql, run);
        if (run.job) await insertJob(sql, id, run.job);
        await fill(entryOf(sql, id));
        return id;
      }, signal),
    endRun: (id, state) => write((sql) => endRun(sql, id, state)),
    readRun: (id) => read((sql) => readRun(sql, id)),
    readDesign: ({ designId }) => read((sql) => readDesign(sql, designId)),
    readLabels: (runId, from, limit) => read((sql) => readLabelsOfRun(sql, runId, from, limit)),
    async findIssued(identities) {
      // A ledger that has forgotten labels must not vouch for any. A check asks for each page, and recording asks anew.
      await (trusted ??= database.refuseIfBehind?.());
      return read((sql) => findIssuedOrLost(sql, identities));
    },
    freeBlocks: (range) => read((sql) => freeBlocks(sql, range)),
    jobs: jobsOn(database),
    close,
  };
}
