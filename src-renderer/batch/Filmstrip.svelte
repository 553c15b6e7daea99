<!-- Only the cells in sight exist, so that thousands of photos cost no more than a dozen. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { clamp, type Point } from '../canvas/camera.ts';
  import { runCommand } from '../state/commands.ts';
  import { library } from '../state/library.svelte.ts';
  import FilmstripCell from './FilmstripCell.svelte';
  import PhotoMenu from './PhotoMenu.svelte';

  const CELL_ASPECT = 1.06;
  const SPARE_CELLS = 3;

  let strip = $state.raw<HTMLElement>();
  let menuAt = $state.raw<Point>();
  let width = $state(0);
  let height = $state(0);
  let scrolled = $state(0);

  const pitch = $derived(Math.max(1, Math.round(height * CELL_ASPECT)));
  const first = $derived(Math.max(0, Math.floor(scrolled / pitch) - SPARE_CELLS));
  const end = $derived(Math.min(library.photos.length, Math.ceil((scrolled + width) / pitch) + SPARE_CELLS));
  /** The current photo keeps its cell when scrolled away, as the list box's focus points at it. */
  const indices = $derived.by(() => {
    if (height === 0) return [];
    const inSight = Array.from({ length: Math.max(0, end - first) }, (_, offset) => first + offset);
    const { position } = library;
    if (position < 0 || inSight.includes(position)) return inSight;
    return position < first ? [position, ...inSight] : [...inSight, position];
  });

  $effect(() => {
    const left = library.position * pitch;
    const peek = pitch / 2;
    untrack(() => strip?.scrollTo(clamp(strip.scrollLeft, left + pitch + peek - width, left - peek), 0));
  });

  function onkeydown(event: KeyboardEvent): void {
    const steps = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity }[event.key];
    if (steps) library.step(steps, event.shiftKey ? 'range' : 'only');
    else if (event.key === 'Delete') runCommand('closePhotos');
    else return;
    event.preventDefault();
  }
</script>

<div
  bind:this={strip}
  bind:clientWidth={width}
  bind:offsetHeight={height}
  class="strip"
  role="listbox"
  aria-label="Photos"
  aria-orientation="horizontal"
  aria-multiselectable="true"
  aria-activedescendant="photo-{library.currentId}"
  tabindex="0"
  {onkeydown}
  oncontextmenu={({ clientX, clientY }) => (menuAt = { x: clientX, y: clientY })}
  onscroll={({ currentTarget }) => (scrolled = currentTarget.scrollLeft)}
  onwheel={({ deltaX, deltaY }) => Math.abs(deltaY) > Math.abs(deltaX) && strip?.scrollBy(deltaY, 0)}
>
  <div class="roll" style:--pitch="{pitch}px" style:width="{library.photos.length * pitch}px">
    {#each indices as index (library.ids[index])}
      <FilmstripCell photo={library.photos[index]} {index} />
    {/each}
  </div>
</div>
{#if menuAt && strip}<PhotoMenu at={menuAt} opener={strip} onclose={() => (menuAt = undefined)} />{/if}

<style>
  .strip {
    height: var(--filmstrip-height);
    margin: 0 var(--space-2);
    overflow: scroll hidden;
    outline: 0;
    contain: strict;
  }
  .roll {
    position: relative;
    height: 100%;
  }
</style>
