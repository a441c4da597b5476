// Taking turns, within this process and with others.
import { setTimeout as delay } from 'node:timers/promises';
import { messageOf, Refusal } from '../../src-shared/refusal.ts';
import { errorCode } from './files.ts';

/** Runs each piece of work when the one before it has ended, whether that failed or not. */
export function oneAtATime(): <Result>(work: () => Promise<Result>) => Promise<Result> {
  let lastTurn: Promise<unknown> = Promise.resolve();
  return (work) => {
    const turn = lastTurn.then(work);
    lastTurn = turn.catch(() => undefined);
    return turn;
  };
}

/** Whether this computer has a process with that id, whoever owns it. */
export function isRunning(pid: number): boolean {
  try {
    // Signal 0 only asks.
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

/** A holder needs milliseconds. One that takes this long is hung, or stopped in a terminal. */
const LONGEST_WAIT_MS = 30_000;

async function lock(path: string, longestWait: number): Promise<() => void> {
  const { default: Connection } = await import('libsql');
  const connection = new Connection(path);
  const deadline = performance.now() + longestWait;
  for (;;) {
    try {
      // Nothing is ever written, so the file stays empty and needs no journal.
      connection.exec('PRAGMA busy_timeout = 0; PRAGMA journal_mode = MEMORY; BEGIN IMMEDIATE');
      break;
    } catch (error) {
      if (errorCode(error) !== 'SQLITE_BUSY' || performance.now() > deadline) {
        connection.close();
        throw error;
      }
      await delay(5 + Math.random() * 20);
    }
  }
  return () => {
    connection.exec('ROLLBACK');
    connection.close();
  };
}

/**
 * Does `work` while no other process or thread does any for the file at `path`, whose folder must exist.
 * The lock is the system's own, taken through SQLite on an empty neighbour. It ends the moment its holder dies,
 * so nobody has to guess from a lock's age whether to break it.
 */
export async function withFileLock<Result>(
  path: string,
  work: () => Promise<Result>,
  longestWait = LONGEST_WAIT_MS,
): Promise<Result> {
  const lockPath = `${path}.lock`;
  const unlock = await lock(lockPath, longestWait).catch((error: unknown) => {
    const cause =
      errorCode(error) === 'SQLITE_BUSY'
        ? 'another Quietzone is changing it and does not finish. Close that one and try again'
        : `${lockPath} cannot be locked (${messageOf(error)}). Check that you may write in its folder, or remove that file`;
    throw new Refusal('failed', `Cannot write ${path}: ${cause}.`);
  });
  try {
    return await work();
  } finally {
    unlock();
  }
}
