// A run that goes to no printer: its check, and its export.
import { z } from 'zod';
import { densityFor, formatOf } from '../output/index.ts';
import { checkRun, exportRun, RunRefusal } from '../runs/pipeline.ts';
import { jobOf, runSchema } from './data.ts';
import { type CallControl, operation, pathSchema } from './operation.ts';

/** Lets the caller show the whole check of a run that it has stopped. */
export const tellRefusedCheck =
  ({ onChecked }: CallControl) =>
  (error: unknown): never => {
    if (error instanceof RunRefusal) onChecked?.(error.report);
    throw error;
  };

export const operations = {
  'run.check': operation({
    input: runSchema,
    permission: 'view',
    changes: false,
    lane: 'long',
    run: async (run, control) => checkRun(await jobOf(run), control),
  }),
  /** `headDpi` is the density of a file that is made for a printer's head. */
  'run.export': operation({
    input: runSchema.extend({
      target: z.strictObject({
        path: pathSchema,
        startAt: z.int().min(1).optional(),
        recordedAs: z.string().optional(),
      }),
    }),
    permission: 'print',
    changes: true,
    lane: 'long',
    async run({ target, ...run }, control) {
      const result = await exportRun(await jobOf(run), target, control).catch(tellRefusedCheck(control));
      const dpi = run.request.dpi ?? run.document.label.dpi;
      return { ...result, headDpi: formatOf(target.path).density && densityFor(target.path, dpi) };
    },
  }),
};
