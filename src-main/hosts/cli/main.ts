import { Command, CommanderError } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { errorCode } from '../../system/files.ts';
import { addCheck } from './check.ts';
import { addEncode } from './encode.ts';
import { addHistory } from './history.ts';
import { addJobs } from './jobs.ts';
import { addLedger } from './ledger.ts';
import { addOpen } from './open.ts';
import { addPreflight } from './preflight.ts';
import { addPrint } from './print.ts';
import { addPrinters } from './printers.ts';
import { addRead } from './read.ts';
import { addRender } from './render.ts';
import { EXIT, reportFailure, withoutPasswords } from './report.ts';
import { addScan } from './scan.ts';

const program = new Command('quietzone')
  .description(manifest.description)
  .version(manifest.version)
  .showHelpAfterError('Add --help to see the usage.')
  .configureOutput({ outputError: (text, write) => write(withoutPasswords(text)) })
  .exitOverride();

// NAME.ts declares a command, and imports NAME-work.ts only when it runs, so that none pays for another's code.
const COMMANDS = [
  addOpen,
  addCheck,
  addEncode,
  addRead,
  addScan,
  addPreflight,
  addRender,
  addPrint,
  addJobs,
  addPrinters,
  addHistory,
  addLedger,
];
for (const add of COMMANDS) add(program);

// A reader that has seen enough, such as `head`, is no fault.
process.stdout.on('error', (error) =>
  process.exit(errorCode(error) === 'EPIPE' ? undefined : reportFailure(error)),
);
process.on('uncaughtException', (error) => process.exit(reportFailure(error)));

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT.usage;
  else process.exitCode = reportFailure(error);
});
