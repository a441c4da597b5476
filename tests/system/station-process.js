// One of several processes on a station. `processes.test.js` bundles and starts it.
import { isMainThread, Worker } from 'node:worker_threads';
import { z } from 'zod';
import { homePath } from '../../src-main/system/home.ts';
import { withFileLock } from '../../src-main/system/locks.ts';
import { logError } from '../../src-main/system/log.ts';
import { settingsSection } from '../../src-main/system/settings.ts';

const [job, name, times] = process.argv.slice(2);
const writer = isMainThread ? name : `${name}-worker`;
const list = settingsSection('list', z.object({ names: z.array(z.string()).default([]) }));

const JOBS = {
  add: (turn) => list.update(({ names }) => ({ names: [...names, `${writer} ${turn}`] })),
  log: (turn) => logError('x'.repeat(10_000), `entry ${writer} ${turn}`),
  hold: () =>
    withFileLock(homePath('settings.json'), () => {
      console.log('held');
      return new Promise(() => setInterval(() => undefined, 1000));
    }),
};

async function work() {
  for (let turn = 0; turn < Number(times); turn++) await JOBS[job](turn);
}

if (isMainThread && job !== 'hold') new Worker(process.argv[1], { argv: process.argv.slice(2) });
void work();
