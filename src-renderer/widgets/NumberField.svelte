<script lang="ts">
  import { clamp } from '../../src-shared/clamp.ts';

  interface Props {
    label: string;
    value: number;
    min: number;
    max: number;
    /** What an arrow key adds; ten times as much with Shift. */
    step?: number;
    decimals?: number;
    unit?: string;
    disabled?: boolean;
    /** Called on Enter, on leaving the field and for an arrow key, only ever with a number in range. */
    onchange: (value: number) => void;
  }

  let { label, value, min, max, step = 1, decimals = 0, unit, disabled, onchange }: Props = $props();

  const id = $props.id();
  const rounded = (number: number) => Number(number.toFixed(decimals));
  const shown = $derived(String(rounded(value)));
  /** What was typed and not yet taken. A new value from outside drops it. */
  let typed: string | undefined = $derived.by(() => void value);

  // Where only whole numbers go, 1,000 must not be taken for 1.
  const form = $derived(decimals > 0 ? /^\s*-?(\d+[.,]?\d*|[.,]\d+)\s*$/ : /^\s*-?\d+\s*$/);
  const number = $derived(form.test(typed ?? shown) ? Number((typed ?? shown).replace(',', '.')) : NaN);
  const valid = $derived(typed === undefined || (number >= rounded(min) && number <= rounded(max)));

  function take(chosen: number) {
    typed = undefined;
    if (rounded(chosen) !== rounded(value)) onchange(clamp(rounded(chosen), min, max));
  }

  function onkeydown(event: KeyboardEvent) {
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (direction) take((valid ? number : value) + direction * step * (event.shiftKey ? 10 : 1));
    else if (event.key === 'Enter' && typed !== undefined) {
      if (valid) take(number);
    } else if (event.key === 'Escape' && typed !== undefined) typed = undefined;
    else return;
    event.preventDefault();
  }
</script>

<div class="field">
  <span><label for={id}>{label}</label></span>
  <div class="box">
    <input
      {id}
      class="input"
      inputmode="decimal"
      autocomplete="off"
      aria-invalid={!valid}
      {disabled}
      value={typed ?? shown}
      oninput={({ currentTarget }) => (typed = currentTarget.value)}
      onfocus={({ currentTarget }) => currentTarget.select()}
      onblur={() => take(valid ? number : value)}
      {onkeydown}
    />
    {#if unit}<span class="unit muted">{unit}</span>{/if}
  </div>
  {#if !valid}<p role="alert">
      Use {decimals === 0 && Number.isNaN(number) ? 'digits only, from ' : ''}{rounded(min)} to {rounded(
        max,
      )}.
    </p>{/if}
</div>

<style>
  .box {
    position: relative;
  }

  input {
    font-variant-numeric: tabular-nums;
  }

  .unit {
    position: absolute;
    top: 6px;
    right: 8px;
    font-size: var(--text-small);
    pointer-events: none;
  }

  p {
    color: var(--error);
    font-size: var(--text-small);
  }
</style>
