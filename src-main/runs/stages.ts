// What a run does with each label by itself, and so can leave to any thread: inspect it, and later paint it.
import { setImmediate } from 'node:timers/promises';
import type { Drawing } from '../../src-shared/drawing/drawing.ts';
import type { FieldValues } from '../../src-shared/label/field.ts';
import type { LabelDocument } from '../../src-shared/label/label.ts';
import { isError, type Problem } from '../../src-shared/problem.ts';
import type { Identity } from '../../src-shared/runs/identity.ts';
import type { RunRequest } from '../../src-shared/runs/request.ts';
import type { Dictionary, Gs1Element } from '../gs1/index.ts';
import type { OutputOptions } from '../output/format.ts';
import { formatOf } from '../output/index.ts';
import { preparePreflight, proveDrawing } from '../preflight/index.ts';
import {
  type Drawable,
  type DrawOptions,
  labelDrawer,
  provedSizes,
  symbolSizes,
  unprovedDrawer,
} from './draw.ts';
import { hasFreeTextBarcode, identifier, identityOf } from '../ledger/identity.ts';
import type { Stage } from './pool.ts';

export interface InspectSetUp extends Pick<RunRequest, 'dpi' | 'accept' | 'proveAll'> {
  document: LabelDocument;
  dictionary?: Dictionary;
  now: Date;
  /** The fields whose values do not say what the run means. */
  standIns: Set<string>;
  /** Whether a value that is typed into the label does. */
  isTypedMeant: boolean;
}

/** All that can be said of one label without knowing the others. */
export interface Inspection {
  problems: Problem[];
  identity: Identity;
  sizes: string[];
  /** What reading it back found, where that was asked for. */
  proof?: Problem[];
}

function elementsOf({ objects }: Drawing): Gs1Element[] {
  const elements: Gs1Element[] = [];
  for (const { symbol } of objects) if (symbol) elements.push(...symbol.elements);
  return elements;
}

export async function inspector(
  { document, dictionary, dpi, accept, proveAll, now, standIns, isTypedMeant }: InspectSetUp,
  signal?: AbortSignal,
): Promise<(values: FieldValues, mustProve?: boolean) => Promise<Inspection>> {
  const isMeant = (fields: readonly string[]) =>
    fields.length === 0 ? isTypedMeant : fields.some((field) => !standIns.has(field));
  const preflight = await preparePreflight(document, { dpi, dictionary, accept, scrutiny: { now, isMeant } });
  // A link in a symbol of free text is drawn without its elements.
  const identify = hasFreeTextBarcode(document.label) && identifier(document.label, dictionary);

  return async (values, mustProve = false) => {
    const { drawing, problems } = preflight(values);
    const identity = identify ? identify(values) : identityOf(elementsOf(drawing));
    const inspection: Inspection = { problems, identity, sizes: symbolSizes(drawing) };
    if (mustProve || (proveAll && !problems.some(isError))) {
      inspection.proof = await proveDrawing(drawing, document.assets);
      await setImmediate(undefined, { signal });
    }
    return inspection;
  };
}

/** A batch has a place for each row, which is empty where there is nothing to inspect yet. */
export const INSPECT: Stage<InspectSetUp, (FieldValues | undefined)[], (Inspection | undefined)[]> = {
  name: 'inspect',
  async prepare(setUp, signal) {
    const inspect = await inspector(setUp, signal);
    return async (batch) => {
      const inspections: (Inspection | undefined)[] = [];
      for (const values of batch) inspections.push(values && (await inspect(values)));
      return inspections;
    };
  },
};

interface PaintSetUp {
  document: LabelDocument;
  draw: DrawOptions;
  /** It names the format. */
  path: string;
  output: Omit<OutputOptions, 'assets' | 'signal'>;
  shared: unknown;
}

interface PaintedBatch {
  painted: unknown;
  /** Those with a new size of symbol. The run's own thread reads them back, so that no worker loads a decoder. */
  toProve: Drawable[];
}

export const PAINT: Stage<PaintSetUp, Drawable[], PaintedBatch> = {
  name: 'paint',
  async prepare({ document, draw: options, path, output, shared }, signal) {
    const format = formatOf(path);
    const draw = await (options.proveAll ? labelDrawer : unprovedDrawer)(document, options);
    const needsProof = !options.checked && !options.proveAll;
    const reported = provedSizes();

    return async (labels) => {
      const seen = provedSizes();
      const firsts: { label: Drawable; sizes: string[] }[] = [];
      async function* drawings(): AsyncGenerator<Drawing> {
        for (const label of labels) {
          const drawing = await draw(label);
          if (options.proveAll) await setImmediate(undefined, { signal });
          const sizes = needsProof ? symbolSizes(drawing) : [];
          if (seen.add(sizes)) firsts.push({ label, sizes });
          yield drawing;
        }
      }
      const before = (labels[0]?.place ?? 1) - 1;
      const painted = await format.paint(
        drawings(),
        before,
        { ...output, assets: document.assets, signal },
        shared,
      );
      // Only now, since a batch that fails reports nothing.
      return {
        painted,
        toProve: firsts.filter(({ sizes }) => reported.add(sizes)).map(({ label }) => label),
      };
    };
  },
};
