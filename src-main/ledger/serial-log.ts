// The serial log: each serial and SSCC that this station has recorded, and each voiding, kept outside the ledger. The
// high-water mark saves a counter, but these follow no order. A recovery gives the ledger back those that it has lost.
import { appendFileSync, existsSync, mkdirSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { z } from 'zod';
import type { Identity } from '../../src-shared/runs/identity.ts';
import { fileFailure } from '../system/files.ts';
import { homePath } from '../system/home.ts';
import { inPortions, placeholders, type Sql } from './database.ts';
import { findIssued, type IssuedLabel, issuedSchema, uniqueKeys } from './labels.ts';
import { runSchema } from './runs.ts';

const LABELS_IN_A_LINE = 2000;

const logPath = (): string => homePath('serial-log.jsonl');

const optional = z.string().nullable();

const runFacts = runSchema.pick({ id: true, kind: true, startedAt: true });

/** Each label is its place, GTIN, serial and SSCC. */
const recordingSchema = runFacts.extend({
  uuid: z.string(),
  labels: z.array(z.tuple([z.int(), optional, optional, optional])),
});

const voidingSchema = z.object({ uuid: z.string(), first: z.int(), last: z.int(), reason: z.string() });

export type LoggedRun = z.infer<typeof recordingSchema>;
export type LoggedVoiding = z.infer<typeof voidingSchema>;

/** Several processes may append at once. A line starts with its line break, so one that was cut short spoils no other. */
export function appendToLog(entry: LoggedRun | LoggedVoiding, flush = true): void {
  try {
    mkdirSync(homePath(), { recursive: true });
    appendFileSync(logPath(), `\n${JSON.stringify(entry)}`, { flush });
  } catch (error) {
    throw fileFailure('write', logPath(), error);
  }
}

const keysSchema = z.object({ place: z.number(), gtin: optional, serial: optional, sscc: optional });

export async function logRun(sql: Sql, uuid: string): Promise<void> {
  const [run] = await sql.query(
    runFacts,
    'SELECT id, kind, started_at AS "startedAt" FROM runs WHERE uuid = ?',
    [uuid],
  );
  if (!run) return;
  const pageAfter = (place: number) =>
    sql.query(
      keysSchema,
      `SELECT place, gtin, serial, sscc FROM labels WHERE run_id = ? AND place > ? AND COALESCE(serial, sscc) IS NOT NULL
       ORDER BY place LIMIT ?`,
      [run.id, place, LABELS_IN_A_LINE],
    );
  for (let page = await pageAfter(0); page.length > 0;) {
    const next = await pageAfter(page.at(-1)?.place ?? 0);
    appendToLog(
      { uuid, ...run, labels: page.map(({ place, gtin, serial, sscc }) => [place, gtin, serial, sscc]) },
      next.length === 0,
    );
    page = next;
  }
}

function parseLine(line: string): LoggedRun | LoggedVoiding | undefined {
  try {
    return recordingSchema.or(voidingSchema).parse(JSON.parse(line));
  } catch {
    return undefined;
  }
}

/** The oldest first, without the lines that are damaged. */
export async function* readLog(): AsyncGenerator<LoggedRun | LoggedVoiding> {
  if (!existsSync(logPath())) return;
  const file = await open(logPath()).catch((error: unknown) => {
    throw fileFailure('read', logPath(), error);
  });
  try {
    for await (const line of file.readLines()) {
      const entry = parseLine(line);
      if (entry) yield entry;
    }
  } finally {
    await file.close();
  }
}

/** As `findIssued`, and with the labels of which only the log has told. */
export async function findIssuedOrLost(sql: Sql, identities: readonly Identity[]): Promise<IssuedLabel[][]> {
  const issued = await findIssued(sql, identities);
  if ((await sql.query(z.unknown(), 'SELECT 1 FROM lost_labels LIMIT 1')).length === 0) return issued;
  const lost: IssuedLabel[] = [];
  for (const column of ['serial', 'sscc'] as const) {
    for (const portion of inPortions(identities.flatMap((identity) => identity[column] ?? []))) {
      // A run comes back where a station rejoins the server that has it.
      const statement = `SELECT run_id AS "runId", place, state, gtin, serial, sscc, kind, started_at AS "startedAt",
        'done' AS "runState", '' AS station, NULL AS "process" FROM lost_labels WHERE ${column} IN (${placeholders(portion.length)})
        AND NOT EXISTS (SELECT 1 FROM runs WHERE uuid = run_uuid)`;
      lost.push(...(await sql.query(issuedSchema, statement, portion)));
    }
  }
  const byKey = new Map<string, IssuedLabel[]>();
  for (const label of lost)
    for (const key of uniqueKeys(label)) byKey.set(key, [...(byKey.get(key) ?? []), label]);
  return identities.map((identity, index) =>
    [...(issued[index] ?? []), ...uniqueKeys(identity).flatMap((key) => byKey.get(key) ?? [])].sort(
      (a, b) => b.runId - a.runId,
    ),
  );
}
