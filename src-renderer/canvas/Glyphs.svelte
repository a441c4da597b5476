<svelte:options namespace="svg" />

<script lang="ts">
  import type { GlyphOutlines, GlyphsShape } from '../../src-shared/drawing/drawing.ts';
  import { piecesOf, type Piece } from './text-pieces.ts';

  let { shape, outlines }: { shape: GlyphsShape; outlines: GlyphOutlines } = $props();

  let last: Piece[] = [];
  const pieces = $derived.by(() => (last = piecesOf(shape, outlines, last)));
</script>

{#each pieces as { transform, path }, index (index)}<path {transform} d={path} fill={shape.ink} />{/each}
