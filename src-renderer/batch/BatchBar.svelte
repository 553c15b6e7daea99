<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronUp from '@lucide/svelte/icons/chevron-up';
  import Copy from '@lucide/svelte/icons/copy';
  import CommandButton from '../shell/CommandButton.svelte';
  import { isTicked } from '../state/commands.ts';
  import { exporting } from '../state/exporting.svelte.ts';
  import { library } from '../state/library.svelte.ts';
  import { grouped } from '../wording.ts';
  import BatchProgress from './BatchProgress.svelte';

  const total = $derived(library.photos.length);
  const selected = $derived(library.selectedIds.length);
  const some = $derived(selected > 1 && selected < total);
</script>

<div>
  {#if total > 1}
    <CommandButton
      command="filmstrip"
      label="Filmstrip"
      icon={isTicked('filmstrip') ? ChevronDown : ChevronUp}
      iconOnly
      look="quiet"
      aria-expanded={isTicked('filmstrip')}
    />
    <p class="muted figures count">
      {grouped(library.position + 1)} of {grouped(total)}{selected > 1
        ? ` · ${grouped(selected)} selected`
        : ''}
    </p>
    <CommandButton
      command={some ? 'copyToSelected' : 'copyToAll'}
      label={some ? 'Copy settings to selected' : 'Copy settings to all'}
      icon={Copy}
      iconOnly={!!exporting.batch}
      look="quiet"
    />
  {:else}
    {@const place = library.current?.pasted ? 'From the clipboard' : library.current?.folder}
    <p class="muted one-line folder" title={place}>{place}</p>
  {/if}
  <BatchProgress />
</div>

<style>
  div {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    height: 2.375rem;
    padding: 0 var(--space-2);
  }
  .count {
    margin-right: var(--space-2);
    white-space: nowrap;
  }
  .folder {
    flex: 1;
    margin: 0 var(--space-2);
  }
</style>
