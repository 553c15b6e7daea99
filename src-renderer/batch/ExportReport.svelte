<!-- Each file of the batch, with those that need attention first. -->
<script lang="ts">
  import FolderSearch from '@lucide/svelte/icons/folder-search';
  import RotateCw from '@lucide/svelte/icons/rotate-cw';
  import X from '@lucide/svelte/icons/x';
  import type { PhotoExport } from '../../src-shared/desktop.ts';
  import Button from '../controls/Button.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import ProgressBar from '../controls/ProgressBar.svelte';
  import StateIcon from '../controls/StateIcon.svelte';
  import { ask } from '../state/bridge.ts';
  import { exporting } from '../state/exporting.svelte.ts';
  import { library } from '../state/library.svelte.ts';
  import { causeOf, grouped, lastPartOf } from '../wording.ts';
  import { describeBatch, describeExport } from './export-words.ts';

  const ORDER = ['running', 'failed', 'warning', 'skipped', 'waiting', 'cancelled', 'done'];
  const PAGE = 100;

  let listed = $state(PAGE);
  const rank = (outcome: PhotoExport): number => ORDER.indexOf(describeExport(outcome).kind);
  const rows = $derived(exporting.outcomes.toSorted((a, b) => rank(a) - rank(b)));

  function remarks(outcome: PhotoExport): string[] {
    const { original, state, output, error, warnings } = outcome;
    if (error) return [causeOf(error, original)];
    if (output && state === 'skipped') return [`Skipped, as ${lastPartOf(output)} exists already.`];
    return [
      output && state === 'done' ? `Saved as ${lastPartOf(output)}` : describeExport(outcome).name,
      ...warnings,
    ];
  }
</script>

<Dialog title="Export details" width="40rem">
  {#if exporting.batch}<p class="muted figures">{describeBatch(exporting.batch)}</p>{/if}
  <ul>
    {#each rows.slice(0, listed) as outcome (outcome.photo)}
      {@const { photo, state, fraction, output } = outcome}
      {@const { name } = outcome.original}
      <li>
        <StateIcon kind={describeExport(outcome).kind} />
        <div>
          <p class="one-line">{name}</p>
          {#if state === 'running'}
            <div class="progress"><ProgressBar label="Exporting {name}" {fraction} /></div>
          {:else}
            {#each remarks(outcome) as remark, index (index)}<p class="caption">{remark}</p>{/each}
          {/if}
        </div>
        {#if state === 'waiting' || state === 'running'}
          <Button
            label="Cancel {name}"
            icon={X}
            iconOnly
            look="quiet"
            onclick={() => ask('cancelExports', { photos: [photo] })}
          />
        {:else if (state === 'failed' || state === 'cancelled') && library.byId.has(photo)}
          <Button
            label="Retry {name}"
            icon={RotateCw}
            iconOnly
            look="quiet"
            onclick={() => ask('retryExports', { photos: [photo] })}
          />
        {/if}
        <Button
          label="Show {name} in its folder"
          icon={FolderSearch}
          iconOnly
          look="quiet"
          onclick={() => ask('showInFolder', { photo, file: output ? 'export' : 'original' })}
        />
      </li>
    {/each}
  </ul>
  {#if rows.length > listed}
    <Button label="Show more ({grouped(rows.length - listed)} left)" onclick={() => (listed += PAGE)} />
  {/if}
  {#snippet footer(close)}
    {#if exporting.canRetry}<Button label="Retry the failed" onclick={() => ask('retryExports', {})} />{/if}
    <Button label="Done" look="primary" data-first-focus onclick={close} />
  {/snippet}
</Dialog>

<style>
  li {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    padding: var(--space-2) 0;
    border-top: 1px solid var(--line);
  }
  li > div {
    flex: 1;
    min-width: 0;
    margin: 0 var(--space-2);
    overflow-wrap: anywhere;
    user-select: text;
  }
  .progress {
    padding: 0.40625rem 0;
  }
</style>
