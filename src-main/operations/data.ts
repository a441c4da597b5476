// A data file, from its private copy to its rows and their problems. Whoever is given a scratch file closes it.
import { closeSync, createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { z } from 'zod';
import { bytesSchema } from '../../src-shared/api/label.ts';
import type { Binding } from '../../src-shared/runs/report.ts';
import { runRequestSchema } from '../../src-shared/runs/request.ts';
import type { ReadOptions } from '../../src-shared/runs/table.ts';
import { copyData, copyDataFile, type DataFile } from '../data/data-file.ts';
import { readTable } from '../data/read-table.ts';
import { openScratch, readScratch } from '../data/spool.ts';
import type { Table } from '../data/table.ts';
import { loadDictionary } from '../documents/dictionary.ts';
import { bindFields } from '../runs/bind.ts';
import type { RunJob } from '../runs/job.ts';
import { checkTable, pickedValues, type RowFindings, shownRows } from '../runs/row-findings.ts';
import { errorCode } from '../system/files.ts';
import { documentSchema, operation, outlined, pathSchema, streamSchema } from './operation.ts';

/** A copy, with the file that it was made from and how that stood at the time. */
type Copy = DataFile & { origin?: { path: string; stamp?: string } };

const copySchema = outlined<Copy>({ name: z.string(), descriptor: z.int(), size: z.int() });
const spoolSchema = z.object({ descriptor: z.int() });
const tableSchema = outlined<Table>({ name: z.string(), rows: spoolSchema });

/** What every run is made from. `dictionary` is in place of the station's. */
export const runSchema = z.strictObject({
  document: documentSchema,
  request: runRequestSchema,
  table: tableSchema.optional(),
  dictionary: pathSchema.optional(),
});

export const jobOf = async (run: z.infer<typeof runSchema>): Promise<RunJob> => ({
  document: run.document,
  request: run.request,
  table: run.table,
  dictionary: await loadDictionary(run.dictionary),
});

async function stampOf(path: string): Promise<string> {
  const { ino, size, mtimeMs, ctimeMs } = await stat(path);
  return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
}

async function holdsTheSame(path: string, { descriptor, size }: DataFile): Promise<boolean> {
  let at = 0;
  for await (const chunk of createReadStream(path, { highWaterMark: 2 ** 20 }) as AsyncIterable<Buffer>) {
    if (!chunk.equals(readScratch(descriptor, at, chunk.length))) return false;
    at += chunk.length;
  }
  return at === size;
}

async function intoScratch<Result>(fill: (descriptor: number) => Promise<Result>): Promise<Result> {
  const descriptor = openScratch();
  try {
    return await fill(descriptor);
  } catch (error) {
    closeSync(descriptor);
    throw error;
  }
}

export const operations = {
  'data.copy': operation({
    input: z.strictObject({ name: z.string(), from: z.union([pathSchema, bytesSchema, streamSchema]) }),
    permission: 'view',
    changes: false,
    async run({ name, from }): Promise<Copy> {
      if (typeof from !== 'string') return copyData(name, from instanceof Uint8Array ? [from] : from);
      // Taken first, so that a save during the copying shows as one. The copying words any failure.
      const stamp = await stampOf(from).catch(() => undefined);
      return { ...(await copyDataFile(from, name)), origin: { path: from, stamp } };
    },
  }),
  /** Whether its file now holds something else. One that is gone has nothing newer to offer. */
  'data.isOutdated': operation({
    input: copySchema,
    permission: 'view',
    changes: false,
    async run(copy) {
      if (!copy.origin) return false;
      const { path, stamp } = copy.origin;
      const now = await stampOf(path).catch(() => stamp);
      if (now === stamp) return false;
      return !(await holdsTheSame(path, copy).catch((error: unknown) => errorCode(error) === 'ENOENT'));
    },
  }),
  'data.read': operation({
    input: z.strictObject({
      file: copySchema,
      options: outlined<ReadOptions>({}),
      fields: z.array(z.string()),
    }),
    permission: 'view',
    changes: false,
    lane: 'long',
    run: (request, control) => intoScratch((descriptor) => readTable(request, descriptor, control)),
  }),
  /** Matches columns to fields. */
  'data.match': operation({
    input: runSchema,
    permission: 'view',
    changes: false,
    lane: 'long',
    run: ({ document, request, table }, control) => bindFields({ document, request, table }, control),
  }),
  /** Checks every row, and keeps each row's problems for `data.rows`. */
  'data.check': operation({
    input: runSchema,
    permission: 'view',
    changes: false,
    lane: 'long',
    run: (run, control) =>
      intoScratch(async (descriptor) => checkTable(await jobOf(run), descriptor, control)),
  }),
  'data.rows': operation({
    input: z.strictObject({
      table: tableSchema,
      findings: outlined<RowFindings>({ problems: spoolSchema }).optional(),
      indexes: z.array(z.int()),
    }),
    permission: 'view',
    changes: false,
    run: ({ table, findings, indexes }) => shownRows(table, findings, indexes),
  }),
  /** What one row gives the fields. */
  'data.values': operation({
    input: z.strictObject({
      table: tableSchema,
      binding: outlined<Binding>({ inputs: z.array(z.unknown()) }),
      index: z.int(),
    }),
    permission: 'view',
    changes: false,
    run: ({ table, binding, index }) => pickedValues(table, binding, index),
  }),
};
