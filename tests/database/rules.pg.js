import { describe, expect, it, onTestFinished } from 'vitest';
import { openLedger, withDatabase } from '../../src-main/ledger/index.ts';
import { itKeepsTheHistory } from '../history/history-rules.js';
import { itKeepsStationsApart, itVerifiesScans } from '../history/verify-rules.js';
import { itKeepsTheLedgerRules } from '../ledger/ledger-rules.js';
import { runCli, startCli } from '../support/cli.js';
import { renderZpl } from '../support/render-zpl.js';
import { scratchFolder } from '../support/scratch.js';
import { startPrinter } from '../support/test-printer.js';
import { scanWithZxing } from '../support/zxing.js';
import { become, useCluster } from './station.js';

const cluster = useCluster();

async function open() {
  const ledger = await openLedger();
  onTestFinished(() => ledger.close());
  return ledger;
}

async function freshLedger() {
  const url = await cluster.freshDatabase();
  // The ledger must not depend on the server's defaults.
  await cluster.query(
    url,
    `ALTER DATABASE ${url.split('/').at(-1)} SET default_transaction_isolation = 'repeatable read'`,
  );
  become(scratchFolder(), url);
  return open;
}

describe('the ledger on PostgreSQL', () => {
  itKeepsTheLedgerRules(freshLedger);

  it('makes its tables once when stations start together', async () => {
    const url = await cluster.freshDatabase();
    const start = () =>
      runCli(['ledger', '--json'], { env: { QUIETZONE_HOME: scratchFolder(), QUIETZONE_DATABASE_URL: url } });
    for (const { stdout } of await Promise.all(Array.from({ length: 4 }, start)))
      expect(JSON.parse(stdout)).toMatchObject({
        kind: 'postgresql',
        source: 'environment',
        runs: 0,
        problem: null,
      });
  });

  it('lets one station’s scan release the job that another holds', async () => {
    await freshLedger();
    const printer = await startPrinter();
    onTestFinished(printer.close);
    const options = ['--sample', '--count', '3', '--hold', '--printer', printer.address, '--dpi', '203'];
    const { child, done } = startCli(['print', 'logistics-pallet', ...options]);
    onTestFinished(() => child.kill());
    await expect.poll(printer.received, { timeout: 60_000 }).toBe(1);
    const [label] = await renderZpl(printer.zpl(), 8);
    const input = (await scanWithZxing(label)).join('\n');
    const { stdout } = await runCli(['scan', '--stdin', '--verify'], {
      input,
      env: { QUIETZONE_HOME: scratchFolder() },
    });
    expect(stdout.match(/^\w+/gm)).toEqual(['partial', 'partial', 'verified']);
    expect(await done).toMatchObject({ status: 0 });
    expect(printer.received()).toBe(3);
  });

  it('does not take a transaction with a failed statement for committed', async () => {
    await freshLedger();
    const careless = withDatabase(({ write }) => write((sql) => sql.run('SELECT 1 / 0').catch(() => {})));
    await expect(careless).rejects.toThrow('did not keep the change');
  });
});

describe('the history on PostgreSQL', () => itKeepsTheHistory(freshLedger));

describe('scan-back on PostgreSQL', () => {
  itVerifiesScans(freshLedger);
  itKeepsStationsApart(freshLedger);
});
