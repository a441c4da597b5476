import type { Command } from 'commander';
import { ADDRESS_FORMS } from '../../../src-shared/printing/address.ts';
import { density, numberBetween } from './arguments.ts';
import { acceptance } from './run-options.ts';

/** What `print`, `reprint` and `jobs resume` all take. */
export interface SendFlags {
  printer?: string;
  dpi?: number;
  timeout?: number;
  json?: boolean;
}

export const PRINTER_HELP = `a profile’s name, an installed printer’s, or ${ADDRESS_FORMS}`;

export const withSendOptions = (command: Command): Command =>
  command
    .option(
      '--timeout <seconds>',
      'give up on a printer that makes no headway for so long; 0 for never (default: 30, or 0 on a terminal)',
      numberBetween(0, 86_400),
    )
    .option('--json', 'print the result as JSON');

export const withOtherPrinter = (command: Command): Command =>
  withSendOptions(command)
    .option('--printer <printer>', `in place of the job’s own: ${PRINTER_HELP}`)
    .option('--dpi <n>', 'the density of a printer without a profile', density)
    .option(
      '--accept <code=reason>',
      'go on despite a stop that the run has not accepted at this density. May be repeated',
      acceptance,
    );
