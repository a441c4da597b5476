import { expect, it, onTestFinished, vi } from 'vitest';
import { drawAsPrinted } from '../../src-main/history/as-printed.ts';
import {
  allLabels,
  readSummaries,
  searchLabels,
  withReprints,
  withSending,
} from '../../src-main/history/index.ts';
import { markVerified, readEvents } from '../../src-main/ledger/events.ts';
import { withDatabase, withLedger } from '../../src-main/ledger/index.ts';
import { describeReprints, describeRun, refText } from '../../src-shared/history/entry.ts';
import { GTIN, pack, reading, record, reprint, search, voidAll } from './recording.js';

const SSCC = '395212340000000014';

const found = async (filter, page) => (await search(filter, page)).map(refText).join(' ');

/** What holds on every database. `await freshLedger()` points the station at an empty one. */
export function itKeepsTheHistory(freshLedger) {
  it('finds labels by GTIN, lot, serial and SSCC, as people type them', async () => {
    await freshLedger();
    await record('pharma-pack', [pack('A1'), pack('A2'), pack('L7', { lot: 'M8' })]);
    await record('pharma-pack', [pack('A1', { gtin: '09521234000174' })], { kind: 'export' });
    await record('logistics-pallet', [{ sscc: SSCC, lot: 'M8' }]);

    expect(await found({})).toBe('3:1 2:1 1:3 1:2 1:1');
    expect(await found({ text: '9 521234 543213' })).toBe('1:3 1:2 1:1');
    expect(await found({ text: 'l7' })).toBe('2:1 1:3 1:2 1:1');
    expect(await found({ lot: 'L7' })).toBe('2:1 1:2 1:1');
    expect(await found({ serial: 'a1' })).toBe('2:1 1:1');
    expect(await found({ serial: 'A1', gtin: GTIN })).toBe('1:1');
    expect(await found({ text: `(01)${GTIN}(21)A2` })).toBe('1:2');
    expect(await found({ text: SSCC })).toBe('3:1');
    expect(await found({ sscc: `00${SSCC}` })).toBe('3:1');
    expect(await found({ text: 'M8', run: 1 })).toBe('1:3');
    expect(await found({ status: 'exported' })).toBe('2:1');
    for (const text of ['%', 'A_', "' OR 1=1 --", '?', 'A1\0', '$1']) expect(await found({ text })).toBe('');
  });

  it('finds a serial or an SSCC by its ending only when asked to', async () => {
    await freshLedger();
    await record('pharma-pack', [pack('XA14'), pack('A14X'), pack('14'), pack('4')]);
    await record('logistics-pallet', [{ sscc: SSCC }]);
    expect(await found({ ending: '14' })).toBe('2:1 1:3 1:1');
    expect(await found({ ending: 'a14' })).toBe('1:1');
    expect(await found({ ending: '00 014' })).toBe('2:1');
    expect(await found({ ending: '14', run: 1 }, { after: { run: 1, place: 3 } })).toBe('1:1');
    expect(await found({ text: '0014' })).toBe('');
    for (const ending of ['%', '_4', '-', '?', "'"]) expect(await found({ ending })).toBe('');
  });

  it('tells of a label’s reprints, and of theirs, and leaves the run’s own counts as they are', async () => {
    await freshLedger();
    await record('pharma-pack', [pack('A'), pack('B'), pack('C')]);
    await reprint(await reprint(1, 2, 'Torn'), 1, 'Torn again');
    await reprint(1, 3, 'Smudged');
    await withDatabase(({ write }) => write((sql) => markVerified(sql, { run: 3, place: 1 })));

    const listed = await reading(async (sql) => withReprints(sql, await searchLabels(sql, {}, { limit: 9 })));
    expect(Object.fromEntries(listed.map((entry) => [refText(entry), describeReprints(entry)]))).toEqual({
      '1:1': '',
      '1:2': '2:1 (printed), 3:1 (verified)',
      '1:3': '4:1 (printed)',
      '2:1': '3:1 (verified)',
      '3:1': '',
      '4:1': '',
    });
    const [summary] = await reading((sql) => readSummaries(sql, 1, 1));
    expect(describeRun(summary)).toBe(
      '3 labels: 3 printed (0 verified, 3 missing); 2 reprinted (1 verified)',
    );
  });

  it('takes a day by the station’s clock', async () => {
    await freshLedger();
    vi.stubEnv('TZ', 'Pacific/Auckland');
    vi.useFakeTimers({ toFake: ['Date'] });
    onTestFinished(() => vi.useRealTimers());
    // Out of order, as the runs of merged stations are.
    for (const time of ['03-01T23:59:59', '03-02T00:00:00', '03-01T00:00:00']) {
      vi.setSystemTime(new Date(`2027-${time}+13:00`));
      await record('case-itf14', [{}], { kind: 'export' });
    }
    expect(await found({ from: '2027-03-01', to: '2027-03-01' })).toBe('3:1 1:1');
    expect(await found({ from: '2027-03-02' })).toBe('2:1');
    expect(await found({ to: '2027-02-28' })).toBe('');
  });

  it('pages through every label once, in either order', async () => {
    await freshLedger();
    const serials = Array.from({ length: 2300 }, (_, index) => `S${index}`);
    const packs = serials.map((serial) => pack(serial));
    for (const part of [packs.slice(0, 2100), packs.slice(2100)])
      await record('pharma-pack', part, { kind: 'export' });
    const all = (filter, page) =>
      withDatabase(async (database) => {
        const listed = [];
        for await (const entries of allLabels(database, filter, page))
          listed.push(...entries.map(({ serial }) => serial));
        return listed;
      });
    expect(await all({}, { oldestFirst: true })).toEqual(serials);
    expect(await all({ text: 'L7' }, { limit: 2250 })).toEqual(serials.toReversed().slice(0, 2250));
  });

  it('tells each label’s status, and counts a run', async () => {
    await freshLedger();
    await record('pharma-pack', [pack('A'), pack('B'), pack('C')], { sent: 2, end: 'paused' });
    await record('pharma-pack', [pack('D')], { kind: 'export', end: 'failed' });
    await voidAll([{ run: 1, place: 1 }], 'Crushed');
    expect((await search()).map(({ status }) => status)).toEqual(['not-sent', 'not-sent', 'printed', 'void']);
    const [{ counts }] = await reading((sql) => readSummaries(sql, 1, 1));
    expect(counts).toMatchObject({ total: 3, printed: 1, verified: 0, missing: 1, notSent: 1, void: 1 });
    const stretches = await withLedger(({ jobs }) => jobs.stretches(1));
    expect(stretches.map(({ state }) => state)).toEqual(['void', 'sent', 'issued']);
  });

  it('tells that an export’s serials were printed by a run of their own', async () => {
    await freshLedger();
    const printedIn = async (run) => (await reading((sql) => readSummaries(sql, 1, run)))[0].printedIn;
    const pallet = { sscc: '395212340000000014' };
    await record('pharma-pack', [pack('A'), pack('B')], { kind: 'export' });
    await record('logistics-pallet', [pallet], { kind: 'export' });
    await record('pharma-pack', [pack('A', { gtin: '09521234000174' }), pack('A')], {
      sent: 1,
      end: 'cancelled',
    });
    expect([await printedIn(1), await printedIn(2)]).toEqual([undefined, undefined]);
    await record('pharma-pack', [pack('B')]);
    await record('logistics-pallet', [pallet]);
    expect([await printedIn(1), await printedIn(2)]).toEqual([4, 5]);
  });

  it('voids a serial on its reprint too, with who and why, or voids nothing', async () => {
    await freshLedger();
    await record('pharma-pack', [pack('A'), pack('B'), pack('A', { gtin: '09521234000174' })]);
    await record('case-itf14', [{}, {}]);
    await reprint(1, 1, 'Smudged');
    await expect(voidAll([{ run: 1 }], ' ')).rejects.toThrow('Voiding needs a reason');
    await expect(voidAll([{ run: 2 }, { run: 1, place: 4 }], 'x')).rejects.toThrow('Run 1 has no label 4.');
    expect(await found({ status: 'void' })).toBe('');

    expect(await voidAll([{ run: 1, place: 1 }], 'Recalled')).toBe(2);
    expect(await voidAll([{ run: 2, place: 2 }], 'Torn')).toBe(1);
    expect(await voidAll([{ run: 2 }], 'Wrong stock')).toBe(1);
    const voided = (await search({ status: 'void' })).map((entry) => `${refText(entry)} ${entry.voidReason}`);
    expect(voided).toEqual(['3:1 Recalled', '2:2 Torn', '2:1 Wrong stock', '1:1 Recalled']);
    expect(await reading((sql) => readEvents(sql, { run: 1, place: 1 }))).toMatchObject([
      { action: 'reprint', note: 'Smudged' },
      { action: 'void', note: 'Recalled', user: expect.stringMatching(/./) },
    ]);
  });

  it('tells labels on their way from those that a break left in doubt', async () => {
    await freshLedger();
    const id = await record('pharma-pack', [pack('A')], { sent: 0, end: 'paused' });
    const listed = () => reading(async (sql) => withSending(sql, await searchLabels(sql, {}, { limit: 9 })));
    const summary = () =>
      reading(async (sql) => withSending(sql, await readSummaries(sql, 1))).then(([run]) => describeRun(run));
    await withLedger(async ({ jobs }) => {
      const lease = await jobs.take(id, {});
      await lease.acquirePrinter();
      await lease.claim({ after: 0, limit: 1, resend: false, maySend: () => true }, []);
      expect(await listed()).toMatchObject([{ status: 'in-doubt', isSending: true }]);
      expect(await summary()).toBe('1 label: 0 printed, 1 unconfirmed');
      await lease.end('interrupted', null);
    });
    expect(await listed()).toMatchObject([{ status: 'in-doubt', isSending: false }]);
    expect(await summary()).toBe('1 label: 0 printed, 1 in doubt');

    // Sent again in its own job, it is still the one label.
    await withLedger(async ({ jobs }) =>
      (await jobs.take(id, {})).claim({ after: 0, limit: 1, resend: true, maySend: () => true }, []),
    );
    expect(await summary()).toBe('1 label: 0 printed, 1 in doubt');
  });

  it('draws a label with the values and at the density that it had', async () => {
    await freshLedger();
    await record('pharma-pack', [pack('A'), pack('B')]);
    const [entry] = await search({ serial: 'B' });
    const { drawing } = await withDatabase((database) => drawAsPrinted(database, entry));
    expect(drawing.dpi).toBe(304.8);
    expect(drawing.objects.flatMap(({ symbol }) => symbol?.scanData ?? [])).toEqual([
      `]d201${GTIN}1729053110L7\x1d21B`,
    ]);
  });
}
