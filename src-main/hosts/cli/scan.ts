import { once } from 'node:events';
import { type Command, Option } from 'commander';
import { Refusal } from '../../../src-shared/refusal.ts';
import type { DriverState, ScannerDevice } from '../../../src-shared/scanner/devices.ts';
import type { RawScan, ScanReading } from '../../../src-shared/scanner/scan.ts';
import { describeVerdict, type Verdict } from '../../../src-shared/scanner/verdict.ts';
import type { InputOf } from '../../operations/index.ts';
import { jobNumber } from './arguments.ts';
import { perform } from './perform.ts';
import { EXIT, interruptSignal, printable, printJson, tell } from './terminal.ts';

interface ScanOptions {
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

const verdictLine = (verdict: Verdict, { candidates }: ScanReading): string =>
  [verdict.ledger?.status ?? '', candidates[0] ?? '', describeVerdict(verdict)].map(printable).join('\t');

/** A ledger that goes away later fails each scan until it is back, and ends nothing. */
async function verifier(
  json = false,
  jobs?: number[],
): Promise<(scan: RawScan, reading: ScanReading) => Promise<void>> {
  const choice = jobs && { jobs };
  // An unusable ledger or an unknown job is refused before the first scan.
  await perform('scanner.checkLine', choice);
  let pending: RawScan[] = [];
  return async (scan, reading) => {
    const answer = await perform('scanner.verify', { scan, pending, choice });
    const { verdict } = answer;
    pending = answer.pending;
    if ('hasLedger' in answer && !answer.hasLedger) process.exitCode = EXIT.failed;
    else if (verdict.outcome === 'fail') process.exitCode ||= EXIT.refused;
    const { ledger, outcome, headline, details, differences } = verdict;
    if (json) printJson({ ...reading, ledger: { ...ledger, outcome, headline, details, differences } });
    else console.log(verdictLine(verdict, reading));
  };
}

/** Gives the function that answers one scan. */
async function answering({ json, verify, job }: ScanOptions): Promise<(scan: RawScan) => Promise<void>> {
  const read = await perform('scanner.reader', null);
  const print = verify ? await verifier(json, job) : undefined;
  return async (scan) => {
    const reading = read(scan);
    await (print ? print(scan, reading) : printReading(reading, json));
  };
}

async function scanInput(options: ScanOptions): Promise<void> {
  const answer = await answering(options);
  for await (const text of await perform('scanner.lines', process.stdin)) {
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
  const listener = { scan() {}, state: (state: DriverState) => void (last = state) };
  const driver = await perform('scanner.listen', { picked: picks, listener });
  await driver.pick(picks);
  await driver.stop();
  if (json) printJson(last.devices);
  else for (const device of last.devices) console.log(printable(deviceLine(device)));
  if (last.notice ?? last.devices.length === 0) tell(last.notice ?? 'No scanner is plugged in.');
}

async function scanDevices(picks: string[], options: ScanOptions): Promise<void> {
  const answer = await answering(options);
  const interrupted = once(interruptSignal(), 'abort');
  const obstacle = await perform('scanner.obstacle', null);
  if (obstacle) throw new Refusal('failed', `${obstacle} For a scanner that types, use --stdin.`);

  let told: string[] = [];
  let answered = Promise.resolve();
  const listener: InputOf<'scanner.listen'>['listener'] = {
    scan: (scan) => void (answered = answered.then(() => answer(scan))),
    state({ devices, notice }) {
      const waiting = devices.some(({ state }) => state === 'listening')
        ? []
        : ['Waiting for a scanner. Ctrl+C ends.'];
      const lines = [...(notice ? [notice] : []), ...devices.map(deviceLine), ...waiting];
      for (const line of lines) if (!told.includes(line)) tell(line);
      told = lines;
    },
  };
  const driver = await perform('scanner.listen', { picked: picks, listener });
  // The usual answer to a reader that has gone, such as `head`, is to exit at once, with the devices still claimed.
  const readerGone = once(
    process.stdout.removeAllListeners('error').on('error', () => undefined),
    'error',
  );
  await Promise.race([interrupted, readerGone]);
  await driver.stop();
  await answered;
}

async function scan(options: ScanOptions): Promise<void> {
  if (options.job && !options.verify) throw new Refusal('usage', '--job needs --verify.');
  if (options.udevRule) return void process.stdout.write(await perform('scanner.udevRule', null));
  if (options.stdin) return scanInput(options);
  const wrong = options.device?.find(
    (model) => !/^[0-9a-f]{4}:[0-9a-f]{4}:(keyboard|serial|hid-pos)$/.test(model),
  );
  if (wrong !== undefined)
    throw new Refusal(
      'usage',
      `"${wrong}" is not a device. Give one as --list names it, such as 05e0:1200:keyboard.`,
    );
  const picks = [...(await perform('scanner.settings', null)).picked, ...(options.device ?? [])];
  return options.list ? listDevices(picks, options) : scanDevices(picks, options);
}

const more = (model: string, earlier: string[] = []): string[] => [...earlier, model.toLowerCase()];

export function addScan(program: Command): void {
  program
    .command('scan')
    .description('print what each scan says, from USB scanners or from lines of text')
    .option('--stdin', 'read a scan from each line of the standard input')
    .option('--json', 'print a line of JSON for each scan')
    .addOption(
      new Option(
        '--verify',
        'check each scan against this station’s job, and mark its label verified',
      ).conflicts(['list', 'udevRule']),
    )
    .option(
      '--job <number>',
      'with --verify, judge against this job and not the one that last ran here; may be repeated',
      (text: string, earlier: number[] = []) => [...earlier, jobNumber(text)],
    )
    .addOption(new Option('--list', 'list the devices that may be scanners').conflicts('stdin'))
    .addOption(
      new Option('--device <model>', 'also open this keyboard or serial port, as --list names it')
        .argParser(more)
        .conflicts('stdin'),
    )
    .addOption(
      new Option('--udev-rule', 'print the rule that lets Linux users open scanners').conflicts([
        'stdin',
        'list',
        'json',
      ]),
    )
    .action(scan);
}
