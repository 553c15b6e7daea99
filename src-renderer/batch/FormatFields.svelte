<!-- The output's format, and the qualities and depths that it can have. -->
<script lang="ts">
  import type { ExportPlan } from '../../src-shared/batch.ts';
  import { withJpegForHeic } from '../../src-shared/format-by-name.ts';
  import { type Depth, FORMATS, type OutputFormat } from '../../src-shared/formats.ts';
  import { settleOutput } from '../../src-shared/output-format.ts';
  import { type ExportSettings, exportSettingsSchema, OUTPUT_FORMATS } from '../../src-shared/settings.ts';
  import NumberField from '../controls/NumberField.svelte';
  import SelectField from '../controls/SelectField.svelte';
  import { depthName } from '../wording.ts';

  interface Props {
    output: ExportSettings;
    /** Of the photos that have been read, which may be only some of them. */
    plans: ExportPlan[];
    allRead: boolean;
  }

  let { output = $bindable(), plans, allRead }: Props = $props();
  const { format, quality, depth } = $derived(output);

  const ALL_DEPTHS = [...new Set(OUTPUT_FORMATS.flatMap((known) => FORMATS[known].depths))].sort(
    (a, b) => a - b,
  );

  /** Each photo's own format, and the one that it gets when none is chosen. */
  const automatic = $derived(
    plans.flatMap(({ input, info }) => {
      const settings = withJpegForHeic(input, { ...output, format: 'auto' });
      return info ? { from: info.format, to: settleOutput(info, settings).format } : [];
    }),
  );
  const automaticFormats = $derived([...new Set(automatic.map(({ to }) => to))]);
  const namesOf = (formats: OutputFormat[]): string =>
    new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(formats.map((each) => FORMATS[each].name));
  /** Empty where it is not known. */
  const written = $derived(format !== 'auto' ? [format] : allRead ? automaticFormats : []);

  const formats = $derived([
    {
      value: 'auto' as const,
      label: automatic.every(({ from, to }) => from === to)
        ? 'Same as the original'
        : `Automatic (${namesOf(automaticFormats)})`,
    },
    ...OUTPUT_FORMATS.map((value) => ({ value, label: FORMATS[value].name })),
  ]);

  const isLacking = (bits: Depth): boolean =>
    written.length > 0 && written.every((each) => !FORMATS[each].depths.includes(bits));
  const isLossless = $derived(written.length > 0 && written.every((each) => !FORMATS[each].quality));

  const depths = $derived([
    { value: 'auto' as const, label: 'Nearest to the original' },
    ...ALL_DEPTHS.map((value) => {
      const refusal = isLacking(value) ? `not in ${namesOf(written)}` : undefined;
      return { value, refusal, label: refusal ? `${depthName(value)}, ${refusal}` : depthName(value) };
    }),
  ]);

  $effect(() => {
    if (depth !== 'auto' && isLacking(depth)) output.depth = 'auto';
  });

  function acceptQuality(typed: number | undefined): string | undefined {
    const { data } = exportSettingsSchema.shape.quality.safeParse(typed);
    if (data === undefined) return 'Type a whole number from 1 to 100, or leave it empty.';
    output.quality = data;
    return undefined;
  }
</script>

<SelectField label="Format" choices={formats} value={format} onchange={(to) => (output.format = to)} />
<NumberField
  label="Quality"
  placeholder="High, or type 1 to 100"
  value={quality}
  refusal={isLossless ? `${namesOf(written)} loses nothing.` : undefined}
  accept={acceptQuality}
/>
<SelectField label="Depth" choices={depths} value={depth} onchange={(to) => (output.depth = to)} />
