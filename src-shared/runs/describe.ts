import { counted } from '../counted.ts';
import { separatorName } from './cells.ts';
import type { Binding } from './report.ts';
import type { TableSummary } from './table.ts';

export const DATE_ORDERS = { dmy: 'Day, month, year', mdy: 'Month, day, year', ymd: 'Year, month, day' };

/** How a table was read, in a few words for each choice: `utf-8`, `semicolon`, `header in row 3`. */
export function describeReading({ detected, hiddenRows }: TableSummary, binding?: Binding): string[] {
  const readings = (binding?.inputs ?? []).flatMap((input) => (input.from === 'column' ? input.reading : []));
  const spellings = readings.flatMap((reading) => {
    if (reading.as === 'date' && reading.order) return `dates as ${DATE_ORDERS[reading.order].toLowerCase()}`;
    return reading.as === 'measure' && reading.decimal ? `decimal ${reading.decimal}` : [];
  });
  return [
    ...(detected.format !== 'text'
      ? [`sheet "${detected.sheet}"`]
      : [detected.encoding, separatorName(detected.separator)]),
    detected.headerRow > 0 ? `header in row ${detected.headerRow}` : 'no header',
    ...(hiddenRows
      ? [`${counted(hiddenRows.count, 'hidden row')} ${hiddenRows.skipped ? 'skipped' : 'used'}`]
      : []),
    ...new Set(spellings),
    ...(binding?.quantity ? [`quantities from "${binding.quantity.column}"`] : []),
  ];
}
