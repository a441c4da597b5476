// GS1 data on its own. It is apart from gs1.ts so that `quietzone check` loads nothing of labels and fields.
import { z } from 'zod';
import { loadDictionary } from '../documents/dictionary.ts';
import { findAi, parseGs1, typedValue, withRealSeparators } from '../gs1/index.ts';
import { explainElement, formsOf } from './gs1/explain.ts';
import { orderHint } from './gs1/order-hint.ts';
import { operation, pathSchema } from './operation.ts';

export const operations = {
  /** Data in any form. With `partial`, its AIs may lack their partners. */
  'check.gs1': operation({
    input: z.strictObject({
      data: z.string(),
      partial: z.boolean().optional(),
      dictionary: pathSchema.optional(),
    }),
    permission: 'view',
    changes: false,
    async run({ data: written, partial, dictionary: path }) {
      const dictionary = await loadDictionary(path);
      const data = withRealSeparators(written);
      const result = parseGs1(data, { dictionary, requisiteAIs: !partial });
      const barcode = { data, symbology: 'gs1-datamatrix', xDimension: 1, barHeight: 1 } as const;
      const hint = await orderHint(result, barcode, 300, dictionary);
      return {
        ...result,
        data,
        problems: hint ? [...result.problems, hint] : result.problems,
        forms: result.ok ? formsOf(result, dictionary) : [],
        details: result.elements.map((element) => ({
          ...explainElement(element, dictionary),
          definition: findAi(element.ai, dictionary),
          typed: typedValue(element, { dictionary }),
        })),
      };
    },
  }),
};
