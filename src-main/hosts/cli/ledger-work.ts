import { spawn } from 'node:child_process';
import {
  describeBackup,
  describeDailyBackups,
  describeMove,
  describeRecovery,
  describeRestore,
  describeStatus,
  LEAVING_WARNING,
  MOST_SKIPPED,
} from '../../../src-shared/history/ledger.ts';
import { messageOf, Refusal } from '../../../src-shared/refusal.ts';
import {
  backUpLedger,
  claimDailyBackup,
  dailyBackups,
  makeDailyBackup,
  restoreLedger,
} from '../../ledger/backup.ts';
import { leaveServer, ledgerStatus, moveToServer } from '../../ledger/move.ts';
import { recoverLedger } from '../../ledger/recover.ts';
import type { Control } from '../../system/control.ts';
import { asCancelled, interruptSignal } from './interrupt.ts';
import { printable, printJson, tell } from './report.ts';
import { progressLine } from './run-progress.ts';

export async function status(json = false): Promise<void> {
  const found = await ledgerStatus();
  if (json) printJson(found);
  if (found.problem) throw new Refusal('failed', describeStatus(found));
  if (!json) console.log(printable(describeStatus(found)));
}

function withProgress<Result>(work: (control: Control) => Promise<Result>): Promise<Result> {
  const signal = interruptSignal();
  const { report, clear } = progressLine();
  return work({ signal, report })
    .catch((error: unknown) => {
      throw asCancelled(error, signal);
    })
    .finally(clear);
}

export async function move(url: string | undefined, json = false): Promise<void> {
  const moved = await withProgress((control) => moveToServer(url, control));
  if (json) printJson(moved);
  else tell(describeMove(moved));
}

export async function leave(acceptRepeats = false): Promise<void> {
  if (!acceptRepeats)
    throw new Refusal('usage', `${LEAVING_WARNING} To leave even so, add --accept-repeats.`);
  await leaveServer();
  tell(describeStatus(await ledgerStatus()));
}

export async function backup(path: string, json = false): Promise<void> {
  const size = await withProgress((control) => backUpLedger(path, control));
  if (json) printJson({ file: path, ...size });
  else tell(describeBackup(size, path));
}

export async function restore(path: string, json = false): Promise<void> {
  const restored = await withProgress((control) => restoreLedger({ path }, control));
  if (json) printJson(restored);
  else tell(describeRestore(restored));
}

export async function recover(skip: string | undefined, json = false): Promise<void> {
  if (skip !== undefined && !(/^\d+$/.test(skip) && Number(skip) <= MOST_SKIPPED))
    throw new Refusal('usage', `--skip takes a whole number from 0 to ${MOST_SKIPPED}.`);
  const recovered = await recoverLedger(skip === undefined ? undefined : Number(skip));
  if (json) printJson(recovered);
  else for (const line of describeRecovery(recovered)) tell(line);
}

export async function daily(choice: 'on' | 'off' | 'now' | undefined, json = false): Promise<void> {
  if (choice === 'now') await makeDailyBackup();
  const found = await dailyBackups(choice === 'on' || choice === 'off' ? choice === 'on' : undefined);
  if (json) printJson(found);
  else console.log(printable(`${describeDailyBackups(found)} Its folder is ${found.folder}.`));
}

/** A copy of more would be noticed by a script that waits to print its next job. */
const LABELS_COPIED_AT_ONCE = 20_000;

/** Comes when the labels are out, and never changes the command's outcome. */
export async function backUpIfDue(): Promise<void> {
  try {
    if (!(await claimDailyBackup())) return;
    const { labels } = await ledgerStatus();
    if (labels === null) return;
    if (labels <= LABELS_COPIED_AT_ONCE) return await makeDailyBackup();
    const options = { detached: true, stdio: 'ignore', windowsHide: true } as const;
    spawn(process.execPath, [...process.argv.slice(1, 2), 'ledger', 'daily', 'now'], options)
      .on('error', tellOfNoBackup)
      .unref();
  } catch (error) {
    tellOfNoBackup(error);
  }
}

const tellOfNoBackup = (error: unknown): void =>
  tell(`The ledger’s daily backup was not made. ${messageOf(error)}`);
