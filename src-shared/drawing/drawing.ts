import type { Point, Rect, Rotation, Size } from '../geometry.ts';
import type { Symbology } from '../label/symbologies.ts';
import type { Dots, Mm } from '../units.ts';

export type Ink = 'black' | 'white';

/** A matrix symbol, from its top left corner. */
export interface GridShape extends Point {
  kind: 'grid';
  rows: number;
  columns: number;
  module: Mm;
  /** Row by row from the top; 1 is dark. */
  modules: Uint8Array;
}

/** The dark parts of a linear or stacked symbol. */
export interface BarsShape {
  kind: 'bars';
  bars: Rect[];
}

/** A box or an ellipse. */
export interface Figure extends Rect {
  kind: 'box' | 'ellipse';
  ink: Ink;
  /** A box's corner radius. */
  radius?: Mm;
  /** Where given, only a band this thick inside the edge is inked. */
  stroke?: Mm;
}

/** (x, y) is the glyph's origin on the baseline. */
export interface PlacedGlyph extends Point {
  id: number;
  /** The characters that it stands for, to keep a PDF searchable. */
  text: string;
}

export interface GlyphsShape {
  kind: 'glyphs';
  /** A bundled face such as `sans-bold`, or a font asset's id. */
  face: string;
  /** The em. */
  size: Mm;
  ink: Ink;
  glyphs: PlacedGlyph[];
}

export interface ImageShape extends Rect {
  kind: 'image';
  asset: string;
}

export type Shape = GridShape | BarsShape | Figure | GlyphsShape | ImageShape;

/** What preflight, scan-back and the window need to know of a drawn barcode. */
export interface DrawnSymbol {
  symbology: Symbology;
  /** As drawn, after snapping to dots. */
  xDimension: Mm;
  dots: Dots;
  /** In modules. A linear symbol has one row. */
  rows: number;
  columns: number;
  /** Of a linear or stacked symbol, without text, bearer bars or composite component. */
  barHeight?: Mm;
  /** The symbol with its quiet zones, on the label. */
  quietZone: Rect;
  /** Empty for plain data. */
  elements: { ai: string; value: string }[];
  /** What a scanner should send for it, AIM identifier first. */
  scanData: string;
  /** Only for a composite: what a scanner that reads the linear component alone should send. */
  linearScanData?: string;
}

export interface DrawnObject {
  id: string;
  /** The shapes are turned about their own (0, 0), then moved to `origin`, which lies on a dot. */
  origin: Point;
  rotation: Rotation;
  shapes: Shape[];
  /** The object's frame, on the label. A barcode that cannot be drawn keeps a stand-in frame and has no shapes. */
  frame: Rect;
  /** Around everything that it inks, on the label. */
  bounds: Rect;
  /** True where a field can change it from one label to the next. */
  variable: boolean;
  symbol?: DrawnSymbol;
}

/** A label, laid out. The window and every output paint this and nothing else. */
export interface Drawing extends Size {
  /** The grid that every module edge falls on. */
  dpi: number;
  /** From back to front. */
  objects: DrawnObject[];
}

/** One step of an outline: an SVG path command (M, L, Q, C or Z) and its x, y pairs. */
export type PathStep = readonly [command: string, ...coordinates: number[]];

/** A glyph's outline in ems, from its origin, with y running down. */
export type GlyphOutline = readonly PathStep[];

/** Outlines by face, then by glyph id. */
export type GlyphOutlines = Record<string, Record<number, GlyphOutline>>;
