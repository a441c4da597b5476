import type { Drawing, DrawnObject, ImageMark, Mark } from '../../../src-shared/drawing/drawing.ts';
import { inkOf } from '../../../src-shared/drawing/mark-path.ts';
import type { Assets } from '../../../src-shared/label/label.ts';
import { MM_PER_INCH } from '../../../src-shared/units.ts';
import { TURNS } from '../marks.ts';
import { deflated } from './deflate.ts';
import { createImageWriter } from './images.ts';
import { operand } from './operands.ts';
import { barsContent, gridContent, shapeContent } from './paths.ts';
import type { Dictionary, PdfDocument, PdfObject } from './pdfkit.ts';
import { createTextWriter } from './text.ts';

interface LabelWriter {
  /** What every page's content may name. */
  resources: PdfObject;
  /** The operators that paint a label, in dots from its top left corner with y running down. */
  contentOf(drawing: Drawing): Promise<string>;
  end(): void;
}

/** Objects that lie next to each other in a label's order, and the operators that paint them. */
interface Layer {
  objects: DrawnObject[];
  content: string;
  /** How many labels in a row have had it. */
  uses: number;
}

/** A variable object that stays the same for this many labels, as a lot number does, is stored once too. */
const USES_BEFORE_STORING = 100;

/** Each variable object alone, and each unbroken stretch of fixed ones together. */
function splitLayers(objects: readonly DrawnObject[]): DrawnObject[][] {
  const layers: DrawnObject[][] = [];
  let fixed: DrawnObject[] | undefined;
  for (const object of objects) {
    if (object.variable) {
      layers.push([object]);
      fixed = undefined;
    } else if (fixed) fixed.push(object);
    else layers.push((fixed = [object]));
  }
  return layers;
}

const holdsExactly = (layer: Layer | undefined, objects: readonly DrawnObject[]): layer is Layer =>
  layer?.objects.length === objects.length &&
  layer.objects.every((object, index) => object === objects[index]);

/** Fixed objects are stored once, as forms (ISO 32000-1, 8.10) that each label calls between its variable ones. */
export function createLabelWriter(document: PdfDocument, assets: Assets): LabelWriter {
  const fonts = document.ref<Dictionary>({});
  const images = document.ref<Dictionary>({});
  const forms: Dictionary = {};
  const resources = document.ref<Dictionary>({ Font: fonts });
  const textContent = createTextWriter(document, assets, fonts.data);
  const imageContent = createImageWriter(document, assets, images.data);
  const lastLayers: Layer[] = [];
  let formCount = 0;

  function inkContent(mark: Exclude<Mark, ImageMark>, dotsPerMm: number): string {
    switch (mark.kind) {
      case 'grid':
        return gridContent(mark, dotsPerMm);
      case 'bars':
        return barsContent(mark, dotsPerMm);
      case 'box':
      case 'ellipse':
        return shapeContent(mark, dotsPerMm);
      case 'glyphs':
        return textContent(mark, dotsPerMm);
    }
  }

  async function objectsContent(objects: readonly DrawnObject[], dotsPerMm: number): Promise<string> {
    let content = '';
    for (const { origin, rotation, marks } of objects) {
      content += `q ${TURNS[rotation].join(' ')} ${operand(origin.x * dotsPerMm)} ${operand(origin.y * dotsPerMm)} cm\n`;
      for (const mark of marks) {
        if (mark.kind === 'image') content += await imageContent(mark, dotsPerMm);
        else if (inkOf(mark) === 'white') content += `1 g ${inkContent(mark, dotsPerMm)}0 g\n`;
        else content += inkContent(mark, dotsPerMm);
      }
      content += 'Q\n';
    }
    return content;
  }

  function storeForm(content: string, { width, height }: Drawing, dotsPerMm: number): string {
    const name = `X${formCount++}`;
    const form = document.ref<Dictionary>({
      Subtype: 'Form',
      Filter: 'FlateDecode',
      BBox: [0, 0, Math.ceil(width * dotsPerMm), Math.ceil(height * dotsPerMm)],
      Resources: { Font: fonts, XObject: images },
    });
    form.end(deflated(content));
    forms[name] = form;
    return `/${name} Do\n`;
  }

  return {
    resources,
    async contentOf(drawing) {
      const dotsPerMm = drawing.dpi / MM_PER_INCH;
      let label = '';
      for (const [index, objects] of splitLayers(drawing.objects).entries()) {
        let layer = lastLayers[index];
        if (!holdsExactly(layer, objects)) {
          layer = { objects, content: await objectsContent(objects, dotsPerMm), uses: 0 };
          lastLayers[index] = layer;
        }
        layer.uses++;
        if (layer.uses === (objects[0]?.variable ? USES_BEFORE_STORING : 1)) {
          layer.content = storeForm(layer.content, drawing, dotsPerMm);
        }
        label += layer.content;
      }
      return label;
    },
    end() {
      resources.data.XObject = { ...images.data, ...forms };
      for (const dictionary of [fonts, images, resources]) dictionary.end();
    },
  };
}
