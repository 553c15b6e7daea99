<!-- The output's format, and the qualities and depths that it can have. -->
<script lang="ts">
  import { type Depth, FORMATS, type OutputFormat } from '../../src-shared/formats.ts';
  import { settleOutput } from '../../src-shared/output-format.ts';
  import type { PhotoInfo } from '../../src-shared/photo-info.ts';
  import { type ExportSettings, exportSettingsSchema, OUTPUT_FORMATS } from '../../src-shared/settings.ts';
  import NumberField from '../controls/NumberField.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import { depthName } from '../wording.ts';

  interface Props extends Pick<ExportSettings, 'format' | 'quality' | 'depth'> {
    /** Of the photos that have been read, which may be only some of them. */
    infos: PhotoInfo[];
    allRead: boolean;
    jpegFirst: boolean;
  }

  let {
    format = $bindable(),
    quality = $bindable(),
    depth = $bindable(),
    infos,
    allRead,
    jpegFirst,
  }: Props = $props();

  const ALL_DEPTHS = [...new Set(OUTPUT_FORMATS.flatMap((known) => FORMATS[known].depths))].sort(
    (a, b) => a - b,
  );

  const formatsWith = (format: Props['format']) =>
    format === 'auto'
      ? [...new Set(infos.map((info) => settleOutput(info, { format, depth }).format))]
      : [format];
  const namesOf = (formats: OutputFormat[]): string => formats.map((each) => FORMATS[each].name).join(' or ');
  const written = $derived(format === 'auto' && !allRead ? [] : formatsWith(format));

  const formats = $derived.by(() => {
    const kept = infos.every((info) => settleOutput(info, { format: 'auto', depth }).format === info.format);
    const label = kept ? 'Same as the original' : `Automatic (${namesOf(formatsWith('auto'))})`;
    const named = OUTPUT_FORMATS.map((value) => ({ value, label: FORMATS[value].name }));
    const automatic = { value: 'auto' as const, label };
    return jpegFirst ? [...named, automatic] : [automatic, ...named];
  });

  const isLacking = (bits: Depth): boolean =>
    written.length > 0 && written.every((each) => !FORMATS[each].depths.includes(bits));
  const isLossless = $derived(format !== 'auto' && !FORMATS[format].quality);

  const depths = $derived([
    { value: 'auto' as const, label: 'Nearest to the original' },
    ...ALL_DEPTHS.map((value) => {
      const refusal = isLacking(value) ? `not in ${namesOf(written)}` : undefined;
      return { value, refusal, label: refusal ? `${depthName(value)}, ${refusal}` : depthName(value) };
    }),
  ]);

  $effect(() => {
    if (depth !== 'auto' && isLacking(depth)) depth = 'auto';
  });

  function acceptQuality(typed: number | undefined): string | undefined {
    const { data } = exportSettingsSchema.shape.quality.safeParse(typed);
    if (data === undefined) return 'Type a whole number from 1 to 100, or leave it empty.';
    quality = data;
    return undefined;
  }
</script>

<SelectField label="Format" choices={formats} value={format} onchange={(to) => (format = to)} />
<NumberField
  label="Quality"
  placeholder="High, or type 1 to 100"
  value={quality}
  refusal={isLossless ? `${namesOf(written)} loses nothing.` : undefined}
  accept={acceptQuality}
/>
<SelectField label="Depth" choices={depths} value={depth} onchange={(to) => (depth = to)} />
