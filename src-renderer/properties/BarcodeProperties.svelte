<script lang="ts">
  import { turnedSize } from '../../src-shared/geometry.ts';
  import type { BarcodeObject } from '../../src-shared/label/objects.ts';
  import { SYMBOLOGIES, SYMBOLOGY_NAMES, type Symbology } from '../../src-shared/label/symbologies.ts';
  import { dotsToMm, moduleDots } from '../../src-shared/units.ts';
  import { mostDots, xDimensionOf } from '../canvas/resize.ts';
  import DataMatrixOptions from '../datamatrix-options/DataMatrixOptions.svelte';
  import { preferences } from '../frame/preferences.svelte.ts';
  import { doc } from '../label/document.svelte.ts';
  import { preview } from '../label/preview.svelte.ts';
  import Choice from '../widgets/Choice.svelte';
  import LengthField from '../widgets/LengthField.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import Section from '../widgets/Section.svelte';
  import TextField from '../widgets/TextField.svelte';

  let { object: barcode }: { object: BarcodeObject } = $props();

  const SYMBOLOGY_OPTIONS = SYMBOLOGY_NAMES.map((name) => [name, SYMBOLOGIES[name].title] as const);

  const { family, freeHeight } = $derived(SYMBOLOGIES[barcode.symbology]);
  const { dpi } = $derived(doc.label);
  const dots = $derived(moduleDots(barcode.xDimension, dpi));
  const drawn = $derived(preview.drawn.get(barcode.id));
  const set = (properties: Partial<BarcodeObject>) => doc.update(barcode, properties);

  /** Text belongs beside a matrix symbol, and under a row of bars. */
  function setSymbology(symbology: Symbology) {
    const isMatrix = ['datamatrix', 'qr'].includes(SYMBOLOGIES[symbology].family);
    const moves = !isMatrix && barcode.hri.position === 'right';
    set({ symbology, hri: moves ? { ...barcode.hri, position: 'below' } : barcode.hri });
  }
</script>

<Section title="Barcode">
  <Choice label="Symbology" options={SYMBOLOGY_OPTIONS} value={barcode.symbology} onchange={setSymbology} />
  <div class="pair">
    <NumberField
      label="X-dimension"
      unit="mm"
      decimals={3}
      value={dotsToMm(dots, dpi)}
      min={dotsToMm(1, dpi)}
      max={dotsToMm(mostDots(dpi), dpi)}
      step={dotsToMm(1, dpi)}
      onchange={(xDimension) => set({ xDimension: xDimensionOf(moduleDots(xDimension, dpi), dpi) })}
    />
    <NumberField
      label="Dots at {dpi} dpi"
      value={dots}
      min={1}
      max={mostDots(dpi)}
      onchange={(chosen) => set({ xDimension: xDimensionOf(chosen, dpi) })}
    />
    {#if freeHeight}
      <LengthField
        label="Bar height"
        value={barcode.barHeight}
        min={0.5}
        onchange={(barHeight) => set({ barHeight })}
      />
    {/if}
    {#if family === 'itf'}
      <Choice
        label="Bearer bars"
        options={{ bars: 'Top and bottom', frame: 'Full frame' }}
        value={barcode.bearer ?? 'bars'}
        onchange={(bearer) => set({ bearer })}
      />
    {:else if family === 'qr'}
      <Choice
        label="Error correction"
        options={{ L: 'L, 7 %', M: 'M, 15 %', Q: 'Q, 25 %', H: 'H, 30 %' }}
        value={barcode.errorCorrection ?? 'M'}
        onchange={(errorCorrection) => set({ errorCorrection })}
      />
    {:else if barcode.symbology === 'databar-expanded-stacked'}
      <NumberField
        label="Segments a row"
        value={barcode.segments ?? 4}
        min={2}
        max={20}
        step={2}
        onchange={(segments) => set({ segments: 2 * Math.round(segments / 2) })}
      />
    {/if}
  </div>
  <output class="muted" aria-label="Symbol size" aria-live="off">
    {#if drawn?.symbol}
      {@const { rows, columns } = drawn.symbol}
      {@const { width, height } = turnedSize(drawn.frame, drawn.rotation)}
      {family === 'datamatrix' || family === 'qr' ? `${rows} × ${columns}` : columns} modules · {preferences.format(
        width,
        height,
      )}
    {:else}
      No symbol while the data is invalid
    {/if}
  </output>
  {#if barcode.symbology.startsWith('digital-link')}
    <TextField
      label="Link starts with"
      placeholder="https://id.gs1.org"
      maxlength={2000}
      value={barcode.linkStem ?? ''}
      oninput={(stem) =>
        doc.update(barcode, { linkStem: stem || undefined }, doc.typing(`stem ${barcode.id}`))}
    />
  {/if}
  {#if family === 'datamatrix'}<DataMatrixOptions {barcode} />{/if}
</Section>
