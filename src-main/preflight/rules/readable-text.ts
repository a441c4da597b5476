// What a barcode holds must also be there for a person to read.
import { listOf } from '../../../src-shared/list-of.ts';
import { type Problem, STOP } from '../../../src-shared/problem.ts';
import { type AiSlot, perDesign } from '../design.ts';
import { carriersOf, holds, type Item, type Rule, type Subject, valueOfAi } from '../subject.ts';
import { hasDigits, showingIn } from '../texts/showings.ts';
import { nameOf, nameOfAi } from '../wording.ts';

/** Where each AI was in print on the label before. Looking there first saves searching every new serial for a date. */
const lastShown = perDesign(() => new Map<AiSlot, { item: Item; value: string | undefined }>());

function isShown(slot: AiSlot, subject: Subject): boolean {
  const [last, value] = [lastShown(subject.design).get(slot), valueOfAi(subject, slot.ai)];
  const likeliest = last && subject.items.find(({ object }) => object === last.item.object);
  if (likeliest && likeliest.drawn === last.item.drawn && value === last.value) return true;
  const shows = (item: Item) => showingIn(item, slot, subject) !== undefined;
  const item = likeliest && shows(likeliest) ? likeliest : subject.items.find(shows);
  if (item) {
    lastShown(subject.design).set(slot, { item, value });
    return true;
  }
  // A GTIN may be printed as the NDC inside it.
  const gtin = slot.ai === '01' ? valueOfAi(subject, '01') : undefined;
  return gtin?.startsWith('03', 1) === true && hasDigits(gtin.slice(3, 13), subject);
}

export const isReadable: Rule = (subject) => {
  const { profile, design, dictionary, faulty } = subject;
  // A text that is in error may be the very one that shows the data.
  if (!profile.readable || faulty.size > 0) return [];
  const { demandedBy, ais, preprintable = [], severity } = profile.readable;
  const bare = carriersOf(subject).filter(({ object }) => object.hri.position === 'none');
  const judged = new Set<AiSlot>();
  return bare.flatMap((barcode) => {
    const { object } = barcode;
    const hidden = design.slots.filter((slot) => {
      if (judged.has(slot) || !holds(barcode, slot.ai) || ais?.includes(slot.ai) === false) return false;
      judged.add(slot);
      return !(preprintable.includes(slot.ai) && slot.fields.length === 0) && !isShown(slot, subject);
    });
    if (hidden.length === 0) return [];
    const names = hidden.map(({ ai }) => nameOfAi(ai, dictionary));
    const message = `${demandedBy} needs ${listOf(names, 'and')} in print as well as in the ${nameOf(object)}. Turn on its text, or add a text with the same fields.`;
    const problem: Problem = {
      code: 'not-readable',
      severity: severity(subject),
      message,
      objectId: object.id,
    };
    if (problem.severity !== 'error' || !hidden.every(({ ai }) => preprintable.includes(ai))) return problem;
    return { ...problem, code: 'printed-elsewhere', ...STOP, breach: `${listOf(names, 'and')} not in print` };
  });
};
