import { statSync } from 'node:fs';
import { rm, utimes, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import type Libsql from 'libsql';
import { messageOf, Refusal } from '../../src-shared/refusal.ts';
import { errorCode, fileFailure, makeFolder } from '../system/files.ts';
import { oneAtATime } from '../system/locks.ts';
import {
  type Database,
  type RaisedSignals,
  type Signal,
  SIGNALS,
  type Signals,
  type Sql,
} from './database.ts';

/** Another process may be recording a million labels. */
const LONGEST_WAIT_MS = 10 * 60_000;
const STATEMENTS_KEPT = 32;

const SETTINGS = [
  // With a write-ahead log, readers never wait for a long run.
  'journal_mode = WAL',
  'journal_size_limit = 8388608',
  // Each commit survives a power cut.
  'synchronous = FULL',
  'fullfsync = ON',
  'cache_size = -32768',
  // What undoes a single statement would go to a temporary file, which no recovery ever reads.
  'temp_store = MEMORY',
];

const DAMAGED =
  'it is damaged. Restore a backup with "quietzone ledger restore FILE", or in Settings, under Ledger. Without one, move the file away and run "quietzone ledger recover"';

const CAUSES: Record<string, string> = {
  SQLITE_FULL: 'the disk is full',
  SQLITE_IOERR: 'the disk is full or has failed',
  SQLITE_READONLY: 'it is read-only',
  SQLITE_CANTOPEN: 'it cannot be opened',
  SQLITE_BUSY: 'another program keeps it locked',
  SQLITE_CORRUPT: DAMAGED,
  SQLITE_NOTADB: DAMAGED,
};

/** An extended code, such as SQLITE_IOERR_WRITE, without its last part. */
const primaryCode = (error: unknown): string => errorCode(error)?.split('_', 2).join('_') ?? '';

export class LedgerDamaged extends Refusal {}

const causeOf = (error: unknown): string => CAUSES[primaryCode(error)] ?? messageOf(error);

function ledgerFailure(path: string, error: unknown): Refusal {
  const cause = causeOf(error);
  return new (cause === DAMAGED ? LedgerDamaged : Refusal)(
    'failed',
    `Cannot use the ledger ${path}: ${cause}.`,
  );
}

/** Tries again while another connection holds the lock. SQLite's own wait would block the thread, and a cancel. */
async function retryWhenBusy<Result>(
  path: string,
  attempt: () => Result,
  signal?: AbortSignal,
): Promise<Result> {
  const deadline = Date.now() + LONGEST_WAIT_MS;
  for (;;) {
    try {
      return attempt();
    } catch (error) {
      if (primaryCode(error) !== 'SQLITE_BUSY' || Date.now() > deadline) throw ledgerFailure(path, error);
    }
    await delay(5 + Math.random() * 20, undefined, { signal });
  }
}

/** SQLite has one writer for the whole file, so a signal is an empty file beside it. Its time is the file's own. */
function signalsBeside(path: string): Signals {
  const folder = join(dirname(path), 'job-signals');
  const fileOf = (owner: string, signal: Signal) => join(folder, `${encodeURIComponent(owner)}.${signal}`);
  return {
    async read(owner) {
      const raised: RaisedSignals = {};
      for (const signal of SIGNALS) {
        const file = statSync(fileOf(owner, signal), { throwIfNoEntry: false });
        if (file) raised[signal] = file.mtimeMs;
      }
      return raised;
    },
    async raise(owner, signal) {
      await makeFolder(folder);
      const now = new Date();
      // Windows may keep the time of an empty file that is written again.
      await writeFile(fileOf(owner, signal), '')
        .then(() => utimes(fileOf(owner, signal), now, now))
        .catch((error: unknown) => {
          // It was heeded and cleared at once.
          if (errorCode(error) !== 'ENOENT') throw fileFailure('write', folder, error);
        });
    },
    async clear(owner) {
      for (const signal of SIGNALS) await rm(fileOf(owner, signal), { force: true });
    },
  };
}

function sqlOf(connection: Libsql.Database, path: string, signals: Signals): Sql {
  // libsql frees a statement only when it is collected, so those of a long run are used again.
  const prepared = new Map<string, Libsql.Statement>();
  function prepare(text: string): Libsql.Statement {
    if (prepared.size > STATEMENTS_KEPT) prepared.clear();
    const statement = prepared.get(text) ?? connection.prepare(text);
    prepared.set(text, statement);
    return statement;
  }
  return {
    readSignals: signals.read,
    async run(text, parameters = []) {
      await retryWhenBusy(path, () => prepare(text).run(parameters));
    },
    async query(shape, text, parameters = []) {
      const rows = await retryWhenBusy(path, () => prepare(text).all(parameters));
      return rows.map((row) => shape.parse(row));
    },
  };
}

/** Copies what is committed into the empty file `draft`, and holds up no writer. Messages call it `name`. */
export async function copySqlite(path: string, draft: string, name: string): Promise<void> {
  const { default: Connection } = await import('libsql');
  const connection = await retryWhenBusy(path, () => new Connection(path));
  try {
    // A reader is turned away only for the moment in which another process clears the log.
    connection.exec(`PRAGMA busy_timeout = 5000; VACUUM INTO '${draft.replaceAll("'", "''")}'`);
  } catch (error) {
    if (causeOf(error) === DAMAGED) throw ledgerFailure(path, error);
    throw new Refusal('failed', `Cannot write ${name}: ${causeOf(error)}.`);
  } finally {
    connection.close();
  }
}

const fileId = (path: string): bigint | undefined =>
  statSync(path, { bigint: true, throwIfNoEntry: false })?.ino;

export async function openSqlite(path: string): Promise<Database> {
  await makeFolder(dirname(path));
  const { default: Connection } = await import('libsql');
  const connection = await retryWhenBusy(path, () => new Connection(path));
  const execute = (text: string, signal?: AbortSignal) =>
    retryWhenBusy(path, () => connection.exec(text), signal);
  try {
    for (const setting of SETTINGS) await execute(`PRAGMA ${setting}`);
  } catch (error) {
    // Windows lets nobody replace a damaged file while it is open.
    connection.close();
    throw error;
  }
  const signals = signalsBeside(path);
  const sql = sqlOf(connection, path, signals);
  const opened = fileId(path);
  /** SQLite would go on writing to a file that has lost its name, where no other process can see it. */
  function refuseIfGone(): void {
    if (opened === undefined || fileId(path) === opened) return;
    throw new Refusal(
      'failed',
      `The ledger ${path} was deleted or replaced while it was in use. Run "quietzone ledger recover", or choose Recover in Settings, under Ledger.`,
    );
  }
  // There is one connection, so nothing else may run in the middle of a transaction.
  const inTurn = oneAtATime();

  const transaction = <Result>(opening: string, work: (sql: Sql) => Promise<Result>, signal?: AbortSignal) =>
    inTurn(async () => {
      await execute(opening, signal);
      try {
        const result = await work(sql);
        await execute('COMMIT');
        return result;
      } catch (error) {
        // After a full disk, SQLite has rolled back by itself.
        if (connection.inTransaction) await execute('ROLLBACK');
        throw error;
      }
    });

  return {
    kind: 'sqlite',
    name: path,
    signals,
    read: (work) => transaction('BEGIN DEFERRED', work),
    write: (work, signal) => transaction('BEGIN IMMEDIATE', () => work(sql).finally(refuseIfGone), signal),
    close: () => inTurn(async () => void connection.close()),
  };
}
