import { readTable, type TableRequest } from '../../data/read-table.ts';
import { loadDictionary } from '../../documents/dictionary.ts';
import { bindFields } from '../../runs/bind.ts';
import type { RunJob } from '../../runs/job.ts';
import { markRows } from '../../runs/marks.ts';
import type { TaskControl } from './task.ts';

/** The part of a run that can cross to a worker. */
export type TaskJob = Pick<RunJob, 'document' | 'request' | 'table'>;

export const withDictionary = async (job: TaskJob): Promise<RunJob> => ({
  ...job,
  dictionary: await loadDictionary(),
});

// The scratch files are the main thread's, since a worker's own are closed when it ends.
export const dataTasks = {
  readTable: ({ descriptor, ...request }: TableRequest & { descriptor: number }, control: TaskControl) =>
    readTable(request, descriptor, control),
  matchColumns: (job: TaskJob, control: TaskControl) => bindFields(job, control),
  markRows: async ({ job, descriptor }: { job: TaskJob; descriptor: number }, control: TaskControl) =>
    markRows(await withDictionary(job), descriptor, control),
};
