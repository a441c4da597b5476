<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Shapes from '@lucide/svelte/icons/shapes';
  import Table from '@lucide/svelte/icons/table';
  import { counted } from '../../src-shared/counted.ts';
  import { canAcceptInLabel, withdrawAcceptance } from '../../src-shared/label/accepted.ts';
  import { isError, isStop, type Problem } from '../../src-shared/problem.ts';
  import { data } from '../data/data.svelte.ts';
  import { showDialog } from '../frame/dialogs.svelte.ts';
  import { dock } from '../frame/dock.svelte.ts';
  import { doc } from '../label/document.svelte.ts';
  import { preview } from '../label/preview.svelte.ts';
  import { selection } from '../label/selection.svelte.ts';
  import { objectTitle } from '../objects/describe.ts';
  import EmptyState from '../widgets/EmptyState.svelte';
  import SeverityIcon, { lookOf } from '../widgets/SeverityIcon.svelte';
  import AcceptDialog from './AcceptDialog.svelte';
  import { applyFix } from './apply-fix.ts';

  const MOST = 200;
  const RANK = { error: 0, warning: 2, hint: 3 };

  const rankOf = (problem: Problem) => RANK[problem.severity] + Number(isStop(problem));

  const problems = $derived(preview.listed.toSorted((a, b) => rankOf(a) - rankOf(b)));
  const objectOf = ({ objectId }: Problem) => preview.drawnFrom.get(objectId ?? '');

  function showBadRows() {
    data.onlyBad = true;
    dock.show('data');
  }
</script>

{#if problems.length > 0}
  <ul aria-label="Problems">
    {#each problems.slice(0, MOST) as problem, index (index)}
      {@const object = objectOf(problem)}
      <li>
        <button class="problem grow" onclick={() => selection.set(object ? [object] : [])}>
          <SeverityIcon severity={lookOf(problem)} />
          <span class="grow">
            {problem.message}
            {#if problem.accepted}
              <span class="note">Accepted for this label: {problem.accepted.reason}</span>
            {:else if isStop(problem) && !canAcceptInLabel(problem)}
              <span class="note">If it is meant, accept it when you print or export.</span>
            {/if}
          </span>
          <span class="place muted truncate">{object ? objectTitle(object) : 'Label'}</span>
        </button>
        {#if problem.fix && object}
          <button class="button small" onclick={() => applyFix(problem)}>{problem.fix.title}</button>
        {/if}
        {#if problem.accepted?.inLabel}
          <button
            class="button small"
            onclick={() => doc.edit((label) => withdrawAcceptance(label, problem))}
          >
            Withdraw
          </button>
        {:else if canAcceptInLabel(problem)}
          <button class="button small" onclick={() => showDialog(AcceptDialog, { problem })}>
            Accept for this label…
          </button>
        {/if}
      </li>
    {/each}
    {#if problems.length > MOST}<li class="problem muted">And {problems.length - MOST} more.</li>{/if}
  </ul>
{:else if data.report?.badRows}
  <EmptyState
    icon={Table}
    title="The design has no problems, but the data has {counted(data.report.badRows, 'bad row')}"
    advice="Correct the file, or {data.report.stoppedRows > 0
      ? 'accept its stops'
      : 'skip bad rows'} when the run starts."
  >
    <button type="button" class="button" onclick={showBadRows}>Show the bad rows</button>
  </EmptyState>
{:else if data.problems.some(isError)}
  <EmptyState
    icon={Table}
    title="The design has no problems, but the data has"
    advice={data.problems[0]?.message ?? ''}
  >
    <button type="button" class="button" onclick={() => dock.show('data')}>Show the data</button>
  </EmptyState>
{:else if doc.label.objects.length === 0}
  <EmptyState
    icon={Shapes}
    title="Nothing to check yet"
    advice="Add a barcode, and it is checked as you type."
  />
{:else}
  <EmptyState
    icon={CircleCheck}
    title="No problems"
    advice={doc.label.profile === 'none'
      ? 'To check your sector’s print rules too, click beside the label and choose a preflight profile.'
      : 'The label meets its profile’s rules, and is ready to export or print.'}
  />
{/if}

<style>
  li {
    display: flex;
    align-items: center;
    gap: 8px;
    padding-right: 8px;
  }

  li:hover {
    background: var(--surface-sunken);
  }

  .problem {
    display: flex;
    gap: 8px;
    padding: 6px 8px 6px 16px;
    border: 0;
    background: none;
    text-align: left;
    overflow-wrap: anywhere;
  }

  .note {
    color: var(--stop);
  }

  .place {
    max-width: 144px;
  }
</style>
