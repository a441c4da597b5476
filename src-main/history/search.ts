// Every search is a few walks along an index, each no longer than a page, so the ledger's size hardly matters.
// Only a status or an ending has no index, and may have to look at every label.
import { z } from 'zod';
import type { HistoryEntry } from '../../src-shared/history/entry.ts';
import type { HistoryFilter } from '../../src-shared/history/search.ts';
import type { LabelRef } from '../../src-shared/printing/job.ts';
import type { Identity } from '../../src-shared/runs/identity.ts';
import { parseGs1 } from '../gs1/index.ts';
import type { Database, Sql } from '../ledger/database.ts';
import { identityOf } from '../ledger/identity.ts';
import { type Clause, selectEntries, STATUS } from './entries.ts';

const LABELS_AT_ONCE = 2000;

/** The one that tells labels apart best is first. */
const KEYS = ['serial', 'sscc', 'lot', 'gtin'] as const;
type Key = (typeof KEYS)[number];
type Term = readonly [key: Key, value: string];

interface Page {
  limit: number;
  /** The last label of the page before. */
  after?: LabelRef;
  oldestFirst?: boolean;
}

/** A number may be typed with spaces and a GTIN without its zeros; a lot or a serial, in the other letter case. */
function spellings(key: Key, typed: string): Term[] {
  if (key === 'lot' || key === 'serial')
    return [...new Set([typed, typed.toUpperCase(), typed.toLowerCase()])].map((value) => [key, value]);
  const digits = typed.replace(/[\s-]/g, '');
  return [[key, key === 'gtin' ? digits.padStart(14, '0') : digits.replace(/^00(?=\d{18}$)/, '')]];
}

/** A label is wanted where it has all the terms of any one of these. */
function alternatives(filter: HistoryFilter): Term[][] {
  const { text } = filter;
  const named = (identity: Identity) =>
    KEYS.flatMap((key) => (identity[key] ? [spellings(key, identity[key])] : []));
  const groups = named(filter);
  if (text) {
    const pasted = named(identityOf(parseGs1(text, { requisiteAIs: false }).elements));
    groups.push(...(pasted.length > 0 ? pasted : [KEYS.flatMap((key) => spellings(key, text))]));
  }
  return groups.reduce<Term[][]>(
    (all, group) => all.flatMap((terms) => group.map((term) => [...terms, term])),
    [[]],
  );
}

/** Only the best term may use its index: without figures, a planner would as soon walk a million of one GTIN. */
export function termClauses(terms: readonly Term[]): Clause[] {
  return [...terms]
    .sort(([a], [b]) => KEYS.indexOf(a) - KEYS.indexOf(b))
    .map(([key, value], index) => [index === 0 ? `${key} = ?` : `${key} || '' = ?`, value]);
}

function endingClause(typed: string): Clause {
  const endings = [...spellings('serial', typed), ...spellings('sscc', typed)].filter(
    ([, end]) => end !== '',
  );
  const tests = endings.map(([key, end]) => `substr(${key}, length(${key}) - ${end.length - 1}) = ?`);
  return [`(${tests.join(' OR ')})`, ...endings.map(([, end]) => end)];
}

function startOfDay(day: string, later = 0): string {
  const time = new Date(`${day}T00:00`);
  time.setDate(time.getDate() + later);
  // A later year is written with a sign, and would sort first.
  return time.getUTCFullYear() > 9999 ? '9999-99' : time.toISOString();
}

/** Undefined where no run can match. */
async function runClauses(sql: Sql, { from, to, run }: HistoryFilter): Promise<Clause[] | undefined> {
  const clauses: Clause[] = run ? [['run_id = ?', run]] : [];
  if (!from && !to) return clauses;
  const during = 'started_at >= ? AND started_at < ?';
  const times = [from ? startOfDay(from) : '', startOfDay(to ?? '9999-12-31', 1)];
  const [ids] = await sql.query(
    z.object({ low: z.int().nullable(), high: z.int().nullable() }),
    `SELECT MIN(id) AS low, MAX(id) AS high FROM runs WHERE ${during}`,
    times,
  );
  if (!ids?.low) return undefined;
  return [...clauses, ['run_id BETWEEN ? AND ?', ids.low, ids.high], [during, ...times]];
}

/** The latest first, unless the page says otherwise. */
export async function searchLabels(sql: Sql, filter: HistoryFilter, page: Page): Promise<HistoryEntry[]> {
  const { limit, after, oldestFirst } = page;
  const common = await runClauses(sql, filter);
  if (!common) return [];
  if (filter.status) common.push([`${STATUS} = ?`, filter.status]);
  if (filter.ending) common.push(endingClause(filter.ending));
  const [past, direction] = oldestFirst ? ['>', 'ASC'] : ['<', 'DESC'];
  // The rest of the last page's run, then the runs past it. As one condition, SQLite would start each page from the top.
  const stretches: Clause[][] = after
    ? [[[`run_id = ? AND place ${past} ?`, after.run, after.place]], [[`run_id ${past} ?`, after.run]]]
    : [[]];

  const found = new Map<string, HistoryEntry>();
  for (const terms of alternatives(filter)) {
    // The few labels of one serial are sorted, and not sought along the order.
    const isUnique = terms.some(([key]) => key === 'serial' || key === 'sscc');
    const order = `run_id${isUnique ? ' + 0' : ''} ${direction}, place ${direction}`;
    let wanted = limit;
    for (const stretch of stretches) {
      const entries = await selectEntries(sql, [...stretch, ...termClauses(terms), ...common], order, wanted);
      for (const entry of entries) found.set(`${entry.run} ${entry.place}`, entry);
      wanted -= entries.length;
    }
  }
  return [...found.values()]
    .sort((a, b) => (a.run - b.run || a.place - b.place) * (oldestFirst ? 1 : -1))
    .slice(0, limit);
}

/** Every label that matches, up to the limit, a page at a time. */
export async function* allLabels(
  { read }: Database,
  filter: HistoryFilter,
  { limit = Infinity, oldestFirst }: Partial<Page> = {},
): AsyncGenerator<HistoryEntry[]> {
  let after: LabelRef | undefined;
  for (let left = limit; left > 0; left -= LABELS_AT_ONCE) {
    const page = { limit: Math.min(left, LABELS_AT_ONCE), after, oldestFirst };
    const entries = await read((sql) => searchLabels(sql, filter, page));
    if (entries.length > 0) yield entries;
    if (entries.length < page.limit) return;
    after = entries.at(-1);
  }
}
