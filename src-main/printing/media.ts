// From the label as it is designed to the page as one printer needs it. Every step is in whole dots.
import { counted } from '../../src-shared/counted.ts';
import type { BarsShape, Drawing, DrawnObject, GridShape, Shape } from '../../src-shared/drawing/drawing.ts';
import {
  contains,
  placeRect,
  type Rect,
  type Rotation,
  type Size,
  turnedSize,
} from '../../src-shared/geometry.ts';
import type { Label, Sheet } from '../../src-shared/label/label.ts';
import { SYMBOLOGIES } from '../../src-shared/label/symbologies.ts';
import { bypassesDriver } from '../../src-shared/printing/address.ts';
import type { PrinterProfile } from '../../src-shared/printing/profile.ts';
import { isError, isStop, type Problem } from '../../src-shared/problem.ts';
import type { AcceptedStop } from '../../src-shared/runs/stops.ts';
import { dotsToMm, type Mm, snapToDots } from '../../src-shared/units.ts';
import { forEachDarkRun } from '../output/shapes.ts';

/** Stock is cut and described no more exactly than this. */
const SAME_SIZE: Mm = 1;

const ROTATIONS: readonly Rotation[] = [0, 90, 180, 270];
const ORIGIN = { x: 0, y: 0 };

/** Each dark region gives way at its right and lower edges, so the distance from module to module stays. */
function reducedGrid(grid: GridShape, by: Mm): BarsShape {
  const { rows, columns, module, modules } = grid;
  const bars: Rect[] = [];
  const addRuns = (shape: GridShape, top: Mm, height: Mm) =>
    forEachDarkRun(shape, (column, row, length) =>
      bars.push({
        x: grid.x + column * module,
        y: grid.y + row * module + top,
        width: length * module - by,
        height,
      }),
    );
  addRuns(grid, 0, module - by);
  const joinedBelow = modules.map((isDark, at) => isDark & (modules[at + columns] ?? 0));
  addRuns({ ...grid, rows: rows - 1, modules: joinedBelow }, module - by, by);
  return { kind: 'bars', bars };
}

/** Heat and ink spread, so that bars come out wider than they were sent. Taking whole dots off makes up for it. */
function withBarReduction(shape: Shape, by: Mm): Shape {
  if (shape.kind === 'grid') return reducedGrid(shape, by);
  if (shape.kind !== 'bars') return shape;
  return { kind: 'bars', bars: shape.bars.map((bar) => ({ ...bar, width: bar.width - by })) };
}

/** The sheet that the labels are laid out on, with the printer's offset. Only a driver takes sheets. */
export function sheetOf({ sheet }: Label, printer: PrinterProfile): Sheet | undefined {
  if (!sheet || bypassesDriver(printer.connection)) return undefined;
  const { offsetX, offsetY } = printer;
  return { ...sheet, left: sheet.left + offsetX, top: sheet.top + offsetY };
}

export interface Page {
  drawing: Drawing;
  /** What the printer's settings would do wrong to this label. */
  problems: Problem[];
}

/** What keeps a page from being printed: its errors, but for the stops that the run has accepted. */
export const pageErrors = ({ problems }: Page, accepted: readonly AcceptedStop[]): Problem[] =>
  problems.filter(
    (problem) => isError(problem) && !(isStop(problem) && accepted.some(({ code }) => code === problem.code)),
  );

function sizeProblems(label: Label, printer: PrinterProfile, page: Size): Problem[] {
  const { name, media } = printer;
  if (!media) return [];
  const spare = [media.width - page.width, media.height - page.height];
  if (spare.every((length) => Math.abs(length) <= SAME_SIZE)) return [];
  const text = ({ width, height }: Size) => `${Number(width.toFixed(1))} × ${Number(height.toFixed(1))} mm`;
  const what = sheetOf(label, printer) ? 'sheet' : printer.rotation === 0 ? 'label' : 'turned label';
  const sizes = `The ${what} is ${text(page)}, and ${name} is loaded with ${text(media)}.`;
  return spare.some((length) => length < -SAME_SIZE)
    ? [
        {
          code: 'media-too-small',
          severity: 'error',
          message: `${sizes} Load other media, or change the printer’s rotation.`,
        },
      ]
    : [{ code: 'media-too-large', severity: 'warning', message: sizes }];
}

function objectProblems(
  object: DrawnObject,
  isCutOff: boolean,
  { name, barReduction }: PrinterProfile,
): Problem[] {
  const { id: objectId, symbol, shapes } = object;
  const problems: Problem[] = [];
  const hasText = shapes.some(({ kind }) => kind === 'glyphs');
  const what = symbol
    ? `the ${SYMBOLOGIES[symbol.symbology].title}`
    : hasText
      ? 'a text'
      : 'a shape or picture';
  if (isCutOff) {
    const message = `The offset of ${name} moves part of ${what} off the page. Move it inwards, or lessen the offset.`;
    problems.push({
      code: 'offset-cuts-off',
      severity: symbol || hasText ? 'error' : 'warning',
      message,
      objectId,
    });
  }
  if (symbol && barReduction > 0 && 2 * barReduction >= symbol.dots) {
    const message = `${name} takes ${counted(barReduction, 'dot')} off each bar, and a module of ${what} has only ${symbol.dots}. Raise the X-dimension, or lower the bar-width reduction.`;
    problems.push({ code: 'too-much-reduction', severity: 'error', message, objectId });
  }
  return problems;
}

/** Turns, shifts and thins the drawings of one label. An object that stays the same gives the same one again. */
export function pageMaker(label: Label, printer: PrinterProfile): (drawing: Drawing) => Page {
  const { dpi, barReduction } = printer;
  const sheet = sheetOf(label, printer);
  const { rotation, offsetX, offsetY } = sheet ? { rotation: 0 as const, offsetX: 0, offsetY: 0 } : printer;
  const whole = { ...ORIGIN, width: snapToDots(label.width, dpi), height: snapToDots(label.height, dpi) };
  const page = { ...ORIGIN, ...turnedSize(whole, rotation) };
  const turned = placeRect(whole, ORIGIN, rotation);
  const shift = { x: snapToDots(offsetX, dpi) - turned.x, y: snapToDots(offsetY, dpi) - turned.y };
  const move = (rect: Rect): Rect => placeRect(rect, shift, rotation);
  const general = sizeProblems(label, printer, sheet ?? page);
  const known = new WeakMap<DrawnObject, { object: DrawnObject; problems: Problem[] }>();

  function place(drawn: DrawnObject) {
    const { x, y } = move({ ...drawn.origin, width: 0, height: 0 });
    const object: DrawnObject = {
      ...drawn,
      origin: { x, y },
      rotation: ROTATIONS[((drawn.rotation + rotation) / 90) % 4] ?? 0,
      frame: move(drawn.frame),
      bounds: move(drawn.bounds),
      shapes:
        barReduction > 0
          ? drawn.shapes.map((shape) => withBarReduction(shape, dotsToMm(barReduction, dpi)))
          : drawn.shapes,
      symbol: drawn.symbol && { ...drawn.symbol, quietZone: move(drawn.symbol.quietZone) },
    };
    const isCutOff =
      drawn.shapes.length > 0 && contains(whole, drawn.bounds) && !contains(page, object.bounds);
    const placed = { object, problems: objectProblems(drawn, isCutOff, printer) };
    known.set(drawn, placed);
    return placed;
  }

  return ({ objects }) => {
    const placed = objects.map((drawn) => known.get(drawn) ?? place(drawn));
    return {
      drawing: { width: page.width, height: page.height, dpi, objects: placed.map(({ object }) => object) },
      problems: [...general, ...placed.flatMap(({ problems }) => problems)],
    };
  };
}
