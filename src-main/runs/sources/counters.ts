import {
  largestCount,
  largestSerialReference,
  type SourceOf,
} from '../../../src-shared/label/source-kinds.ts';
import type { Problem } from '../../../src-shared/problem.ts';
import { Refusal } from '../../../src-shared/refusal.ts';
import { checkDigit } from '../../gs1/index.ts';
import { type NumberRange, SSCC_SERIES } from '../../ledger/index.ts';

export type CountingSource = SourceOf<'counter' | 'sscc'>;

/** An SSCC's extension digit, company prefix and serial reference. */
const SSCC_BODY_DIGITS = 17;

const lastOf = ({ last = Infinity }: CountingSource, largest: number): bigint =>
  BigInt(Math.min(last, largest));

/** Every SSCC is of one series, so that prefixes 9521234 and 95212340 cannot both issue one that starts 95212340. */
export function rangeOf(source: CountingSource): NumberRange {
  const first = BigInt(source.first);
  if (source.kind === 'counter') {
    const name = `counter ${source.counter.toLowerCase()}`;
    const last = lastOf(source, largestCount(source));
    return { series: name, counter: name, first, last, step: BigInt(source.step) };
  }
  const start = `${source.extension}${source.companyPrefix}`;
  const base = BigInt(start.padEnd(SSCC_BODY_DIGITS, '0'));
  const last = base + lastOf(source, largestSerialReference(source));
  return { series: SSCC_SERIES, counter: start, first: base + first, last, step: 1n };
}

export function formatNumber(source: CountingSource, number: bigint): string {
  if (source.kind === 'counter') return source.prefix + number.toString().padStart(source.digits, '0');
  const body = number.toString().padStart(SSCC_BODY_DIGITS, '0');
  return body + checkDigit(body);
}

function rangeUsedUp(field: string, source: CountingSource): Problem {
  const message =
    source.kind === 'sscc'
      ? `Field "${field}": the SSCCs of extension digit ${source.extension} and company prefix ${source.companyPrefix} are used up, or too few are left for this run. Use another extension digit, or widen the range.`
      : `Field "${field}": the counter "${source.counter}" is used up, or has too few numbers left for this run. Raise its last number or its digits.`;
  return { code: 'range-used-up', severity: 'error', message, field };
}

export function usedUp(field: string, source: CountingSource): Refusal {
  const problem = rangeUsedUp(field, source);
  return new Refusal('refused', problem.message, [problem]);
}

export function counting(
  field: string,
  source: CountingSource,
  numbers: Iterator<bigint, undefined>,
): (place: number) => string {
  let latest = { place: 0, value: '' };
  return (place) => {
    while (latest.place < place) {
      const { value: number } = numbers.next();
      if (number === undefined) throw usedUp(field, source);
      latest = { place: latest.place + 1, value: formatNumber(source, number) };
    }
    return latest.value;
  };
}
