<script lang="ts">
  import Lock from '@lucide/svelte/icons/lock';
  import type { LabelObject } from '../../src-shared/label/objects.ts';
  import { isCertain, isError } from '../../src-shared/problem.ts';
  import { runCommand } from '../commands/command.ts';
  import { doc } from '../label/document.svelte.ts';
  import { preview } from '../label/preview.svelte.ts';
  import { selection } from '../label/selection.svelte.ts';
  import SeverityIcon from '../widgets/SeverityIcon.svelte';
  import { EDIT } from './commands.ts';
  import { objectTitle } from './describe.ts';
  import { editorOf } from './object-editors.ts';

  const prefix = $props.id();

  /** The front one first. */
  const objects = $derived(doc.label.objects.toReversed());
  const refused = $derived(new Set(preview.problems.filter(isCertain).map(({ objectId }) => objectId)));
  const faulty = $derived(new Set(preview.problems.filter(isError).map(({ objectId }) => objectId)));
  const doubtful = $derived(
    new Set(
      preview.problems.filter(({ severity }) => severity === 'warning').map(({ objectId }) => objectId),
    ),
  );

  // A range runs from the anchor to the active row. Both follow a selection that was made elsewhere.
  let chosen = $state({ anchor: '', active: '' });
  const indexOf = (wanted: string) =>
    objects.findIndex(({ id }) => (selection.has(wanted) ? id === wanted : selection.has(id)));
  const active = $derived(indexOf(chosen.active));

  function choose(object: LabelObject | undefined, extend: boolean) {
    if (!object) return;
    const index = objects.indexOf(object);
    const anchor = extend && active >= 0 ? indexOf(chosen.anchor) : index;
    chosen = { anchor: objects[anchor]?.id ?? '', active: object.id };
    selection.set(objects.slice(Math.min(anchor, index), Math.max(anchor, index) + 1));
  }

  function onclick(event: MouseEvent) {
    const id = event.target instanceof Element && event.target.closest<HTMLElement>('[data-id]')?.dataset.id;
    const object = objects.find((candidate) => candidate.id === id);
    if (object && (event.ctrlKey || event.metaKey)) selection.toggle(object);
    else choose(object, event.shiftKey);
  }

  function onkeydown(event: KeyboardEvent) {
    const index = {
      ArrowUp: Math.max(0, active - 1),
      ArrowDown: active + 1,
      Home: 0,
      End: objects.length - 1,
    }[event.key];
    if (index !== undefined) choose(objects[index], event.shiftKey);
    else if (event.key === 'Enter') void runCommand(EDIT.content);
    else if (event.key === 'Escape') selection.set([]);
    else return;
    event.preventDefault();
  }

  $effect(() => document.getElementById(`${prefix}-${active}`)?.scrollIntoView({ block: 'nearest' }));
</script>

<section>
  <h2>Objects</h2>
  {#if objects.length === 0}
    <p class="muted">Choose a tool in the toolbar, then click on the label.</p>
  {:else}
    <ul
      role="listbox"
      tabindex="0"
      aria-label="Objects"
      aria-multiselectable="true"
      aria-activedescendant={active >= 0 ? `${prefix}-${active}` : undefined}
      {onclick}
      {onkeydown}
      ondblclick={() => runCommand(EDIT.content)}
    >
      {#each objects as object, index (object.id)}
        {@const Glyph = editorOf(object.type).icon}
        <li
          class="row"
          role="option"
          id="{prefix}-{index}"
          data-id={object.id}
          aria-selected={selection.has(object.id)}
        >
          <Glyph size={14} class="muted" />
          <span class="grow truncate">{objectTitle(object)}</span>
          {#if faulty.has(object.id)}
            <SeverityIcon severity={refused.has(object.id) ? 'error' : 'stop'} size={14} />
          {:else if doubtful.has(object.id)}
            <SeverityIcon severity="warning" size={14} />
          {/if}
          {#if object.locked}<Lock size={12} role="img" aria-label="Locked" />{/if}
        </li>
      {/each}
    </ul>
  {/if}
</section>

<style>
  section {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 160px;
  }

  h2 {
    padding: 12px 16px 8px;
  }

  p {
    padding: 0 16px;
  }

  ul {
    flex: 1;
    padding: 0 8px 8px;
    overflow-y: auto;
    contain: strict;
  }

  li {
    height: var(--control);
    padding: 0 8px;
    border-radius: var(--radius);
  }

  li:hover {
    background: var(--surface-sunken);
  }

  li[aria-selected='true'] {
    background: var(--accent-soft);
    font-weight: 500;
  }
</style>
