<!-- What is known of the original: its histogram, its camera, its file and its measured noise. -->
<script lang="ts">
  import { reportOf } from '../../src-shared/noise.ts';
  import { FORMAT_NAMES } from '../../src-shared/photo-info.ts';
  import type { PhotoDetails } from '../../src-shared/preview.ts';
  import StateIcon from '../controls/StateIcon.svelte';
  import { edits } from '../state/edits.svelte.ts';
  import { preview } from '../state/preview.svelte.ts';
  import { shutterSpeed, significant } from '../wording.ts';
  import Histogram from './Histogram.svelte';
  import { describeNoise, formatLevels } from './noise-words.ts';

  const {
    info,
    size,
    noise,
    noiseWarning,
    histogram,
    warnings = [],
  } = $derived<Partial<PhotoDetails>>(preview.loaded ?? {});
  const grey = $derived(info?.space === 'grey');
  const usesMeasurement = $derived(edits.current.noise === 'auto' && edits.current.alpha === 'auto');
  const joined = (...parts: (string | 0 | undefined)[]): string => parts.filter(Boolean).join(' · ');

  const exposure = $derived(
    joined(
      info?.iso && `ISO ${info.iso}`,
      info?.fNumber && `ƒ/${significant(info.fNumber, 2)}`,
      info?.exposureSeconds && shutterSpeed(info.exposureSeconds),
    ),
  );
</script>

<section aria-label="Original">
  <Histogram {histogram} {grey} />
  <div class="caption">
    <p
      title={joined(info?.camera, info?.lens, info?.focalLength && `${significant(info.focalLength, 3)} mm`)}
    >
      <span class="one-line">{info?.camera ?? (info && !exposure ? 'No camera details' : '')}</span>
      <span>{exposure}</span>
    </p>
    <p>
      {#if info && size}
        <span class="one-line" title={info.profileName}>
          {joined(`${info.depth}-bit ${FORMAT_NAMES[info.format]}`, info.profileName)}
        </span>
        <span>{size.width} × {size.height}</span>
      {/if}
    </p>
    <p title="The measured noise: its standard deviation, in levels out of 255">
      {#if noise}
        {@const levels = reportOf(noise)}
        <b class="one-line">{describeNoise(noise)}</b>
        <span>
          luminance {formatLevels(levels.luma)}
          {#if !grey}· colour {formatLevels(levels.chroma)}{/if}
        </span>
      {/if}
    </p>
  </div>
  {#each usesMeasurement && noiseWarning ? [noiseWarning, ...warnings] : warnings as warning (warning)}
    <div class="caption warning"><StateIcon kind="warning" />{warning}</div>
  {/each}
</section>

<style>
  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-2);
    padding: var(--space-3) var(--space-4) 0.625rem;
  }
  p {
    display: flex;
    justify-content: space-between;
    gap: var(--space-3);
    height: 1.125rem;
    white-space: nowrap;
  }
  b {
    color: var(--text);
    font-weight: 600;
  }
  .warning {
    display: flex;
    gap: var(--space-2);
    overflow-wrap: anywhere;
  }
</style>
