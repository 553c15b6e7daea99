<!-- The running batch and its controls, and afterwards its summary. -->
<script lang="ts">
  import Pause from '@lucide/svelte/icons/pause';
  import Play from '@lucide/svelte/icons/play';
  import X from '@lucide/svelte/icons/x';
  import Button from '../controls/Button.svelte';
  import ProgressBar from '../controls/ProgressBar.svelte';
  import StateIcon, { type StateKind } from '../controls/StateIcon.svelte';
  import { ask } from '../state/bridge.ts';
  import { exporting } from '../state/exporting.svelte.ts';
  import { shell } from '../state/shell.svelte.ts';
  import { counted, lastPartOf } from '../wording.ts';
  import { DRAG_HINT, dragExport } from './drag-export.ts';
  import { describeBatch } from './export-words.ts';

  const { batch } = $derived(exporting);
  const paused = $derived(batch?.state === 'paused');
  const over = $derived(batch?.state === 'idle');
  const written = $derived(over ? exporting.outcomes.filter(({ state }) => state === 'done') : []);
  const warned = $derived(written.filter(({ warnings }) => warnings.length > 0).length);
  const onlyOutput = $derived(
    batch?.counts.done === 1 && batch.counts.failed === 0 ? written[0]?.output : undefined,
  );
  const status = $derived(
    [
      batch && describeBatch(batch),
      warned > 0 && counted(warned, 'warning'),
      onlyOutput && lastPartOf(onlyOutput),
    ]
      .filter(Boolean)
      .join(' · '),
  );

  const kind: StateKind = $derived.by(() => {
    if (!batch) return 'done';
    if (batch.state !== 'idle') return batch.state;
    if (batch.counts.failed > 0) return 'failed';
    if (warned > 0) return 'warning';
    return batch.counts.done > 0 ? 'done' : 'cancelled';
  });
</script>

<div class="batch">
  <div class="status" role="status" aria-label="Export status" aria-busy={batch?.state === 'running'}>
    {#if batch}
      <StateIcon {kind} />
      <!-- A single photo has no filmstrip to drag its result from. -->
      <span
        class="one-line figures"
        role="presentation"
        title={onlyOutput ? `${onlyOutput}\n${DRAG_HINT}` : status}
        draggable={!!onlyOutput}
        ondragstart={(event) => dragExport(event, written[0].photo)}
      >
        {status}
      </span>
    {/if}
  </div>
  {#if batch}
    {#if !over}<ProgressBar label="Exporting" fraction={batch.fraction} active={!paused} />{/if}
    <Button label="Details" look="quiet" onclick={() => (shell.dialog = 'exportReport')} />
    {#if over}
      {#if exporting.canRetry}<Button
          label="Retry"
          look="quiet"
          onclick={() => ask('retryExports', {})}
        />{/if}
      {#if written.length > 0}
        <Button
          label="Show in folder"
          look="quiet"
          onclick={() => ask('showInFolder', { photo: written[0].photo, file: 'export' })}
        />
      {/if}
    {:else}
      <Button
        label={paused ? 'Resume' : 'Pause'}
        icon={paused ? Play : Pause}
        look="quiet"
        onclick={() => ask(paused ? 'resumeExports' : 'pauseExports')}
      />
    {/if}
    <Button
      label={over ? 'Dismiss the summary' : 'Cancel the export'}
      icon={X}
      iconOnly
      look="quiet"
      onclick={() => (over ? exporting.dismiss() : ask('cancelExports', {}))}
    />
  {/if}
</div>

<style>
  .batch,
  .status {
    display: flex;
    align-items: center;
    min-width: 0;
  }
  .batch {
    margin-left: auto;
  }
  .status {
    gap: 0.375rem;
    margin-right: var(--space-2);
  }
  .batch :global([role='progressbar']) {
    flex: none;
    width: clamp(4rem, 12vw - 3rem, 14rem);
    margin: 0 var(--space-2) 0 var(--space-1);
  }
</style>
