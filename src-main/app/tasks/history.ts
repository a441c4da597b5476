import type { HistoryEntry } from '../../../src-shared/history/entry.ts';
import type { HistoryFilter, Selection } from '../../../src-shared/history/search.ts';
import type { LabelRef } from '../../../src-shared/printing/job.ts';
import { drawAsPrinted } from '../../history/as-printed.ts';
import {
  allLabels,
  csvOf,
  type CsvStyle,
  readDetails,
  readSummaries,
  searchLabels,
  withReprints,
  withSending,
} from '../../history/index.ts';
import { glyphOutlines } from '../../layout/fonts.ts';
import {
  backUpLedger,
  claimDailyBackup,
  dailyBackups,
  makeDailyBackup,
  restoreLedger,
} from '../../ledger/backup.ts';
import { voidLabels } from '../../ledger/events.ts';
import { withDatabase } from '../../ledger/index.ts';
import { leaveServer, ledgerStatus, moveToServer } from '../../ledger/move.ts';
import { recoverLedger } from '../../ledger/recover.ts';
import type { VerifyRequest } from '../../scanner/ledger/index.ts';
import { writeAtomically } from '../../system/files.ts';
import { checkpoint } from '../../system/control.ts';
import type { TaskControl } from './task.ts';

async function* reported(pages: AsyncIterable<HistoryEntry[]>, control: TaskControl) {
  let done = 0;
  for await (const entries of pages) {
    yield entries;
    await checkpoint(control, { stage: 'Exporting the history', done: (done += entries.length) });
  }
}

export const historyTasks = {
  searchHistory: ({ filter, ...page }: { filter: HistoryFilter; limit: number; after?: LabelRef }) =>
    withDatabase(({ read }) =>
      read(async (sql) => withSending(sql, await withReprints(sql, await searchLabels(sql, filter, page)))),
    ),
  readPrintedLabel: (label: LabelRef) =>
    withDatabase(async (database) => {
      const { entry, events } = await database.read((sql) => readDetails(sql, label));
      const { document, drawing } = await drawAsPrinted(database, entry);
      const picture = { drawing, outlines: glyphOutlines(drawing, document.assets) };
      return {
        entry,
        events,
        picture,
        pictures: [...document.assets].filter(([, { type }]) => type !== 'font'),
      };
    }),
  summariseRun: (run: number) =>
    withDatabase(({ read }) => read(async (sql) => withSending(sql, await readSummaries(sql, 1, run)))),
  voidLabels: ({ labels, reason }: { labels: Selection; reason: string }) =>
    withDatabase(({ write }) => write((sql) => voidLabels(sql, [labels], reason))),
  exportHistory: (
    { filter, style, path }: { filter: HistoryFilter; style: CsvStyle; path: string },
    control: TaskControl,
  ) =>
    withDatabase((database) =>
      writeAtomically(
        path,
        csvOf(reported(allLabels(database, filter, { oldestFirst: true }), control), style),
      ),
    ),
  async verifyScan(
    inquiry: Pick<Required<VerifyRequest>, 'scan' | 'pending' | 'screen'> & Pick<VerifyRequest, 'choice'>,
  ) {
    const { loadScanOptions, verifyBesideScreen } = await import('../../scanner/ledger/index.ts');
    return verifyBesideScreen({ ...inquiry, ...(await loadScanOptions()) });
  },
  async listScanJobs(wanted: number[]) {
    const { listJobs, loadScanOptions } = await import('../../scanner/ledger/index.ts');
    const options = await loadScanOptions();
    return withDatabase((database) => listJobs(database, wanted, options));
  },
  ledgerStatus: (_: null) => ledgerStatus(),
  moveLedger: moveToServer,
  leaveServer: (_: null) => leaveServer(),
  backUpLedger,
  restoreLedger,
  recoverLedger: (skip: number | null) => recoverLedger(skip ?? undefined),
  dailyBackups: (turnOn: boolean | null) => dailyBackups(turnOn ?? undefined),
  async backUpIfDue(_: null) {
    if (await claimDailyBackup()) await makeDailyBackup();
  },
};
