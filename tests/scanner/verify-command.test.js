import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { GTIN, pack, packScan, record } from '../history/recording.js';
import { runCli } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';

const scan = (input, ...args) => runCli(['scan', '--stdin', ...args], { input });

beforeEach(async () => {
  vi.stubEnv('QUIETZONE_HOME', scratchFolder());
  await record('pharma-pack', [pack('A', { product: 'Ginger Nuts' })]);
  await record('pharma-pack', [pack('B', { product: 'Shortbread', gtin: '09521234000174' })]);
});
afterEach(() => vi.unstubAllEnvs());

it('fails another job’s label under a status that programs know, and passes it with --job', async () => {
  const wrong = await scan(packScan('A'), '--verify', '--json');
  expect(wrong.status).toBe(1);
  expect(JSON.parse(wrong.stdout)).toMatchObject({
    status: 'ok',
    ledger: {
      status: 'faulty',
      label: { run: 1, place: 1 },
      outcome: 'fail',
      headline: 'WRONG PRODUCT',
      differences: [],
      mismatch: 'wrong-product',
      jobs: [2],
    },
  });
  expect((await scan(packScan('A'), '--verify')).stdout).toMatch(
    /^faulty\t.*\tWRONG PRODUCT\. Scanned: Ginger Nuts.*Expected: Shortbread/,
  );
  expect(await scan(packScan('A'), '--verify', '--job', '1', '--job', '2')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`Ginger Nuts, GTIN ${GTIN}, lot L7, expiry 2029-05-31`),
  });
});

it.each([
  [['--verify', '--job', '9'], 'no run 9'],
  [['--verify', '--job', 'last'], '--job'],
  [['--job', '1'], '--job needs --verify'],
])('refuses %j', async (args, message) => {
  expect(await scan('', ...args)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});
