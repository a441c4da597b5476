import type { Mm } from '../units.ts';
import type { GlyphOutlines, GlyphsShape, GridShape, ImageShape, Ink, Shape, PathStep } from './drawing.ts';
import { figureOutline } from './figure-outline.ts';

/** A length as path data holds it: to a hundredth of a micrometre. */
export const pathNumber = (length: Mm): number => Math.round(length * 1e5) / 1e5;

const stepsPath = (steps: readonly PathStep[]): string =>
  steps.map(([command, ...coordinates]) => command + coordinates.map(pathNumber).join(' ')).join('');

/** Walks round each dark region with the dark on its right, so no edge lies between two dark modules. */
function gridPath({ x, y, rows, columns, module, modules }: GridShape): string {
  const isDark = (column: number, row: number): boolean =>
    column >= 0 && column < columns && modules[row * columns + column] === 1;
  const edges = (start: Mm, count: number): string[] =>
    Array.from({ length: count + 1 }, (_, index) => String(pathNumber(start + index * module)));
  const [xs, ys] = [edges(x, columns), edges(y, rows)];
  const walkedTopEdges = new Uint8Array(rows * columns);

  function walkFrom(startColumn: number, startRow: number): string {
    let [column, row, dx, dy] = [startColumn, startRow, 1, 0];
    let path = `M${xs[column]} ${ys[row]}`;
    for (;;) {
      if (dx === 1) walkedTopEdges[row * columns + column] = 1;
      column += dx;
      row += dy;
      const darkAheadRight = isDark(column + (dx - dy - 1) / 2, row + (dy + dx - 1) / 2);
      const darkAheadLeft = isDark(column + (dx + dy - 1) / 2, row + (dy - dx - 1) / 2);
      if (darkAheadRight && !darkAheadLeft) continue;
      if (column === startColumn && row === startRow) return `${path}Z`;
      path += dy === 0 ? `H${xs[column]}` : `V${ys[row]}`;
      [dx, dy] = darkAheadRight ? [dy, -dx] : [-dy, dx];
    }
  }

  let path = '';
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const hasTopEdge = isDark(column, row) && !isDark(column, row - 1);
      if (hasTopEdge && !walkedTopEdges[row * columns + column]) path += walkFrom(column, row);
    }
  }
  return path;
}

function glyphsPath({ face, size, glyphs }: GlyphsShape, outlines: GlyphOutlines): string {
  let path = '';
  for (const { id, x, y } of glyphs) {
    for (const [command, ...coordinates] of outlines[face]?.[id] ?? []) {
      path += command + coordinates.map((em, index) => pathNumber((index % 2 ? y : x) + em * size)).join(' ');
    }
  }
  return path;
}

/** A shape as SVG path data in mm, in its object's own coordinates, to be filled by the nonzero rule. */
export function shapePath(shape: Exclude<Shape, ImageShape>, outlines: GlyphOutlines): string {
  switch (shape.kind) {
    case 'grid':
      return gridPath(shape);
    case 'bars':
      return stepsPath(shape.bars.flatMap((bar) => figureOutline({ kind: 'box', ink: 'black', ...bar })));
    case 'box':
    case 'ellipse':
      return stepsPath(figureOutline(shape));
    case 'glyphs':
      return glyphsPath(shape, outlines);
  }
}

export const inkOf = (shape: Exclude<Shape, ImageShape>): Ink => ('ink' in shape ? shape.ink : 'black');
