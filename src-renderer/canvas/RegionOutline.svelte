<script lang="ts">
  import type { Region } from '../../src-shared/region.ts';
  import { viewport } from '../state/viewport.svelte.ts';
  import { project } from './camera.ts';

  let { region }: { region: Region } = $props();
  const box = $derived(viewport.camera && project(region, viewport.camera, viewport.pane));
</script>

{#if box}
  <div
    style:left="calc({box.x} * var(--across))"
    style:top="calc({box.y} * var(--down))"
    style:width="calc({box.width} * var(--across))"
    style:height="calc({box.height} * var(--down))"
  ></div>
{/if}

<style>
  div {
    position: absolute;
    border: 1px solid var(--overlay-line);
    box-shadow: 0 0 0 1px var(--overlay-shade);
  }
</style>
