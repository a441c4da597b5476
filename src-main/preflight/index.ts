import { withLabelAcceptance } from '../../src-shared/label/accepted.ts';
import type { FieldValues } from '../../src-shared/label/field.ts';
import type { LabelDocument } from '../../src-shared/label/label.ts';
import { isError, type Problem } from '../../src-shared/problem.ts';
import { type Acceptances, withAcceptance } from '../../src-shared/runs/stops.ts';
import type { DictionaryOption } from '../gs1/index.ts';
import { prepareLayout, type LaidOutLabel } from '../layout/index.ts';
import { readDesign } from './design.ts';
import { PROFILES } from './profiles.ts';
import type { Barcode, Item, Scrutiny, Subject } from './subject.ts';

export { proveDrawing } from './proof.ts';
export type { Scrutiny } from './subject.ts';
export { typedValues, wrongUnitFinder } from './typed-values.ts';
export { nameOf } from './wording.ts';

interface PreflightOptions extends DictionaryOption {
  /** The printer's density; the label's own by default. */
  dpi?: number;
  /** The stops that were accepted for the run, besides those that the label accepts. */
  accept?: Acceptances;
  scrutiny?: Scrutiny;
}

/** Lays out one label, and gives the layout's problems followed by those of its profile's rules. */
type Preflight = (values: FieldValues) => LaidOutLabel;

export async function preparePreflight(
  document: LabelDocument,
  { dpi, dictionary, accept = {}, scrutiny }: PreflightOptions = {},
): Promise<Preflight> {
  const { label, assets } = document;
  const profile = PROFILES[label.profile];
  const layOut = await prepareLayout(document, { dpi, dictionary, requisiteAIs: false });
  const judge = (problem: Problem): Problem => withAcceptance(withLabelAcceptance(problem, label), accept);
  const design = readDesign(label, dictionary);

  return (values) => {
    const { drawing, problems } = layOut(values);
    const faulty = new Set(problems.filter(isError).map(({ objectId }) => objectId));
    const items: Item[] = [];
    const barcodes: Barcode[] = [];
    label.objects.forEach((object, depth) => {
      const drawn = drawing.objects[depth];
      if (!drawn || faulty.has(object.id)) return;
      items.push({ object, drawn, depth });
      if (object.type === 'barcode' && drawn.symbol)
        barcodes.push({ object, drawn, depth, symbol: drawn.symbol });
    });
    const isWhole = label.objects.every(({ id, type }) => type !== 'barcode' || !faulty.has(id));
    const subject: Subject = {
      label,
      assets,
      profile,
      dictionary,
      design,
      scrutiny,
      values,
      drawing,
      items,
      faulty,
      barcodes,
      isWhole,
      judge,
    };
    return { drawing, problems: problems.concat(...profile.rules.map((rule) => rule(subject))).map(judge) };
  };
}
