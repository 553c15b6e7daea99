<script lang="ts">
  import ConvergenceSection from '../convergence/ConvergenceSection.svelte';
  import SolveStatus from '../convergence/SolveStatus.svelte';
  import { preview } from '../state/preview.svelte.ts';
  import DenoiseSection from './DenoiseSection.svelte';
  import NoiseSection from './NoiseSection.svelte';
  import LocalSection from './LocalSection.svelte';
  import ParametersSection from './ParametersSection.svelte';
  import PhotoFacts from './PhotoFacts.svelte';
  import SharpenSection from './SharpenSection.svelte';
  import SolverSection from './SolverSection.svelte';
</script>

<aside aria-label="Settings">
  {#if preview.failure}
    <p class="muted">There is nothing to adjust, as this photo cannot be opened.</p>
  {:else}
    <div>
      <PhotoFacts />
      <DenoiseSection />
      <NoiseSection />
      <LocalSection />
      <SharpenSection />
      <ConvergenceSection />
      <SolverSection />
      <ParametersSection />
    </div>
    <SolveStatus />
  {/if}
</aside>

<style>
  aside {
    display: grid;
    grid-area: panel;
    grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
    border-left: 1px solid var(--line);
    contain: strict;
  }
  p {
    padding: var(--space-4);
  }
  div {
    overflow: hidden auto;
  }
  /* The scroll bar lies in the sections' padding, so nothing moves when it appears. */
  div > :global(*) {
    width: calc(var(--panel-width) - 1px);
  }
</style>
