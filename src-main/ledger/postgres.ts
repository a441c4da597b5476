import { z } from 'zod';
import { messageOf, Refusal } from '../../src-shared/refusal.ts';
import { errorCode } from '../system/files.ts';
import { oneAtATime } from '../system/locks.ts';
import {
  type Database,
  LedgerUnavailable,
  placeholders,
  type RaisedSignals,
  type Signal,
  SIGNALS,
  type Signals,
  type Sql,
  type SqlValue,
} from './database.ts';
import { writeFact } from './facts.ts';
import { connect, type Session } from './postgres-link.ts';
import { addressOf, type ServerAddress, type ServerUrl } from './server-url.ts';

/** "QZLG". Every writer of a database takes this one lock. */
const WRITERS_LOCK = 0x515a4c47;

// Every statement is written to follow indexes. The planner has no figures for a run that has just been recorded, and
// left to itself would read all of it.
const PLANNING = ['enable_seqscan', 'enable_sort', 'enable_hashjoin', 'enable_mergejoin', 'jit']
  .map((setting) => `SET LOCAL ${setting} = off`)
  .join('; ');

const BEGIN_READ = `BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; ${PLANNING}`;

// At READ COMMITTED, whatever the server's default, a writer sees all that the one before it wrote.
// The server frees the lock of a station that loses its cable, and answers a commit only once it is on the disk.
const BEGIN_WRITE = `BEGIN ISOLATION LEVEL READ COMMITTED; ${PLANNING};
  SET LOCAL idle_in_transaction_session_timeout = '30s'; SET LOCAL lock_timeout = '10min';
  SELECT set_config('synchronous_commit', 'on', true) WHERE current_setting('synchronous_commit') = 'off'`;

/** By SQLSTATE. */
const CAUSES: Record<string, string> = {
  '25006': 'it is read-only',
  '25P02': 'it did not keep the change',
  '42501': 'this user may not create or change its tables',
  '53100': 'its disk is full',
  '55P03': 'another station keeps it locked',
};

/** Anything but an SQLSTATE, or one that says that the server is ending the session. */
const isLost = (error: unknown): boolean => !/^(?!08|57P|25P03)\d[\dA-Z]{4}$/.test(errorCode(error) ?? '');

function failureOf(name: string, error: unknown): Refusal {
  if (isLost(error)) return new LedgerUnavailable(`The connection to the ledger’s server ${name} was lost.`);
  const cause = CAUSES[errorCode(error) ?? ''] ?? messageOf(error);
  return new Refusal('failed', `Cannot use the ledger ${name}: ${cause}.`);
}

/** Text compares byte by byte, as it does in SQLite, whatever the database's language. */
function inDialect(statement: string): string {
  let count = 0;
  return statement.replace(/\?/g, () => `$${++count}`).replace(/\bTEXT\b/g, 'TEXT COLLATE "C"');
}

/** PostgreSQL's text cannot hold a NUL. */
const storable = (value: SqlValue): SqlValue =>
  typeof value === 'string' ? value.replaceAll('\0', '\ufffd') : value;

/** A signal is a row of `facts` that no writer touches, so it needs no lock but the row's own. */
const signalName = (owner: string, signal: Signal) => `signal ${owner} ${signal}` as const;
const signalNames = (owner: string): string[] => SIGNALS.map((signal) => signalName(owner, signal));
const OWNERS_SIGNALS = `FROM facts WHERE name IN (${placeholders(SIGNALS.length)})`;

async function readSignals(sql: Sql, owner: string): Promise<RaisedSignals> {
  const shape = z.object({ name: z.string(), value: z.string() });
  const rows = await sql.query(shape, `SELECT name, value ${OWNERS_SIGNALS}`, signalNames(owner));
  const raised: RaisedSignals = {};
  for (const signal of SIGNALS) {
    const row = rows.find(({ name }) => name === signalName(owner, signal));
    if (row) raised[signal] = Date.parse(row.value);
  }
  return raised;
}

function sqlOf(session: Session): Sql {
  const send = (statement: string, parameters: readonly SqlValue[] = []) =>
    session.send(inDialect(statement), parameters.map(storable)).catch((error: unknown) => {
      throw failureOf(session.name, error);
    });
  return {
    run: async (statement, parameters) => void (await send(statement, parameters)),
    query: async (shape, statement, parameters) =>
      (await send(statement, parameters)).rows.map((row) => shape.parse(row)),
    readSignals: (owner) => readSignals(sqlOf(session), owner),
  };
}

async function takeLock(session: Session, signal?: AbortSignal): Promise<void> {
  signal?.throwIfAborted();
  signal?.addEventListener('abort', session.drop);
  try {
    await sqlOf(session).run(`SELECT pg_advisory_xact_lock(${WRITERS_LOCK})`);
  } finally {
    signal?.removeEventListener('abort', session.drop);
    signal?.throwIfAborted();
  }
}

/**
 * Without an answer, the commit may or may not have happened. The caller is refused, so it uses none of the numbers:
 * they are either on record and skipped, or were never seen by anyone.
 */
async function commit(session: Session): Promise<void> {
  const { command } = await session.send('COMMIT').catch((error: unknown) => {
    if (!isLost(error)) throw failureOf(session.name, error);
    throw new Refusal(
      'failed',
      `The connection to the ledger’s server ${session.name} was lost while it was saving, so the history may or may not show this. No number will be issued twice.`,
    );
  });
  // So answers a transaction in which a statement failed.
  if (command !== 'COMMIT')
    throw new Refusal('failed', `The ledger ${session.name} did not keep the change.`);
}

/** Transactions on one connection. `beforeWrite` opens each that writes. */
async function openConnection(
  address: ServerAddress,
  beforeWrite?: typeof takeLock,
): Promise<Omit<Database, 'signals'>> {
  let session = await connect(address);
  // There is one connection, so nothing else may run in the middle of a transaction.
  const inTurn = oneAtATime();

  /** Only here is a lost connection replaced: nothing has been done on it yet. */
  async function begin(statements: string): Promise<void> {
    try {
      await session.send(statements);
    } catch {
      session.drop();
      session = await connect(address);
      await session.send(statements).catch((error: unknown) => {
        throw failureOf(session.name, error);
      });
    }
  }

  const transaction = <Result>(opening: string, work: () => Promise<Result>): Promise<Result> =>
    inTurn(async () => {
      await begin(opening);
      try {
        return await work();
      } catch (error) {
        await session.send('ROLLBACK').catch(session.drop);
        throw error;
      }
    });

  return {
    kind: 'postgresql',
    name: session.name,
    read: (work) =>
      transaction(BEGIN_READ, async () => {
        const result = await work(sqlOf(session));
        await session.send('ROLLBACK').catch(session.drop);
        return result;
      }),
    write: (work, signal) =>
      transaction(BEGIN_WRITE, async () => {
        await beforeWrite?.(session, signal);
        const result = await work(sqlOf(session));
        await commit(session);
        return result;
      }),
    close: () => inTurn(() => session.close()),
  };
}

export async function openPostgres(url: ServerUrl): Promise<Database> {
  const address = addressOf(url);
  const main = await openConnection(address, takeLock);
  // The main connection may itself be waiting for the writers' lock, so signals have their own, opened on first use.
  let opened: ReturnType<typeof openConnection> | undefined;
  const second = () =>
    (opened ??= openConnection(address).catch((error: unknown) => {
      opened = undefined;
      throw error;
    }));
  const signals: Signals = {
    read: async (owner) => (await second()).read((sql) => sql.readSignals(owner)),
    raise: async (owner, signal) =>
      (await second()).write((sql) => writeFact(sql, signalName(owner, signal), new Date().toISOString())),
    clear: async (owner) =>
      (await second()).write((sql) => sql.run(`DELETE ${OWNERS_SIGNALS}`, signalNames(owner))),
  };
  return {
    ...main,
    signals,
    async close() {
      await Promise.all([main.close(), (await opened?.catch(() => undefined))?.close()]);
    },
  };
}
