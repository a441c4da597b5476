import { z } from 'zod';
import { ADDRESS_FORMS } from '../../src-shared/printing/address.ts';
import { type Connection, type PrinterProfile, profileSchema } from '../../src-shared/printing/profile.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import {
  connectionNamed,
  densityOn,
  driverDensity,
  findPrinters,
  printerNamed,
  checkedProfile,
  choosePrinter,
  readPrinters,
  removePrinter,
  savedPrinter,
  savePrinter,
} from '../printing/printers.ts';
import { askStatus, printTestPage } from '../printing/probe.ts';
import { operation } from './operation.ts';

/** The name of a saved profile, or a whole profile that need not be saved. */
export const printerSchema = z.union([z.string(), profileSchema]);

export const profileOf = async (printer: z.infer<typeof printerSchema>): Promise<PrinterProfile> =>
  typeof printer === 'string' ? savedPrinter(printer) : printer;

async function connectionAt(address: string): Promise<Connection> {
  const connection = await connectionNamed(address);
  if (connection) return connection;
  throw new Refusal('usage', `"${address}" is no installed printer and no address. Give ${ADDRESS_FORMS}.`);
}

export const operations = {
  'printers.list': operation({
    input: z.null(),
    permission: 'view',
    changes: false,
    run: () => readPrinters(),
  }),
  /** The system's queues and the printers on USB. */
  'printers.find': operation({ input: z.null(), permission: 'view', changes: false, run: findPrinters }),
  /** What a queue's driver prints at, where it says. */
  'printers.density': operation({
    input: z.string(),
    permission: 'view',
    changes: false,
    run: async (queue) => (await driverDensity({ kind: 'system', queue })) ?? null,
  }),
  /** What a profile's name, a queue's or an address stands for. `isAssumed` where it has taken `fallbackDpi`. */
  'printers.resolve': operation({
    input: z.strictObject({ text: z.string(), dpi: z.number().optional(), fallbackDpi: z.number() }),
    permission: 'view',
    changes: false,
    run: ({ text, dpi, fallbackDpi }) => printerNamed(text, dpi, fallbackDpi),
  }),
  /** A saved profile or a new one, with these settings, for `printers.save`. Null where no density is known. */
  'printers.draft': operation({
    input: z.strictObject({
      name: z.string(),
      isNew: z.boolean(),
      address: z.string().optional(),
      dpi: z.number().optional(),
      waitForClose: z.boolean(),
      settings: z.record(z.string(), z.unknown()),
    }),
    permission: 'view',
    changes: false,
    async run({ name, isNew, address, dpi: given, waitForClose, settings }) {
      const saved = isNew ? undefined : await savedPrinter(name);
      const at = saved && address === undefined ? saved.connection : await connectionAt(address ?? '');
      const connection = at.kind === 'tcp' && !waitForClose ? { ...at, waitForClose } : at;
      const dpi =
        given === undefined
          ? (saved?.dpi ?? (await driverDensity(connection)))
          : densityOn(connection, given);
      return dpi === undefined ? null : checkedProfile({ name, ...saved, ...settings, connection, dpi });
    },
  }),
  'printers.save': operation({
    input: z.strictObject({ profile: profileSchema, replacing: z.string().optional() }),
    permission: 'configure',
    changes: true,
    run: ({ profile, replacing }) => savePrinter(profile, replacing).then(readPrinters),
  }),
  'printers.remove': operation({
    input: z.string(),
    permission: 'configure',
    changes: true,
    run: (name) => removePrinter(name).then(readPrinters),
  }),
  /** Remembers the one that was last printed to. */
  'printers.choose': operation({
    input: z.string(),
    permission: 'print',
    changes: true,
    run: async (name) => choosePrinter((await savedPrinter(name)).name),
  }),
  /** It only waits for an answer, so it needs no worker and queues for none. */
  'printers.status': operation({
    input: printerSchema,
    permission: 'view',
    changes: false,
    run: async (printer, { signal }) => askStatus(await profileOf(printer), signal),
  }),
  /** The size is for a profile that names no media. */
  'printers.test': operation({
    input: z.strictObject({ printer: printerSchema, size: profileSchema.shape.media }),
    permission: 'print',
    changes: true,
    lane: 'job',
    run: async ({ printer, size }, { signal }) => printTestPage(await profileOf(printer), size, signal),
  }),
};
