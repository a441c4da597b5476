<script lang="ts">
  import type { Problem } from '../../src-shared/problem.ts';
  import SeverityIcon, { lookOf } from '../widgets/SeverityIcon.svelte';
  import { allFixes } from './all-fixes.ts';

  interface Props {
    problems: readonly Problem[];
    /** The one to spell out. */
    nearest: Problem | undefined;
    fix: (problem: Problem) => void;
    show: (problem: Problem) => void;
  }

  let { problems, nearest, fix, show }: Props = $props();

  const place = $derived(nearest ? problems.indexOf(nearest) : -1);
  const edits = $derived(allFixes(problems));

  function showNext() {
    const later = problems.find(({ span }) => (span?.start ?? 0) > (nearest?.span?.end ?? 0));
    const next = later ?? problems[0];
    if (next) show(next);
  }
</script>

<div class="row grow" role="status">
  <SeverityIcon severity={nearest ? lookOf(nearest) : 'good'} />
  <span class={['message selectable', !nearest && 'muted']} title={nearest?.message}>
    {nearest?.message ?? 'Valid GS1 data'}
  </span>
  {#if nearest?.fix}
    <button class="button small fix" aria-keyshortcuts="Control+." onclick={() => fix(nearest)}>
      <span class="truncate">{nearest.fix.title}</span>
    </button>
  {/if}
</div>
{#if nearest && edits.length > 1}
  <button class="button small" onclick={() => fix({ ...nearest, fix: { title: 'Fix all', edits } })}>
    Fix all
  </button>
{/if}
{#if problems.length > 1}
  <button class="button small quiet muted" title="Go to the next problem" onclick={showNext}>
    {place + 1} of {problems.length}
  </button>
{/if}

<style>
  .message {
    display: -webkit-box;
    overflow: hidden;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
    line-height: 15px;
  }

  .fix {
    max-width: 280px;
    border-color: transparent;
    background: var(--accent-soft);
    color: var(--accent-ink);
  }
</style>
