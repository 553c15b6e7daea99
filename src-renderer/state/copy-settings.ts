/** Changes to the settings of several photos at once. */
import type { PhotoId } from '../../src-shared/desktop.ts';
import { inLevels, type Noise } from '../../src-shared/noise.ts';
import type { DenoiseSettings } from '../../src-shared/settings.ts';
import { counted } from '../wording.ts';
import { DEFAULTS, edits } from './edits.svelte.ts';
import { library } from './library.svelte.ts';
import { preview } from './preview.svelte.ts';

/** Exposure goes only from one RAW to another. */
export function copySettings(photos: PhotoId[]): void {
  const { exposure, ...others } = edits.current;
  edits.apply(
    photos,
    (photo) => (library.isRaw(library.currentId) && library.isRaw(photo) ? { ...others, exposure } : others),
    `Copied these settings to ${counted(photos.length - 1, 'other photo')}.`,
  );
}

/** The noise that was given or, without one, the measured noise at each scale. */
function currentNoise(): DenoiseSettings['noise'] {
  if (edits.current.noise !== 'auto' || !preview.loaded) return edits.current.noise;
  const { noise, info } = preview.loaded;
  const levels = ({ byScale }: Noise): number[] => byScale.map((deviation) => inLevels(deviation, noise));
  // A grey photo says nothing of the others' colour noise.
  return { luma: levels(noise.luma), chroma: levels(info.space === 'grey' ? noise.luma : noise.chroma) };
}

export function copyNoiseToAll(): void {
  edits.apply(
    library.ids,
    { noise: currentNoise() },
    `All ${counted(library.ids.length, 'photo')} now have this noise level.`,
  );
}

export function resetSelected(): void {
  const photos = library.selectedIds;
  const text = photos.length > 1 ? `Reset ${counted(photos.length, 'photo')} to automatic.` : undefined;
  edits.apply(photos, DEFAULTS, text);
}
