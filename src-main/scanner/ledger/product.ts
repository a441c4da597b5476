// Which product a label is for, and whether a job has that product.
import type { HistoryEntry } from '../../../src-shared/history/entry.ts';
import type { Mismatch } from '../../../src-shared/history/finding.ts';
import type { FieldValues } from '../../../src-shared/label/field.ts';
import type { Label } from '../../../src-shared/label/label.ts';
import { isAutomatic } from '../../../src-shared/label/sources.ts';
import { SYMBOLOGIES } from '../../../src-shared/label/symbologies.ts';
import type { Product } from '../../../src-shared/scanner/jobs.ts';
import { fieldsByName, gs1Filler, sampleValues } from '../../data/fields/index.ts';
import { type DictionaryOption, type Gs1Element, typedValue } from '../../gs1/index.ts';
import { designOfRun } from '../../history/as-printed.ts';
import { type Clause, selectEntries } from '../../history/entries.ts';
import type { Database } from '../../ledger/database.ts';
import { databaseOfRun, type Ledgers } from '../../ledger/standby.ts';
import { fieldsInAi, identifier, identityOf, serialAiOf } from '../../ledger/identity.ts';

/** Of a job's labels with one GTIN and lot. */
const LABELS_TRIED = 1000;

/** Expiry, best before and sell by. */
const DATE_AIS = ['17', '15', '16'];
/** With the expiry to the minute. A label may have several. */
const SHELF_LIFE_AIS = [...DATE_AIS, '7003'];
/** Made, packed, first frozen and harvested. On a label without a lot, they are what tells one batch from the next. */
const MAKING_AIS = ['11', '13', '7006', '7007'];
/** The internal variant, the consumer variant and the made-to-order variation of one GTIN. */
const VARIANT_AIS = ['20', '22', '242'];

/** Where no barcode holds a fact, a field may, by one of its usual names. The first pattern that fits wins. */
const FIELD_NAMES = {
  name: [/^(product|item|article)_?(name|title)?$/i, /^(commodity|(product_?|item_?)?description)$/i],
  lot: [/^(lot|batch)_?(no|number|code)?$/i],
  expiry: [
    /^(exp|expiry|expires|expiration|use_?by)(_?date)?$/i,
    /^(best_?before|bbe?|bbd|sell_?by)(_?date)?$/i,
  ],
};

function dayOf(element: Gs1Element, options: DictionaryOption): string {
  const typed = typedValue(element, options);
  if (typed?.type !== 'date') return element.value;
  return typed.dayGiven ? typed.date : typed.date.slice(0, 7);
}

export function productIn(elements: readonly Gs1Element[], options: DictionaryOption): Product {
  const { gtin = null, lot = null } = identityOf(elements);
  const [date] = DATE_AIS.flatMap((ai) => elements.filter((element) => element.ai === ai));
  return { name: null, gtin, lot, expiry: date ? dayOf(date, options) : null };
}

/** Each fact from the first that has it. */
export const merged = (first: Product, second?: Product): Product => ({
  name: first.name ?? second?.name ?? null,
  gtin: first.gtin ?? second?.gtin ?? null,
  lot: first.lot ?? second?.lot ?? null,
  expiry: first.expiry ?? second?.expiry ?? null,
});

function elementsReader(
  label: Label,
  { dictionary }: DictionaryOption,
): (values: FieldValues) => Gs1Element[] {
  const fields = fieldsByName(label.fields);
  const fillers = label.objects.flatMap((object) =>
    object.type === 'barcode' && SYMBOLOGIES[object.symbology].gs1
      ? gs1Filler(object.data, fields, { dictionary, requisiteAIs: false })
      : [],
  );
  return (values) => fillers.flatMap((fill) => fill(values).elements);
}

/** Gives a label's product without laying it out. It has a name only where a field gives one. */
function productReader(label: Label, { dictionary }: DictionaryOption): (values: FieldValues) => Product {
  const elementsOf = elementsReader(label, { dictionary });
  // The identity also reads a Digital Link in a symbol of free text.
  const identify = identifier(label, dictionary);
  return (values) => {
    const { gtin = null, lot } = identify(values);
    const inField = (patterns: RegExp[]): string | null => {
      const [field] = patterns.flatMap((pattern) => label.fields.filter(({ name }) => pattern.test(name)));
      return (field && values[field.name]?.trim().replace(/\s+/g, ' ')) || null;
    };
    return merged(productIn(elementsOf(values), { dictionary }), {
      name: inField(FIELD_NAMES.name),
      gtin,
      lot: lot ?? inField(FIELD_NAMES.lot),
      expiry: inField(FIELD_NAMES.expiry)?.replace(/-00$/, '') ?? null,
    });
  };
}

const named = (product: Product, { name }: Label): Product => ({ ...product, name: product.name ?? name });

export const productOfDesign = (label: Label, values: FieldValues, options: DictionaryOption): Product =>
  named(productReader(label, options)({ ...sampleValues(label), ...values }), label);

const labelOf = async (database: Database, run: number): Promise<Label> =>
  (await designOfRun(database, run)).document.label;

export async function productOf(
  database: Database,
  { run, values }: HistoryEntry,
  options: DictionaryOption,
): Promise<Product> {
  return productOfDesign(await labelOf(database, run), values, options);
}

/** A run may take a sample for one field and be real in all that matters. */
export async function isSampleLabel(
  database: Database,
  entry: HistoryEntry,
  options: DictionaryOption,
): Promise<boolean> {
  if (!entry.samples) return false;
  const label = await labelOf(database, entry.run);
  const read = productReader(label, options);
  const [product, sample] = [read(entry.values), read(sampleValues(label))];
  const sampleSerials = fieldsInAi(label, '21').filter(
    (name) => entry.values[name] === sampleValues(label)[name],
  );
  return sampleSerials.length > 0 || JSON.stringify(product) === JSON.stringify(sample);
}

/** The name under which a GTIN was last made. */
export async function nameOfGtin(
  database: Database,
  gtin: string,
  options: DictionaryOption,
): Promise<string | null> {
  const [entry] = await database.read((sql) => selectEntries(sql, [['gtin = ?', gtin]], 'run_id DESC', 1));
  return entry ? (await productOf(database, entry, options)).name : null;
}

/** All that labels of one design and product share: the artwork, and each value that does not count or date them. */
function artworkReader(label: Label): (values: FieldValues) => string {
  const serials = ['00', serialAiOf(label) ?? '21'].flatMap((ai) => fieldsInAi(label, ai));
  const varies = [...FIELD_NAMES.lot, ...FIELD_NAMES.expiry];
  const fixed = label.fields.filter(
    (field) =>
      !isAutomatic(field) && !serials.includes(field.name) && !varies.some((name) => name.test(field.name)),
  );
  const objects = JSON.stringify(label.objects);
  return (values) => objects + JSON.stringify(fixed.map(({ name }) => values[name]));
}

/** What differs between a label and a job, the gravest first. */
const DIFFERENCES = ['gtin', 'name', 'variant', 'lot', 'expiry', 'date'] as const;

export interface JobMismatch {
  mismatch: Mismatch;
  differs: (typeof DIFFERENCES)[number];
  /** Of the job's label that comes closest. */
  expected: Product;
}

/**
 * Undefined where one of the jobs has a label of this very product, lot and expiry. A recorded label must have each
 * fact that the job's has. Of a scan that is of no recorded label, only the facts that it holds are compared.
 */
export async function compareWithJobs(
  ledgers: Ledgers,
  jobs: readonly number[],
  subject: HistoryEntry | Product,
  options: DictionaryOption,
): Promise<JobMismatch | undefined> {
  const recorded =
    'run' in subject
      ? { values: subject.values, label: await labelOf(databaseOfRun(ledgers, subject.run), subject.run) }
      : undefined;
  const product = recorded ? productReader(recorded.label, options)(recorded.values) : (subject as Product);
  // Without a GTIN, only the whole label can show that it is for the same product.
  const artwork = recorded && !product.gtin ? artworkReader(recorded.label)(recorded.values) : undefined;
  const elements = recorded && elementsReader(recorded.label, options)(recorded.values);
  const gtin: Clause[] = subject.gtin ? [['gtin = ?', subject.gtin]] : [];
  const lot: Clause[] = subject.lot ? [['lot = ?', subject.lot]] : [];

  let closest: JobMismatch | undefined;
  for (const job of jobs) {
    const database = databaseOfRun(ledgers, job);
    const label = await labelOf(database, job);
    const elementsOf = elementsReader(label, options);
    const [read, artworkOf] = [productReader(label, options), artworkReader(label)];
    const entries = await database.read(async (sql) => {
      for (const like of [[...gtin, ...lot], gtin]) {
        const found = await selectEntries(sql, [['run_id = ?', job], ...like], 'place', LABELS_TRIED);
        if (found.length > 0) return found;
      }
      return selectEntries(sql, [['run_id = ?', job]], 'place', 1);
    });
    for (const { values } of entries) {
      const due = read(values);
      const isOther = (fact: keyof Product): boolean =>
        due[fact] !== null &&
        due[fact] !== product[fact] &&
        (recorded !== undefined || product[fact] !== null);
      const lacksAny = (ais: readonly string[]): boolean =>
        elements !== undefined &&
        elementsOf(values).some(
          ({ ai, value }) =>
            ais.includes(ai) && !elements.some((own) => own.ai === ai && own.value === value),
        );
      const tests = {
        gtin: () => isOther('gtin') || (due.gtin === null && product.gtin !== null),
        name: () =>
          artwork === undefined ? product.name !== null && isOther('name') : artwork !== artworkOf(values),
        variant: () => lacksAny(VARIANT_AIS),
        lot: () => isOther('lot'),
        expiry: () => isOther('expiry'),
        date: () => lacksAny(due.lot === null ? [...SHELF_LIFE_AIS, ...MAKING_AIS] : SHELF_LIFE_AIS),
      };
      const differs = DIFFERENCES.find((fact) => tests[fact]());
      if (!differs) return undefined;
      if (closest && DIFFERENCES.indexOf(differs) <= DIFFERENCES.indexOf(closest.differs)) continue;
      const mismatch =
        DIFFERENCES.indexOf(differs) >= DIFFERENCES.indexOf('lot') ? 'wrong-lot' : 'wrong-product';
      closest = { mismatch, differs, expected: named(due, label) };
    }
  }
  return closest;
}
