<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import { clamp } from '../../src-shared/clamp.ts';
  import type { ShownRow } from '../../src-shared/api/data.ts';
  import { isInRanges } from '../../src-shared/runs/row-ranges.ts';
  import type { TableSummary } from '../../src-shared/runs/table.ts';
  import ColumnHeader from './ColumnHeader.svelte';
  import { data } from './data.svelte.ts';
  import GridRow from './GridRow.svelte';
  import { ALL_ROWS, between, toggled } from './row-selection.ts';
  import { fetchRow, rowWindow } from './row-window.svelte.ts';

  interface Props {
    table: TableSummary;
    /** The picked row with its problems, for the panel to show. */
    current?: ShownRow;
  }

  let { table, current = $bindable() }: Props = $props();

  const ROW = 24;
  const HEADER = 28;
  const NUMBER_WIDTH = 80;
  /** A browser lays out only so many pixels, so past this the scroll bar moves the rows faster than itself. */
  const TALLEST = 6_000_000;

  const id = $props.id();
  let scroller: HTMLElement;
  let scrollTop = $state(0);
  let height = $state(0);
  /** Where a selection with Shift starts. */
  let anchor: number | undefined;
  /** The picked row's place in the grid, which the filter changes. */
  let cursor = $state(data.onlyBad ? 0 : (data.picked?.index ?? 0));

  /** Room for a column's name, and for its field's beside it. */
  const widths = $derived(
    table.columns.map((column) => {
      const use = data.binding?.inputs.find((input) => input.from === 'column' && input.column === column);
      return clamp(7 * (column.length + (use?.field ?? 'Not used').length) + 52, 132, 320);
    }),
  );
  const count = $derived(data.onlyBad ? (data.report?.badRows ?? 0) : table.rowCount);
  const room = $derived(Math.max(ROW, height - HEADER));
  const laidOut = $derived(Math.min(count * ROW, TALLEST));
  const speed = $derived(laidOut < TALLEST ? 1 : (count * ROW - room) / (laidOut - room));
  const offset = $derived(scrollTop * speed);
  const fitting = $derived(Math.ceil(room / ROW) + 1);
  const { rowAt, nearest } = rowWindow(() => offset / ROW);
  /** In rows. It lags the scroll bar until the rows there have come, so that dragging the bar shows no blanks. */
  const top = $derived(nearest(offset / ROW, fitting));
  const first = $derived(Math.floor(top));
  const places = $derived(
    Array.from({ length: Math.min(count - first, fitting) }, (_, index) => first + index),
  );

  $effect(() => {
    const shown = rowAt(cursor);
    if (!data.picked && shown) data.picked = shown;
    if (shown && shown.index === data.picked?.index) current = shown;
  });

  function reveal(place: number) {
    scroller.scrollTop = clamp(offset, (place + 1) * ROW - room, place * ROW) / speed;
  }

  $effect(() => {
    if (data.onlyBad && count > 0) void fetchRow(0).then((shown) => shown && pick(0, shown));
    else if (data.picked && data.picked.index !== cursor) pick(data.picked.index, data.picked);
  });

  onMount(() => reveal(cursor));

  // The picked row's problems take their room from the grid, and must not cover that row.
  $effect(() => {
    void room;
    if (document.activeElement === scroller) untrack(() => reveal(cursor));
  });

  function pick(place: number, shown: Pick<ShownRow, 'index' | 'row'>) {
    cursor = place;
    data.picked = shown;
    reveal(place);
  }

  async function moveTo(place: number, { shiftKey }: { shiftKey: boolean }, toggle = false) {
    const shown = rowAt(place) ?? (await fetchRow(place));
    if (!shown) return;
    const from = anchor ?? data.picked?.row ?? shown.row;
    // Under the filter, a range would take in the good rows that it hides.
    if (toggle || (shiftKey && data.onlyBad)) data.selected = toggled(data.selected, shown.row);
    else data.selected = between(shiftKey ? from : shown.row, shown.row);
    anchor = shiftKey ? from : shown.row;
    pick(place, shown);
  }

  function onkeydown(event: KeyboardEvent) {
    if (event.target !== scroller) return;
    const page = Math.floor(room / ROW);
    const steps = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, End: count, Home: -count };
    const step = Object.entries(steps).find(([key]) => key === event.key)?.[1];
    if (step !== undefined) void moveTo(clamp(cursor + step, 0, count - 1), event);
    else if (event.key === ' ') void moveTo(cursor, event, true);
    else if (event.key === 'Escape') data.selected = [];
    else if (event.key === 'a' && (event.ctrlKey || event.metaKey)) data.selected = ALL_ROWS;
    else return;
    event.preventDefault();
  }

  function onclick(event: MouseEvent) {
    const row = event.target instanceof Element ? event.target.closest<HTMLElement>('[data-place]') : null;
    if (row) void moveTo(Number(row.dataset.place), event, event.ctrlKey || event.metaKey);
  }
</script>

<div
  bind:this={scroller}
  bind:clientHeight={height}
  class="grid"
  role="grid"
  tabindex="0"
  aria-label="Rows of {table.name}"
  aria-rowcount={count + 1}
  aria-multiselectable="true"
  aria-activedescendant={places.includes(cursor) ? `${id}-${cursor}` : undefined}
  style:--columns="{NUMBER_WIDTH}px {widths.map((width) => `minmax(0, ${width}fr)`).join(' ')}"
  style:--least-width="{widths.reduce((sum, width) => sum + width, NUMBER_WIDTH)}px"
  onscroll={() => (scrollTop = scroller.scrollTop)}
  {onkeydown}
  {onclick}
>
  <div role="row" class="line header" aria-rowindex="1" style:height="{HEADER}px">
    <div role="columnheader" class="cell number"><span class="grow muted">Row</span></div>
    {#each table.columns as column (column)}
      <div role="columnheader" class="cell"><ColumnHeader {column} /></div>
    {/each}
  </div>
  <div class="extent" style:height="{laidOut}px">
    <div role="rowgroup" class="rows" style:top="{HEADER}px">
      {#each places as place (place)}
        {@const shown = rowAt(place)}
        <div
          id="{id}-{place}"
          role="row"
          class="line"
          class:picked={shown && shown.index === data.picked?.index}
          data-place={place}
          aria-rowindex={place + 2}
          aria-selected={shown !== undefined && isInRanges(shown.row, data.selected)}
          style:height="{ROW}px"
          style:top="{Math.round((place - top) * ROW)}px"
        >
          <GridRow {shown} columns={table.columns} />
        </div>
      {/each}
    </div>
  </div>
</div>

<style>
  .grid {
    flex: 1;
    min-height: 0;
    overflow: auto;
    overflow-anchor: none;
    outline: none;
    font-variant-numeric: tabular-nums;
  }

  .line {
    display: grid;
    grid-template-columns: var(--columns);
    border-bottom: 1px solid var(--line);
  }

  .header,
  .extent {
    min-width: var(--least-width);
  }

  .header {
    position: sticky;
    top: 0;
    z-index: 1;
    background: var(--surface);
  }

  .extent {
    overflow: clip;
  }

  /* The browser scrolls before it tells the page, and would otherwise carry the rows out of view. */
  .rows {
    position: sticky;
  }

  .rows > .line {
    position: absolute;
    width: 100%;
  }

  .rows > .line:hover {
    background: var(--surface-sunken);
  }

  .rows > .line[aria-selected='true'] {
    background: var(--accent-soft);
  }

  .picked {
    box-shadow: inset 3px 0 var(--accent);
  }

  .grid:focus-visible .picked {
    outline: 2px solid var(--accent-ink);
    outline-offset: -2px;
  }

  .grid :global(.cell) {
    display: flex;
    align-items: center;
    gap: 4px;
    padding: 0 8px;
    border-right: 1px solid var(--line);
  }

  .grid :global(.number) {
    text-align: right;
  }
</style>
