// Picks a workbook's sheet, and gives its rows as their author sees them.
import { closeSync } from 'node:fs';
import { type Problem, STOP } from '../../../src-shared/problem.ts';
import type { ReadOptions, WorkbookFormat } from '../../../src-shared/runs/table.ts';
import { type DataFile, headOf } from '../data-file.ts';
import { namesIn, OPENING_ROWS } from '../header.ts';
import { openingOf, type RowSource, type SourceRow, unreadable } from '../row-source.ts';
import { openScratch } from '../spool.ts';
import { openArchive } from './archive.ts';
import { damaged, mergeFiller, type Sheet } from './sheet.ts';
import { xlsxSheets } from './xlsx.ts';

interface SheetChoice {
  sheet: Sheet;
  problems: Problem[];
}

/** `descriptor` is a scratch file, which the sheets need for as long as they are read. */
async function sheetsOf(
  file: DataFile,
  descriptor: number,
  signal?: AbortSignal,
): Promise<[WorkbookFormat, Sheet[]]> {
  if (headOf(file).toString('latin1', 0, 2) !== 'PK')
    return ['xls', (await import('./xls.ts')).xlsSheets(file)];
  const archive = await openArchive(file, signal);
  if (archive.has('content.xml') && archive.has('META-INF/manifest.xml'))
    return ['ods', await (await import('./ods.ts')).odsSheets(file.name, archive, descriptor)];
  return ['xlsx', await xlsxSheets(file.name, archive, descriptor)];
}

const namesOf = (sheets: readonly Sheet[]): string => sheets.map(({ name }) => `"${name}"`).join(', ');

/** By its name or, failing that, its number from 1. */
function namedSheet(name: string, sheets: readonly Sheet[], chosen: string): SheetChoice {
  const sheet =
    sheets.find((sheet) => sheet.name.trim().toLowerCase() === chosen.trim().toLowerCase()) ??
    sheets[Number(chosen) - 1];
  if (sheet) return { sheet, problems: [] };
  throw unreadable('sheet', `${name} has no sheet "${chosen}". Its sheets are ${namesOf(sheets)}.`);
}

/** Of the visible sheets whose headers name the most fields, the active one, or else the first. */
async function likeliestSheet(
  name: string,
  sheets: readonly Sheet[],
  fields: readonly string[],
): Promise<SheetChoice> {
  const scores = new Map<Sheet, number>();
  for (const sheet of sheets.filter(({ hidden }) => !hidden)) {
    const opening = await openingOf(sheet.rows(), OPENING_ROWS);
    scores.set(sheet, Math.max(-1, ...opening.map((row) => namesIn(row, fields))));
  }
  const most = Math.max(...scores.values());
  const best = sheets.filter((sheet) => scores.get(sheet) === most);
  const sheet = best.find(({ active }) => active) ?? best[0];
  if (!sheet) throw damaged(name, 'it has no visible sheet');
  const rivals = sheets.filter(
    (other) => other !== sheet && (best.includes(other) || (other.active && (scores.get(other) ?? 0) > 0)),
  );
  if (rivals.length === 0) return { sheet, problems: [] };
  const message = `Only the sheet "${sheet.name}" was read, though ${namesOf(rivals)} could be meant too.`;
  // The first sheet, left open by its author, is what anybody would take.
  if (sheet.active && sheet === best[0])
    return { sheet, problems: [{ code: 'sheet', severity: 'warning', message }] };
  return { sheet, problems: [{ code: 'sheet', ...STOP, message: `${message} Choose the sheet.` }] };
}

const STALE_RESULTS: Problem = {
  code: 'stale-formulas',
  severity: 'warning',
  message:
    'The workbook asks for its formulas to be calculated when it is opened, so their stored results may be old. To be sure, open it in a spreadsheet and save it again.',
};

export async function workbookSource(
  file: DataFile,
  options: ReadOptions,
  fields: readonly string[],
  signal?: AbortSignal,
): Promise<RowSource> {
  const descriptor = openScratch();
  try {
    const [format, sheets] = await sheetsOf(file, descriptor, signal);
    const { sheet, problems } =
      options.sheet === undefined
        ? await likeliestSheet(file.name, sheets, fields)
        : namedSheet(file.name, sheets, options.sheet);
    const merges = await sheet.merges();

    async function* rows(): AsyncGenerator<SourceRow[]> {
      const fillMerges = mergeFiller(file.name, merges);
      for await (const batch of sheet.rows()) {
        batch.forEach(fillMerges);
        yield batch.filter(({ cells }) => cells.some((cell) => cell !== ''));
      }
    }

    return {
      rows,
      detected: (headerRow) => ({
        format,
        sheet: sheet.name,
        sheets: sheets.map(({ name }) => name),
        headerRow,
      }),
      warnings: () => (sheet.hasStaleResults ? [...problems, STALE_RESULTS] : problems),
      hiddenColumns: sheet.hiddenColumns,
      close: () => closeSync(descriptor),
    };
  } catch (error) {
    closeSync(descriptor);
    throw error;
  }
}
