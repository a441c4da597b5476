import { reordered } from '../../../src-shared/gs1/segments.ts';
import type { BarcodeObject } from '../../../src-shared/label/objects.ts';
import type { Problem } from '../../../src-shared/problem.ts';
import { mmToDots, moduleDots } from '../../../src-shared/units.ts';
import { findAi, toMessage, type Dictionary, type Gs1Element, type Gs1Result } from '../../gs1/index.ts';
import { encoderOf, loadEncoders } from '../../symbols/registry.ts';
import type { EncodedSymbol } from '../../symbols/symbol.ts';

type Barcode = Pick<
  BarcodeObject,
  'data' | 'symbology' | 'xDimension' | 'barHeight' | 'dataMatrix' | 'errorCorrection' | 'segments'
>;

const sizeOf = ({ kind, rows, columns }: EncodedSymbol): string =>
  kind === 'matrix' ? `${rows} × ${columns}` : String(columns);

/** Offers GS1's advised order, predefined lengths first, but only where the symbol really comes out smaller for it. */
export async function orderHint(
  { ok, form, elements, spans, compositeStart }: Gs1Result,
  barcode: Barcode,
  dpi: number,
  dictionary: Dictionary,
): Promise<Problem | undefined> {
  // A Digital Link has an order of its own.
  if (
    !ok ||
    form !== 'bracketed' ||
    compositeStart !== undefined ||
    barcode.symbology.startsWith('digital-link')
  )
    return undefined;
  const rank = ({ ai }: Gs1Element) => (findAi(ai, dictionary)?.predefinedLength ? 0 : 1);
  const better = [...elements].sort((a, b) => rank(a) - rank(b));
  if (better.every((element, index) => element === elements[index])) return undefined;

  await loadEncoders([barcode.symbology]);
  const settings = {
    ...barcode,
    dpi,
    module: moduleDots(barcode.xDimension, dpi),
    barHeight: mmToDots(barcode.barHeight, dpi),
  };
  const encode = (order: Gs1Element[]) =>
    encoderOf(barcode.symbology)(
      { elements: order, composite: [], text: toMessage(order, { dictionary }), dictionary },
      settings,
    );
  const [now, then] = [encode(elements), encode(better)];
  if (then.kind === 'unfit' || (now.kind !== 'unfit' && then.width * then.height >= now.width * now.height))
    return undefined;

  const { data } = barcode;
  const insert = reordered(
    data,
    spans,
    better.flatMap((element) => spans[elements.indexOf(element)] ?? []),
  );
  const gain =
    now.kind === 'unfit'
      ? 'the data fits'
      : `the symbol shrinks from ${sizeOf(now)} to ${sizeOf(then)} modules`;
  return {
    code: 'smaller-order',
    severity: 'hint',
    message: `With the AIs of predefined length first, ${gain}.`,
    fix: { title: 'Reorder', edits: [{ start: 0, end: data.length, insert }] },
  };
}
