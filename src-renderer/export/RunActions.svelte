<script lang="ts">
  import { untrack } from 'svelte';
  import { counted, grouped } from '../../src-shared/counted.ts';
  import { showDialog } from '../frame/dialogs.svelte.ts';
  import LargeRunDialog, { LARGE_RUN, type LargeRun } from './LargeRunDialog.svelte';
  import type { RunSetup } from './run-setup.svelte.ts';

  interface Props {
    setup: RunSetup;
    verb: 'Print' | 'Export';
    /** The dialog's own choices: another object after any change, and undefined while one of them is missing. */
    options: object | undefined;
    /** Absent where there is no such choice. */
    copies?: number;
    start: () => void;
    close: () => void;
  }

  let { setup, verb, options, copies, start, close }: Props = $props();

  /** Fewer labels ask first where a typed number is multiplied by another, which is how a run most often grows by mistake. */
  const LARGE_PRODUCT = 250;

  /** A press of the button: what it was for, the number on the button, and the problems that showed. */
  let press = $state.raw<{ choices: object; total?: number; seen: string[] }>();

  const { sum, report, checking } = $derived(setup);
  const choices = $derived({ run: setup.run, options });
  /** Any change takes the press back. */
  const pressed = $derived(press?.choices === choices ? press : undefined);
  const total = $derived(sum && options && sum.labels * (copies ?? 1));
  const mayPass = $derived(setup.run !== undefined && options !== undefined && (checking || report?.ok));
  const done = $derived(verb === 'Print' ? 'printed' : 'exported');

  const sumText = $derived.by(() => {
    if (!sum || !options || !total) return '';
    const { rows, quantity, count } = sum;
    const ofRows = rows === undefined ? [] : [counted(rows, 'row')];
    const factors = [
      ...(quantity ? [`${grouped(quantity.total)} (column "${quantity.column}" in ${ofRows[0]})`] : ofRows),
      counted(count, 'label'),
      ...(copies ? [`${grouped(copies)} ${copies === 1 ? 'copy' : 'copies'}`] : []),
    ];
    return factors.length > 1 ? `${factors.join(' × ')} = ${counted(total, 'label')}` : '';
  });

  export function submit() {
    if (!mayPass) return;
    press = { choices, total, seen: setup.problems.map(({ message }) => message) };
    setup.checkNow();
  }

  async function confirmAndStart(labels: number, isProduct: boolean) {
    const asked = choices;
    press = undefined;
    const isLarge = labels > (isProduct ? LARGE_PRODUCT : LARGE_RUN);
    if (isLarge && !(await showDialog<true, LargeRun>(LargeRunDialog, { verb, labels, sum: sumText })))
      return;
    if (asked === choices) start();
  }

  // The dialog stays open for the check, so that a refusal loses no choice and no other number is ever sent.
  $effect(() => {
    if (!pressed || checking || !report?.ok || !sum || !total || pressed.total !== total) return;
    // A file can be thrown away after a late warning, but a printed label is already on the line.
    if (verb === 'Print' && !setup.problems.every(({ message }) => pressed.seen.includes(message))) return;
    const factors = [sum.labels / sum.count, sum.count, copies ?? 1].filter((factor) => factor > 1);
    untrack(() => void confirmAndStart(total, factors.length > 1));
  });
</script>

<!-- The sum and the button that sends it. -->
<div class="grow">
  <p class="sum selectable">{sumText}</p>
  <p aria-live="polite">
    {#if pressed && checking}
      {pressed.total ? `${verb}ing starts as soon as every label has passed.` : 'Counting the labels…'}
    {:else if pressed}
      Nothing was {done}. {report?.ok
        ? `Read what the check found, then press ${verb} again.`
        : 'Mend what the check found.'}
    {/if}
  </p>
</div>
<button type="button" class="button" onclick={() => close()}>Cancel</button>
<!-- While the rows are being counted it keeps the focus, which a disabled button would lose. -->
<button type="submit" class="button primary" disabled={!mayPass} aria-disabled={!total || undefined}>
  {mayPass && total ? `${verb} ${counted(total, 'label')}` : verb}
</button>

<style>
  .sum {
    font-weight: 600;
    overflow-wrap: anywhere;
  }

  [aria-disabled='true'] {
    opacity: 0.45;
  }
</style>
