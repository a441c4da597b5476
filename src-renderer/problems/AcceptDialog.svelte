<script lang="ts">
  import { acceptInLabel } from '../../src-shared/label/accepted.ts';
  import type { Problem } from '../../src-shared/problem.ts';
  import type { Closable } from '../frame/dialogs.svelte.ts';
  import { doc } from '../label/document.svelte.ts';
  import Dialog from '../widgets/Dialog.svelte';
  import SeverityIcon from '../widgets/SeverityIcon.svelte';
  import TextField from '../widgets/TextField.svelte';

  let { problem, close }: { problem: Problem } & Closable = $props();

  let reason = $state('');

  function submit() {
    doc.edit((label) => acceptInLabel(label, problem, reason));
    close();
  }
</script>

<Dialog title="Accept for this label" width={480} {close} {submit}>
  <p class="row stop selectable"><SeverityIcon severity="stop" />{problem.message}</p>
  <TextField
    label="Reason"
    placeholder="Such as: the customer’s label guide, section 4"
    maxlength={500}
    data-first
    value={reason}
    oninput={(text) => (reason = text)}
  />
  <p class="muted">
    Every run of this label then goes ahead with this one breach, and History shows the reason. Any other
    breach still stops.
  </p>
  {#snippet actions()}
    <button type="button" class="button" onclick={() => close()}>Cancel</button>
    <button type="submit" class="button primary" disabled={reason.trim() === ''}>Accept</button>
  {/snippet}
</Dialog>

<style>
  .stop {
    align-items: start;
    padding: 8px;
    border-radius: var(--radius);
    background: var(--stop-soft);
  }
</style>
