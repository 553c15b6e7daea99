<!-- A slider for one numeric setting of the current photo, with the schema's range and default. -->
<script lang="ts">
  import { type DenoiseSettings, denoiseSettingsSchema } from '../../src-shared/settings.ts';
  import Slider from '../controls/Slider.svelte';
  import { DEFAULTS, edits } from '../state/edits.svelte.ts';

  type Shape = typeof denoiseSettingsSchema.shape;
  type Numeric = {
    [Key in keyof Shape]: DenoiseSettings[Key] extends number ? Key : never;
  }[keyof Shape];

  interface Props {
    setting: Numeric;
    label: string;
    hint: string;
    refusal?: string;
    /** Without a unit, the setting is shown as a percentage. */
    unit?: string;
    decimals?: number;
  }

  let { setting, ...slider }: Props = $props();
  const scale = $derived(slider.unit ? 1 : 100);
  const range = $derived(denoiseSettingsSchema.shape[setting].unwrap());
  const shown = (value: number | null): number => Number((scale * (value ?? 0)).toFixed(slider.decimals));
</script>

<Slider
  {...slider}
  value={shown(edits.current[setting])}
  min={shown(range.minValue)}
  max={shown(range.maxValue)}
  initial={shown(DEFAULTS[setting])}
  oninput={(value) => edits.adjust({ [setting]: value / scale })}
  oncommit={(gesture) => edits.commit(gesture)}
/>
