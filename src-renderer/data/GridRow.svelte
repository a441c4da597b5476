<script lang="ts">
  import type { ShownRow } from '../../src-shared/api/data.ts';
  import { isCertain, isError, type Problem } from '../../src-shared/problem.ts';
  import SeverityIcon, { lookOf } from '../widgets/SeverityIcon.svelte';

  interface Props {
    /** Absent while it is on its way. */
    shown: ShownRow | undefined;
    columns: readonly string[];
  }

  let { shown, columns }: Props = $props();

  const gravest = (problems: Problem[] = []): Problem | undefined =>
    problems.find(isCertain) ?? problems.find(isError) ?? problems[0];
  const ofRow = $derived(gravest(shown?.problems));
  const severity = $derived(ofRow && lookOf(ofRow));
</script>

<div role="rowheader" class="cell number" title={ofRow?.message}>
  {#if severity}<SeverityIcon {severity} size={14} />{/if}
  <span class="grow muted">{shown?.row}</span>
</div>
{#each columns as column, index (column)}
  {@const problem = gravest(shown?.problems.filter((other) => other.column === column))}
  <div
    role="gridcell"
    class={['cell', problem && lookOf(problem), { muted: severity === 'unchecked' }]}
    title={problem?.message}
  >
    <span class="truncate grow">{shown?.cells[index]}</span>
    {#if problem && severity !== 'unchecked'}<SeverityIcon severity={lookOf(problem)} size={14} />{/if}
  </div>
{/each}

<style>
  .error {
    background: var(--error-soft);
    color: var(--error);
  }

  .stop {
    background: var(--stop-soft);
    color: var(--stop);
  }

  .warning {
    background: var(--warning-soft);
  }
</style>
