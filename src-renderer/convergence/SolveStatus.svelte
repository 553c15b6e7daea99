<!-- The foot of the panel, always in sight: progress, Cancel and the certificate. -->
<script lang="ts">
  import { refines } from '../../src-shared/settings.ts';
  import Button from '../controls/Button.svelte';
  import ProgressBar from '../controls/ProgressBar.svelte';
  import StateIcon from '../controls/StateIcon.svelte';
  import { runCommand } from '../state/commands.ts';
  import { edits } from '../state/edits.svelte.ts';
  import { preview } from '../state/preview.svelte.ts';
  import { scientific } from '../wording.ts';
  import { describeSolve } from './status-words.ts';

  const { kind, headline, detail } = $derived(describeSolve(preview.status));
  const gap = $derived((preview.status?.certificate ?? preview.status?.curve.at(-1))?.gap);
  const stopped = $derived(kind === 'cancelled' || kind === 'failed');
</script>

<div class="foot">
  <ProgressBar label="Solving" fraction={preview.status?.fraction ?? 0} active={preview.solving} />
  <div class="status" role="status" aria-label="Solver status" aria-busy={kind === 'running'}>
    <p class="headline figures"><StateIcon {kind} />{headline}</p>
    <p
      class="caption gap figures"
      title="It says how far the solver is from done, not how much noise is left"
    >
      <span>Left to solve (duality gap)</span>
      <span>{gap === undefined ? '–' : scientific(gap)}</span>
    </p>
    <p class="caption" title="The RMS distance, which the duality gap bounds">{detail}</p>
    {#if refines(edits.current)}
      <p class="caption">This certifies the solve that guides Refine, <br />not the refined pixels.</p>
    {/if}
  </div>
  {#if preview.solving || stopped}
    <Button
      label={stopped ? 'Solve again' : 'Cancel'}
      look="quiet"
      onclick={() => (stopped ? preview.restart() : runCommand('cancelPreview'))}
    />
  {/if}
</div>

<style>
  .foot {
    position: relative;
    border-top: 1px solid var(--line);
  }
  .foot > :global([role='progressbar']) {
    position: absolute;
    inset: -1px 0 auto;
    height: 2px;
    border-radius: 0;
    background: none;
  }
  .foot > :global(button) {
    position: absolute;
    top: 0.3125rem;
    right: var(--space-2);
  }
  .status {
    display: grid;
    padding: 0.625rem 0 0.625rem var(--space-4);
  }
  .headline {
    display: flex;
    align-items: center;
    gap: 0.375rem;
    margin-bottom: 0.1875rem;
    font-weight: 600;
  }
  .gap {
    display: flex;
    justify-content: space-between;
    margin-right: var(--space-3);
  }
  .caption {
    min-height: 1lh;
    padding-right: var(--space-1);
    overflow-wrap: anywhere;
    user-select: text;
  }
</style>
