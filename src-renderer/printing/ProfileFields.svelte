<script lang="ts">
  import { bypassesDriver } from '../../src-shared/printing/address.ts';
  import { TEST_FRAME_INSET } from '../../src-shared/printing/check.ts';
  import { describeDensity } from '../../src-shared/printing/density.ts';
  import { languageOf, LANGUAGES } from '../../src-shared/printing/languages.ts';
  import type { PrinterProfile } from '../../src-shared/printing/profile.ts';
  import { doc } from '../label/document.svelte.ts';
  import Checkbox from '../widgets/Checkbox.svelte';
  import Choice from '../widgets/Choice.svelte';
  import Fold from '../widgets/Fold.svelte';
  import LengthField from '../widgets/LengthField.svelte';
  import NumberField from '../widgets/NumberField.svelte';

  let { profile, change }: { profile: PrinterProfile; change: (changes: Partial<PrinterProfile>) => void } =
    $props();

  const HEADS = [152.4, 203.2, 300, 304.8, 600, 609.6];
  const ROTATIONS = [0, 90, 180, 270] as const;
  const AS_SET = 'As set on the printer';
  const TRACKINGS = { '': AS_SET, gap: 'Gaps between labels', mark: 'Black marks', continuous: 'Continuous' };
  const METHODS = { '': AS_SET, direct: 'Direct thermal', transfer: 'With a ribbon' };

  const { connection, media } = $derived(profile);
  const isDirect = $derived(bypassesDriver(connection));
  const { darkness, speed } = $derived(LANGUAGES[languageOf(profile)]);
  const heads = $derived(HEADS.includes(profile.dpi) ? HEADS : [...HEADS, profile.dpi]);

  const steps = (least: number, most: number, unit = ''): [string, string][] => [
    ['', AS_SET],
    ...Array.from({ length: most - least + 1 }, (_, at): [string, string] => [
      `${least + at}`,
      `${least + at}${unit}`,
    ]),
  ];
  const numberOf = (text: string) => (text === '' ? undefined : Number(text));
</script>

<!-- Everything of a profile but its name and its connection. -->
<div class="pair">
  {#if isDirect}
    <Choice
      label="Print head"
      options={heads.map((dpi) => [String(dpi), describeDensity(dpi)] as const)}
      value={String(profile.dpi)}
      onchange={(dpi) => change({ dpi: Number(dpi) })}
    />
  {:else}
    <NumberField
      label="Driver’s density"
      unit="dpi"
      min={72}
      max={4800}
      value={profile.dpi}
      onchange={(dpi) => change({ dpi })}
    />
  {/if}
  <Choice
    label="Rotation"
    options={ROTATIONS.map(
      (degrees) => [String(degrees), degrees ? `${degrees}° clockwise` : 'None'] as const,
    )}
    value={String(profile.rotation)}
    onchange={(degrees) => change({ rotation: ROTATIONS[Number(degrees) / 90] })}
  />
  <LengthField
    label="Offset to the right"
    min={-50}
    max={50}
    value={profile.offsetX}
    onchange={(offsetX) => change({ offsetX })}
  />
  <LengthField
    label="Offset down"
    min={-50}
    max={50}
    value={profile.offsetY}
    onchange={(offsetY) => change({ offsetY })}
  />
</div>
<p class="muted">
  On the test page, the frame belongs {TEST_FRAME_INSET} mm inside each edge: the offset moves it. If the rulers
  are not true to the mm, the density is wrong or a driver scales the page.
</p>

<Checkbox
  label="Check each label against the loaded media"
  checked={media !== undefined}
  onchange={(on) => change({ media: on ? { width: doc.label.width, height: doc.label.height } : undefined })}
/>
{#if media}
  <div class="pair">
    <LengthField
      label="Media width"
      min={1}
      value={media.width}
      onchange={(width) => change({ media: { ...media, width } })}
    />
    <LengthField
      label="Media length"
      min={1}
      value={media.height}
      onchange={(height) => change({ media: { ...media, height } })}
    />
  </div>
{/if}

<Fold title="Print quality and feed">
  <div class="pair">
    {#if isDirect}
      <Choice
        label="Darkness"
        options={steps(darkness.min, darkness.max)}
        value={String(profile.darkness ?? '')}
        onchange={(text) => change({ darkness: numberOf(text) })}
      />
      <Choice
        label="Speed"
        options={steps(speed.min, speed.max, ' in/s')}
        value={String(profile.speed ?? '')}
        onchange={(text) => change({ speed: numberOf(text) })}
      />
      <Choice
        label="Media tracking"
        options={TRACKINGS}
        value={profile.tracking ?? ''}
        onchange={(kind) => change({ tracking: kind || undefined })}
      />
      <Choice
        label="Print method"
        options={METHODS}
        value={profile.method ?? ''}
        onchange={(kind) => change({ method: kind || undefined })}
      />
    {/if}
    <NumberField
      label="Bar-width reduction"
      unit="dots"
      min={0}
      max={10}
      value={profile.barReduction}
      onchange={(barReduction) => change({ barReduction })}
    />
  </div>
  {#if connection.kind === 'tcp'}
    {@const tcp = connection}
    <Checkbox
      label="Its print server never answers and never closes the connection"
      checked={!tcp.waitForClose}
      onchange={(on) => change({ connection: { ...tcp, waitForClose: !on } })}
    />
  {/if}
</Fold>
