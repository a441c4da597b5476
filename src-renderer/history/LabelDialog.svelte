<script lang="ts">
  import type { LabelDetails } from '../../src-shared/api/history.ts';
  import { EVENT_TITLES, factsOf, localTime } from '../../src-shared/history/entry.ts';
  import type { Closable } from '../frame/dialogs.svelte.ts';
  import Dialog from '../widgets/Dialog.svelte';
  import { history, isSame } from './history.svelte.ts';
  import RecordedPicture from './RecordedPicture.svelte';

  let { details, close }: { details: LabelDetails } & Closable = $props();

  // A scan or a reprint may come while it is open.
  const { entry, events, picture } = $derived(
    history.details && isSame(history.details.entry, details.entry) ? history.details : details,
  );
</script>

<Dialog title="Label {entry.place} of run {entry.run}" width={880} {close}>
  <div class="pair">
    <div class="picture"><RecordedPicture {entry} {picture} /></div>
    <dl class="selectable">
      {#each factsOf(entry) as [title, text] (title)}
        <dt class="muted">{title}</dt>
        <dd class="lines">{text}</dd>
      {/each}
      {#each events as { action, at, user, station, note }, index (index)}
        <dt class="muted">{EVENT_TITLES[action]}</dt>
        <dd>{localTime(at)} by {user} on {station}<br />{note}</dd>
      {/each}
    </dl>
  </div>
</Dialog>

<style>
  .pair {
    grid-template-columns: 3fr 2fr;
    gap: 16px;
  }

  .picture {
    height: min(440px, 100vh - 140px);
    padding: 16px;
    border-radius: var(--radius);
    background: var(--desk);
  }

  .lines {
    white-space: pre-line;
  }

  dl {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    align-content: start;
    gap: 8px 16px;
    overflow-wrap: anywhere;
  }
</style>
