<script lang="ts">
  import { describeProduct } from '../../src-shared/scanner/jobs.ts';
  import { spellOut } from '../../src-shared/spell-out.ts';
  import Copy from '@lucide/svelte/icons/copy';
  import ScanLine from '@lucide/svelte/icons/scan-line';
  import { notify } from '../frame/notices.svelte.ts';
  import EmptyState from '../widgets/EmptyState.svelte';
  import IconButton from '../widgets/IconButton.svelte';
  import SeverityIcon from '../widgets/SeverityIcon.svelte';
  import { OUTCOMES, STATUSES } from './outcomes.ts';
  import { scanner, type LoggedScan } from './scanner.svelte.ts';
  import { supportText } from './support-text.ts';

  const SHOWN_CHARACTERS = 300;
  const ADVICE = {
    check:
      'Plug in a scanner and scan a printed label. It is checked against the job that last ran here, or before the first job against the label on screen.',
    barcode: 'Scan any GS1 symbol, and its data goes into the selected barcode.',
    fields: 'Scan any GS1 symbol, and its values go into the label’s fields.',
  };

  /** Text and control characters by turns. */
  const piecesOf = (text: string) => text.slice(0, SHOWN_CHARACTERS).split(/([\0-\x1f])/);

  function notesOf({ reading, verdict }: LoggedScan): string {
    const said = verdict ? `${verdict.headline}.` : (reading.message ?? reading.aiData);
    const product = verdict?.ledger ? [`${describeProduct(verdict.ledger.product)}.`] : [];
    return [said, ...product, ...reading.repairs.map(({ message }) => message)].join(' ');
  }

  async function copy(entry: LoggedScan) {
    await navigator.clipboard.writeText(supportText(entry));
    notify('Copied the scan and its raw bytes.');
  }
</script>

{#if scanner.log.length > 0}
  <ol aria-label="Last scans">
    {#each scanner.log as entry (entry)}
      {@const { word, severity } = entry.verdict
        ? OUTCOMES[entry.verdict.outcome]
        : STATUSES[entry.reading.status]}
      <li>
        <SeverityIcon {severity} />
        <div>
          <p class="word">{word}</p>
          <p class="muted">{new Date(entry.at).toLocaleTimeString(undefined, { hourCycle: 'h23' })}</p>
        </div>
        <div class="selectable">
          <code>
            {#each piecesOf(entry.scan.text) as piece, index (index)}
              {#if index % 2 === 0}{piece}{:else}<span class="control">
                  {spellOut(piece).slice(1, -1)}
                </span>{/if}
            {/each}
          </code>
          <p class="muted">{notesOf(entry)}</p>
        </div>
        <IconButton icon={Copy} title="Copy the raw bytes" onclick={() => copy(entry)} />
      </li>
    {/each}
  </ol>
{:else}
  <EmptyState icon={ScanLine} title="No scan yet" advice={ADVICE[scanner.use]} />
{/if}

<style>
  li {
    display: grid;
    grid-template-columns: auto 68px minmax(0, 1fr) auto;
    gap: 8px;
    padding: 6px 8px 6px 16px;
    border-top: 1px solid var(--line);
    overflow-wrap: anywhere;
  }

  .word {
    font-weight: 600;
  }

  code {
    white-space: pre-wrap;
  }

  .control {
    margin: 0 1px;
    padding: 0 3px;
    border-radius: 3px;
    background: var(--accent-soft);
    color: var(--accent-ink);
    font-size: var(--text-small);
  }
</style>
