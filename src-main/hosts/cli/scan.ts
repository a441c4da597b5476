import { Option, type Command } from 'commander';
import { jobNumber } from './arguments.ts';
import type { ScanOptions } from './scan-work.ts';

const more = (model: string, earlier: string[] = []): string[] => [...earlier, model.toLowerCase()];

export function addScan(program: Command): void {
  program
    .command('scan')
    .description('print what each scan says, from USB scanners or from lines of text')
    .option('--stdin', 'read a scan from each line of the standard input')
    .option('--json', 'print a line of JSON for each scan')
    .addOption(
      new Option(
        '--verify',
        'check each scan against this station’s job, and mark its label verified',
      ).conflicts(['list', 'udevRule']),
    )
    .option(
      '--job <number>',
      'with --verify, judge against this job and not the one that last ran here; may be repeated',
      (text: string, earlier: number[] = []) => [...earlier, jobNumber(text)],
    )
    .addOption(new Option('--list', 'list the devices that may be scanners').conflicts('stdin'))
    .addOption(
      new Option('--device <model>', 'also open this keyboard or serial port, as --list names it')
        .argParser(more)
        .conflicts('stdin'),
    )
    .addOption(
      new Option('--udev-rule', 'print the rule that lets Linux users open scanners').conflicts([
        'stdin',
        'list',
        'json',
      ]),
    )
    .action(async (options: ScanOptions) => (await import('./scan-work.ts')).scan(options));
}
