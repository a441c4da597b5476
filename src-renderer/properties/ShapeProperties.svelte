<script lang="ts">
  import { OBJECT_TYPES, type ObjectOf } from '../../src-shared/label/objects.ts';
  import { doc } from '../label/document.svelte.ts';
  import Choice from '../widgets/Choice.svelte';
  import LengthField from '../widgets/LengthField.svelte';
  import Section from '../widgets/Section.svelte';

  let { object: shape }: { object: ObjectOf<'box' | 'ellipse'> } = $props();
</script>

<Section title={OBJECT_TYPES[shape.type].title}>
  <div class="pair">
    <LengthField label="Outline" value={shape.stroke} onchange={(stroke) => doc.update(shape, { stroke })} />
    <Choice
      label="Fill"
      options={{ none: 'None', black: 'Black', white: 'White' }}
      value={shape.fill}
      onchange={(fill) => doc.update(shape, { fill })}
    />
    {#if shape.type === 'box'}
      <LengthField
        label="Corner radius"
        value={shape.radius}
        onchange={(radius) => doc.update(shape, { radius })}
      />
    {/if}
  </div>
</Section>
