/** Reads the picture that `--mask` names. */
import { type PhotoInfo, uprightSize } from '../../src-shared/photo-info.ts';
import { areaOf, type Size, wholeOf } from '../../src-shared/region.ts';
import { displayPixels } from '../files/display/display-pixels.ts';
import { inspectPhoto, readPhoto } from '../files/read-photo.ts';
import type { MaskImage } from '../pipeline/stages/mask.ts';
import { turnUpright } from './preview/orientation.ts';

/** How much two aspect ratios may differ and still count as the same, after rounding to whole pixels. */
const ASPECT_TOLERANCE = 0.02;

/** Its brightness as it is displayed, with transparency counting as black. Rejects with a PhotoError that names it. */
export async function readMaskImage(path: string, signal?: AbortSignal): Promise<MaskImage> {
  const photo = await readPhoto(path, { signal });
  const { raster, info } = photo;
  const rgba = await displayPixels(photo, raster, wholeOf(raster), raster, { signal });
  const data = new Uint8Array(areaOf(raster));
  for (let pixel = 0, at = 0; pixel < data.length; pixel++, at += 4)
    data[pixel] = Math.round(((rgba[at] + rgba[at + 1] + rgba[at + 2]) * rgba[at + 3]) / (3 * 255));
  return { ...uprightSize(info), data: turnUpright(data, info) };
}

/** Throws a RangeError, so that a wrong path is found once and before any photo is touched. */
export async function checkMaskImage(path: string): Promise<void> {
  try {
    await inspectPhoto(path);
  } catch (cause) {
    throw new RangeError(`--mask needs an image file. ${(cause as Error).message}`, { cause });
  }
}

export function maskWarnings(mask: Size | undefined, info: PhotoInfo): string[] {
  const photo = uprightSize(info);
  if (!mask || Math.abs((mask.width * photo.height) / (mask.height * photo.width) - 1) <= ASPECT_TOLERANCE)
    return [];
  return [
    `The mask is ${mask.width}×${mask.height} and the photo ${photo.width}×${photo.height}, so the mask was stretched to fit.`,
  ];
}
