import { z } from 'zod';
import { acceptancesSchema } from '../runs/stops.ts';

export const reasonSchema = z.string().trim().min(1, 'a reprint needs a reason').max(500);

/** What a user chooses for a print job, besides its run and its printer. */
export const printOptionsSchema = z.strictObject({
  /** Identical copies of each label. */
  copies: z.int().min(1).max(9999).default(1),
  /** Allows copies of a label that carries a serial or an SSCC. */
  sameSerial: z.boolean().default(false),
  /** Stops after the first label until the ledger shows it verified. */
  hold: z.boolean().default(false),
  /** The first place to fill on a sheet, from 1. */
  startAt: z.int().min(1).max(10_000).default(1),
  /** Allows serials that were printed before. */
  reason: reasonSchema.optional(),
});

export const resumeOptionsSchema = z.strictObject({
  /** What to do about the labels in doubt: nothing, print them again, or take it that they were printed. */
  inDoubt: z.enum(['leave', 'resend', 'printed']).default('leave'),
  /** False lifts the hold. */
  hold: z.boolean().optional(),
  /** For stops that the run has not accepted at this printer's density. */
  accept: acceptancesSchema.optional(),
});

export type PrintOptions = z.infer<typeof printOptionsSchema>;
export type ResumeOptions = z.infer<typeof resumeOptionsSchema>;
