<script lang="ts">
  import { counted } from '../../src-shared/counted.ts';
  import type { RunStop } from '../../src-shared/runs/stops.ts';
  import SeverityIcon from '../widgets/SeverityIcon.svelte';
  import TextInput from '../widgets/TextInput.svelte';

  interface Props {
    stops: readonly RunStop[];
    /** By code, for each stop that is ticked. It is accepted only once its reason is more than blanks. */
    reasons: Record<string, string>;
    onchange: (reasons: Record<string, string>) => void;
  }

  let { stops, reasons, onchange }: Props = $props();

  const reasonFor = (code: string) => (Object.hasOwn(reasons, code) ? reasons[code] : undefined);

  function tick(code: string, isTicked: boolean) {
    const others = Object.entries(reasons).filter(([other]) => other !== code);
    onchange(Object.fromEntries(isTicked ? [...others, [code, '']] : others));
  }
</script>

<!-- A tick and a reason for each kind of stop. By design, nothing here accepts them all. -->
{#if stops.length > 0}
  <ul class="stack" aria-label="Stops">
    {#each stops as { code, message, rows, reason: given, inLabel }, index (inLabel ? index : code)}
      {@const reason = inLabel ? given : reasonFor(code)}
      <li>
        <SeverityIcon severity={reason?.trim() ? 'accepted' : 'stop'} />
        <div class="stack grow">
          <p class="selectable">
            {message}
            {#if rows > 1}<strong>{counted(rows, 'row')} have this stop.</strong>{/if}
          </p>
          {#if inLabel}
            <p class="muted">Accepted in the label: {reason}</p>
          {:else}
            <div class="row answer">
              <label class="row">
                <input
                  type="checkbox"
                  checked={reason !== undefined}
                  onchange={({ currentTarget }) => tick(code, currentTarget.checked)}
                />
                <span>Accept <code>{code}</code></span>
              </label>
              {#if reason !== undefined}
                <TextInput
                  aria-label="Reason for accepting {code}"
                  aria-invalid={reason.trim() === ''}
                  placeholder="Why is it right? History keeps this."
                  maxlength={500}
                  value={reason}
                  oninput={(text) => onchange({ ...reasons, [code]: text })}
                  {@attach (box: HTMLElement) => box.focus()}
                />
              {/if}
            </div>
          {/if}
        </div>
      </li>
    {/each}
  </ul>
{/if}

<style>
  li {
    display: flex;
    gap: 8px;
    padding: 8px;
    border-radius: var(--radius);
    background: var(--stop-soft);
    overflow-wrap: anywhere;
  }

  li > .stack {
    gap: 4px;
  }

  strong {
    font-weight: 600;
  }

  .answer {
    min-height: var(--control);
  }

  label {
    flex: none;
    max-width: 60%;
  }

  .answer :global(.input) {
    background: var(--surface);
  }
</style>
