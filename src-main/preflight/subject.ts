import type { Drawing, DrawnObject, DrawnSymbol } from '../../src-shared/drawing/drawing.ts';
import type { FieldValues } from '../../src-shared/label/field.ts';
import type { Assets, Label } from '../../src-shared/label/label.ts';
import type { BarcodeObject, LabelObject } from '../../src-shared/label/objects.ts';
import type { Symbology } from '../../src-shared/label/symbologies.ts';
import type { Problem } from '../../src-shared/problem.ts';
import type { Dictionary } from '../gs1/index.ts';
import type { SizeTable } from './symbol-sizes.ts';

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

export interface Profile {
  /** The first that has a symbol's symbology and X-dimension applies. */
  sizes: readonly SizeTable[];
  /** Symbologies that the tables lack, and that give only a warning. They carry no required AI. */
  extras: readonly Symbology[];
  rules: readonly Rule[];
}

/** One label, as the rules see it. */
export interface Subject {
  label: Label;
  assets: Assets;
  profile: Profile;
  dictionary: Dictionary | undefined;
  values: FieldValues;
  drawing: Drawing;
  /** The objects that were laid out without an error. Whatever a rule said of the others would be noise. */
  items: readonly Item[];
  /** Those of them that are barcodes. */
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

/** The barcodes that count towards what a profile requires. */
export const carriersOf = ({ barcodes, profile }: Subject): Barcode[] =>
  barcodes.filter(({ symbol }) => !profile.extras.includes(symbol.symbology));
