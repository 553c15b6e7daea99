<script lang="ts">
  import Sparkles from '@lucide/svelte/icons/wand-sparkles';
  import { ALGORITHM_NAMES, algorithmRefusal } from '../../src-shared/refusals.ts';
  import { denoiseSettingsSchema, type Model } from '../../src-shared/settings.ts';
  import { choicesOf } from '../controls/choice.ts';
  import Section from '../controls/Section.svelte';
  import Segmented from '../controls/Segmented.svelte';
  import Slider from '../controls/Slider.svelte';
  import CommandButton from '../shell/CommandButton.svelte';
  import { DEFAULTS, edits, sameSettings } from '../state/edits.svelte.ts';
  import { preview } from '../state/preview.svelte.ts';
  import { shell } from '../state/shell.svelte.ts';
  import PresetPicker from './PresetPicker.svelte';

  const MODELS = choicesOf<Model>({
    huber: { label: 'Huber', hint: 'Keeps gradients smooth: the choice for most photographs' },
    tv: { label: 'TV', hint: 'Total variation: flat areas and hard edges' },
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

  const { model, algorithm, colourMode, lambda } = $derived(edits.current);
  const refusals: Record<string, string | undefined> = $derived({
    colour:
      preview.loaded?.info.space === 'grey'
        ? 'Grey photo'
        : colourMode === 'luma-chroma'
          ? undefined
          : 'Follows Luminance',
    smoothness: model === 'tv' ? 'Huber only' : lambda === 'auto' ? undefined : 'Set by λ',
  });

  const percent = (share: number | null): number => Math.round(100 * (share ?? 0));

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
    {#each SLIDERS as { setting, label, hint } (setting)}
      {@const range = denoiseSettingsSchema.shape[setting].unwrap()}
      <Slider
        {label}
        {hint}
        value={percent(edits.current[setting])}
        min={percent(range.minValue)}
        max={percent(range.maxValue)}
        initial={percent(DEFAULTS[setting])}
        refusal={refusals[setting]}
        oninput={(value) => edits.adjust({ [setting]: value / 100 })}
        oncommit={(gesture) => edits.commit(gesture)}
      />
    {/each}
  </div>
</Section>

<style>
  .choices {
    display: flex;
    gap: var(--space-2);
  }
  .sliders {
    display: grid;
    gap: 0.375rem;
  }
</style>
