import { channelCount, type Raster } from '../../src-shared/raster.ts';
import type { Region } from '../../src-shared/region.ts';

/** One NaN or infinity would spread over the whole result. */
export function refuseNonFinite(raster: Raster, region: Region): void {
  const { data, width } = raster;
  if (!(data instanceof Float32Array)) return;
  const channels = channelCount(raster);
  for (let y = region.y; y < region.y + region.height; y++) {
    const end = (y * width + region.x + region.width) * channels;
    for (let at = end - region.width * channels; at < end; at++) {
      if (Number.isFinite(data[at])) continue;
      const x = Math.floor(at / channels) % width;
      throw new RangeError(
        `The pixel at (${x}, ${y}) holds ${data[at]}. Replace it with a number and try again.`,
      );
    }
  }
}
