import type { DecimalMark } from '../../../src-shared/runs/request.ts';
import { type Misreading, quote } from '../fields/conversion.ts';

/** A sign, the whole part with or without its thousands marked, and the fraction. */
const SPELLINGS: Record<DecimalMark, RegExp> = {
  point: /^([+−-]?)(\d*|[1-9]\d{0,2}(?:[,\s'’]\d{3})+)(?:\.(\d+))?$/,
  comma: /^([+−-]?)(\d*|[1-9]\d{0,2}(?:[.\s'’]\d{3})+)(?:,(\d+))?$/,
};

function withMark(text: string, mark: DecimalMark): string | undefined {
  const [, sign, whole = '', fraction] = SPELLINGS[mark].exec(text) ?? [];
  if (whole === '' && fraction === undefined) return undefined;
  const digits = (whole.replace(/\D/g, '') || '0') + (fraction === undefined ? '' : `.${fraction}`);
  return sign && sign !== '+' ? `-${digits}` : digits;
}

/** What a number means under each decimal mark that can read it. */
export const decimalReadings = (text: string): Record<DecimalMark, string | undefined> => ({
  point: withMark(text, 'point'),
  comma: withMark(text, 'comma'),
});

/** A number with a decimal point and nothing between its thousands. */
export function readDecimal(text: string, mark: DecimalMark | undefined): string | Misreading {
  const readings = decimalReadings(text);
  const { point, comma } = readings;
  if (!mark && point !== undefined && comma !== undefined && point !== comma) {
    const message = `${quote(text)} could be ${point} or ${comma}. Choose the decimal mark.`;
    return { code: 'decimal-mark', message };
  }
  const number = mark ? readings[mark] : (point ?? comma);
  if (number !== undefined) return number;
  const advice =
    mark && (point ?? comma) ? `It needs a decimal ${mark}.` : 'Write it without a unit, as in 12.5.';
  return { code: 'bad-number', message: `${quote(text)} is not a number. ${advice}` };
}
