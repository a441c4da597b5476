// A report's totals stand among its rows. "Total" is also a brand, so a word alone is not always enough.
import { cellText, columnLetter } from '../../src-shared/runs/cells.ts';
import type { Cell } from '../../src-shared/runs/table.ts';
import { columnsNamed, isCodeName, plainWords } from './column-names.ts';
import { quote } from './fields/conversion.ts';
import { isOwn } from './header.ts';
import type { SourceRow } from './row-source.ts';

// In the languages whose months are read, as `plainWords` spells them.
const WORD =
  'totals?|totale[ns]?|totali|totaux|totaal|totais|totalt|sum|summen?|summa|somme|somma|som|soma|suma|gesamt|insgesamt|ergebnis|i ?alt|sammanlagt|samlet';
const ONLY_OF_TOTALS =
  `(?:sub|sous|grand?|gran|eind|del|zwischen|gesamt|end|teil|tussen|slut|total|mellem|hoved) ?(?:${WORD})|` +
  `(?:${WORD}) (?:general|generale|geral|generaal|complessivo|parziale|parcial|total|totale|gesamt)|gesamt(?:menge|anzahl|gewicht|betrag)|subtot`;

const [CERTAIN, BARE, WITH_A_NAME] = [
  new RegExp(`^(?:${ONLY_OF_TOTALS})(?: |$)| (?:${ONLY_OF_TOTALS})$`),
  new RegExp(`^(?:${WORD})$`),
  new RegExp(`^(?:${WORD}) | (?:${WORD})$`),
];

/** Spares nearly every cell the closer look. */
const HINT = /tot|s[uo]m|ges[a.]|ergebnis|i ?alt|saml|samman/i;

const LONGEST = 80;

/** Short enough to be a count or a weight, and no GTIN. */
function amountOf(cell: Cell | undefined): number {
  const text = typeof cell === 'object' ? (cell.number ?? '') : (cell ?? '');
  return /^\d{1,7}(?:[.,]\d+)?$/.test(text) ? Number(text.replace(',', '.')) : NaN;
}

/** Takes the rows under a header in order, and says of each why it seems to be a total, if it does. */
export function totalFinder(
  header: readonly Cell[],
  fields: readonly string[],
): (row: SourceRow) => string | undefined {
  const names = header.map(cellText);
  const holdsCodes = names.map(isCodeName);
  const ofFields = new Set(fields.flatMap((field) => columnsNamed(field, names)));
  /** Of all the rows of data, and of those since the last total. */
  const tallies = [0, 1].map(() => ({ rows: 0, sums: [] as number[] }));
  let above: readonly Cell[] | undefined;

  const addsUp = (cells: readonly Cell[]): boolean =>
    tallies.some(
      ({ rows, sums }) =>
        rows > 1 && sums.some((sum, at) => sum > 0 && Math.abs(sum - amountOf(cells[at])) < 1e-6),
    );
  const gapsIn = (cells: readonly Cell[]): number[] =>
    (above ?? header).flatMap((cell, at) => (isOwn(cell) && !isOwn(cells[at]) ? at : []));
  const isAllAmounts = (cells: readonly Cell[], except?: number): boolean =>
    cells.every((cell, at) => at === except || !isOwn(cell) || amountOf(cell) >= 0);

  function saysTotal(cells: readonly Cell[], text: string, at: number): boolean {
    const words = plainWords(text);
    if (CERTAIN.test(words)) return true;
    const isBare = BARE.test(words) || /^(?:tot|ges)\.:?$/i.test(text);
    // SUM-24 is a lot.
    if (!isBare && !(WITH_A_NAME.test(words) && /[\s:(]|total/i.test(text))) return false;
    const gaps = gapsIn(cells);
    if (holdsCodes[at] || text.endsWith(':') || gaps.some((gap) => holdsCodes[gap])) return true;
    if (!isBare)
      return (
        (gaps.length > 0 && isAllAmounts(cells, at)) ||
        ((gaps.length > 0 || isAllAmounts(cells, at)) && addsUp(cells))
      );
    const isNewAside = !ofFields.has(at) && above !== undefined && cellText(above[at]) !== text;
    return isNewAside || gaps.length > 1 || isAllAmounts(cells, at) || addsUp(cells);
  }

  function signOf({ cells, sumIn }: SourceRow): string | undefined {
    for (let at = 0; at < cells.length; at++) {
      const text = cellText(cells[at]);
      if (text.length <= LONGEST && HINT.test(text) && saysTotal(cells, text, at))
        return `column ${columnLetter(at)} says ${quote(text)}`;
    }
    if (sumIn !== undefined) return `the formula in column ${columnLetter(sumIn)} sums that column`;
    // A row of bare sums may lack only its name.
    const lacksName = (gap: number): boolean =>
      !(amountOf(above?.[gap]) >= 0) && !ofFields.has(gap) && gap === 0;
    if (
      isAllAmounts(cells) &&
      gapsIn(cells).some((gap) => holdsCodes[gap] || lacksName(gap)) &&
      addsUp(cells)
    )
      return 'it holds only the sum of the rows above';
    return undefined;
  }

  return (row) => {
    const sign = signOf(row);
    if (sign) {
      tallies[1] = { rows: 0, sums: [] };
      return sign;
    }
    above = row.cells;
    for (const tally of tallies) tally.rows++;
    row.cells.forEach((cell, at) => {
      const amount = amountOf(cell);
      if (amount > 0) for (const { sums } of tallies) sums[at] = (sums[at] ?? 0) + amount;
    });
    return undefined;
  };
}
