// Keeps every scanner that is plugged in open, and turns what it sends into scans.
import { type DriverState, type ScannerDevice, TRANSPORTS } from '../../../src-shared/scanner/devices.ts';
import type { RawScan } from '../../../src-shared/scanner/scan.ts';
import { usbId } from '../../../src-shared/usb-id.ts';
import { oneAtATime } from '../../system/locks.ts';
import { type ScanParser, type ScanSink, serialParser } from '../assembly.ts';
import { keyParser } from '../hid/key-reports.ts';
import { beepsOf, layoutOf, VENDORS } from '../hid/pos-layout.ts';
import { posParser } from '../hid/pos-reports.ts';
import { type Discover, discovery, type Found, openingFault } from './discovery.ts';
import { ignoreFailure, type Link, modelOf, type Port } from './port.ts';

export interface DriverListener {
  scan(scan: RawScan, deviceId: string): void;
  state(state: DriverState): void;
}

export interface Driver {
  /** Sets the models that the user has picked, and resolves once they are opened and the others released. */
  pick(models: readonly string[]): Promise<void>;
  /** Does nothing where the scanner's way to beep is not known. */
  beep(deviceId: string, good: boolean): Promise<void>;
  /** Resolves once every device is back with the system. */
  stop(): Promise<void>;
}

const LOOK_INTERVAL_MS = 700;

/** A keyboard may be the user's own, and a serial port a scale or a printer. */
const isOptional = ({ mode, vendorId }: Port): boolean =>
  mode === 'keyboard' || (mode === 'serial' && !VENDORS.has(vendorId));

const nameOf = (port: Port): string =>
  port.product || VENDORS.get(port.vendorId)?.name || `USB device ${usbId(port)}`;

function parserFor({ mode, vendorId }: Port, { descriptor }: Link, sink: ScanSink): ScanParser {
  if (mode === 'serial') return serialParser(sink);
  return mode === 'keyboard' ? keyParser(descriptor, sink) : posParser(layoutOf(vendorId, descriptor), sink);
}

export function startDriver(
  discover: Discover,
  firstPicks: readonly string[],
  listener: DriverListener,
): Driver {
  const open = new Map<string, { port: Port; link: Link }>();
  const faults = new Map<string, string>();
  let picks = firstPicks;
  let found: Found = { ports: [] };
  /** What last went wrong, until the next scan or scanner comes. */
  let mishap: string | undefined;
  let stale = true;
  let stopped = false;
  let published = '';
  let timer: NodeJS.Timeout | undefined;
  // So that no port is opened twice, or closed while it opens.
  const inTurn = oneAtATime();

  const isWanted = (port: Port) => !stopped && (!isOptional(port) || picks.includes(modelOf(port)));
  const isTwin = (port: Port, other: Port) => other.via !== port.via && modelOf(other) === modelOf(port);
  /** Both HID packages list the same scanner, and it must not be read twice. */
  const isOpenOtherwise = (port: Port) => [...open.values()].some((other) => isTwin(port, other.port));

  function describe(port: Port): ScannerDevice {
    const { id, mode, via } = port;
    const message = faults.get(id);
    const state = open.has(id) ? 'listening' : message ? 'failed' : 'unused';
    return {
      id,
      model: modelOf(port),
      name: nameOf(port),
      mode,
      via,
      optional: isOptional(port),
      state,
      message,
    };
  }

  function publish(): void {
    const closed = found.ports.filter((port) => !open.has(port.id) && !isOpenOtherwise(port));
    const ports = [
      ...[...open.values()].map(({ port }) => port),
      ...closed.filter((port, index) => !closed.slice(0, index).some((other) => isTwin(port, other))),
    ];
    const state = { devices: ports.map(describe), notice: mishap ?? found.fault };
    if (stopped || JSON.stringify(state) === published) return;
    published = JSON.stringify(state);
    listener.state(state);
  }

  function report(message: string | undefined): void {
    if (message === mishap) return;
    mishap = message;
    publish();
  }

  async function listen(port: Port, link: Link): Promise<void> {
    const parser = parserFor(port, link, {
      scan(text, bytes) {
        report(undefined);
        listener.scan({ source: modelOf(port), text, bytes }, port.id);
      },
      loss: (message) => report(`${nameOf(port)}: ${message}`),
    });
    try {
      await link.listen((bytes) => parser.push(bytes));
      parser.abandon();
    } catch {
      const loss = parser.abandon() ? ' in the middle of a scan, which was thrown away' : '';
      await inTurn(async () => {
        await release(port.id);
        mishap = `${nameOf(port)} was unplugged${loss}. Plug it in again, and scanning goes on.`;
        found = { ...found, ports: found.ports.filter((other) => modelOf(other) !== modelOf(port)) };
        publish();
      });
    }
  }

  async function connect(port: Port): Promise<void> {
    try {
      const link = await port.open();
      open.set(port.id, { port, link });
      mishap = undefined;
      void listen(port, link);
    } catch (error) {
      faults.set(port.id, openingFault(error));
    }
  }

  async function release(id: string): Promise<void> {
    await open.get(id)?.link.close();
    open.delete(id);
    stale = true;
  }

  async function reconcile(): Promise<void> {
    clearTimeout(timer);
    await Promise.all(
      [...open.values()].filter(({ port }) => !isWanted(port)).map(({ port }) => release(port.id)),
    );
    if (stopped) return;
    const again = stale;
    stale = false;
    found = await discover(again);
    faults.clear();
    for (const port of found.ports)
      if (isWanted(port) && !open.has(port.id) && !isOpenOtherwise(port)) await connect(port);
    publish();
    timer = setTimeout(() => void inTurn(reconcile), LOOK_INTERVAL_MS);
  }

  void inTurn(reconcile);
  return {
    pick(models) {
      picks = models;
      return inTurn(reconcile);
    },
    async beep(deviceId, good) {
      const device = open.get(deviceId);
      const beeps = device?.port.mode === 'hid-pos' && beepsOf(device.port.vendorId, device.link.descriptor);
      if (beeps) await ignoreFailure(device.link.write(good ? beeps.good : beeps.bad));
    },
    stop() {
      stopped = true;
      return inTurn(reconcile);
    },
  };
}

// A process has one driver, however many windows listen to it.
const listeners = new Set<DriverListener>();
let driver: Driver | undefined;
let lastState: DriverState | undefined;

const toAll: DriverListener = {
  scan: (scan, deviceId) => listeners.forEach((listener) => listener.scan(scan, deviceId)),
  state(state) {
    lastState = state;
    listeners.forEach((listener) => listener.state(state));
  },
};

/** The first to join starts the driver, and the last to call `stop` stops it. */
export function joinDriver(picks: readonly string[], listener: DriverListener): Driver {
  listeners.add(listener);
  if (lastState) listener.state(lastState);
  const joined = (driver ??= startDriver(discovery(TRANSPORTS), picks, toAll));
  return {
    ...joined,
    async stop() {
      if (!listeners.delete(listener) || listeners.size > 0) return;
      [driver, lastState] = [undefined, undefined];
      await joined.stop();
    },
  };
}
