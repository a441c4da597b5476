import { Argument, type Command } from 'commander';

const work = () => import('./ledger-work.ts');

interface Output {
  json?: boolean;
}

export function addLedger(program: Command): void {
  program.hook('postAction', async (_program, command) => {
    if (['print', 'render'].includes(command.name())) await (await work()).backUpIfDue();
  });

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
    .action(async ({ json }: Output) => (await work()).status(json));

  ledger
    .command('backup')
    .description('save a copy of the ledger, also while it is in use')
    .argument('<file>', 'the file to write')
    .option('--json', 'print JSON')
    .action(async (file: string, { json }: Output) => (await work()).backup(file, json));

  ledger
    .command('restore')
    .description('put a backup in the ledger’s place, and keep the ledger that it replaces')
    .argument('<file>', 'a backup, or a copy of ledger.sqlite')
    .option('--json', 'print JSON')
    .action(async (file: string, { json }: Output) => (await work()).restore(file, json));

  ledger
    .command('recover')
    .description('move the counters of a deleted, emptied or restored ledger past all that was issued')
    .option('--skip <n>', 'move every counter this many numbers further')
    .option('--json', 'print JSON')
    .action(async ({ skip, json }: Output & { skip?: string }) => (await work()).recover(skip, json));

  ledger
    .command('daily')
    .description('see the daily backup, turn it on or off, or make today’s now')
    .addArgument(new Argument('[choice]').choices(['on', 'off', 'now']))
    .option('--json', 'print JSON')
    .action(async (choice: 'on' | 'off' | 'now' | undefined, { json }: Output) =>
      (await work()).daily(choice, json),
    );

  ledger
    .command('move')
    .description('add this station’s ledger to the server’s, and use the server from now on')
    .argument(
      '[url]',
      'postgres://USER:PASSWORD@HOST/DATABASE, kept in the settings (default: the one that is set)',
    )
    .option('--json', 'print JSON')
    .action(async (url: string | undefined, { json }: Output) => (await work()).move(url, json));

  ledger
    .command('leave')
    .description('go back to this station’s own file, whose counters are behind the server’s')
    .option('--accept-repeats', 'confirm that numbers which the server issued may be issued again')
    .action(async ({ acceptRepeats }: { acceptRepeats?: boolean }) => (await work()).leave(acceptRepeats));
}
