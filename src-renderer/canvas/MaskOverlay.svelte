<!-- Drawn in the window, so that a stroke shows at once, however long the solve takes. -->
<script lang="ts">
  import { edits } from '../state/edits.svelte.ts';
  import { preview } from '../state/preview.svelte.ts';
  import { viewport } from '../state/viewport.svelte.ts';
  import { project } from './camera.ts';
  import { maskColours } from './mask-colours.ts';
  import { putPixels } from './pixel-canvas.ts';

  /** It has about this many points along its longer side, and is enlarged smoothly. */
  const POINTS = 360;

  const { camera, photo, pane, view } = $derived(viewport);
  const mask = $derived(edits.current.mask);
  const frame = $derived(preview.frame?.brightnessMap && preview.frame);

  function draw(canvas: HTMLCanvasElement): void {
    if (!view || !photo) return;
    const { region } = view;
    const step = Math.max(region.width, region.height) / POINTS;
    const [width, height] = [region.width, region.height].map((side) => Math.max(1, Math.round(side / step)));
    const grid = { x: region.x + step / 2, y: region.y + step / 2, width, height, step };
    putPixels(canvas, { width, height, space: 'srgb', data: maskColours(mask, photo, grid, frame) });
  }
</script>

{#if view && camera}
  {@const box = project(view.region, camera, pane)}
  <div
    role="img"
    aria-label="Mask overlay"
    style:left="calc({box.x} * var(--across))"
    style:top="calc({box.y} * var(--down))"
    style:width="calc({box.width} * var(--across))"
    style:height="calc({box.height} * var(--down))"
  >
    <canvas {@attach draw}></canvas>
  </div>
{/if}

<style>
  div {
    position: absolute;
  }
  canvas {
    display: block;
    width: 100%;
    height: 100%;
  }
</style>
