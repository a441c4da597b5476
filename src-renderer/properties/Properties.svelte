<script lang="ts">
  import type { Component } from 'svelte';
  import type { ObjectOf, ObjectType } from '../../src-shared/label/objects.ts';
  import { selection } from '../label/selection.svelte.ts';
  import Section from '../widgets/Section.svelte';
  import BarcodeProperties from './BarcodeProperties.svelte';
  import HriProperties from './HriProperties.svelte';
  import LabelProperties from './LabelProperties.svelte';
  import Placement from './Placement.svelte';
  import ShapeProperties from './ShapeProperties.svelte';
  import TextProperties from './TextProperties.svelte';

  type Panels<Type extends ObjectType> = Component<{ object: ObjectOf<Type> }>[];

  /** What stands above Placement for each type of object. */
  const PANELS: { [Type in ObjectType]: Panels<Type> } = {
    barcode: [BarcodeProperties, HriProperties],
    text: [TextProperties],
    line: [],
    box: [ShapeProperties],
    ellipse: [ShapeProperties],
    picture: [],
  };

  const panelsOf = <Type extends ObjectType>(type: Type): Panels<Type> => PANELS[type];

  const object = $derived(selection.only);
</script>

{#if selection.objects.length === 0}
  <LabelProperties />
{:else if !object}
  <Section title="{selection.objects.length} objects"><Placement /></Section>
{:else}
  {#key object.id}
    {#each panelsOf(object.type) as Panel (Panel)}<Panel {object} />{/each}
    <Section title="Placement"><Placement {object} /></Section>
  {/key}
{/if}
