import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { randomSerial } from '../../src-main/runs/sources/suppliers.ts';
import { percentile, report } from './measure.js';

const ROUNDS = 3;

const folder = mkdtempSync(join(tmpdir(), 'quietzone-bench-'));
const [probe, usage, output] = ['probe.cjs', 'usage.json', 'out.pdf'].map((name) => join(folder, name));
writeFileSync(
  probe,
  `process.on('exit', () => require('fs').writeFileSync(${JSON.stringify(usage)}, JSON.stringify(process.resourceUsage())));`,
);

/** A new serial on each label, and a new lot on every thousandth. */
function dataFile(count) {
  const rows = Array.from({ length: count }, (_, index) => {
    const serial = randomSerial({ length: 12, characters: 'letters-and-digits' });
    return `Ibuprofen 400 mg,09521234543213,2028-12-31,A12-${Math.floor(index / 1000)},${serial}\n`;
  });
  const path = join(folder, `${count}.csv`);
  writeFileSync(path, `product,gtin,expiry,lot,serial\n${rows.join('')}`);
  return path;
}

/** A whole process, start-up included, with an empty ledger. */
function measure(...args) {
  const env = {
    ...process.env,
    QUIETZONE_HOME: mkdtempSync(join(folder, 'home-')),
    QUIETZONE_DATABASE_URL: '',
  };
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, ['--require', probe, ...args], {
    env,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(String(stderr));
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(readFileSync(usage, 'utf8'));
  return {
    seconds,
    cpu: (userCPUTime + systemCPUTime) / 1e6,
    megabytes: maxRSS / 1024,
    bytes: statSync(output).size,
  };
}

const render = (data) => measure('dist/main/cli.cjs', 'render', 'pharma-pack', '--data', data, '-o', output);

const ONE_LOT = ['product=Ibuprofen 400 mg', 'gtin=09521234543213', 'expiry=2028-12-31', 'lot=A12-0'];

/** The same labels, with the template's own random serials. */
const renderSerialised = (count) =>
  measure(
    'dist/main/cli.cjs',
    'render',
    'pharma-pack',
    ...ONE_LOT.flatMap((value) => ['--set', value]),
    '--count',
    `${count}`,
    '-o',
    output,
  );

const medianOf = (runs) =>
  Object.fromEntries(
    Object.keys(runs[0]).map((key) => [
      key,
      percentile(
        runs.map((run) => run[key]),
        0.5,
      ),
    ]),
  );

try {
  const data = dataFile(10_000);
  // In turns, since a machine's speed drifts and the peer takes half a minute.
  const [peerRuns, csvRuns, ledgerRuns] = [[], [], []];
  function ourTurn() {
    csvRuns.push(render(data));
    ledgerRuns.push(renderSerialised(10_000));
  }
  ourTurn();
  for (let round = 0; round < ROUNDS; round++) {
    ourTurn();
    peerRuns.push(measure('tests/bench/run-peer.mjs', data, output));
    ourTurn();
  }
  const [peer, csv, ledger] = [peerRuns, csvRuns, ledgerRuns].map(medianOf);

  report('10,000 labels: a plain bwip-js and pdfkit loop', 10_000 / peer.seconds, 'labels a second');
  for (const [source, ours] of [
    ['from a CSV', csv],
    ['with serials from the ledger', ledger],
  ]) {
    report(`10,000 labels ${source}`, 10_000 / ours.seconds, 'labels a second');
    report('against the plain loop', peer.seconds / ours.seconds, 'times', { atLeast: 8 });
    report('against the plain loop, in processor time', peer.cpu / ours.cpu, 'times');
  }
  report('size of the plain loop’s PDF', peer.bytes / 10_000, 'bytes a label');
  report('size of the PDF', csv.bytes / 10_000, 'bytes a label', { atMost: 1000 });
  report('peak memory for 10,000 labels', csv.megabytes, 'MB');

  for (const [count, source, short, run] of [
    [100_000, 'from a CSV', csv, (count) => render(dataFile(count))],
    [1_000_000, 'from a CSV', csv, (count) => render(dataFile(count))],
    [1_000_000, 'with serials from the ledger', ledger, renderSerialised],
  ]) {
    const long = run(count);
    report(`${count.toLocaleString('en')} labels ${source}`, count / long.seconds, 'labels a second');
    report('against 10,000', long.seconds / short.seconds, 'times as long', {
      atMost: (1.2 * count) / 10_000,
    });
    report('peak memory', long.megabytes, 'MB', { atMost: 500 });
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
