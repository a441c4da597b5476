import { basename } from 'node:path';
import type { Handlers } from '../../src-shared/api/call.ts';
import type { historyCalls } from '../../src-shared/api/history.ts';
import type { LedgerSize } from '../../src-shared/history/ledger.ts';
import { messageOf } from '../../src-shared/refusal.ts';
import { performerFor } from '../operations/index.ts';
import { type AppContext, passedOn, saveAs, today } from './context.ts';

const BACKUPS = { title: 'Ledger backups', extensions: ['sqlite'] };

const FIRST_LOOK_MS = 60_000;
/** A little over the hour for which a try holds off the next. */
const NEXT_LOOK_MS = 61 * 60_000;

let backupTimer: NodeJS.Timeout | undefined;
let backupProblem: string | null = null;

/** Once for all windows, clear of the start-up. It is the station's own doing, whoever is at it. */
export function keepDailyBackups(): void {
  const perform = performerFor({ may: (permission) => permission === 'station', usesWorkers: true });
  async function backUpIfDue(): Promise<void> {
    if (await perform('ledger.claimDailyBackup', null)) await perform('ledger.makeDailyBackup', null);
  }
  async function look(): Promise<void> {
    backupProblem = await backUpIfDue().then(() => null, messageOf);
    backupTimer = setTimeout(() => void look(), NEXT_LOOK_MS).unref();
  }
  backupTimer ??= setTimeout(() => void look(), FIRST_LOOK_MS).unref();
}

export const historyHandlers = ({
  shell,
  tasks,
  assets,
  perform,
}: AppContext): Handlers<typeof historyCalls> => ({
  ...passedOn(perform, ['history.search', 'ledger.status', 'ledger.leave', 'ledger.recover']),
  async 'history.label'(label) {
    const { pictures, ...details } = await perform('history.draw', label);
    // The window asks for each picture by its id. One of the open label's is never replaced.
    for (const [id, asset] of pictures) if (!assets.has(id)) assets.set(id, asset);
    return details;
  },
  'history.run': (run) => perform('history.runs', { limit: 1, only: run }),
  'history.void': ({ labels, reason }) => perform('history.void', { labels: [labels], reason }),
  'history.export': (search) =>
    saveAs(shell, { title: 'CSV', extensions: ['csv'] }, `history-${today()}.csv`, (to) =>
      tasks.run('Exporting the history', (control) => perform('history.export', { ...search, to }, control)),
    ),
  'ledger.move': (url) => tasks.run('Moving the ledger', (control) => perform('ledger.move', url, control)),
  async 'ledger.backup'() {
    let size: LedgerSize = { runs: 0, labels: 0 };
    const name = await saveAs(shell, BACKUPS, `ledger-${today()}.sqlite`, async (path) => {
      size = await tasks.run('Backing up the ledger', (control) => perform('ledger.backup', path, control));
    });
    return name === null ? null : { ...size, name };
  },
  async 'ledger.restore'() {
    const picked = await shell.pickFile(BACKUPS);
    if (!picked) return null;
    const file = { path: picked.path, name: basename(picked.path) };
    return tasks.run('Restoring the ledger', (control) => perform('ledger.restore', file, control));
  },
  'ledger.dailyBackups': async (turnOn) => ({
    ...(await (turnOn === null
      ? perform('ledger.dailyBackups', null)
      : perform('ledger.setDailyBackups', turnOn))),
    problem: backupProblem,
  }),
});
