import { z } from 'zod';
import { LIMITS } from '../limits.ts';
import { acceptedBreachSchema } from './accepted.ts';
import { fieldSchema } from './field.ts';
import { objectSchema } from './objects.ts';
import { PROFILE_NAMES } from './profiles.ts';

const side = z.number().min(1).max(LIMITS.labelSideMm, 'a label is at most 1,000 mm a side');
const margin = z.number().min(0).max(LIMITS.labelSideMm);

/** A page of labels, in mm. They are filled row by row. */
const sheetSchema = z.strictObject({
  width: side,
  height: side,
  columns: z.int().min(1).max(100),
  rows: z.int().min(1).max(100),
  left: margin,
  top: margin,
  gapX: margin,
  gapY: margin,
});

/** The printer's true dot density: 203.2 for a head of 8 dots a mm. */
export const dpiSchema = z.number().min(72).max(4800);

const distinct = (names: string[]): boolean => new Set(names).size === names.length;

export const labelSchema = z.strictObject({
  name: z.string().max(200).default('Untitled'),
  width: side,
  height: side,
  dpi: dpiSchema.default(300),
  profile: z.enum(PROFILE_NAMES).default('none'),
  /** Absent for a roll. */
  sheet: sheetSchema.optional(),
  fields: z
    .array(fieldSchema)
    .max(LIMITS.dataColumns)
    .refine((fields) => distinct(fields.map(({ name }) => name)), 'two fields have the same name')
    .default([]),
  /** From back to front. */
  objects: z
    .array(objectSchema)
    .max(LIMITS.labelObjects, 'a label holds at most 2,000 objects')
    .refine((objects) => distinct(objects.map(({ id }) => id)), 'two objects have the same id')
    .default([]),
  accepted: z.array(acceptedBreachSchema).max(LIMITS.labelObjects).optional(),
});

export type Label = z.infer<typeof labelSchema>;
export type Sheet = z.infer<typeof sheetSchema>;

/** A picture or font file that travels inside the label's file. */
export interface Asset {
  name: string;
  type: 'png' | 'jpeg' | 'svg' | 'font';
  bytes: Uint8Array;
}

/** By id, which is a hash of the bytes. Kept apart from the label, so that an edit never copies them. */
export type Assets = ReadonlyMap<string, Asset>;

export interface LabelDocument {
  label: Label;
  assets: Assets;
}
