<script lang="ts">
  import { counted } from '../../src-shared/counted.ts';
  import { isStop, type Problem } from '../../src-shared/problem.ts';
  import type { RunStop } from '../../src-shared/runs/stops.ts';
  import DataProblem from '../data/DataProblem.svelte';
  import SeverityIcon from '../widgets/SeverityIcon.svelte';
  import TextInput from '../widgets/TextInput.svelte';

  interface Props {
    stops: readonly RunStop[];
    /** The run's. One tick accepts every stop of its code, so each of them is shown above it. */
    problems?: readonly Problem[];
    /** By code, for each stop that is ticked. It is accepted only once its reason is more than blanks. */
    reasons: Record<string, string>;
    onchange: (reasons: Record<string, string>) => void;
  }

  let { stops, problems = [], reasons, onchange }: Props = $props();

  const MOST = 100;

  /** Its reason box takes the focus. One that only comes back into view must not. */
  let justTicked: string | undefined;

  const problemsOf = (code: string) =>
    problems.filter(
      (problem) =>
        problem.code === code && (isStop(problem) || (problem.accepted && !problem.accepted.inLabel)),
    );
  const reasonFor = (code: string) => (Object.hasOwn(reasons, code) ? reasons[code] : undefined);

  function tick(code: string, isTicked: boolean) {
    justTicked = code;
    const others = Object.entries(reasons).filter(([other]) => other !== code);
    onchange(Object.fromEntries(isTicked ? [...others, [code, '']] : others));
  }

  function focusIfTicked(box: HTMLElement) {
    if (box.dataset.code !== justTicked) return;
    justTicked = undefined;
    box.focus();
  }
</script>

<!-- A tick and a reason for each kind of stop. By design, nothing here accepts them all. -->
{#if stops.length > 0}
  <ul class="stack" aria-label="Stops">
    {#each stops as { code, message, rows, reason: given, inLabel }, index (inLabel ? index : code)}
      {@const reason = inLabel ? given : reasonFor(code)}
      {@const own = inLabel ? [] : problemsOf(code)}
      <li class="stop stack">
        {#if own.length > 0}
          <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
          <ul class="stack cases" aria-label="Stopped as {code}" tabindex={own.length > 1 ? 0 : undefined}>
            {#each own.slice(0, MOST) as problem (problem)}<DataProblem {problem} />{/each}
          </ul>
        {:else}
          <p class="row first selectable">
            <SeverityIcon severity={reason?.trim() ? 'accepted' : 'stop'} />{message}
          </p>
        {/if}
        {#if inLabel}
          <p class="row answer muted">Accepted in the label: {reason}</p>
        {:else}
          <div class="row answer">
            <label class="row">
              <input
                type="checkbox"
                checked={reason !== undefined}
                onchange={({ currentTarget }) => tick(code, currentTarget.checked)}
              />
              <span>Accept <code>{code}</code>{rows > 1 ? ` in ${counted(rows, 'row')}` : ''}</span>
            </label>
            {#if reason !== undefined}
              <TextInput
                data-code={code}
                aria-label="Reason for accepting {code}"
                aria-invalid={reason.trim() === ''}
                placeholder="Why is it right? History keeps this."
                maxlength={500}
                value={reason}
                oninput={(text) => onchange({ ...reasons, [code]: text })}
                {@attach focusIfTicked}
              />
            {/if}
          </div>
        {/if}
      </li>
    {/each}
  </ul>
{/if}

<style>
  .stop {
    gap: 4px;
    padding: 8px 8px 4px;
    border-radius: var(--radius);
    background: var(--stop-soft);
    overflow-wrap: anywhere;
  }

  .cases {
    gap: 4px;
    max-height: 96px;
    overflow-y: auto;
  }

  .first {
    align-items: start;
  }

  .answer {
    min-height: var(--control);
    padding-left: 24px;
  }

  label {
    flex: none;
    min-width: 40%;
    max-width: 60%;
  }

  .answer :global(.input) {
    background: var(--surface);
  }
</style>
