// The registry of object types. Under the same key, a type has its layout in src-main/layout/object-types.ts, its
// tools in src-renderer/objects/object-editors.ts and its panels in src-renderer/properties/Properties.svelte.
// The type checker asks for all three.
import { z } from 'zod';
import { LIMITS } from '../limits.ts';
import { dataMatrixOptionsSchema } from './datamatrix-options.ts';
import { SYMBOLOGIES, SYMBOLOGY_NAMES } from './symbologies.ts';

const SIDE = LIMITS.labelSideMm;
const position = z
  .number()
  .min(-2 * SIDE)
  .max(2 * SIDE);
const length = z.number().positive().max(SIDE);
const points = z.number().min(1).max(1000);

/** Lengths are in mm. (x, y) is the top left corner of the object's frame as it lies on the label. */
const placed = {
  id: z.string().min(1).max(64),
  name: z.string().max(200).optional(),
  x: position,
  y: position,
  rotation: z.literal([0, 90, 180, 270]).default(0),
  locked: z.boolean().default(false),
};

/** Width and height are those before rotation. */
const framed = { ...placed, width: length, height: length };

const outlined = {
  ...framed,
  /** The outline's thickness, drawn inside the frame; 0 for none. */
  stroke: z.number().min(0).max(SIDE).default(0.25),
  fill: z.enum(['none', 'black', 'white']).default('none'),
};

/** A barcode's frame is its symbol, without quiet zones and text. Its size follows from the data. */
const barcode = z.strictObject({
  type: z.literal('barcode'),
  ...placed,
  symbology: z.enum(SYMBOLOGY_NAMES),
  // Roomier than the GS1 limit, so that data past it is kept and reported, not lost.
  data: z.string().max(100_000),
  /** Drawn as the nearest whole number of dots. */
  xDimension: z.number().min(0.01).max(25),
  /** The bars' height, where the symbology leaves it free. */
  barHeight: length.default(15),
  hri: z
    .strictObject({
      position: z.enum(['none', 'below', 'above', 'right']).default('below'),
      titles: z.boolean().default(false),
      size: points.default(7),
    })
    .prefault({}),
  dataMatrix: dataMatrixOptionsSchema.optional(),
  /** ITF-14: bars above and below (the default), or a full frame for plate printing. */
  bearer: z.enum(['bars', 'frame']).optional(),
  /** Digital Link: what stands before the key; GS1's resolver by default. */
  linkStem: z.string().max(2000).optional(),
  /** QR Code: M by default. */
  errorCorrection: z.enum(['L', 'M', 'Q', 'H']).optional(),
  /** DataBar Expanded Stacked: segments in a row; 4 by default. */
  segments: z.int().min(2).max(20).multipleOf(2).optional(),
});

const text = z.strictObject({
  type: z.literal('text'),
  ...framed,
  text: z.string().max(100_000),
  /** A bundled family, or a font asset's id. */
  font: z.string().max(64).default('sans'),
  weight: z.enum(['regular', 'bold']).default('regular'),
  size: points.default(10),
  /** Where given, text that does not fit shrinks, down to this size. */
  minSize: points.optional(),
  wrap: z.boolean().default(true),
  align: z.enum(['left', 'center', 'right']).default('left'),
  verticalAlign: z.enum(['top', 'middle', 'bottom']).default('top'),
  /** Baseline to baseline, as a multiple of the size. */
  lineHeight: z.number().min(0.5).max(5).default(1.2),
  /** White on a black frame. */
  inverse: z.boolean().default(false),
});

/** A rule: `width` is its length and `height` its thickness. */
const line = z.strictObject({ type: z.literal('line'), ...framed });

const box = z.strictObject({
  type: z.literal('box'),
  ...outlined,
  radius: z.number().min(0).max(SIDE).default(0),
});

const ellipse = z.strictObject({ type: z.literal('ellipse'), ...outlined });

/** The picture keeps its proportions, centred in the frame. */
const picture = z.strictObject({ type: z.literal('picture'), ...framed, asset: z.string().min(1).max(64) });

/** Null says that a type has none: a text that is forgotten here would not be filled or checked, and an asset not saved. */
interface ObjectFacts<Shape> {
  title: string;
  /** What the object shows, to call it by where it has no name. */
  summary?: (object: Shape) => string;
  /** Its texts that may hold placeholders. */
  texts: {
    of: (object: Shape) => string[];
    changed: (object: Shape, change: (text: string) => string) => Shape;
  } | null;
  /** The ids of the pictures and fonts that it may take from its label's file. */
  assetIds: ((object: Shape) => string[]) | null;
}

const objectType = <Schema extends z.ZodObject>(schema: Schema, facts: ObjectFacts<z.infer<Schema>>) => ({
  ...facts,
  schema,
});

export const OBJECT_TYPES = {
  barcode: objectType(barcode, {
    title: 'Barcode',
    summary: ({ symbology }) => SYMBOLOGIES[symbology].title,
    texts: {
      of: ({ data }) => [data],
      changed: (object, change) => ({ ...object, data: change(object.data) }),
    },
    assetIds: null,
  }),
  text: objectType(text, {
    title: 'Text',
    summary: (object) => object.text.trim().slice(0, 60),
    texts: {
      of: (object) => [object.text],
      changed: (object, change) => ({ ...object, text: change(object.text) }),
    },
    assetIds: ({ font }) => [font],
  }),
  line: objectType(line, { title: 'Line', texts: null, assetIds: null }),
  box: objectType(box, { title: 'Box', texts: null, assetIds: null }),
  ellipse: objectType(ellipse, { title: 'Ellipse', texts: null, assetIds: null }),
  picture: objectType(picture, { title: 'Picture', texts: null, assetIds: ({ asset }) => [asset] }),
};

type Schema = (typeof OBJECT_TYPES)[keyof typeof OBJECT_TYPES]['schema'];

export const objectSchema = z.discriminatedUnion(
  'type',
  Object.values(OBJECT_TYPES).map(({ schema }) => schema) as [Schema, ...Schema[]],
);

export type LabelObject = z.infer<Schema>;
export type ObjectType = LabelObject['type'];
export type ObjectOf<Type extends ObjectType> = Extract<LabelObject, { type: Type }>;
export type BarcodeObject = ObjectOf<'barcode'>;
export type TextObject = ObjectOf<'text'>;

const FACTS: { [Type in ObjectType]: ObjectFacts<ObjectOf<Type>> } = OBJECT_TYPES;

export const objectFacts = <Type extends ObjectType>(type: Type): ObjectFacts<ObjectOf<Type>> => FACTS[type];

/** False where the size follows from the content, as a barcode's does. */
export const hasOwnSize = (object: LabelObject): object is Extract<LabelObject, { width: number }> =>
  'width' in object;

export const withTexts = (object: LabelObject, change: (text: string) => string): LabelObject =>
  objectFacts(object.type).texts?.changed(object, change) ?? object;

export const assetIdsOf = (object: LabelObject): string[] =>
  objectFacts(object.type).assetIds?.(object) ?? [];
