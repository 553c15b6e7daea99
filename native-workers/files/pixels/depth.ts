import { channelCount, colourChannels, fullScale, type Raster } from '../../../src-shared/raster.ts';
import { linearToSrgb, srgbToLinear } from '../colour/matrix-profile.ts';
import type { Abortable } from '../photo.ts';
import { bitsOf, inChunks, newSamples, type SampleBits } from './samples.ts';

/**
 * The same picture in other samples; the raster itself if it has them already. Floats with no profile are
 * linear light, as in Photoshop and libvips, whereas integers with no profile are sRGB.
 */
export async function toDepth(
  raster: Raster,
  bits: SampleBits,
  { hasProfile, signal }: { hasProfile: boolean } & Abortable,
): Promise<Raster> {
  const source = raster.data;
  if (bitsOf(source) === bits) return raster;
  const data = newSamples(bits, source.length);
  const channels = channelCount(raster);
  const [from, to] = [fullScale(raster), fullScale({ data })];
  const recode = bits === 32 ? srgbToLinear : from === 1 ? linearToSrgb : undefined;
  const rounding = bits === 32 ? 0 : 0.5;
  await inChunks(source.length / channels, channels * (recode ? 8 : 1), signal, (first, last) => {
    for (let c = 0; c < channels; c++) {
      const curve = !hasProfile && c < colourChannels(raster) ? recode : undefined;
      // Lab's a and b are scaled by 256 and not 257, which keeps neutral in the middle.
      const scale = raster.space === 'lab' && (c === 1 || c === 2) ? (to + 1) / (from + 1) : to / from;
      for (let i = first * channels + c; i < last * channels; i += channels) {
        const value = (curve ? curve(source[i] / from) * to : source[i] * scale) + rounding;
        data[i] = value < 0 ? 0 : value > to ? to : value;
      }
    }
  });
  return { ...raster, data };
}

/** With 0 for NaN and for minus infinity, and 1 for infinity. The raster itself if it has none of them. */
export function withFiniteSamples(raster: Raster): Raster {
  const { data } = raster;
  if (!(data instanceof Float32Array) || data.every(Number.isFinite)) return raster;
  return { ...raster, data: data.map((value) => (Number.isFinite(value) ? value : Number(value > 0))) };
}
