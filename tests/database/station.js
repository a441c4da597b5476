import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, vi } from 'vitest';
import { readNamedLabel } from '../../src-main/documents/templates.ts';
import { exportRun } from '../../src-main/runs/pipeline.ts';
import { runRequestSchema } from '../../src-shared/runs/request.ts';
import { search } from '../history/recording.js';
import { scratchFolder } from '../support/scratch.js';
import { startCluster } from './cluster.js';

/** A cluster for the tests of one file. */
export function useCluster() {
  const cluster = {};
  beforeAll(async () => void Object.assign(cluster, await startCluster()));
  afterAll(() => cluster.remove?.());
  afterEach(() => vi.unstubAllEnvs());
  return cluster;
}

/** Makes this process, and the commands that it starts, that station. */
export function become(home, url = '') {
  vi.stubEnv('QUIETZONE_HOME', home);
  vi.stubEnv('QUIETZONE_DATABASE_URL', url);
}

export async function render(template, count = 1) {
  const job = {
    document: await readNamedLabel(template),
    request: runRequestSchema.parse({ sample: true, count }),
  };
  return (await exportRun(job, { path: join(scratchFolder(), 'labels.pdf') })).run;
}

/** Makes pallet labels, and gives the serial references of their SSCCs. */
export async function pallets(count) {
  const entries = await search({ run: await render('logistics-pallet', count) }, { oldestFirst: true });
  return entries.map(({ sscc }) => Number(sscc.slice(8, 17)));
}
