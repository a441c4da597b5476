// The high-water mark: what this station last knew the ledger to hold, kept outside it. A ledger that holds less has
// been deleted, emptied or restored, and takes no write until it is recovered.
//
// The mark is saved after each commit and before the caller hears of the commit. So it is never ahead of a sound
// ledger, and no label has left that it does not cover.
import { createHash, randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, unlinkSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { z } from 'zod';
import { Refusal } from '../../src-shared/refusal.ts';
import { errorCode, fileFailure } from '../system/files.ts';
import { homePath } from '../system/home.ts';
import { type Database, type Sql, writeSoon } from './database.ts';
import { readFact, readJsonFact, readStations, writeFact, writeStation } from './facts.ts';
import { holdsSpans, joinSpans, readSpans, spanSchema } from './numbers.ts';
import { nextRunId } from './runs.ts';
import { logRun } from './serial-log.ts';

const extentSchema = z.object({
  at: z.iso.datetime(),
  /** The highest id that a run has had. */
  lastRun: z.int(),
  spans: z.array(spanSchema),
});

const markSchema = extentSchema.extend({
  /** Null for the station's own file. */
  server: z.string().nullable(),
  station: z.string(),
  /** The number of the station's latest write. The ledger has it by station, so no other station's work makes it up. */
  write: z.int(),
  latest: z.object({ uuid: z.string(), labels: z.int() }).nullable(),
});

const lossSchema = extentSchema.extend({
  /** By station, the latest write that this accounts for. */
  writes: z.record(z.string(), z.int()),
  /** Why even more may have been issued. */
  doubt: z.enum(['damaged-mark', 'no-mark']).optional(),
});

export type Mark = z.infer<typeof markSchema>;

/** How far a ledger had come before it fell behind. It waits in the ledger, where it stops every station. */
export type Loss = z.infer<typeof lossSchema>;

export interface Marks {
  folder: string;
  /** The latest that can be read. */
  mark?: Mark;
  /** The write of a later one that cannot. */
  damaged?: number;
}

export class LedgerBehind extends Refusal {
  constructor(name: string) {
    const message = `The ledger ${name} has been deleted, emptied or put back to an older state, and would issue numbers again. Restore its latest backup if that is newer. Then run "quietzone ledger recover", or choose Recover in Settings, under Ledger.`;
    super('refused', message, [{ code: 'ledger-behind', severity: 'error', message }]);
  }
}

// Each mark is a file named after its write. Processes need no lock: whichever saves last, the highest name counts.
// A printer waits for this between its batches, and on a busy computer each turn of the thread pool costs more than the
// call itself, so the calls are synchronous.
export const markFolder = (): string => homePath('high-water');
const markPath = (folder: string, write: number): string => join(folder, `${write}.json`);
const MARKS_KEPT = 2;

const stationOf = ({ folder }: Marks): string =>
  createHash('sha256').update(`${hostname()}\n${folder}`).digest('hex').slice(0, 16);

/** The latest first. */
function savedWrites(folder: string): number[] {
  let names: string[] = [];
  try {
    names = readdirSync(folder);
  } catch (error) {
    if (errorCode(error) !== 'ENOENT') throw fileFailure('read', folder, error);
  }
  const saved = names.filter((name) => /^(0|[1-9]\d{0,14})\.json$/.test(name));
  return saved.map((name) => parseInt(name)).sort((a, b) => b - a);
}

export function readMarks(folder = markFolder()): Marks {
  const writes = savedWrites(folder);
  let damaged: number | undefined;
  for (const write of writes) {
    try {
      return {
        folder,
        mark: markSchema.parse(JSON.parse(readFileSync(markPath(folder, write), 'utf8'))),
        damaged,
      };
    } catch (error) {
      // Another process has saved later ones and cleared this away.
      if (errorCode(error) && savedWrites(folder)[0] !== writes[0]) return readMarks(folder);
      damaged ??= write;
    }
  }
  return { folder, damaged };
}

export function saveMark(mark: Mark, folder = markFolder()): void {
  const draft = join(folder, `.${randomUUID()}.part`);
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(draft, `${JSON.stringify(mark)}\n`, { flush: true });
    renameSync(draft, markPath(folder, mark.write));
  } catch (error) {
    clearAway(draft);
    throw fileFailure('write', folder, error);
  }
  for (const write of savedWrites(folder).slice(MARKS_KEPT)) clearAway(markPath(folder, write));
}

function clearAway(path: string): void {
  try {
    unlinkSync(path);
  } catch {
    // Another process was first, or is reading it. A file that stays does no harm.
  }
}

const serverOf = ({ kind, name }: Database): string | null => (kind === 'postgresql' ? name : null);

/** A server may change its address and still be the same ledger. */
const isMarkOf = ({ server }: Mark, database: Database): boolean =>
  (server === null) === (serverOf(database) === null);

async function findRun(sql: Sql, clauses: string, parameters: string[] = []): Promise<Mark['latest']> {
  const [run] = await sql.query(
    z.object({ uuid: z.string(), labels: z.int() }),
    `SELECT uuid, COALESCE((SELECT MAX(place) FROM labels WHERE run_id = runs.id), 0) AS labels FROM runs ${clauses}`,
    parameters,
  );
  return run ?? null;
}

export const latestRun = (sql: Sql): Promise<Mark['latest']> => findRun(sql, 'ORDER BY id DESC LIMIT 1');

/** How far the ledger has come. With an earlier mark of it, only the runs since are read. */
export async function readExtent(sql: Sql, earlier?: Mark): Promise<z.infer<typeof extentSchema>> {
  const spans = joinSpans([...(earlier?.spans ?? []), ...(await readSpans(sql, earlier?.lastRun))]);
  return { at: new Date().toISOString(), lastRun: (await nextRunId(sql)) - 1, spans };
}

export const lossOf = ({ at, lastRun, spans, station, write }: Mark): Loss => ({
  at,
  lastRun,
  spans,
  writes: { [station]: write },
});

export const unknownLoss = (doubt: Loss['doubt']): Loss => ({
  at: new Date().toISOString(),
  lastRun: 0,
  spans: [],
  writes: {},
  doubt,
});

export const readLosses = async (sql: Sql): Promise<Loss[]> =>
  (await readJsonFact(sql, 'losses', z.array(lossSchema))) ?? [];

export const addLosses = async (sql: Sql, losses: readonly Loss[]): Promise<void> =>
  writeFact(sql, 'losses', JSON.stringify([...(await readLosses(sql)), ...losses]));

interface Comparison {
  /** What the ledger lacks of this station's mark, and does not know yet that it lacks. */
  newLoss?: Loss;
  isBehind: boolean;
  /** The mark, where the ledger has only grown since. */
  continued?: Mark;
  stations: Awaited<ReturnType<typeof readStations>>;
}

/** `marks` must be read before a reading transaction begins, or they could be of a later moment than it sees. */
export async function compare(
  sql: Sql,
  database: Database,
  marks: Marks,
  everyCounter = true,
): Promise<Comparison> {
  const { mark, damaged } = marks;
  const [stations, losses] = [await readStations(sql), await readLosses(sql)];

  async function relationTo(known: Mark): Promise<'continued' | 'covered' | 'behind'> {
    if (everyCounter && !(await holdsSpans(sql, known.spans))) return 'behind';
    if (!isMarkOf(known, database)) return 'covered';
    const { write = 0, recovered = -1 } = stations.get(known.station) ?? {};
    if (write < known.write) return 'behind';
    if (recovered >= known.write) return 'covered';
    // A station that only reads has no write for a recovery to account for, and must not stop the lines again.
    if (known.write === 0 && known.lastRun <= Number(await readFact(sql, 'last-run'))) return 'covered';
    if (!known.latest) return 'continued';
    const run = await findRun(sql, 'WHERE uuid = ?', [known.latest.uuid]);
    return run && run.labels >= known.latest.labels ? 'continued' : 'behind';
  }

  const relation = mark && (await relationTo(mark));
  let loss = mark && relation === 'behind' ? lossOf(mark) : undefined;
  if (damaged !== undefined) {
    // Its name alone can show that the ledger is whole.
    const station = mark?.station ?? stationOf(marks);
    if ((stations.get(station)?.write ?? 0) < damaged || !(await latestRun(sql))) {
      const known = mark ? lossOf(mark) : unknownLoss('damaged-mark');
      loss = { ...known, writes: { [station]: damaged }, doubt: 'damaged-mark' };
    }
  }
  const keyOf = ({ writes, lastRun, doubt }: Loss) => JSON.stringify([writes, lastRun, doubt]);
  return {
    newLoss: loss && !losses.map(keyOf).includes(keyOf(loss)) ? loss : undefined,
    isBehind: loss !== undefined || losses.length > 0,
    continued: relation === 'continued' ? mark : undefined,
    stations,
  };
}

async function markNow(sql: Sql, database: Database, continued?: Mark) {
  const latest = await latestRun(sql);
  const isUnchanged = continued && continued.latest?.uuid === latest?.uuid;
  const extent = isUnchanged ? continued : await readExtent(sql, continued);
  return { ...extent, at: new Date().toISOString(), server: serverOf(database), latest };
}

/** Numbers the write that `sql` is in, and gives the mark to save once it is committed. */
export async function countWrite(
  sql: Sql,
  database: Database,
  marks: Marks,
  { stations, continued }: Pick<Comparison, 'stations' | 'continued'>,
): Promise<Mark> {
  const station = stationOf(marks);
  const write = Math.max(marks.mark?.write ?? 0, marks.damaged ?? 0, stations.get(station)?.write ?? 0) + 1;
  await writeStation(sql, station, { ...stations.get(station), write });
  return { ...(await markNow(sql, database, continued)), station, write };
}

export async function refuseIfBehind(database: Database, folder = markFolder()): Promise<void> {
  const marks = readMarks(folder);
  const { isBehind } = await database.read((sql) => compare(sql, database, marks));
  if (isBehind) throw new LedgerBehind(database.name);
}

/** Another station may be recording a long run, and the next command will try again. */
const LONGEST_WAIT_MS = 1000;

/** Tells the other stations of a loss. Otherwise takes in their runs, or marks a ledger that has no mark yet. */
async function catchUp(guarded: Database, folder: string): Promise<void> {
  const marks = readMarks(folder);
  const { mark, damaged } = marks;
  const found = await guarded.read(async (sql) => {
    const { newLoss, isBehind, continued, stations } = await compare(sql, guarded, marks, false);
    if (isBehind) return { newLoss };
    if (mark && (!isMarkOf(mark, guarded) || !continued)) return {};
    const now = await markNow(sql, guarded, continued);
    if (now.latest?.uuid === mark?.latest?.uuid && damaged === undefined) return {};
    const station = mark?.station ?? stationOf(marks);
    const write = Math.max(mark?.write ?? 0, stations.get(station)?.write ?? 0);
    return { later: { ...now, station, write } };
  });
  if (found.later) saveMark(found.later, folder);
  if (found.newLoss) await writeSoon(guarded, LONGEST_WAIT_MS, async () => undefined);
}

/** The database with every write held against the mark. Reading is never refused. */
export async function withHighWater(database: Database): Promise<Database> {
  const folder = markFolder();
  // A job writes many times a second, and a ledger that is put back meanwhile shows in the count of writes.
  let isFirst = true;
  const guarded: Database = {
    ...database,
    refuseIfBehind: () => refuseIfBehind(database, folder),
    async write(work, signal) {
      const done = await database.write(async (sql) => {
        const marks = readMarks(folder);
        const comparison = await compare(sql, database, marks, isFirst);
        if (comparison.newLoss) await addLosses(sql, [comparison.newLoss]);
        if (comparison.isBehind) return undefined;
        const result = await work(sql);
        return { result, earlier: marks.mark, mark: await countWrite(sql, database, marks, comparison) };
      }, signal);
      if (!done) throw new LedgerBehind(database.name);
      isFirst = false;
      saveMark(done.mark, folder);
      const uuid = done.mark.latest?.uuid;
      if (uuid && uuid !== done.earlier?.latest?.uuid) await database.read((sql) => logRun(sql, uuid));
      return done.result;
    },
  };
  await catchUp(guarded, folder).catch((error: unknown) => {
    // The history must open even so. A write meets the same trouble, and reports it.
    if (!(error instanceof Refusal)) throw error;
  });
  return guarded;
}
