<script lang="ts">
  import { intersect, wholeOf } from '../../src-shared/region.ts';
  import { loupe } from '../state/loupe.svelte.ts';
  import { preview } from '../state/preview.svelte.ts';
  import { tools } from '../state/tools.svelte.ts';
  import { viewport } from '../state/viewport.svelte.ts';
  import { project } from './camera.ts';
  import BrushCursor from './BrushCursor.svelte';
  import GapLegend from './GapLegend.svelte';
  import { gestures } from './gestures.ts';
  import GradientHandles from './GradientHandles.svelte';
  import Loupe from './Loupe.svelte';
  import MaskOverlay from './MaskOverlay.svelte';
  import Navigator from './Navigator.svelte';
  import RegionOutline from './RegionOutline.svelte';
  import PhotoCanvas from './PhotoCanvas.svelte';
  import SplitHandle from './SplitHandle.svelte';
  import StageLabels from './StageLabels.svelte';
  import PhotoPlaceholder from './PhotoPlaceholder.svelte';
  import ToolHint from './ToolHint.svelte';

  const { camera, photo, pane, stage, mode } = $derived(viewport);
  /** The device pixels of a pane that the photo covers. */
  const covered = $derived(
    camera && photo && intersect(project(wholeOf(photo), camera, pane), wholeOf(pane)),
  );
  const divider = $derived(covered ? Math.round(covered.x + viewport.split * covered.width) : 0);
  const paneLefts = $derived(mode === 'sideBySide' ? [0, stage.width - pane.width] : [0]);
</script>

<!-- Children place themselves in device pixels, as multiples of --across and --down. -->
<main style:--across="{100 / stage.width}cqw" style:--down="{100 / stage.height}cqh">
  {#if covered && preview.loaded?.info.hasAlpha}
    {#each paneLefts as left (left)}
      <div
        class="checkers"
        style:left="calc({left + covered.x} * var(--across))"
        style:top="calc({covered.y} * var(--down))"
        style:width="calc({covered.width} * var(--across))"
        style:height="calc({covered.height} * var(--down))"
      ></div>
    {/each}
  {/if}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div
    class="surface"
    class:movable={viewport.cropped && !tools.active}
    class:aiming={tools.active}
    role="application"
    aria-label="Photo"
    aria-describedby="photo-keys"
    aria-busy={preview.busy}
    tabindex="0"
    {@attach gestures}
  >
    <PhotoCanvas {divider} />
    <p id="photo-keys" hidden>Space zooms, the arrow keys pan, and holding B shows the original.</p>
  </div>
  {#if covered}
    <div class="after" style:width="calc({pane.width} * var(--across))">
      {#if viewport.showsMask && !viewport.holdingOriginal}<MaskOverlay />{/if}
      {#if loupe.region}<RegionOutline region={loupe.region} />{/if}
      {#if tools.box}<RegionOutline region={tools.box} />{/if}
      {#if tools.active === 'gradient'}<GradientHandles />{/if}
    </div>
    {#if tools.active === 'brush' || tools.active === 'erase'}<BrushCursor />{/if}
    {#if mode === 'split' && !viewport.holdingOriginal}<SplitHandle {covered} {divider} />{/if}
    <StageLabels {covered} {divider} />
    {#if mode === 'gap'}<GapLegend />{/if}
    {#if viewport.cropped}<Navigator />{:else if loupe.isUseful}<Loupe />{/if}
    {#if tools.active}<ToolHint tool={tools.active} />{/if}
  {:else}
    <PhotoPlaceholder />
  {/if}
</main>

<style>
  main {
    position: relative;
    grid-area: stage;
    overflow: hidden;
    background: var(--stage);
    contain: strict;
    container-type: size;
  }
  .checkers {
    position: absolute;
    background: repeating-conic-gradient(var(--checker-light) 0 25%, var(--checker-dark) 0 50%) 0 0 / 1rem
      1rem;
  }
  .surface {
    position: absolute;
    inset: 0;
    outline: 0;
    touch-action: none;
  }
  /* An outline would lie under the canvas, and a coloured one would tint the eye. */
  .surface:focus-visible::after {
    content: '';
    position: absolute;
    inset: 0;
    border: 2px solid var(--text-muted);
  }
  .after {
    position: absolute;
    inset: 0 0 0 auto;
    overflow: hidden;
    pointer-events: none;
  }
  .aiming {
    cursor: crosshair;
  }
  .movable {
    cursor: grab;
  }
  .movable:active {
    cursor: grabbing;
  }
</style>
