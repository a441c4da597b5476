import { once } from 'node:events';
import { Refusal } from '../../../src-shared/refusal.ts';
import { TRANSPORTS, type DriverState, type ScannerDevice } from '../../../src-shared/scanner/devices.ts';
import type { RawScan, ScanReading } from '../../../src-shared/scanner/scan.ts';
import { loadDictionary } from '../../documents/dictionary.ts';
import {
  discovery,
  normaliseScan,
  scanLines,
  scannerSettings,
  startDriver,
  udevRule,
} from '../../scanner/index.ts';
import { interruptSignal } from './interrupt.ts';
import { printable, printJson, tell } from './report.ts';

export interface ScanOptions {
  stdin?: boolean;
  json?: boolean;
  verify?: boolean;
  job?: number[];
  list?: boolean;
  device?: string[];
  udevRule?: boolean;
}

function printReading(reading: ScanReading, json = false): void {
  if (json) return printJson(reading);
  const { status, candidates, repairs, message } = reading;
  const notes = message ?? repairs.map((repair) => repair.message).join(' ');
  console.log([status, candidates.slice(0, 3).join(' or '), notes].map(printable).join('\t').trimEnd());
}

/** Gives the function that answers one scan. */
async function answering({ json, verify, job }: ScanOptions): Promise<(scan: RawScan) => Promise<void>> {
  const [dictionary, { profiles }] = await Promise.all([loadDictionary(), scannerSettings.read()]);
  const print = verify ? await (await import('./scan-verify.ts')).verifier(json, job) : undefined;
  return async (scan) => {
    const reading = normaliseScan(scan, { dictionary, profile: profiles[scan.source] });
    await (print ? print(scan, reading) : printReading(reading, json));
  };
}

async function scanInput(options: ScanOptions): Promise<void> {
  const answer = await answering(options);
  for await (const text of scanLines(process.stdin)) {
    await answer({ source: 'stdin', text });
    if (process.stdout.writableNeedDrain) await once(process.stdout, 'drain');
  }
}

function deviceLine({ name, model, via, state, message }: ScannerDevice): string {
  const said = {
    listening: `listening through ${via}`,
    unused: `add --device ${model} if it is a scanner`,
    failed: message,
  };
  return `${name} (${model}): ${said[state]}`;
}

async function listDevices(picks: string[], { json }: ScanOptions): Promise<void> {
  let last: DriverState = { devices: [] };
  const driver = startDriver(discovery(TRANSPORTS), picks, { scan() {}, state: (state) => (last = state) });
  await driver.pick(picks);
  await driver.stop();
  if (json) printJson(last.devices);
  else for (const device of last.devices) console.log(printable(deviceLine(device)));
  if (last.notice ?? last.devices.length === 0) tell(last.notice ?? 'No scanner is plugged in.');
}

async function scanDevices(picks: string[], options: ScanOptions): Promise<void> {
  const answer = await answering(options);
  const interrupted = once(interruptSignal(), 'abort');
  const discover = discovery(TRANSPORTS);
  const { ports, fault } = await discover(true);
  if (fault && ports.length === 0)
    throw new Refusal('failed', `${fault} For a scanner that types, use --stdin.`);

  let told: string[] = [];
  let answered = Promise.resolve();
  const driver = startDriver(discover, picks, {
    scan: (scan) => void (answered = answered.then(() => answer(scan))),
    state({ devices, notice }) {
      const waiting = devices.some(({ state }) => state === 'listening')
        ? []
        : ['Waiting for a scanner. Ctrl+C ends.'];
      const lines = [...(notice ? [notice] : []), ...devices.map(deviceLine), ...waiting];
      for (const line of lines) if (!told.includes(line)) tell(line);
      told = lines;
    },
  });
  // The usual answer to a reader that has gone, such as `head`, is to exit at once, with the devices still claimed.
  const readerGone = once(
    process.stdout.removeAllListeners('error').on('error', () => undefined),
    'error',
  );
  await Promise.race([interrupted, readerGone]);
  await driver.stop();
  await answered;
}

export async function scan(options: ScanOptions): Promise<void> {
  if (options.job && !options.verify) throw new Refusal('usage', '--job needs --verify.');
  if (options.udevRule) return void process.stdout.write(await udevRule());
  if (options.stdin) return scanInput(options);
  const wrong = options.device?.find(
    (model) => !/^[0-9a-f]{4}:[0-9a-f]{4}:(keyboard|serial|hid-pos)$/.test(model),
  );
  if (wrong !== undefined)
    throw new Refusal(
      'usage',
      `"${wrong}" is not a device. Give one as --list names it, such as 05e0:1200:keyboard.`,
    );
  const picks = [...(await scannerSettings.read()).picked, ...(options.device ?? [])];
  return options.list ? listDevices(picks, options) : scanDevices(picks, options);
}
