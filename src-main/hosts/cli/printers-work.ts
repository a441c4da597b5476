import type { Size } from '../../../src-shared/geometry.ts';
import { ADDRESS_FORMS, addressOf } from '../../../src-shared/printing/address.ts';
import { TEST_FRAME_INSET } from '../../../src-shared/printing/check.ts';
import { describeDensity } from '../../../src-shared/printing/density.ts';
import type { Connection, PrinterProfile } from '../../../src-shared/printing/profile.ts';
import { describeStatus } from '../../../src-shared/printing/status.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import {
  checkedProfile,
  connectionNamed,
  densityOn,
  driverDensity,
  findPrinters,
  printerNamed,
  readPrinters,
  removePrinter,
  savedPrinter,
  savePrinter,
} from '../../printing/printers.ts';
import { askStatus, printTestPage } from '../../printing/probe.ts';
import { interruptSignal } from './interrupt.ts';
import { EXIT, printable, printJson, tell } from './report.ts';

/** Only for a question that draws nothing. */
const ANY_DPI = 203;

export interface ProfileFlags extends Partial<Omit<PrinterProfile, 'name' | 'connection' | 'rotation'>> {
  rotation?: string;
  address?: string;
  waitForClose: boolean;
}

const profileLine = ({ name, connection, dpi }: PrinterProfile): string =>
  `${name}: ${addressOf(connection)}, ${describeDensity(dpi)}`;

export async function list({ json }: { json?: boolean }): Promise<void> {
  const [{ printers }, found] = await Promise.all([readPrinters(), findPrinters()]);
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

async function connectionAt(address: string): Promise<Connection> {
  const connection = await connectionNamed(address);
  if (connection) return connection;
  throw new Refusal('usage', `"${address}" is no installed printer and no address. Give ${ADDRESS_FORMS}.`);
}

const noDensity = () =>
  new Refusal(
    'usage',
    'Give the printer’s density, such as --dpi 203. A wrong one would print at the wrong size.',
  );

async function save(
  base: Pick<PrinterProfile, 'name' | 'connection'> & { dpi?: number },
  flags: ProfileFlags,
  replacing?: string,
) {
  const { address, rotation, waitForClose, dpi: given, ...settings } = flags;
  const at = address === undefined ? base.connection : await connectionAt(address);
  const connection = at.kind === 'tcp' && !waitForClose ? { ...at, waitForClose } : at;
  const dpi =
    given === undefined ? (base.dpi ?? (await driverDensity(connection))) : densityOn(connection, given);
  if (dpi === undefined) throw noDensity();
  const printer = checkedProfile({
    ...base,
    ...settings,
    ...(rotation && { rotation: Number(rotation) }),
    connection,
    dpi,
  });
  await savePrinter(printer, replacing);
  tell(`Saved ${profileLine(printer)}.`);
}

export const add = async (name: string, address: string, flags: ProfileFlags): Promise<void> =>
  save({ name, connection: await connectionAt(address) }, flags);

export const set = async (name: string, flags: ProfileFlags): Promise<void> =>
  save(await savedPrinter(name), flags, name);

export async function remove(name: string): Promise<void> {
  await removePrinter(name);
  tell(`Removed ${name}.`);
}

export async function status(name: string, { json }: { json?: boolean }): Promise<void> {
  const answer = await askStatus((await printerNamed(name, undefined, ANY_DPI)).printer);
  if (answer.state === 'stopped' || answer.state === 'unreachable') process.exitCode = EXIT.failed;
  if (json) return printJson(answer);
  console.log(printable(answer.state === 'unreachable' ? answer.cause : describeStatus(answer)));
}

export async function test(name: string, { dpi, media }: { dpi?: number; media?: Size }): Promise<void> {
  const { printer, isAssumed } = await printerNamed(name, dpi, ANY_DPI);
  if (isAssumed) throw noDensity();
  await printTestPage({ ...printer, media: media ?? printer.media }, undefined, interruptSignal());
  tell(`Sent the test page to ${printer.name} at ${describeDensity(printer.dpi)}.`);
  tell('If its rulers are not true to the mm, the density is wrong or the driver scales the page.');
  tell(
    `Its frame belongs ${TEST_FRAME_INSET} mm inside each edge. Move it with: quietzone printers set NAME --offset-x MM --offset-y MM`,
  );
}
