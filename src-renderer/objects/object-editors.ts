import Barcode from '@lucide/svelte/icons/barcode';
import Circle from '@lucide/svelte/icons/circle';
import Image from '@lucide/svelte/icons/image';
import Minus from '@lucide/svelte/icons/minus';
import Square from '@lucide/svelte/icons/square';
import TypeIcon from '@lucide/svelte/icons/type';
import type { Rect, Size } from '../../src-shared/geometry.ts';
import type { ObjectOf, ObjectType } from '../../src-shared/label/objects.ts';
import { SYMBOLOGIES } from '../../src-shared/label/symbologies.ts';
import type { Mm } from '../../src-shared/units.ts';
import type { Icon } from '../widgets/icon.ts';
import { tidy } from './arrange.ts';

/** How the designer treats one type of object. The types are in src-shared/label/objects.ts. */
interface ObjectEditor<Shape> {
  icon: Icon;
  /** Null for a type that is not drawn on the canvas, but has a command of its own. */
  tool: DrawingTool<Shape> | null;
  /** `corners` keeps the proportions, and `ends` changes only the length. */
  handles: (object: Shape) => 'all' | 'corners' | 'ends';
  /** What its width and height are called, if not that. */
  sides?: { width: string; height: string };
  /** Where its content is typed: in place, or in the editor above the canvas. */
  typedIn?: 'canvas' | 'barcode-editor';
  /** What the canvas says in place of an object that cannot be drawn. */
  standIn?: string;
  /** The thickness of an outline that has nothing inside it. A click there reaches what lies behind. */
  hollowOutline?: (object: Shape) => Mm | undefined;
}

interface DrawingTool<Shape> {
  key: string;
  /** The size of an object that is placed with a click or from the keyboard. */
  size: Size;
  /** True where a drag goes only across or down. */
  straight?: boolean;
  create: (rect: Rect) => Shape;
}

export const newId = (): string => crypto.randomUUID().slice(0, 8);

const base = ({ x, y }: Rect) =>
  ({ id: newId(), x: tidy(x), y: tidy(y), rotation: 0, locked: false }) as const;
const framed = (rect: Rect) => ({ ...base(rect), width: tidy(rect.width), height: tidy(rect.height) });

const RULE_MM = 0.25;

type ObjectEditors = { [Type in ObjectType]: ObjectEditor<ObjectOf<Type>> };

/** In the order of the toolbar and the Insert menu. */
const OBJECT_EDITORS = {
  barcode: {
    icon: Barcode,
    handles: ({ symbology }) => (SYMBOLOGIES[symbology].freeHeight ? 'all' : 'corners'),
    typedIn: 'barcode-editor',
    standIn: 'Invalid data',
    tool: {
      key: 'B',
      size: { width: 8, height: 8 },
      create: (rect) => ({
        type: 'barcode',
        ...base(rect),
        symbology: 'gs1-datamatrix',
        data: '(01)09521234543213',
        xDimension: 0.5,
        barHeight: 15,
        hri: { position: 'right', titles: false, size: 7 },
      }),
    },
  },
  text: {
    icon: TypeIcon,
    handles: () => 'all',
    typedIn: 'canvas',
    tool: {
      key: 'T',
      size: { width: 30, height: 5 },
      create: (rect) => ({
        type: 'text',
        ...framed(rect),
        text: 'Text',
        font: 'sans',
        weight: 'regular',
        size: 10,
        wrap: true,
        align: 'left',
        verticalAlign: 'top',
        lineHeight: 1.2,
        inverse: false,
      }),
    },
  },
  line: {
    icon: Minus,
    handles: () => 'ends',
    sides: { width: 'Length', height: 'Thickness' },
    tool: {
      key: 'L',
      size: { width: 30, height: RULE_MM },
      straight: true,
      create: (rect) => ({
        type: 'line',
        ...base(rect),
        width: tidy(Math.max(rect.width, rect.height)),
        height: RULE_MM,
        rotation: rect.height > rect.width ? 90 : 0,
      }),
    },
  },
  box: {
    icon: Square,
    handles: () => 'all',
    hollowOutline: ({ fill, stroke }) => (fill === 'none' ? stroke : undefined),
    tool: {
      key: 'R',
      size: { width: 20, height: 12 },
      create: (rect) => ({ type: 'box', ...framed(rect), stroke: RULE_MM, fill: 'none', radius: 0 }),
    },
  },
  ellipse: {
    icon: Circle,
    handles: () => 'all',
    tool: {
      key: 'O',
      size: { width: 12, height: 12 },
      create: (rect) => ({ type: 'ellipse', ...framed(rect), stroke: RULE_MM, fill: 'none' }),
    },
  },
  picture: { icon: Image, handles: () => 'corners', standIn: 'No picture', tool: null },
} satisfies ObjectEditors;

const EDITORS: ObjectEditors = OBJECT_EDITORS;

export const editorOf = <Type extends ObjectType>(type: Type): ObjectEditor<ObjectOf<Type>> => EDITORS[type];

export type DrawableType = {
  [Type in ObjectType]: (typeof OBJECT_EDITORS)[Type]['tool'] extends null ? never : Type;
}[ObjectType];

export const DRAWABLE_TYPES = (Object.keys(EDITORS) as ObjectType[]).filter(
  (type): type is DrawableType => EDITORS[type].tool !== null,
);

export const toolOf = (type: DrawableType): DrawingTool<ObjectOf<DrawableType>> => OBJECT_EDITORS[type].tool;

export const newPicture = (rect: Rect, asset: string, name: string): ObjectOf<'picture'> => ({
  type: 'picture',
  ...framed(rect),
  name: name.slice(0, 200),
  asset,
});
