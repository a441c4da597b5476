// What tells a scan from fast typing inside a text field, where speed alone cannot: tools and tests type as fast.
import type { ScannerProfile } from '../../src-shared/scanner/profile.ts';
import { GS } from '../../src-shared/scanner/scan.ts';

/** What the wizard learned of the scanner that types. */
export type Habits = Pick<ScannerProfile, 'prefix' | 'unended'>;

/** STX, and Honeywell's and Zebra's code IDs. */
const LEAD = /^\x02?(?:P0[0GQ1](?=[\dh(\]])|[IjwsdcEDy{}eKARTF](?=[\dh(\]]))?/;
const UNFINISHED_LEAD = /^\x02?(?:P0?|P0[GQ]|[IjwsdcEDy{}eKARTF])?$/;

const IDENTIFIED = /^\][A-Za-z]\w./s;
const IDENTIFIED_AS_GS1 = /^\][CdeEIQJ]\d.{6}/is;
const BRACKETED = /^\(\d{2,4}\).{4}/s;
const LINK = /^https?:\/\/.*\/\d{2,4}\/\d{8}/is;

/** The start of each of the above, or of bare data: an AI's two digits, or a GTIN's. */
const OPENING = /^(\x1d|\]([A-Za-z](\w|$)|$)|\d(\d|$)|\(\d{0,4}(\)|$)|h(t(t(p(s?:|s?$)|$)|$)|$))/i;

function hasCheckDigit(digits: string): boolean {
  const sum = [...digits]
    .reverse()
    .reduce((total, digit, place) => total + Number(digit) * (place % 2 === 1 ? 3 : 1), 0);
  return sum % 10 === 0;
}

function startsWithKey(data: string): boolean {
  const [, sscc, gtin] = /^00(\d{18})|^0[12](\d{14})/.exec(data) ?? [];
  const key = sscc ?? gtin;
  return key !== undefined && hasCheckDigit(key);
}

const hasPrefix = (text: string, { prefix }: Habits): boolean => prefix !== '' && text.startsWith(prefix);

/** Whether more keys could make this a scan. */
export const mayBecomeScan = (text: string, habits: Habits): boolean =>
  habits.prefix.startsWith(text) ||
  hasPrefix(text, habits) ||
  UNFINISHED_LEAD.test(text) ||
  OPENING.test(text.replace(LEAD, ''));

/** `ended`: Enter or Tab followed at the same speed. */
export function looksLikeScan(text: string, ended: boolean, habits: Habits): boolean {
  const data = hasPrefix(text, habits)
    ? text.slice(habits.prefix.length).replace(LEAD, '')
    : text.replace(LEAD, '');
  if (data.includes(GS) || IDENTIFIED_AS_GS1.test(data) || startsWithKey(data)) return true;
  if (BRACKETED.test(data) || LINK.test(data)) return true;
  if (!ended && !habits.unended) return false;
  if (IDENTIFIED.test(data) || hasPrefix(text, habits) || text.startsWith('\x02')) return true;
  // A GTIN alone, or data that starts with a date or a number of fixed length.
  return /^(\d{8}|\d{12,14})$/.test(data)
    ? hasCheckDigit(data)
    : /^(0[0-2]\d{14}|1[1-7]\d{8}|3[1-6]\d{10})/.test(data);
}

/** Text that a person may well have a tool type, and that a scanner could only send with Shift. */
export const needsRealShift = (text: string): boolean => /^(\(|https?:)/i.test(text);
