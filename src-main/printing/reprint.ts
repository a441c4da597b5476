import type { LabelRef } from '../../src-shared/printing/job.ts';
import type { PrinterProfile } from '../../src-shared/printing/profile.ts';
import { reasonSchema } from '../../src-shared/printing/request.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import type { Acceptances } from '../../src-shared/runs/stops.ts';
import type { Dictionary } from '../gs1/index.ts';
import type { Ledger } from '../ledger/index.ts';
import { isVoid } from '../ledger/labels.ts';
import { voidRefusal } from '../ledger/runs.ts';
import { acceptedAt, acceptStops, labelDrawer } from '../runs/draw.ts';
import { pageErrors, pageMaker } from './media.ts';

export interface Reprint {
  labels: readonly LabelRef[];
  reason: string;
  printer: PrinterProfile;
  dictionary?: Dictionary;
  /** For stops that the run has not accepted at this printer's density. */
  accept?: Acceptances;
}

/** The labels of one run, checked anew for the printer. Gives the function that records them. */
async function prepare(ledger: Ledger, id: number, reprint: Reprint) {
  const { labels: chosen, reason, printer, dictionary, accept = {} } = reprint;
  const { dpi } = printer;
  const run = await ledger.readRun(id);
  const document = await ledger.readDesign(run);
  const places = chosen.filter((label) => label.run === id).map(({ place }) => place);
  const labels = await ledger.jobs.labelsAt(id, places);
  const issued = await ledger.findIssued(labels.map(({ identity }) => identity));
  // The ledger asks again as it records them. This only spares the wait.
  const voided = labels.find((label, index) => isVoid(label) || issued[index]?.some(isVoid));
  if (voided) throw voidRefusal(id, voided.place);

  const accepts = Object.keys(accept).length > 0;
  const accepted = accepts
    ? await acceptStops(run, document, labels, { dpi, dictionary, accept })
    : run.accepted;
  const draw = await labelDrawer(document, {
    dpi,
    dictionary,
    accepted: accepts ? accepted : acceptedAt(run, dpi),
  });
  const makePage = pageMaker(document.label, printer);
  for (const label of labels) {
    const errors = pageErrors(makePage(await draw(label)), acceptedAt(run, dpi));
    if (errors.length > 0) throw new Refusal('refused', 'No label was printed.', errors);
  }

  const { dataName, samples } = run;
  const job = { printer, reason, copies: 1, hold: false, startAt: 1 };
  const facts = { document, dataName, samples, accepted, job, dpi, target: printer.name };
  return () => ledger.jobs.recordReprint({ ...facts, kind: 'print', labelCount: labels.length }, id, labels);
}

/**
 * Records labels of the ledger as new jobs, one for each run that they come from, with the design and the values
 * that they had. Gives the jobs' ids, for `sendJob`. If any label is refused, no job is left to send.
 */
export async function recordReprints(ledger: Ledger, reprint: Reprint): Promise<number[]> {
  const reason = reasonSchema.safeParse(reprint.reason);
  if (!reason.success) throw new Refusal('usage', 'A reprint needs a reason, of at most 500 characters.');
  const recorders = [];
  for (const id of new Set(reprint.labels.map(({ run }) => run)))
    recorders.push(await prepare(ledger, id, { ...reprint, reason: reason.data }));
  const jobs: number[] = [];
  try {
    for (const record of recorders) jobs.push(await record());
  } catch (error) {
    for (const id of jobs) await ledger.jobs.requestStop(id, 'cancelled');
    throw error;
  }
  return jobs;
}
