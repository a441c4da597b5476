<script lang="ts">
  import { untrack } from 'svelte';
  import { counted } from '../../src-shared/counted.ts';
  import type { RunSummary } from '../../src-shared/history/entry.ts';
  import type { LabelRef } from '../../src-shared/printing/job.ts';
  import { api } from '../bridge/api.ts';
  import LargeRunDialog, { LARGE_RUN, type LargeRun } from '../export/LargeRunDialog.svelte';
  import StopList from '../export/StopList.svelte';
  import { type Closable, showDialog } from '../frame/dialogs.svelte.ts';
  import Checkbox from '../widgets/Checkbox.svelte';
  import Dialog from '../widgets/Dialog.svelte';
  import SeverityIcon from '../widgets/SeverityIcon.svelte';
  import TextField from '../widgets/TextField.svelte';
  import { AttemptWithStops } from './attempt-with-stops.svelte.ts';
  import AttemptFailure from './AttemptFailure.svelte';
  import PrinterChoice from './PrinterChoice.svelte';
  import { printers } from './printers.svelte.ts';

  interface Props extends Closable {
    label: LabelRef;
    run: RunSummary;
    /** Whether the run was only exported so far. */
    isFirst: boolean;
    /** Refuses where that is no longer so. */
    recheck?: () => Promise<void>;
  }

  let { label, run, isFirst, recheck, close }: Props = $props();

  const canTakeWholeRun = $derived(run.kind === 'export' && run.counts.total > 1 && run.counts.void === 0);
  const attempt = new AttemptWithStops();
  // Never filled in for the user: a reason lets a serial print and verify again, and another run may have this one's.
  let reason = $state('');
  let isWholeRun = $state(untrack(() => isFirst && canTakeWholeRun));

  const verb = $derived(isFirst ? 'Print' : 'Reprint');
  const what = $derived(isWholeRun ? `run ${run.run}` : `label ${label.place} of run ${label.run}`);
  const total = $derived(isWholeRun ? run.counts.total : 1);
  const printer = $derived(printers.chosen?.name);
  const isComplete = $derived(printer !== undefined && reason.trim() !== '' && attempt.isAnswered);

  $effect(() => {
    void [printer, isWholeRun];
    attempt.forgetStops();
  });

  async function submit() {
    if (printer === undefined || !isComplete || attempt.isBusy) return;
    // Stops come only of a try, for which the question has been answered.
    const asks = total > LARGE_RUN && attempt.stops.length === 0;
    if (asks && !(await showDialog<true, LargeRun>(LargeRunDialog, { verb, labels: total, sum: '' }))) return;
    const labels = isWholeRun
      ? Array.from({ length: run.counts.total }, (_, index) => ({ run: run.run, place: index + 1 }))
      : [label];
    await attempt.runAccepting(async (accept) => {
      await recheck?.();
      await api.call('print.reprint', { labels, reason, printer, accept });
      close();
    });
  }
</script>

<Dialog title="{verb} {what}" width={440} {close} {submit}>
  <PrinterChoice />
  {#if run.printedIn}
    <p class="row">
      <SeverityIcon severity="warning" />Run {run.printedIn} has already printed serials of this export.
    </p>
  {/if}
  {#if canTakeWholeRun}
    <Checkbox
      label="All {counted(run.counts.total, 'label')} of run {run.run}"
      checked={isWholeRun}
      onchange={(checked) => (isWholeRun = checked)}
    />
  {/if}
  <TextField
    label="Reason"
    placeholder="Such as: {isFirst ? 'first print of the file' : 'torn on the line'}"
    maxlength={500}
    data-first
    value={reason}
    oninput={(text) => (reason = text)}
  />
  <p class="muted">
    Each label keeps its serial, so {isFirst
      ? 'use no other print of it'
      : 'destroy the one that it replaces'}. The ledger records the reason.
  </p>
  <StopList
    stops={attempt.stops}
    reasons={attempt.reasons}
    onchange={(reasons) => (attempt.reasons = reasons)}
  />
  <AttemptFailure {attempt} />
  {#snippet actions()}
    <button type="button" class="button" onclick={() => close()}>Cancel</button>
    <button type="submit" class="button primary" disabled={!isComplete || attempt.isBusy}>
      {total > 1 ? `${verb} ${counted(total, 'label')}` : verb}
    </button>
  {/snippet}
</Dialog>
