<!-- The two ends of each gradient. They can be dragged, or moved by the arrow keys, and Delete removes the gradient. -->
<script lang="ts">
  import type { Shape } from '../../src-shared/mask.ts';
  import { edits } from '../state/edits.svelte.ts';
  import { tools } from '../state/tools.svelte.ts';
  import { viewport } from '../state/viewport.svelte.ts';
  import { panePointOf, type Point } from './camera.ts';
  import { ARROWS } from './gestures.ts';
  import { pointOf, positionOf } from './tool-geometry.ts';

  type Gradient = Extract<Shape, { kind: 'gradient' }>;
  type End = 'from' | 'to';

  /** In device pixels, and ten times as far with Shift. */
  const KEY_STEP = 4;
  const NAMES = { from: 'start', to: 'end' };

  const { camera, photo, pane } = $derived(viewport);
  let layer: HTMLElement;

  function moveTo(inPane: Point, index: number, gradient: Gradient, end: End): void {
    const at = viewport.photoPointAt(inPane);
    if (at && photo) tools.adjustShape(index, { ...gradient, [end]: positionOf(at, photo) });
  }

  function pointerIn({ clientX, clientY }: PointerEvent): Point {
    const { left, top } = layer.getBoundingClientRect();
    return { x: (clientX - left) * devicePixelRatio, y: (clientY - top) * devicePixelRatio };
  }

  function onKey(event: KeyboardEvent, at: Point, index: number, gradient: Gradient, end: End): void {
    const [arrow, step] = [ARROWS[event.key], KEY_STEP * (event.shiftKey ? 10 : 1)];
    if (arrow) moveTo({ x: at.x + step * arrow.x, y: at.y + step * arrow.y }, index, gradient, end);
    else if (event.key === 'Delete' || event.key === 'Backspace') {
      tools.adjustShape(index);
      edits.commit();
    } else return;
    event.preventDefault();
  }
</script>

<div class="layer" bind:this={layer}>
  {#each edits.current.mask.shapes as shape, index (index)}
    {#if shape.kind === 'gradient' && camera && photo}
      {@const [from, to] = [shape.from, shape.to].map((end) =>
        panePointOf(pointOf(end, photo), camera, pane),
      )}
      {#each [['from', from], ['to', to]] as const as [end, at] (end)}
        {@const [across, down] = shape[end].map((share) => Math.round(100 * share))}
        <div
          class={['handle', end, { selected: index === tools.selected }]}
          role="slider"
          tabindex="0"
          aria-label="Gradient {NAMES[end]}"
          aria-valuemin="-100"
          aria-valuemax="200"
          aria-valuenow={down}
          aria-valuetext="{across}% across, {down}% down"
          style:left="calc({at.x} * var(--across))"
          style:top="calc({at.y} * var(--down))"
          style:--angle="{Math.atan2(to.y - from.y, to.x - from.x)}rad"
          onfocus={() => tools.select(index)}
          onpointerdown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
          onpointermove={(event) =>
            event.currentTarget.hasPointerCapture(event.pointerId) &&
            moveTo(pointerIn(event), index, shape, end)}
          onlostpointercapture={() => edits.commit()}
          onkeydown={(event) => onKey(event, at, index, shape, end)}
          onkeyup={() => edits.commit()}
        ></div>
      {/each}
    {/if}
  {/each}
</div>

<style>
  .layer {
    position: absolute;
    inset: 0;
  }
  .handle {
    position: absolute;
    z-index: 1;
    width: 1rem;
    height: 1rem;
    margin: -0.5rem;
    border: 2px solid var(--overlay-line);
    border-radius: 50%;
    background: var(--overlay);
    box-shadow: 0 0 0 1px var(--overlay-shade);
    cursor: move;
    pointer-events: auto;
    touch-action: none;
  }
  .from {
    background: var(--overlay-line);
  }
  .from.selected {
    background: var(--accent-fill);
  }
  /* The line along which the strength is the same as at the handle. */
  .selected::before {
    content: '';
    position: absolute;
    top: calc(50% - 200cqmax);
    left: calc(50% - 0.5px);
    width: 1px;
    height: 400cqmax;
    background: var(--overlay-line);
    box-shadow: 0 0 2px var(--overlay-shade);
    opacity: 0.7;
    rotate: var(--angle);
    pointer-events: none;
  }
</style>
