import { z } from 'zod';
import { labelSchema } from '../label/label.ts';
import { LANGUAGE_IDS } from '../printing/languages.ts';
import type { RunReport } from '../runs/report.ts';
import { runRequestSchema } from '../runs/request.ts';
import { takes } from './call.ts';

/** A run as the window asks for it. With `withData`, its rows are those of the Data panel. */
export const runSchema = z.strictObject({
  label: labelSchema,
  request: runRequestSchema,
  withData: z.boolean(),
});

export type AskedRun = z.infer<typeof runSchema>;

export const exportCalls = {
  /** Preflight for a run, which uses no number. Null where a later call overtook it; a null run only stops it. */
  'run.check': takes(runSchema.nullable()).gives<RunReport | null>(),
  /** Null where the user cancels the choice of a file. */
  'export.run': takes(
    runSchema.extend({
      format: z.enum(['pdf', 'svg', 'png', ...LANGUAGE_IDS]),
      /** The first place to fill on a sheet, from 1. */
      startAt: z.int().min(1).default(1),
    }),
  ).gives<(RunReport & { fileName: string }) | null>(),
};
