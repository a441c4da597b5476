<script lang="ts">
  import GripVertical from '@lucide/svelte/icons/grip-vertical';
  import Wand from '@lucide/svelte/icons/wand-sparkles';
  import X from '@lucide/svelte/icons/x';
  import type { ExplainedElement } from '../../src-shared/api/gs1.ts';
  import type { Problem } from '../../src-shared/problem.ts';
  import { partsOf } from '../../src-shared/sentence.ts';
  import { api } from '../bridge/api.ts';
  import { notify, reportFailure } from '../frame/notices.svelte.ts';
  import IconButton from '../widgets/IconButton.svelte';
  import SeverityIcon, { lookOf } from '../widgets/SeverityIcon.svelte';
  import { catalogue } from './catalogue.svelte.ts';
  import DatePicker from './DatePicker.svelte';
  import QuantityInput from './QuantityInput.svelte';

  interface Props {
    ai: string;
    /** As typed, with its `{fields}`. */
    value: string;
    explained: ExplainedElement | undefined;
    problem: Problem | undefined;
    change: (element: { ai: string; value: string }, typed?: boolean) => void;
    move: (by: number) => void;
    remove: () => void;
    fix: (problem: Problem) => void;
  }

  let { ai, value, explained, problem, change, move, remove, fix }: Props = $props();

  const summary = $derived(catalogue.byAi.get(ai));
  const label = $derived(`${summary?.name ?? 'Unknown AI'} (${ai})`);
  const hasFields = $derived(value.includes('{'));
  const isQuantity = $derived(summary?.decimals !== undefined && !hasFields);
  const filled = $derived(hasFields ? explained?.value : value);
  const left = $derived(summary && filled !== undefined ? summary.maxLength - filled.length : undefined);
  const meaning = $derived(explained?.meaning ?? (hasFields ? filled : summary?.layout));
  const note = $derived(isQuantity ? summary?.layout : meaning);

  function type(input: HTMLInputElement) {
    // In the string, either would join this element to the next or cut it in two.
    const structural = /[\\|]/.exec(input.value)?.[0];
    if (!structural) return change({ ai, value: input.value }, true);
    input.value = value;
    notify(`${label}: a GS1 value cannot hold "${structural}".`, 'error');
  }

  async function enter(call: 'gs1.enterDate' | 'gs1.enterQuantity', typed: string) {
    const before = { ai, value };
    const element = await api.call(call, { ...before, typed }).catch(reportFailure);
    if (element && before.ai === ai && before.value === value) change(element);
  }

  function moveByKey(event: KeyboardEvent) {
    const by = event.key === 'ArrowUp' ? -1 : event.key === 'ArrowDown' ? 1 : 0;
    if (by === 0 || (event.target instanceof HTMLInputElement && !event.altKey)) return;
    event.preventDefault();
    move(by);
  }
</script>

<div class="element">
  <IconButton
    icon={GripVertical}
    title="Move ({ai}): drag, or use the arrow keys"
    draggable="true"
    onkeydown={moveByKey}
  />
  <code>({ai})</code>
  <span class="truncate" title={summary && `${summary.title} · ${summary.format}`}>
    {summary?.name ?? 'Unknown AI'}
    {#if summary && summary.title.toLowerCase() !== summary.name.toLowerCase()}<small class="muted">
        {summary.title}
      </small>{/if}
  </span>
  <input
    class={['input mono', { 'has-fields': hasFields }]}
    aria-label={label}
    aria-invalid={problem?.severity === 'error'}
    placeholder={summary?.layout}
    autocomplete="off"
    spellcheck="false"
    maxlength="500"
    {value}
    oninput={({ currentTarget }) => type(currentTarget)}
    onkeydown={moveByKey}
  />
  <div class="meaning">
    {#if summary?.isDate && !hasFields}
      <DatePicker {label} date={explained?.date} pick={(date) => enter('gs1.enterDate', date)} />
    {:else if isQuantity}
      <QuantityInput
        {label}
        decimal={explained?.decimal}
        unit={summary?.unit ?? explained?.currency}
        enter={(typed) => enter('gs1.enterQuantity', typed)}
      />
    {/if}
    {#if problem}
      <SeverityIcon severity={lookOf(problem)} size={14} />
      <span class="truncate" title={problem.message}>{partsOf(problem).cause}</span>
      {#if problem.fix}<IconButton
          icon={Wand}
          title={problem.fix.needsChoice ? problem.fix.title : `Fix (${ai})`}
          onclick={() => fix(problem)}
        />{/if}
    {:else}
      <span class={['truncate', { muted: note === summary?.layout }]} title={note}>{note}</span>
    {/if}
  </div>
  <span class={['left', left !== undefined && left < 0 ? 'over' : 'muted']}>
    {#if left !== undefined}{left < 0 ? `${-left} over` : left === 0 ? 'full' : `${left} left`}{/if}
  </span>
  <IconButton icon={X} title="Remove ({ai})" onclick={remove} />
</div>

<style>
  .element {
    --control: 24px;

    display: grid;
    grid-template-columns: 24px 44px minmax(0, 4fr) minmax(0, 4fr) minmax(0, 5fr) 48px 24px;
    align-items: center;
    gap: 0 8px;
    height: 28px;
  }

  .element > :global(.icon-button) {
    color: var(--ink-muted);
  }

  .element > :global([draggable]) {
    cursor: grab;
  }

  code {
    color: var(--accent-ink);
    font-weight: 700;
  }

  small {
    margin-left: 4px;
    font-size: 10px;
  }

  .has-fields {
    color: var(--good);
    font-style: italic;
  }

  .meaning {
    display: flex;
    align-items: center;
    gap: 6px;
  }

  .left {
    font-variant-numeric: tabular-nums;
    text-align: right;
    white-space: nowrap;
  }

  .over {
    color: var(--error);
    font-weight: 600;
  }
</style>
