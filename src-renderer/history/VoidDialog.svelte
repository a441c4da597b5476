<script lang="ts">
  import { counted } from '../../src-shared/counted.ts';
  import type { HistoryEntry } from '../../src-shared/history/entry.ts';
  import { api } from '../bridge/api.ts';
  import type { Closable } from '../frame/dialogs.svelte.ts';
  import { notify, reportFailure } from '../frame/notices.svelte.ts';
  import Dialog from '../widgets/Dialog.svelte';
  import Segmented from '../widgets/Segmented.svelte';
  import SeverityIcon from '../widgets/SeverityIcon.svelte';
  import TextField from '../widgets/TextField.svelte';
  import { history, refOf } from './history.svelte.ts';

  let { entry, close }: { entry: HistoryEntry } & Closable = $props();

  let scope = $state<'label' | 'run'>('label');
  let reason = $state('');

  const key = $derived(entry.sscc ?? entry.serial);

  function submit() {
    const labels = scope === 'run' ? { run: entry.run } : refOf(entry);
    api
      .call('history.void', { labels, reason })
      .then(
        (count) => notify(count > 0 ? `Voided ${counted(count, 'label')}.` : 'It was void already.'),
        reportFailure,
      )
      .finally(history.refresh);
    close();
  }
</script>

<Dialog title="Void" {close} {submit}>
  <Segmented
    label="What to void"
    options={[
      { value: 'label', title: key ?? `Label ${entry.place}` },
      { value: 'run', title: `All of run ${entry.run}` },
    ]}
    value={scope}
    onchange={(value) => (scope = value)}
  />
  <TextField label="Reason" value={reason} maxlength={500} data-first oninput={(text) => (reason = text)} />
  <p class="muted">
    A void label and its reprints fail every scan, and are never printed again. This cannot be undone. For a
    label that is only damaged, reprint it.
  </p>
  {#if !key}
    <p class="row caveat">
      <SeverityIcon severity="warning" />It has no serial, so a scan still passes while another label with the
      same data is not void.
    </p>
  {:else if entry.samples && entry.serial}
    <p class="row caveat">
      <SeverityIcon severity="warning" />This run has sample values. If its serial is the design’s sample,
      every later test print needs another serial.
    </p>
  {/if}
  {#snippet actions()}
    <button type="button" class="button" onclick={() => close()}>Cancel</button>
    <button type="submit" class="button primary" disabled={reason.trim() === ''}>
      {scope === 'run' ? 'Void the whole run' : 'Void the label'}
    </button>
  {/snippet}
</Dialog>

<style>
  .caveat {
    align-items: start;
  }
</style>
