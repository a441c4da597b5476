// Joining a server, leaving it, and telling where the ledger is.
import { z } from 'zod';
import type { LedgerSize, LedgerStatus, MoveResult } from '../../src-shared/history/ledger.ts';
import { isActive } from '../../src-shared/printing/job.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { type Copying, copyRuns } from './copy.ts';
import { closing, type Sql } from './database.ts';
import { writeFact } from './facts.ts';
import { LedgerBehind, readMarks, refuseIfBehind, withHighWater } from './high-water.ts';
import { selectJobs } from './job-records.ts';
import { recoverDatabase } from './recover.ts';
import { configuredUrl, saveUrl, type ServerUrl } from './server-url.ts';
import { countStandbyRuns, emptyStandby } from './standby.ts';
import { handOver, isOwnFileBehind, knownServer, openDatabase, openOwnFile, openServer } from './station.ts';

export async function refuseWhilePrinting(sql: Sql, verb: 'Move' | 'Restore'): Promise<void> {
  const job = (await selectJobs(sql, '', [])).find(({ state }) => isActive(state));
  if (job)
    throw new Refusal('refused', `Job ${job.id} is being printed. ${verb} the ledger when it has ended.`);
}

function isBehind(error: unknown): true {
  if (error instanceof LedgerBehind) return true;
  throw error;
}

async function destination(given: string | undefined): Promise<ServerUrl> {
  const configured = await configuredUrl();
  const text = given?.trim();
  if (configured?.source === 'environment' && text && text !== configured.text)
    throw new Refusal('usage', 'QUIETZONE_DATABASE_URL is set, and would override this URL. Give only one.');
  if (text) return { text, source: 'given' };
  if (configured) return configured;
  throw new Refusal('usage', 'Give the server’s URL, or set QUIETZONE_DATABASE_URL.');
}

/**
 * Adds the station's ledger to the server's, all of it or none, and uses the server from now on. A URL that is given
 * goes into the settings. The station's file is kept.
 */
export async function moveToServer(
  given: string | undefined,
  control: Pick<Copying, 'signal' | 'report'> = {},
): Promise<MoveResult> {
  const url = await destination(given);
  return closing(openServer(url), async (server) => {
    // The file stays locked until it is handed over, so no number is issued from it that the server lacks.
    const moved = await closing(openOwnFile(), (own) =>
      own.write(async (from) => {
        if (await isOwnFileBehind(own, from)) throw new LedgerBehind(own.name);
        await refuseWhilePrinting(from, 'Move');
        const copied = await server.write((to) => copyRuns({ from, to, ...control }), control.signal);
        await handOver(from, server);
        return copied;
      }, control.signal),
    );
    if (url.source === 'given') await saveUrl(url.text);
    // This write makes the mark the server's. One that lacks what the station issued on another refuses it.
    const guarded = await withHighWater(server);
    const needsRecovery = await guarded.write(async () => false).catch(isBehind);
    await emptyStandby(guarded);
    return { server: server.name, ...moved, needsRecovery };
  });
}

/** Goes back to the station's own file, whose counters go on past what the station last saw on the server. */
export async function leaveServer(): Promise<void> {
  if ((await configuredUrl())?.source === 'environment')
    throw new Refusal('usage', 'QUIETZONE_DATABASE_URL names a server. Remove it first.');
  await saveUrl(undefined);
  await closing(openOwnFile(), async (own) => {
    if (readMarks().mark?.server) await recoverDatabase(own, { skip: 0, isLeaving: true });
    await own.write(async (sql) => {
      await writeFact(sql, 'server', undefined);
      await writeFact(sql, 'server-id', undefined);
    });
  });
}

export async function countRuns(sql: Sql): Promise<LedgerSize> {
  const [counts] = await sql.query(
    z.object({ runs: z.int(), labels: z.int() }),
    'SELECT COUNT(*) AS runs, COALESCE(SUM(label_count), 0) AS labels FROM runs',
  );
  return counts ?? { runs: 0, labels: 0 };
}

export async function ledgerStatus(): Promise<LedgerStatus> {
  const source = (await configuredUrl())?.source ?? null;
  const known = await closing(openOwnFile(), ({ read }) => read(knownServer));
  const found = await closing(openDatabase(), async (database) => {
    await refuseIfBehind(database);
    await emptyStandby(database);
    return { name: database.name, ...(await database.read(countRuns)), problem: null, needsRecovery: false };
  }).catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
    const needsRecovery = error instanceof LedgerBehind;
    return { name: null, runs: null, labels: null, problem: error.message, needsRecovery };
  });
  const kind = source || known ? 'postgresql' : 'sqlite';
  return { kind, source, ...found, waitingRuns: await countStandbyRuns() };
}
