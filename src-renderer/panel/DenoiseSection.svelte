<script lang="ts">
  import Sparkles from '@lucide/svelte/icons/wand-sparkles';
  import { ALGORITHM_NAMES, algorithmRefusal } from '../../src-shared/refusals.ts';
  import { type Model, refines, repairsHotPixels } from '../../src-shared/settings.ts';
  import { choicesOf } from '../controls/choice.ts';
  import Section from '../controls/Section.svelte';
  import Segmented from '../controls/Segmented.svelte';
  import Switch from '../controls/Switch.svelte';
  import CommandButton from '../shell/CommandButton.svelte';
  import { DEFAULTS, edits, sameSettings } from '../state/edits.svelte.ts';
  import { preview } from '../state/preview.svelte.ts';
  import { shell } from '../state/shell.svelte.ts';
  import PresetPicker from './PresetPicker.svelte';
  import { settingRefusals } from './setting-refusals.ts';
  import SettingSlider from './SettingSlider.svelte';

  const MODELS = choicesOf<Model>({
    huber: { label: 'Natural (Huber)', hint: 'Keeps gradients smooth: the choice for most photographs' },
    tv: { label: 'Flat (TV)', hint: 'Total variation: flat areas and hard edges, for scans and drawings' },
  });

  const SLIDERS = [
    {
      setting: 'strength',
      label: 'Strength',
      hint: 'Everything at once. 100 is what the measured noise calls for.',
    },
    { setting: 'luminance', label: 'Luminance', hint: 'Against noise in the brightness.' },
    { setting: 'colour', label: 'Colour', hint: 'Against coloured speckle and blotches.' },
    { setting: 'smoothness', label: 'Smoothness', hint: 'Against banding in skies and plastic skin.' },
    { setting: 'grain', label: 'Grain', hint: 'Gives back fine texture.' },
  ] as const;

  const { model, algorithm } = $derived(edits.current);
  const info = $derived(preview.loaded?.info);
  const refusals = $derived(settingRefusals(edits.current, info?.space === 'grey'));

  function chooseModel(model: Model): void {
    if (algorithm === 'auto' || !algorithmRefusal(algorithm, model)) {
      edits.change({ model });
      return;
    }
    const text = `${ALGORITHM_NAMES[algorithm]} needs the Huber model, so the algorithm is automatic again.`;
    edits.change({ model, algorithm: 'auto' });
    shell.notify({ kind: 'info', text });
  }
</script>

<Section title="Denoise" openAtFirst>
  {#snippet action()}
    <CommandButton
      command="auto"
      label="Auto"
      hint="Back to the automatic settings"
      icon={Sparkles}
      look="quiet"
      aria-pressed={sameSettings(edits.current, DEFAULTS)}
    />
  {/snippet}
  <div class="choices">
    <Segmented label="Model" choices={MODELS} value={model} onchange={chooseModel} />
    <PresetPicker />
  </div>
  <div class="sliders">
    {#each SLIDERS as slider (slider.setting)}
      <SettingSlider {...slider} refusal={refusals[slider.setting]} />
    {/each}
    {#if info?.format === 'raw'}
      <SettingSlider
        setting="exposure"
        label="Exposure"
        hint="Brightens or darkens a camera RAW, in stops."
        unit=" stops"
        decimals={1}
      />
    {/if}
  </div>
  <div>
    <Switch
      label="Refine texture"
      hint="Gives back the hair, fabric and small print that smoothing took, from the photo’s own pixels."
      on={refines(edits.current)}
      refusal={refusals.refine}
      onchange={(on) => edits.change({ refine: on ? 'on' : 'off' })}
    />
    <Switch
      label="Repair hot pixels"
      hint="Removes lone bright or dead pixels. Stars and catchlights are kept."
      on={repairsHotPixels(edits.current)}
      refusal={refusals.hotPixels}
      onchange={(on) => edits.change({ hotPixels: on ? 'auto' : 'off' })}
    />
  </div>
</Section>

<style>
  .choices {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-2);
  }
  .sliders {
    display: grid;
    gap: 0.375rem;
  }
</style>
