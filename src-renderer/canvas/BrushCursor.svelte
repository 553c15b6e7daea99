<!-- The brush's outer edge, and the circle inside which it has its full strength. -->
<script lang="ts">
  import { tools } from '../state/tools.svelte.ts';
  import { viewport } from '../state/viewport.svelte.ts';

  const { pointer, photo, camera } = $derived(viewport);

  /** Alt erases, and on Windows and Linux would otherwise hand the keys to the menu bar. */
  const keepAlt = (event: KeyboardEvent): unknown => event.key === 'Alt' && event.preventDefault();
</script>

<svelte:window onkeydown={keepAlt} onkeyup={keepAlt} />

{#if pointer && photo && camera}
  {@const diameter = (tools.size / 100) * Math.max(photo.width, photo.height) * camera.zoom}
  {#each [1, 1 - tools.feather / 100] as share, index (index)}
    <div
      class:inner={index > 0}
      style:left="calc({pointer.x} * var(--across))"
      style:top="calc({pointer.y} * var(--down))"
      style:width="calc({share * diameter} * var(--across))"
    ></div>
  {/each}
{/if}

<style>
  div {
    position: absolute;
    aspect-ratio: 1;
    border: 1px solid var(--overlay-line);
    border-radius: 50%;
    box-shadow: 0 0 0 1px var(--overlay-shade);
    translate: -50% -50%;
    pointer-events: none;
  }
  .inner {
    opacity: 0.5;
  }
</style>
