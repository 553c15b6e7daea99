<!-- The whole photo in small, with the visible part marked. -->
<script lang="ts">
  import { preview } from '../state/preview.svelte.ts';
  import { viewport } from '../state/viewport.svelte.ts';
  import { putPixels } from './pixel-canvas.ts';

  const { photo, view } = $derived(viewport);

  function steer(event: PointerEvent & { currentTarget: HTMLElement }): void {
    const map = event.currentTarget;
    if (event.type === 'pointerdown') map.setPointerCapture(event.pointerId);
    if (!photo || !map.hasPointerCapture(event.pointerId)) return;
    const { left, top, width, height } = map.getBoundingClientRect();
    viewport.centreOn({
      x: ((event.clientX - left) / width) * photo.width,
      y: ((event.clientY - top) / height) * photo.height,
    });
  }
</script>

{#if photo && view}
  <button
    type="button"
    aria-label="Navigator"
    style:--aspect={photo.width / photo.height}
    onpointerdown={steer}
    onpointermove={steer}
  >
    <canvas {@attach (canvas) => preview.loaded && putPixels(canvas, preview.loaded.overview)}></canvas>
    <span
      style:left="{(100 * view.region.x) / photo.width}%"
      style:top="{(100 * view.region.y) / photo.height}%"
      style:width="{(100 * view.region.width) / photo.width}%"
      style:height="{(100 * view.region.height) / photo.height}%"
    ></span>
  </button>
{/if}

<style>
  button {
    --side: clamp(7rem, 18vh, 13rem);
    position: absolute;
    right: var(--space-3);
    bottom: var(--space-3);
    width: clamp(1.5rem, var(--side) * var(--aspect), var(--side));
    height: clamp(1.5rem, var(--side) / var(--aspect), var(--side));
    overflow: hidden;
    border-radius: var(--radius-small);
    background: var(--stage);
    box-shadow:
      0 0 0 2px var(--overlay),
      var(--shadow);
    cursor: move;
    touch-action: none;
  }
  canvas {
    display: block;
    width: 100%;
    height: 100%;
  }
  span {
    position: absolute;
    min-width: 4px;
    min-height: 4px;
    border: 1px solid var(--overlay-line);
    box-shadow: 0 0 0 var(--side) var(--overlay-shade);
  }
</style>
