<script lang="ts">
  import { counted } from '../../src-shared/counted.ts';
  import { listOf } from '../../src-shared/list-of.ts';
  import { errorsFirst, isCertain, isError, isStop, type Problem } from '../../src-shared/problem.ts';
  import { foldWarnings } from '../../src-shared/runs/fold-warnings.ts';
  import { describeUnchecked } from '../../src-shared/runs/report.ts';
  import { data } from '../data/data.svelte.ts';
  import DataProblem from '../data/DataProblem.svelte';
  import { captionOf } from '../fields/caption.ts';
  import Checkbox from '../widgets/Checkbox.svelte';
  import SeverityIcon from '../widgets/SeverityIcon.svelte';
  import type { RunSetup } from './run-setup.svelte.ts';
  import StopList from './StopList.svelte';

  let { setup }: { setup: RunSetup } = $props();

  const MOST = 50;

  const isOfStop = (problem: Problem) => isStop(problem) || problem.accepted !== undefined;
  const captions = (fields: { name: string }[]) =>
    listOf(
      fields.map(({ name }) => captionOf(name)),
      'and',
    );

  const { report, problems } = $derived(setup);
  /** Only this one may be answered with a tick. */
  const current = $derived(setup.isReportOfSubject ? report : undefined);
  const stops = $derived(current?.stops ?? []);
  const waiting = $derived(stops.filter(({ reason }) => reason === undefined).length);
  const folded = $derived(foldWarnings(problems.filter((problem) => !isOfStop(problem))));
  /** Once the bad rows are skipped, the warnings are what is left to weigh. */
  const ordered = $derived(
    report?.ok ? folded.toSorted((a, b) => Number(isError(a)) - Number(isError(b))) : errorsFirst(folded),
  );
  const shown = $derived(ordered.slice(0, MOST));
  const more = $derived(folded.length + (report?.unlisted ?? 0) - shown.length);
</script>

<!-- What preflight says of the run as it is chosen now. -->
<div class="verdict stack">
  <p class="row" role="status">
    {#if !setup.run && data.isReading}
      <span class="muted">Reading the rows…</span>
    {:else if !setup.run}
      <span class="muted">
        Fill in {setup.unanswered.length > 0 ? captions(setup.unanswered) : 'what is missing'}, and every
        label is checked.
      </span>
    {:else if setup.checking}
      <span class="muted">Checking every label…</span>
    {:else if report?.ok}
      <SeverityIcon severity="good" />
      <strong>
        {counted(report.labels, 'label')} passed preflight{stops.length > waiting
          ? `, with ${counted(stops.length - waiting, 'stop')} accepted`
          : ''}.
      </strong>
    {:else if waiting > 0 && !problems.some(isCertain)}
      <strong>Correct what is stopped, or tick it and give a reason.</strong>
    {:else}
      <strong class="grow">The run cannot start.</strong>
    {/if}
  </p>
  {#if setup.run && !setup.checking && !report}
    <p><button type="button" class="button small" onclick={() => setup.checkAgain()}>Check again</button></p>
  {/if}
  {#if setup.run && setup.sampled.length > 0}
    <p class="row">
      <SeverityIcon severity="warning" />Sample values go on the label for {captions(setup.sampled)}.
    </p>
  {/if}
  {#if current?.uncheckedRows}
    <p class="muted">{describeUnchecked(current)}, and left out.</p>
  {/if}
  {#if current?.badRows && (setup.skipBadRows || current.labels > 0)}
    <Checkbox
      label="Skip {counted(
        current.badRows,
        current.stoppedRows === current.badRows ? 'stopped row' : 'bad row',
      )}"
      checked={setup.skipBadRows}
      onchange={(on) => (setup.skipBadRows = on)}
    />
  {/if}
  {#if shown.length > 0}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
    <ul class="stack" aria-label="Problems of the run" tabindex="0">
      {#each shown as problem (problem)}<DataProblem {problem} />{/each}
      {#if more > 0}<li class="muted">And {counted(more, 'more problem')}.</li>{/if}
    </ul>
  {/if}
  <StopList {stops} {problems} reasons={setup.reasons} onchange={(reasons) => (setup.reasons = reasons)} />
</div>

<style>
  .verdict {
    padding: 12px;
    border-radius: var(--radius);
    background: var(--surface-sunken);
  }

  ul {
    max-height: 136px;
    overflow-y: auto;
  }

  strong {
    font-weight: 600;
  }
</style>
