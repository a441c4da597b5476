<script lang="ts">
  import type { DotPicture } from '../../src-shared/printing/check.ts';
  import Segmented from '../widgets/Segmented.svelte';
  import { dotPixels } from './dot-pixels.ts';

  interface Props {
    dots: DotPicture | undefined;
    caption: string;
    /** Leaves room for what must be read below it. */
    isSmall?: boolean;
  }

  let { dots, caption, isSmall }: Props = $props();

  const ZOOMS = [
    { value: 'fit', title: 'Fit' },
    { value: '1', title: '1×' },
    { value: '4', title: '4×' },
  ] as const;
  /** Four bytes each, on a canvas. */
  const MOST_DOTS = 60_000_000;

  let zoom = $state<(typeof ZOOMS)[number]['value']>('fit');
  let desk = $state<DOMRectReadOnly>();

  /** The dots to a pixel's side. The browser shrinks the rest of the way, which is less than a half. */
  const side = $derived.by(() => {
    if (zoom !== 'fit' || !dots || !desk?.width || !desk.height) return 1;
    const shrinking = Math.max(dots.width / desk.width, dots.height / desk.height) / devicePixelRatio;
    return Math.max(1, Math.floor(shrinking));
  });

  const paint = (picture: DotPicture) => (canvas: HTMLCanvasElement) => {
    const { columns: width, rows: height, rgba } = dotPixels(picture, side);
    Object.assign(canvas, { width, height }).getContext('2d')?.putImageData(new ImageData(rgba, width), 0, 0);
  };
</script>

<figure>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
  <div
    class="desk"
    class:small={isSmall}
    class:fit={zoom === 'fit'}
    role="img"
    aria-label="The dots that the printer gets"
    tabindex="0"
    bind:contentRect={desk}
  >
    {#if dots && dots.width * dots.height > MOST_DOTS}
      <p class="muted">The label has too many dots to show.</p>
    {:else if dots}
      <canvas
        {@attach paint(dots)}
        style:width={zoom === 'fit' ? undefined : `${dots.width * Number(zoom)}px`}
      ></canvas>
    {/if}
  </div>
  <figcaption class="row">
    <span class="grow muted">{caption}{dots ? `, ${dots.width} × ${dots.height} dots` : ''}</span>
    <div class="zoom">
      <Segmented label="Zoom" options={ZOOMS} value={zoom} onchange={(chosen) => (zoom = chosen)} />
    </div>
  </figcaption>
</figure>

<style>
  figure {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
    margin: 0;
  }

  .desk {
    display: flex;
    height: 320px;
    padding: 16px;
    overflow: auto;
    border-radius: var(--radius);
    background: var(--desk);
  }

  .small {
    height: 200px;
  }

  .desk > * {
    flex: none;
    margin: auto;
  }

  canvas {
    box-shadow: 0 1px 4px rgb(0 0 0 / 0.25);
    image-rendering: pixelated;
  }

  .fit canvas {
    max-width: 100%;
    max-height: 100%;
    image-rendering: auto;
  }

  .zoom {
    width: 132px;
  }
</style>
