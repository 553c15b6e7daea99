import { channelCount, colourChannels, fullScale, type Raster } from '../../../src-shared/raster.ts';
import { areaOf } from '../../../src-shared/region.ts';
import { bitsOf, inChunks, newSamples } from './samples.ts';

/** For integer samples in grey, RGB or CMYK. */
export async function onWhite(
  raster: Raster,
  signal?: AbortSignal,
): Promise<{ raster: Raster; wasOpaque: boolean }> {
  const source = raster.data;
  const colours = colourChannels(raster);
  const full = fullScale(raster);
  const white = raster.space === 'cmyk' ? 0 : full;
  const data = newSamples(bitsOf(source), areaOf(raster) * colours);
  let wasOpaque = true;
  await inChunks(areaOf(raster), colours, signal, (from, to) => {
    for (let pixel = from, i = from * (colours + 1); pixel < to; pixel++, i += colours + 1) {
      const opacity = source[i + colours] / full;
      if (opacity < 1) wasOpaque = false;
      for (let c = 0; c < colours; c++)
        data[pixel * colours + c] = white + (source[i + c] - white) * opacity + 0.5;
    }
  });
  return { raster: { ...raster, data, hasAlpha: false }, wasOpaque };
}

/** In place. */
export function unpremultiply(raster: Raster, signal?: AbortSignal): Promise<void> {
  const { data } = raster;
  const channels = channelCount(raster);
  const full = fullScale(raster);
  const [rounding, most] = data instanceof Float32Array ? [0, Infinity] : [0.5, full];
  return inChunks(areaOf(raster), channels, signal, (from, to) => {
    for (let i = from * channels; i < to * channels; i += channels) {
      const alpha = data[i + channels - 1];
      for (let c = 0; alpha > 0 && c < channels - 1; c++)
        data[i + c] = Math.min(most, (data[i + c] * full) / alpha + rounding);
    }
  });
}
