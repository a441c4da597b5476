import { z } from 'zod';
import { labelSchema } from '../label/label.ts';
import { LIMITS } from '../limits.ts';
import type { DotPicture, PrintCheck } from '../printing/check.ts';
import type { JobNews, PrintJob, Stretch } from '../printing/job.ts';
import { type FoundPrinter, type PrinterProfile, profileSchema } from '../printing/profile.ts';
import { printOptionsSchema, reasonSchema, resumeOptionsSchema } from '../printing/request.ts';
import type { PrinterStatus } from '../printing/status.ts';
import { takes } from './call.ts';
import { runSchema } from './export.ts';

/** The name of a saved profile. */
const printer = z.string().max(300);
const job = z.int().min(1);
const order = runSchema.extend({ printer, options: printOptionsSchema });

export interface Printers {
  printers: PrinterProfile[];
  /** The name of the one that was last printed to. */
  chosen?: string;
}

export const printingCalls = {
  'printers.list': takes(z.null()).gives<Printers>(),
  /** The system's queues and the printers on USB. */
  'printers.find': takes(z.null()).gives<FoundPrinter[]>(),
  /** What a queue's driver prints at, where it says. */
  'printers.density': takes(z.string().max(255)).gives<number | null>(),
  'printers.save': takes(
    z.strictObject({ profile: profileSchema, replacing: printer.optional() }),
  ).gives<Printers>(),
  'printers.remove': takes(printer).gives<Printers>(),
  /** Null where a job or a later question has cut it short. */
  'printers.status': takes(printer).gives<PrinterStatus | null>(),
  /** The size is for a profile that names no media. */
  'printers.test': takes(
    z.strictObject({ printer, size: labelSchema.pick({ width: true, height: true }) }),
  ).gives(),

  /** The label with its samples, as that printer would get it. */
  'print.preview': takes(z.strictObject({ label: labelSchema, printer })).gives<DotPicture>(),
  /** Uses no number. Null where a later call overtook it; a null order only stops it. */
  'print.check': takes(order.nullable()).gives<PrintCheck | null>(),
  /** Gives the job's id once it is recorded. The rest comes as `job.news`. */
  'print.start': takes(order).gives<number>(),
  /** Starts a job for each run that the labels come from, and gives their ids. */
  'print.reprint': takes(
    z.strictObject({
      labels: z
        .array(z.strictObject({ run: job, place: z.int().min(1) }))
        .min(1)
        .max(LIMITS.dataRows),
      reason: reasonSchema,
      accept: resumeOptionsSchema.shape.accept,
      printer,
    }),
  ).gives<number[]>(),

  /** The latest first. */
  'jobs.list': takes(z.null()).gives<PrintJob[]>(),
  'jobs.stretches': takes(job).gives<Stretch[]>(),
  'jobs.stop': takes(z.strictObject({ job, as: z.enum(['paused', 'cancelled']) })).gives(),
  /** Without `printer`, on the job's own. */
  'jobs.resume': takes(resumeOptionsSchema.extend({ job, printer: printer.optional() })).gives(),
};

export interface PrintingEvents {
  /** Of a job that this window sends: a few times a second, and once more when it ends. */
  'job.news': JobNews;
}
