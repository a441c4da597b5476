// A recorded label is drawn again from its run's own copy of the design, whatever has become of the label file.
import type { Drawing } from '../../src-shared/drawing/drawing.ts';
import type { HistoryEntry } from '../../src-shared/history/entry.ts';
import type { LabelDocument } from '../../src-shared/label/label.ts';
import { loadDictionary } from '../documents/dictionary.ts';
import { prepareLayout } from '../layout/index.ts';
import type { Database } from '../ledger/database.ts';
import { readDesign } from '../ledger/designs.ts';
import { readRun } from '../ledger/runs.ts';
import { writeOutput } from '../output/index.ts';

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

export async function writeAsPrinted(database: Database, entry: HistoryEntry, path: string): Promise<void> {
  const { document, drawing } = await drawAsPrinted(database, entry);
  await writeOutput(path, [drawing], { assets: document.assets, title: document.label.name });
}
