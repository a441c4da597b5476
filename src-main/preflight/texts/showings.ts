// Which glyphs of a drawn label show a barcode's value.
import type { DrawnObject, GlyphsShape, PlacedGlyph } from '../../../src-shared/drawing/drawing.ts';
import type { LabelObject } from '../../../src-shared/label/objects.ts';
import { findPlaceholders } from '../../../src-shared/label/placeholders.ts';
import type { Span } from '../../../src-shared/problem.ts';
import { type AiSlot, type Design, perDesign, slotsOfStatement } from '../design.ts';
import { encodedIn, type Item, type Subject, valueOfAi } from '../subject.ts';
import { dayOfIso, isSameDay } from './printed-dates.ts';
import { type EncodedValue, type Printed, printed } from './printed-values.ts';
import { type Stretch, stretchOf } from './statements.ts';
import { valueOf } from '../../data/fields/index.ts';

export const glyphShapesOf = ({ shapes }: DrawnObject): GlyphsShape[] =>
  shapes.filter((shape) => shape.kind === 'glyphs');

/** Calls `visit` with each glyph and its place in the object's text, where a line break is one character. */
export function walkGlyphs(
  drawn: DrawnObject,
  visit?: (glyph: PlacedGlyph, shape: GlyphsShape, at: number) => void,
): string {
  let text = '';
  for (const shape of glyphShapesOf(drawn)) {
    let baseline: number | undefined;
    for (const glyph of shape.glyphs) {
      // An accent lies off the baseline too, but by less than a line.
      if (baseline === undefined || glyph.y - baseline > 0.45 * shape.size) {
        if (text !== '') text += '\n';
        baseline = glyph.y;
      }
      visit?.(glyph, shape, text.length);
      text += glyph.text;
    }
  }
  return text;
}

/** Most objects are the same from one label of a run to the next, so each place keeps its last one's text. */
const lastTexts = perDesign((): { drawn: DrawnObject; text: Printed }[] => []);

function textOf({ drawn, depth }: Item, design: Design): Printed {
  const texts = lastTexts(design);
  const last = texts[depth]?.drawn === drawn ? texts[depth] : { drawn, text: printed(walkGlyphs(drawn)) };
  texts[depth] = last;
  return last.text;
}

/** By text, each of its fields. */
const fieldStretches = perDesign(
  ({ texts, fields }) =>
    new Map<LabelObject, Stretch[]>(
      texts
        .filter(({ object }) => object.text.includes('{'))
        .map(({ object }) => [
          object,
          findPlaceholders(object.text).map((span) => stretchOf(object, span, fields)),
        ]),
    ),
);

/** By AI, the texts that a caption gives its value to. */
const captionedTexts = perDesign(
  (design) =>
    new Map(
      design.slots.map((slot) => [
        slot,
        new Set(
          design.statements
            .filter((statement) => slotsOfStatement(statement, design).includes(slot))
            .flatMap(({ stretches }) => stretches.map(({ object }): LabelObject => object)),
        ),
      ]),
    ),
);

const ALL: Span = { start: 0, end: Infinity };

/** A date needs its year, and its month or its day of the year. */
const WHOLE_DATE = /^(?=.*y)(?=.*(m|ddd))/i;

/** Whether one placeholder prints the value, even in a format that only its plant can read. */
function printsValue(stretch: Stretch, slot: AiSlot, encoded: EncodedValue, { values }: Subject): boolean {
  const { field = '', format } = stretch.placeholders[0] ?? {};
  const day = encoded.date && dayOfIso(valueOf(values, field) ?? '');
  if (day && encoded.date) return isSameDay(day, encoded.date) && WHOLE_DATE.test(format ?? 'YYYY-MM-DD');
  if (!slot.fields.includes(field) && !encoded.isDistinctive) return false;
  return encoded.findIn(stretch.fill(values), { rounded: true })?.start === 0;
}

/** Where an object shows an AI's value, in its text as `walkGlyphs` gives it. */
export function showingIn(item: Item, slot: AiSlot, subject: Subject): Span | undefined {
  const { object, drawn } = item;
  const { design, values } = subject;
  const encoded = encodedIn(subject, slot);
  if (!encoded) return undefined;
  if (object.type === 'barcode') {
    const isHeld = drawn.symbol?.elements.some(
      ({ ai, value }) => ai === slot.ai && value === valueOfAi(subject, ai),
    );
    if (isHeld) return object.hri.position === 'none' ? undefined : ALL;
  } else if (object.type !== 'text') return undefined;

  const own = fieldStretches(design)
    .get(object)
    ?.find((stretch) => printsValue(stretch, slot, encoded, subject));
  if (own) {
    const { text } = own.fill(values);
    const whole = object.type === 'text' && own.span.end - own.span.start === object.text.length;
    const start = whole ? -1 : textOf(item, design).text.indexOf(text);
    return start < 0 ? ALL : { start, end: start + text.length };
  }
  if (!encoded.isDistinctive && !captionedTexts(design).get(slot)?.has(object)) return undefined;
  return encoded.findIn(textOf(item, design));
}

/** Tells whether a text other than one shows a value. A barcode's own text does not count. */
export function otherTextFinder(subject: Subject): (slot: AiSlot, but: LabelObject) => boolean {
  const showing = new Map<AiSlot, Item[]>();
  return (slot, but) => {
    const texts =
      showing.get(slot) ??
      subject.items.filter((item) => item.object.type === 'text' && showingIn(item, slot, subject));
    showing.set(slot, texts);
    return texts.some(({ object }) => object !== but);
  };
}

/** Whether any text has these digits, with or without spaces and hyphens. */
export const hasDigits = (digits: string, { items, design }: Subject): boolean =>
  items.some((item) => textOf(item, design).text.replace(/[\s-]/g, '').includes(digits));
