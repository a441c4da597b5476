// While the server cannot be used, runs that need no serial wait in a file of the station's, and go over later.
import { existsSync } from 'node:fs';
import { z } from 'zod';
import { Refusal } from '../../src-shared/refusal.ts';
import { homePath } from '../system/home.ts';
import { copyRuns } from './copy.ts';
import { closing, type Database, LedgerUnavailable, type Sql, writeSoon } from './database.ts';
import { readFact, writeFact } from './facts.ts';
import type { Jobs } from './jobs.ts';
import { uniqueKeys } from './labels.ts';
import { type Ledger, ledgerOn, type RunEntry } from './ledger.ts';
import { migrated } from './migrations.ts';
import { nextRunId } from './runs.ts';
import { openSqlite } from './sqlite.ts';

/** Its runs are numbered from here on, so that an id always says which ledger it is of. */
const IDS_ABOVE = 900_000_000;

/** Another station may be recording a long run, and this can as well be done next time. */
const LONGEST_WAIT_MS = 1000;

const standbyPath = (): string => homePath('standby.sqlite');

export const isStandbyRun = (id: number): boolean => id > IDS_ABOVE;

export const hasStandby = (): boolean => existsSync(standbyPath());

export async function openStandby(): Promise<Database> {
  const database = await migrated(await openSqlite(standbyPath()));
  return {
    ...database,
    write: (work, signal) =>
      database.write(async (sql) => {
        if (!(await readFact(sql, 'last-run'))) await writeFact(sql, 'last-run', String(IDS_ABOVE));
        return work(sql);
      }, signal),
  };
}

const runIds = async (sql: Sql, clauses = ''): Promise<number[]> =>
  (await sql.query(z.object({ id: z.int() }), `SELECT id FROM runs ${clauses}`)).map(({ id }) => id);

/** A job that may be resumed keeps its id, and so stays. A reprint and its original go together. */
async function endedRuns(sql: Sql): Promise<number[]> {
  const reprinted = await runIds(
    sql,
    "JOIN reprints ON id IN (run_id, of_run_id) WHERE state NOT IN ('done', 'cancelled') LIMIT 1",
  );
  if (reprinted.length > 0) return [];
  return runIds(sql, "WHERE state IN ('done', 'cancelled') OR (kind = 'export' AND state = 'failed')");
}

async function handOverRuns(from: Sql, ledger: Database): Promise<void> {
  const ended = await endedRuns(from);
  await writeSoon(ledger, LONGEST_WAIT_MS, (to) => copyRuns({ from, to }, new Set(ended)));
  await writeFact(from, 'last-run', String((await nextRunId(from)) - 1));
  for (const table of ['label_events', 'reprints', 'print_jobs', 'labels'])
    for (const id of ended) await from.run(`DELETE FROM ${table} WHERE run_id = ?`, [id]);
  for (const id of ended) await from.run('DELETE FROM runs WHERE id = ?', [id]);
}

/** Hands the runs that have ended to the ledger. Where that fails they stay, and nothing else need fail with it. */
export async function emptyStandby(ledger: Database): Promise<void> {
  if (!hasStandby()) return;
  try {
    await closing(openStandby(), async ({ read, write }) => {
      if ((await read(endedRuns)).length > 0) await write((from) => handOverRuns(from, ledger));
    });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
}

/** A job that is unfinished stays in the standby file after the server is back, and may be the one on the line. */
export interface Ledgers {
  usual: Database;
  standby?: Database;
}

export const withStandby = <Result>(
  usual: Database,
  work: (ledgers: Ledgers) => Promise<Result>,
): Promise<Result> =>
  hasStandby() ? closing(openStandby(), (standby) => work({ usual, standby })) : work({ usual });

export const databaseOfRun = ({ usual, standby = usual }: Ledgers, run: number): Database =>
  isStandbyRun(run) ? standby : usual;

export const countStandbyRuns = async (): Promise<number> =>
  hasStandby() ? (await closing(openStandby(), ({ read }) => read(runIds))).length : 0;

interface Lazy {
  get(): Promise<Ledger>;
  close(): Promise<void>;
}

/** Opened on first use, and tried only once, so that a job waits for an absent server once at most. */
function lazily(open: () => Promise<Database>): Lazy {
  let opened: Promise<Ledger> | undefined;
  return {
    get: () => (opened ??= open().then(ledgerOn)),
    close: async () => (await opened?.catch(() => undefined))?.close(),
  };
}

function orUnavailable(error: unknown): LedgerUnavailable {
  if (error instanceof LedgerUnavailable) return error;
  throw error;
}

const needed = (what: string, cause: LedgerUnavailable): Refusal =>
  new Refusal('failed', `${what} needs the ledger. ${cause.message}`);

const SERIALISED = 'A label with a serial, an SSCC or a counter';

const onlyIfUnique =
  (findIssued: Ledger['findIssued']): Ledger['findIssued'] =>
  async (identities) =>
    identities.some((identity) => uniqueKeys(identity).length > 0)
      ? findIssued(identities)
      : identities.map(() => []);

function withoutSerials({ add }: RunEntry, cause: LedgerUnavailable): RunEntry {
  const refuse = () => Promise.reject(needed(SERIALISED, cause));
  return { add, reserve: refuse, claimSerials: refuse, findIssued: onlyIfUnique(refuse) };
}

function jobsOfBoth(usual: Lazy, standby: Lazy): Jobs {
  const of = async (id: number) => (await (isStandbyRun(id) ? standby : usual).get()).jobs;

  async function askBoth<Answer>(ask: (jobs: Jobs) => Promise<Answer>): Promise<Answer[]> {
    const ledgers = [await usual.get().catch(orUnavailable), hasStandby() ? await standby.get() : undefined];
    return Promise.all(ledgers.flatMap((ledger) => (ledger && 'jobs' in ledger ? ask(ledger.jobs) : [])));
  }

  return {
    read: async (id) => (await of(id)).read(id),
    list: async (limit) =>
      (await askBoth((jobs) => jobs.list(limit)))
        .flat()
        .sort((a, b) => b.id - a.id)
        .slice(0, limit),
    stretches: async (id) => (await of(id)).stretches(id),
    isPrinterBusy: async (printer) => (await askBoth((jobs) => jobs.isPrinterBusy(printer))).includes(true),
    requestStop: async (id, request) => (await of(id)).requestStop(id, request),
    take: async (id, takeover) => (await of(id)).take(id, takeover),
    labelsAt: async (run, places) => (await of(run)).labelsAt(run, places),
    recordReprint: async (run, original, labels) => (await of(original)).recordReprint(run, original, labels),
  };
}

/** The ledger for making labels: the station's usual one, and behind it the standby file. */
export function ledgerWithStandby(openUsual: () => Promise<Database>): Ledger {
  const [usual, standby] = [lazily(openUsual), lazily(openStandby)];
  const of = (id: number) => (isStandbyRun(id) ? standby : usual).get();
  const forSerials = () =>
    usual.get().catch((error: unknown) => {
      throw needed(SERIALISED, orUnavailable(error));
    });

  return {
    async recordRun(run, fill, signal) {
      const ledger = await usual.get().catch(orUnavailable);
      if (!(ledger instanceof LedgerUnavailable)) return ledger.recordRun(run, fill, signal);
      if (run.job?.hold) throw needed('Holding a job for a scan', ledger);
      return (await standby.get()).recordRun(run, (entry) => fill(withoutSerials(entry, ledger)), signal);
    },
    endRun: async (id, state) => (await of(id)).endRun(id, state),
    readRun: async (id) => (await of(id)).readRun(id),
    readDesign: async (run) => (await of(run.id)).readDesign(run),
    readLabels: async (id, from, limit) => (await of(id)).readLabels(id, from, limit),
    findIssued: onlyIfUnique(async (identities) => (await forSerials()).findIssued(identities)),
    freeBlocks: async (range) => (await forSerials()).freeBlocks(range),
    jobs: jobsOfBoth(usual, standby),
    close: async () => void (await Promise.all([usual.close(), standby.close()])),
  };
}
