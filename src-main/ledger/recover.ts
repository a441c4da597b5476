// Lets a ledger that has fallen behind issue again, past all that is known to have gone out.
import { z } from 'zod';
import type { NumberStretch, Recovered } from '../../src-shared/history/ledger.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { closing, type Database, insertRows, type Sql } from './database.ts';
import { applyVoiding } from './events.ts';
import { readStations, writeFact, writeStation } from './facts.ts';
import { compare, countWrite, type Loss, lossOf, readLosses, readMarks, saveMark } from './high-water.ts';
import { addLostSpans, joinSpans, lengthened, readSpans, type Span, spanSchema, without } from './numbers.ts';
import { nextRunId } from './runs.ts';
import { type LoggedRun, readLog } from './serial-log.ts';
import { openForRecovery } from './station.ts';

const MAY_HAVE_GONE_ON = 'The ledger was recovered, and no longer knows how far this job got.';

const shown = ({ series, low, high }: Span): NumberStretch => ({
  series,
  first: series === 'sscc' ? low : BigInt(low).toString(),
  last: series === 'sscc' ? high : BigInt(high).toString(),
});

/** A job that was unfinished in the older state may have been sent since, so resuming it must not send it unasked. */
async function doubtJobs(sql: Sql, upToRun: number): Promise<number[]> {
  const jobs = await sql.query(
    z.object({ id: z.int() }),
    "SELECT run_id AS id FROM print_jobs WHERE run_id <= ? AND state NOT IN ('done', 'cancelled') ORDER BY run_id",
    [upToRun],
  );
  for (const { id } of jobs) {
    await sql.run("UPDATE labels SET state = 'in-doubt' WHERE run_id = ? AND state = 'issued'", [id]);
    await sql.run(
      "UPDATE print_jobs SET state = 'interrupted', message = ?, wish = NULL, sender = NULL WHERE run_id = ?",
      [MAY_HAVE_GONE_ON, id],
    );
    await sql.run("UPDATE runs SET state = 'failed' WHERE id = ?", [id]);
  }
  return jobs.map(({ id }) => id);
}

/** What stations that could not notice the loss have issued since, and had gone out before it. */
async function issuedTwice(sql: Sql, { at, spans }: Loss): Promise<Span[]> {
  const since = await sql.query(
    spanSchema,
    'SELECT series, counter, low, high, step FROM runs JOIN number_blocks ON run_id = id WHERE started_at > ?',
    [at],
  );
  return without(since, without(since, spans));
}

async function describeLoss(sql: Sql, losses: readonly Loss[]): Promise<Recovered['lost']> {
  const until = losses.map(({ at }) => at).reduce((a, b) => (a > b ? a : b));
  const [kept] = await sql.query(
    z.object({ id: z.int(), at: z.string() }),
    'SELECT id, started_at AS at FROM runs WHERE started_at <= ? ORDER BY started_at DESC LIMIT 1',
    [until],
  );
  const lastRun = Math.max(...losses.map((loss) => loss.lastRun));
  return {
    since: kept?.at ?? null,
    until,
    runs: Math.max(0, lastRun - (kept?.id ?? 0)),
    isOpenEnded: losses.some(({ doubt }) => doubt),
  };
}

const LOST_COLUMNS = ['run_uuid', 'run_id', 'kind', 'started_at', 'state', 'place', 'gtin', 'serial', 'sscc'];

async function rememberIfLost(sql: Sql, { uuid, id, kind, startedAt, labels }: LoggedRun): Promise<void> {
  if ((await sql.query(z.unknown(), 'SELECT 1 FROM runs WHERE uuid = ?', [uuid])).length > 0) return;
  // Nothing says how far a lost job got.
  const state = kind === 'print' ? 'in-doubt' : 'issued';
  const rows = labels.map((label) => [uuid, id, kind, startedAt, state, ...label]);
  await insertRows(sql, 'lost_labels', LOST_COLUMNS, rows, 'ON CONFLICT DO NOTHING');
}

async function replayLog(sql: Sql): Promise<Recovered['fromLog']> {
  const countLost = async () =>
    (await sql.query(z.object({ count: z.int() }), 'SELECT COUNT(*) AS count FROM lost_labels'))[0]?.count ??
    0;
  const before = await countLost();
  let voided = 0;
  for await (const entry of readLog()) {
    if ('labels' in entry) await rememberIfLost(sql, entry);
    else voided += await applyVoiding(sql, entry);
  }
  return { labels: (await countLost()) - before, voided };
}

async function settle(sql: Sql, losses: readonly Loss[], skip: number) {
  const held = await readSpans(sql);
  const issued = joinSpans([...held, ...losses.flatMap(({ spans }) => spans)]);
  const skipped = without(joinSpans(issued.map((span) => lengthened(span, skip))), held);
  const repeated: Span[] = [];
  for (const loss of losses) repeated.push(...(await issuedTwice(sql, loss)));
  const lost = losses.length > 0 ? await describeLoss(sql, losses) : null;
  const knownRun = Math.max(0, ...losses.map((loss) => loss.lastRun));
  const lastRun = Math.max(knownRun, (await nextRunId(sql)) - 1);
  const jobsInDoubt = await doubtJobs(sql, lost?.isOpenEnded ? lastRun : knownRun);

  // Whole spans, since a mark is checked by its spans' ends.
  await addLostSpans(sql, [...skipped, ...losses.flatMap(({ spans }) => spans)]);
  await writeFact(sql, 'last-run', String(lastRun));
  for (const [station, write] of losses.flatMap(({ writes }) => Object.entries(writes))) {
    const known = (await readStations(sql)).get(station);
    await writeStation(sql, station, {
      write: Math.max(write, known?.write ?? 0),
      recovered: Math.max(write, known?.recovered ?? 0),
    });
  }
  await writeFact(sql, 'losses', undefined);
  return { lost, skipped: skipped.map(shown), repeated: joinSpans(repeated).map(shown), jobsInDoubt };
}

/** `database` is without its guard. With `isLeaving`, it takes over from the server that the mark is of. */
export async function recoverDatabase(
  database: Database,
  { skip, isLeaving }: { skip?: number; isLeaving?: boolean },
): Promise<Recovered> {
  const { mark, recovered } = await database.write(async (sql) => {
    const marks = readMarks();
    const { newLoss } = await compare(sql, database, marks);
    const own = newLoss ?? (isLeaving && marks.mark ? lossOf(marks.mark) : undefined);
    const losses = [...(await readLosses(sql)), ...(own ? [own] : [])];
    if (skip === undefined && losses.some(({ doubt }) => doubt === 'damaged-mark')) {
      throw new Refusal(
        'refused',
        'The high-water mark is damaged too, so the last numbers that were issued are not known. Restore the latest backup, find the last labels that were printed, and say how many numbers to skip: "quietzone ledger recover --skip N", or in Settings, under Ledger.',
      );
    }
    const settled = await settle(sql, losses, skip ?? 0);
    const fromLog = await replayLog(sql);
    return {
      mark: await countWrite(sql, database, marks, { stations: await readStations(sql) }),
      recovered: { ...settled, fromLog, isShared: database.kind === 'postgresql' },
    };
  });
  saveMark(mark);
  return recovered;
}

/** Moves every counter past the mark, and then `skip` numbers further. A sound ledger loses nothing by it. */
export const recoverLedger = (skip?: number): Promise<Recovered> =>
  closing(openForRecovery(), (database) => recoverDatabase(database, { skip }));
