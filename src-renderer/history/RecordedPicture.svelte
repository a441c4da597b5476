<script lang="ts">
  import type { LabelDetails } from '../../src-shared/api/history.ts';
  import Thumbnail from '../canvas/Thumbnail.svelte';

  let { entry, picture }: Pick<LabelDetails, 'entry' | 'picture'> = $props();

  const isVoid = $derived(entry.status === 'void');
  const objects = $derived(picture.drawing.objects.filter(({ symbol }) => !(isVoid && symbol)));
</script>

<!-- A picture of the screen would scan, so a void label shows without its barcodes. -->
<div>
  <Thumbnail picture={{ ...picture, drawing: { ...picture.drawing, objects } }} />
  {#if isVoid}<strong>VOID</strong>{/if}
</div>

<style>
  div {
    position: relative;
    height: 100%;
    container-type: size;
  }

  strong {
    position: absolute;
    top: 50%;
    left: 50%;
    padding: 0 0.3em;
    border: 0.08em solid;
    border-radius: 0.15em;
    background: rgb(255 255 255 / 85%);
    /* The label is white in either theme. */
    color: #b3261e;
    font-size: 16cqmin;
    line-height: 1.3;
    transform: translate(-50%, -50%) rotate(-12deg);
  }
</style>
