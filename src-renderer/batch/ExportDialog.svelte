<script lang="ts">
  import { onDestroy } from 'svelte';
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
  import { ExportPlanner } from './export-planner.svelte.ts';
  import ExportPlans from './ExportPlans.svelte';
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
  const FILE_DATES = choicesOf<ExportSettings['fileDate']>({
    now: { label: 'Now' },
    original: { label: 'Same as the original' },
  });

  /** Remembered only once it is exported with. */
  let draft = $state({ ...shell.preferences.output });
  const planner = new ExportPlanner();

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

  const output: ExportSettings = $derived({ ...draft });
  const misnamed = $derived(patternFault(draft.name) !== undefined);

  $effect(() => {
    if (!misnamed) planner.plan({ photos, output, destination: exporting.destination });
  });

  let starting = false;
  let isOpen = true;
  onDestroy(() => (isOpen = false));

  async function start(): Promise<boolean> {
    if (starting) return false;
    starting = true;
    await planner.settled;
    // The dialog may have been cancelled meanwhile.
    starting = !planner.allFail && isOpen;
    if (!starting) return false;
    shell.prefer({ output: output });
    void exporting.start(photos, output);
    return true;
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
    <NameField bind:pattern={draft.name} />
    <SelectField
      label="If it exists"
      choices={CLASHES}
      value={draft.clash}
      onchange={(to) => (draft.clash = to)}
    />
    <FormatFields
      bind:output={draft}
      plans={planner.plans}
      allRead={planner.plans.length === photos.length}
    />
    <SelectField
      label="Metadata"
      choices={METADATA}
      value={draft.metadata}
      onchange={(to) => (draft.metadata = to)}
    />
    <SelectField
      label="File date"
      choices={FILE_DATES}
      value={draft.fileDate}
      onchange={(to) => (draft.fileDate = to)}
    />
  </div>
  <ExportPlans {planner} {output} photos={photos.length} />
  {#snippet footer(close)}
    <Button label="Cancel" onclick={close} />
    <Button
      label="Export {counted(photos.length, 'photo')}"
      type="submit"
      look="primary"
      data-first-focus
      disabled={misnamed || planner.allFail}
    />
  {/snippet}
</Dialog>

<style>
  div {
    --hint-column: 2;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-2);
  }
</style>
