// The registry of field sources. Under the same key, a kind has its values in src-main/runs/sources/suppliers.ts
// and its editor in src-renderer/fields/SourceFields.svelte; the type checker asks for both.
import { z } from 'zod';
import { counted } from '../counted.ts';

export const fieldNameSchema = z
  .string()
  .regex(/^[A-Za-z][A-Za-z0-9_]{0,39}$/, 'use a letter, then up to 39 letters, digits or _');

export const fieldTypeSchema = z.enum(['text', 'date', 'measure']);

/** What gives the value: a person, the calendar, the ledger (once only), the label's place in its run, or other fields. */
type Origin = 'person' | 'calendar' | 'ledger' | 'place' | 'fields';

interface Inputs<Settings> {
  names(source: Settings): string[];
  renamed(source: Settings, rename: (name: string) => string): Settings;
}

interface SourceFacts<Settings> {
  origin: Origin;
  title: string;
  /** A word for the list of fields. */
  tag: string;
  /** What the source gives, to follow its field's name. */
  describe(source: Settings): string;
  /** The source as it starts out, for the field `name` among the label's `others`. */
  create(name: string, others: readonly string[]): Settings;
  /** The type of its values, where it has only one. */
  type?: z.infer<typeof fieldTypeSchema>;
  /** What is still wrong with a source that is being edited. */
  fault?(source: Settings): string | undefined;
  /** The fields that it works its value out from. */
  inputs?: Inputs<Settings>;
  /** What to ask the person. */
  prompt?(source: Settings): string;
  /** The GS1 Company Prefix that its values are issued under. */
  companyPrefix?(source: Settings): string;
  /** What to say of the run's values under the field's sample. */
  sampleNote?(source: Settings, sample: string): string;
}

const sourceKind = <Schema extends z.ZodObject, From extends Origin>(
  schema: Schema,
  facts: SourceFacts<z.infer<Schema>> & { origin: From } & (From extends 'fields'
      ? { inputs: unknown }
      : unknown),
): SourceFacts<z.infer<Schema>> & { origin: From; schema: Schema } => ({ ...facts, schema });

/** From `first` to `last`, or to the largest number that the digits hold. */
const numberRange = { first: z.int().min(0).default(1), last: z.int().min(0).optional() };

export interface NumberRange {
  first: number;
  last?: number | undefined;
}

const MOST_COUNTER_DIGITS = 15;
const COMPANY_PREFIX = /^\d{4,12}$/;

export const largestCount = ({ digits }: { digits: number }): number =>
  10 ** (digits || MOST_COUNTER_DIGITS) - 1;

/** An SSCC has 16 digits for the company prefix and the serial reference. */
export const largestSerialReference = ({ companyPrefix }: { companyPrefix: string }): number =>
  10 ** Math.min(12, 16 - companyPrefix.length) - 1;

function rangeFault({ first, last = Infinity }: NumberRange, largest: number): string | undefined {
  const end = Math.min(last, largest);
  return first > end ? `The first number is past the last, ${end}.` : undefined;
}

const offset = (count: number, unit: string): string =>
  count === 0 ? '' : ` ${count < 0 ? '−' : '+'} ${counted(Math.abs(count), unit)}`;

const ask = sourceKind(z.strictObject({ kind: z.literal('ask'), prompt: z.string().max(200).default('') }), {
  origin: 'person',
  title: 'Asked for at print time',
  tag: '',
  describe: () => 'asked for at print time',
  create: () => ({ kind: 'ask', prompt: '' }) as const,
  prompt: ({ prompt }) => prompt,
});

const today = sourceKind(
  z.strictObject({
    kind: z.literal('today'),
    /** Added first. A day that the month lacks becomes its last day. */
    months: z.int().min(-600).max(600).default(0),
    days: z.int().min(-18_000).max(18_000).default(0),
    /** Moves the result on to the last day of its month. */
    endOfMonth: z.boolean().optional(),
  }),
  {
    origin: 'calendar',
    title: 'Today’s date, with an offset',
    tag: 'today',
    type: 'date',
    describe: ({ months, days, endOfMonth }) =>
      `today${offset(months, 'month')}${offset(days, 'day')}${endOfMonth ? ', at the month’s end' : ''}`,
    create: () => ({ kind: 'today', months: 0, days: 0 }) as const,
  },
);

const counter = sourceKind(
  z.strictObject({
    kind: z.literal('counter'),
    /** The counter's name in the ledger, in any letter case. Labels that name the same one share its numbers. */
    counter: z.string().trim().min(1, 'a counter needs a name').max(80),
    ...numberRange,
    step: z.int().min(1).max(1_000_000).default(1),
    prefix: z.string().max(40).default(''),
    /** Zeros fill the number to this width, and it never grows past it. With 0 it is not filled. */
    digits: z.int().min(0).max(MOST_COUNTER_DIGITS).default(0),
  }),
  {
    origin: 'ledger',
    title: 'Counter',
    tag: 'counter',
    describe: (source) => `the next of the counter “${source.counter}”`,
    create: (name) => ({ kind: 'counter', counter: name, first: 1, step: 1, prefix: '', digits: 6 }) as const,
    fault: (source) =>
      source.counter.trim() === '' ? 'Give the counter a name.' : rangeFault(source, largestCount(source)),
  },
);

const sscc = sourceKind(
  z.strictObject({
    kind: z.literal('sscc'),
    extension: z.int().min(0).max(9),
    companyPrefix: z.string().regex(COMPANY_PREFIX, 'a GS1 Company Prefix has 4 to 12 digits'),
    ...numberRange,
  }),
  {
    origin: 'ledger',
    title: 'SSCC from the ledger',
    tag: 'ledger',
    type: 'text',
    describe: ({ companyPrefix, extension }) =>
      `the next of prefix ${companyPrefix}, extension digit ${extension}`,
    create: () => ({ kind: 'sscc', extension: 0, companyPrefix: '', first: 1 }) as const,
    fault: (source) =>
      COMPANY_PREFIX.test(source.companyPrefix)
        ? rangeFault(source, largestSerialReference(source))
        : 'Enter your GS1 Company Prefix, which has 4 to 12 digits.',
    companyPrefix: ({ companyPrefix }) => companyPrefix,
    sampleNote({ extension, companyPrefix }, sample) {
      const start = `${extension}${companyPrefix}`;
      const differs = sample !== '' && !sample.startsWith(start);
      return `${differs ? 'The canvas shows this sample. ' : ''}The SSCCs of a run will start with ${start}.`;
    },
  },
);

const randomSerial = sourceKind(
  z.strictObject({
    kind: z.literal('random-serial'),
    length: z.int().min(10).max(20).default(12),
    characters: z.enum(['letters-and-digits', 'digits']).default('letters-and-digits'),
  }),
  {
    origin: 'ledger',
    title: 'Random serial',
    tag: 'random',
    type: 'text',
    describe: ({ length, characters }) =>
      `a random serial of ${length} ${characters === 'digits' ? 'digits' : 'characters'}`,
    create: () => ({ kind: 'random-serial', length: 12, characters: 'letters-and-digits' }) as const,
  },
);

const voicePickInputs = ({
  gtin,
  lot,
  date,
}: {
  gtin: string;
  lot: string;
  date?: string | undefined;
}): string[] => (date ? [gtin, lot, date] : [gtin, lot]);

/** The PTI voice-pick code of the fields so named. */
const voicePick = sourceKind(
  z.strictObject({
    kind: z.literal('voice-pick'),
    gtin: fieldNameSchema,
    lot: fieldNameSchema,
    date: fieldNameSchema.optional(),
  }),
  {
    origin: 'fields',
    title: 'PTI voice-pick code',
    tag: 'PTI',
    type: 'text',
    describe: (source) => `the voice-pick code of ${voicePickInputs(source).join(', ')}`,
    create(_name, others) {
      const like = (pattern: RegExp) => others.find((other) => pattern.test(other)) ?? others[0] ?? '';
      return { kind: 'voice-pick', gtin: like(/gtin/i), lot: like(/lot|batch/i) } as const;
    },
    fault: ({ gtin, lot }) => (gtin && lot ? undefined : 'Add fields for the GTIN and the lot first.'),
    inputs: {
      names: voicePickInputs,
      renamed: (source, rename) => ({
        ...source,
        gtin: rename(source.gtin),
        lot: rename(source.lot),
        ...(source.date && { date: rename(source.date) }),
      }),
    },
  },
);

/** The label's place in its run: 1, 2, 3. */
const position = sourceKind(z.strictObject({ kind: z.literal('position') }), {
  origin: 'place',
  title: 'Place in the run',
  tag: 'place',
  describe: () => 'the label’s place in the run',
  create: () => ({ kind: 'position' }) as const,
});

/** In the order that the window offers them. */
export const SOURCE_KINDS = {
  ask,
  today,
  counter,
  sscc,
  'random-serial': randomSerial,
  'voice-pick': voicePick,
  position,
};

type Schema = (typeof SOURCE_KINDS)[keyof typeof SOURCE_KINDS]['schema'];

/** Where a field's value comes from when no data column and no set value gives it one. */
export const sourceSchema = z.discriminatedUnion(
  'kind',
  Object.values(SOURCE_KINDS).map(({ schema }) => schema) as [Schema, ...Schema[]],
);

export type Source = z.infer<Schema>;
export type SourceKind = Source['kind'];
export type SourceOf<Kind extends SourceKind> = Extract<Source, { kind: Kind }>;

const FACTS: { [Kind in SourceKind]: SourceFacts<SourceOf<Kind>> } = SOURCE_KINDS;

export const sourceFacts = <Kind extends SourceKind>(kind: Kind): SourceFacts<SourceOf<Kind>> => FACTS[kind];
