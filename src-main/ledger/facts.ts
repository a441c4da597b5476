// What a ledger knows of itself.
import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import type { Database, Sql } from './database.ts';

/**
 * `id`: tells one server's ledger from another's. `server` and `server-id`: in a station's own ledger, the server
 * that has taken its place. `last-run`: no new run gets this id or a lower one. `lost-spans`: numbers that are used
 * though no run has them. `losses`: what the ledger is known to lack, until it is recovered. `station ID`: that
 * station's writes. `signal …`: on a server, when one of a job's `Signals` was raised.
 * `last-identified`: the runs of release 0.1 up to this one have today's identities.
 */
type Fact =
  | 'id'
  | 'server'
  | 'server-id'
  | 'last-run'
  | 'last-identified'
  | 'lost-spans'
  | 'losses'
  | `station ${string}`
  | `signal ${string}`;

export async function readFact(sql: Sql, name: Fact): Promise<string | undefined> {
  const shape = z.object({ value: z.string() });
  const [fact] = await sql.query(shape, 'SELECT value FROM facts WHERE name = ?', [name]);
  return fact?.value;
}

export async function writeFact(sql: Sql, name: Fact, value: string | undefined): Promise<void> {
  if (value === undefined) return sql.run('DELETE FROM facts WHERE name = ?', [name]);
  await sql.run(
    'INSERT INTO facts (name, value) VALUES (?, ?) ON CONFLICT (name) DO UPDATE SET value = excluded.value',
    [name, value],
  );
}

export async function readJsonFact<Value>(
  sql: Sql,
  name: Fact,
  shape: z.ZodType<Value>,
): Promise<Value | undefined> {
  const text = await readFact(sql, name);
  return text === undefined ? undefined : shape.parse(JSON.parse(text));
}

const stationSchema = z.object({
  /** The number of its latest write. */
  write: z.int(),
  /** A recovery has accounted for its writes up to this one. */
  recovered: z.int().optional(),
});

type StationWrites = z.infer<typeof stationSchema>;

export async function readStations(sql: Sql): Promise<Map<string, StationWrites>> {
  const rows = await sql.query(
    z.object({ station: z.string(), value: z.string() }),
    "SELECT substr(name, 9) AS station, value FROM facts WHERE name LIKE 'station %'",
  );
  return new Map(rows.map(({ station, value }) => [station, stationSchema.parse(JSON.parse(value))]));
}

export const writeStation = (sql: Sql, station: string, writes: StationWrites): Promise<void> =>
  writeFact(sql, `station ${station}`, JSON.stringify(writes));

export async function idOf({ read, write }: Database): Promise<string> {
  const makeId = async (sql: Sql): Promise<string> => {
    const id = (await readFact(sql, 'id')) ?? randomUUID();
    await writeFact(sql, 'id', id);
    return id;
  };
  return (await read((sql) => readFact(sql, 'id'))) ?? write(makeId);
}
