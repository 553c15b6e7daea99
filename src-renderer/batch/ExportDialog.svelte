<script lang="ts">
  import { patternFault } from '../../src-shared/name-pattern.ts';
  import type { ExportSettings } from '../../src-shared/settings.ts';
  import Button from '../controls/Button.svelte';
  import { choicesOf } from '../controls/choice.ts';
  import Dialog from '../controls/Dialog.svelte';
  import Segmented from '../controls/Segmented.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import { exporting, type ExportScope } from '../state/exporting.svelte.ts';
  import { library } from '../state/library.svelte.ts';
  import { shell } from '../state/shell.svelte.ts';
  import { counted, grouped } from '../wording.ts';
  import DestinationField from './DestinationField.svelte';
  import FormatFields from './FormatFields.svelte';
  import NameField from './NameField.svelte';

  const METADATA = choicesOf<ExportSettings['metadata']>({
    all: { label: 'Keep all' },
    'no-location': { label: 'Remove the location' },
    none: { label: 'Remove all', hint: 'The colour profile and orientation always stay.' },
  });
  const CLASHES = choicesOf<ExportSettings['clash']>({
    rename: { label: 'Add a number' },
    skip: { label: 'Skip the photo' },
    overwrite: { label: 'Replace the file', hint: 'The file that has the name is lost for good.' },
  });

  /** Remembered only once it is exported with. */
  const output = $state({ ...shell.preferences.output });

  const { ids, selectedIds, position } = $derived(library);
  const photos = $derived({ current: [ids[position]], selected: selectedIds, all: ids }[exporting.scope]);
  const scopes = $derived(
    choicesOf<ExportScope>({
      current: { label: 'This photo' },
      selected: {
        label: `Selected (${grouped(selectedIds.length)})`,
        refusal: selectedIds.length > 1 ? undefined : 'Select several in the filmstrip, with Shift or Ctrl',
      },
      all: { label: `All (${grouped(ids.length)})` },
    }),
  );

  function start(): void {
    shell.prefer({ output: $state.snapshot(output) });
    void exporting.start(photos);
  }
</script>

<Dialog title="Export" width="31rem" onsubmit={start}>
  <div>
    {#if ids.length > 1}
      <Segmented
        label="Photos to export"
        choices={scopes}
        value={exporting.scope}
        onchange={(to) => (exporting.scope = to)}
      />
    {/if}
    <DestinationField {photos} />
    <NameField bind:pattern={output.name} format={output.format} />
    <SelectField
      label="If it exists"
      choices={CLASHES}
      value={output.clash}
      onchange={(to) => (output.clash = to)}
    />
    <hr />
    <FormatFields bind:format={output.format} bind:quality={output.quality} bind:depth={output.depth} />
    <SelectField
      label="Metadata"
      choices={METADATA}
      value={output.metadata}
      onchange={(to) => (output.metadata = to)}
    />
  </div>
  {#snippet footer(close)}
    <Button label="Cancel" onclick={close} />
    <Button
      label="Export {counted(photos.length, 'photo')}"
      type="submit"
      look="primary"
      data-first-focus
      disabled={!!patternFault(output.name)}
    />
  {/snippet}
</Dialog>

<style>
  div {
    --hint-column: 2;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-3);
  }
  hr {
    margin: var(--space-1) 0;
    border: 0;
    border-top: 1px solid var(--line);
  }
</style>
