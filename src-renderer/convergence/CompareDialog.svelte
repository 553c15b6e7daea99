<script lang="ts">
  import { focusOf } from '../../src-shared/preview.ts';
  import { ALGORITHM_NAMES, algorithmRefusal } from '../../src-shared/refusals.ts';
  import { type Algorithm, ALGORITHMS } from '../../src-shared/settings.ts';
  import Button from '../controls/Button.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import Segmented from '../controls/Segmented.svelte';
  import Select from '../controls/Select.svelte';
  import { ask } from '../state/bridge.ts';
  import { comparison } from '../state/comparison.svelte.ts';
  import { edits } from '../state/edits.svelte.ts';
  import { viewport } from '../state/viewport.svelte.ts';
  import { grouped, lastPartOf, powerOfTen } from '../wording.ts';
  import GapPlot from './GapPlot.svelte';
  import RunTable from './RunTable.svelte';

  const AXES = [
    { value: 'iteration', label: 'Iterations' },
    { value: 'seconds', label: 'Time' },
  ] as const;
  const GAPS = [-5, -6, -7, -8, -10, -12].map((exponent) => ({
    value: Number(`1e${exponent}`),
    label: `Stop at a gap of ${powerOfTen(exponent)}`,
  }));

  let against = $state<'iteration' | 'seconds'>('iteration');
  let savedAs = $state<string>();

  const region = $derived(viewport.view && focusOf(viewport.view.region));
  const colourOf = (algorithm: Algorithm): string => `series-${ALGORITHMS.indexOf(algorithm) + 1}`;
  const algorithms = $derived(
    ALGORITHMS.filter(
      (name) => comparison.chosen.includes(name) && !algorithmRefusal(name, edits.current.model),
    ),
  );
  const lines = $derived(
    comparison.runs.map(({ algorithm, curve }) => ({ colour: colourOf(algorithm), curve })),
  );
  const drawn = $derived(lines.some(({ curve }) => curve.length > 0));
  const names = $derived(comparison.runs.map(({ algorithm }) => ALGORITHM_NAMES[algorithm]).join(', '));

  function run(): void {
    savedAs = undefined;
    void comparison.run(algorithms);
  }

  // The results are about this crop and these settings, which may change once the dialog closes.
  $effect(() => () => comparison.abandon());
</script>

<Dialog title="Compare solvers" width="60rem">
  <p class="muted">
    Each runs in turn with this photo’s settings on the
    {#if region}{grouped(region.width)} × {grouped(region.height)}{/if} pixels at the centre of the view. Zoom in
    for a quicker comparison.
  </p>
  <div class="columns">
    <RunTable {colourOf} />
    <div class="plot">
      <div class="options">
        <Segmented
          label="Gap against"
          choices={[...AXES]}
          value={against}
          onchange={(to) => (against = to)}
        />
        <Select
          aria-label="Gap to stop at"
          choices={GAPS}
          value={comparison.gap}
          disabled={comparison.running}
          onchange={(gap) => (comparison.gap = gap)}
        />
      </div>
      <GapPlot
        label="Duality gap against {against === 'seconds' ? 'time' : 'iteration'}{names && `: ${names}`}"
        {lines}
        {against}
        target={comparison.gap}
        height="100%"
      />
    </div>
  </div>
  {#snippet footer()}
    <p class="outcome muted" role="status">
      {comparison.failure ?? (savedAs && `Saved ${lastPartOf(savedAs)}`)}
    </p>
    <Button
      label="Save as CSV…"
      disabled={!drawn || comparison.running}
      onclick={async () => (savedAs = await ask('saveComparison'))}
    />
    <Button
      label={comparison.running ? 'Stop' : 'Run'}
      look="primary"
      data-first-focus
      disabled={!comparison.running && algorithms.length === 0}
      onclick={() => (comparison.running ? ask('cancelComparison') : run())}
    />
  {/snippet}
</Dialog>

<style>
  .columns {
    display: grid;
    grid-template-columns: 19rem minmax(0, 1fr);
    gap: var(--space-6);
  }
  .plot {
    display: grid;
    grid-template-rows: auto minmax(19rem, 1fr);
    gap: var(--space-3);
  }
  .options {
    display: grid;
    grid-template-columns: 10rem 11.5rem;
    justify-content: space-between;
  }
  .outcome {
    flex: 1;
  }
</style>
