import type { Rect } from '../../../src-shared/geometry.ts';
import { BUNDLED_FONTS } from '../../../src-shared/label/fonts.ts';
import type { BarcodeObject } from '../../../src-shared/label/objects.ts';
import { SYMBOLOGIES } from '../../../src-shared/label/symbologies.ts';
import type { Problem } from '../../../src-shared/problem.ts';
import { dotsToMm, type Mm, ptToMm, snapToDots } from '../../../src-shared/units.ts';
import { toHri } from '../../gs1/index.ts';
import type { Digit } from '../../symbols/symbol.ts';
import { bundledFace } from '../fonts.ts';
import { checkCharacters, splitParagraphs, toParagraph, wrapParagraph } from '../text/lines.ts';
import { type Lettering, type Run, setRuns, type Shaper, shaperFor } from '../text/shaper.ts';
import type { Content } from './content.ts';

/** What the text must keep to and clear of, from the frame's top left corner. */
interface Surroundings {
  frame: Rect;
  /** Around the symbol, its quiet zones, its bearer bars and its own digits. */
  taken: Rect;
}

const FACE = 'mono-regular';

/** In ems. The reach above and below the baseline is the same for any data, so that the text never shifts. */
const LINE_HEIGHT = 1.2;
const ASCENT = 0.78;
const DESCENT = 0.24;
const GAP = 0.2;
const GAP_BESIDE = 0.5;

/** Free text wraps at the symbol's width, or at this many ems beside a small one. */
const LEAST_TEXT_WIDTH = 15;

/** In modules: the digits are 2.75 mm high at 100 % (General Specifications 5.2.5). */
const DIGIT_EM = 11.67;
const SMALL_DIGIT_EM = 8;
const DIGIT_GAP = 1;

const hriShaper = (): Shaper => shaperFor(bundledFace(FACE));

/** The fixed text of EAN and UPC, between the guard bars. */
export function setDigits(digits: readonly Digit[], frame: Rect, module: Mm, dpi: number): Lettering[] {
  const shaper = hriShaper();
  const y = snapToDots(frame.height + (DIGIT_GAP + DIGIT_EM * shaper.capHeight) * module, dpi);
  return [false, true].map((small) => {
    const em = (small ? SMALL_DIGIT_EM : DIGIT_EM) * module;
    const runs = digits
      .filter((digit) => digit.small === small)
      .map(({ text, centre }) => {
        const run = shaper.shape(text);
        return { run, x: dotsToMm(centre, dpi) - (run.width * em) / 2, y };
      });
    return setRuns(runs, FACE, em, 'black');
  });
}

/** As many whole elements to a line as fit the width. One that is wider by itself overhangs. */
function packElements(elements: readonly string[], width: number, shaper: Shaper): Run[] {
  const lines: string[] = [];
  for (const element of elements) {
    const joined = `${lines.at(-1)} ${element}`;
    if (lines.length > 0 && shaper.shape(joined).width <= width) lines[lines.length - 1] = joined;
    else lines.push(element);
  }
  return lines.map((line) => shaper.shape(line));
}

function gs1Lines(
  { symbology, hri }: BarcodeObject,
  { data }: Content,
  width: number,
  shaper: Shaper,
): Run[] {
  const { family } = SYMBOLOGIES[symbology];
  // EAN and UPC print their GTIN in a place of its own.
  const elements = family === 'ean-upc' ? data.composite : [...data.elements, ...data.composite];
  const texts = toHri(elements, { titles: hri.titles, dictionary: data.dictionary });
  // ITF-14 encodes no AI, so none is printed.
  if (family === 'itf') return texts.map((text) => shaper.shape(text.replace('(01) ', '')));
  const linePerElement = hri.titles || hri.position === 'right' || family === 'datamatrix' || family === 'qr';
  return linePerElement ? texts.map((text) => shaper.shape(text)) : packElements(texts, width, shaper);
}

/** The first baseline, and where a line of a given width starts. */
function anchor(
  { symbology, hri }: BarcodeObject,
  { frame, taken }: Surroundings,
  lines: readonly Run[],
  em: Mm,
): { y: Mm; x: (line: Run) => Mm } {
  const height = (ASCENT + (lines.length - 1) * LINE_HEIGHT + DESCENT) * em;
  if (hri.position === 'right') {
    const top = Math.max(0, (frame.height - height) / 2);
    return { y: top + ASCENT * em, x: () => taken.x + taken.width + GAP_BESIDE * em };
  }
  const top = hri.position === 'above' ? taken.y - GAP * em - height : taken.y + taken.height + GAP * em;
  const { family } = SYMBOLOGIES[symbology];
  const y = top + ASCENT * em;
  if (family === 'datamatrix' || family === 'qr') return { y, x: () => 0 };
  // Titled lines share a left edge, as a block.
  const widest = Math.max(...lines.map(({ width }) => width));
  return { y, x: (line) => (frame.width - (hri.titles ? widest : line.width) * em) / 2 };
}

/** The human-readable interpretation: in the encoded order, no element split, clear of the quiet zones. */
export function setHri(
  object: BarcodeObject,
  content: Content,
  surroundings: Surroundings,
  dpi: number,
): { lettering: Lettering; problems: Problem[] } {
  const shaper = hriShaper();
  const em = ptToMm(object.hri.size);
  const width = surroundings.frame.width / em;
  let lines: Run[];
  let problems: Problem[] = [];
  if (SYMBOLOGIES[object.symbology].gs1) {
    lines = gs1Lines(object, content, width, shaper);
  } else {
    // Separators and other control characters are not printed.
    const texts = splitParagraphs(content.data.text).map((text) => text.replace(/\p{Cc}/gu, ''));
    lines = texts.flatMap((text) =>
      wrapParagraph(toParagraph(text, shaper), Math.max(width, LEAST_TEXT_WIDTH), shaper),
    );
    problems = checkCharacters(
      texts,
      content.insertions,
      shaper,
      `The barcode's text, in ${BUNDLED_FONTS.mono},`,
    );
  }
  const { x, y } = anchor(object, surroundings, lines, em);
  const runs = lines.map((run, index) => ({
    run,
    x: x(run),
    y: snapToDots(y + index * LINE_HEIGHT * em, dpi),
  }));
  return { lettering: setRuns(runs, FACE, em, 'black'), problems };
}
