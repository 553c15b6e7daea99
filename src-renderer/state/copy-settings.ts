/** Changes to the settings of several photos at once. */
import type { PhotoId } from '../../src-shared/desktop.ts';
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

/** The level that was given or, without one, the measured one. */
export function copyNoiseToAll(): void {
  const measured = Number((255 * (preview.loaded?.noise.luma.level ?? 0)).toPrecision(3));
  const noise = edits.current.noise === 'auto' ? measured : edits.current.noise;
  edits.apply(
    library.ids,
    { noise },
    `All ${counted(library.ids.length, 'photo')} now have this noise level.`,
  );
}

export function resetSelected(): void {
  const photos = library.selectedIds;
  const text = photos.length > 1 ? `Reset ${counted(photos.length, 'photo')} to automatic.` : undefined;
  edits.apply(photos, DEFAULTS, text);
}
