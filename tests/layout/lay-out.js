import { prepareLayout } from '../../src-main/layout/index.ts';
import { labelSchema } from '../../src-shared/label/label.ts';

/** A document of these objects, each with an id and a position unless it brings its own. */
export const documentOf = (objects, { assets = new Map(), ...label } = {}) => ({
  label: labelSchema.parse({
    width: 150,
    height: 100,
    ...label,
    objects: objects.map((object, index) => ({ id: `o${index}`, x: 10, y: 10, ...object })),
  }),
  assets,
});

/** Lays out a label of one object, and gives that object's drawing beside the whole. */
export async function layOut(object, { values = {}, options, ...label } = {}) {
  const { drawing, problems } = (await prepareLayout(documentOf([object], label), options))(values);
  return { drawing, problems, codes: problems.map(({ code }) => code), ...drawing.objects[0] };
}

export const barcode = (symbology, data, more) => ({
  type: 'barcode',
  symbology,
  data,
  xDimension: 0.33,
  ...more,
});

export const text = (content, more) => ({ type: 'text', text: content, width: 60, height: 20, ...more });

/** What the glyph shapes say, a string for each baseline from the top. */
export function linesOf(shapes) {
  const glyphs = shapes.flatMap((shape) => shape.glyphs ?? []).sort((a, b) => a.y - b.y || a.x - b.x);
  const lines = new Map();
  for (const { y, text } of glyphs) lines.set(y, (lines.get(y) ?? '') + text);
  return [...lines.values()];
}
