import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Size } from '../../../src-shared/geometry.ts';
import { LIMITS } from '../../../src-shared/limits.ts';
import { ADDRESS_FORMS } from '../../../src-shared/printing/address.ts';
import { LANGUAGE_TITLES, widestRange } from '../../../src-shared/printing/languages.ts';
import { density, numberBetween, wholeNumberBetween } from './arguments.ts';
import type { ProfileFlags } from './printers-work.ts';

const work = () => import('./printers-work.ts');

const [DARKNESS, SPEED] = [widestRange('darkness'), widestRange('speed')];

function size(text: string): Size {
  const [width, height, ...rest] = text.split(/[x×]/i).map(numberBetween(1, LIMITS.labelSideMm));
  if (width && height && rest.length === 0) return { width, height };
  throw new InvalidArgumentError('Give the width and the height in mm, as in 100x150.');
}

function offset(text: string): number {
  if (/^[-+]?\d*[.,]?\d+$/.test(text)) return Number(text.replace(',', '.'));
  throw new InvalidArgumentError('Give a length in mm, such as 1.5 or -0.5.');
}

const withDensity = (command: Command): Command =>
  command.option(
    '--dpi <n>',
    `the density; for ${LANGUAGE_TITLES} 203, 305 and 600 mean 8, 12 and 24 dots/mm`,
    density,
  );

const withProfileOptions = (command: Command): Command =>
  withDensity(command)
    .option(
      '--media <size>',
      'the labels that are loaded, in mm across and along the feed, as in 100x150',
      size,
    )
    .addOption(
      new Option('--rotation <degrees>', 'turns each label clockwise').choices(['0', '90', '180', '270']),
    )
    .option('--offset-x <mm>', 'moves the print to the right', offset)
    .option('--offset-y <mm>', 'moves the print down', offset)
    .option('--bar-reduction <dots>', 'dots to take off each bar', wholeNumberBetween(0, 10))
    .option(
      '--darkness <n>',
      `${LANGUAGE_TITLES}: ${DARKNESS.min} to ${DARKNESS.max}`,
      wholeNumberBetween(DARKNESS.min, DARKNESS.max),
    )
    .option('--speed <n>', `${LANGUAGE_TITLES}: inches a second`, wholeNumberBetween(SPEED.min, SPEED.max))
    .addOption(
      new Option('--tracking <kind>', `${LANGUAGE_TITLES}: how labels are told apart`).choices([
        'gap',
        'mark',
        'continuous',
      ]),
    )
    .addOption(
      new Option('--method <kind>', `${LANGUAGE_TITLES}: direct thermal, or with a ribbon`).choices([
        'direct',
        'transfer',
      ]),
    )
    .option('--no-wait-for-close', 'TCP: for a print server that never answers and never closes its end');

export function addPrinters(program: Command): void {
  const printers = program.command('printers').description('list, add and test printers');
  printers
    .command('list', { isDefault: true })
    .description('the profiles, the installed printers and those on USB')
    .option('--json', 'print the result as JSON')
    .action(async (flags: { json?: boolean }) => (await work()).list(flags));
  withProfileOptions(printers.command('add'))
    .description('add a profile')
    .argument('<name>', 'its name')
    .argument('<address>', `an installed printer’s name, or ${ADDRESS_FORMS}`)
    .action(async (name: string, address: string, flags: ProfileFlags) =>
      (await work()).add(name, address, flags),
    );
  withProfileOptions(printers.command('set'))
    .description('change a profile')
    .argument('<name>', 'its name')
    .option('--address <address>', 'where the printer is')
    .action(async (name: string, flags: ProfileFlags) => (await work()).set(name, flags));
  printers
    .command('remove')
    .description('remove a profile')
    .argument('<name>', 'its name')
    .action(async (name: string) => (await work()).remove(name));

  const forPrinter = (name: string) =>
    printers.command(name).argument('<printer>', 'a profile’s name, an installed printer’s, or an address');
  forPrinter('status')
    .description('ask a printer how it is')
    .option('--json', 'print the result as JSON')
    .action(async (name: string, flags: { json?: boolean }) => (await work()).status(name, flags));
  withDensity(forPrinter('test'))
    .description('print a page with rulers, which shows any scaling or offset')
    .option('--media <size>', 'its size in mm, if not that of the profile’s media', size)
    .action(async (name: string, flags: { dpi?: number; media?: Size }) => (await work()).test(name, flags));
}
