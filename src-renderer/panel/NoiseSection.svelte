<!-- Where the user overrules the measured noise. -->
<script lang="ts">
  import Scan from '@lucide/svelte/icons/scan';
  import { levelOf, reportOf } from '../../src-shared/noise.ts';
  import NumberField from '../controls/NumberField.svelte';
  import Section from '../controls/Section.svelte';
  import CommandButton from '../shell/CommandButton.svelte';
  import { edits } from '../state/edits.svelte.ts';
  import { library } from '../state/library.svelte.ts';
  import { preview } from '../state/preview.svelte.ts';
  import { tools } from '../state/tools.svelte.ts';
  import { formatLevels } from './noise-words.ts';
  import { settingRefusals } from './setting-refusals.ts';
  import { acceptSetting } from './typed-setting.ts';

  const { noise } = $derived(edits.current);
  const measured = $derived(preview.loaded && formatLevels(reportOf(preview.loaded.noise).luma));
  const level = $derived(typeof noise === 'object' ? Number(formatLevels(levelOf(noise.luma))) : noise);
  const hint = $derived(
    typeof noise === 'object'
      ? `From a measurement, with colour noise of ${formatLevels(levelOf(noise.chroma))}. Empty the box for automatic.`
      : 'In levels out of 255. Set it if the measurement is wrong, or to treat a series evenly.',
  );
</script>

<Section title="Noise level" summary={level === 'auto' ? 'Automatic' : `Set to ${level}`}>
  <NumberField
    label="Level"
    {hint}
    value={level}
    placeholder={measured ? `Automatic (${measured})` : 'Automatic'}
    refusal={settingRefusals(edits.current).noise}
    accept={(value) => acceptSetting('noise', value, 'The level')}
  />
  <CommandButton
    command="measureNoise"
    label="Measure in a box"
    hint="Drag a box over a flat area, such as sky or a wall"
    icon={Scan}
    aria-pressed={tools.active === 'noiseBox'}
  />
  {#if library.photos.length > 1}
    <CommandButton command="copyNoiseToAll" label="Use this level for all photos" />
  {/if}
</Section>
