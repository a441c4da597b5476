import type { Drawing, DrawnObject, DrawnSymbol } from '../../src-shared/drawing/drawing.ts';
import type { FieldValues } from '../../src-shared/label/field.ts';
import type { Assets, Label } from '../../src-shared/label/label.ts';
import type { BarcodeObject, LabelObject } from '../../src-shared/label/objects.ts';
import type { Symbology } from '../../src-shared/label/symbologies.ts';
import type { Problem, Severity } from '../../src-shared/problem.ts';
import type { Dictionary } from '../gs1/index.ts';
import type { AiSlot, Design } from './design.ts';
import type { SizeTable } from './symbol-sizes.ts';
import type { EncodedValue } from './texts/printed-values.ts';

/** An object as designed and as drawn. */
export interface Item {
  object: LabelObject;
  drawn: DrawnObject;
  /** Its place from back to front. */
  depth: number;
}

export interface Barcode extends Item {
  object: BarcodeObject;
  symbol: DrawnSymbol;
}

/** What must be in print as well as in a barcode. */
interface Readable {
  /** Who asks for it, as a sentence's subject. */
  demandedBy: string;
  /** All of them where absent. */
  ais?: readonly string[];
  /** Those of them that may be printed or embossed elsewhere on the pack. */
  preprintable?: readonly string[];
  /** Of one that no text shows. */
  severity(subject: Subject): Severity;
}

/** For a label that is about to be made. One that is drawn again from the ledger was judged on its own day. */
export interface Scrutiny {
  now: Date;
  /** False for what only samples or stand-ins fill. A typed value has no fields. */
  isMeant(fields: readonly string[]): boolean;
}

export interface Profile {
  /** The first that has a symbol's symbology and X-dimension applies. */
  sizes: readonly SizeTable[];
  /** Symbologies that the tables lack, and that give only a warning. They carry no required AI. */
  extras: readonly Symbology[];
  rules: readonly Rule[];
  readable?: Readable;
  isHealthcare?: true;
}

/** One label, as the rules see it. */
export interface Subject {
  label: Label;
  assets: Assets;
  profile: Profile;
  dictionary: Dictionary | undefined;
  design: Design;
  scrutiny: Scrutiny | undefined;
  values: FieldValues;
  drawing: Drawing;
  /** The objects that were laid out without an error. Whatever a rule said of the others would be noise. */
  items: readonly Item[];
  /** The ids of the others. */
  faulty: ReadonlySet<string | undefined>;
  /** The items that are barcodes. */
  barcodes: readonly Barcode[];
  /** False while a barcode is in error, when nobody can say which AIs the label lacks. */
  isWhole: boolean;
  /** A stop as it stands once the label's and the run's acceptances are applied. */
  judge(problem: Problem): Problem;
}

export type Rule = (subject: Subject) => Problem[];

export const valueIn = ({ symbol }: Barcode, ai: string): string | undefined =>
  symbol.elements.find((element) => element.ai === ai)?.value;

export const holds = (barcode: Barcode, ai: string): boolean => valueIn(barcode, ai) !== undefined;

export function valueOfAi({ barcodes }: Subject, ai: string): string | undefined {
  for (const barcode of barcodes) {
    const value = valueIn(barcode, ai);
    if (value !== undefined) return value;
  }
  return undefined;
}

/** Undefined while every barcode that has the AI is in error. */
export function encodedIn(subject: Subject, { ai, encoded }: AiSlot): EncodedValue | undefined {
  const value = valueOfAi(subject, ai);
  return value === undefined ? undefined : encoded(value);
}

/** The barcodes that count towards what a profile requires. */
export const carriersOf = ({ barcodes, profile }: Subject): Barcode[] =>
  barcodes.filter(({ symbol }) => !profile.extras.includes(symbol.symbology));
