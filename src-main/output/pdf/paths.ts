import type { BarsShape, GridShape, Figure } from '../../../src-shared/drawing/drawing.ts';
import { figureOutline } from '../../../src-shared/drawing/figure-outline.ts';
import { forEachDarkRun } from '../shapes.ts';

/** A number to four decimals, which is never small enough to be written with an exponent. */
export const operand = (value: number): number => Math.round(value * 1e4) / 1e4;

/**
 * A rasteriser that does not smooth inks every pixel that a shape touches (ISO 32000-1, 10.6.4), so an edge
 * exactly between two dots can make a bar a dot too wide. Each edge therefore stands this far inside, in
 * dots or modules: far too little for a smoothing renderer to show, at any zoom.
 */
const INSET = 0.0001;

const OPERATORS: Record<string, string> = { M: 'm', L: 'l', C: 'c', Z: 'h' };

/** What is left of a module between its two insets, as `.9998`. A run of three is `2.9998` long. */
const INNER = String(operand(1 - 2 * INSET)).slice(1);

/** Every rectangle ends alike. Its 15 bytes are written as two overlapping words of 8. */
const ENDING = Buffer.from(`${INNER} ${INNER} re\n`);
const LAST_WORD_AT = ENDING.length - 8;
const [FIRST_WORD, LAST_WORD] = [ENDING.readDoubleLE(0), ENDING.readDoubleLE(LAST_WORD_AT)];
const [SPACE, ZERO] = [0x20, 0x30];

/** At most every other module starts a rectangle, which takes under 32 bytes. */
const BYTES_A_MODULE = 16;

// A symbol's rectangles are most of a page. Spelling them as bytes takes two thirds of the time of joining strings.
let spelt = new DataView(new ArrayBuffer(0));

/** Gives the place after the digits. No symbol has a thousand modules a side. */
function spellNumber(bytes: DataView, at: number, number: number): number {
  if (number >= 100) bytes.setUint8(at++, ZERO + Math.floor(number / 100));
  if (number >= 10) bytes.setUint8(at++, ZERO + (Math.floor(number / 10) % 10));
  bytes.setUint8(at++, ZERO + (number % 10));
  return at;
}

function spellRectangle(bytes: DataView, at: number, column: number, row: number, length: number): number {
  at = spellNumber(bytes, at, column);
  bytes.setUint8(at++, SPACE);
  at = spellNumber(bytes, at, row);
  bytes.setUint8(at++, SPACE);
  if (length > 1) at = spellNumber(bytes, at, length - 1);
  bytes.setFloat64(at, FIRST_WORD, true);
  bytes.setFloat64(at + LAST_WORD_AT, LAST_WORD, true);
  return at + LAST_WORD_AT + 8;
}

/** All of a symbol's rectangles are one path and one fill, so a renderer leaves no seam where two meet. */
export function gridContent(grid: GridShape, dotsPerMm: number): string {
  const module = operand(grid.module * dotsPerMm);
  const [x, y] = [grid.x, grid.y].map((edge) => operand(edge * dotsPerMm + INSET * module));
  const room = grid.rows * (grid.columns + 1) * BYTES_A_MODULE;
  if (spelt.byteLength < room) spelt = new DataView(new ArrayBuffer(room));
  let end = 0;
  forEachDarkRun(grid, (column, row, length) => (end = spellRectangle(spelt, end, column, row, length)));
  const rectangles = Buffer.from(spelt.buffer, 0, end).toString('latin1');
  return `q ${module} 0 0 ${module} ${x} ${y} cm\n${rectangles}f Q\n`;
}

export function barsContent({ bars }: BarsShape, dotsPerMm: number): string {
  const edge = (mm: number): number => operand(mm * dotsPerMm + INSET);
  const side = (mm: number): number => operand(mm * dotsPerMm - 2 * INSET);
  let content = '';
  for (const { x, y, width, height } of bars)
    content += `${edge(x)} ${edge(y)} ${side(width)} ${side(height)} re\n`;
  return content && `${content}f\n`;
}

export function figureContent(figure: Figure, dotsPerMm: number): string {
  const steps = figureOutline(figure).map(([command, ...coordinates]) =>
    [...coordinates.map((mm) => operand(mm * dotsPerMm)), OPERATORS[command]].join(' '),
  );
  return `${steps.join('\n')} f\n`;
}
