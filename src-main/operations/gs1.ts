// GS1 data as it is typed, and the dictionary that it is checked against.
import { z } from 'zod';
import { gs1Calls } from '../../src-shared/api/gs1.ts';
import { fieldsByName, gs1Filler } from '../data/fields/index.ts';
import { installDictionary, loadDictionary, removeDictionary } from '../documents/dictionary.ts';
import { bracketPasted, BUILT_IN_DICTIONARY, checkAssociations } from '../gs1/index.ts';
import { designValues } from '../runs/design-values.ts';
import { enterDate, enterQuantity } from './gs1/enter.ts';
import { explainElement, formsOf, summarise } from './gs1/explain.ts';
import { orderHint } from './gs1/order-hint.ts';
import { fileSchema, operation } from './operation.ts';

type Shown = z.output<(typeof gs1Calls)['gs1.forms']['input']>;

/** The barcode's data as the designer shows it. An AI's partners may be in another symbol. */
async function readShown({ barcode, label, values }: Shown, requisiteAIs = false) {
  const dictionary = await loadDictionary();
  const fields = fieldsByName(label.fields);
  const fill = gs1Filler(barcode.data, fields, { dictionary, requisiteAIs });
  return { dictionary, result: fill(await designValues(label, values)) };
}

export const operations = {
  'gs1.catalogue': operation({
    input: z.null(),
    permission: 'view',
    changes: false,
    run: async () => (await loadDictionary()).definitions.map(summarise),
  }),
  'gs1.explain': operation({
    input: gs1Calls['gs1.explain'].input,
    permission: 'view',
    changes: false,
    async run(shown) {
      const { dictionary, result } = await readShown(shown);
      const lacking = checkAssociations(
        [...result.elements, ...shown.otherAis.map((ai) => ({ ai, value: '' }))],
        { dictionary },
      )
        .filter(({ code }) => code === 'missing-partner')
        .map(({ message }) => message);
      // Read again, for the spans and fixes that only the string can give.
      const located = lacking.length > 0 ? (await readShown(shown, true)).result.problems : [];
      return {
        missing: located.filter(({ message }) => lacking.includes(message)),
        elements: result.elements.map((element) => explainElement(element, dictionary)),
        hint: await orderHint(result, shown.barcode, shown.label.dpi, dictionary),
      };
    },
  }),
  'gs1.forms': operation({
    input: gs1Calls['gs1.forms'].input,
    permission: 'view',
    changes: false,
    async run(shown) {
      const { dictionary, result } = await readShown(shown);
      return result.ok ? formsOf(result, dictionary, shown.barcode.linkStem?.trim()) : [];
    },
  }),
  'gs1.bracket': operation({
    input: gs1Calls['gs1.bracket'].input,
    permission: 'view',
    changes: false,
    run: async (text) => bracketPasted(text, { dictionary: await loadDictionary() }) ?? null,
  }),
  'gs1.enterDate': operation({
    input: gs1Calls['gs1.enterDate'].input,
    permission: 'view',
    changes: false,
    run: async ({ typed, ...element }) => enterDate(element, typed, await loadDictionary()),
  }),
  'gs1.enterQuantity': operation({
    input: gs1Calls['gs1.enterQuantity'].input,
    permission: 'view',
    changes: false,
    run: async ({ typed, ...element }) => enterQuantity(element, typed, await loadDictionary()),
  }),
  'dictionary.status': operation({
    input: z.null(),
    permission: 'view',
    changes: false,
    async run() {
      const dictionary = await loadDictionary();
      return {
        builtIn: dictionary === BUILT_IN_DICTIONARY,
        release: dictionary.release,
        ais: dictionary.definitions.length,
        builtInRelease: BUILT_IN_DICTIONARY.release,
      };
    },
  }),
  'dictionary.install': operation({
    input: fileSchema,
    permission: 'configure',
    changes: true,
    run: ({ path, name }) => installDictionary(path, name),
  }),
  'dictionary.reset': operation({
    input: z.null(),
    permission: 'configure',
    changes: true,
    run: removeDictionary,
  }),
};
