import { spawn } from 'node:child_process';
import { Argument, type Command } from 'commander';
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
import { perform, withProgress } from './perform.ts';
import { printable, printJson, tell } from './terminal.ts';

async function status(json = false): Promise<void> {
  const found = await perform('ledger.status', null);
  if (json) printJson(found);
  if (found.problem) throw new Refusal('failed', describeStatus(found));
  if (!json) console.log(printable(describeStatus(found)));
}

async function move(url: string | undefined, json = false): Promise<void> {
  const moved = await withProgress((control) => perform('ledger.move', url, control));
  if (json) printJson(moved);
  else tell(describeMove(moved));
}

async function leave(acceptRepeats = false): Promise<void> {
  if (!acceptRepeats)
    throw new Refusal('usage', `${LEAVING_WARNING} To leave even so, add --accept-repeats.`);
  await perform('ledger.leave', null);
  tell(describeStatus(await perform('ledger.status', null)));
}

async function backup(path: string, json = false): Promise<void> {
  const size = await withProgress((control) => perform('ledger.backup', path, control));
  if (json) printJson({ file: path, ...size });
  else tell(describeBackup(size, path));
}

async function restore(path: string, json = false): Promise<void> {
  const restored = await withProgress((control) => perform('ledger.restore', { path }, control));
  if (json) printJson(restored);
  else tell(describeRestore(restored));
}

async function recover(skip: string | undefined, json = false): Promise<void> {
  if (skip !== undefined && !(/^\d+$/.test(skip) && Number(skip) <= MOST_SKIPPED))
    throw new Refusal('usage', `--skip takes a whole number from 0 to ${MOST_SKIPPED}.`);
  const recovered = await perform('ledger.recover', skip === undefined ? null : Number(skip));
  if (json) printJson(recovered);
  else for (const line of describeRecovery(recovered)) tell(line);
}

async function daily(choice: 'on' | 'off' | 'now' | undefined, json = false): Promise<void> {
  if (choice === 'now') await perform('ledger.makeDailyBackup', null);
  const found = await (choice === 'on' || choice === 'off'
    ? perform('ledger.setDailyBackups', choice === 'on')
    : perform('ledger.dailyBackups', null));
  if (json) printJson(found);
  else console.log(printable(`${describeDailyBackups(found)} Its folder is ${found.folder}.`));
}

/** A copy of more would be noticed by a script that waits to print its next job. */
const LABELS_COPIED_AT_ONCE = 20_000;

/** Comes when the labels are out, and never changes the command's outcome. */
export async function backUpIfDue(): Promise<void> {
  try {
    if (!(await perform('ledger.claimDailyBackup', null))) return;
    const { labels } = await perform('ledger.status', null);
    if (labels === null) return;
    if (labels <= LABELS_COPIED_AT_ONCE) return await perform('ledger.makeDailyBackup', null);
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

interface Output {
  json?: boolean;
}

export function addLedger(program: Command): void {
  const ledger = program
    .command('ledger')
    .description(
      'see where the ledger is, back it up, recover it, or move it to a server that stations share',
    )
    // Commander quotes what it does not understand, and here that may be a URL with its password.
    .configureOutput({
      outputError: (text, write) => write(text.replace(/(unknown \w+|too many arguments).*/s, '$1\n')),
    });

  ledger
    .command('status', { isDefault: true })
    .description('say where the ledger is, and whether it can be used')
    .option('--json', 'print JSON')
    .action(({ json }: Output) => status(json));

  ledger
    .command('backup')
    .description('save a copy of the ledger, also while it is in use')
    .argument('<file>', 'the file to write')
    .option('--json', 'print JSON')
    .action((file: string, { json }: Output) => backup(file, json));

  ledger
    .command('restore')
    .description('put a backup in the ledger’s place, and keep the ledger that it replaces')
    .argument('<file>', 'a backup, or a copy of ledger.sqlite')
    .option('--json', 'print JSON')
    .action((file: string, { json }: Output) => restore(file, json));

  ledger
    .command('recover')
    .description('move the counters of a deleted, emptied or restored ledger past all that was issued')
    .option('--skip <n>', 'move every counter this many numbers further')
    .option('--json', 'print JSON')
    .action(({ skip, json }: Output & { skip?: string }) => recover(skip, json));

  ledger
    .command('daily')
    .description('see the daily backup, turn it on or off, or make today’s now')
    .addArgument(new Argument('[choice]').choices(['on', 'off', 'now']))
    .option('--json', 'print JSON')
    .action((choice: 'on' | 'off' | 'now' | undefined, { json }: Output) => daily(choice, json));

  ledger
    .command('move')
    .description('add this station’s ledger to the server’s, and use the server from now on')
    .argument(
      '[url]',
      'postgres://USER:PASSWORD@HOST/DATABASE, kept in the settings (default: the one that is set)',
    )
    .option('--json', 'print JSON')
    .action((url: string | undefined, { json }: Output) => move(url, json));

  ledger
    .command('leave')
    .description('go back to this station’s own file, whose counters are behind the server’s')
    .option('--accept-repeats', 'confirm that numbers which the server issued may be issued again')
    .action(({ acceptRepeats }: { acceptRepeats?: boolean }) => leave(acceptRepeats));
}
