import type { z } from 'zod';
import { Refusal } from '../../src-shared/refusal.ts';

export type SqlValue = string | number | null;

/** What passes between a job's sender and other processes. `stopped` answers `paused` or `cancelled`. */
export const SIGNALS = ['heartbeat', 'paused', 'cancelled', 'stopped'] as const;

export type Signal = (typeof SIGNALS)[number];

/** When each was last raised, in milliseconds since 1970. */
export type RaisedSignals = Partial<Record<Signal, number>>;

/**
 * A way round the writers' lock, which the recording of a long run holds for minutes. Nothing here waits for a writer,
 * even one of this process. So nothing here may decide a number or a label's state.
 */
export interface Signals {
  read(owner: string): Promise<RaisedSignals>;
  raise(owner: string, signal: Signal): Promise<void>;
  clear(owner: string): Promise<void>;
}

/**
 * The little that the ledger asks of a database. Its SQL is what SQLite and PostgreSQL have in common: `?` for each
 * parameter and nowhere else, and only TEXT and INTEGER columns.
 */
export interface Sql {
  run(statement: string, parameters?: readonly SqlValue[]): Promise<void>;
  /** Rows by column name, each checked against `shape`. */
  query<Row>(shape: z.ZodType<Row>, statement: string, parameters?: readonly SqlValue[]): Promise<Row[]>;
  readSignals: Signals['read'];
}

export interface Database {
  /** Sees what was committed at one moment, and waits for no writer. */
  read<Result>(work: (sql: Sql) => Promise<Result>): Promise<Result>;
  /**
   * One transaction, with every other writer of every process shut out from its start. It is on the disk by the
   * time the promise resolves; if `work` throws, nothing of it is kept. The signal ends the wait for a turn.
   */
  write<Result>(work: (sql: Sql) => Promise<Result>, signal?: AbortSignal): Promise<Result>;
  signals: Signals;
  /** Only a ledger that is held against the high-water mark has this. Each of its writes asks by itself. */
  refuseIfBehind?: () => Promise<void>;
  kind: 'sqlite' | 'postgresql';
  /** Such as a file's path, for messages. Never holds a password. */
  name: string;
  close(): Promise<void>;
}

/** The server is away, or it is not settled which ledger this station is to use. */
export class LedgerUnavailable extends Refusal {
  constructor(message: string) {
    super('failed', message);
  }
}

export async function closing<Open extends { close(): Promise<void> }, Result>(
  opened: Open | Promise<Open>,
  work: (open: Open) => Promise<Result>,
): Promise<Result> {
  const open = await opened;
  try {
    return await work(open);
  } finally {
    await open.close();
  }
}

/** A write that waits only so long for its turn. */
export function writeSoon<Result>(
  { write, name }: Database,
  milliseconds: number,
  work: (sql: Sql) => Promise<Result>,
): Promise<Result> {
  const signal = AbortSignal.timeout(milliseconds);
  return write(work, signal).catch((error: unknown) => {
    if (!signal.aborted || error instanceof Refusal) throw error;
    throw new Refusal('failed', `The ledger ${name} is busy recording a long run. Try again in a moment.`);
  });
}

/** `?, ?, ?` */
export const placeholders = (count: number): string => Array<string>(count).fill('?').join(', ');

/** Keeps a statement well below either database's limit on parameters. */
const AT_ONCE = 250;

export function* inPortions<Item>(items: readonly Item[]): Generator<Item[]> {
  for (let start = 0; start < items.length; start += AT_ONCE) yield items.slice(start, start + AT_ONCE);
}

export async function insertRows(
  sql: Sql,
  table: string,
  columns: readonly string[],
  rows: readonly SqlValue[][],
  ending = '',
): Promise<void> {
  for (const portion of inPortions(rows)) {
    const values = Array<string>(portion.length).fill(`(${placeholders(columns.length)})`);
    // `flat` takes twenty times as long as `concat`.
    const parameters = Array<SqlValue>().concat(...portion);
    await sql.run(
      `INSERT INTO ${table} (${columns.join(', ')}) VALUES ${values.join(', ')} ${ending}`,
      parameters,
    );
  }
}
