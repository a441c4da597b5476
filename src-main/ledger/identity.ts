// What a label is, by the GS1 parser's reading of its barcodes, in whatever form their data is typed.
import type { FieldValues } from '../../src-shared/label/field.ts';
import type { Label } from '../../src-shared/label/label.ts';
import type { BarcodeObject } from '../../src-shared/label/objects.ts';
import { findPlaceholders, splitPlaceholders } from '../../src-shared/label/placeholders.ts';
import { SYMBOLOGIES } from '../../src-shared/label/symbologies.ts';
import type { Identity } from '../../src-shared/runs/identity.ts';
import { fieldsByName, gs1Filler, textFiller } from '../data/fields/index.ts';
import { type Dictionary, type Gs1Element, parseGs1 } from '../gs1/index.ts';

/** (8006) is one piece of a trade item, and each piece carries the item's serial. */
const GTIN_AIS = ['01', '03', '8006', '02'];

/** GIAI, GRAI, GDTI and GCN, each with the length past which it has a serial part, and so names one thing. */
const OWN_KEYS = new Map([
  ['8004', 0],
  ['8003', 14],
  ['253', 13],
  ['255', 13],
]);

const barcodesOf = ({ objects }: Label): BarcodeObject[] =>
  objects.filter((object) => object.type === 'barcode');

const isGs1 = ({ symbology }: BarcodeObject): boolean => SYMBOLOGIES[symbology].gs1;

export const hasFreeTextBarcode = (label: Label): boolean => !barcodesOf(label).every(isGs1);

/** A Digital Link needs no FNC1, so in a symbol of free text it is GS1 data all the same. */
function linkElements(text: string, dictionary?: Dictionary): Gs1Element[] {
  const options = { dictionary, requisiteAIs: false, permitZeroSuppressedGTINinDLuris: true };
  const { form, elements } = parseGs1(text, options);
  return form === 'digital-link' ? elements : [];
}

/**
 * The element that tells this label's thing from every other of its kind. A crate goes round with one load after
 * another, so an asset's key counts only on a label that names no goods.
 */
function serialElement(elements: readonly Gs1Element[]): Gs1Element | undefined {
  const withAi = (wanted: string) => elements.find(({ ai }) => ai === wanted);
  const ofItem = withAi('21') ?? withAi('235');
  if (ofItem || elements.some(({ ai }) => ai === '00' || GTIN_AIS.includes(ai))) return ofItem;
  for (const [ai, length] of OWN_KEYS) {
    const key = withAi(ai);
    if (key && (key.value.length > length || key.value.includes('{'))) return key;
  }
  return undefined;
}

/** Preflight sees to it that an AI has one value on a label. Any serial but (21) keeps its AI: `(8004)9521234A7`. */
export function identityOf(elements: readonly Gs1Element[]): Identity {
  const valueOf = (ai: string) => elements.find((element) => element.ai === ai)?.value;
  const serial = serialElement(elements);
  return {
    gtin: GTIN_AIS.reduce<string | undefined>((gtin, ai) => gtin ?? valueOf(ai), undefined),
    lot: valueOf('10'),
    serial: serial && (serial.ai === '21' ? serial.value : `(${serial.ai})${serial.value}`),
    sscc: valueOf('00'),
  };
}

/** Gives a label's identity without laying it out. */
export function identifier(label: Label, dictionary?: Dictionary): (values: FieldValues) => Identity {
  const fields = fieldsByName(label.fields);
  const readers = barcodesOf(label)
    .sort((a, b) => Number(isGs1(b)) - Number(isGs1(a)))
    .map((barcode): ((values: FieldValues) => Gs1Element[]) => {
      if (isGs1(barcode)) {
        const fill = gs1Filler(barcode.data, fields, { dictionary, requisiteAIs: false });
        return (values) => fill(values).elements;
      }
      const fill = textFiller(barcode.data, fields);
      return (values) => linkElements(fill(values).text, dictionary);
    });
  return (values) => identityOf(readers.flatMap((read) => read(values)));
}

/** A barcode's elements, with its placeholders still in their values. */
function unfilledElements(barcode: BarcodeObject): Gs1Element[] {
  const { data } = barcode;
  if (isGs1(barcode))
    return parseGs1(data, { permitUnknownAIs: true, requisiteAIs: false, fill: (text) => `{${text}}` })
      .elements;
  // A link may hold no brace, and the parser undoes percent-encoding.
  const percentEncoded = (text: string) =>
    text.replace(/[ -/:-@[-`{-~]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
  const parts = splitPlaceholders(data).map((part) =>
    typeof part === 'string' ? part : percentEncoded(data.slice(part.start, part.end)),
  );
  return linkElements(parts.join(''));
}

const unfilledOf = (label: Label): Gs1Element[] => barcodesOf(label).flatMap(unfilledElements);

/** The text that each of the label's barcodes has for one of these AIs, placeholders and all. */
export const textsOfAis = (label: Label, ais: readonly string[]): string[] =>
  unfilledOf(label).flatMap(({ ai, value }) => (ais.includes(ai) ? [value] : []));

export const fieldsInAi = (label: Label, ai: string): string[] =>
  textsOfAis(label, [ai]).flatMap((text) => findPlaceholders(text).map(({ field }) => field));

/** The AI that holds the label's serial, where it has one. */
export const serialAiOf = (label: Label): string | undefined => serialElement(unfilledOf(label))?.ai;
