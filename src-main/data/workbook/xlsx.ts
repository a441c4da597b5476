// The parts of an .xlsx workbook that its sheets refer to (ECMA-376 part 1, 18.2 and 18.8).
import { posix } from 'node:path';
import { getFormatFromId } from 'numfmt';
import { Refusal } from '../../../src-shared/refusal.ts';
import type { Archive } from './archive.ts';
import { formatOf, LOCAL_DATE, type NumberFormat } from './cells.ts';
import type { Sheet } from './sheet.ts';
import { isTrue, type Workbook, xlsxSheet } from './xlsx-sheet.ts';
import { readSharedStrings } from './xlsx-strings.ts';

const MOST_LISTED = 10_000;
const MOST_STYLES = 100_000;

/** The built-in date formats that follow the reader's own locale (ECMA-376 part 1, 18.8.30). */
const isLocalDate = (id: number): boolean =>
  [14, 22, 36].includes(id) || (id >= 27 && id <= 31) || (id >= 50 && id <= 58);

/** Gives the number format of each cell style. */
async function readFormats(
  archive: Archive,
  part: string | undefined,
): Promise<(style: number) => NumberFormat> {
  const custom = new Map<number, string>();
  const ids: number[] = [];
  let section = '';
  const open = (name: string, { numFmtId = '0', formatCode = '' }: Record<string, string>): void => {
    if (['numFmts', 'cellXfs', 'cellStyleXfs', 'dxfs'].includes(name)) section = name;
    if (name === 'numFmt' && section === 'numFmts') custom.set(Number(numFmtId), formatCode);
    if (name === 'xf' && section === 'cellXfs') ids.push(Number(numFmtId));
    if (ids.length + custom.size > MOST_STYLES) throw new Error('it has more than 100,000 cell styles');
  };
  if (part) await archive.visit(part, { open });

  const formats = new Map<number, NumberFormat>();
  const patternOf = (id: number) =>
    custom.get(id) ?? (isLocalDate(id) ? LOCAL_DATE : getFormatFromId(id)) ?? '';
  return (style) => {
    const id = ids[style] ?? 0;
    const known = formats.get(id) ?? formatOf(patternOf(id));
    formats.set(id, known);
    return known;
  };
}

/** The attributes of each element of a small part that has one of these names. */
async function elementsOf(
  archive: Archive,
  part: string,
  ...names: string[]
): Promise<Record<string, string>[]> {
  const found: Record<string, string>[] = [];
  await archive.visit(part, {
    open(name, attributes) {
      if (names.includes(name) && found.push(attributes) > MOST_LISTED)
        throw new Error(`${part} is too long`);
    },
  });
  return found;
}

/** The parts that a part refers to, each with the last word of its type. */
async function relationsOf(archive: Archive, part: string) {
  const folder = posix.dirname(part);
  const list = posix.join(folder, '_rels', `${posix.basename(part)}.rels`);
  return (await elementsOf(archive, list, 'Relationship')).map(({ Id: id, Type = '', Target = '' }) => ({
    id,
    type: posix.basename(Type),
    part: Target.startsWith('/') ? Target.slice(1) : posix.join(folder, Target),
  }));
}

export async function xlsxSheets(name: string, archive: Archive, descriptor: number): Promise<Sheet[]> {
  const roots = archive.has('_rels/.rels') ? await relationsOf(archive, '') : [];
  const main = roots.find(({ type }) => type === 'officeDocument')?.part;
  if (!main?.endsWith('.xml'))
    throw new Refusal('refused', `${name} is not an XLSX workbook. Save it as .xlsx, or as CSV.`);
  const relations = await relationsOf(archive, main);
  const partOf = (type: string) => relations.find((relation) => relation.type === type)?.part;
  const elements = await elementsOf(archive, main, 'sheet', 'workbookPr', 'workbookView', 'calcPr');
  const workbook: Workbook = {
    name,
    archive,
    stringAt: await readSharedStrings(archive, partOf('sharedStrings'), descriptor),
    formatAt: await readFormats(archive, partOf('styles')),
    from1904: elements.some(({ date1904 }) => isTrue(date1904)),
    awaitsCalculation: elements.some(
      ({ fullCalcOnLoad, calcCompleted = '1' }) => isTrue(fullCalcOnLoad) || !isTrue(calcCompleted),
    ),
  };
  const activeTab = Number(elements.find(({ activeTab }) => activeTab)?.activeTab ?? 0);
  return elements
    .filter((element) => 'name' in element)
    .flatMap(({ name = '', state = 'visible', ...others }, index) => {
      const [, id] = Object.entries(others).find(([key]) => key.endsWith(':id')) ?? [];
      const relation = relations.find((relation) => relation.id === id && relation.type === 'worksheet');
      const listed = { name, hidden: state !== 'visible', active: index === activeTab };
      return relation ? xlsxSheet(workbook, relation.part, listed) : [];
    });
}
