import { type Command, InvalidArgumentError, Option } from 'commander';
import { counted } from '../../../src-shared/counted.ts';
import {
  describeReprints,
  describeRun,
  EVENT_TITLES,
  factsOf,
  type HistoryEntry,
  LARGEST_ID,
  localTime,
  refText,
  type Reprinted,
  STATUSES,
} from '../../../src-shared/history/entry.ts';
import { filterSchema, type HistoryFilter, type Selection } from '../../../src-shared/history/search.ts';
import type { LabelRef } from '../../../src-shared/printing/job.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import { describeReasons } from '../../../src-shared/runs/stops.ts';
import { wholeNumberBetween } from './arguments.ts';
import { perform } from './perform.ts';
import { printJson, printTable, tell } from './terminal.ts';

const LABELS_SHOWN = 50;

interface SearchOptions extends Omit<HistoryFilter, 'text'> {
  limit?: number;
  json?: boolean;
  csv?: boolean;
  excel?: boolean;
}

interface RunsOptions {
  limit: number;
  json?: boolean;
}

interface ShowOptions {
  output?: string;
  json?: boolean;
}

/** A column that is empty below its title is left out. */
function printListing(titles: string[], rows: string[][]): void {
  const isUsed = titles.map((_, column) => rows.some((row) => row[column]));
  printTable([titles, ...rows].map((row) => row.filter((_, column) => isUsed[column])));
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

async function search(text: string | undefined, options: SearchOptions): Promise<void> {
  const { limit, json, csv, excel, ...given } = options;
  const filter = checkedFilter({ ...given, text });
  const style = json ? 'json' : excel ? 'excel' : csv && 'plain';
  if (style) return perform('history.export', { filter, style, limit, to: process.stdout });
  const shown = limit ?? LABELS_SHOWN;
  const entries = await perform('history.search', { filter, limit: shown + 1 });
  if (entries.length > 0) return printLabels(entries, shown);
  tell('No label was found.');
  if (filter.text ?? filter.serial ?? filter.sscc)
    tell('Give the whole GTIN, lot, serial or SSCC, or the end of a serial or an SSCC with --ending.');
}

async function runs(only: number | undefined, { limit, json }: RunsOptions): Promise<void> {
  const summaries = await perform('history.runs', { limit, only });
  if (json) return printJson(summaries.map(({ isSending, ...summary }) => summary));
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

async function show(label: LabelRef, { output, json }: ShowOptions): Promise<void> {
  if (output !== undefined) await perform('history.savePicture', { label, path: output });
  const { entry, events } = await perform('history.label', label);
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
}

async function voidAll(labels: Selection[], reason: string): Promise<void> {
  const voided = await perform('history.void', { labels, reason });
  tell(voided > 0 ? `Voided ${counted(voided, 'label')}.` : 'Each was void already.');
}

const wholeNumber = wholeNumberBetween(1, LARGEST_ID);

function selection(text: string): Selection {
  const [, run, place] = /^(\d+)(?::(\d+))?$/.exec(text) ?? [];
  if (!run) throw new InvalidArgumentError('Give a run and a place in it, such as 12:3.');
  return { run: wholeNumber(run), place: place === undefined ? undefined : wholeNumber(place) };
}

const selections = (text: string, earlier: Selection[] = []): Selection[] => [...earlier, selection(text)];

function oneLabel(text: string): LabelRef {
  const { run, place } = selection(text);
  if (place === undefined) throw new InvalidArgumentError(`Add the label’s place, such as ${run}:1.`);
  return { run, place };
}

export function addHistory(program: Command): void {
  const history = program
    .command('history')
    .description('search the labels that were printed or exported; show or void one');

  history
    .command('search', { isDefault: true })
    .description('list labels, the latest first; the word "search" may be left out')
    .argument('[text]', 'a GTIN, a lot, a serial, an SSCC, or GS1 data')
    .option('--gtin <gtin>', 'only this GTIN')
    .option('--lot <lot>', 'only this lot')
    .option('--serial <serial>', 'only this serial')
    .option('--sscc <sscc>', 'only this SSCC')
    .option('--ending <text>', 'only serials and SSCCs that end in this')
    .option('--from <day>', 'from this day on, as YYYY-MM-DD')
    .option('--to <day>', 'up to and including this day')
    .option('--run <run>', 'only this run', wholeNumber)
    .addOption(new Option('--status <status>', 'only this status').choices(STATUSES))
    .option('--limit <labels>', 'at most this many (default: 50, or all as JSON or CSV)', wholeNumber)
    .option('--json', 'print a JSON array')
    .addOption(new Option('--csv', 'print CSV, the oldest first').conflicts('json'))
    .addOption(
      new Option('--excel', 'print CSV whose GTINs and serials Excel keeps as text').conflicts('json'),
    )
    .action(search);

  history
    .command('runs')
    .description('list runs, with how many labels of each are printed, verified and missing')
    .argument('[run]', 'only this run', wholeNumber)
    .option('--limit <runs>', 'at most this many', wholeNumber, 20)
    .option('--json', 'print a JSON array')
    .action(runs);

  history
    .command('show')
    .description('show one label, and what has happened to it')
    .argument('<label>', 'as RUN:PLACE', oneLabel)
    .option('-o, --output <file>', 'also draw it as it was printed, to a .png or .svg file')
    .option('--json', 'print JSON')
    .action(show);

  history
    .command('void')
    .description('mark labels as not to be used, for good')
    .argument('<labels...>', 'each as RUN:PLACE, or RUN for a whole run', selections)
    .requiredOption('--reason <text>', 'why')
    .action((labels: Selection[], { reason }: { reason: string }) => voidAll(labels, reason));

  history.addHelpText('after', '\nFor the filters and formats: quietzone history search --help');
}
