// Finds the ports that may be scanners. It asks rather than waits for the `usb` package's hot-plug events, whose
// failure to start is thrown from a timer, where nothing can catch it.
import { readFile } from 'node:fs/promises';
import { messageOf } from '../../../src-shared/refusal.ts';
import type { TransportName } from '../../../src-shared/scanner/devices.ts';
import { resourcePath } from '../../system/resources.ts';
import { listUsbDevices } from '../../system/usb.ts';
import { hidPorts } from './node-hid.ts';
import type { Port } from './port.ts';
import { serialPorts } from './serial.ts';
import { usbPorts } from './usb.ts';

const firstLine = (error: unknown): string => messageOf(error).split('\n', 1).join('');

const NO_BUS = 'This computer has no USB bus that Quietzone can see.';

function discoveryFault(failures: ReadonlyMap<TransportName, unknown>): string | undefined {
  if (/\/sys\/bus\/usb/.test(firstLine(failures.get('usb')))) return NO_BUS;
  // Each of the two HID packages stands in for the other, but only `node-hid` can outside Linux.
  const hasHid = !failures.has('node-hid') || (process.platform === 'linux' && !failures.has('usb'));
  const name = hasHid ? 'serialport' : 'node-hid';
  if (!failures.has(name)) return undefined;
  return `${hasHid ? 'Serial' : 'HID POS'} scanners cannot be found, because ${name} failed: ${firstLine(failures.get(name))}`;
}

const NO_PERMISSION_ON_LINUX =
  'Quietzone may not open it. Install the udev rule (quietzone scan --udev-rule), then plug the scanner in again.';

export function openingFault(error: unknown): string {
  const message = firstLine(error);
  // Windows says "Access denied" of a serial port that is in use.
  if (/busy|cannot lock|exclusive access|^Opening.*Access denied/i.test(message))
    return 'Another program is using it. Close that program, and Quietzone takes it up by itself.';
  if (/permission denied|access denied|not permitted/i.test(message)) {
    return process.platform === 'linux'
      ? NO_PERMISSION_ON_LINUX
      : 'The system does not let Quietzone open it. On macOS, allow Quietzone under Input Monitoring.';
  }
  if (/not a scanner interface/.test(message))
    return 'It is in a mode of its maker’s own. Set it to HID POS, USB serial or keyboard.';
  return `It could not be opened (${message}). Plug it in again.`;
}

export interface Found {
  /** Those of `usb` first. */
  ports: Port[];
  /** Why some or all scanners cannot be found. */
  fault?: string;
}

/** `again` asks for a full look even if the bus seems unchanged. */
export type Discover = (again: boolean) => Promise<Found>;

/** A device's interfaces appear some time after the device. */
const LOOKS_AFTER_A_CHANGE = 5;
/** Where the bus cannot be watched, one call in so many takes a full look. */
const BLIND_INTERVAL = 5;

/** Listing the bus is quick, but listing HID devices and serial ports is slow, so that waits for a change. */
export function discovery(transports: readonly TransportName[]): Discover {
  let found: Found = { ports: [] };
  let lastBus: string | undefined;
  let callsSinceChange = 0;

  return async (again) => {
    const listing = listUsbDevices();
    const devices = await listing.catch(() => undefined);
    const bus = devices?.map((device) => `${device.bus}/${device.address}`).join() ?? 'unknown';
    callsSinceChange = bus === lastBus && !again ? callsSinceChange + 1 : 0;
    lastBus = bus;
    if (devices ? callsSinceChange > LOOKS_AFTER_A_CHANGE : callsSinceChange % BLIND_INTERVAL !== 0)
      return found;

    const lists = { usb: () => listing.then(usbPorts), 'node-hid': hidPorts, serialport: serialPorts };
    const ports: Port[] = [];
    const failures = new Map<TransportName, unknown>();
    for (const name of transports) {
      await lists[name]().then(
        (listed) => ports.push(...listed),
        (error: unknown) => failures.set(name, error),
      );
    }
    found = { ports, fault: discoveryFault(failures) };
    return found;
  };
}

export const UDEV_RULE_NAME = '70-quietzone-scanners.rules';

export const udevRule = (): Promise<string> => readFile(resourcePath('udev', UDEV_RULE_NAME), 'utf8');
