import { z } from 'zod';
import { fieldNameSchema, fieldTypeSchema, sourceSchema } from './source-kinds.ts';

export const fieldSchema = z.strictObject({
  /** What `{name}` in a barcode or a text stands for. */
  name: fieldNameSchema,
  type: fieldTypeSchema.default('text'),
  /** Shown in the designer. It reaches a run only when samples are asked for. */
  sample: z.string().max(10_000).default(''),
  /** True where a label may be printed with this field empty, as a second address line may be. */
  optional: z.boolean().optional(),
  source: sourceSchema.optional(),
});

export type Field = z.infer<typeof fieldSchema>;

/** One label's values by field name: a date as YYYY-MM-DD, a measure as a decimal with a point. */
export type FieldValues = Readonly<Record<string, string>>;
