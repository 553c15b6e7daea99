<script lang="ts">
  import { intersect, wholeOf } from '../../src-shared/region.ts';
  import { preview } from '../state/preview.svelte.ts';
  import { viewport } from '../state/viewport.svelte.ts';
  import { project } from './camera.ts';
  import CloserLook from './CloserLook.svelte';
  import GapLegend from './GapLegend.svelte';
  import { gestures } from './gestures.ts';
  import Navigator from './Navigator.svelte';
  import PhotoCanvas from './PhotoCanvas.svelte';
  import SplitHandle from './SplitHandle.svelte';
  import StageLabels from './StageLabels.svelte';
  import PhotoPlaceholder from './PhotoPlaceholder.svelte';

  /** Below this zoom the pixels are averaged by four or more, which halves the noise. */
  const NOISE_SHOWS_FROM = 0.5;

  const { camera, photo, pane, stage, mode } = $derived(viewport);
  /** The device pixels of a pane that the photo covers. */
  const covered = $derived(
    camera && photo && intersect(project(wholeOf(photo), camera, pane), wholeOf(pane)),
  );
  const divider = $derived(covered ? Math.round(covered.x + viewport.split * covered.width) : 0);
  const paneLefts = $derived(mode === 'sideBySide' ? [0, stage.width - pane.width] : [0]);
</script>

<!-- Children place themselves in device pixels, as multiples of --across and --down. -->
<main style:--across="{100 / stage.width}%" style:--down="{100 / stage.height}%">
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
    class:movable={viewport.cropped}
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
    {#if mode === 'split' && !viewport.holdingOriginal}<SplitHandle {covered} {divider} />{/if}
    <StageLabels {covered} {divider} />
    {#if mode === 'gap'}<GapLegend />{/if}
    {#if viewport.cropped}<Navigator />{:else if camera && camera.zoom < NOISE_SHOWS_FROM}<CloserLook />{/if}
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
  .movable {
    cursor: grab;
  }
  .movable:active {
    cursor: grabbing;
  }
</style>
