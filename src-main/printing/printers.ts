// The printer profiles of this station, the printers that it could have, and the one that a name or an address stands for.
import { resolve } from 'node:path';
import { z } from 'zod';
import { ADDRESS_FORMS, parseAddress } from '../../src-shared/printing/address.ts';
import { headDensity } from '../../src-shared/printing/density.ts';
import {
  type Connection,
  type FoundPrinter,
  type PrinterProfile,
  profileSchema,
} from '../../src-shared/printing/profile.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { settingsSection } from '../system/settings.ts';
import { listUsbPrinters } from './links/usb.ts';
import { systemSpooler } from './links/open.ts';

const settings = settingsSection(
  'printing',
  z.object({
    printers: z.array(profileSchema).default([]),
    /** The one that was last printed to from the window. */
    chosen: z.string().optional(),
  }),
);

export const isNamed = (name: string) => (printer: { name: string }) =>
  printer.name.toLowerCase() === name.trim().toLowerCase();

export const readPrinters = settings.read;

export function noSuchPrinter(name: string, printers: readonly PrinterProfile[]): Refusal {
  const known =
    printers.length > 0 ? ` The printers are ${printers.map((printer) => printer.name).join(', ')}.` : '';
  return new Refusal('usage', `There is no printer "${name}".${known}`);
}

export async function savedPrinter(name: string): Promise<PrinterProfile> {
  const { printers } = await settings.read();
  const printer = printers.find(isNamed(name));
  if (printer) return printer;
  throw noSuchPrinter(name, printers);
}

/** A job's printer as its profile is now, since its address or its offset may have been corrected. */
export const latestProfile = async (printer: PrinterProfile): Promise<PrinterProfile> =>
  (await settings.read()).printers.find(isNamed(printer.name)) ?? printer;

/** Adds a profile, or puts it in place of the one named `replacing`. */
export async function savePrinter(printer: PrinterProfile, replacing?: string): Promise<void> {
  await settings.update(({ printers, chosen }) => {
    const old = replacing === undefined ? undefined : printers.find(isNamed(replacing));
    if (printers.some((other) => other !== old && isNamed(printer.name)(other)))
      throw new Refusal('usage', `There is a printer "${printer.name}" already. Give this one another name.`);
    return {
      printers: old ? printers.map((other) => (other === old ? printer : other)) : [...printers, printer],
      chosen: chosen === old?.name ? printer.name : chosen,
    };
  });
}

export async function removePrinter(name: string): Promise<void> {
  const gone = await savedPrinter(name);
  await settings.update(({ printers, chosen }) => ({
    printers: printers.filter((printer) => printer.name !== gone.name),
    chosen: chosen === gone.name ? undefined : chosen,
  }));
}

export async function choosePrinter(name: string): Promise<void> {
  await settings.update((current) => ({ ...current, chosen: name }));
}

export function checkedProfile(profile: unknown): PrinterProfile {
  const parsed = profileSchema.safeParse(profile);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  throw new Refusal('usage', `The printer’s ${String(issue?.path.at(-1))} is not valid: ${issue?.message}.`);
}

/** The system's queues and the printers on USB. The network is not searched. */
export async function findPrinters(): Promise<FoundPrinter[]> {
  const [queues, onUsb] = await Promise.all([systemSpooler().queues(), listUsbPrinters()]);
  return [
    ...queues.map((queue): FoundPrinter => ({ name: queue, connection: { kind: 'system', queue } })),
    ...onUsb,
  ];
}

/** An address, or the name of one of the system's queues. */
export async function connectionNamed(text: string): Promise<Connection | undefined> {
  const connection = parseAddress(text);
  if (connection?.kind === 'file' && connection.folder)
    return { ...connection, folder: resolve(connection.folder) };
  if (connection || text.includes('://')) return connection;
  const queue = (await systemSpooler().queues()).find((name) => isNamed(text)({ name }));
  return queue === undefined ? undefined : { kind: 'system', queue };
}

/** The grid that a connection's output meets, where the user says `dpi`. */
export const densityOn = ({ kind }: Connection, dpi: number): number =>
  kind === 'system' ? dpi : headDensity(dpi);

export const driverDensity = async (connection: Connection): Promise<number | undefined> =>
  connection.kind === 'system' ? systemSpooler().densityOf(connection.queue) : undefined;

/**
 * What `--printer` names: a profile, an address or a queue. One without a profile takes `dpi`, else its driver's
 * density, else `fallback`, and then `isAssumed`.
 */
export async function printerNamed(
  text: string,
  dpi: number | undefined,
  fallback: number,
): Promise<{ printer: PrinterProfile; isAssumed: boolean }> {
  const { printers } = await readPrinters();
  const saved = printers.find(isNamed(text));
  if (saved && dpi !== undefined && densityOn(saved.connection, dpi) !== saved.dpi)
    throw new Refusal(
      'usage',
      `${saved.name} has ${saved.dpi} dpi, and not ${dpi}. Leave out --dpi, or correct its profile.`,
    );
  if (saved) return { printer: saved, isAssumed: false };

  const connection = await connectionNamed(text);
  if (!connection) {
    const { message } = noSuchPrinter(text, printers);
    throw new Refusal(
      'usage',
      `${message} Name a profile or an installed printer, or give ${ADDRESS_FORMS}.`,
    );
  }
  const known = dpi ?? (await driverDensity(connection));
  const printer = checkedProfile({ name: text, connection, dpi: densityOn(connection, known ?? fallback) });
  return { printer, isAssumed: known === undefined };
}
