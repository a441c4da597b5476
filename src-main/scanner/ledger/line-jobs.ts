// The jobs whose labels belong on this station's line. A job goes by the number of its first run: reprints join it.
import { hostname } from 'node:os';
import { z } from 'zod';
import type { JobChoice, JobList } from '../../../src-shared/scanner/jobs.ts';
import { type Clause, readEntry } from '../../history/entries.ts';
import type { Database, Sql } from '../../ledger/database.ts';
import { readFact } from '../../ledger/facts.ts';
import { type JobRecord, selectJobs } from '../../ledger/job-records.ts';
import { readRun } from '../../ledger/runs.ts';
import { configuredUrl } from '../../ledger/server-url.ts';
import { databaseOfRun, type Ledgers, withStandby } from '../../ledger/standby.ts';
import { startsSentHere } from '../../printing/sent-here.ts';
import { productOf } from './product.ts';
import type { ScanOptions } from './scan.ts';

const JOBS_AT_ONCE = 20;
const JOBS_LISTED = 30;
const EVERY_RUN: Clause = ['1 = 1'];

export interface Line {
  /** The latest first. Empty where nothing has run here. */
  jobs: number[];
  /** A person named them. */
  isChosen: boolean;
  /** The ledger has lost runs that came after them, so the line may have changed over since. */
  isUncertain: boolean;
}

const ids = async (sql: Sql, ...[statement, ...values]: Clause): Promise<number[]> =>
  (await sql.query(z.object({ id: z.int() }), statement, values)).map(({ id }) => id);

const exists = async (sql: Sql, ...[query, ...values]: Clause): Promise<boolean> =>
  (await ids(sql, `SELECT 1 AS id ${query} LIMIT 1`, ...values)).length > 0;

export async function jobOfRun(sql: Sql, run: number): Promise<number> {
  // A label that was in doubt and was sent again is its own reprint.
  const [original] = await ids(
    sql,
    'SELECT of_run_id AS id FROM reprints WHERE run_id = ? AND place = 1 AND of_run_id <> run_id',
    run,
  );
  return original === undefined ? run : jobOfRun(sql, original);
}

/** Its reprints, the latest first, and then the job's own run. */
export const runsOfJob = (sql: Sql, job: number): Promise<number[]> =>
  ids(
    sql,
    `WITH RECURSIVE family (id) AS (
       SELECT CAST(? AS INTEGER) UNION SELECT run_id FROM reprints JOIN family ON of_run_id = family.id)
     SELECT id FROM family ORDER BY id DESC`,
    job,
  );

/** An export reaches a printer as a reprint. Its first print starts a job, and a label that replaces one does not. */
const isFirstPrint = (sql: Sql, run: number): Promise<boolean> =>
  exists(
    sql,
    `FROM reprints AS this JOIN runs AS copy ON copy.id = this.run_id JOIN runs AS source ON source.id = this.of_run_id
     WHERE this.run_id = ? AND this.place = 1 AND source.kind = 'export'
       AND (copy.label_count > 1 OR source.label_count = 1)
       AND NOT EXISTS (
         SELECT 1 FROM reprints AS other JOIN labels ON labels.run_id = other.run_id AND labels.place = other.place
         WHERE other.of_run_id = this.of_run_id AND other.of_place = this.of_place AND other.run_id < this.run_id
           AND labels.state <> 'issued')`,
    run,
  );

const isRunning = ({ state }: JobRecord): boolean => state === 'sending' || state === 'held';

async function changesLine(sql: Sql, job: JobRecord): Promise<boolean> {
  if ((await jobOfRun(sql, job.id)) !== job.id && !(await isFirstPrint(sql, job.id))) return false;
  return isRunning(job) || exists(sql, "FROM labels WHERE run_id = ? AND state <> 'issued'", job.id);
}

/** A ledger in a file is one station's. Jobs from before the station kept its own list go by the computer's name. */
async function madeHere(sql: Sql): Promise<Record<'prints' | 'exports', Clause>> {
  if (!(await configuredUrl())) return { prints: EVERY_RUN, exports: EVERY_RUN };
  const starts = await startsSentHere();
  const listed = `started_at IN (${starts.map(() => '?').join(', ')})`;
  const isListed = starts.length > 0 && (await exists(sql, `FROM runs WHERE ${listed}`, ...starts));
  return {
    prints: isListed ? [listed, ...starts] : ['job.station = ?', hostname()],
    exports: ['station = ?', hostname()],
  };
}

/** Those that are running, on whatever printer, and the last to have run unless one of those began after it. */
async function printRuns(sql: Sql, [here, ...given]: Clause): Promise<JobRecord[]> {
  const values = given.map(String);
  const running: JobRecord[] = [];
  const active = `WHERE ${here} AND job.state IN ('sending', 'held') ORDER BY id DESC`;
  for (const job of await selectJobs(sql, active, values))
    if (isRunning(job) && (await changesLine(sql, job))) running.push(job);

  const latest = `WHERE ${here} AND id > ? ORDER BY seen_at DESC, id DESC LIMIT ? OFFSET ?`;
  for (let skipped = 0; ; skipped += JOBS_AT_ONCE) {
    const jobs = await selectJobs(sql, latest, [...values, running[0]?.id ?? 0, JOBS_AT_ONCE, skipped]);
    for (const job of jobs) if (await changesLine(sql, job)) return [job, ...running];
    if (jobs.length < JOBS_AT_ONCE) return running;
  }
}

/** The same rule between two ledgers, whose ids say nothing of which job came first. */
function currentOfBoth(usual: JobRecord[], standby: JobRecord[]): JobRecord[] {
  if (standby.length === 0) return usual;
  const all = [...usual, ...standby].sort((a, b) => b.seenAt.localeCompare(a.seenAt));
  const running = all.filter(isRunning);
  const last = all.find(
    (job) => !isRunning(job) && running.every(({ startedAt }) => startedAt < job.startedAt),
  );
  return last ? [last, ...running] : running;
}

async function jobsOfRuns(ledgers: Ledgers, runs: readonly number[]): Promise<number[]> {
  const jobs = new Set<number>();
  for (const run of runs) jobs.add(await databaseOfRun(ledgers, run).read((sql) => jobOfRun(sql, run)));
  return [...jobs];
}

/** A station that has never printed may print its exports by other means, so there the last one is the job. */
async function ownRuns({ usual, standby }: Ledgers): Promise<number[]> {
  const { prints, exports } = await usual.read(madeHere);
  const current = currentOfBoth(
    await usual.read((sql) => printRuns(sql, prints)),
    (await standby?.read((sql) => printRuns(sql, EVERY_RUN))) ?? [],
  );
  if (current.length > 0) return current.map(({ id }) => id);
  const [here, ...values] = exports;
  return usual.read((sql) =>
    ids(
      sql,
      `SELECT id FROM runs WHERE ${here} AND kind = 'export' AND state = 'done' AND samples = 0 ORDER BY id DESC LIMIT 1`,
      ...values,
    ),
  );
}

/** A recovery notes the last run that there has been. */
async function hasLostRunsAfter(sql: Sql, run: number): Promise<boolean> {
  const last = Number((await readFact(sql, 'last-run')) ?? 0);
  return last > run && !(await exists(sql, 'FROM runs WHERE id = ?', last));
}

/** Refuses a chosen job that the ledger does not have. */
export async function readLine(ledgers: Ledgers, choice?: JobChoice): Promise<Line> {
  if (!choice || choice.insteadOf) {
    const runs = await ownRuns(ledgers);
    const jobs = await jobsOfRuns(ledgers, runs);
    // A choice that was forgotten must not pass the old product after a changeover.
    if (!choice || jobs.some((job) => !choice.insteadOf?.includes(job))) {
      const isUncertain = await ledgers.usual.read((sql) => hasLostRunsAfter(sql, Math.max(0, ...runs)));
      return { jobs, isChosen: false, isUncertain };
    }
  }
  for (const run of choice.jobs) await databaseOfRun(ledgers, run).read((sql) => readRun(sql, run));
  return { jobs: await jobsOfRuns(ledgers, choice.jobs), isChosen: true, isUncertain: false };
}

export async function refuseUnknownJobs(database: Database, choice?: JobChoice): Promise<void> {
  await withStandby(database, (ledgers) => readLine(ledgers, choice));
}

/** Whether any station has printed labels without sample values, of the design so named or of any. */
export const hasPrintedRealLabels = (sql: Sql, labelName?: string): Promise<boolean> =>
  exists(
    sql,
    `FROM runs WHERE kind = 'print' AND samples = 0 ${labelName === undefined ? '' : 'AND label_name = ?'}
     AND EXISTS (SELECT 1 FROM labels WHERE run_id = runs.id AND labels.state <> 'issued')`,
    ...(labelName === undefined ? [] : [labelName]),
  );

/** For a person to choose from: this station's, those of the `wanted` runs, and the ledger's latest. */
export const listJobs = (database: Database, wanted: number[], options: ScanOptions): Promise<JobList> =>
  withStandby(database, async (ledgers) => {
    const own = await jobsOfRuns(ledgers, await ownRuns(ledgers));
    const latest = await database.read((sql) =>
      ids(sql, 'SELECT id FROM runs WHERE label_count > 0 ORDER BY id DESC LIMIT ?', JOBS_LISTED),
    );
    const jobs: JobList['jobs'] = [];
    for (const id of (await jobsOfRuns(ledgers, [...own, ...wanted, ...latest])).sort((a, b) => b - a)) {
      const ledger = databaseOfRun(ledgers, id);
      const entry = await ledger.read((sql) => readEntry(sql, { run: id, place: 1 }));
      const { kind, at, target } = entry;
      jobs.push({ id, kind, at, target, product: await productOf(ledger, entry, options) });
    }
    return { own, jobs };
  });
