import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { restoreLedger } from '../../src-main/ledger/backup.ts';
import { TABLES } from '../../src-main/ledger/copy.ts';
import { leaveServer, moveToServer } from '../../src-main/ledger/move.ts';
import { recoverLedger } from '../../src-main/ledger/recover.ts';
import { homePath } from '../../src-main/system/home.ts';
import { search } from '../history/recording.js';
import { backup, draw, itNoticesAndRecovers, RECOVER } from '../ledger/recovery-rules.js';
import { scratchFolder } from '../support/scratch.js';
import { become, useCluster } from './station.js';

const cluster = useCluster();

let url;

async function fresh() {
  become(scratchFolder(), (url = await cluster.freshDatabase()));
}

async function drop() {
  const name = url.split('/').at(-1);
  await cluster.query(cluster.urlOf('postgres'), `DROP DATABASE ${name} WITH (FORCE)`);
  await cluster.query(cluster.urlOf('postgres'), `CREATE DATABASE ${name}`);
}

async function keep() {
  await search();
  const dump = join(scratchFolder(), 'dump');
  await cluster.client('pg_dump', '--format=custom', '--file', dump, url);
  return () => drop().then(() => cluster.client('pg_restore', '--dbname', url, dump));
}

const truncate = (tables) => () => cluster.query(url, `TRUNCATE ${tables.join(', ')} CASCADE`);

const deleteOwnFile = () =>
  ['', '-wal', '-shm'].forEach((ending) => rmSync(homePath(`ledger.sqlite${ending}`), { force: true }));

describe('a ledger on PostgreSQL', () =>
  itNoticesAndRecovers({
    fresh,
    keep,
    wipes: {
      dropped: drop,
      'every table is truncated': truncate([...TABLES, 'migrations']),
      'its runs are truncated': truncate(['runs']),
      'its counters are truncated': truncate(['number_blocks']),
    },
  }));

describe('several stations', () => {
  async function twoStations() {
    await fresh();
    return [homePath(), scratchFolder()].map(
      (home) =>
        (work, ...args) => (become(home, url), work(...args)),
    );
  }

  it('notice a dump that another has since taken further, stop each other, and name the repeats', async () => {
    const [first, second] = await twoStations();
    await second(draw, 1);
    const putBack = await keep();
    expect(await first(draw, 2)).toEqual([2, 3]);
    await putBack();
    // Nothing that it saw is missing, so it cannot know.
    for (const number of [2, 3, 4]) expect(await second(draw, 1)).toEqual([number]);
    await expect(first(draw, 1)).rejects.toThrow(RECOVER);
    await expect(second(draw, 1)).rejects.toThrow(RECOVER);
    expect((await second(recoverLedger)).repeated).toEqual([
      { series: 'counter boxes', first: '2', last: '3' },
    ]);
    expect([await first(draw, 1), await second(draw, 1)]).toEqual([[5], [6]]);
  });

  it('notice the loss of runs that they only saw', async () => {
    const [first, second] = await twoStations();
    await second(draw, 1);
    const putBack = await keep();
    await first(draw, 2);
    await second(search);
    await putBack();
    await expect(second(draw, 1)).rejects.toThrow(RECOVER);
  });

  it('go on past the highest mark once each has recovered', async () => {
    const [first, second] = await twoStations();
    await first(draw, 1);
    await second(draw, 5);
    await drop();
    await first(recoverLedger);
    await expect(second(draw, 1)).rejects.toThrow(RECOVER);
    await second(recoverLedger);
    expect([await first(draw, 1), await second(draw, 1)]).toEqual([[7], [8]]);
  });

  it('all stop after one restores a backup, and one recovery serves them all', async () => {
    const [first, second] = await twoStations();
    await first(draw, 1);
    const path = await first(backup);
    await second(draw, 5);
    const office = scratchFolder();
    become(office, url);
    await search();
    await first(restoreLedger, { path });
    become(scratchFolder(), url);
    await expect(draw(1)).rejects.toThrow(RECOVER);
    await first(recoverLedger);
    become(office, url);
    await search();
    expect([await first(draw, 1), await second(draw, 1)]).toEqual([[7], [8]]);
  });
});

describe('a station that changes its ledger', () => {
  it('cannot take a deleted file to a server unrecovered', async () => {
    const [home, server] = [scratchFolder(), await cluster.freshDatabase()];
    become(home);
    await draw(3);
    deleteOwnFile();
    await expect(moveToServer(server)).rejects.toThrow(RECOVER);
    become(home, server);
    await expect(draw(1)).rejects.toThrow(RECOVER);
    await recoverLedger();
    await expect(draw(1)).rejects.toThrow('"quietzone ledger move"');
    await moveToServer(undefined);
    expect(await draw(1)).toEqual([4]);
  });

  it('cannot move its way round the mark, to an empty server', async () => {
    await fresh();
    await draw(3);
    become(homePath(), await cluster.freshDatabase());
    expect(await moveToServer(undefined)).toMatchObject({ needsRecovery: true });
    await expect(draw(1)).rejects.toThrow(RECOVER);
    await recoverLedger();
    expect(await draw(1)).toEqual([4]);
  });

  it('remembers the server without its own file, and leaves it past what it saw there', async () => {
    await fresh();
    await draw(3);
    deleteOwnFile();
    become(homePath());
    await expect(draw(1)).rejects.toThrow('but no database URL is set');
    await leaveServer();
    expect(await draw(1)).toEqual([4]);
    await moveToServer(url);
    expect(await draw(1)).toEqual([5]);
  });

  it('notices a dropped server though it has no mark, as after release 0.1', async () => {
    await fresh();
    await draw(3);
    rmSync(homePath('high-water'), { recursive: true });
    await drop();
    await expect(draw(1)).rejects.toThrow(RECOVER);
  });
});
