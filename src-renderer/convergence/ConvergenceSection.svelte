<script lang="ts">
  import ChartSpline from '@lucide/svelte/icons/chart-spline';
  import Section from '../controls/Section.svelte';
  import CommandButton from '../shell/CommandButton.svelte';
  import { preview } from '../state/preview.svelte.ts';
  import { duration, grouped, scientific } from '../wording.ts';
  import GapPlot from './GapPlot.svelte';

  const status = $derived(preview.status);
  const last = $derived(status?.curve.at(-1));
  const figures = $derived({
    Iteration: last && grouped(last.iteration),
    'Left (gap)': last && scientific(last.gap),
    Target: status && scientific(status.target),
    Time: last && duration(last.seconds),
  });
</script>

<Section title="Progress (convergence)" storedAs="Convergence" openAtFirst>
  {#snippet action()}
    <CommandButton
      command="compareSolvers"
      label="Compare solvers…"
      icon={ChartSpline}
      iconOnly
      look="quiet"
    />
  {/snippet}
  <GapPlot
    label="Duality gap against iteration"
    lines={[{ colour: 'accent', curve: status?.curve ?? [] }]}
    against="iteration"
    target={status?.target ?? 0}
    height="clamp(5.25rem, 100vh - 51rem, 11rem)"
  />
  <dl class="figures" title="Of the visible part, which is solved first">
    {#each Object.entries(figures) as [name, figure] (name)}
      <div>
        <dt class="caption">{name}</dt>
        <dd>{figure ?? '–'}</dd>
      </div>
    {/each}
  </dl>
</Section>

<style>
  dl {
    display: grid;
    grid-template-columns: 4fr 5fr 5fr 3fr;
    margin-top: calc(-1 * var(--space-1));
    white-space: nowrap;
  }
</style>
