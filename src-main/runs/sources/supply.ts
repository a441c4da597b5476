// Gives each label of a run the values of its fields' sources: stand-ins for the check, the real ones for the record.
import type { Field, FieldValues } from '../../../src-shared/label/field.ts';
import { type Source, sourceFacts } from '../../../src-shared/label/source-kinds.ts';
import { isFromLedger } from '../../../src-shared/label/sources.ts';
import type { Ledger, RunEntry } from '../../ledger/index.ts';
import { type Issue, type NextValue, supplierOf } from './suppliers.ts';

export type SourcedField = Field & { source: Source };

/** Adds the sources' values to a label's. Places must come in order, though one may come again. */
type Supply = (place: number, values: FieldValues) => FieldValues;

export const differsByLabel = (source: Source): boolean =>
  isFromLedger(source) || sourceFacts(source.kind).origin === 'place';

/** True where a check sees one stand-in for every label, since the real values cannot be foretold. */
export const isStandIn = (source: Source): boolean =>
  isFromLedger(source) && !supplierOf(source.kind).foretell;

function supplyOf(
  fields: readonly SourcedField[],
  fromLedger: ReadonlyMap<string, NextValue>,
  now: Date,
): Supply {
  if (fields.length === 0) return (_place, values) => values;
  // A source that reads other fields may read another source's value, so it comes last.
  const turnOf = ({ source }: SourcedField): number => Number(sourceFacts(source.kind).origin === 'fields');
  const inOrder = [...fields]
    .sort((a, b) => turnOf(a) - turnOf(b))
    .map(
      ({ name, source }) =>
        [name, fromLedger.get(name) ?? supplierOf(source.kind).values(source, now)] as const,
    );
  return (place, given) => {
    const values = { ...given };
    for (const [name, next] of inOrder) values[name] = next(place, values);
    return values;
  };
}

/** Uses no number. With a ledger, counters show the numbers that they would issue, and refuse where they run out. */
export async function trialSupply(
  fields: readonly SourcedField[],
  now: Date,
  ledger?: Ledger,
): Promise<Supply> {
  const foretold = new Map<string, NextValue>();
  for (const { name, source } of fields) {
    const next = ledger && (await supplierOf(source.kind).foretell?.(source, name, ledger));
    if (next) foretold.set(name, next);
  }
  return supplyOf(fields, foretold, now);
}

interface RealSupply {
  /** Must come before each `count` labels. */
  prepare(count: number): Promise<void>;
  supply: Supply;
}

/** Reserves the counters' numbers for all `total` labels at once, and random serials as they are needed. */
export async function realSupply(
  fields: readonly SourcedField[],
  now: Date,
  entry: RunEntry,
  total: number,
): Promise<RealSupply> {
  const issued = new Map<string, NextValue>();
  const refills: Issue['refill'][] = [];
  for (const { name, source } of fields) {
    const issue = await supplierOf(source.kind).issue?.(source, name, entry, total);
    if (!issue) continue;
    issued.set(name, issue.next);
    refills.push(issue.refill);
  }
  return {
    supply: supplyOf(fields, issued, now),
    async prepare(count) {
      for (const refill of refills) await refill?.(count);
    },
  };
}
