<script lang="ts">
  import type { PhotoId } from '../../src-shared/desktop.ts';
  import Button from '../controls/Button.svelte';
  import FormField from '../controls/FormField.svelte';
  import Select from '../controls/Select.svelte';
  import { exporting } from '../state/exporting.svelte.ts';
  import { library } from '../state/library.svelte.ts';
  import { shell } from '../state/shell.svelte.ts';
  import { lastPartOf } from '../wording.ts';

  let { photos }: { photos: PhotoId[] } = $props();

  const chosen = $derived(photos.flatMap((photo) => library.byId.get(photo) ?? []));
  const pasted = $derived(chosen.filter((photo) => photo.pasted).length);
  const { folder, destination } = $derived(exporting);
  const choices = $derived([
    { value: 'beside' as const, label: pasted === chosen.length ? 'Ask me' : 'Beside the original' },
    ...(folder ? [{ value: 'folder' as const, label: lastPartOf(folder) }] : []),
  ]);
  const hint = $derived.by(() => {
    if (destination === 'folder') return folder;
    if (pasted > 0) return 'A pasted picture has no folder, so Export asks for one.';
    const elsewhere = chosen.find((photo) => photo.insteadOfBeside)?.insteadOfBeside;
    return elsewhere && `The sample’s result goes to ${elsewhere}`;
  });
</script>

<FormField label="Save to" {hint}>
  {#snippet children(labelling)}
    <Select
      {...labelling}
      {choices}
      value={destination}
      onchange={(destination) => shell.prefer({ destination })}
    />
    <Button label="Choose a folder…" onclick={() => exporting.chooseFolder()} />
  {/snippet}
</FormField>
