<script lang="ts">
  import Blend from '@lucide/svelte/icons/blend';
  import Brush from '@lucide/svelte/icons/brush';
  import Eraser from '@lucide/svelte/icons/eraser';
  import Eye from '@lucide/svelte/icons/eye';
  import { isNeutral, limitsBrightness } from '../../src-shared/mask.ts';
  import Section from '../controls/Section.svelte';
  import Slider from '../controls/Slider.svelte';
  import CommandButton from '../shell/CommandButton.svelte';
  import { edits } from '../state/edits.svelte.ts';
  import { BRUSH_SIZE, tools } from '../state/tools.svelte.ts';
  import { viewport } from '../state/viewport.svelte.ts';
  import { counted } from '../wording.ts';

  const TOOLS = [
    { command: 'brush', label: 'Brush', icon: Brush, hint: 'Paint more or less denoising' },
    { command: 'gradient', label: 'Gradient', icon: Blend, hint: 'Fade the strength across the photo' },
  ] as const;
  const STRENGTH = { min: 0, max: 200, initial: 100 };

  const { mask } = $derived(edits.current);
  const selected = $derived(tools.selected === undefined ? undefined : mask.shapes[tools.selected]);
  const summary = $derived.by(() => {
    if (isNeutral(mask)) return 'Off';
    if (mask.shapes.length > 0) return counted(mask.shapes.length, 'shape');
    return limitsBrightness(mask) ? 'By brightness' : 'On';
  });

  const percent = (share: number): number => Math.round(100 * share);
  const commit = (gesture?: object): void => edits.commit(gesture);

  /** A tool can be taken up by its key while its sliders are out of sight. */
  function reveal(sliders: HTMLElement): void {
    if (tools.active) sliders.scrollIntoView({ block: 'nearest' });
  }

  function setStrength(value: number): void {
    tools.strength = value;
    if (tools.selected !== undefined && selected?.kind === 'gradient')
      tools.adjustShape(tools.selected, { ...selected, strength: value / 100 });
  }
</script>

<Section title="Local strength" {summary}>
  {#snippet action()}
    <CommandButton
      command="clearMask"
      label="Clear"
      hint="Back to the same strength everywhere"
      look="quiet"
    />
  {/snippet}
  <div class="tools">
    {#each TOOLS as tool (tool.command)}
      <CommandButton {...tool} aria-pressed={tools.active === tool.command} />
    {/each}
    <CommandButton
      command="erase"
      label="Eraser"
      icon={Eraser}
      iconOnly
      aria-pressed={tools.active === 'erase'}
    />
    <CommandButton
      command="showMask"
      label="Mask overlay"
      hint="Show the mask: blue is more denoising, and red is less"
      icon={Eye}
      iconOnly
      look="quiet"
      aria-pressed={viewport.showsMask}
    />
  </div>
  <div class="sliders" {@attach reveal}>
    {#if tools.active === 'brush' || tools.active === 'gradient'}
      <Slider
        label="Painted"
        hint="The strength where you paint: below 100 is less denoising, and above it more. At 0 the pixels stay as they are."
        {...STRENGTH}
        value={selected?.kind === 'gradient' ? percent(selected.strength) : tools.strength}
        oninput={setStrength}
        oncommit={commit}
      />
    {/if}
    {#if tools.active === 'brush' || tools.active === 'erase'}
      <Slider
        label="Size"
        hint="In percent of the photo's longer side. The keys [ and ] change it too."
        {...BRUSH_SIZE}
        decimals={1}
        value={tools.size}
        oninput={(size) => tools.resize(size)}
      />
      <Slider
        label="Feather"
        hint="How softly a stroke fades out."
        min={0}
        max={100}
        initial={50}
        value={tools.feather}
        oninput={(feather) => (tools.feather = feather)}
      />
    {/if}
    <Slider
      label="Elsewhere"
      hint="The strength where nothing is painted. At 0, only what you paint is denoised."
      {...STRENGTH}
      value={percent(mask.elsewhere)}
      oninput={(value) => tools.adjustMask({ elsewhere: value / 100 })}
      oncommit={commit}
    />
    <Slider
      label="Darkest"
      hint="Darker parts are left alone."
      min={0}
      max={100}
      initial={0}
      value={percent(mask.darkest)}
      oninput={(value) =>
        tools.adjustMask({ darkest: value / 100, brightest: Math.max(mask.brightest, value / 100) })}
      oncommit={commit}
    />
    <Slider
      label="Brightest"
      hint="Brighter parts are left alone. Lower it to denoise only the shadows."
      min={0}
      max={100}
      initial={100}
      value={percent(mask.brightest)}
      oninput={(value) =>
        tools.adjustMask({ brightest: value / 100, darkest: Math.min(mask.darkest, value / 100) })}
      oncommit={commit}
    />
  </div>
</Section>

<style>
  .tools {
    display: grid;
    grid-template-columns: 1fr 1fr auto auto;
    gap: var(--space-1);
  }
  .sliders {
    display: grid;
    gap: 0.375rem;
  }
</style>
