import { appendFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'libsql';
import { describe, expect, it, onTestFinished } from 'vitest';
import { readNamedLabel } from '../../src-main/documents/templates.ts';
import { backUpLedger, restoreLedger } from '../../src-main/ledger/backup.ts';
import { TABLES } from '../../src-main/ledger/copy.ts';
import { openLedger, withDatabase, withLedger } from '../../src-main/ledger/index.ts';
import { ledgerStatus } from '../../src-main/ledger/move.ts';
import { claimSerials } from '../../src-main/ledger/numbers.ts';
import { recoverLedger } from '../../src-main/ledger/recover.ts';
import { repeatJudge } from '../../src-main/printing/repeats.ts';
import { checkRun } from '../../src-main/runs/pipeline.ts';
import { homePath } from '../../src-main/system/home.ts';
import { runRequestSchema } from '../../src-shared/runs/request.ts';
import { GTIN, pack, record, reprint, search, voidAll } from '../history/recording.js';
import { scratchFolder } from '../support/scratch.js';
import { counter, ssccs, take } from './ledger-rules.js';
import { labelWith, symbolOf } from '../runs/jobs.js';

export const RECOVER = '"quietzone ledger recover"';

const BOXES = counter('counter boxes', 1n, 9999n);

export const draw = async (count, range = BOXES) =>
  (await withLedger((ledger) => take(ledger, range, count))).map(Number);

const execute = (statement) => withDatabase(({ write }) => write((sql) => sql.run(statement)));

export async function backup() {
  const path = join(scratchFolder(), "it’s a 'backup'.sqlite");
  await backUpLedger(path);
  return path;
}

const marks = () =>
  readdirSync(homePath('high-water'))
    .sort((a, b) => parseInt(b) - parseInt(a))
    .map((name) => homePath('high-water', name));

function rowsOf(path) {
  const file = new Sqlite(path);
  onTestFinished(() => file.close());
  const tables = TABLES.filter((table) => table !== 'facts');
  return Object.fromEntries(
    tables.map((table) => [table, new Set(file.prepare(`SELECT * FROM ${table}`).all())]),
  );
}

/**
 * What holds on every database. `await fresh()` starts an empty ledger. Behind Quietzone's back, `await keep()` copies
 * it and gives a function that puts the copy back, and each of `wipes` destroys it.
 */
export function itNoticesAndRecovers({ fresh, keep, wipes }) {
  it.each(Object.keys(wipes))('issues nothing until it is recovered, once %s', async (wipe) => {
    await fresh();
    await draw(3);
    await record('pharma-pack', [pack('A')]);
    await wipes[wipe]();
    await expect(draw(1)).rejects.toThrow(RECOVER);
    await expect(draw(1)).rejects.toThrow(RECOVER);
    await expect(record('case-itf14', [{}])).rejects.toThrow(RECOVER);
    expect(await ledgerStatus()).toMatchObject({ needsRecovery: true });
    await search();
    await recoverLedger();
    expect(await record('pharma-pack', [pack('B')])).toBe(3);
    expect(await draw(1)).toEqual([4]);
    expect(await recoverLedger()).toMatchObject({ lost: null, skipped: [] });
    expect(await draw(1)).toEqual([5]);
  });

  it('takes each range and step of a counter on from its own end, and keeps prefixes apart', async () => {
    await fresh();
    const [low, high] = [counter('counter c', 5n, 499n, 10n), counter('counter c', 500n, 999n)];
    await draw(1, low);
    const putBack = await keep();
    await draw(2, low);
    await draw(3, high);
    await withLedger((ledger) => take(ledger, ssccs('39521234'), 2));
    await putBack();
    const { skipped, lost } = await recoverLedger();
    expect(skipped).toEqual([
      { series: 'counter c', first: '6', last: '25' },
      { series: 'counter c', first: '500', last: '502' },
      { series: 'sscc', first: '39521234000000000', last: '39521234000000001' },
    ]);
    expect(lost).toMatchObject({ runs: 3, isOpenEnded: false });
    expect([await draw(1, low), await draw(1, high)]).toEqual([[35], [503]]);
    expect(await withLedger((ledger) => take(ledger, ssccs('395212340'), 1))).toEqual([39521234000000002n]);
    await recoverLedger(3);
    expect([await draw(1, low), await draw(1, high)]).toEqual([[75], [507]]);
  });

  it('notices the same older copy a second time', async () => {
    await fresh();
    await draw(1);
    const putBack = await keep();
    for (const next of [2, 3, 4]) {
      expect(await draw(1)).toEqual([next]);
      await putBack();
      await expect(draw(1)).rejects.toThrow(RECOVER);
      await recoverLedger();
    }
  });

  it.each([
    ['a voiding', () => voidAll([{ run: 1, place: 1 }], 'Crushed')],
    ['a serial that came as data', () => record('pharma-pack', [pack('B')])],
    ['a random serial', () => execute("INSERT INTO random_serials VALUES ('R7')")],
  ])('notices that no more than %s is forgotten, and keeps the history readable', async (_, change) => {
    await fresh();
    await record('pharma-pack', [pack('A')]);
    const putBack = await keep();
    await change();
    await putBack();
    await expect(record('pharma-pack', [pack('C')])).rejects.toThrow(RECOVER);
    expect(await search()).toMatchObject([{ serial: 'A', status: 'printed' }]);
  });

  describe('after a recovery', () => {
    const problemsOf = async (name, set) => {
      const job = {
        document: await readNamedLabel(name),
        request: runRequestSchema.parse({ sample: true, set }),
      };
      const { problems } = await checkRun({ ...job, judgeRepeat: repeatJudge(false) });
      return problems.filter(({ severity }) => severity === 'error').map(({ code }) => code);
    };

    it('still knows the serials of lost runs, and every voiding', async () => {
      await fresh();
      await record('pharma-pack', [pack('A'), pack('B'), pack('C')]);
      const putBack = await keep();
      await record('pharma-pack', [pack('D'), pack('E')]);
      await reprint(1, 2, 'Torn');
      await voidAll([{ run: 1, place: 1 }, { run: 2, place: 2 }, { run: 3 }], 'Crushed');
      await expect(voidAll([{ run: 1, place: 3 }, { run: 9 }], 'A slip')).rejects.toThrow('no run 9');
      await putBack();
      expect((await recoverLedger()).fromLog).toEqual({ labels: 3, voided: 2 });
      expect((await search()).map(({ voidReason }) => voidReason)).toEqual([null, 'Crushed', 'Crushed']);
      const found = {};
      for (const serial of 'ADEF') found[serial] = await problemsOf('pharma-pack', { gtin: GTIN, serial });
      expect(found).toEqual({ A: ['void'], D: ['issued-before'], E: ['void'], F: [] });
      expect(await withDatabase(({ write }) => write((sql) => claimSerials(sql, ['D', 'F'])))).toEqual(['F']);
      expect((await recoverLedger()).fromLog).toEqual({ labels: 0, voided: 0 });
    });

    it('steps over a lost SSCC that came as data, and reads on past a line of the log that was cut short', async () => {
      await fresh();
      await draw(1);
      const putBack = await keep();
      appendFileSync(homePath('serial-log.jsonl'), '\n{"uuid":"7c');
      const sscc = '395212340000000007';
      await record('logistics-pallet', [{ sscc }]);
      await putBack();
      await recoverLedger();
      expect(await problemsOf('logistics-pallet', { sscc })).toEqual(['issued-before']);
      expect(await withLedger((ledger) => take(ledger, ssccs('39521234'), 1))).toEqual([39521234000000001n]);
    });
  });

  it.each(['logistics-pallet', 'pharma-pack', 'case-itf14'])('fails the preflight of %s', async (name) => {
    await fresh();
    const putBack = await keep();
    await draw(1);
    await putBack();
    const request = runRequestSchema.parse({ sample: true });
    const { ok, problems } = await checkRun({ document: await readNamedLabel(name), request });
    expect(ok).toBe(false);
    expect(problems).toContainEqual({
      code: 'ledger-behind',
      severity: 'error',
      message: expect.stringContaining(RECOVER),
    });
  });

  it('fails the preflight of a label whose serial and SSCC both come from the ledger', async () => {
    await fresh();
    const putBack = await keep();
    await draw(1);
    await putBack();
    const fields = [
      { name: 'serial', source: { kind: 'random-serial' } },
      { name: 'sscc', source: { kind: 'sscc', extension: 3, companyPrefix: '9521234' } },
    ];
    const document = labelWith(fields, symbolOf('(00){sscc}(01)09521234543213(21){serial}'));
    const { problems } = await checkRun({ document, request: runRequestSchema.parse({ sample: true }) });
    expect(problems.map(({ code }) => code)).toContain('ledger-behind');
  });

  it('puts in doubt what an unfinished job of the older copy may have sent since', async () => {
    await fresh();
    await record('pharma-pack', [pack('A'), pack('B'), pack('C')], { sent: 1, end: 'paused' });
    const putBack = await keep();
    await withLedger(({ jobs }) => jobs.take(1, {}).then((lease) => lease.end('done', null)));
    await putBack();
    await expect(withLedger(({ jobs }) => jobs.take(1, {}))).rejects.toThrow(RECOVER);
    expect(await recoverLedger()).toMatchObject({ jobsInDoubt: [1] });
    expect((await search()).map(({ status }) => status)).toEqual(['in-doubt', 'in-doubt', 'printed']);
  });

  it('raises no alarm where a process died between its commit and its mark', async () => {
    await fresh();
    await draw(1);
    await draw(1);
    rmSync(marks()[0]);
    expect(await draw(1)).toEqual([3]);
  });

  it('raises no alarm among writers and readers at once, and keeps the mark small', async () => {
    await fresh();
    const stepping = counter('counter s', 1n, 9999n, 7n);
    const drawn = await Promise.all(Array.from({ length: 12 }, () => draw(2, stepping).finally(search)));
    expect(new Set(drawn.flat()).size).toBe(24);
    expect(await ledgerStatus()).toMatchObject({ problem: null });
    expect(JSON.parse(readFileSync(marks()[0], 'utf8')).spans).toHaveLength(1);
  });

  it.each([
    ['deleted', () => rmSync(homePath('high-water'), { recursive: true })],
    ['damaged', () => marks().forEach((path) => writeFileSync(path, '{"at'))],
  ])('makes a %s mark anew from a sound ledger, on a mere look at the history', async (_, spoil) => {
    await fresh();
    const putBack = await keep();
    await draw(2);
    spoil();
    await search();
    await putBack();
    await expect(draw(1)).rejects.toThrow(RECOVER);
    await recoverLedger();
    expect(await draw(1)).toEqual([3]);
  });

  it('does not guess where the ledger is older and the mark is damaged too', async () => {
    await fresh();
    await draw(2);
    const putBack = await keep();
    await draw(5);
    marks().forEach((path) => writeFileSync(path, ''));
    await putBack();
    await expect(draw(1)).rejects.toThrow(RECOVER);
    await expect(recoverLedger()).rejects.toThrow('--skip N');
    expect(await recoverLedger(100)).toMatchObject({ lost: { isOpenEnded: true } });
    expect(await draw(1)).toEqual([103]);
  });

  describe('backups', () => {
    it('restores every row under a process that has the ledger open, and keeps what it replaces', async () => {
      await fresh();
      await draw(2);
      await record('pharma-pack', [pack('A'), pack('B')]);
      await voidAll([{ run: 2, place: 1 }], 'Crushed');
      const path = await backup();
      const bytes = readFileSync(path);
      await draw(3);
      const [later, openSince] = [await backup(), await openLedger()];
      onTestFinished(() => openSince.close());

      const { keptAs, ...restored } = await restoreLedger({ path });
      expect(restored).toEqual({ runs: 2, labels: 2, needsRecovery: true });
      expect(readFileSync(path).equals(bytes)).toBe(true);
      expect(rowsOf(await backup())).toEqual(rowsOf(path));
      expect(rowsOf(keptAs)).toEqual(rowsOf(later));
      await expect(take(openSince, BOXES, 1)).rejects.toThrow(RECOVER);
      await expect(openSince.readLabels(3, 1, 10)).rejects.toThrow('no run 3');
      await expect(backUpLedger(later)).rejects.toThrow(RECOVER);
      await recoverLedger();
      expect(await take(openSince, BOXES, 1)).toEqual([6n]);
    });

    it('needs no recovery after a backup that lacks nothing', async () => {
      await fresh();
      await draw(2);
      expect(await restoreLedger({ path: await backup() })).toMatchObject({ needsRecovery: false });
      expect(await draw(1)).toEqual([3]);
    });

    it('learns the counters from the replaced ledger where there is no mark', async () => {
      await fresh();
      await draw(2);
      const path = await backup();
      await draw(2);
      rmSync(homePath('high-water'), { recursive: true });
      await restoreLedger({ path });
      await expect(draw(1)).rejects.toThrow(RECOVER);
      await recoverLedger();
      expect(await draw(1)).toEqual([5]);
    });

    it('says on a new computer that nothing tells how far the counters had come', async () => {
      await fresh();
      await draw(2);
      const path = await backup();
      await fresh();
      await restoreLedger({ path });
      await expect(draw(1)).rejects.toThrow(RECOVER);
      expect(await recoverLedger(50)).toMatchObject({ lost: { isOpenEnded: true } });
      expect(await draw(1)).toEqual([53]);
    });

    it('restores a ledger of release 0.1', async () => {
      await fresh();
      await restoreLedger({ path: 'tests/fixtures/0.1/ledger.sqlite' });
      expect(await search({ serial: 'S0005' })).toMatchObject([{ status: 'void', voidReason: 'Torn' }]);
    });

    it('backs up while a job is printing, but does not restore', async () => {
      await fresh();
      await record('pharma-pack', [pack('A')], { end: 'held' });
      await expect(restoreLedger({ path: await backup() })).rejects.toThrow('Job 1 is being printed');
    });

    it('changes nothing where a restore is cancelled halfway', async () => {
      await fresh();
      await draw(1);
      const path = await backup();
      await record('pharma-pack', [pack('A')]);
      const controller = new AbortController();
      const isReplacing = () => readdirSync(homePath('backups')).some((name) => name.startsWith('replaced'));
      const report = () => isReplacing() && controller.abort();
      await expect(restoreLedger({ path }, { signal: controller.signal, report })).rejects.toThrow();
      expect(await search()).toHaveLength(1);
      expect(await draw(1)).toEqual([2]);
    });

    it('refuses what is no ledger, and changes nothing', async () => {
      await fresh();
      await draw(1);
      const [folder, sound] = [scratchFolder(), readFileSync(await backup())];
      const file = (name, content) => (writeFileSync(join(folder, name), content), join(folder, name));
      function altered(name, content, statement) {
        const database = new Sqlite(file(name, content));
        database.exec(statement);
        database.close();
        return join(folder, name);
      }
      for (const [path, cause] of [
        [join(folder, 'absent'), 'no such file'],
        [folder, 'is not a Quietzone ledger'],
        [file('empty', ''), 'is not a Quietzone ledger'],
        [file('text', 'gtin,lot\n'.repeat(99)), 'is not a Quietzone ledger'],
        [altered('other', '', 'CREATE TABLE contacts (name TEXT)'), 'is not a Quietzone ledger'],
        [file('half', sound.subarray(0, sound.length / 2)), 'is damaged'],
        [altered('newer', sound, "INSERT INTO migrations VALUES (99, '')"), 'newer Quietzone'],
        [altered('standby', sound, "INSERT INTO facts VALUES ('last-run', '900000004')"), 'standby file'],
        [homePath('ledger.sqlite'), 'Quietzone works with'],
      ])
        await expect(restoreLedger({ path }), path).rejects.toThrow(cause);
      expect(readdirSync(homePath('backups'))).toEqual([]);
      expect(await draw(1)).toEqual([2]);
    });
  });
}
