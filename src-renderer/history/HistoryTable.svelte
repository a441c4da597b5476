<script lang="ts">
  import type { ListedLabel } from '../../src-shared/api/history.ts';
  import { describeReprints, localTime, refText } from '../../src-shared/history/entry.ts';
  import { describeReasons } from '../../src-shared/runs/stops.ts';
  import SeverityIcon from '../widgets/SeverityIcon.svelte';
  import { history, isSame } from './history.svelte.ts';
  import StatusBadge from './StatusBadge.svelte';

  let { entries, open }: { entries: ListedLabel[]; open: () => void } = $props();

  const STEPS: Record<string, number> = { ArrowUp: -1, ArrowDown: 1, PageUp: -8, PageDown: 8 };

  let rows = $state<HTMLTableSectionElement>();

  // The canvas would take the arrow keys too, and move its selection.
  function onkeydown(event: KeyboardEvent, index: number) {
    const step = STEPS[event.key];
    if (step) rows?.rows[Math.max(0, Math.min(entries.length - 1, index + step))]?.focus();
    else if (event.key === 'Enter') open();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }
</script>

<div>
  <table class="table" role="grid" aria-label="Labels">
    <thead>
      <tr><th>Status</th><th>Serial or SSCC</th><th>GTIN</th><th>Lot</th><th>Time</th><th>Run:label</th></tr>
    </thead>
    <tbody bind:this={rows}>
      {#each entries as entry, index (refText(entry))}
        {@const isChosen = isSame(entry, history.chosen)}
        {@const reprint = entry.reprints.at(-1)}
        <tr
          aria-selected={isChosen}
          tabindex={isChosen ? 0 : -1}
          onfocus={() => history.choose(entry)}
          ondblclick={open}
          onkeydown={(event) => onkeydown(event, index)}
        >
          <td>
            <span class="row status" title={describeReasons(entry.accepted) || undefined}>
              <StatusBadge
                status={entry.status === 'in-doubt' && entry.isSending ? 'unconfirmed' : entry.status}
              />
              {#if entry.accepted.length > 0}<SeverityIcon severity="accepted" size={14} />{/if}
            </span>
          </td>
          <td class="mono">{entry.sscc ?? entry.serial}</td>
          <td class="mono">{entry.gtin}</td>
          <td class="mono">{entry.lot}</td>
          <td>{localTime(entry.at).slice(0, 16)}</td>
          <td title={reprint && `Reprinted as ${describeReprints(entry)}`}>
            {refText(entry)}{#if reprint}<span class="muted">{` → ${refText(reprint)}`}</span>{/if}
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
  {#if history.hasMore}
    <button type="button" class="button quiet" onclick={() => history.showMore()}>Show more</button>
  {/if}
</div>

<style>
  div {
    overflow: auto;
    scroll-padding-top: 26px;
  }

  table {
    white-space: nowrap;
  }

  .table :is(th, td) {
    padding-right: 4px;
  }

  .status {
    gap: 4px;
  }

  tbody tr:hover {
    background: var(--surface-sunken);
  }

  tbody tr[aria-selected='true'] {
    background: var(--accent-soft);
  }

  button {
    width: 100%;
  }
</style>
