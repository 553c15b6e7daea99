<!-- A reduced view averages the noise away, so a part of the photo is shown at 100%, before and after. -->
<script lang="ts">
  import Maximize from '@lucide/svelte/icons/maximize-2';
  import Pin from '@lucide/svelte/icons/pin';
  import X from '@lucide/svelte/icons/x';
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import { untrack } from 'svelte';
  import { edits } from '../state/edits.svelte.ts';
  import { loupe } from '../state/loupe.svelte.ts';
  import { preview } from '../state/preview.svelte.ts';
  import { viewport } from '../state/viewport.svelte.ts';
  import { CANVAS_SPACE, putPixels } from './pixel-canvas.ts';

  const { region, patch } = $derived(loupe);
  const isSettled = $derived(preview.status?.stage === 'settled');
  const isCurrent = $derived(
    isSettled && patch?.settled && patch.region.x === region?.x && patch.region.y === region.y,
  );

  /** It changes when the whole photo settles too, since the same request then gives the pixels of an export. */
  const wanted = $derived({ photo: preview.loaded?.photo, settings: edits.current, region, isSettled });
  $effect(() => {
    const { photo, settings, region } = wanted;
    if (photo !== undefined && region)
      untrack(() => void loupe.fetch({ photo, settings, view: { region, space: CANVAS_SPACE } }));
  });

  function zoomIn(): void {
    const { centre } = loupe;
    viewport.zoomTo(1);
    if (centre) viewport.centreOn(centre);
  }
</script>

{#if region}
  <section aria-label="Loupe" aria-busy={!isCurrent}>
    <div class="bar">
      <span>100%</span>
      <button
        type="button"
        aria-label="Pin the loupe"
        title="Pin it here. A click on the photo pins it there, and Shift with the arrow keys moves it."
        aria-pressed={loupe.isPinned}
        onclick={() => loupe.togglePin()}
      >
        <Pin />
      </button>
      <button type="button" aria-label="Zoom in here" title="Zoom in here" onclick={zoomIn}>
        <Maximize />
      </button>
      <button
        type="button"
        aria-label="Hide the loupe"
        title="Hide the loupe (L)"
        onclick={() => loupe.toggle()}
      >
        <X />
      </button>
    </div>
    {#each [['Before', patch?.original], ['After', patch?.denoised]] as const as [name, pixels] (name)}
      <figure
        aria-label="{name}, at 100%"
        data-name={name}
        style:width="{region.width / devicePixelRatio}px"
        style:height="{region.height / devicePixelRatio}px"
      >
        {#if pixels}<canvas {@attach (canvas) => putPixels(canvas, pixels)}></canvas>{/if}
      </figure>
    {/each}
  </section>
{:else}
  <button type="button" class="closed" title="Show the loupe (L)" onclick={() => loupe.toggle()}>
    <ZoomIn />Loupe
  </button>
{/if}

<style>
  section,
  .closed {
    position: absolute;
    right: var(--space-3);
    bottom: var(--space-3);
    border-radius: var(--radius);
    background: var(--overlay);
    box-shadow: var(--shadow);
    color: var(--overlay-text);
    font-size: var(--text-small);
    font-weight: 600;
  }
  section {
    display: grid;
    grid-template-columns: auto auto;
    column-gap: 2px;
    padding: 0 var(--space-1) var(--space-1);
  }
  .bar {
    display: flex;
    grid-column: 1 / -1;
    align-items: center;
    height: var(--control-height);
  }
  span {
    flex: 1;
    padding: 0 var(--space-1);
  }
  button {
    display: flex;
    align-items: center;
    gap: 0.375rem;
    height: 1.5rem;
    padding: 0 0.375rem;
    border-radius: var(--radius-small);
  }
  button:hover,
  [aria-pressed='true'] {
    background: var(--accent-fill);
  }
  figure {
    position: relative;
  }
  figure::after {
    content: attr(data-name);
    position: absolute;
    bottom: 0;
    padding: 0 var(--space-1);
    border-top-right-radius: var(--radius-small);
    background: var(--overlay);
  }
  canvas {
    display: block;
    width: 100%;
    height: 100%;
    image-rendering: pixelated;
  }
</style>
