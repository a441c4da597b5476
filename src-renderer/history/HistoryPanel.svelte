<script lang="ts">
  import CircleX from '@lucide/svelte/icons/circle-x';
  import ScrollText from '@lucide/svelte/icons/scroll-text';
  import SearchX from '@lucide/svelte/icons/search-x';
  import { onMount } from 'svelte';
  import type { JobNews } from '../../src-shared/printing/job.ts';
  import { describeAccepted } from '../../src-shared/runs/stops.ts';
  import { api } from '../bridge/api.ts';
  import { showDialog } from '../frame/dialogs.svelte.ts';
  import EmptyState from '../widgets/EmptyState.svelte';
  import SeverityIcon from '../widgets/SeverityIcon.svelte';
  import ChosenLabel from './ChosenLabel.svelte';
  import { history, isSame } from './history.svelte.ts';
  import HistoryFilters from './HistoryFilters.svelte';
  import HistoryTable from './HistoryTable.svelte';
  import LabelDialog from './LabelDialog.svelte';

  /** News comes several times a second while a job prints. */
  const FOLLOW_MS = 2000;

  let shown = { state: '', printed: 0, at: 0 };

  function hear({ id, state, counts }: JobNews) {
    const now = { state: `${id} ${state}`, printed: counts.printed, at: Date.now() };
    const hasGotOn = now.printed !== shown.printed && now.at - shown.at >= FOLLOW_MS;
    if (now.state === shown.state && !hasGotOn) return;
    shown = now;
    history.refresh();
  }

  onMount(() => {
    history.refresh();
    const stops = [
      api.on('history.changed', history.refresh),
      api.on('task.ended', history.refresh),
      api.on('job.news', hear),
    ];
    return () => stops.forEach((stop) => stop());
  });

  function open() {
    const { details, chosen } = history;
    if (details && isSame(details.entry, chosen)) void showDialog(LabelDialog, { details });
  }
</script>

<!-- Another station or the command line may have printed meanwhile. -->
<svelte:window onfocus={history.refresh} />

<div class="history">
  <HistoryFilters />
  {#if history.problem}
    <EmptyState icon={CircleX} title="The ledger cannot be read" advice={history.problem}>
      <button type="button" class="button" onclick={history.refresh}>Try again</button>
    </EmptyState>
  {:else if history.entries?.length}
    <div class="results">
      <HistoryTable entries={history.entries} {open} />
      {#if history.details}
        {@const { run, accepted } = history.details.entry}
        {#if accepted.length > 0}
          <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
          <ul class="stack selectable" aria-label="Accepted stops" tabindex="0">
            {#each accepted as stop (stop)}
              <li class="row" title={describeAccepted(stop)}>
                <SeverityIcon severity="accepted" /><span class="truncate">
                  Accepted for run {run}: {describeAccepted(stop)}
                </span>
              </li>
            {/each}
          </ul>
        {/if}
        <ChosenLabel details={history.details} {open} />
      {/if}
    </div>
  {:else if history.entries && history.isFiltered}
    {@const { text, ...others } = history.filter}
    <EmptyState
      icon={SearchX}
      title="No label was found"
      advice="Give the whole GTIN, lot, serial or SSCC, or widen the dates."
    >
      <div class="row">
        {#if text?.trim()}
          <button type="button" class="button" onclick={() => history.setFilter({ ...others, ending: text })}>
            Find serials and SSCCs with this ending
          </button>
        {/if}
        <button type="button" class="button" onclick={() => history.setFilter({})}>Clear the search</button>
      </div>
    </EmptyState>
  {:else if history.entries}
    <EmptyState
      icon={ScrollText}
      title="Nothing has been printed yet"
      advice="Print or export, and each label shows here. Scan a printed label to mark it verified."
    />
  {/if}
</div>

<style>
  .history {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    height: 100%;
  }

  .results {
    display: grid;
    grid-template: minmax(0, 1fr) auto / minmax(0, 1fr) 248px;
  }

  ul {
    grid-area: 2 / 1;
    gap: 4px;
    max-height: 80px;
    padding: 6px 8px;
    overflow-y: auto;
    background: var(--stop-soft);
  }
</style>
