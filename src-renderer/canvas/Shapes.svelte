<svelte:options namespace="svg" />

<script lang="ts">
  import type { DrawnObject, GlyphOutlines } from '../../src-shared/drawing/drawing.ts';
  import { inkOf, shapePath } from '../../src-shared/drawing/shape-path.ts';
  import Glyphs from './Glyphs.svelte';
  import { pictureUrl } from './picture-url.ts';

  let { object, outlines }: { object: DrawnObject; outlines: GlyphOutlines } = $props();
</script>

<g transform="translate({object.origin.x} {object.origin.y}) rotate({object.rotation})">
  {#each object.shapes as shape, index (index)}
    {#if shape.kind === 'image'}
      {@const { x, y, width, height, asset } = shape}
      {#await pictureUrl(asset) then href}<image
          {href}
          {x}
          {y}
          {width}
          {height}
          preserveAspectRatio="none"
        />{/await}
    {:else if shape.kind === 'glyphs'}
      <Glyphs {shape} {outlines} />
    {:else}
      <path d={shapePath(shape, outlines)} fill={inkOf(shape)} />
    {/if}
  {/each}
</g>
