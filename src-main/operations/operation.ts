import { z } from 'zod';
import type { LabelDocument } from '../../src-shared/label/label.ts';
import type { JobNews } from '../../src-shared/printing/job.ts';
import type { RunReport } from '../../src-shared/runs/report.ts';
import type { Control } from '../system/control.ts';

/** What a caller must be allowed, and what each is for. A role is a choice of these. */
export const PERMISSIONS = {
  station: 'use this station',
  view: 'look at labels, data, printers and the history',
  design: 'design labels and barcodes',
  print: 'print or export labels',
  reprint: 'reprint labels',
  verify: 'verify labels',
  void: 'void labels',
  configure: 'set up printers, scanners and the GS1 dictionary',
  administer: 'look after the ledger',
} as const;

export type Permission = keyof typeof PERMISSIONS;

/** Work of one lane never waits for work of another. `workers.ts` says how wide each is. */
export type Lane = 'query' | 'scan' | 'long' | 'job';

/** How a caller cancels an operation, and hears from it while it runs. */
export interface CallControl extends Control {
  /** A run's check, passed or not, before its first label is sent. */
  onChecked?: (report: RunReport) => void;
  /** Of a job that is being sent. */
  onNews?: (news: JobNews) => void;
}

/** One use of the product. Its name is its key in the table. */
export interface Operation<Schema extends z.ZodType = z.ZodType, Result = unknown> {
  input: Schema;
  permission: Permission;
  /** True where it writes the ledger, the settings or a file that lasts, or prints. */
  changes: boolean;
  /**
   * Where the caller has workers, it runs on one, so its input and its result must be cloneable. Without a lane it runs
   * on the caller's thread, and waits for nothing.
   */
  lane?: Lane;
  run(input: z.output<Schema>, control: CallControl): Result | Promise<Result>;
}

export const operation = <Schema extends z.ZodType, Result>(
  record: Operation<Schema, Result>,
): Operation<Schema, Result> => record;

/**
 * A value that an earlier operation gave, or that the code below checks in words of its own. Only its outline is
 * checked here, and it is passed on as it is.
 */
export function outlined<Value>(outline: z.ZodRawShape) {
  const schema = z.object(outline);
  return z.custom<Value>((value) => schema.safeParse(value).success);
}

export const documentSchema = outlined<LabelDocument>({ label: z.object({}), assets: z.instanceof(Map) });

/** Only a host gives one: from its command line, or from a dialog of its own. */
export const pathSchema = z.string();

/** `name` is what messages call the file, where its path is that of an upload. */
export const fileSchema = z.strictObject({ path: pathSchema, name: z.string().optional() });

export const streamSchema = z.custom<AsyncIterable<Buffer>>(
  (value) => typeof value === 'object' && value !== null && Symbol.asyncIterator in value,
);
