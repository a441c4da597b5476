import { z } from 'zod';
import { dpiSchema } from '../label/label.ts';
import { LIMITS } from '../limits.ts';
import { acceptancesSchema } from './stops.ts';

/** A column's name or letter; null for none. */
const columnSchema = z.string().max(1000).nullable();

/** How a table's columns feed a label's fields. Whatever is left out is worked out from the table. */
export const mappingSchema = z.strictObject({
  /** By field. */
  columns: z.record(z.string().max(100), columnSchema).default({}),
  /** The column that says how many labels each row gives. */
  quantity: columnSchema.optional(),
  dateOrder: z.enum(['dmy', 'mdy', 'ymd']).optional(),
  decimal: z.enum(['point', 'comma']).optional(),
});

/** All that a user chooses for a run, besides the label and the data. */
export const runRequestSchema = mappingSchema.extend({
  /** By field, as typed. Each wins over a column and over the field's source. */
  set: z.record(z.string().max(100), z.string().max(100_000)).default({}),
  /** Lets a field that nothing else fills take its sample. */
  sample: z.boolean().default(false),
  /** Labels for each row, or in all where there is no data. */
  count: z.int().min(1).max(LIMITS.dataRows).default(1),
  /** Every row where absent. */
  rows: z
    .array(z.tuple([z.int().min(1), z.int().min(1)]))
    .max(1000)
    .optional(),
  skipBadRows: z.boolean().default(false),
  /** Reads every label back, and not only the first and each new size of symbol. */
  proveAll: z.boolean().default(false),
  dpi: dpiSchema.optional(),
  /** How many labels the person was told of. A run that comes to another number is refused. */
  expectedLabels: z.int().min(1).optional(),
  /** The stops that a person has accepted for this run. */
  accept: acceptancesSchema.default({}),
});

export type Mapping = z.infer<typeof mappingSchema>;
export type RunRequest = z.infer<typeof runRequestSchema>;
export type DateOrder = NonNullable<Mapping['dateOrder']>;
export type DecimalMark = NonNullable<Mapping['decimal']>;
