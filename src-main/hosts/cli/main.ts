import { Command, CommanderError } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { errorCode } from '../../operations/host.ts';
import { EXIT, reportFailure, withoutPasswords } from './terminal.ts';

const program = new Command('quietzone')
  .description(manifest.description)
  .version(manifest.version)
  .showHelpAfterError('Add --help to see the usage.')
  .configureOutput({ outputError: (text, write) => write(withoutPasswords(text)) })
  .exitOverride();

type Add = (program: Command) => void;

/** In the order of the help. Only the one that is named is loaded, so that none pays for another's code. */
const COMMANDS: Record<string, () => Promise<Add>> = {
  open: async () => (await import('./open.ts')).addOpen,
  check: async () => (await import('./check.ts')).addCheck,
  encode: async () => (await import('./encode.ts')).addEncode,
  read: async () => (await import('./read.ts')).addRead,
  scan: async () => (await import('./scan.ts')).addScan,
  preflight: async () => (await import('./render.ts')).addPreflight,
  render: async () => (await import('./render.ts')).addRender,
  print: async () => (await import('./print.ts')).addPrint,
  reprint: async () => (await import('./print.ts')).addReprint,
  jobs: async () => (await import('./jobs.ts')).addJobs,
  printers: async () => (await import('./printers.ts')).addPrinters,
  history: async () => (await import('./history.ts')).addHistory,
  ledger: async () => (await import('./ledger.ts')).addLedger,
};

async function run([first = 'open']: string[]): Promise<void> {
  const named = ['--version', '-V'].includes(first) ? 'open' : first;
  for (const [name, load] of Object.entries(COMMANDS))
    if (name === named || !Object.hasOwn(COMMANDS, named)) (await load())(program);
  await program.parseAsync();
}

const exitOn = (error: unknown): void => void reportFailure(error).then((status) => process.exit(status));

// A reader that has seen enough, such as `head`, is no fault.
process.stdout.on('error', (error) => (errorCode(error) === 'EPIPE' ? process.exit() : exitOn(error)));
process.on('uncaughtException', exitOn);

run(process.argv.slice(2)).catch(async (error: unknown) => {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT.usage;
  else process.exitCode = await reportFailure(error);
});
