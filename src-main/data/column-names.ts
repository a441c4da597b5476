/** A name without its letter case, accents, spaces and signs: `Best before` and `best_before` are one. */
export const nameKey = (name: string): string =>
  name
    .toLowerCase()
    .normalize('NFKD')
    .replace(/[^\p{L}\p{N}]/gu, '');

/** Names that can only mean the same thing on a label. */
const SYNONYMS = [
  ['gtin', 'gtin14', 'gtin13', 'ean', 'ean13'],
  ['lot', 'batch', 'batchlot', 'lotbatch'],
  ['serial', 'sn'],
  ['expiry', 'exp', 'expiration', 'expires', 'useby'],
  ['bestbefore', 'bestby', 'bbd'],
  ['product', 'productname'],
];

/** As `nameKey`, but one for `Batch No.`, `Lot number` and `LOT (10)`. */
function looseKey(name: string): string {
  const bare = nameKey(name.replace(/\(\d{2,4}\)/g, ''));
  // A product's number is not its name.
  const stem = bare.replace(/(?<=^(?:lot|batch|serial))(?:number|no|nr)$|(?<=.{3})date$/, '');
  return SYNONYMS.find((names) => names.includes(stem))?.[0] ?? stem;
}

/** The places of the columns that go by a name: exactly if any does, or else loosely. */
export function columnsNamed(name: string, columns: readonly string[]): number[] {
  const placesBy = (keyOf: (name: string) => string): number[] =>
    columns.flatMap((column, index) => (keyOf(column) === keyOf(name) ? [index] : []));
  const exact = placesBy(nameKey);
  return exact.length > 0 ? exact : placesBy(looseKey);
}

/** How many of the fields a row of cells names. */
export function fieldsNamed(cells: readonly string[], fields: readonly string[]): number {
  const keys = new Set(cells.filter((cell) => cell.length < 100).map(looseKey));
  return fields.filter((field) => keys.has(looseKey(field))).length;
}

/** A second column of one name is shown with its letter, as `lot [F]`. */
export const withLetter = (name: string, letter: string): string => `${name} [${letter}]`;

export const withoutLetter = (column: string): string => column.replace(/ \[[A-Z]+\]$/, '');

/** In small letters without accents, and with one space between the words: `BestBefore-Date` is `best before date`. */
export const plainWords = (text: string): string =>
  text
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
    .toLowerCase()
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();

/** What a name may stand for, in the languages whose months are read. Too loose to match by, but enough to ask. */
const SUBJECTS = {
  expiry:
    /\b(?:exp(?:ir\w*|y|date|dt)?|best ?(?:before|by)\w*|(?:use|sell) ?by\w*|bb[de]?|sled|vfdat|(?:valid|good) (?:until|to|thru)|shelf life (?:end|exp\w*|date)|durability|b b date|consumir antes|consommer|holdbar\w*|mhd|\w*haltbar\w*|verfall\w*|ablauf\w*|verwendbar|dlc|dluo|ddm|peremption|caducidad|(?:f|fecha) cad|vencimi?ento|consum\w+ prefer\w+|scad(?:enza)?|tmc|tht|tgt|verval\w*|houdbaar\w*|validade|bast fore\w*|utgangs\w*|udløb\w*|bedst før|mindst holdbar)\b/,
  made: /\b(?:made(?! in)|mf[gd]|manufactur(?:ed|e|ing)|(?:prod|production|pack|packing|packaging|harvest) ?(?:date|dt)|packed(?! by)|produced(?! by)|herstell(?:ungs)?datum|hsdat|(?:produktions|productie|pack|verpackungs|tillverknings|pakke)dat(?:um|o)|fabrica(?:tion|cion|cao)|produzione|emballage|envasado)\b/,
  lot: /\b(?:(?:lot|batch|chargen?|partij|parti)(?:no|nr|num|number|nummer|code|id)?|lote|lotto|charg|ch b|losnummer)\b(?! (?:size|qty|quantity|count|date|weight))/,
  serial: /\b(?:serial\w*|serie[nl]? ?(?:nr|nummer)|serie|s ?n|sernr|ser no|matricola)\b/,
  sscc: /\b(?:sscc\w*|nve)\b/,
  gtin: /\b(?:gtin|ean|upc)\d*\b/,
};

type Subject = keyof typeof SUBJECTS;

export function subjectOf(name: string): Subject | undefined {
  const words = plainWords(name);
  return (Object.keys(SUBJECTS) as Subject[]).find((subject) => SUBJECTS[subject].test(words));
}

/** True for the name of something that identifies, and is neither a date nor an amount. */
export function isCodeName(name: string): boolean {
  const subject = subjectOf(name);
  if (subject) return subject !== 'expiry' && subject !== 'made';
  return /\b(?:ref|reference|sku|ndc|(?:item|article|part) (?:no|number|code))$/.test(plainWords(name));
}

/** One letter is missing, added or wrong, or two have changed places. */
function isMisspelling(a: string, b: string): boolean {
  if (Math.min(a.length, b.length) < 5 || a.replace(/\d/g, '') === b.replace(/\d/g, '')) return false;
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const [restOfA, restOfB] = [a.slice(at + 1), b.slice(at + 1)];
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at] && restOfA.slice(1) === restOfB.slice(1);
  return restOfA === restOfB || restOfA === b.slice(at) || restOfB === a.slice(at) || isSwap;
}

/** Whether a column that does not match a field may yet be meant for it. */
export function resembles(column: string, field: string): boolean {
  const subject = subjectOf(field);
  if (subject && subject === subjectOf(column)) return true;
  const [ofColumn, ofField] = [looseKey(column), looseKey(field)];
  const spellings = SYNONYMS.find((names) => names.includes(ofField)) ?? [ofField];
  if (spellings.some((name) => isMisspelling(ofColumn, name))) return true;
  return !subject && ` ${plainWords(column)} `.includes(` ${plainWords(field)} `);
}
