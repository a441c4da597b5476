import { basename } from 'node:path';
import type { Handlers } from '../../src-shared/api/call.ts';
import type { historyCalls } from '../../src-shared/api/history.ts';
import { localTime } from '../../src-shared/history/entry.ts';
import type { LedgerSize } from '../../src-shared/history/ledger.ts';
import { messageOf } from '../../src-shared/refusal.ts';
import type { AppContext } from './context.ts';
import { runTask } from './tasks/run-task.ts';

const BACKUPS = { title: 'Ledger backups', extensions: ['sqlite'] };

const FIRST_LOOK_MS = 60_000;
/** A little over the hour for which a try holds off the next. */
const NEXT_LOOK_MS = 61 * 60_000;

const today = (): string => localTime(new Date().toISOString()).slice(0, 10);

let backupTimer: NodeJS.Timeout | undefined;
let backupProblem: string | null = null;

/** Once for all windows, clear of the start-up, and on a worker that no job waits for. */
export function keepDailyBackups(): void {
  async function look(): Promise<void> {
    backupProblem = await runTask('backUpIfDue', null).then(() => null, messageOf);
    backupTimer = setTimeout(() => void look(), NEXT_LOOK_MS).unref();
  }
  backupTimer ??= setTimeout(() => void look(), FIRST_LOOK_MS).unref();
}

/** SQLite blocks its thread, so all of this runs in a worker. */
export const historyHandlers = ({ shell, tasks, assets }: AppContext): Handlers<typeof historyCalls> => ({
  'history.search': (search) => runTask('searchHistory', search),
  async 'history.label'(label) {
    const { pictures, ...details } = await runTask('readPrintedLabel', label);
    // The window asks for each picture by its id. One of the open label's is never replaced.
    for (const [id, asset] of pictures) if (!assets.has(id)) assets.set(id, asset);
    return details;
  },
  'history.run': (run) => runTask('summariseRun', run),
  'history.void': (voiding) => runTask('voidLabels', voiding),
  async 'history.export'(search) {
    const name = `history-${today()}.csv`;
    const saved = await shell.saveFile({ title: 'CSV', extensions: ['csv'] }, name, async (path) => {
      await tasks.run('Exporting the history', (control) =>
        runTask('exportHistory', { ...search, path }, control),
      );
      return [path];
    });
    return saved && basename(saved.path);
  },
  'ledger.status': () => runTask('ledgerStatus', null),
  'ledger.move': (url) => tasks.run('Moving the ledger', (control) => runTask('moveLedger', url, control)),
  'ledger.leave': () => runTask('leaveServer', null),
  async 'ledger.backup'() {
    let size: LedgerSize = { runs: 0, labels: 0 };
    const saved = await shell.saveFile(BACKUPS, `ledger-${today()}.sqlite`, async (path) => {
      size = await tasks.run('Backing up the ledger', (control) => runTask('backUpLedger', path, control));
      return [path];
    });
    return saved && { ...size, name: basename(saved.path) };
  },
  async 'ledger.restore'() {
    const picked = await shell.pickFile(BACKUPS);
    if (!picked) return null;
    const file = { path: picked.path, name: basename(picked.path) };
    return tasks.run('Restoring the ledger', (control) => runTask('restoreLedger', file, control));
  },
  'ledger.recover': (skip) => runTask('recoverLedger', skip),
  'ledger.dailyBackups': async (turnOn) => ({
    ...(await runTask('dailyBackups', turnOn)),
    problem: backupProblem,
  }),
});
