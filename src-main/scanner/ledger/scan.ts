// A scan, held against one recorded label.
import type { Drawing } from '../../../src-shared/drawing/drawing.ts';
import type { FieldValues } from '../../../src-shared/label/field.ts';
import type { Label } from '../../../src-shared/label/label.ts';
import type { BarcodeObject } from '../../../src-shared/label/objects.ts';
import { SYMBOLOGIES } from '../../../src-shared/label/symbologies.ts';
import type { Identity } from '../../../src-shared/runs/identity.ts';
import type { Product } from '../../../src-shared/scanner/jobs.ts';
import type { ScannerProfile } from '../../../src-shared/scanner/profile.ts';
import type { RawScan } from '../../../src-shared/scanner/scan.ts';
import type { Verdict } from '../../../src-shared/scanner/verdict.ts';
import { type Fields, fieldsByName, gs1Filler, textFiller } from '../../data/fields/index.ts';
import { loadDictionary } from '../../documents/dictionary.ts';
import { type DictionaryOption, type Gs1Element, toBracketed } from '../../gs1/index.ts';
import { uniqueKeys } from '../../ledger/index.ts';
import { identityOf } from '../../ledger/identity.ts';
import { applyProfile } from '../normalise/apply-profile.ts';
import { examineScan } from '../normalise/index.ts';
import { scanBack, symbolsOf } from '../scan-back.ts';
import { scannerSettings } from '../settings.ts';
import { productIn } from './product.ts';

const MOST_READINGS = 16;

export interface ScanOptions extends DictionaryOption {
  /** By a scan's source. */
  profiles: Record<string, ScannerProfile>;
}

export async function loadScanOptions(): Promise<ScanOptions> {
  const [dictionary, { profiles }] = await Promise.all([loadDictionary(), scannerSettings.read()]);
  return { dictionary, profiles };
}

export interface Scan {
  raw: RawScan;
  text: string;
  /** What it may be a scan of, the likeliest first. */
  identities: Identity[];
  /** Those of them that have a serial or an SSCC. */
  unique: Identity[];
  /** Each element of any of its readings. */
  elements: Set<string>;
  /** As far as the scan itself says, by its likeliest reading. */
  product: Product;
  /** False where lost separators leave more than one reading. */
  isUnambiguous: boolean;
  judge(drawing: Drawing, read?: readonly string[]): Verdict;
}

const keyOf = ({ ai, value }: Gs1Element): string => `${ai} ${value}`;

export function examine(raw: RawScan, { dictionary, profiles }: ScanOptions): Scan {
  const profile = profiles[raw.source];
  const { readings, elements } = examineScan(raw, { dictionary, profile, assumeGs1: true });
  const identities = [...readings.slice(0, MOST_READINGS), elements].map(identityOf);
  return {
    raw,
    text: profile ? applyProfile(raw, profile) : raw.text,
    identities,
    unique: identities.filter((identity) => uniqueKeys(identity).length > 0),
    elements: new Set([...readings.flat(), ...elements].map(keyOf)),
    product: productIn(readings[0] ?? elements, { dictionary }),
    isUnambiguous: readings.length <= 1,
    judge: (drawing, read) => scanBack(raw, symbolsOf(drawing, read), { dictionary, profile }).verdict,
  };
}

type Test = (values: FieldValues, scan: Scan) => boolean;

function barcodeTest(
  { symbology, data }: BarcodeObject,
  fields: Fields,
  { dictionary }: DictionaryOption,
): Test {
  if (SYMBOLOGIES[symbology].gs1) {
    const fill = gs1Filler(data, fields, { dictionary, requisiteAIs: false });
    return (values, scan) => fill(values).elements.every((element) => scan.elements.has(keyOf(element)));
  }
  const fill = textFiller(data, fields);
  return (values, { text }) => [text, text.replace(/^\][A-Za-z]\w/, '')].includes(fill(values).text);
}

/** For sifting many labels without laying them out: whether a scan has the data of one of a label's barcodes. */
export function scanFilter(label: Label, options: DictionaryOption): Test {
  const fields = fieldsByName(label.fields);
  const tests = label.objects.flatMap((object) =>
    object.type === 'barcode' ? barcodeTest(object, fields, options) : [],
  );
  return (values, scan) => tests.some((test) => test(values, scan));
}

/** A scan that is no failure, with the barcode that it is of. */
export interface MatchedScan {
  scan: Scan;
  objectId: string;
  headline: string;
}

/**
 * The barcodes with data that no matched scan has shown, as text for the operator. GS1 data counts element by element,
 * so a barcode that only repeats part of another need not be scanned. Other barcodes count only where there is none.
 */
export function stillToScan(drawing: Drawing, matches: readonly MatchedScan[]): string[] {
  const symbols = symbolsOf(drawing);
  const gs1 = symbols.filter(({ symbol }) => symbol.elements.length > 0);
  const seen = new Set(
    matches.flatMap(({ scan, objectId }) => {
      const symbol = symbols.find((other) => other.objectId === objectId)?.symbol;
      if (!symbol) return [];
      // A scanner may send only the linear part of a composite.
      const shown = symbol.elements
        .map(keyOf)
        .filter((key) => !symbol.linearScanData || scan.elements.has(key));
      return [symbol.scanData, ...shown];
    }),
  );
  const unseen =
    gs1.length > 0
      ? gs1.filter(({ symbol }) => symbol.elements.some((element) => !seen.has(keyOf(element))))
      : symbols.filter(({ symbol }) => !seen.has(symbol.scanData));
  return [
    ...new Set(
      unseen.map(({ symbol }) => (gs1.length > 0 ? toBracketed(symbol.elements) : symbol.scanData.slice(3))),
    ),
  ];
}
