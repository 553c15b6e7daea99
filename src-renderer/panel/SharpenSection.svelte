<script lang="ts">
  import Section from '../controls/Section.svelte';
  import { edits } from '../state/edits.svelte.ts';
  import SettingSlider from './SettingSlider.svelte';

  const { sharpen } = $derived(edits.current);
</script>

<Section title="Sharpening" summary={sharpen > 0 ? `${Math.round(100 * sharpen)}%` : 'Off'}>
  <SettingSlider setting="sharpen" label="Amount" hint="Steepens the edges that stand out from the noise." />
  <SettingSlider
    setting="sharpenRadius"
    label="Radius"
    hint="In pixels. Raise it for a soft photo."
    unit=" pixels"
    decimals={1}
  />
</Section>
