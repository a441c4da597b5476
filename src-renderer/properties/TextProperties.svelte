<script lang="ts">
  import AlignVerticalJustifyCenter from '@lucide/svelte/icons/align-vertical-justify-center';
  import AlignVerticalJustifyEnd from '@lucide/svelte/icons/align-vertical-justify-end';
  import AlignVerticalJustifyStart from '@lucide/svelte/icons/align-vertical-justify-start';
  import TextAlignCenter from '@lucide/svelte/icons/text-align-center';
  import TextAlignEnd from '@lucide/svelte/icons/text-align-end';
  import TextAlignStart from '@lucide/svelte/icons/text-align-start';
  import { isBundledFont } from '../../src-shared/label/fonts.ts';
  import type { TextObject } from '../../src-shared/label/objects.ts';
  import { doc } from '../label/document.svelte.ts';
  import Checkbox from '../widgets/Checkbox.svelte';
  import Choice from '../widgets/Choice.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import Section from '../widgets/Section.svelte';
  import Segmented from '../widgets/Segmented.svelte';
  import FontField from './FontField.svelte';

  let { object: text }: { object: TextObject } = $props();

  const ACROSS = [
    { value: 'left', title: 'Left', icon: TextAlignStart },
    { value: 'center', title: 'Centre', icon: TextAlignCenter },
    { value: 'right', title: 'Right', icon: TextAlignEnd },
  ] as const;
  const DOWN = [
    { value: 'top', title: 'Top', icon: AlignVerticalJustifyStart },
    { value: 'middle', title: 'Middle', icon: AlignVerticalJustifyCenter },
    { value: 'bottom', title: 'Bottom', icon: AlignVerticalJustifyEnd },
  ] as const;
  const POINTS = { unit: 'pt', decimals: 1, step: 0.5, min: 1 };

  const set = (properties: Partial<TextObject>) => doc.update(text, properties);
</script>

<Section title="Text">
  <textarea
    class="input"
    aria-label="Text"
    rows="2"
    maxlength="100000"
    placeholder={'Text, with fields such as {lot}'}
    value={text.text}
    oninput={({ currentTarget }) => doc.update(text, { text: currentTarget.value }, doc.typing(text.id))}
  ></textarea>
  <FontField {text} />
  <div class="pair">
    <Choice
      label="Weight"
      options={{ regular: 'Regular', bold: 'Bold' }}
      value={text.weight}
      disabled={!isBundledFont(text.font)}
      onchange={(weight) => set({ weight })}
    />
    <NumberField label="Size" {...POINTS} max={1000} value={text.size} onchange={(size) => set({ size })} />
    <Segmented
      label="Align across"
      options={ACROSS}
      value={text.align}
      onchange={(align) => set({ align })}
    />
    <Segmented
      label="Align down"
      options={DOWN}
      value={text.verticalAlign}
      onchange={(verticalAlign) => set({ verticalAlign })}
    />
    <NumberField
      label="Line height"
      unit="×"
      decimals={2}
      step={0.05}
      min={0.5}
      max={5}
      value={text.lineHeight}
      onchange={(lineHeight) => set({ lineHeight })}
    />
    {#if text.minSize !== undefined}
      <NumberField
        label="Shrink down to"
        {...POINTS}
        max={text.size}
        value={text.minSize}
        onchange={(minSize) => set({ minSize })}
      />
    {/if}
  </div>
  <div>
    <Checkbox label="Wrap lines" checked={text.wrap} onchange={(wrap) => set({ wrap })} />
    <Checkbox
      label="Shrink to fit"
      checked={text.minSize !== undefined}
      onchange={(shrinks) => set({ minSize: shrinks ? Math.min(text.size, 6) : undefined })}
    />
    <Checkbox label="White on black" checked={text.inverse} onchange={(inverse) => set({ inverse })} />
  </div>
</Section>
