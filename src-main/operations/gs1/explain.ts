// What the editor and `quietzone check` say about GS1 data.
import type { AiSummary, ExplainedElement, Form } from '../../../src-shared/api/gs1.ts';
import { counted } from '../../../src-shared/counted.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import {
  everydayWordsOf,
  formatOf,
  toBracketed,
  toDigitalLink,
  toHri,
  toScanData,
  toUnbracketed,
  typedValue,
  unitOf,
  type AiDefinition,
  type CheckName,
  type Component,
  type Dictionary,
  type Gs1Element,
  type Gs1Result,
} from '../../gs1/index.ts';

const LAYOUTS: Partial<Record<CheckName, string>> = {
  yymmd0: 'YYMMDD',
  yymmdd: 'YYMMDD',
  yyyymmdd: 'YYYYMMDD',
  hhmi: 'hhmm',
  hh: 'hh',
  mi: 'mm',
  ss: 'ss',
  hyphen: 'minus sign',
  iso3166: 'country number',
  iso3166999: 'country number',
  iso3166alpha2: 'country letters',
  iso4217: 'currency number',
  yesno: '0 or 1',
};

function layoutOf({ characters, min, max, optional, checks }: Component): string {
  const length = `${min === max ? '' : 'up to '}${counted(max, characters === 'N' ? 'digit' : 'character')}`;
  const layout = checks.map((check) => LAYOUTS[check]).find(Boolean) ?? length;
  return optional ? `[${layout}]` : layout;
}

export function summarise(definition: AiDefinition): AiSummary {
  const { ai, name, title, minLength, maxLength, decimals } = definition;
  const layout = definition.components
    .map(layoutOf)
    .join(' + ')
    .replace(/( \+ \[.+?\])\1+/, '$1…');
  return {
    ai,
    name,
    title,
    minLength,
    maxLength,
    decimals,
    words: everydayWordsOf(ai),
    format: formatOf(definition),
    layout: decimals === undefined ? layout : `${layout}, ${counted(decimals, 'decimal')}`,
    isDate: definition.date !== undefined,
    unit: unitOf(definition),
  };
}

export function explainElement(element: Gs1Element, dictionary: Dictionary): ExplainedElement {
  const typed = typedValue(element, { dictionary });
  if (!typed || (typed.type === 'text' && typed.text === element.value)) return element;
  return {
    ...element,
    meaning: typed.text,
    ...(typed.type === 'date' && { date: typed.date }),
    ...('decimal' in typed && { decimal: typed.decimal }),
    ...(typed.type === 'amount' && { currency: typed.currency }),
  };
}

function form(name: Form['name'], title: string, write: () => string): Form {
  try {
    return { name, title, text: write() };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { name, title, refusal: error.message };
  }
}

/** The scan is that of a GS1 DataMatrix, or of GS1-128 where there is a composite component. */
export function formsOf(
  { elements, compositeStart }: Gs1Result,
  dictionary: Dictionary,
  stem?: string,
): Form[] {
  const options = { compositeStart, dictionary };
  return [
    form('bracketed', 'Bracketed', () => toBracketed(elements, options)),
    form('unbracketed', 'Unbracketed', () => toUnbracketed(elements, options)),
    form('digitalLink', 'Digital Link', () => toDigitalLink(elements, { dictionary, stem })),
    form('scanData', 'Scan data', () =>
      toScanData(elements, compositeStart === undefined ? 'DM' : 'GS1_128_CCA', options),
    ),
    form('hri', 'HRI', () => toHri(elements).join('\n')),
    form('hriWithTitles', 'HRI with titles', () => toHri(elements, { dictionary, titles: true }).join('\n')),
  ];
}
