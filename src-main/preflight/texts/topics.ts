// What a caption or a field's name says that a value is, and the AIs that hold the same thing.
import type { Span } from '../../../src-shared/problem.ts';

export interface Topic {
  /** As a message speaks of it, after "the". */
  title: string;
  ais: RegExp;
  /** Its captions, in the languages whose months are read. A space stands for any gap, or none. */
  words: string;
  /** Two topics of one family are often used for each other, as "best before" is for (17). */
  family: 'key' | 'lot' | 'serial' | 'start' | 'end' | 'net' | 'gross' | 'quantity' | 'price' | 'national';
  /** Its words may well mean something else, as the EAN on a case is often that of the packs inside. */
  isLoose?: true;
}

export const TOPICS = {
  gtin: { title: 'GTIN', ais: /^0[123]$/, family: 'key', words: 'gtin(?: 1[234])?|pc|product code|udi di' },
  content: { title: 'GTIN of the contents', ais: /^02$/, family: 'key', words: 'content' },
  ean: {
    title: 'GTIN',
    ais: /^0[12]$/,
    family: 'key',
    words: 'ean(?: 13| 8)?|upc|itf(?: 14)?',
    isLoose: true,
  },
  sscc: { title: 'SSCC', ais: /^00$/, family: 'key', words: 'sscc|nve' },
  ndc: { title: 'NDC', ais: /^715$/, family: 'national', words: 'n d c|national drug code' },
  pzn: { title: 'PZN', ais: /^710$/, family: 'national', words: 'pzn' },
  lot: {
    title: 'lot',
    ais: /^10$/,
    family: 'lot',
    words:
      'lot|batch(?:nummer)?|b\\. no|chargen?(?:nr|nummer)?|ch b|los (?:nr|nummer)|lotnummer|lote|lotto|partij(?:nummer)?|parti(?:nummer|a)?|nr serii|šarže|партия',
  },
  serial: {
    title: 'serial',
    ais: /^21$/,
    family: 'serial',
    words:
      'serial|s n|ser (?:no|nr)|serien? (?:nr|nummer)|(?:n[°ºo]|num[eéú]+ro|número) d[ei] s[eé]rie|matricola',
  },
  made: {
    title: 'production date',
    ais: /^(11|8008)$/,
    family: 'start',
    words:
      'made(?: on)?|mf[dg]|manufactured(?: on)?|produced(?: on)?|manufactur(?:e|ing) date|prod(?:uction)? date|production(?=:)|date of (?:manufacture|production)|hergestellt(?: am)?|(?:herstell(?:ungs)?|produktions|productie|tillverknings)dat(?:um|o)|fabriqué le|fabrica(?:tion|ci[oó]n|ção)|produzione|fab',
  },
  harvested: { title: 'harvest date', ais: /^7007$/, family: 'start', words: 'harvest(?:ed)?(?: on)?' },
  frozen: { title: 'freezing date', ais: /^7006$/, family: 'start', words: 'frozen on|freeze date' },
  packed: {
    title: 'packing date',
    ais: /^13$/,
    family: 'start',
    words:
      'pack(?:ag)?ed(?: on)?|pack(?:ing|aging)? date|date packed|pkd|abgepackt(?: am)?|verpackt(?: am)?|packdatum|emballé le|envasado(?: el)?',
  },
  sellBy: { title: 'sell-by date', ais: /^16$/, family: 'end', words: 'sell by|display until' },
  bestBefore: {
    title: 'best-before date',
    ais: /^15$/,
    family: 'end',
    words:
      'best before(?: end)?|best by|best if used by|bb[de]?|mhd|(?:mindestens )?haltbar bis|mindesthaltbarkeit(?:sdatum)?|ddm|dluo|à consommer de préférence avant(?: le| fin)?|consumo preferente|consumir preferentemente antes del?|da consumarsi preferibilmente entro|consumir de preferência antes d[eo]|mindst holdbar til|tmc|tht|ten minste houdbaar tot|bäst före|bedst før',
  },
  expiry: {
    title: 'expiry date',
    ais: /^(17|7003)$/,
    family: 'end',
    words:
      "exp(?:iry|ires|iration)?|use (?:by|before)|verw(?:endbar)? bis|do not use after|verfall(?:s?datum)?|ablaufdatum|zu verbrauchen bis|dlc|p[eé]remption|à utiliser avant|à consommer jusqu[’']au|vence|vencimi?ento|válido até|consumir até|da consumarsi entro|(?:niet )?te gebruiken (?:tot|na)|vervaldatum|sista förbrukningsdag|utgångsdatum|sidste anvendelsesdato|anv senest|termin ważności|годен до|cad(?:ucidad)?|scad(?:enza)?|tgt|val(?:idade)|utg dat|udløbsdato",
  },
  netWeight: {
    title: 'net weight',
    ais: /^3(10|20|56|57)\d$/,
    family: 'net',
    words:
      'net (?:weight|wt)|n\\.w(?=\\.?:)|netto gewicht|poids net|peso (?:neto|netto|líquido)|netto (?:vikt|vægt)',
  },
  grossWeight: {
    title: 'gross weight',
    ais: /^3[34]0\d$/,
    family: 'gross',
    words: 'gross(?: weight| wt)?|g\\.w(?=\\.?:)|brutto(?: gewicht)?|poids brut|peso (?:bruto|lordo)',
  },
  weight: {
    title: 'weight',
    ais: /^3([1-4]0|56|57)\d$/,
    family: 'quantity',
    words: 'weight|wt|gewicht|poids|peso',
  },
  volume: { title: 'volume', ais: /^3(15|16|57|6[01456])\d$/, family: 'quantity', words: '(?:net )?volume' },
  net: {
    title: 'net quantity',
    ais: /^3(1[056]|20|5[67]|6[01456])\d$/,
    family: 'quantity',
    words: 'net(?:to)?(?: quantity| contents?)?',
    isLoose: true,
  },
  count: {
    title: 'count',
    ais: /^3[07]$/,
    family: 'quantity',
    words: 'count|quantity|qty|menge|anzahl|quantité|cantidad|quantità|aantal|antal',
    isLoose: true,
  },
  price: {
    title: 'price',
    ais: /^39[23]\d$/,
    family: 'price',
    words: '(?:total )?price|(?:gesamt)?preis|prix|precio|prezzo|prijs|preço|pris',
    isLoose: true,
  },
  order: {
    title: 'order number',
    ais: /^400$/,
    family: 'key',
    words: '(?:purchase )?order (?:no|number)|po(?=[:#])|po (?:no|number)',
    isLoose: true,
  },
} as const satisfies Record<string, Topic>;

const ALL: readonly Topic[] = Object.values(TOPICS);

const ALTERNATIVES = ALL.map(({ words }) => `(${words.replaceAll(' ', '[ ./-]{0,2}')})`).join('|');

/** The pattern is compiled at every start. With \p{L} in place of these, that takes twice as long. */
const LETTER = 'a-zà-öø-ɏ';

/** What may stand before and after a caption's word, and still be part of it. */
const HEAD = '(?:(?:n[°ºo]|num[eé]ro|número|date|fecha|data) d[eiu] )?';
const TAIL = `(?:[ .]{0,2}(?:number|num|no|nr|n\\.?[°º]|code|date|dt|id)(?![${LETTER}]))?`;

/** A caption is a word of its own, or an AI in brackets as under a barcode. */
const CAPTION = new RegExp(
  `(?<![${LETTER}\\d])${HEAD}(?:${ALTERNATIVES})${TAIL}(?![${LETTER}]|(?<=\\d)\\d)|\\((\\d{2,4})\\)`,
  'gi',
);

/** Only these are written with no space before their value, as in EXP12/2028. */
const MAY_BE_GLUED = /^(?:lot|batch|s\/?n|exp|mhd|bbe?|mf[dg]|ndc|pzn|gtin)$/i;

export const isCode = (topic: Topic | undefined): boolean =>
  topic?.family === 'lot' || topic?.family === 'serial';

export const isOfLife = (topic: Topic | undefined): boolean =>
  topic?.family === 'start' || topic?.family === 'end';

export const topicOfAi = (ai: string): Topic | undefined => ALL.find(({ ais }) => ais.test(ai));

export interface Caption extends Span {
  topic: Topic;
  /** Where the caption is that AI, in brackets. */
  ai?: string;
  /** A digit follows at once, so it may be the start of some value. */
  isGlued: boolean;
}

export function findCaptions(text: string): Caption[] {
  return [...text.matchAll(CAPTION)].flatMap((match) => {
    const ai = match[ALL.length + 1];
    const topic = ai ? topicOfAi(ai) : ALL.find((_, index) => match[index + 1] !== undefined);
    const [start, end] = [match.index, match.index + match[0].length];
    const isGlued = !ai && /\d/.test(text.charAt(end));
    if (isGlued && (!MAY_BE_GLUED.test(match[0]) || /\S/.test(text.charAt(start - 1)))) return [];
    return topic ? { topic, ai, start, end, isGlued } : [];
  });
}

/** `lotNumber` and `LOT_NUMBER` are both `lot number`. */
export const wordsOf = (name: string): string =>
  name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/[_\s]+/g, ' ')
    .toLowerCase();

/** Of a field or a column whose whole name is a caption, perhaps with a unit: `supplier_lot` is some other lot. */
export function topicOfName(name: string): Topic | undefined {
  const words = wordsOf(name)
    .replace(/ ?\([^()]*\)$| (?:in )?(?:kg|g|lbs?|oz|ml|l)$/, '')
    .replace(/[.: ]+$/, '');
  const [caption] = findCaptions(words);
  return caption?.start === 0 && caption.end === words.length ? caption.topic : undefined;
}
