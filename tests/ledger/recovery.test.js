import {
  copyFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'libsql';
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import {
  backUpLedger,
  claimDailyBackup,
  dailyBackups,
  makeDailyBackup,
  restoreLedger,
} from '../../src-main/ledger/backup.ts';
import { TABLES } from '../../src-main/ledger/copy.ts';
import { openLedger } from '../../src-main/ledger/index.ts';
import { recoverLedger } from '../../src-main/ledger/recover.ts';
import { homePath } from '../../src-main/system/home.ts';
import { pack, record, search } from '../history/recording.js';
import { runCli } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';
import { counter, take } from './ledger-rules.js';
import { backup, draw, itNoticesAndRecovers, RECOVER } from './recovery-rules.js';

afterEach(() => vi.unstubAllEnvs());

const fresh = () => vi.stubEnv('QUIETZONE_HOME', scratchFolder());

const ENDINGS = ['', '-wal', '-shm'];
const ledgerFile = (ending = '') => homePath(`ledger.sqlite${ending}`);
const remove = (endings = ENDINGS) =>
  endings.forEach((ending) => rmSync(ledgerFile(ending), { force: true }));

function direct(work) {
  const file = new Sqlite(ledgerFile());
  try {
    return work(file);
  } finally {
    file.close();
  }
}

const empty = (tables) => () =>
  direct((file) =>
    file.exec(`PRAGMA foreign_keys = OFF; ${tables.map((table) => `DELETE FROM ${table};`).join('')}`),
  );

async function keep() {
  await search();
  const copy = join(scratchFolder(), 'copy');
  direct((file) => file.exec(`VACUUM INTO '${copy}'`));
  return () => (remove(), copyFileSync(copy, ledgerFile()));
}

describe('a ledger on SQLite', () => {
  itNoticesAndRecovers({
    fresh,
    keep,
    wipes: {
      deleted: remove,
      'cut to 0 bytes': () => (remove(), writeFileSync(ledgerFile(), '')),
      'every table is emptied': empty([...TABLES, 'migrations']),
      'its runs are emptied': empty(TABLES.filter((table) => table !== 'facts')),
      'its labels are emptied': empty(['labels']),
      'its counters are emptied': empty(['number_blocks']),
    },
  });

  it('backs up every table that the format has', async () => {
    fresh();
    await draw(1);
    const tables = direct((file) =>
      file.prepare("SELECT name FROM sqlite_schema WHERE type = 'table'").pluck().all(),
    );
    expect(tables.sort()).toEqual([...TABLES, 'migrations'].sort());
  });

  it('stops a process whose file is deleted under it', async () => {
    fresh();
    const ledger = await openLedger();
    onTestFinished(() => ledger.close());
    await take(ledger, counter('c', 1n, 9n), 1);
    remove();
    await expect(take(ledger, counter('c', 1n, 9n), 1)).rejects.toThrow(
      'deleted or replaced while it was in use',
    );
  });

  it('marks a home of release 0.1 when it is first opened', async () => {
    fresh();
    cpSync('tests/fixtures/0.1', homePath(), { recursive: true });
    await search();
    remove();
    await expect(draw(1)).rejects.toThrow(RECOVER);
    expect((await recoverLedger()).skipped).toContainEqual(
      expect.objectContaining({ last: '39521234000000005' }),
    );
  });

  it('goes on in a home that is moved whole', async () => {
    fresh();
    await draw(2);
    const old = homePath();
    fresh();
    cpSync(old, homePath(), { recursive: true });
    expect(await draw(1)).toEqual([3]);
  });

  it('restores over a damaged file and keeps it, with no recovery where the backup reaches the mark', async () => {
    fresh();
    await draw(2);
    const path = await backup();
    remove();
    writeFileSync(ledgerFile(), 'not a database '.repeat(100));
    const { keptAs } = await restoreLedger({ path });
    expect(readFileSync(keptAs, 'utf8')).toBe('not a database '.repeat(100));
    expect(await draw(1)).toEqual([3]);
  });

  it('never writes a backup over the files that it works with', async () => {
    fresh();
    await draw(1);
    const link = join(scratchFolder(), 'link');
    symlinkSync(ledgerFile(), link);
    for (const path of [
      ledgerFile(),
      ledgerFile('-wal'),
      link,
      homePath('settings.json'),
      homePath('high-water', '9.json'),
    ])
      await expect(backUpLedger(path), path).rejects.toThrow('Quietzone works with');
    await expect(backUpLedger(scratchFolder())).rejects.toThrow('is not a file');
    await expect(backUpLedger(homePath('absent', 'a.sqlite'))).rejects.toThrow('no such file or folder');
    expect(await draw(1)).toEqual([2]);
  });
});

describe('the daily backup', () => {
  it('is due once a day, keeps seven, and leaves other files alone', async () => {
    fresh();
    expect(await claimDailyBackup()).toBe(false);
    await record('pharma-pack', [pack('A')]);
    mkdirSync(homePath('backups'));
    const old = Array.from({ length: 9 }, (_, day) => `ledger-2001-01-0${day + 1}.sqlite`);
    for (const name of [...old, 'replaced-2000.sqlite']) writeFileSync(homePath('backups', name), '');
    expect([await claimDailyBackup(), await claimDailyBackup()]).toEqual([true, false]);
    await makeDailyBackup();
    const { days } = await dailyBackups();
    expect([days.length, days.at(-1)]).toEqual([7, '2001-01-04']);
    expect(existsSync(homePath('backups', 'replaced-2000.sqlite'))).toBe(true);
    expect(await restoreLedger({ path: homePath('backups', `ledger-${days[0]}.sqlite`) })).toMatchObject({
      labels: 1,
    });
  });

  it('is not made of a ledger that is behind', async () => {
    fresh();
    await draw(1);
    remove();
    await expect(makeDailyBackup()).rejects.toThrow(RECOVER);
    expect((await dailyBackups()).days).toEqual([]);
  });
});

describe('the command line', () => {
  function station() {
    fresh();
    const cwd = scratchFolder();
    const quietzone = (...args) => runCli(args, { cwd });
    const pallet = (file) => quietzone('render', 'logistics-pallet', '--sample', '-o', file);
    const references = async () =>
      JSON.parse((await quietzone('history', '--json')).stdout).map(({ sscc }) => Number(sscc.slice(8, 17)));
    return { cwd, quietzone, pallet, references };
  }
  const refused = { status: 1, stderr: expect.stringContaining(RECOVER) };

  it('backs up, restores, refuses, recovers and goes on', async () => {
    const { cwd, quietzone, pallet, references } = station();
    await pallet('a.zpl');
    expect((await dailyBackups()).days).toHaveLength(1);
    expect(await quietzone('ledger', 'backup', 'b.sqlite')).toMatchObject({ status: 0 });
    await pallet('c.zpl');
    expect(await quietzone('ledger', 'restore', 'a.zpl')).toMatchObject({ status: 1 });
    expect(await quietzone('ledger', 'restore', 'b.sqlite')).toMatchObject({ ...refused, status: 0 });
    expect(await pallet('d.zpl')).toMatchObject(refused);
    expect(readdirSync(cwd)).toEqual(['a.zpl', 'b.sqlite', 'c.zpl']);
    expect(await quietzone('ledger', 'recover', '--skip', '1e3')).toMatchObject({ status: 2 });
    expect((await quietzone('ledger', 'recover')).stderr).toMatch(
      /SSCC 39521234000000002 [^]*Lost from the history: 1 run,/,
    );
    await pallet('d.zpl');
    expect(await references()).toEqual([3, 1]);
  }, 120_000);

  it('notices the file alone being deleted or emptied, and makes no daily backup once that is off', async () => {
    const { quietzone, pallet, references } = station();
    await quietzone('ledger', 'daily', 'off');
    for (const spoil of [() => remove(['']), () => writeFileSync(ledgerFile(), '')]) {
      await pallet('a.zpl');
      spoil();
      expect(await pallet('b.zpl')).toMatchObject(refused);
      await quietzone('ledger', 'recover');
    }
    await pallet('a.zpl');
    expect(await references()).toEqual([3]);
    expect(existsSync(homePath('backups'))).toBe(false);
  }, 120_000);
});
