import { spawnSync } from 'node:child_process';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { beforeEach, expect, it } from 'vitest';
import { withDatabase } from '../../src-main/ledger/index.ts';
import { exportRun } from '../../src-main/runs/pipeline.ts';
import { voidAll } from '../history/recording.js';
import { freshHome, orderOf } from '../printing/orders.js';
import { scratchFolder } from '../support/scratch.js';

const render = async () =>
  exportRun((await orderOf(undefined, { set: { serial: 'K7' } })).job, {
    path: join(scratchFolder(), 'a.svg'),
  });
const endedProcess = () => spawnSync(process.execPath, ['--version']).pid;

/** What the ledger holds of an export that has recorded its labels and has no file yet. */
async function unfinishedExport(station, pid) {
  await render();
  const statement = "UPDATE runs SET state = 'started', ended_at = NULL, station = ?, process_id = ?";
  await withDatabase(({ write }) => write((sql) => sql.run(statement, [station, pid])));
}

const repeatsIn = ({ problems }) => problems.filter(({ code }) => code === 'issued-before');

beforeEach(freshHome);

it('gives the serials of a killed export again without a warning', async () => {
  await unfinishedExport(hostname(), endedProcess());
  expect(repeatsIn(await render())).toEqual([]);
});

it('still refuses those that are void', async () => {
  await unfinishedExport(hostname(), endedProcess());
  await voidAll([{ run: 1, place: 1 }], 'Wrong lot');
  await expect(render()).rejects.toMatchObject({ problems: [{ code: 'void' }] });
});

it.each([
  ['is still being written', () => [hostname(), process.pid]],
  ['is another station’s', () => ['another-pc', endedProcess()]],
  ['names no process', () => [hostname(), null]],
])('warns of an export that %s, and does not call it exported', async (_, owner) => {
  await unfinishedExport(...owner());
  expect(repeatsIn(await render())).toMatchObject([
    { message: expect.stringContaining('an unfinished export') },
  ]);
});
