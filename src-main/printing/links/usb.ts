// The USB printer class: labels go to a bulk endpoint, and answers come from another.
import { setTimeout as delay } from 'node:timers/promises';
import { LANGUAGE_TITLES } from '../../../src-shared/printing/languages.ts';
import type { Connection } from '../../../src-shared/printing/profile.ts';
import type { PrinterStatus } from '../../../src-shared/printing/status.ts';
import { messageOf, Refusal } from '../../../src-shared/refusal.ts';
import { driverOf, ifReadable, interfaceFolders, listUsbDevices, type UsbDevice } from '../../system/usb.ts';
import type { Channel } from './link.ts';

type UsbConnection = Extract<Connection, { kind: 'usb' }>;

const PRINTER_CLASS = 7;
/** One-way and two-way. The others carry IEEE 1284.4 or IPP. */
const PLAIN_PROTOCOLS = [1, 2];

const GET_PORT_STATUS = { requestType: 'class', recipient: 'interface', request: 1, value: 0 } as const;
const PAPER_EMPTY = 0x20;
const CONTROL_MS = 1000;

/** A transfer that times out does not say how much of it went, so it can never be tried again. */
const LONGEST_WRITE_MS = 24 * 3600_000;
const SHORTEST_READ_MS = 5;

const ignore = () => undefined;

const printerInterface = (device: UsbDevice) =>
  device.configuration.interfaces.find(
    ({ alternate }) =>
      alternate.interfaceClass === PRINTER_CLASS && PLAIN_PROTOCOLS.includes(alternate.interfaceProtocol),
  );

/** A computer without a USB bus, or on which the package does not load, has no devices. */
const allDevices = (): Promise<UsbDevice[]> => listUsbDevices().catch(() => []);

export async function listUsbPrinters(): Promise<{ name: string; connection: UsbConnection }[]> {
  const printers = [];
  for (const device of await allDevices()) {
    const isPrinter =
      process.platform === 'linux'
        ? (await interfaceFolders(device, PRINTER_CLASS)).length > 0
        : ifReadable(() => printerInterface(device));
    if (!isPrinter) continue;
    const { vendorId, productId } = device;
    const serialNumber = ifReadable(() => device.serialNumber?.trim());
    printers.push({
      name: ifReadable(() => device.productName) || 'USB printer',
      connection: { kind: 'usb' as const, vendorId, productId, ...(serialNumber && { serialNumber }) },
    });
  }
  return printers;
}

async function findDevice({ vendorId, productId, serialNumber }: UsbConnection): Promise<UsbDevice> {
  const [device, another] = (await allDevices()).filter(
    (device) =>
      device.vendorId === vendorId &&
      device.productId === productId &&
      (serialNumber === undefined || device.serialNumber?.trim() === serialNumber),
  );
  if (!device) throw new Error('it is not plugged in, or is switched off');
  if (another) throw new Error('two such printers are plugged in. Add each by its serial number');
  return device;
}

function causeOf(error: unknown): string {
  const message = messageOf(error);
  if (/busy|exclusive/i.test(message)) return 'another program is using it';
  if (process.platform === 'win32' && /driver|support|denied/i.test(message))
    return `Windows keeps it for its own driver. Print to it through its queue, as raw ${LANGUAGE_TITLES}`;
  if (/permission|denied|not permitted/i.test(message))
    return 'Quietzone may not open it. On Linux, add this user to the group "lp" and log in again';
  return message;
}

/** Takes the printer's interface, from the kernel's driver if need be but never from another program. */
async function claim(device: UsbDevice) {
  await device.open();
  const found = printerInterface(device);
  const [input, output] = ['in', 'out'].map((way) =>
    found?.alternate.endpoints.find(({ direction, type }) => direction === way && type === 'bulk'),
  );
  if (!found || !output) throw new Error('it is not a printer of the USB printer class');
  const index = found.interfaceNumber;
  const folder = (await interfaceFolders(device, PRINTER_CLASS)).find((path) => path.endsWith(`.${index}`));
  const hadDriver = folder !== undefined && (await driverOf(folder)) === 'usblp';
  if (hadDriver) await device.detachKernelDriver(index);
  await device.claimInterface(index);
  return { index, input, output, hadDriver };
}

export async function openUsb(
  name: string,
  connection: UsbConnection,
  signal: AbortSignal,
): Promise<Channel> {
  const unreachable = (error: unknown) => new Refusal('failed', `Cannot reach ${name}: ${causeOf(error)}.`);
  const device = await findDevice(connection).catch((error: unknown) => Promise.reject(unreachable(error)));
  const { index, input, output, hadDriver } = await claim(device).catch(async (error: unknown) => {
    await device.close().catch(ignore);
    throw unreachable(error);
  });
  const lost = () => new Refusal('failed', `The connection to ${name} was lost.`);
  let resetting: Promise<void> | undefined;
  // Nothing else ends a transfer that the printer will not take.
  const breakOff = () => void (resetting = device.reset().catch(ignore));

  return {
    inTransit: 0,

    async write(bytes) {
      signal.throwIfAborted();
      signal.addEventListener('abort', breakOff);
      const written = await device
        .nativeTransferOut(output.endpointNumber, LONGEST_WRITE_MS, bytes)
        .catch(() => 0);
      signal.removeEventListener('abort', breakOff);
      if (written < bytes.length) throw lost();
    },

    async read(waitMs) {
      signal.throwIfAborted();
      if (!input) return delay(waitMs, '');
      // One packet at a time, since what has come is lost when a transfer times out.
      const packet = await device
        .nativeTransferIn(input.endpointNumber, Math.max(SHORTEST_READ_MS, waitMs), input.packetSize)
        .catch((error: unknown) =>
          messageOf(error).endsWith('Disconnected') ? Promise.reject(lost()) : null,
        );
      return Buffer.from(packet ?? []).toString('latin1');
    },

    // A printer that cannot tell must report that all is well, so only bad news means anything.
    async portStatus(): Promise<PrinterStatus> {
      const answer = await device
        .nativeControlTransferIn({ ...GET_PORT_STATUS, index }, CONTROL_MS, 1)
        .catch(ignore);
      return (answer?.[0] ?? 0) & PAPER_EMPTY
        ? { state: 'stopped', conditions: ['paper-out'] }
        : { state: 'unknown' };
    },

    finish: () => Promise.resolve(),

    async close() {
      // The transfer ends before the reset does, and until then the package throws at any release.
      await resetting;
      await device.releaseInterface(index).catch(ignore);
      if (hadDriver) await device.attachKernelDriver(index).catch(ignore);
      await device.close().catch(ignore);
    },
  };
}
