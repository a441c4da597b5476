<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import IconButton from './IconButton.svelte';

  interface Props {
    title: string;
    width?: number;
    close: () => void;
    /** Enter, or a press of a submit button among the actions. */
    submit?: () => void;
    children: Snippet;
    actions?: Snippet;
  }

  let { title, width = 400, close, submit, children, actions }: Props = $props();

  function open(dialog: HTMLDialogElement) {
    dialog.showModal();
    const first =
      dialog.querySelector<HTMLElement>('[data-first]') ??
      dialog.querySelector<HTMLElement>('[type=submit]:enabled');
    first?.focus();
  }

  function onsubmit(event: SubmitEvent) {
    event.preventDefault();
    submit?.();
  }
</script>

<dialog {@attach open} aria-label={title} style:width="{width}px" onclose={() => close()}>
  <form {onsubmit}>
    <header class="row">
      <h2 class="grow">{title}</h2>
      <IconButton icon={X} title="Close" onclick={() => close()} />
    </header>
    <div class="body stack">{@render children()}</div>
    {#if actions}<footer class="row">{@render actions()}</footer>{/if}
  </form>
</dialog>

<style>
  dialog {
    max-width: calc(100vw - 32px);
    padding: 0;
    border: 0;
    border-radius: 12px;
    background: var(--surface);
    box-shadow: var(--shadow);
    color: inherit;
  }

  dialog::backdrop {
    background: rgb(12 14 18 / 0.45);
  }

  form {
    display: flex;
    flex-direction: column;
    max-height: calc(100vh - 48px);
  }

  header {
    padding: 8px 8px 8px 16px;
    border-bottom: 1px solid var(--line);
  }

  h2 {
    font-size: var(--text-large);
    user-select: none;
  }

  .body {
    gap: 16px;
    padding: 16px;
    overflow-y: auto;
  }

  footer {
    justify-content: flex-end;
    padding: 12px 16px;
    border-top: 1px solid var(--line);
  }
</style>
