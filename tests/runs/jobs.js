import { join } from 'node:path';
import { afterEach, beforeEach, vi } from 'vitest';
import { readTemplate } from '../../src-main/documents/templates.ts';
import { withLedger } from '../../src-main/ledger/index.ts';
import { checkRun, exportRun } from '../../src-main/runs/pipeline.ts';
import { recordedLabels } from '../../src-main/runs/draw.ts';
import { labelSchema } from '../../src-shared/label/label.ts';
import { runRequestSchema } from '../../src-shared/runs/request.ts';
import { usingTable } from '../data/tables.js';
import { scratchFolder } from '../support/scratch.js';

export const HEADER = 'product,gtin,expiry,lot,serial';
export const pack = (serial, lot = 'L1') => `Calmirex,09521234543213,2028-12-31,${lot},${serial}`;
export const csv = (...rows) => [HEADER, ...rows].join('\n');

export function eachTestHasItsOwnLedger() {
  beforeEach(() => void vi.stubEnv('QUIETZONE_HOME', scratchFolder()));
  afterEach(() => void vi.unstubAllEnvs());
}

/** A label of one text that shows its fields, and of any other objects. */
export function labelWith(fields, ...objects) {
  const text = fields.map(({ name }) => `{${name}}`).join(' ');
  const shown = { id: 'text', type: 'text', x: 2, y: 2, width: 96, height: 10, size: 8, text };
  return {
    label: labelSchema.parse({ width: 100, height: 50, fields, objects: [shown, ...objects] }),
    assets: new Map(),
  };
}

export const symbolOf = (data) => ({
  id: 'code',
  type: 'barcode',
  symbology: 'gs1-datamatrix',
  x: 5,
  y: 20,
  xDimension: 0.5,
  data,
});

/** Gives `work` a job for a template's name or a document. */
export async function usingJob(label, { data, judgeRepeat, ...request }, work) {
  const document = typeof label === 'string' ? await readTemplate(label) : label;
  const job = { document, request: runRequestSchema.parse(request), judgeRepeat };
  const fields = document.label.fields.map(({ name }) => name);
  return data === undefined ? work(job) : usingTable(data, (table) => work({ ...job, table }), { fields });
}

export const check = (label, options = {}) => usingJob(label, options, checkRun);

export const messagesOf = ({ problems }) => problems.map(({ message }) => message);

export const valuesOfRun = (run) =>
  withLedger(async (ledger) => {
    const values = [];
    for await (const label of recordedLabels(ledger, run)) values.push(label.values);
    return values;
  });

/** Exports to a PDF, and adds the values that the ledger recorded. */
export async function exported(label, options = {}) {
  const result = await usingJob(label, options, (job) =>
    exportRun(job, { path: join(scratchFolder(), 'out.pdf') }),
  );
  return { ...result, values: await valuesOfRun(result.run) };
}
