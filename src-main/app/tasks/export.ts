import { checkRun, exportRun, type ExportTarget } from '../../runs/pipeline.ts';
import { type TaskJob, withDictionary } from './data.ts';
import type { TaskControl } from './task.ts';

export const exportTasks = {
  checkRun: async (job: TaskJob, control: TaskControl) => checkRun(await withDictionary(job), control),
  exportRun: async ({ job, target }: { job: TaskJob; target: ExportTarget }, control: TaskControl) =>
    exportRun(await withDictionary(job), target, control),
};
