<script lang="ts">
  import type { LabelDetails } from '../../src-shared/api/history.ts';
  import { describeRun } from '../../src-shared/history/entry.ts';
  import { showDialog } from '../frame/dialogs.svelte.ts';
  import { isOnlyInFile, reprint } from '../printing/reprint.ts';
  import { history, isSame, refOf } from './history.svelte.ts';
  import RecordedPicture from './RecordedPicture.svelte';
  import VoidDialog from './VoidDialog.svelte';

  let { details, open }: { details: LabelDetails; open: () => void } = $props();

  const { entry } = $derived(details);
  const summary = $derived(history.summary?.run === entry.run ? history.summary : undefined);
  // Until the next label has come, the buttons must not act on the last one.
  const disabled = $derived(!isSame(entry, history.chosen));
</script>

<aside aria-label="Chosen label">
  <button
    type="button"
    class="picture"
    title="See it larger, with its details"
    aria-label="Details"
    onclick={open}
  >
    <RecordedPicture {entry} picture={details.picture} />
  </button>
  <p class="selectable">
    <strong class="truncate">Run {entry.run} · {entry.labelName}</strong>
    <span class="muted">{summary ? describeRun(summary) : '…'}</span>
  </p>
  <div class="row">
    <button
      type="button"
      class="button small"
      disabled={disabled || !summary || entry.status === 'void'}
      onclick={() => summary && reprint(refOf(entry), summary)}
    >
      {summary && isOnlyInFile(summary) ? 'Print…' : 'Reprint…'}
    </button>
    <button type="button" class="button small" {disabled} onclick={() => showDialog(VoidDialog, { entry })}>
      Void…
    </button>
    {#if summary?.counts.missing}
      <button
        type="button"
        class="button small"
        onclick={() => history.setFilter({ run: entry.run, status: 'printed' })}
      >
        Show missing
      </button>
    {:else}
      <button type="button" class="button small" onclick={() => history.setFilter({ run: entry.run })}>
        Show run
      </button>
    {/if}
  </div>
</aside>

<style>
  aside {
    display: grid;
    grid-area: 1 / 2 / -1;
    grid-template: minmax(48px, 1fr) auto auto / minmax(0, 1fr);
    gap: 8px;
    padding: 8px;
    overflow: auto;
    border-left: 1px solid var(--line);
  }

  .picture {
    min-height: 0;
    padding: 6px;
    border: 0;
    border-radius: var(--radius);
    background: var(--desk);
    cursor: zoom-in;
  }

  strong {
    display: block;
    font-weight: 600;
  }

  .row {
    gap: 4px;
  }
</style>
