<!-- Where the user overrules the measured noise. -->
<script lang="ts">
  import NumberField from '../controls/NumberField.svelte';
  import Section from '../controls/Section.svelte';
  import CommandButton from '../shell/CommandButton.svelte';
  import { edits } from '../state/edits.svelte.ts';
  import { library } from '../state/library.svelte.ts';
  import { preview } from '../state/preview.svelte.ts';
  import { noiseLevels } from './noise-words.ts';
  import { settingRefusals } from './setting-refusals.ts';
  import { acceptSetting } from './typed-setting.ts';

  const { noise } = $derived(edits.current);
  const measured = $derived(preview.loaded && noiseLevels(preview.loaded.noise.luma.level));
</script>

<Section title="Noise level" summary={noise === 'auto' ? 'Measured' : `Set to ${noise}`}>
  <NumberField
    label="Level"
    hint="In levels out of 255. Set it if the measurement is wrong, or to treat a series evenly."
    value={noise}
    placeholder={measured ? `Measured (${measured})` : 'Measured'}
    refusal={settingRefusals(edits.current).noise}
    accept={(value) => acceptSetting('noise', value, 'The level')}
  />
  {#if library.photos.length > 1}
    <CommandButton command="copyNoiseToAll" label="Use this level for all photos" />
  {/if}
</Section>
