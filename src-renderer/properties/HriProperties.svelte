<script lang="ts">
  import type { BarcodeObject } from '../../src-shared/label/objects.ts';
  import { SYMBOLOGIES } from '../../src-shared/label/symbologies.ts';
  import { doc } from '../label/document.svelte.ts';
  import Checkbox from '../widgets/Checkbox.svelte';
  import Choice from '../widgets/Choice.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import Section from '../widgets/Section.svelte';

  let { object: barcode }: { object: BarcodeObject } = $props();

  const { hri } = $derived(barcode);
  const { family, gs1 } = $derived(SYMBOLOGIES[barcode.symbology]);
  const set = (change: Partial<BarcodeObject['hri']>) => doc.update(barcode, { hri: { ...hri, ...change } });
</script>

<Section title="Human-readable text">
  {#if family === 'ean-upc'}
    <!-- The standard fixes where EAN/UPC digits stand, and their size. -->
    <Checkbox
      label="Show the digits"
      checked={hri.position !== 'none'}
      onchange={(shown) => set({ position: shown ? 'below' : 'none' })}
    />
  {:else}
    {@const disabled = hri.position === 'none'}
    <div class="pair">
      <Choice
        label="Position"
        options={{ below: 'Below', above: 'Above', right: 'Right', none: 'None' }}
        value={hri.position}
        onchange={(position) => set({ position })}
      />
      <NumberField
        label="Text size"
        unit="pt"
        decimals={1}
        step={0.5}
        value={hri.size}
        min={1}
        max={1000}
        {disabled}
        onchange={(size) => set({ size })}
      />
    </div>
    {#if gs1}<Checkbox
        label="With data titles"
        checked={hri.titles}
        {disabled}
        onchange={(titles) => set({ titles })}
      />{/if}
  {/if}
</Section>
