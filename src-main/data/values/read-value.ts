import type { Reading } from '../../../src-shared/runs/report.ts';
import type { Cell } from '../../../src-shared/runs/table.ts';
import { asGtin14 } from '../../gs1/index.ts';
import { type Misreading, quote } from '../fields/conversion.ts';
import { readDate, spellingOf } from './dates.ts';
import { readDecimal } from './decimals.ts';

/** As a spreadsheet writes it: with a plus sign or a fraction, which lot 2E10 has not. */
const SCIENTIFIC = /^\d(?:[.,]\d+E[+-]|E\+)\d+$/i;

/** What a spreadsheet shows for a failed formula, in the languages whose months are read, and for a narrow column. */
const SHEET_ERROR = new RegExp(
  '^(?:Err:5\\d\\d|#(?:N/[ABD]|NV|I/T|#{2,}|¿?(?:NAME|NOM|NOME|NOMBRE|NAAM|NAMN|NAVN)\\?|¡?(?:' +
    '(?:DIV|DIVISION|DEEL)/0|REF|REFERENS|REFERENCE|RIF|VERW|BEZUG|VALUE|VALEUR|VALORE?|WERT|WAARDE|VÄRDEFEL|VÆRDI|' +
    'N[UÚ]M|NOMBRE|ZAHL|GETAL|NULL?|NULO|SAKNAS|SPILL|CALC|ERROR)!))$',
);

const FULL_WIDTH = /[\uff0b-\uff19]/;

function damageOf(text: string): Misreading | undefined {
  if (SCIENTIFIC.test(text)) {
    const message = `${text} has lost digits in Excel. Format the column as text and export again.`;
    return { code: 'lost-digits', message };
  }
  if (SHEET_ERROR.test(text))
    return { code: 'bad-cell', message: `${quote(text)} is a spreadsheet's error, not a value.` };
  if (!text.includes('\ufffd')) return undefined;
  const message = `${quote(text)} has lost a character to a wrong encoding. Save the file again as UTF-8.`;
  return { code: 'bad-cell', message };
}

export const gtinDigits = (text: string): string =>
  text.replace(/^'|\.0+$/g, '').replace(/(?<=\d)[\s-](?=\d)/g, '');

/** Lost zeros are put back only where the check digit holds. Anything else is left for the GS1 check to judge. */
function readGtin(text: string, fullLength: boolean): string {
  const digits = gtinDigits(text);
  const gtin = digits.length > 8 && digits.length < 12 ? digits.padStart(12, '0') : digits;
  const padded = asGtin14(gtin);
  return padded === undefined ? text : fullLength ? padded : gtin;
}

/** A cell, or a typed value, in the form that a field holds; or why it has none. */
export function readValue(cell: Cell, reading: Reading): string | Misreading {
  if (typeof cell === 'object') {
    const { text, date, number, fault } = cell;
    if (fault !== undefined) return { code: 'bad-cell', message: fault };
    if (reading.as === 'date' && date !== undefined) return date;
    if (reading.as === 'measure' && number !== undefined) return number;
    // A workbook keeps every digit of a GTIN, however it shows them.
    if (reading.as === 'gtin' && number !== undefined && !/^\d+$/.test(text))
      return readGtin(number, reading.fullLength);
    return readValue(text, reading);
  }
  if (cell === '') return cell;
  const damage = damageOf(cell);
  if (damage) return damage;
  if (reading.as === 'text') return cell;
  // An East Asian keyboard types digits and signs at full width.
  if (FULL_WIDTH.test(cell)) return readValue(cell.normalize('NFKC'), reading);
  switch (reading.as) {
    case 'gtin':
      return /^\d{14}$/.test(cell) ? cell : readGtin(cell, reading.fullLength);
    case 'date':
      return readDate(
        cell,
        reading.bySpelling ? reading.bySpelling[spellingOf(cell)] : reading.order,
        reading.chosen,
      );
    case 'measure':
      return readDecimal(cell, reading.decimal);
  }
}

/** Without the spaces and invisible characters that come along with a paste, and with each accent on its letter. */
export function tidy(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.trim();
  return text
    .replace(/[\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/g, '')
    .replace(/\r\n?/g, '\n')
    .trim()
    .normalize('NFC');
}
