<!-- Says what a drag now does, and how to put the tool away. -->
<script lang="ts">
  import { type Tool, tools } from '../state/tools.svelte.ts';

  let { tool }: { tool: Tool } = $props();

  const HINTS = {
    brush: 'Drag to paint. Alt erases.',
    erase: 'Drag to erase.',
    gradient: 'Drag from full effect to none.',
    noiseBox: 'Drag a box over a flat area.',
  };
</script>

<div>
  <p role="status">{HINTS[tool]}</p>
  <button type="button" title="Put the tool away (Esc)" onclick={() => tools.choose(undefined)}>Done</button>
</div>

<style>
  div {
    position: absolute;
    top: 0.625rem;
    left: 50%;
    display: flex;
    align-items: center;
    gap: var(--space-2);
    padding: 2px 2px 2px var(--space-3);
    border-radius: var(--radius);
    background: var(--overlay);
    color: var(--overlay-text);
    white-space: nowrap;
    translate: -50%;
    pointer-events: none;
  }
  button {
    height: 1.5rem;
    padding: 0 var(--space-2);
    border-radius: var(--radius-small);
    background: var(--accent-fill);
    color: var(--on-accent);
    font-weight: 500;
    pointer-events: auto;
  }
</style>
