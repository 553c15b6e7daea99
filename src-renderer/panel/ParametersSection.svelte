<!-- The problem in the paper's own terms. -->
<script lang="ts">
  import { strengthsFor } from '../../src-shared/strength.ts';
  import type { DenoiseSettings } from '../../src-shared/settings.ts';
  import { choicesOf } from '../controls/choice.ts';
  import NumberField from '../controls/NumberField.svelte';
  import Section from '../controls/Section.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import { edits } from '../state/edits.svelte.ts';
  import { preview } from '../state/preview.svelte.ts';
  import { significant } from '../wording.ts';
  import { acceptSetting } from './typed-setting.ts';

  const COLOUR_MODES = choicesOf<DenoiseSettings['colourMode']>({
    'luma-chroma': { label: 'Luma and chroma', hint: 'Brightness and colour each get their own strength.' },
    coupled: { label: 'Coupled', hint: 'One strength, with edges shared by all channels.' },
    'per-channel': { label: 'Per channel', hint: 'One strength, and each channel solved alone.' },
  });

  const { model, colourMode, alpha, lambda } = $derived(edits.current);
  const given = $derived(
    Object.entries({ α: alpha, λ: lambda }).flatMap((pair) => (pair[1] === 'auto' ? [] : pair.join(' '))),
  );
  const used = $derived(preview.loaded && strengthsFor(edits.current, preview.loaded.noise));

  function inUse(parameter: 'alpha' | 'lambda'): string {
    if (!used) return '';
    const [luma, chroma] = [used.luma, used.chroma].map((strength) => significant(strength[parameter], 2));
    const apart = luma !== chroma && preview.loaded?.info.space !== 'grey';
    return apart ? `Now ${luma} for luma, ${chroma} for chroma.` : `Now ${luma}.`;
  }
</script>

<Section title="Parameters" summary={given.join(' · ') || 'Automatic'}>
  <SelectField
    label="Channels"
    choices={COLOUR_MODES}
    value={colourMode}
    onchange={(colourMode) => edits.change({ colourMode })}
  />
  <NumberField
    label="Weight α"
    hint="Replaces the measured noise; the sliders still scale it. {inUse('alpha')}"
    value={alpha}
    accept={(value) => acceptSetting('alpha', value, 'α')}
  />
  <NumberField
    label="Huber λ"
    hint="Replaces Smoothness. {inUse('lambda')}"
    value={lambda}
    refusal={model === 'tv' ? 'Plain TV has λ = 0.' : undefined}
    accept={(value) => acceptSetting('lambda', value, 'λ')}
  />
</Section>
