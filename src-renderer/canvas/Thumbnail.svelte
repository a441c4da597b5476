<script lang="ts">
  import type { Picture } from '../../src-shared/drawing/changes.ts';
  import Shapes from './Shapes.svelte';

  let { picture }: { picture: Picture } = $props();

  const { width, height, objects } = $derived(picture.drawing);
</script>

<!-- A label, as large as its container allows. -->
<svg viewBox="0 0 {width} {height}" aria-hidden="true">
  <rect {width} {height} fill="white" />
  {#each objects as object (object.id)}<Shapes {object} outlines={picture.outlines} />{/each}
</svg>

<style>
  svg {
    display: block;
    width: 100%;
    height: 100%;
  }
</style>
