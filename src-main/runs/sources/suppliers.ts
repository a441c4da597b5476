// How each kind of field source gets its values. The kinds are in src-shared/label/source-kinds.ts.
import { randomInt } from 'node:crypto';
import type { FieldValues } from '../../../src-shared/label/field.ts';
import type { SOURCE_KINDS, SourceKind, SourceOf } from '../../../src-shared/label/source-kinds.ts';
import { valueOf } from '../../data/fields/index.ts';
import { type Ledger, numbersIn, type RunEntry } from '../../ledger/index.ts';
import { counting, type CountingSource, formatNumber, rangeOf, usedUp } from './counters.ts';

/** A value for the label at `place`, counted from 1, given its other values. */
export type NextValue = (place: number, values: FieldValues) => string;

export interface Issue {
  next: NextValue;
  /** Comes before each `count` labels. */
  refill?: (count: number) => Promise<void>;
}

interface Supplier<Settings> {
  /** What the source gives without the ledger. For a number of the ledger's, that is a stand-in of its shape. */
  values(source: Settings, now: Date): NextValue;
  /** The numbers that the ledger would issue, using none. Absent where they cannot be foretold. */
  foretell?(source: Settings, field: string, ledger: Ledger): Promise<NextValue>;
  /** Takes the numbers of a run of `total` labels. */
  issue?(source: Settings, field: string, entry: RunEntry, total: number): Promise<Issue>;
}

const always = (value: string) => () => value;

/** The station's own calendar day, moved on. 31 August and six months is the last day of February. */
export function dateFromToday({ months, days, endOfMonth }: SourceOf<'today'>, now: Date): string {
  const [year, month] = [now.getFullYear(), now.getMonth() + months];
  const lastDay = new Date(Date.UTC(year, month + 1, 0)).getUTCDate();
  const date = new Date(Date.UTC(year, month, Math.min(now.getDate(), lastDay) + days));
  if (endOfMonth) date.setUTCMonth(date.getUTCMonth() + 1, 0);
  return date.toISOString().slice(0, 10);
}

/** CRC-16/ARC: x^16 + x^15 + x^2 + 1, reflected, from zero. */
function crc16(text: string): number {
  let crc = 0;
  for (const byte of Buffer.from(text, 'latin1')) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xa001 : 0);
  }
  return crc;
}

/** The Produce Traceability Initiative's four digits, from the 14-digit GTIN, the lot and any date as YYMMDD. */
export function voicePickCode(source: SourceOf<'voice-pick'>, values: FieldValues): string {
  const [gtin = '', lot = '', date = ''] = [source.gtin, source.lot, source.date].map(
    (field) => field && valueOf(values, field),
  );
  const text = gtin.padStart(14, '0') + lot + date.replaceAll('-', '').slice(-6);
  return String(crc16(text) % 10_000).padStart(4, '0');
}

type RandomSource = SourceOf<'random-serial'>;

/** Without I, J, L, O, Q and U, which are misread, and Y and Z, which some keyboard layouts swap. */
const ALPHABETS = { 'letters-and-digits': '0123456789ABCDEFGHKMNPRSTVWX', digits: '0123456789' };

/** Every character comes from the system's cryptographic generator, so one serial says nothing of another. */
export function randomSerial({ length, characters }: RandomSource): string {
  const alphabet = ALPHABETS[characters];
  let serial = '';
  while (serial.length < length) serial += alphabet.charAt(randomInt(alphabet.length));
  return serial;
}

/** Stands in while a run is checked. No real serial is wider in print, or longer in a Data Matrix or a GS1-128. */
const widestSerial = ({ length, characters }: RandomSource): string =>
  (characters === 'digits' ? '0' : 'W').repeat(length);

const randomSerials = {
  values: (source) => always(widestSerial(source)),
  async issue(source, _field, entry) {
    const serials: string[] = [];
    return {
      next: () => serials.pop() ?? '',
      async refill(count) {
        while (serials.length < count) {
          const drawn = Array.from({ length: count - serials.length }, () => randomSerial(source));
          serials.push(...(await entry.claimSerials(drawn)));
        }
      },
    };
  },
} satisfies Supplier<RandomSource>;

const countedNumbers = {
  values: (source) => always(formatNumber(source, rangeOf(source).first)),
  async foretell(source, field, ledger) {
    const range = rangeOf(source);
    return counting(field, source, numbersIn(await ledger.freeBlocks(range), range.step));
  },
  async issue(source, field, entry, total) {
    const range = rangeOf(source);
    const blocks = await entry.reserve(range, total);
    if (!blocks) throw usedUp(field, source);
    return { next: counting(field, source, numbersIn(blocks, range.step)) };
  },
} satisfies Supplier<CountingSource>;

/** A source of the ledger's must issue its numbers, or its stand-in would be printed. */
type MustIssue = {
  [Kind in SourceKind]: (typeof SOURCE_KINDS)[Kind]['origin'] extends 'ledger' ? { issue: unknown } : unknown;
};

type Suppliers = { [Kind in SourceKind]: Supplier<SourceOf<Kind>> };

const SUPPLIERS: Suppliers = {
  ask: { values: () => always('') },
  today: { values: (source, now) => always(dateFromToday(source, now)) },
  counter: countedNumbers,
  sscc: countedNumbers,
  'random-serial': randomSerials,
  'voice-pick': { values: (source) => (_place, values) => voicePickCode(source, values) },
  position: { values: () => (place) => String(place) },
} satisfies Suppliers & MustIssue;

export const supplierOf = <Kind extends SourceKind>(kind: Kind): Supplier<SourceOf<Kind>> => SUPPLIERS[kind];
