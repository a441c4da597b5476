<script lang="ts">
  import { untrack } from 'svelte';
  import { grouped } from '../../src-shared/counted.ts';

  interface Props {
    label: string;
    /** Undefined while the box holds anything but a whole number from 1 to `max`. */
    value: number | undefined;
    max: number;
  }

  let { label, value = $bindable(), max }: Props = $props();

  const id = $props.id();
  let text = $state(untrack(() => String(value ?? '')));
  /** The first Enter after typing only ends the number, so that its sum is seen before a run starts. */
  let isBeingTyped = false;

  function take(typed: string) {
    text = typed;
    // Digits only: 1.000 is a thousand to some and one to others.
    const number = /^\s*\d+\s*$/.test(typed) ? Number(typed) : 0;
    value = number >= 1 && number <= max ? number : undefined;
    isBeingTyped = true;
  }

  function onkeydown(event: KeyboardEvent) {
    const step = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (step) take(String(Math.min(max, Math.max(1, (value ?? 0) + step * (event.shiftKey ? 10 : 1)))));
    else if (event.key === 'Enter' && (isBeingTyped || event.repeat)) isBeingTyped = false;
    else return;
    event.preventDefault();
  }
</script>

<!-- A number that a run depends on. Unlike a NumberField, it counts from each keystroke and never falls back to an earlier one. -->
<div class="field">
  <span><label for={id}>{label}</label></span>
  <input
    {id}
    class="input"
    inputmode="numeric"
    autocomplete="off"
    aria-invalid={value === undefined}
    value={text}
    oninput={({ currentTarget }) => take(currentTarget.value)}
    onfocus={({ currentTarget }) => currentTarget.select()}
    onblur={() => (isBeingTyped = false)}
    {onkeydown}
  />
  {#if value === undefined}<p role="alert">Use 1 to {grouped(max)}, in digits only.</p>{/if}
</div>

<style>
  p {
    color: var(--error);
    font-size: var(--text-small);
  }
</style>
