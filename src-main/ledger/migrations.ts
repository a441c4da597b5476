import { z } from 'zod';
import { Refusal } from '../../src-shared/refusal.ts';
import type { Database, Sql } from './database.ts';

/** Each takes the ledger to the next format version. Once released, a migration never changes. */
const MIGRATIONS: readonly (readonly string[])[] = [
  [
    // A picture or a font, in Base64, by the hash of its bytes.
    'CREATE TABLE assets (id TEXT PRIMARY KEY, data TEXT NOT NULL)',
    // A label file without its assets, and their ids, names and types, by the hash of both.
    'CREATE TABLE designs (id TEXT PRIMARY KEY, file TEXT NOT NULL, assets TEXT NOT NULL)',
    // `id` is for people; `uuid` tells two stations' runs apart when their ledgers are joined.
    `CREATE TABLE runs (
      id INTEGER PRIMARY KEY, uuid TEXT NOT NULL UNIQUE, kind TEXT NOT NULL, state TEXT NOT NULL,
      started_at TEXT NOT NULL, ended_at TEXT, user_name TEXT NOT NULL, station TEXT NOT NULL,
      label_name TEXT NOT NULL, design_id TEXT NOT NULL REFERENCES designs (id), dpi TEXT NOT NULL,
      data_name TEXT, target TEXT NOT NULL, samples INTEGER NOT NULL, label_count INTEGER NOT NULL)`,
    'CREATE INDEX runs_by_date ON runs (started_at)',
    `CREATE TABLE labels (
      run_id INTEGER NOT NULL REFERENCES runs (id), place INTEGER NOT NULL, data_row INTEGER,
      field_values TEXT NOT NULL, gtin TEXT, lot TEXT, serial TEXT, sscc TEXT,
      state TEXT NOT NULL DEFAULT 'issued', PRIMARY KEY (run_id, place))`,
    'CREATE INDEX labels_by_serial ON labels (serial, gtin) WHERE serial IS NOT NULL',
    'CREATE INDEX labels_by_sscc ON labels (sscc) WHERE sscc IS NOT NULL',
    'CREATE INDEX labels_by_gtin ON labels (gtin, run_id, place) WHERE gtin IS NOT NULL',
    'CREATE INDEX labels_by_lot ON labels (lot, run_id, place) WHERE lot IS NOT NULL',
    // Numbers are 17 digits of text, which sort as numbers do and which no driver rounds.
    `CREATE TABLE number_blocks (
      series TEXT NOT NULL, counter TEXT NOT NULL, low TEXT NOT NULL, high TEXT NOT NULL,
      run_id INTEGER NOT NULL REFERENCES runs (id))`,
    'CREATE INDEX number_blocks_by_end ON number_blocks (series, high)',
    'CREATE TABLE random_serials (serial TEXT PRIMARY KEY)',
    // `printer` is the profile as JSON. The last four columns say who sends the job, and when it last did anything.
    `CREATE TABLE print_jobs (
      run_id INTEGER PRIMARY KEY REFERENCES runs (id), printer TEXT NOT NULL, address TEXT NOT NULL,
      copies INTEGER NOT NULL, hold INTEGER NOT NULL, start_at INTEGER NOT NULL, reason TEXT,
      state TEXT NOT NULL, message TEXT, wish TEXT,
      sender TEXT, station TEXT NOT NULL, process_id INTEGER NOT NULL, seen_at TEXT NOT NULL)`,
    'CREATE INDEX print_jobs_by_printer ON print_jobs (address, state)',
    // Which label each reprint repeats. One that was in doubt and was sent again repeats itself.
    `CREATE TABLE reprints (
      run_id INTEGER NOT NULL REFERENCES runs (id), place INTEGER NOT NULL,
      of_run_id INTEGER NOT NULL REFERENCES runs (id), of_place INTEGER NOT NULL)`,
    'CREATE INDEX reprints_by_label ON reprints (run_id, place)',
    'CREATE INDEX reprints_by_original ON reprints (of_run_id, of_place)',
  ],
  [
    'CREATE TABLE facts (name TEXT PRIMARY KEY, value TEXT NOT NULL)',
    // A scan or a voiding. `id` is a UUID; `symbol` is the id of the barcode that was scanned.
    `CREATE TABLE label_events (
      run_id INTEGER NOT NULL REFERENCES runs (id), place INTEGER NOT NULL, id TEXT NOT NULL, at TEXT NOT NULL,
      user_name TEXT NOT NULL, station TEXT NOT NULL, action TEXT NOT NULL, symbol TEXT, note TEXT NOT NULL,
      PRIMARY KEY (run_id, place, id))`,
  ],
  [
    // The stops that were accepted for the run, each with its reason, as JSON.
    "ALTER TABLE runs ADD COLUMN accepted TEXT NOT NULL DEFAULT '[]'",
    // Format 2 hid a failed scan under its label's place negated. The `action` column alone tells it from a good one.
    "UPDATE label_events SET place = -place, action = 'failed-scan' WHERE place < 0",
    // With these, the high-water mark follows the counters run by run, and knows a step from a gap.
    "ALTER TABLE number_blocks ADD COLUMN step TEXT NOT NULL DEFAULT '1'",
    'CREATE INDEX number_blocks_by_run ON number_blocks (run_id)',
    // On the run's station. It tells an export that was killed from one that is still being written.
    'ALTER TABLE runs ADD COLUMN process_id INTEGER',
    // What the serial log knows of labels whose runs the ledger has lost.
    `CREATE TABLE lost_labels (
      run_uuid TEXT NOT NULL, place INTEGER NOT NULL, run_id INTEGER NOT NULL, kind TEXT NOT NULL,
      started_at TEXT NOT NULL, state TEXT NOT NULL, gtin TEXT, serial TEXT, sscc TEXT, PRIMARY KEY (run_uuid, place))`,
    'CREATE INDEX lost_labels_by_serial ON lost_labels (serial) WHERE serial IS NOT NULL',
    'CREATE INDEX lost_labels_by_sscc ON lost_labels (sscc) WHERE sscc IS NOT NULL',
  ],
];

async function versionOf(sql: Sql, name: string): Promise<number> {
  const shape = z.object({ version: z.int().nullable() });
  const [row] = await sql.query(shape, 'SELECT MAX(version) AS version FROM migrations');
  const version = row?.version ?? 0;
  if (version <= MIGRATIONS.length) return version;
  throw new Refusal(
    'failed',
    `The ledger ${name} was written by a newer Quietzone (format ${version}; this one reads up to ${MIGRATIONS.length}). Update Quietzone.`,
  );
}

/** For each format, something that only it and later ones have. */
const SIGNS = ['id FROM runs', 'name FROM facts', 'accepted FROM runs'];

/** Whoever empties every table empties `migrations` too. */
async function versionByShape({ read }: Database): Promise<number> {
  let version = 0;
  for (const sign of SIGNS) {
    const found = await read((sql) => sql.query(z.unknown(), `SELECT ${sign} LIMIT 0`)).catch(
      () => undefined,
    );
    if (!found) break;
    version++;
  }
  return version;
}

async function migrate(database: Database): Promise<void> {
  // A new ledger has no table to ask. Any other failure comes again below.
  const known = await database.read((sql) => versionOf(sql, database.name)).catch(() => 0);
  if (known === MIGRATIONS.length) return;
  const shape = known === 0 ? await versionByShape(database) : 0;
  await database.write(async (sql) => {
    await sql.run('CREATE TABLE IF NOT EXISTS migrations (version INTEGER PRIMARY KEY, at TEXT NOT NULL)');
    const noted = await versionOf(sql, database.name);
    for (const [index, statements] of MIGRATIONS.entries()) {
      if (index < noted) continue;
      if (noted > 0 || index >= shape) for (const statement of statements) await sql.run(statement);
      await sql.run('INSERT INTO migrations (version, at) VALUES (?, ?)', [
        index + 1,
        new Date().toISOString(),
      ]);
    }
  });
}

/** Brings a database up to the present format, or closes it. Of stations that start together, one does the work. */
export async function migrated(database: Database): Promise<Database> {
  await migrate(database).catch(async (error: unknown) => {
    await database.close();
    throw error;
  });
  return database;
}
