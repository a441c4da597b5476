import type { Shape } from '../../../src-shared/drawing/drawing.ts';
import { type Size, union } from '../../../src-shared/geometry.ts';
import { BUNDLED_FONTS, isBundledFont } from '../../../src-shared/label/fonts.ts';
import type { Asset } from '../../../src-shared/label/label.ts';
import type { TextObject } from '../../../src-shared/label/objects.ts';
import type { Problem } from '../../../src-shared/problem.ts';
import { messageOf } from '../../../src-shared/refusal.ts';
import { ptToMm, snapToDots } from '../../../src-shared/units.ts';
import { longestInsertion, textFiller } from '../../data/fields/index.ts';
import { type CompiledObject, type Context, frameOnDots, standIn } from '../artwork.ts';
import { bundledFace, faceOfAsset } from '../fonts.ts';
import { type Block, checkCharacters, fitText, splitParagraphs, toParagraph } from './lines.ts';
import { setRuns, type Shaper, shaperFor } from './shaper.ts';

/** White letters keep this far, in ems, from the sides of their black frame. */
const INVERSE_PADDING = 0.3;

/** A page of small print. Shaping much more, in some scripts, would hold up the window for many seconds. */
const MOST_CHARACTERS = 10_000;

/** The share of the spare room that goes before the text. */
const LEAD = { left: 0, top: 0, center: 0.5, middle: 0.5, right: 1, bottom: 1 };

interface Typeface {
  face: string;
  name: string;
  shaper: Shaper;
}

function openTypeface({ font, weight }: TextObject, asset: Asset | undefined): Typeface | Problem {
  if (isBundledFont(font)) {
    const face = `${font}-${weight}`;
    return { face, name: BUNDLED_FONTS[font], shaper: shaperFor(bundledFace(face)) };
  }
  if (asset?.type !== 'font') {
    const message = `The font "${font}" is not in the label. Choose another, or add its file.`;
    return { code: 'missing-asset', severity: 'error', message };
  }
  try {
    return { face: font, name: `The font "${asset.name}"`, shaper: shaperFor(faceOfAsset(asset)) };
  } catch (error) {
    return { code: 'broken-asset', severity: 'error', message: messageOf(error) };
  }
}

function overflow(block: Block, room: Size, field: string | undefined): Problem {
  const [side, needed, given] =
    block.width - room.width > block.height - room.height
      ? ['wide', block.width, room.width]
      : ['high', block.height, room.height];
  const excess = (Math.ceil((needed - given) * 10) / 10).toFixed(1);
  const message = `The text is ${excess} mm too ${side} for its frame at ${block.size} pt. Enlarge the frame, shorten the text or let it shrink further.`;
  return { code: 'text-overflow', severity: 'error', message, ...(field && { field }) };
}

function tooLong(field: string | undefined): Problem {
  const message = 'A text holds at most 10,000 characters. Shorten it, or share it among several texts.';
  return { code: 'too-long', severity: 'error', message, ...(field && { field }) };
}

export function compileText(
  object: TextObject,
  asset: Asset | undefined,
  { dpi, fields }: Context,
): CompiledObject {
  const typeface = openTypeface(object, asset);
  if ('code' in typeface) return () => standIn(object, dpi, [typeface]);
  const { face, name, shaper } = typeface;
  const fill = textFiller(object.text, fields);
  const frame = frameOnDots(object, dpi);
  const padding = object.inverse ? Math.min(INVERSE_PADDING * ptToMm(object.size), object.width / 4) : 0;
  // The frame as designed and not as snapped, so that lines break alike at every density.
  const room = { width: object.width - 2 * padding, height: object.height };
  const backing: Shape[] = object.inverse ? [{ kind: 'box', ink: 'black', ...frame }] : [];

  return (values) => {
    const filled = fill(values);
    if (filled.text.length > MOST_CHARACTERS)
      return standIn(object, dpi, [tooLong(longestInsertion(filled))]);
    const texts = splitParagraphs(filled.text);
    const paragraphs = texts.map((text) => toParagraph(text, shaper));
    const block = fitText(paragraphs, object, room, shaper);

    const em = ptToMm(block.size);
    const top = (room.height - block.height) * LEAD[object.verticalAlign];
    // Capitals sit in the middle of their line, whatever room the font claims above and below.
    const baseline = top + ((object.lineHeight + shaper.capHeight) / 2) * em;
    const runs = block.lines.map((run, index) => ({
      run,
      x: padding + (room.width - run.width * em) * LEAD[object.align],
      y: snapToDots(baseline + index * object.lineHeight * em, dpi),
    }));
    const lettering = setRuns(runs, face, em, object.inverse ? 'white' : 'black');

    const problems = [...filled.problems, ...checkCharacters(texts, filled.insertions, shaper, name)];
    // An unfilled placeholder is shown in place of its value, and says nothing about the value's size.
    if (!block.fits && filled.problems.length === 0 && lettering.shapes.length > 0) {
      problems.push(overflow(block, room, longestInsertion(filled)));
    }
    const inked = object.inverse ? [frame, ...lettering.bounds] : lettering.bounds;
    const bounds = inked.length > 0 ? union(inked) : { x: 0, y: 0, width: 0, height: 0 };
    return { size: frame, shapes: [...backing, ...lettering.shapes], bounds, problems };
  };
}
