<script lang="ts">
  import { preview } from '../state/preview.svelte.ts';
  import { powerOfTen } from '../wording.ts';
  import { GAP_RAMP, rampEnds } from './false-colour.ts';

  const ramp = GAP_RAMP.map((colour) => `rgb(${colour.join(' ')})`).join(', ');
  const [low, high] = $derived(rampEnds(preview.target).map(powerOfTen));
</script>

<figure aria-label="Each pixel's share of the duality gap">
  <span>Nearest exact, {low}</span>
  <span>{preview.solving ? 'Still working' : 'Furthest'}, {high}</span>
  <div style:background="linear-gradient(to right, {ramp})"></div>
</figure>

<style>
  figure {
    position: absolute;
    bottom: var(--space-3);
    left: var(--space-3);
    display: grid;
    grid-template-columns: 1fr auto;
    gap: var(--space-1);
    width: 15rem;
    padding: var(--space-2) 0.625rem 0.625rem;
    border-radius: var(--radius);
    background: var(--overlay);
    color: var(--overlay-text);
    font-size: var(--text-small);
    pointer-events: none;
  }
  div {
    grid-column: 1 / -1;
    height: 0.375rem;
    border-radius: var(--radius);
  }
</style>
