import { once } from 'node:events';
import { counted } from '../../../src-shared/counted.ts';
import {
  describeReprints,
  describeRun,
  EVENT_TITLES,
  factsOf,
  type HistoryEntry,
  localTime,
  refText,
  type Reprinted,
} from '../../../src-shared/history/entry.ts';
import { filterSchema, type HistoryFilter, type Selection } from '../../../src-shared/history/search.ts';
import type { LabelRef } from '../../../src-shared/printing/job.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import { describeReasons } from '../../../src-shared/runs/stops.ts';
import {
  allLabels,
  csvOf,
  readDetails,
  readSummaries,
  searchLabels,
  withReprints,
} from '../../history/index.ts';
import { voidLabels } from '../../ledger/events.ts';
import { withDatabase } from '../../ledger/index.ts';
import { printJson, printTable, tell } from './report.ts';

const LABELS_SHOWN = 50;

export interface SearchOptions extends Omit<HistoryFilter, 'text'> {
  limit?: number;
  json?: boolean;
  csv?: boolean;
  excel?: boolean;
}

export interface RunsOptions {
  limit: number;
  json?: boolean;
}

export interface ShowOptions {
  output?: string;
  json?: boolean;
}

/** A column that is empty below its title is left out. */
function printListing(titles: string[], rows: string[][]): void {
  const isUsed = titles.map((_, column) => rows.some((row) => row[column]));
  printTable([titles, ...rows].map((row) => row.filter((_, column) => isUsed[column])));
}

async function printAll(pieces: AsyncIterable<string>): Promise<void> {
  for await (const piece of pieces) if (!process.stdout.write(piece)) await once(process.stdout, 'drain');
}

async function* jsonOf(pages: AsyncIterable<HistoryEntry[]>): AsyncGenerator<string> {
  let before = '[';
  for await (const entries of pages) {
    yield before + entries.map((entry) => JSON.stringify(entry)).join(',\n');
    before = ',\n';
  }
  yield before === '[' ? '[]\n' : ']\n';
}

function checkedFilter(given: HistoryFilter): HistoryFilter {
  const parsed = filterSchema.safeParse(given);
  if (parsed.success) return parsed.data;
  const name = String(parsed.error.issues[0]?.path[0]);
  if (name === 'from' || name === 'to') throw new Refusal('usage', `--${name} needs a day, as YYYY-MM-DD.`);
  throw new Refusal('usage', `The ${name} to search for is too long.`);
}

function printLabels(entries: (HistoryEntry & Reprinted)[], limit: number): void {
  printListing(
    ['Label', 'Time', 'Status', 'GTIN', 'Lot', 'Serial', 'SSCC', 'Design', 'Reprinted as', 'Accepted'],
    entries.slice(0, limit).map((entry) => {
      const { at, status, gtin, lot, serial, sscc, labelName } = entry;
      return [
        refText(entry),
        localTime(at),
        status,
        gtin,
        lot,
        serial,
        sscc,
        labelName,
        describeReprints(entry),
        describeReasons(entry.accepted),
      ].map((cell) => cell ?? '');
    }),
  );
  if (entries.length > limit) tell('There are more. Narrow the search, or raise --limit.');
}

export function search(text: string | undefined, options: SearchOptions): Promise<void> {
  const { limit, json, csv, excel, ...given } = options;
  const filter = checkedFilter({ ...given, text });
  return withDatabase(async (database) => {
    if (json) return printAll(jsonOf(allLabels(database, filter, { limit })));
    if (csv || excel)
      return printAll(
        csvOf(allLabels(database, filter, { limit, oldestFirst: true }), excel ? 'excel' : 'plain'),
      );
    const shown = limit ?? LABELS_SHOWN;
    const entries = await database.read(async (sql) =>
      withReprints(sql, await searchLabels(sql, filter, { limit: shown + 1 })),
    );
    if (entries.length > 0) return printLabels(entries, shown);
    tell('No label was found.');
    if (filter.text ?? filter.serial ?? filter.sscc)
      tell('Give the whole GTIN, lot, serial or SSCC, or the end of a serial or an SSCC with --ending.');
  });
}

export async function runs(only: number | undefined, { limit, json }: RunsOptions): Promise<void> {
  const summaries = await withDatabase(({ read }) => read((sql) => readSummaries(sql, limit, only)));
  if (json) return printJson(summaries);
  if (summaries.length === 0) return tell('Nothing has been printed or exported yet.');
  printListing(
    ['Run', 'Time', 'Design', 'To', 'Labels', 'Accepted'],
    summaries.map((run) => [
      String(run.run),
      localTime(run.at),
      run.labelName,
      run.target,
      describeRun(run),
      describeReasons(run.accepted),
    ]),
  );
}

export function show(label: LabelRef, { output, json }: ShowOptions): Promise<void> {
  // A file for a printer would be a reprint without a reason.
  if (output !== undefined && !/\.(png|svg)$/i.test(output))
    throw new Refusal('usage', `End the name of ${output} with .png or .svg.`);
  return withDatabase(async (database) => {
    const { entry, events } = await database.read((sql) => readDetails(sql, label));
    if (output) await (await import('../../history/as-printed.ts')).writeAsPrinted(database, entry, output);
    if (json) return printJson({ ...entry, events });
    const happened = events.map(({ action, at, user, station, note }) => [
      EVENT_TITLES[action],
      `${localTime(at)} by ${user} on ${station}: ${note}`,
    ]);
    printTable([
      ...factsOf(entry),
      ...Object.entries(entry.values).map(([name, value]) => [`{${name}}`, value]),
      ...happened,
    ]);
  });
}

export async function voidAll(selections: Selection[], reason: string): Promise<void> {
  const voided = await withDatabase(({ write }) => write((sql) => voidLabels(sql, selections, reason)));
  tell(voided > 0 ? `Voided ${counted(voided, 'label')}.` : 'Each was void already.');
}
