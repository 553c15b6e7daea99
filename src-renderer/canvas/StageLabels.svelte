<!-- Says what each part of the canvas shows, and when a result is not yet the final one. -->
<script lang="ts">
  import type { Region } from '../../src-shared/region.ts';
  import { preview } from '../state/preview.svelte.ts';
  import { viewport } from '../state/viewport.svelte.ts';

  let { covered, divider }: { covered: Region; divider: number } = $props();

  const names = $derived({
    split: 'After',
    sideBySide: 'After',
    result: 'After',
    removed: `Removed noise ×${preview.gain}`,
    gap: 'Gap map',
  });
  const CAVEATS = {
    visible: 'working',
    whole: undefined,
    settled: undefined,
    cancelled: 'unfinished',
    failed: 'failed',
  };

  const labels = $derived.by(() => {
    const { mode, holdingOriginal, stage, pane } = viewport;
    const [from, to] = [covered.x, covered.x + covered.width];
    const before = { name: 'Before', caveat: undefined, from, to, atEnd: false };
    const after = { ...before, name: names[mode], caveat: CAVEATS[preview.status?.stage ?? 'visible'] };
    const shown = holdingOriginal ? before : after;
    const shift = stage.width - pane.width;
    if (mode === 'sideBySide') return [before, { ...shown, from: from + shift, to: to + shift }];
    if (mode !== 'split' || holdingOriginal) return [shown];
    return [
      { ...before, to: divider },
      { ...after, from: divider, atEnd: true },
    ];
  });
</script>

{#each labels as { name, caveat, from, to, atEnd }, index (index)}
  <div
    class:at-end={atEnd}
    style:top="calc({covered.y} * var(--down))"
    style:left="calc({from} * var(--across))"
    style:width="calc({to - from} * var(--across))"
  >
    <p>
      {name}{#if caveat}<span>&nbsp;· {caveat}</span>{/if}
    </p>
  </div>
{/each}

<style>
  div {
    position: absolute;
    display: flex;
    overflow: hidden;
    pointer-events: none;
  }
  .at-end {
    justify-content: flex-end;
  }
  p {
    margin: 0.625rem;
    padding: 0.125rem var(--space-2);
    border-radius: var(--radius-small);
    background: var(--overlay);
    color: var(--overlay-text);
    font-size: var(--text-small);
    font-weight: 600;
    white-space: nowrap;
  }
  span {
    font-weight: 400;
  }
</style>
