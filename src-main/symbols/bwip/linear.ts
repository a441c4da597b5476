import type { Dots } from '../../../src-shared/units.ts';
import { type ScanSymbology, toScanData } from '../../gs1/index.ts';
import type { BarSymbol, DotRect, SymbolData, Unfit } from '../symbol.ts';
import { findOutsideCompaction } from './carriers.ts';
import { bracketed, encodeRaw, GS1_OPTIONS, type Pattern, tooLong } from './raw.ts';

/** Each run of dark modules in a row, as a bar. */
function barsOfRow(row: readonly number[], y: Dots, height: Dots, module: Dots): DotRect[] {
  const bars: DotRect[] = [];
  for (let start = row.indexOf(1); start >= 0;) {
    let end = start;
    while (row[end] === 1) end++;
    bars.push({ x: start * module, y, width: (end - start) * module, height });
    start = row.indexOf(1, end);
  }
  return bars;
}

/** Rows one under another, from y = 0. */
function stackRows(rows: readonly number[][], heights: readonly Dots[], module: Dots): DotRect[] {
  let y = 0;
  return rows.flatMap((row, index) => {
    const height = heights[index] ?? 0;
    y += height;
    return barsOfRow(row, y - height, height, module);
  });
}

export const sum = (numbers: readonly number[]): number =>
  numbers.reduce((total, number) => total + number, 0);

/** A symbol's own rows, without a composite component. */
export interface Stack {
  /** Those that hold data. */
  rows: number;
  /** From the top, separator rows included. */
  heights: Dots[];
}

export const oneRow = (height: Dots): Stack => ({ rows: 1, heights: [height] });

/** A linear or stacked symbol that may have a composite component above it. */
export interface Linear {
  title: string;
  /** BWIPP's name; that of the composite adds `composite`. */
  bcid: string;
  text: string;
  options?: Record<string, number>;
  /** In modules, left and right. */
  quietZones: readonly [number, number];
  /** In modules: the rows between the composite component and the symbol. */
  separator: readonly number[];
  /** Where given, the separator is light for this many modules from the symbol's first bar. */
  separatorMargin?: number;
  stack(pattern: Pattern): Stack;
  scansAs: ScanSymbology;
}

/** Row height and side quiet zones in modules (ISO/IEC 24723). */
const CC_A_OR_B = { rowHeight: 2, quietZone: 1 };
const CC_C = { rowHeight: 3, quietZone: 2 };

/** Only CC-C opens with the start pattern of PDF417: a bar of eight modules. */
const componentOf = ([top = []]: number[][]): typeof CC_C =>
  sum(top.slice(top.indexOf(1), top.indexOf(1) + 8)) === 8 ? CC_C : CC_A_OR_B;

/** From the first dark module of some rows to the last, with quiet zones: [left, right] in modules. */
function reach(rows: number[][], [left, right]: readonly [number, number]): number[] {
  return rows.flatMap((row) => [row.indexOf(1) - left, row.lastIndexOf(1) + 1 + right]);
}

export function encodeLinear(
  linear: Linear,
  { elements, composite, dictionary }: SymbolData,
  module: Dots,
): BarSymbol | Unfit {
  const { title, bcid, text, scansAs } = linear;
  const options = { ...GS1_OPTIONS, ...linear.options };
  const isComposite = composite.length > 0;
  const unfit = findOutsideCompaction(composite, 'A composite component', elements.length);
  if (unfit) return unfit;
  const pattern = isComposite
    ? encodeRaw(`${bcid}composite`, `${text}|${bracketed(composite)}`, options)
    : encodeRaw(bcid, text, options);
  if (!pattern) {
    return tooLong(
      isComposite ? `${title} with a composite component` : title,
      'Shorten it, or use a 2D symbol.',
    );
  }

  const stack = linear.stack(pattern);
  const separator = isComposite ? linear.separator : [];
  const componentRows = pattern.rows.slice(0, -(stack.heights.length + separator.length));
  if (isComposite && linear.separatorMargin) {
    const firstBar = pattern.rows[componentRows.length + separator.length]?.indexOf(1) ?? 0;
    pattern.rows[componentRows.length]?.fill(0, 0, firstBar + linear.separatorMargin);
  }
  const { rowHeight, quietZone } = componentOf(componentRows);
  const above = [...componentRows.map(() => rowHeight), ...separator];
  const heights = [...above.map((modules) => modules * module), ...stack.heights];
  const height = sum(heights);

  const edges = [
    ...reach(componentRows, [quietZone, quietZone]),
    ...reach(pattern.rows.slice(above.length), linear.quietZones),
  ];
  const [left, right] = [Math.min(0, ...edges), Math.max(pattern.columns, ...edges)];
  const symbol: BarSymbol = {
    kind: 'bars',
    rows: stack.rows,
    columns: pattern.columns,
    width: pattern.columns * module,
    height,
    bars: stackRows(pattern.rows, heights, module),
    barHeight: sum(stack.heights),
    quietZone: { x: left * module, y: 0, width: (right - left) * module, height },
    scanData: toScanData(elements, scansAs, { dictionary }),
  };
  if (!isComposite) return symbol;
  const scanData = toScanData([...elements, ...composite], scansAs, {
    dictionary,
    compositeStart: elements.length,
  });
  return { ...symbol, scanData, linearScanData: symbol.scanData };
}
