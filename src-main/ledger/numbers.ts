import { z } from 'zod';
import { inPortions, insertRows, placeholders, type Sql } from './database.ts';
import { readJsonFact, writeFact } from './facts.ts';

/** The series of every SSCC, each as the number that its first 17 digits make. */
export const SSCC_SERIES = 'sscc';

/** The numbers that a counter may issue: `first`, `first + step` and so on, up to `last`. */
export interface NumberRange {
  /** No number of a series is issued twice, whichever counter draws on it. */
  series: string;
  /** Within its range, a counter only moves on. */
  counter: string;
  first: bigint;
  last: bigint;
  step: bigint;
}

/** A stretch of a range, both ends included. */
export interface Block {
  low: bigint;
  high: bigint;
}

const stored = (number: bigint): string => number.toString().padStart(17, '0');
const storedNumber = z.string().transform(BigInt);

const digits = z.string().regex(/^\d{17}$/);

/** Numbers that a counter has used, from `low` to `high` without a gap, in the form in which they are stored. */
export const spanSchema = z.object({
  series: z.string(),
  counter: z.string(),
  low: digits,
  high: digits,
  step: z.string().regex(/^\d+$/),
});

export type Span = z.infer<typeof spanSchema>;

const HIGHEST = 10n ** 17n - 1n;

const inOrder = (a: string, b: string): number => Number(a > b) - Number(a < b);

/** As few as say the same, in order. A counter's separate ranges stay apart, since each goes on from its own end. */
export function joinSpans(spans: readonly Span[]): Span[] {
  const joined: Span[] = [];
  const sorted = [...spans].sort(
    (a, b) => inOrder(a.series, b.series) || inOrder(a.counter, b.counter) || inOrder(a.low, b.low),
  );
  for (const span of sorted) {
    const last = joined.at(-1);
    const isSameCounter = last?.series === span.series && last.counter === span.counter;
    if (!isSameCounter || BigInt(span.low) - BigInt(last.high) > BigInt(span.step)) joined.push({ ...span });
    else if (span.high > last.high) Object.assign(last, { high: span.high, step: span.step });
  }
  return joined;
}

/** The parts of `spans` that none of `others` in their series covers. */
export function without(spans: readonly Span[], others: readonly Span[]): Span[] {
  const sorted = [...others].sort((a, b) => inOrder(a.low, b.low));
  return spans.flatMap((span) => {
    const parts: Span[] = [];
    let { low } = span;
    for (const other of sorted) {
      if (other.series !== span.series || other.high < low || other.low > span.high) continue;
      if (other.low > low) parts.push({ ...span, low, high: stored(BigInt(other.low) - 1n) });
      if (other.high >= span.high) return parts;
      low = stored(BigInt(other.high) + 1n);
    }
    return [...parts, { ...span, low }];
  });
}

/** With `count` more of its counter's numbers. */
export function lengthened(span: Span, count: number): Span {
  const high = BigInt(span.high) + BigInt(count) * BigInt(span.step);
  return { ...span, high: stored(high < HIGHEST ? high : HIGHEST) };
}

/** What a recovery has put out of use: the runs that took these numbers are lost. */
export const readLostSpans = async (sql: Sql): Promise<Span[]> =>
  (await readJsonFact(sql, 'lost-spans', z.array(spanSchema))) ?? [];

export async function addLostSpans(sql: Sql, spans: readonly Span[]): Promise<void> {
  if (spans.length === 0) return;
  await writeFact(sql, 'lost-spans', JSON.stringify(joinSpans([...(await readLostSpans(sql)), ...spans])));
}

/** The lost numbers, and those of the runs past `afterRun`. */
export async function readSpans(sql: Sql, afterRun = 0): Promise<Span[]> {
  const statement = 'SELECT series, counter, low, high, step FROM number_blocks WHERE run_id > ?';
  return joinSpans([...(await readLostSpans(sql)), ...(await sql.query(spanSchema, statement, [afterRun]))]);
}

/** Whether the ledger knows the last number of each span for used. */
export async function holdsSpans(sql: Sql, spans: readonly Span[]): Promise<boolean> {
  const ends = without(
    spans.map((span) => ({ ...span, low: span.high })),
    await readLostSpans(sql),
  );
  for (const series of new Set(ends.map((end) => end.series))) {
    const highs = new Set(ends.filter((end) => end.series === series).map(({ high }) => high));
    for (const portion of inPortions([...highs])) {
      const statement = `SELECT DISTINCT high FROM number_blocks WHERE series = ? AND high IN (${placeholders(portion.length)})`;
      if ((await sql.query(z.unknown(), statement, [series, ...portion])).length < portion.length)
        return false;
    }
  }
  return true;
}

/** The counter's next number, or whatever lies past its range. */
async function nextOf(sql: Sql, { series, counter, first, last }: NumberRange): Promise<bigint> {
  const [latest] = await sql.query(
    z.object({ high: storedNumber }),
    `SELECT high FROM number_blocks WHERE series = ? AND counter = ? AND high >= ? AND low <= ?
     ORDER BY high DESC LIMIT 1`,
    [series, counter, stored(first), stored(last)],
  );
  return latest ? latest.high + 1n : first;
}

/** What lies ahead of a counter and is not its own: an overlapping prefix's blocks, and SSCCs that came as data. */
async function takenAhead(sql: Sql, { series, last }: NumberRange, next: bigint): Promise<Block[]> {
  const shape = z.object({ low: storedNumber, high: storedNumber });
  const blocks = await sql.query(
    shape,
    'SELECT low, high FROM number_blocks WHERE series = ? AND high >= ? AND low <= ?',
    [series, stored(next), stored(last)],
  );
  if (series !== SSCC_SERIES) return blocks;
  const given = (table: string) =>
    sql.query(
      shape,
      `SELECT substr(sscc, 1, 17) AS low, substr(sscc, 1, 17) AS high FROM ${table} WHERE sscc BETWEEN ? AND ?`,
      [`${stored(next)}0`, `${stored(last)}9`],
    );
  return blocks.concat(await given('labels'), await given('lost_labels'));
}

/** All that a counter has yet to issue, in order. Each block starts on a step. */
export async function freeBlocks(sql: Sql, range: NumberRange): Promise<Block[]> {
  const { first, last, step } = range;
  const lost = (await readLostSpans(sql))
    .map(({ series, counter, low, high }) => ({ series, counter, low: BigInt(low), high: BigInt(high) }))
    .filter(({ series, low, high }) => series === range.series && high >= first && low <= last);
  let next = await nextOf(sql, range);
  for (const { counter, high } of lost) if (counter === range.counter && high >= next) next = high + 1n;
  if (next > last) return [];
  const taken = [...lost, ...(await takenAhead(sql, range, next))];
  taken.sort((a, b) => Number(a.low - b.low));
  const free: Block[] = [];
  for (const block of [...taken, { low: last + 1n, high: last }]) {
    const low = first + ((next - first + step - 1n) / step) * step;
    if (low < block.low) free.push({ low, high: block.low - 1n });
    if (block.high >= next) next = block.high + 1n;
  }
  return free;
}

/** Takes the next `count` numbers for a run. Undefined, with nothing taken, where fewer are left. */
export async function reserveBlocks(
  sql: Sql,
  runId: number,
  range: NumberRange,
  count: number,
): Promise<Block[] | undefined> {
  const { series, counter, step } = range;
  const blocks: Block[] = [];
  let wanted = BigInt(count);
  for (const { low, high } of await freeBlocks(sql, range)) {
    if (wanted === 0n) break;
    const held = (high - low) / step + 1n;
    const taken = held < wanted ? held : wanted;
    blocks.push({ low, high: low + (taken - 1n) * step });
    wanted -= taken;
  }
  if (wanted > 0n) return undefined;
  const rows = blocks.map(({ low, high }) => [
    series,
    counter,
    stored(low),
    stored(high),
    String(step),
    runId,
  ]);
  await insertRows(sql, 'number_blocks', ['series', 'counter', 'low', 'high', 'step', 'run_id'], rows);
  return blocks;
}

export function* numbersIn(blocks: readonly Block[], step: bigint): Generator<bigint, undefined> {
  for (const { low, high } of blocks) for (let number = low; number <= high; number += step) yield number;
}

/** Takes those of the serials that no run has drawn or printed before, under any GTIN, and gives them. */
export async function claimSerials(sql: Sql, candidates: readonly string[]): Promise<string[]> {
  const fresh = new Set(candidates);
  for (const portion of inPortions([...fresh])) {
    for (const table of ['random_serials', 'labels', 'lost_labels']) {
      const statement = `SELECT serial FROM ${table} WHERE serial IN (${placeholders(portion.length)})`;
      for (const { serial } of await sql.query(z.object({ serial: z.string() }), statement, portion))
        fresh.delete(serial);
    }
  }
  const rows = [...fresh].map((serial) => [serial]);
  await insertRows(sql, 'random_serials', ['serial'], rows);
  return [...fresh];
}
