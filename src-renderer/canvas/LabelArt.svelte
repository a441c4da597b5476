<script lang="ts">
  import type { LabelObject } from '../../src-shared/label/objects.ts';
  import { preferences } from '../frame/preferences.svelte.ts';
  import { doc } from '../label/document.svelte.ts';
  import { driftOf } from '../label/frames.ts';
  import { preview } from '../label/preview.svelte.ts';
  import { selection } from '../label/selection.svelte.ts';
  import { editorOf } from '../objects/object-editors.ts';
  import { interaction } from './interaction.svelte.ts';
  import Shapes from './Shapes.svelte';
  import { viewport } from './viewport.svelte.ts';

  const { x, y, scale } = $derived(viewport.view);
  const paper = $derived(viewport.toScreen({ x: 0, y: 0, ...doc.size }));
  const outlines = $derived(preview.picture?.outlines ?? {});

  function shiftOf(object: LabelObject): string {
    const drift = driftOf(object);
    const drag = selection.has(object.id) && !object.locked ? interaction.feedback.drag : undefined;
    return `translate(${drift.x + (drag?.x ?? 0)} ${drift.y + (drag?.y ?? 0)})`;
  }
</script>

<div
  class="paper"
  style:left="{paper.x}px"
  style:top="{paper.y}px"
  style:width="{paper.width}px"
  style:height="{paper.height}px"
></div>
<svg width="100%" height="100%" aria-hidden="true" data-current={preview.current}>
  <g transform="translate({x} {y}) scale({scale})">
    {#each doc.label.objects as object (object.id)}
      {@const drawn = preview.drawn.get(object.id)}
      {@const { standIn } = editorOf(object.type)}
      {#if drawn && object.id !== interaction.editedText}
        <g transform={shiftOf(object)} data-object={object.id}>
          {#if drawn.symbol && preferences.chosen.showQuietZones}
            <rect class="quiet-zone" {...drawn.symbol.quietZone} />
          {/if}
          <Shapes object={drawn} {outlines} />
          {#if drawn.shapes.length === 0 && standIn}
            {@const { frame } = drawn}
            <rect class="stand-in" {...frame} />
            <text
              x={frame.x + frame.width / 2}
              y={frame.y + frame.height / 2}
              font-size={Math.min(12 / scale, frame.width / 7)}
            >
              {standIn}
            </text>
          {/if}
        </g>
      {/if}
    {/each}
  </g>
</svg>

<style>
  .paper {
    background: white;
    outline: 1px solid rgb(16 20 28 / 0.12);
  }

  rect {
    stroke-dasharray: 4 3;
    vector-effect: non-scaling-stroke;
  }

  .quiet-zone {
    fill: var(--paper-accent);
    fill-opacity: 0.07;
    stroke: var(--paper-accent);
    stroke-opacity: 0.45;
  }

  .stand-in {
    fill: var(--paper-error);
    fill-opacity: 0.07;
    stroke: var(--paper-error);
  }

  text {
    fill: var(--paper-error);
    font-weight: 600;
    text-anchor: middle;
    dominant-baseline: central;
  }
</style>
