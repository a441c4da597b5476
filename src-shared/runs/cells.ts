import type { Cell } from './table.ts';

export const cellText = (cell: Cell | undefined): string =>
  typeof cell === 'object' ? cell.text : (cell ?? '');

/** A, B … Z, AA, as a spreadsheet names its columns. */
export const columnLetter = (index: number): string =>
  (index < 26 ? '' : columnLetter(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));

export const SEPARATORS = { comma: ',', semicolon: ';', tab: '\t', pipe: '|' } as const;

export const separatorName = (separator: string): string =>
  Object.entries(SEPARATORS).find(([, character]) => character === separator)?.[0] ?? `"${separator}"`;

/** The code pages that spreadsheets save text in, by the names that `--encoding` takes. */
export const CODE_PAGES = {
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1257': 'Baltic',
  macintosh: 'Mac Roman',
  cp850: 'MS-DOS',
  cp932: 'Japanese',
  gbk: 'Simplified Chinese',
  cp949: 'Korean',
} as const;
