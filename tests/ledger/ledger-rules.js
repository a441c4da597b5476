import fc from 'fast-check';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { numbersIn, SSCC_SERIES, withDatabase } from '../../src-main/ledger/index.ts';
import { labelSchema } from '../../src-shared/label/label.ts';

const picture = { id: 'p', type: 'picture', asset: 'logo', x: 1, y: 1, width: 5, height: 5 };
const label = labelSchema.parse({
  name: 'Crème "A"; DROP TABLE runs',
  width: 50,
  height: 20,
  objects: [picture],
});
const documentWith = (bytes) => ({
  label,
  assets: new Map([['logo', { name: 'logo.png', type: 'png', bytes: Buffer.from(bytes) }]]),
});

const RUN = {
  kind: 'export',
  document: documentWith([0, 255, 7]),
  dpi: 203.2,
  dataName: null,
  target: 'a.pdf',
  samples: false,
  labelCount: 0,
};

export const counter = (name, first, last, step = 1n) => ({ series: name, counter: name, first, last, step });

/** The range of an extension digit and a company prefix. */
export const ssccs = (start, first = 0n) => ({
  series: SSCC_SERIES,
  counter: start,
  first: BigInt(start.padEnd(17, '0')) + first,
  last: BigInt(start.padEnd(17, '9')),
  step: 1n,
});

export async function take(ledger, range, count) {
  let blocks;
  await ledger.recordRun(RUN, async (entry) => void (blocks = await entry.reserve(range, count)));
  return blocks && [...numbersIn(blocks, range.step)];
}

const record = (ledger, identities, run = RUN) =>
  ledger.recordRun(run, (entry) =>
    entry.add(identities.map((identity, index) => ({ place: index + 1, row: null, values: {}, identity }))),
  );

/** What holds on every database. `await freshLedger()` gives a function that opens one empty ledger again and again. */
export function itKeepsTheLedgerRules(freshLedger) {
  const openFresh = async () => (await freshLedger())();

  it('goes on counting after it is opened again', async () => {
    const open = await freshLedger();
    const range = counter('boxes', 5n, 99n, 10n);
    expect(await take(await open(), range, 2)).toEqual([5n, 15n]);
    expect(await take(await open(), range, 3)).toEqual([25n, 35n, 45n]);
  });

  it('takes nothing where too few numbers are left, and issues the very last one', async () => {
    const ledger = await openFresh();
    const range = counter('few', 1n, 3n);
    expect(await take(ledger, range, 4)).toBeUndefined();
    expect(await take(ledger, range, 3)).toEqual([1n, 2n, 3n]);
    expect(await take(ledger, range, 1)).toBeUndefined();
    expect(await ledger.freeBlocks(range)).toEqual([]);
  });

  it('does not go back when the first number is lowered, but keeps separate ranges apart', async () => {
    const ledger = await openFresh();
    await take(ledger, counter('c', 500n, 999n), 2);
    expect(await take(ledger, counter('c', 1n, 999n), 1)).toEqual([502n]);
    expect(await take(ledger, counter('c', 1n, 499n), 1)).toEqual([1n]);
  });

  it('has a short prefix step over what a longer one has issued', async () => {
    const ledger = await openFresh();
    expect(await take(ledger, ssccs('395212340', 2n), 2)).toEqual([39521234000000002n, 39521234000000003n]);
    expect(await take(ledger, ssccs('39521234', 1n), 2)).toEqual([39521234000000001n, 39521234000000004n]);
    expect(await take(ledger, ssccs('395212340', 2n), 1)).toEqual([39521234000000005n]);
  });

  it('steps over an SSCC that came as data', async () => {
    const ledger = await openFresh();
    await record(ledger, [{ sscc: '095212340000000020' }]);
    expect(await take(ledger, ssccs('09521234', 1n), 2)).toEqual([9521234000000001n, 9521234000000003n]);
  });

  it('never issues a number twice, however the ranges of a series overlap', async () => {
    const ledger = await openFresh();
    const ask = fc.record({
      counter: fc.constantFrom('a', 'b', 'c'),
      first: fc.bigInt(0n, 30n),
      last: fc.bigInt(0n, 60n),
      step: fc.bigInt(1n, 3n),
      count: fc.integer({ min: 1, max: 8 }),
    });
    let round = 0;
    await ledger.recordRun(RUN, (entry) =>
      fc.assert(
        fc.asyncProperty(fc.array(ask, { maxLength: 8 }), async (asks) => {
          const [series, issued] = [`series ${round++}`, []];
          for (const { count, ...range } of asks) {
            const blocks = await entry.reserve({ ...range, series }, count);
            const numbers = [...numbersIn(blocks ?? [], range.step)];
            expect(numbers).toHaveLength(blocks ? count : 0);
            const { first, last, step } = range;
            expect(numbers.filter((n) => n < first || n > last || (n - first) % step !== 0n)).toEqual([]);
            issued.push(...numbers);
          }
          expect(new Set(issued).size).toBe(issued.length);
        }),
      ),
    );
  });

  it('gives two connections that ask at once different numbers', async () => {
    const open = await freshLedger();
    const ledgers = await Promise.all([open(), open()]);
    const asks = Array.from({ length: 10 }, (_, at) => take(ledgers[at % 2], counter('c', 1n, 999n), 5));
    const numbers = (await Promise.all(asks)).flat().map(Number);
    expect(numbers.sort((a, b) => a - b)).toEqual(Array.from({ length: 50 }, (_, index) => index + 1));
  });

  it('shows a read one moment, whatever another connection commits meanwhile', async () => {
    const ledger = await openFresh();
    const counts = await withDatabase(({ read }) =>
      read(async (sql) => {
        const count = async () => (await sql.query(z.unknown(), 'SELECT id FROM runs')).length;
        const before = await count();
        await record(ledger, [{}]);
        return [before, await count()];
      }),
    );
    expect(counts).toEqual([0, 0]);
    expect(await ledger.readRun(1)).toMatchObject({ id: 1 });
  });

  it('keeps nothing of a run whose recording fails', async () => {
    const ledger = await openFresh();
    const range = counter('c', 1n, 9n);
    const failing = ledger.recordRun(RUN, async (entry) => {
      await entry.reserve(range, 5);
      throw new Error('stopped');
    });
    await expect(failing).rejects.toThrow('stopped');
    await expect(ledger.readRun(1)).rejects.toThrow('The ledger has no run 1.');
    expect(await take(ledger, range, 1)).toEqual([1n]);
  });

  it('hands out a serial once, and never one that came as data', async () => {
    const ledger = await openFresh();
    await record(ledger, [{ gtin: '09521234543213', serial: 'GIVEN' }]);
    const claims = [];
    for (const candidates of [
      ['A', 'A', 'GIVEN', 'B'],
      ['B', 'C'],
    ])
      await ledger.recordRun(RUN, async (entry) => void claims.push(await entry.claimSerials(candidates)));
    expect(claims).toEqual([['A', 'B'], ['C']]);
  });

  it('records who, when, the label as it was, and each label’s values', async () => {
    const ledger = await openFresh();
    const labels = Array.from({ length: 600 }, (_, index) => ({
      place: index + 1,
      row: index + 2,
      values: { lot: `0042'?"${index}\0é` },
      identity: {},
    }));
    const id = await ledger.recordRun({ ...RUN, labelCount: 600 }, (entry) => entry.add(labels));
    // Another picture under the same id must not take the first one's place.
    const later = await record(ledger, [], { ...RUN, document: documentWith([1]) });
    await ledger.endRun(id, 'done');

    const run = await ledger.readRun(id);
    expect(run).toMatchObject({
      state: 'done',
      dpi: 203.2,
      labelName: label.name,
      labelCount: 600,
      samples: false,
    });
    expect(run.user).not.toBe('');
    expect(Math.abs(Date.parse(run.startedAt) - Date.now())).toBeLessThan(60_000);
    expect(await ledger.readDesign(run)).toEqual(RUN.document);
    expect(await ledger.readDesign(await ledger.readRun(later))).toEqual(documentWith([1]));
    expect(await ledger.readLabels(id, 599, 10)).toMatchObject(
      labels.slice(598).map(({ place, row, values }) => ({ place, row, values, state: 'issued' })),
    );
  });

  it('finds earlier labels by GTIN and serial or by SSCC, but not those of a failed export', async () => {
    const ledger = await openFresh();
    const [pack, pallet] = [{ gtin: '09521234543213', serial: 'S1' }, { sscc: '395212340000000014' }];
    const [first, second] = [await record(ledger, [pack, pallet]), await record(ledger, [pack])];
    await ledger.endRun(await record(ledger, [pack, pallet]), 'failed');
    const found = await ledger.findIssued([
      pack,
      pallet,
      { ...pack, gtin: '09521234000174' },
      { ...pack, serial: 's1' },
      {},
    ]);
    expect(found.map((labels) => labels.map(({ runId }) => runId))).toEqual([
      [second, first],
      [first],
      [],
      [],
      [],
    ]);
  });
}
