import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Size } from '../../../src-shared/geometry.ts';
import { LIMITS } from '../../../src-shared/limits.ts';
import { ADDRESS_FORMS, addressOf } from '../../../src-shared/printing/address.ts';
import { TEST_FRAME_INSET } from '../../../src-shared/printing/check.ts';
import { describeDensity } from '../../../src-shared/printing/density.ts';
import { LANGUAGE_TITLES, widestRange } from '../../../src-shared/printing/languages.ts';
import type { PrinterProfile } from '../../../src-shared/printing/profile.ts';
import { describeStatus } from '../../../src-shared/printing/status.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import { density, numberBetween, wholeNumberBetween } from './arguments.ts';
import { perform } from './perform.ts';
import { EXIT, interruptSignal, printable, printJson, tell } from './terminal.ts';

/** Only for a question that draws nothing. */
const ANY_DPI = 203;

interface ProfileFlags extends Partial<Omit<PrinterProfile, 'name' | 'connection' | 'rotation'>> {
  rotation?: string;
  address?: string;
  waitForClose: boolean;
}

const profileLine = ({ name, connection, dpi }: PrinterProfile): string =>
  `${name}: ${addressOf(connection)}, ${describeDensity(dpi)}`;

async function list({ json }: { json?: boolean }): Promise<void> {
  const [{ printers }, found] = await Promise.all([
    perform('printers.list', null),
    perform('printers.find', null),
  ]);
  const available = found.map(({ name, connection }) => ({ name, address: addressOf(connection) }));
  if (json) {
    const profiles = printers.map(({ connection, ...profile }) => ({
      ...profile,
      address: addressOf(connection),
    }));
    return printJson({ profiles, available });
  }
  const lines = [
    ...printers.map(profileLine),
    ...available.map(({ name, address }) => `${name}: ${address}, no profile`),
  ];
  if (lines.length === 0)
    tell('There is no printer yet. Add one with: quietzone printers add NAME tcp://HOST --dpi 203');
  for (const line of lines) console.log(printable(line));
}

const noDensity = () =>
  new Refusal(
    'usage',
    'Give the printer’s density, such as --dpi 203. A wrong one would print at the wrong size.',
  );

async function save(name: string, isNew: boolean, flags: ProfileFlags): Promise<void> {
  const { address, rotation, waitForClose, dpi, ...others } = flags;
  const settings = { ...others, ...(rotation && { rotation: Number(rotation) }) };
  const profile = await perform('printers.draft', { name, isNew, address, dpi, waitForClose, settings });
  if (!profile) throw noDensity();
  await perform('printers.save', { profile, replacing: isNew ? undefined : name });
  tell(`Saved ${profileLine(profile)}.`);
}

const add = (name: string, address: string, flags: ProfileFlags) => save(name, true, { ...flags, address });
const set = (name: string, flags: ProfileFlags) => save(name, false, flags);

async function remove(name: string): Promise<void> {
  await perform('printers.remove', name);
  tell(`Removed ${name}.`);
}

async function status(name: string, { json }: { json?: boolean }): Promise<void> {
  const { printer } = await perform('printers.resolve', { text: name, fallbackDpi: ANY_DPI });
  const answer = await perform('printers.status', printer);
  if (answer.state === 'stopped' || answer.state === 'unreachable') process.exitCode = EXIT.failed;
  if (json) return printJson(answer);
  console.log(printable(answer.state === 'unreachable' ? answer.cause : describeStatus(answer)));
}

async function test(name: string, { dpi, media }: { dpi?: number; media?: Size }): Promise<void> {
  const { printer, isAssumed } = await perform('printers.resolve', { text: name, dpi, fallbackDpi: ANY_DPI });
  if (isAssumed) throw noDensity();
  await perform(
    'printers.test',
    { printer: { ...printer, media: media ?? printer.media } },
    { signal: interruptSignal() },
  );
  tell(`Sent the test page to ${printer.name} at ${describeDensity(printer.dpi)}.`);
  tell('If its rulers are not true to the mm, the density is wrong or the driver scales the page.');
  tell(
    `Its frame belongs ${TEST_FRAME_INSET} mm inside each edge. Move it with: quietzone printers set NAME --offset-x MM --offset-y MM`,
  );
}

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
    .action(list);
  withProfileOptions(printers.command('add'))
    .description('add a profile')
    .argument('<name>', 'its name')
    .argument('<address>', `an installed printer’s name, or ${ADDRESS_FORMS}`)
    .action(add);
  withProfileOptions(printers.command('set'))
    .description('change a profile')
    .argument('<name>', 'its name')
    .option('--address <address>', 'where the printer is')
    .action(set);
  printers.command('remove').description('remove a profile').argument('<name>', 'its name').action(remove);

  const forPrinter = (name: string) =>
    printers.command(name).argument('<printer>', 'a profile’s name, an installed printer’s, or an address');
  forPrinter('status')
    .description('ask a printer how it is')
    .option('--json', 'print the result as JSON')
    .action(status);
  withDensity(forPrinter('test'))
    .description('print a page with rulers, which shows any scaling or offset')
    .option('--media <size>', 'its size in mm, if not that of the profile’s media', size)
    .action(test);
}
