<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import CircleX from '@lucide/svelte/icons/circle-x';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import X from '@lucide/svelte/icons/x';
  import { isFromRecord } from '../../src-shared/history/finding.ts';
  import type { Product } from '../../src-shared/scanner/jobs.ts';
  import type { Verdict } from '../../src-shared/scanner/verdict.ts';
  import { spellOut } from '../../src-shared/spell-out.ts';
  import { isDialogOpen } from '../frame/dialogs.svelte.ts';
  import { objectTitle } from '../objects/describe.ts';
  import IconButton from '../widgets/IconButton.svelte';
  import { badgeOf } from './outcomes.ts';
  import { scanner } from './scanner.svelte.ts';

  let { verdict, close }: { verdict: Verdict; close: () => void } = $props();

  /** A fail stays until it is dismissed or the next scan comes. */
  const SHOWN_MS = { pass: 4000, unproved: 10_000, fail: undefined };
  const ICONS = { pass: CircleCheck, unproved: TriangleAlert, fail: CircleX };
  const MOST_DIFFERENCES = 5;

  const Glyph = $derived(ICONS[verdict.outcome]);
  const { word } = $derived(badgeOf(verdict));
  const { product, expected } = $derived(verdict.ledger ?? { product: undefined, expected: null });
  const unread = $derived(scanner.symbols.filter((symbol) => !scanner.read.includes(symbol)));
  const valueText = (value: string | null) => (value === null ? 'absent' : spellOut(value));

  $effect(() => {
    const duration = SHOWN_MS[verdict.outcome];
    const timer = duration && setTimeout(close, duration);
    return () => clearTimeout(timer);
  });

  function onkeydowncapture(event: KeyboardEvent) {
    if (event.key !== 'Escape') return;
    close();
    event.preventDefault();
    event.stopPropagation();
  }
</script>

<svelte:window {onkeydowncapture} />

{#snippet facts(shown: Product, other?: Product | null)}
  {@const differs = (fact: keyof Product) => Boolean(other && other[fact] !== shown[fact])}
  <p class="name" class:wrong={differs('name') || differs('gtin')}>{shown.name ?? 'Unknown product'}</p>
  <p class="batch">
    <span class:wrong={differs('lot')}>{shown.lot ? `Lot ${spellOut(shown.lot)}` : 'No lot'}</span>
    <span class:wrong={differs('expiry')}>{shown.expiry ? `Expiry ${shown.expiry}` : 'No expiry'}</span>
  </p>
  {#if shown.gtin}<p class:wrong={differs('gtin')}>GTIN {shown.gtin}</p>{/if}
{/snippet}

<!-- A popover, since only the top layer shows above an open dialog. -->
<section
  class={[verdict.outcome, { long: expected }]}
  popover="manual"
  role="alert"
  aria-label="Scan verdict"
  {@attach (card) => card.showPopover()}
>
  <header>
    <Glyph size={88} />
    <strong>{word}</strong>
    {#if !isDialogOpen()}<span class="close">
        <IconButton icon={X} title="Dismiss the verdict" onclick={close} />
      </span>{/if}
  </header>
  <div class="stack body selectable">
    {#if product && expected}
      <div class="pair">
        <div>
          <h2 class="side">Scanned</h2>
          {@render facts(product, expected)}
        </div>
        <div>
          <h2 class="side">Expected</h2>
          {@render facts(expected)}
        </div>
      </div>
    {:else}
      <h2>{verdict.headline}</h2>
      {#if product && (product.name ?? product.gtin ?? product.lot)}<div>{@render facts(product)}</div>{/if}
    {/if}
    {#if verdict.differences.length > 0}
      <table class="table">
        <thead><tr><th>AI</th><th>Expected</th><th>Scanned</th></tr></thead>
        <tbody>
          {#each verdict.differences.slice(0, MOST_DIFFERENCES) as { name, expected, scanned } (name)}
            <tr>
              <th scope="row">{name}</th>
              <td class="mono">{valueText(expected)}</td>
              <td class="mono wrong">{valueText(scanned)}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    {/if}
    {#each verdict.details as detail, index (index)}<p>{detail}</p>{/each}
    {#if verdict.outcome !== 'fail' && scanner.symbols.length > 1 && !isFromRecord(verdict.ledger)}
      <p class="muted">
        {unread.length > 0
          ? `Still unread: ${unread.map(({ object }) => objectTitle(object)).join(', ')}.`
          : 'Every symbol of the label is read.'}
      </p>
    {/if}
  </div>
</section>

<style>
  section {
    inset: 56px 0 auto;
    width: 800px;
    max-width: calc(100vw - 32px);
    max-height: calc(100vh - 96px);
    margin: 0 auto;
    padding: 0;
    border: 0;
    border-radius: 16px;
    background: var(--surface-raised);
    box-shadow: var(--shadow);
    color: var(--ink);
    /* Two like verdicts in a row must look like two. */
    animation: appear 120ms ease-out;
  }

  .long {
    width: 1120px;
  }

  @keyframes appear {
    from {
      scale: 0.94;
    }
  }

  /* The same signal colours in both themes, as on a machine's lamp. */
  header {
    position: relative;
    display: flex;
    align-items: center;
    justify-content: center;
    gap: 24px;
    padding: 24px;
    background: #13703a;
    color: white;
  }

  .unproved header {
    background: #f5c043;
    color: #1a1d23;
  }

  .fail header {
    background: #bf1f1f;
  }

  strong {
    font-size: min(96px, 8vw);
    font-weight: 800;
    line-height: 96px;
  }

  .close {
    --surface-hover: rgb(0 0 0 / 0.2);
    --accent-ink: currentColor;
    position: absolute;
    top: 8px;
    right: 8px;
  }

  .body {
    padding: 16px 24px 24px;
    font-size: 16px;
    line-height: 24px;
    text-align: center;
    overflow-wrap: anywhere;
  }

  h2 {
    font-size: 28px;
    line-height: 36px;
  }

  .pair {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 24px;
    padding-bottom: 16px;
    border-bottom: 1px solid var(--line);
  }

  .side {
    font-size: 24px;
    font-weight: 500;
  }

  /* Capitals of about 10 mm on a plant PC's screen, to be read from two metres. */
  .name {
    display: -webkit-box;
    overflow: hidden;
    font-size: 48px;
    font-weight: 700;
    line-height: 60px;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
  }

  .batch {
    display: flex;
    flex-wrap: wrap;
    justify-content: center;
    gap: 0 40px;
    font-size: 40px;
    font-weight: 600;
    line-height: 52px;
  }

  .pair .batch {
    flex-direction: column;
  }

  .table thead th {
    background: none;
  }

  tbody {
    font-size: 18px;
  }

  tbody th {
    font-weight: 500;
  }

  .wrong {
    color: var(--error);
    font-weight: 700;
  }
</style>
