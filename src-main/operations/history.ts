import { once } from 'node:events';
import { Writable } from 'node:stream';
import { z } from 'zod';
import type { HistoryEntry } from '../../src-shared/history/entry.ts';
import { filterSchema, labelRefSchema, selectionSchema } from '../../src-shared/history/search.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import {
  allLabels,
  csvOf,
  readDetails,
  readSummaries,
  searchLabels,
  withReprints,
  withSending,
} from '../history/index.ts';
import { voidLabels } from '../ledger/events.ts';
import { withDatabase } from '../ledger/index.ts';
import { checkpoint, type Control } from '../system/control.ts';
import { writeAtomically } from '../system/files.ts';
import { operation, pathSchema } from './operation.ts';

/** On first use, so that a search loads no layout. */
const loadDrawing = () => import('../history/as-printed.ts');

const limitSchema = z.int().min(1);

async function* reported(pages: AsyncIterable<HistoryEntry[]>, control: Control) {
  let done = 0;
  for await (const entries of pages) {
    yield entries;
    await checkpoint(control, { stage: 'Exporting the history', done: (done += entries.length) });
  }
}

async function* jsonOf(pages: AsyncIterable<HistoryEntry[]>): AsyncGenerator<string> {
  let before = '[';
  for await (const entries of pages) {
    yield before + entries.map((entry) => JSON.stringify(entry)).join(',\n');
    before = ',\n';
  }
  yield before === '[' ? '[]\n' : ']\n';
}

export const operations = {
  /** The latest first, from past the label `after`. A search for an ending reads every label, so it may be long. */
  'history.search': operation({
    input: z.strictObject({ filter: filterSchema, limit: limitSchema, after: labelRefSchema.optional() }),
    permission: 'view',
    changes: false,
    lane: 'long',
    run: ({ filter, ...page }) =>
      withDatabase(({ read }) =>
        read(async (sql) => withSending(sql, await withReprints(sql, await searchLabels(sql, filter, page)))),
      ),
  }),
  /** JSON has the latest first, and CSV the oldest. A stream cannot cross to a worker. */
  'history.export': operation({
    input: z.strictObject({
      filter: filterSchema,
      style: z.enum(['json', 'plain', 'excel']),
      limit: limitSchema.optional(),
      to: z.union([pathSchema, z.instanceof(Writable)]),
    }),
    permission: 'view',
    changes: true,
    lane: 'long',
    run: ({ filter, style, limit, to }, control) =>
      withDatabase(async (database) => {
        const pages = reported(
          allLabels(database, filter, { limit, oldestFirst: style !== 'json' }),
          control,
        );
        const pieces = style === 'json' ? jsonOf(pages) : csvOf(pages, style);
        if (typeof to === 'string') await writeAtomically(to, pieces);
        else for await (const piece of pieces) if (!to.write(piece)) await once(to, 'drain');
      }),
  }),
  /** The latest runs, or `only` one. */
  'history.runs': operation({
    input: z.strictObject({ limit: limitSchema, only: labelRefSchema.shape.run.optional() }),
    permission: 'view',
    changes: false,
    lane: 'query',
    run: ({ limit, only }) =>
      withDatabase(({ read }) =>
        read(async (sql) => withSending(sql, await readSummaries(sql, limit, only))),
      ),
  }),
  /** One label, and what has happened to it. */
  'history.label': operation({
    input: labelRefSchema,
    permission: 'view',
    changes: false,
    lane: 'query',
    run: (label) => withDatabase(({ read }) => read((sql) => readDetails(sql, label))),
  }),
  /** The same, with the label as it was printed, and the pictures on it. */
  'history.draw': operation({
    input: labelRefSchema,
    permission: 'view',
    changes: false,
    lane: 'long',
    run: (label) =>
      withDatabase(async (database) => {
        const details = await database.read((sql) => readDetails(sql, label));
        const { document, drawing } = await (await loadDrawing()).drawAsPrinted(database, details.entry);
        const { glyphOutlines } = await import('../layout/fonts.ts');
        return {
          ...details,
          picture: { drawing, outlines: glyphOutlines(drawing, document.assets) },
          pictures: [...document.assets].filter(([, { type }]) => type !== 'font'),
        };
      }),
  }),
  'history.savePicture': operation({
    input: z.strictObject({ label: labelRefSchema, path: pathSchema }),
    permission: 'view',
    changes: true,
    lane: 'long',
    async run({ label, path }) {
      // A file for a printer would be a reprint without a reason.
      if (!/\.(png|svg)$/i.test(path))
        throw new Refusal('usage', `End the name of ${path} with .png or .svg.`);
      await withDatabase(async (database) => {
        const { entry } = await database.read((sql) => readDetails(sql, label));
        await (await loadDrawing()).writeAsPrinted(database, entry, path);
      });
    },
  }),
  /** Gives how many were not void already. It stops labels that are on their way, so it waits for no export. */
  'history.void': operation({
    input: z.strictObject({ labels: z.array(selectionSchema).min(1), reason: z.string() }),
    permission: 'void',
    changes: true,
    lane: 'job',
    run: ({ labels, reason }) => withDatabase(({ write }) => write((sql) => voidLabels(sql, labels, reason))),
  }),
};
