// A recorded label is drawn again from its run's own copy of the design, whatever has become of the label file.
import { z } from 'zod';
import type { Drawing } from '../../src-shared/drawing/drawing.ts';
import type { HistoryEntry } from '../../src-shared/history/entry.ts';
import type { LabelDocument } from '../../src-shared/label/label.ts';
import { loadDictionary } from '../documents/dictionary.ts';
import type { DictionaryOption } from '../gs1/index.ts';
import { prepareLayout } from '../layout/index.ts';
import { type Database, type Sql, writeSoon } from '../ledger/database.ts';
import { readDesign } from '../ledger/designs.ts';
import { readFact, writeFact } from '../ledger/facts.ts';
import { readLabels, recordedSchema } from '../ledger/labels.ts';
import { readRun, voidRefusal } from '../ledger/runs.ts';
import { writeOutput } from '../output/index.ts';
import { identifier } from '../runs/identity.ts';

/** One scan after another is of the same design, and its id is the hash of its content. */
let latest: { designId: string; document: LabelDocument } | undefined;

export function designOfRun(
  { read }: Database,
  run: number,
): Promise<{ document: LabelDocument; dpi: number }> {
  return read(async (sql) => {
    const { designId, dpi } = await readRun(sql, run);
    if (latest?.designId !== designId) latest = { designId, document: await readDesign(sql, designId) };
    return { document: latest.document, dpi };
  });
}

export async function drawAsPrinted(
  database: Database,
  { run, values }: HistoryEntry,
): Promise<{ document: LabelDocument; drawing: Drawing }> {
  const { document, dpi } = await designOfRun(database, run);
  const layOut = await prepareLayout(document, { dpi, dictionary: await loadDictionary() });
  return { document, drawing: layOut(values).drawing };
}

/** The picture prints and scans as well as the label does, so a void one gives none. */
export async function writeAsPrinted(database: Database, entry: HistoryEntry, path: string): Promise<void> {
  if (entry.status === 'void') throw voidRefusal(entry.run, entry.place);
  const { document, drawing } = await drawAsPrinted(database, entry);
  await writeOutput(path, [drawing], { assets: document.assets, title: document.label.name });
}

const LABELS_AT_ONCE = 1000;
/** An operator is waiting. */
const LONGEST_WAIT_MS = 10_000;

const firstLabelSchema = z.object({
  run: z.int(),
  values: recordedSchema.shape.values,
  gtin: z.string().nullable(),
  sscc: z.string().nullable(),
});

async function identifyRun(sql: Sql, run: number, identify: ReturnType<typeof identifier>): Promise<void> {
  for (let from = 1; ; from += LABELS_AT_ONCE) {
    const labels = await readLabels(sql, run, from, LABELS_AT_ONCE);
    for (const { place, values } of labels) {
      const { gtin = null, lot = null, serial = null, sscc = null } = identify(values);
      await sql.run(
        'UPDATE labels SET gtin = ?, lot = ?, serial = ?, sscc = ? WHERE run_id = ? AND place = ?',
        [gtin, lot, serial, sscc, run, place],
      );
    }
    if (labels.length < LABELS_AT_ONCE) return;
  }
}

/**
 * Release 0.1 recorded no serial but (21), and nothing of a Digital Link in a symbol of free text. This gives such
 * labels their identity, once. Its runs have no process, and more may come with a station that moves to the server.
 */
export async function identifyOlderLabels(
  database: Database,
  { dictionary }: DictionaryOption,
): Promise<void> {
  const firstLabels = await database.read(async (sql) =>
    sql.query(
      firstLabelSchema,
      `SELECT id AS run, field_values AS "values", gtin, sscc FROM runs CROSS JOIN labels
       WHERE id > ? AND process_id IS NULL AND run_id = id AND place = 1 AND serial IS NULL ORDER BY design_id`,
      [Number((await readFact(sql, 'last-identified')) ?? 0)],
    ),
  );
  if (firstLabels.length === 0) return;
  const changes = new Map<number, ReturnType<typeof identifier>>();
  for (const { run, values, ...recorded } of firstLabels) {
    const identify = identifier((await designOfRun(database, run)).document.label, dictionary);
    const { gtin = null, sscc = null, serial } = identify(values);
    if (serial !== undefined || gtin !== recorded.gtin || sscc !== recorded.sscc) changes.set(run, identify);
  }
  await writeSoon(database, LONGEST_WAIT_MS, async (sql) => {
    for (const [run, identify] of changes) await identifyRun(sql, run, identify);
    await writeFact(
      sql,
      'last-identified',
      String(firstLabels.reduce((last, { run }) => Math.max(last, run), 0)),
    );
  });
}
