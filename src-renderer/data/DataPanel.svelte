<script lang="ts">
  import FileX from '@lucide/svelte/icons/file-x';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import Table from '@lucide/svelte/icons/table';
  import X from '@lucide/svelte/icons/x';
  import type { ShownRow } from '../../src-shared/api/data.ts';
  import { counted } from '../../src-shared/counted.ts';
  import { describeSource, isAutomatic } from '../../src-shared/label/sources.ts';
  import { isError } from '../../src-shared/problem.ts';
  import { describeReading } from '../../src-shared/runs/describe.ts';
  import { runCommand } from '../commands/command.ts';
  import { isTextField } from '../commands/shortcuts.ts';
  import { isDialogOpen, showDialog } from '../frame/dialogs.svelte.ts';
  import { reportFailure } from '../frame/notices.svelte.ts';
  import { doc } from '../label/document.svelte.ts';
  import Checkbox from '../widgets/Checkbox.svelte';
  import EmptyState from '../widgets/EmptyState.svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import SeverityIcon from '../widgets/SeverityIcon.svelte';
  import { DATA } from './commands.ts';
  import { data } from './data.svelte.ts';
  import DataGrid from './DataGrid.svelte';
  import DataProblem from './DataProblem.svelte';
  import ReadingDialog from './ReadingDialog.svelte';

  const { opened, table, report } = $derived(data);
  let current = $state.raw<ShownRow>();

  const ofRow = $derived(current && current.index === data.picked?.index ? current.problems : []);
  const problems = $derived([
    ...ofRow.filter(isError),
    ...data.problems.filter(
      ({ code }) => !ofRow.some((problem) => problem.code === code && isError(problem)),
    ),
    ...ofRow.filter(
      (problem) => !isError(problem) && !data.problems.some(({ code }) => code === problem.code),
    ),
  ]);
  /** Each field without a column, and what fills it. */
  const unmatched = $derived(
    doc.label.fields
      .filter(({ name }) =>
        data.binding?.inputs.some(({ field, from }) => field === name && from !== 'column'),
      )
      .map(
        (field) =>
          `${field.name} (${isAutomatic(field) ? describeSource(field) : 'asked for when the run starts'})`,
      ),
  );

  const chooseReading = () => showDialog(ReadingDialog, {});

  /** Cells from a spreadsheet come as text with a picture of them, so the text goes first. */
  function onpaste(event: ClipboardEvent) {
    if (isDialogOpen() || isTextField(document.activeElement)) return;
    const text = event.clipboardData?.getData('text/plain') ?? '';
    const file = event.clipboardData?.files[0];
    if (/[\r\n]/.test(text.trim())) data.add('Pasted data', new Blob([text])).catch(reportFailure);
    else if (file && !file.type.startsWith('image/')) data.add(file.name, file).catch(reportFailure);
    else return;
    event.preventDefault();
  }

  function ondrop(event: DragEvent) {
    event.preventDefault();
    const file = event.dataTransfer?.files[0];
    if (file) data.add(file.name, file).catch(reportFailure);
  }
</script>

<svelte:window onpastecapture={onpaste} />

{#snippet open()}
  <button type="button" class="button" onclick={() => runCommand(DATA.open)}>Open data…</button>
{/snippet}

<div class="panel" role="group" aria-label="Data" ondragover={(event) => event.preventDefault()} {ondrop}>
  {#if !opened}
    <EmptyState
      icon={Table}
      title="No data yet"
      advice="Open or drop a CSV, Excel (.xlsx, .xls) or OpenDocument (.ods) file, or paste cells with their header. Each row becomes a label, and columns fill the fields of the same name."
    >
      {@render open()}
    </EmptyState>
  {:else if !table}
    <div class="grow" role="alert">
      <EmptyState icon={FileX} title="{opened.name} was not read" advice={opened.failure ?? ''}>
        <button type="button" class="button" onclick={chooseReading}>How to read it…</button>
        {@render open()}
        <button type="button" class="button" onclick={() => runCommand(DATA.close)}>Close</button>
      </EmptyState>
    </div>
  {:else}
    <header class="row">
      <h2 class="truncate name">{table.name}</h2>
      <button
        type="button"
        class="button small quiet reading"
        title="Change how the data is read"
        onclick={chooseReading}
      >
        <SlidersHorizontal size={14} />
        <span class="truncate muted">{describeReading(table, data.binding).join(' · ')}</span>
      </button>
      <span class="grow"></span>
      <p class="row verdict" role="status">
        {#if data.isReading}
          <span class="muted">Reading the rows…</span>
        {:else if data.checking}
          <span class="muted">Checking {counted(table.rowCount, 'row')}…</span>
        {:else if data.verdict}
          <SeverityIcon severity={data.verdict.severity} />{data.verdict.text}
        {:else}
          <span class="muted">{counted(table.rowCount, 'row')}, not checked</span>
        {/if}
      </p>
      {#if report?.badRows}
        <Checkbox label="Only bad rows" checked={data.onlyBad} onchange={(on) => (data.onlyBad = on)} />
      {/if}
      <span class="tools">
        {#if opened.canReload}
          <IconButton icon={RefreshCw} title="Reload data" onclick={() => runCommand(DATA.reload)} />
        {/if}
        <IconButton icon={FolderOpen} title="Open other data" onclick={() => runCommand(DATA.open)} />
        <IconButton icon={X} title="Close data" onclick={() => runCommand(DATA.close)} />
      </span>
    </header>
    {#key opened}<DataGrid {table} bind:current />{/key}
    {#if problems.length + unmatched.length > 0}
      <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
      <ul class="stack" aria-label="Problems in the data" tabindex="0">
        {#each problems as problem (problem)}<DataProblem {problem} />{/each}
        {#if unmatched.length > 0}
          <li class="muted">
            No column for {unmatched.join(', ')}.
          </li>
        {/if}
      </ul>
    {/if}
  {/if}
</div>

<style>
  .panel {
    display: flex;
    flex-direction: column;
    height: 100%;
  }

  header {
    padding: 2px 8px 2px 16px;
    border-bottom: 1px solid var(--line);
    white-space: nowrap;
  }

  .name {
    flex: none;
    max-width: 200px;
  }

  .reading {
    flex: 0 1 auto;
    min-width: 0;
    font-weight: 400;
  }

  .verdict {
    gap: 6px;
    margin-right: 8px;
  }

  .tools {
    display: flex;
  }

  ul {
    flex: none;
    gap: 4px;
    max-height: 80px;
    padding: 6px 8px 6px 16px;
    overflow-y: auto;
    border-top: 1px solid var(--line);
    background: var(--surface-sunken);
  }
</style>
