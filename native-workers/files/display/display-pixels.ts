import type { View } from '../../../src-shared/preview.ts';
import { channelCount, type Raster } from '../../../src-shared/raster.ts';
import { areaOf, type Region, type Size } from '../../../src-shared/region.ts';
import { convertColours } from '../colour/convert.ts';
import { profileOf } from '../metadata/metadata.ts';
import type { Abortable, PhotoHeader } from '../photo.ts';
import { toDepth } from '../pixels/depth.ts';
import { reduce } from './reduce.ts';

/** From 8-bit grey or RGB. Whole words are stored, red in the low byte, as every supported processor has it. */
function toRgba(raster: Raster): Uint8Array {
  const { data, hasAlpha } = raster;
  const channels = channelCount(raster);
  const [green, blue] = raster.space === 'grey' ? [0, 0] : [1, 2];
  const words = new Int32Array(areaOf(raster));
  for (let pixel = 0, i = 0; pixel < words.length; pixel++, i += channels) {
    const alpha = hasAlpha ? data[i + channels - 1] : 255;
    words[pixel] = data[i] | (data[i + green] << 8) | (data[i + blue] << 16) | (alpha << 24);
  }
  return new Uint8Array(words.buffer);
}

/** A region at `size`, through the photo's profile: 8-bit grey or RGB, with any alpha, in the stored orientation. */
export async function displayRaster(
  { metadata }: Pick<PhotoHeader, 'metadata'>,
  raster: Raster,
  region: Region,
  size: Size,
  { space = 'srgb', exposure = 0, signal }: { space?: View['space']; exposure?: number } & Abortable = {},
): Promise<Raster> {
  const reduced = await reduce(raster, region, size, signal);
  const rendered = (await metadata.render?.(reduced, exposure, signal)) ?? reduced;
  const converted = await convertColours(rendered, profileOf(metadata), space, { signal });
  return toDepth(converted, 8, { hasProfile: true, signal });
}

/** The same as RGBA, not premultiplied. */
export const displayPixels = async (...view: Parameters<typeof displayRaster>): Promise<Uint8Array> =>
  toRgba(await displayRaster(...view));
