import { z } from 'zod';
import { labelSchema } from '../label/label.ts';
import { OBJECT_TYPES } from '../label/objects.ts';
import type { Problem } from '../problem.ts';
import { takes } from './call.ts';
import { valuesSchema } from './label.ts';

/** What the editor needs to know of an AI. */
export interface AiSummary {
  ai: string;
  name: string;
  title: string;
  /** Other words to find it by. */
  words: string[];
  /** As GS1 writes it: `N6`. */
  format: string;
  /** For people: `YYMMDD`, `up to 20 characters`. */
  layout: string;
  minLength: number;
  maxLength: number;
  isDate: boolean;
  decimals?: number;
  unit?: string;
}

/** An element with its fields filled. */
export interface ExplainedElement {
  ai: string;
  value: string;
  /** Such as `31 Dec 2028`, where the value is valid and says more than its characters. */
  meaning?: string;
  /** YYYY-MM-DD. */
  date?: string;
  /** Of a measure or an amount. */
  decimal?: string;
  currency?: string;
}

export interface Explanation {
  elements: ExplainedElement[];
  /** Required AIs that no barcode of the label has. Preflight looks for these only once all values are right. */
  missing: Problem[];
  /** That another order would give a smaller symbol. */
  hint?: Problem;
}

/** The data written in one form, or why it cannot be. */
export type Form = {
  name: 'bracketed' | 'unbracketed' | 'digitalLink' | 'scanData' | 'hri' | 'hriWithTitles';
  title: string;
} & ({ text: string } | { refusal: string });

export interface DictionaryStatus {
  builtIn: boolean;
  release?: string;
  ais: number;
  builtInRelease?: string;
}

const barcodeSchema = z.strictObject({
  barcode: OBJECT_TYPES.barcode.schema,
  label: labelSchema.pick({ fields: true, dpi: true }),
  values: valuesSchema,
});

/** `typed` is what the user entered, and `value` what the element holds until then. */
const entrySchema = z.strictObject({
  ai: z.string().max(4),
  value: z.string().max(100_000),
  typed: z.string().max(100),
});

export const gs1Calls = {
  'gs1.catalogue': takes(z.null()).gives<AiSummary[]>(),
  'gs1.explain': takes(
    barcodeSchema.extend({ otherAis: z.array(z.string().max(4)).max(10_000) }),
  ).gives<Explanation>(),
  'gs1.forms': takes(barcodeSchema).gives<Form[]>(),
  /** The bracketed string for a Digital Link, `^` data, a scan or HRI. Null for other text. */
  'gs1.bracket': takes(z.string().max(100_000)).gives<string | null>(),
  /** `typed` is YYYY-MM-DD. */
  'gs1.enterDate': takes(entrySchema).gives<{ ai: string; value: string }>(),
  /** `typed` is a number, perhaps with a unit. The AI changes where the unit or the decimals need another. */
  'gs1.enterQuantity': takes(entrySchema).gives<{ ai: string; value: string }>(),
  'dictionary.status': takes(z.null()).gives<DictionaryStatus>(),
  /** False where the user cancels the dialog. */
  'dictionary.pick': takes(z.null()).gives<boolean>(),
  'dictionary.reset': takes(z.null()).gives(),
};
