// HID interfaces through the `usb` package, which takes them from the kernel's driver while they are open.
import { messageOf } from '../../../src-shared/refusal.ts';
import {
  driverOf,
  entriesOf,
  hexAttribute,
  ifReadable,
  interfaceFolders,
  type UsbDevice,
} from '../../system/usb.ts';
import { modeOf, parseDescriptor, type ReportDescriptor } from '../hid/descriptor.ts';
import { VENDORS } from '../hid/pos-layout.ts';
import { descriptorIn, ignoreFailure, type Link, type Port } from './port.ts';

const HID_CLASS = 3;
const BOOT_PROTOCOL = { none: 0, keyboard: 1 };

/** HID 1.11, 7.1.1 and 7.2.2. */
const GET_REPORT_DESCRIPTOR = {
  requestType: 'standard',
  recipient: 'interface',
  request: 6,
  value: 0x2200,
} as const;
const SET_REPORT = { requestType: 'class', recipient: 'interface', request: 9 } as const;
const OUTPUT_REPORT = 0x0200;
const LONGEST_DESCRIPTOR = 4096;

/** A transfer cannot be cancelled, so this is also how long closing may take. */
const IDLE_MS = 1000;
const MOST_FAULTS_IN_A_ROW = 5;

interface HidInterface {
  number: number;
  protocol: number;
  /** On Linux, its folder in sysfs. */
  folder?: string;
  descriptor?: ReportDescriptor;
}

async function interfacesOnLinux(device: UsbDevice): Promise<HidInterface[]> {
  const found: HidInterface[] = [];
  for (const folder of await interfaceFolders(device, HID_CLASS)) {
    const child = (await entriesOf(folder)).find((inner) => /^\w{4}:\w{4}:\w{4}\./.test(inner));
    found.push({
      number: await hexAttribute(folder, 'bInterfaceNumber'),
      protocol: await hexAttribute(folder, 'bInterfaceProtocol'),
      folder,
      descriptor: child ? await descriptorIn(`${folder}/${child}`) : undefined,
    });
  }
  return found;
}

/** Asking opens the device, so only a scanner maker's is asked. The system keeps every keyboard to itself. */
function interfacesElsewhere(device: UsbDevice): HidInterface[] {
  try {
    return (VENDORS.has(device.vendorId) ? device.configuration.interfaces : [])
      .filter(
        ({ alternate }) =>
          alternate.interfaceClass === HID_CLASS && alternate.interfaceProtocol === BOOT_PROTOCOL.none,
      )
      .map(({ interfaceNumber }) => ({ number: interfaceNumber, protocol: BOOT_PROTOCOL.none }));
  } catch {
    return [];
  }
}

function modeOfInterface({ vendorId }: UsbDevice, { protocol, descriptor }: HidInterface) {
  if (descriptor) return modeOf(descriptor.applications);
  if (protocol === BOOT_PROTOCOL.keyboard) return 'keyboard';
  // Opening it reads the descriptor, and gives the interface back if it is anything else.
  return protocol === BOOT_PROTOCOL.none && VENDORS.has(vendorId) ? 'hid-pos' : undefined;
}

async function claim(device: UsbDevice, { number, folder }: HidInterface): Promise<void> {
  const driver = folder && (await driverOf(folder));
  // Detaching would take the interface from another program just as it does from the kernel.
  if (driver === 'usbfs') throw new Error('interface is busy');
  if (driver) await device.detachKernelDriver(number);
  await device.claimInterface(number);
}

async function readReports(
  device: UsbDevice,
  endpoint: number,
  length: number,
  receive: (bytes: Uint8Array) => void,
  stop: AbortSignal,
) {
  let faults = 0;
  while (!stop.aborted) {
    try {
      const report = await device.nativeTransferIn(endpoint, IDLE_MS, length);
      faults = 0;
      if (report) receive(report);
    } catch (error) {
      const message = messageOf(error);
      // An idle scanner lets the transfer time out.
      if (message.endsWith('Cancelled')) faults = 0;
      else if (message.endsWith('Disconnected') || ++faults > MOST_FAULTS_IN_A_ROW) throw error;
      else if (message.endsWith('Stall')) await device.clearHalt('in', endpoint);
    }
  }
}

async function openInterface(device: UsbDevice, hid: HidInterface, mode: Port['mode']): Promise<Link> {
  const index = hid.number;
  const stop = new AbortController();
  let reading: Promise<void> = Promise.resolve();

  async function close(): Promise<void> {
    stop.abort();
    await ignoreFailure(reading);
    await ignoreFailure(device.releaseInterface(index));
    if (hid.folder && !(await driverOf(hid.folder))) await ignoreFailure(device.attachKernelDriver(index));
    await ignoreFailure(device.close());
  }

  try {
    await device.open();
    await claim(device, hid);
    const bytes = await device
      .nativeControlTransferIn({ ...GET_REPORT_DESCRIPTOR, index }, IDLE_MS, LONGEST_DESCRIPTOR)
      .catch(() => null);
    const descriptor = bytes ? parseDescriptor(bytes) : hid.descriptor;
    const endpoints = device.configuration.interfaces.find(({ interfaceNumber }) => interfaceNumber === index)
      ?.alternate.endpoints;
    const [input, output] = ['in', 'out'].map((way) => endpoints?.find(({ direction }) => direction === way));
    if (!input || (descriptor && modeOf(descriptor.applications) !== mode))
      throw new Error('not a scanner interface');
    // One report at a time, since what has come when a transfer times out is lost.
    const longest = Math.max(input.packetSize, ...(descriptor?.lengths.input.values() ?? []));
    const length = Math.ceil(longest / input.packetSize) * input.packetSize;
    return {
      descriptor,
      listen: (receive) =>
        (reading = readReports(device, input.endpointNumber, length, receive, stop.signal)),
      async write(report) {
        const [id = 0] = report;
        const data = report.slice(id === 0 ? 1 : 0);
        if (output) await device.nativeTransferOut(output.endpointNumber, IDLE_MS, data);
        else
          await device.nativeControlTransferOut(
            { ...SET_REPORT, value: OUTPUT_REPORT | id, index },
            IDLE_MS,
            data,
          );
      },
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}

export async function usbPorts(devices: UsbDevice[]): Promise<Port[]> {
  const ports: Port[] = [];
  for (const device of devices) {
    const { vendorId, productId, bus, address } = device;
    for (const hid of process.platform === 'linux'
      ? await interfacesOnLinux(device)
      : interfacesElsewhere(device)) {
      const mode = modeOfInterface(device, hid);
      if (!mode) continue;
      const id = `usb ${bus}/${address}/${hid.number}`;
      ports.push({
        id,
        vendorId,
        productId,
        product: ifReadable(() => device.productName) ?? undefined,
        mode,
        via: 'usb',
        open: () => openInterface(device, hid, mode),
      });
    }
  }
  return ports;
}
