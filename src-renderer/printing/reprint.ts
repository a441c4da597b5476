import type { RunSummary } from '../../src-shared/history/entry.ts';
import type { LabelRef } from '../../src-shared/printing/job.ts';
import { Refusal } from '../../src-shared/refusal.ts';
import { api } from '../bridge/api.ts';
import { showDialog } from '../frame/dialogs.svelte.ts';
import { ensurePrinter } from './commands.ts';
import ReprintDialog from './ReprintDialog.svelte';

/** An export of which, as far as the ledger knows, no label is on paper yet. */
export const isOnlyInFile = ({ kind, counts, reprinted, printedIn }: RunSummary): boolean =>
  kind === 'export' && counts.verified + reprinted.total === 0 && printedIn === undefined;

/** Another window or station may have printed it while the dialog was open. */
async function refuseIfPrintedSince(run: number): Promise<void> {
  if ((await api.call('history.run', run)).every(isOnlyInFile)) return;
  throw new Refusal(
    'refused',
    `Labels of run ${run} have been printed meanwhile. Cancel, and look at the run in History.`,
  );
}

/** Asks for a printer and a reason, and prints a label of the ledger again, or its whole run. */
export async function reprint(label: LabelRef, run: RunSummary): Promise<void> {
  const isFirst = isOnlyInFile(run);
  const recheck = isFirst ? () => refuseIfPrintedSince(run.run) : undefined;
  if (await ensurePrinter()) await showDialog(ReprintDialog, { label, run, isFirst, recheck });
}
