import { messageOf, Refusal } from '../../src-shared/refusal.ts';
import { errorCode } from '../system/files.ts';
import { oneAtATime } from '../system/locks.ts';
import { type Database, LedgerUnavailable, type Sql, type SqlValue } from './database.ts';
import { connect, type Session } from './postgres-link.ts';
import { addressOf, type ServerUrl } from './server-url.ts';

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

function sqlOf(session: Session): Sql {
  const send = (statement: string, parameters: readonly SqlValue[] = []) =>
    session.send(inDialect(statement), parameters.map(storable)).catch((error: unknown) => {
      throw failureOf(session.name, error);
    });
  return {
    run: async (statement, parameters) => void (await send(statement, parameters)),
    query: async (shape, statement, parameters) =>
      (await send(statement, parameters)).rows.map((row) => shape.parse(row)),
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

export async function openPostgres(url: ServerUrl): Promise<Database> {
  const address = addressOf(url);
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
        await takeLock(session, signal);
        const result = await work(sqlOf(session));
        await commit(session);
        return result;
      }),
    close: () => inTurn(() => session.close()),
  };
}
