<script lang="ts">
  import { LANGUAGE_TITLES } from '../../src-shared/printing/languages.ts';
  import Choice from '../widgets/Choice.svelte';
  import NumberField from '../widgets/NumberField.svelte';

  let { dpi, onchange }: { dpi: number; onchange: (dpi: number) => void } = $props();

  const DENSITIES = [
    ['203', '203 dpi, through a driver'],
    ['203.2', `203 dpi, ${LANGUAGE_TITLES} (8 dots/mm)`],
    ['300', '300 dpi (11.81 dots/mm)'],
    ['304.8', `300 dpi, ${LANGUAGE_TITLES} (12 dots/mm)`],
    ['600', '600 dpi (23.62 dots/mm)'],
    ['609.6', `600 dpi, ${LANGUAGE_TITLES} (24 dots/mm)`],
    ['other', 'Other'],
  ] as const;

  let asked = $state(false);
  const listed = $derived(asked ? undefined : DENSITIES.find(([density]) => Number(density) === dpi)?.[0]);

  function choose(density: string) {
    asked = density === 'other';
    if (!asked) onchange(Number(density));
  }
</script>

<Choice label="Printer’s dot density" options={DENSITIES} value={listed ?? 'other'} onchange={choose} />
{#if !listed}<NumberField label="Dots an inch" decimals={2} min={72} max={4800} value={dpi} {onchange} />{/if}
