import { z } from 'zod';
import { loadDictionary } from '../documents/dictionary.ts';
import { type Database, type Sql, writeSoon } from './database.ts';
import { readDesign } from './designs.ts';
import { readFact, writeFact } from './facts.ts';
import { identifier } from './identity.ts';
import { readLabels, recordedSchema } from './labels.ts';

const LABELS_AT_ONCE = 1000;
/** Another station may be recording a long run, and the next opening tries again. */
const LONGEST_WAIT_MS = 1000;

const firstLabelSchema = z.object({
  run: z.int(),
  designId: z.string(),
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
export async function identifyOlderLabels(database: Database): Promise<void> {
  const firstLabels = await database.read(async (sql) =>
    sql.query(
      firstLabelSchema,
      `SELECT id AS run, design_id AS "designId", field_values AS "values", gtin, sscc FROM runs CROSS JOIN labels
       WHERE id > ? AND process_id IS NULL AND run_id = id AND place = 1 AND serial IS NULL ORDER BY design_id`,
      [Number((await readFact(sql, 'last-identified')) ?? 0)],
    ),
  );
  if (firstLabels.length === 0) return;
  const changes = new Map<number, ReturnType<typeof identifier>>();
  const dictionary = await loadDictionary();
  let latest: { designId: string; identify: ReturnType<typeof identifier> } | undefined;
  for (const { run, designId, values, ...recorded } of firstLabels) {
    if (latest?.designId !== designId) {
      const { label } = await database.read((sql) => readDesign(sql, designId));
      latest = { designId, identify: identifier(label, dictionary) };
    }
    const { identify } = latest;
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
