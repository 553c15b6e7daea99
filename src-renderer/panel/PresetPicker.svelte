<script lang="ts">
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import { BUILT_IN_PRESETS } from '../../src-shared/presets.ts';
  import Menu from '../controls/Menu.svelte';
  import Select from '../controls/Select.svelte';
  import { runCommand } from '../state/commands.ts';
  import { presets } from '../state/presets.svelte.ts';

  const { matching } = $derived(presets);
  const choices = $derived([
    ...(matching ? [] : [{ value: null, label: 'Custom' }]),
    ...presets.all.map((preset) => ({ value: preset, label: preset.name })),
  ]);
</script>

<div>
  <Select
    aria-label="Preset"
    title={BUILT_IN_PRESETS.find(({ name }) => name === matching?.name)?.description ?? 'Preset'}
    {choices}
    value={matching ?? null}
    onchange={(preset) => preset && presets.apply(preset)}
  />
  <Menu
    label="Preset actions"
    icon={Ellipsis}
    items={[
      { label: 'Save as a preset…', run: () => runCommand('savePreset') },
      {
        label: 'Delete this preset',
        run: () => presets.deleteMatching(),
        disabled: matching?.builtIn ?? true,
      },
      { label: 'Import from a file…', run: () => runCommand('importPreset') },
      { label: 'Export to a file…', run: () => runCommand('exportPreset') },
    ]}
  />
</div>

<style>
  div {
    display: flex;
    gap: 2px;
    min-width: 0;
  }
</style>
