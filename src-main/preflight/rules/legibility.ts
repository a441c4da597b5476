// A text can be read: nothing inks or hides its glyphs, and it is large enough.
import type { DrawnObject } from '../../../src-shared/drawing/drawing.ts';
import { overlaps, placeRect, type Rect } from '../../../src-shared/geometry.ts';
import type { Assets } from '../../../src-shared/label/label.ts';
import { type Problem, type Span, STOP } from '../../../src-shared/problem.ts';
import { ofAi } from '../../../src-shared/sentence.ts';
import { type Pt, PT_PER_MM } from '../../../src-shared/units.ts';
import type { AiSlot } from '../design.ts';
import { blanksOut, darkens, glyphBox, whitens } from '../ink.ts';
import { type Item, type Rule, type Subject } from '../subject.ts';
import { glyphShapesOf, showingIn, walkGlyphs } from '../texts/showings.ts';
import { nameOf, nameOfAi } from '../wording.ts';

const LEAST_SIZE: Pt = 4;

/** In ems. A glyph's box is larger than its ink, so boxes that meet by no more than this spoil nothing. */
const GRAZE = 0.07;

/** Lines that are closer than this, in ems, may run into each other. */
const TIGHT_LINES = 0.95;

/** For each item, those whose bounds meet its own, from front to back. A sweep down the label finds them. */
function meetingsOf(items: readonly Item[]): Map<Item, Item[]> {
  const meetings = new Map<Item, Item[]>();
  const note = (item: Item, other: Item) => meetings.get(item)?.push(other) ?? meetings.set(item, [other]);
  const downwards = [...items].sort((a, b) => a.drawn.bounds.y - b.drawn.bounds.y);
  downwards.forEach((item, index) => {
    const { bounds } = item.drawn;
    for (let next = index + 1, other; (other = downwards[next]); next++) {
      if (other.drawn.bounds.y >= bounds.y + bounds.height) break;
      if (!overlaps(bounds, other.drawn.bounds)) continue;
      note(item, other);
      note(other, item);
    }
  });
  for (const others of meetings.values()) others.sort((a, b) => b.depth - a.depth);
  return meetings;
}

/** What lies over a glyph, or shows through from behind a black one. */
function spoilerOf(
  box: Rect,
  isWhite: boolean,
  item: Item,
  others: readonly Item[],
  assets: Assets,
): Item | undefined {
  for (const other of others) {
    const { drawn, depth } = other;
    if (depth < item.depth && isWhite) break;
    if (!overlaps(box, drawn.bounds)) continue;
    if (darkens(drawn, box, assets) || (depth > item.depth && whitens(drawn, box, assets))) return other;
    if (depth < item.depth && blanksOut(drawn, box)) break;
  }
  return undefined;
}

/** Glyphs that cannot be read, by their places in the object's text. Without a `spoiler` they are too small. */
interface Damage {
  at: number;
  spoiler?: Item;
}

const sizeOf = (drawn: DrawnObject): Pt =>
  Math.min(...glyphShapesOf(drawn).map(({ size }) => size * PT_PER_MM));

const isTooSmall = ({ shapes }: DrawnObject): boolean =>
  shapes.some((shape) => shape.kind === 'glyphs' && shape.size * PT_PER_MM < LEAST_SIZE - 0.005);

function damageOf(item: Item, met: readonly Item[], assets: Assets): Damage[] {
  const { object, drawn } = item;
  const isSmall = isTooSmall(drawn);
  const isTight = object.type === 'text' && object.lineHeight < TIGHT_LINES;
  const others = met.filter(
    (other) => darkens(other.drawn, drawn.bounds, assets) || whitens(other.drawn, drawn.bounds, assets),
  );
  if (!isSmall && !isTight && others.length === 0) return [];
  const damage: Damage[] = [];
  let lines: { baseline: number; above: [Rect, number][]; own: [Rect, number][] } | undefined;
  walkGlyphs(drawn, (glyph, shape, at) => {
    const own = glyphBox(glyph, shape, assets, GRAZE);
    if (!own) return;
    const box = placeRect(own, drawn.origin, drawn.rotation);
    const spoiler = spoilerOf(box, shape.ink === 'white', item, others, assets);
    if (spoiler || isSmall) damage.push({ at, spoiler });
    if (!isTight) return;
    if (!lines || glyph.y - lines.baseline > 0.45 * shape.size)
      lines = { baseline: glyph.y, above: lines?.own ?? [], own: [] };
    lines.own.push([own, at]);
    const hit = lines.above.find(([other]) => overlaps(own, other));
    if (hit) damage.push({ at, spoiler: item }, { at: hit[1], spoiler: item });
  });
  return damage;
}

function causeOf(item: Item, { spoiler }: Damage): string {
  if (!spoiler)
    return `it is ${Number(sizeOf(item.drawn).toFixed(1))} pt, and the least is ${LEAST_SIZE} pt. Make it larger.`;
  if (spoiler === item) return 'its lines run into each other. Give them more room.';
  const isBehind = spoiler.depth < item.depth;
  if (glyphShapesOf(spoiler.drawn).length > 0)
    return `it overlaps the ${nameOf(spoiler.object)}. Move them apart.`;
  return isBehind
    ? `it lies on the ${nameOf(spoiler.object)}. Move them apart, or put a white box between them.`
    : `the ${nameOf(spoiler.object)} covers it. Move them apart, or bring the text to the front.`;
}

const isWithin = ({ start, end }: Span, { at }: Damage): boolean => at >= start && at < end;

/** A problem where the damage is to a value that the label must show. */
function lostValue(item: Item, damages: ReadonlyMap<Item, Damage[]>, subject: Subject): Problem | undefined {
  const { profile, design, dictionary, items } = subject;
  const damageTo = (other: Item, slot: AiSlot): Damage | false | undefined => {
    const span = showingIn(other, slot, subject);
    return span ? (damages.get(other)?.find((damage) => isWithin(span, damage)) ?? false) : undefined;
  };
  for (const slot of design.slots) {
    const damage = damageTo(item, slot);
    if (!damage) continue;
    const isDemanded = profile.readable && profile.readable.ais?.includes(slot.ai) !== false;
    if (!isDemanded && (profile.sizes.length === 0 || items.some((other) => damageTo(other, slot) === false)))
      continue;
    const { object } = item;
    const what = object.type === 'barcode' ? `the text of the ${nameOf(object)}` : `the ${nameOf(object)}`;
    const worded = ofAi(nameOfAi(slot.ai, dictionary), `${what} cannot be read, as ${causeOf(item, damage)}`);
    const problem = { ...worded, ai: slot.ai, objectId: object.id };
    // All of a picture counts as ink, though it may be pale or clear just there.
    const isPicture = ({ spoiler }: Damage) =>
      spoiler?.object.type === 'picture' && spoiler.depth < item.depth;
    const isOnPicture = !isTooSmall(item.drawn) && damages.get(item)?.every(isPicture);
    if (isDemanded && !isOnPicture) return { code: 'illegible', severity: 'error', ...problem };
    const breach = damage.spoiler
      ? `${damage.spoiler.depth < item.depth ? 'on' : 'under'} the ${nameOf(damage.spoiler.object)}`
      : `${sizeOf(item.drawn).toFixed(1)} pt`;
    return { code: 'may-be-illegible', ...STOP, breach, ...problem };
  }
  return undefined;
}

/** `quietZonesAreClear` has more to say of these. */
const isInQuietZone = (item: Item, other: Item, assets: Assets): boolean =>
  other.drawn.symbol !== undefined && darkens(item.drawn, other.drawn.symbol.quietZone, assets);

export const textsAreLegible: Rule = (subject) => {
  const { items, assets } = subject;
  const meetings = meetingsOf(items);
  const damages = new Map<Item, Damage[]>();
  for (const item of items) {
    if (item.object.type !== 'text' && item.object.type !== 'barcode') continue;
    const damage = damageOf(item, meetings.get(item) ?? [], assets);
    if (damage.length > 0) damages.set(item, damage);
  }
  const told = new Set<Item>();
  const lost = [...damages.keys()].flatMap((item) => {
    const problem = lostValue(item, damages, subject);
    if (problem) told.add(item);
    return problem ?? [];
  });
  const others = [...damages].flatMap(([item, damage]): Problem[] => {
    const first = damage.find(({ spoiler }) => {
      if (!spoiler) return true;
      const isOnPicture = spoiler.object.type === 'picture' && spoiler.depth < item.depth;
      const isTold = spoiler !== item && told.has(spoiler);
      return (
        !isOnPicture &&
        !isTold &&
        !isInQuietZone(item, spoiler, assets) &&
        !isInQuietZone(spoiler, item, assets)
      );
    });
    if (!first || told.has(item)) return [];
    told.add(item);
    const { object } = item;
    const what = object.type === 'barcode' ? `text of the ${nameOf(object)}` : nameOf(object);
    const message = `The ${what} may be hard to read: ${causeOf(item, first)}`;
    return [
      {
        code: first.spoiler ? 'text-overlap' : 'small-text',
        severity: 'warning',
        message,
        objectId: object.id,
      },
    ];
  });
  return [...lost, ...others];
};
