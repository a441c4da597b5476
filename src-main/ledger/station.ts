// Which ledger this station uses. It never changes from one to another by itself, since their counters differ.
import { z } from 'zod';
import { homePath } from '../system/home.ts';
import { closing, type Database, LedgerUnavailable, type Sql } from './database.ts';
import { idOf, readFact, writeFact } from './facts.ts';
import { addLosses, compare, LedgerBehind, readMarks, unknownLoss, withHighWater } from './high-water.ts';
import { migrated } from './migrations.ts';
import { openPostgres } from './postgres.ts';
import { configuredUrl, type ServerUrl } from './server-url.ts';
import { openSqlite } from './sqlite.ts';

const MOVE = 'Run "quietzone ledger move", or choose Move to the server in the settings';

export const ownPath = (): string => homePath('ledger.sqlite');

export const openOwnFile = async (): Promise<Database> => migrated(await openSqlite(ownPath()));

export const openServer = async (url: ServerUrl): Promise<Database> => migrated(await openPostgres(url));

/** From now on the station's own file issues nothing. */
export async function handOver(own: Sql, server: Database): Promise<void> {
  await writeFact(own, 'server', server.name);
  await writeFact(own, 'server-id', await idOf(server));
}

/** The mark remembers the server where the station's own file has been deleted or put back. */
export const knownServer = async (own: Sql): Promise<string | undefined> =>
  (await readFact(own, 'server')) ?? readMarks().mark?.server ?? undefined;

function refuseIfHandedOver(server: string | undefined): void {
  if (server === undefined) return;
  throw new LedgerUnavailable(
    `This station’s ledger is on the server ${server}, but no database URL is set. Set it again in QUIETZONE_DATABASE_URL or the settings. To leave the server for good, run "quietzone ledger leave".`,
  );
}

async function hasIssued(own: Sql): Promise<boolean> {
  const found = await own.query(
    z.unknown(),
    `SELECT 1 WHERE EXISTS (SELECT 1 FROM number_blocks) OR EXISTS (SELECT 1 FROM lost_labels) OR EXISTS (
       SELECT 1 FROM runs JOIN labels ON run_id = id WHERE samples = 0 AND COALESCE(serial, sscc) IS NOT NULL)`,
  );
  return found.length > 0 || (await readFact(own, 'lost-spans')) !== undefined;
}

/** Whether the station's own file is still its ledger, and is behind. `sql` is a write to it. */
export async function isOwnFileBehind(own: Database, sql: Sql): Promise<boolean> {
  return (await knownServer(sql)) === undefined && (await compare(sql, own, readMarks())).isBehind;
}

async function joinServer(own: Database, server: Database): Promise<void> {
  const id = await idOf(server);
  if ((await own.read((sql) => readFact(sql, 'server-id'))) === id) return;
  await own.write(async (sql) => {
    const known = await readFact(sql, 'server-id');
    if (await isOwnFileBehind(own, sql)) throw new LedgerBehind(own.name);
    const isOther = known !== undefined && known !== id;
    if (isOther && (await readFact(sql, 'server')) === server.name) {
      // It was dropped or emptied. A mark shows that by itself, but a station of release 0.1 has none.
      if (!readMarks().mark) await server.write((to) => addLosses(to, [unknownLoss('no-mark')]));
    } else if (isOther) {
      throw new LedgerUnavailable(
        `The ledger on ${server.name} is not the one that this station has used (${await readFact(sql, 'server')}), and may issue its numbers again. Correct the database URL. Is the change meant? ${MOVE}.`,
      );
    }
    if (known === undefined && (await hasIssued(sql))) {
      throw new LedgerUnavailable(
        `This station has issued numbers that the server ${server.name} does not know. ${MOVE}.`,
      );
    }
    await handOver(sql, server);
  });
}

/** The server where a URL is set, and otherwise the station's own file, made on first use. It heeds no mark. */
export async function openUnguarded(): Promise<Database> {
  const url = await configuredUrl();
  const database = await (url ? openServer(url) : openOwnFile());
  try {
    if (url) await closing(openOwnFile(), (own) => joinServer(own, database));
    else refuseIfHandedOver(await database.read(knownServer));
  } catch (error) {
    await database.close();
    throw error;
  }
  if (url) return database;
  return {
    ...database,
    // Another process may move the ledger while this one has it open.
    write: (work, signal) =>
      database.write(async (sql) => {
        refuseIfHandedOver(await readFact(sql, 'server'));
        return work(sql);
      }, signal),
  };
}

/** The station's ledger, which takes no write while it is behind the high-water mark. */
export const openDatabase = async (): Promise<Database> => withHighWater(await openUnguarded());

/** A station whose own file is behind joins no server, so that file is the one to recover. */
export const openForRecovery = (): Promise<Database> =>
  openUnguarded().catch((error: unknown) => {
    if (error instanceof LedgerBehind) return openOwnFile();
    throw error;
  });
