<script lang="ts" module>
  /** A run of more labels asks first. */
  export const LARGE_RUN = 1000;

  export interface LargeRun {
    verb: string;
    labels: number;
    /** How they come about, where they are a product. */
    sum: string;
  }
</script>

<script lang="ts">
  import { counted } from '../../src-shared/counted.ts';
  import type { Closable } from '../frame/dialogs.svelte.ts';
  import Dialog from '../widgets/Dialog.svelte';

  let { verb, labels, sum, close }: LargeRun & Closable<true> = $props();

  /** The second click of a double click was not meant for this dialog. */
  const confirm = ({ detail }: MouseEvent) => detail < 2 && close(true);
</script>

<Dialog title="That is {counted(labels, 'label')}" width={480} {close}>
  {#if sum}<p><strong>{sum}</strong></p>{/if}
  <p>This run is unusually large. Do you mean to {verb.toLowerCase()} so many?</p>
  {#snippet actions()}
    <!-- It has the focus, so that one Enter too many starts nothing. -->
    <button type="button" class="button" data-first onclick={() => close()}>Go back</button>
    <button type="button" class="button primary" onclick={confirm}>
      Yes, {verb.toLowerCase()}
      {counted(labels, 'label')}
    </button>
  {/snippet}
</Dialog>
