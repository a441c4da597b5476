// A backup is a ledger in one SQLite file, whichever database it is of.
import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { open, readdir, realpath, rename, rm, stat, statfs, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { z } from 'zod';
import { localTime } from '../../src-shared/history/entry.ts';
import type { DailyBackups, LedgerSize, Restored } from '../../src-shared/history/ledger.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import type { Control } from '../system/control.ts';
import { errorCode, fileFailure, makeFolder } from '../system/files.ts';
import { homePath } from '../system/home.ts';
import { copyTables, TABLES } from './copy.ts';
import { closing, type Database, type Sql } from './database.ts';
import { readFact, readStations, writeFact } from './facts.ts';
import {
  addLosses,
  compare,
  latestRun,
  type Loss,
  lossOf,
  markFolder,
  readExtent,
  readLosses,
  readMarks,
  refuseIfBehind,
  unknownLoss,
} from './high-water.ts';
import { migrated } from './migrations.ts';
import { countRuns, refuseWhilePrinting } from './move.ts';
import { nextRunId } from './runs.ts';
import { configuredUrl, ledgerSettings } from './server-url.ts';
import { copySqlite, LedgerDamaged, openSqlite } from './sqlite.ts';
import { isStandbyRun } from './standby.ts';
import { openDatabase, openOwnFile, openUnguarded, ownPath } from './station.ts';

const DAYS_KEPT = 7;
const HOUR_MS = 3_600_000;
const DAILY_NAME = /^ledger-(\d{4}-\d\d-\d\d)\.sqlite$/;
const ENDINGS = ['', '-wal', '-shm', '-journal'];

const backupFolder = (): string => homePath('backups');

function failingTo(action: 'read' | 'write', path: string) {
  return (error: unknown): never => {
    throw fileFailure(action, path, error);
  };
}

/** Gives `work` a name beside `path`, and clears away whatever it leaves under that name. */
async function withDraft<Result>(path: string, work: (draft: string) => Promise<Result>): Promise<Result> {
  const draft = join(dirname(path), `.ledger.${randomBytes(4).toString('hex')}.part`);
  try {
    return await work(draft);
  } finally {
    for (const ending of ENDINGS) await rm(draft + ending, { force: true }).catch(() => undefined);
  }
}

/** Where the path leads, unless that is to one of the files that the station works with. */
async function refuseOwnFiles(path: string): Promise<string> {
  const real = (name: string) => realpath(name).catch(() => resolve(name));
  const target = await real(join(await real(dirname(path)), basename(path)));
  const isOwn =
    dirname(target) === (await real(homePath())) &&
    /^((ledger|standby)\.sqlite(-wal|-shm|-journal)?|settings\.json)$/i.test(basename(target));
  if (isOwn || target === (await real(ownPath())) || dirname(target) === (await real(markFolder())))
    throw new Refusal('usage', `${path} is one of the files that Quietzone works with. Choose another.`);
  return target;
}

/** Writes the whole file or none. `sql` is a transaction of the database. */
function writeCopy(database: Database, sql: Sql, path: string, control: Control): Promise<void> {
  return withDraft(path, async (draft) => {
    await writeFile(draft, '', { flag: 'wx' });
    if (database.kind === 'sqlite') await copySqlite(database.name, draft, path);
    else {
      // Built on the station's own disk: the target may be on a network, where SQLite's locks do not hold.
      await makeFolder(backupFolder());
      await withDraft(join(backupFolder(), 'ledger'), async (built) => {
        await closing(openSqlite(built).then(migrated), ({ write }) =>
          write((to) => copyTables({ from: sql, to, ...control }, database.kind)),
        );
        await copySqlite(built, draft, path);
      });
    }
    control.signal?.throwIfAborted();
    await closing(open(draft, 'r+'), (file) => file.sync());
    // The log of a file that had this name would be played into the new one.
    for (const ending of ENDINGS.slice(1)) await rm(path + ending, { force: true });
    await rename(draft, path);
  }).catch(failingTo('write', path));
}

/** Copies the ledger as it is at one moment. Nobody waits for it. */
export async function backUpLedger(path: string, control: Control = {}): Promise<LedgerSize> {
  const target = await refuseOwnFiles(path);
  const existing = await stat(target).catch(() => undefined);
  if (existing && !existing.isFile())
    throw new Refusal('usage', `${path} is not a file. Name the backup’s file.`);
  return closing(openDatabase(), async (database) => {
    // Or a scheduled backup would put an emptied ledger in the place of the last good copy.
    if (existing) await refuseIfBehind(database);
    return database.read(async (sql) => {
      await writeCopy(database, sql, target, control);
      return countRuns(sql);
    });
  });
}

/** Opens a private copy in today's format, so the backup itself is never changed. */
async function openBackup(path: string, copy: string, name: string): Promise<Database> {
  const refusal = (cause: string) => new Refusal('refused', `${name} ${cause}. Nothing was changed.`);
  const notLedger = refusal('is not a Quietzone ledger');
  if (!(await stat(path).catch(failingTo('read', name))).isFile()) throw notLedger;
  await closing(open(path).catch(failingTo('read', name)), async (file) => {
    const { buffer } = await file.read(Buffer.alloc(16), 0, 16, 0);
    if (buffer.toString('latin1') !== 'SQLite format 3\0') throw notLedger;
  });
  // A ledger that was copied by hand has its latest runs in its log.
  for (const ending of ['', '-wal'].filter((ending) => existsSync(path + ending))) {
    await closing(open(path + ending), (file) => writeFile(copy + ending, file.createReadStream())).catch(
      failingTo('write', backupFolder()),
    );
  }
  const damaged = refusal('is damaged');
  const asDamaged = (error: unknown): never => {
    throw error instanceof LedgerDamaged ? damaged : error;
  };
  const backup = { ...(await openSqlite(copy).catch(asDamaged)), name };
  try {
    await backup.read(async (sql) => {
      const tables = await sql.query(z.object({ name: z.string() }), 'SELECT name FROM sqlite_schema');
      const has = (wanted: string) => tables.some((table) => table.name === wanted);
      if (!['migrations', 'runs', 'labels', 'number_blocks'].every(has)) throw notLedger;
      const [check] = await sql.query(z.object({ integrity_check: z.string() }), 'PRAGMA integrity_check(1)');
      if (check?.integrity_check !== 'ok') throw damaged;
    });
    await migrated(backup);
    if (isStandbyRun(await backup.read(nextRunId))) throw refusal('is a standby file, not a ledger');
    return backup;
  } catch (error) {
    await backup.close();
    return asDamaged(error);
  }
}

/** A file that cannot be read is moved aside whole. Whoever has it open finds it gone, and writes no more. */
async function setAsideIfDamaged(keptAs: string): Promise<boolean> {
  if (await configuredUrl()) return false;
  const isSound = await closing(openOwnFile(), ({ read }) =>
    read(async (sql) => {
      const [check] = await sql.query(z.object({ quick_check: z.string() }), 'PRAGMA quick_check(1)');
      const tables = await sql.query(z.object({ name: z.string() }), 'SELECT name FROM sqlite_schema');
      return (
        check?.quick_check === 'ok' && TABLES.every((table) => tables.some(({ name }) => name === table))
      );
    }),
  ).catch((error: unknown) => {
    if (error instanceof LedgerDamaged) return false;
    throw error;
  });
  if (isSound) return false;
  for (const ending of ENDINGS) {
    await rename(ownPath() + ending, keptAs + ending).catch((error: unknown) => {
      if (errorCode(error) !== 'ENOENT') throw fileFailure('write', ownPath(), error);
    });
  }
  return true;
}

/** Enough to tell two states of a ledger apart. */
async function stateOf(sql: Sql) {
  const stations = [...(await readStations(sql))].map(([station, { write }]) => [station, write] as const);
  return { latest: await latestRun(sql), writes: Object.fromEntries(stations.sort()) };
}

/** Gives whether the ledger must now be recovered. */
async function replaceTables(database: Database, to: Sql, from: Sql, control: Control): Promise<boolean> {
  const [marks, before] = [readMarks(), await stateOf(to)];
  const losses: Loss[] = await readLosses(to);
  if (before.latest) losses.push({ ...(await readExtent(to)), writes: before.writes });
  if (marks.mark) losses.push(lossOf(marks.mark));
  const wasBehind = (await compare(to, database, marks)).isBehind;
  // Which ledger this is, and which the station uses, is not the backup's to say.
  const identity = [];
  for (const name of ['id', 'server', 'server-id'] as const)
    identity.push({ name, value: await readFact(to, name) });

  for (const table of [...TABLES].reverse()) await to.run(`DELETE FROM ${table}`);
  await copyTables({ from, to, ...control }, 'sqlite');
  for (const { name, value } of identity) await writeFact(to, name, value);

  // Release 0.1 counted no writes, so two of its states may look alike.
  const isSame =
    Object.keys(before.writes).length > 0 && JSON.stringify(before) === JSON.stringify(await stateOf(to));
  // Only this station writes to its own file, so where that is gone, the mark alone can judge the backup.
  const isMarkEnough = database.kind === 'sqlite' && !before.latest && Boolean(marks.mark?.write);
  if (!isMarkEnough && (wasBehind || !isSame))
    await addLosses(to, losses.length > 0 ? losses : [unknownLoss('no-mark')]);
  return (await compare(to, database, marks)).isBehind;
}

/**
 * Puts a backup in the ledger's place in one transaction, so other processes may have the ledger open. What it
 * replaces is kept. `name` is what messages call the file.
 */
export async function restoreLedger(
  { path, name = path }: { path: string; name?: string },
  control: Control = {},
): Promise<Restored> {
  const source = await refuseOwnFiles(path);
  await makeFolder(backupFolder());
  const moment = localTime(new Date().toISOString()).replace(/\D+/g, '-');
  const keptAs = join(backupFolder(), `replaced-${moment}-${randomBytes(2).toString('hex')}.sqlite`);
  return withDraft(keptAs, (copy) =>
    closing(openBackup(source, copy, name), async (backup) => {
      const wasSetAside = await setAsideIfDamaged(keptAs);
      return closing(openUnguarded(), (database) =>
        database.write(async (to) => {
          await refuseWhilePrinting(to, 'Restore');
          if (!wasSetAside) await writeCopy(database, to, keptAs, control);
          const needsRecovery = await backup.read((from) => replaceTables(database, to, from, control));
          return { ...(await countRuns(to)), keptAs, needsRecovery };
        }, control.signal),
      );
    }),
  );
}

/** The latest first. */
async function dailyNames(): Promise<string[]> {
  const names = await readdir(backupFolder()).catch(() => []);
  return names
    .filter((name) => DAILY_NAME.test(name))
    .sort()
    .reverse();
}

export async function dailyBackups(turnOn?: boolean): Promise<DailyBackups> {
  if (turnOn !== undefined) await ledgerSettings.update((current) => ({ ...current, dailyBackup: turnOn }));
  const { dailyBackup = true } = await ledgerSettings.read();
  const days = (await dailyNames()).flatMap((name) => DAILY_NAME.exec(name)?.[1] ?? []);
  return { isOn: dailyBackup, folder: backupFolder(), days };
}

const today = (): string => localTime(new Date().toISOString()).slice(0, 10);

/** Whether the caller is to make today's backup. After a yes, it is no for an hour: one may be at work, or have failed. */
export async function claimDailyBackup(): Promise<boolean> {
  const { isOn, days } = await dailyBackups();
  if (!isOn || days.includes(today()) || !readMarks().mark?.latest) return false;
  const tried = join(backupFolder(), '.tried');
  const last = await stat(tried).catch(() => undefined);
  if (last && Math.abs(Date.now() - last.mtimeMs) < HOUR_MS) return false;
  await makeFolder(backupFolder());
  await writeFile(tried, '').catch(failingTo('write', backupFolder()));
  return true;
}

/** A backup must never take the room that the ledger needs. */
async function refuseWithoutRoom(): Promise<void> {
  const paths = [ownPath(), ...(await dailyNames()).slice(0, 1).map((name) => join(backupFolder(), name))];
  const sizes = await Promise.all(paths.map(async (path) => (await stat(path)).size));
  const { bavail, bsize } = await statfs(backupFolder());
  if (bavail * bsize < 3 * Math.max(...sizes))
    throw new Refusal('failed', `Cannot write ${backupFolder()}: the disk is nearly full.`);
}

/** Removes the oldest daily backups, and the drafts of a process that was killed. */
async function clearOldBackups(kept: string): Promise<void> {
  const old = (await dailyNames()).filter((name) => name !== kept).slice(DAYS_KEPT - 1);
  for (const name of (await readdir(backupFolder())).filter((name) => /^\.ledger\.\w+\.part/.test(name)))
    if (Date.now() - (await stat(join(backupFolder(), name))).mtimeMs > 24 * HOUR_MS) old.push(name);
  for (const name of old) await rm(join(backupFolder(), name), { force: true });
}

/** Refuses a ledger that is behind, whose copies would push out the good ones. */
export async function makeDailyBackup(): Promise<void> {
  const name = `ledger-${today()}.sqlite`;
  await makeFolder(backupFolder());
  await closing(openDatabase(), async (database) => {
    await refuseIfBehind(database);
    await refuseWithoutRoom().catch(failingTo('write', backupFolder()));
    await database.read((sql) => writeCopy(database, sql, join(backupFolder(), name), {}));
  });
  await clearOldBackups(name).catch(failingTo('write', backupFolder()));
}
