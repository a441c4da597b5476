// What a scan is judged against: the product of a job.
import { z } from 'zod';
import { LARGEST_ID } from '../history/entry.ts';

/** What a label is for. Null stands for what it does not say. */
export interface Product {
  name: string | null;
  gtin: string | null;
  lot: string | null;
  /** The expiry date, or else the best-before or sell-by date, as YYYY-MM-DD or YYYY-MM. */
  expiry: string | null;
}

export const jobIdsSchema = z.array(z.int().min(1).max(LARGEST_ID)).max(100);

/** Jobs that a person named in place of the station's own. */
export const jobChoiceSchema = z.strictObject({
  jobs: jobIdsSchema.min(1),
  /** The station's own jobs at the time. Where given, the choice ends as soon as another one runs. */
  insteadOf: jobIdsSchema.optional(),
});

export type JobChoice = z.infer<typeof jobChoiceSchema>;

export interface JobList {
  /** Those that a scan is judged against unless others are chosen. */
  own: number[];
  /** The latest first, each with the product of its first label. */
  jobs: { id: number; kind: 'print' | 'export'; at: string; target: string; product: Product }[];
}

/** `Shortbread, GTIN 09521234543213, lot L7, expiry 2029-05-31` */
export const describeProduct = ({ name, gtin, lot, expiry }: Product): string =>
  [
    name ?? 'Unknown product',
    ...(gtin ? [`GTIN ${gtin}`] : []),
    lot ? `lot ${lot}` : 'no lot',
    expiry ? `expiry ${expiry}` : 'no expiry',
  ].join(', ');

/** `job 4`, or `jobs 4 and 3` */
export const describeJobs = (jobs: readonly number[]): string =>
  `${jobs.length > 1 ? 'jobs' : 'job'} ${jobs.join(', ').replace(/, (?=\d+$)/, ' and ')}`;
