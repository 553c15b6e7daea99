import { channelCount, colourChannels, fullScale, type Raster } from '../../../src-shared/raster.ts';
import { magickSamples } from './imagemagick.ts';

const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView) =>
  Buffer.from(buffer, byteOffset, byteLength);

/** A failing `toEqual` would print millions of samples. */
export const sameBytes = (a: ArrayBufferView, b: ArrayBufferView): boolean => bytesOf(a).equals(bytesOf(b));

/** Of each colour channel, weighted by opacity, in 8-bit levels. */
export function meanColour(raster: Raster): number[] {
  const { data, hasAlpha } = raster;
  const [channels, colours] = [channelCount(raster), colourChannels(raster)];
  const sums = new Float64Array(colours);
  let weights = 0;
  for (let i = 0; i < data.length; i += channels) {
    const weight = hasAlpha ? data[i + colours] : 1;
    weights += weight;
    for (let c = 0; c < colours; c++) sums[c] += weight * data[i + c];
  }
  return [...sums].map((sum) => (255 * sum) / (weights || 1) / fullScale(raster));
}

export const largestDifference = (a: ArrayLike<number>, b: ArrayLike<number>): number => {
  if (a.length !== b.length) throw new Error(`${a.length} samples against ${b.length}`);
  let largest = 0;
  for (let i = 0; i < a.length; i++) largest = Math.max(largest, Math.abs(a[i] - b[i]));
  return largest;
};

export const alphaOf = (raster: Raster): Raster['data'] =>
  raster.data.filter((_, i) => raster.hasAlpha && (i + 1) % channelCount(raster) === 0);

/** As ImageMagick does with floats. */
const clamped = (level: number): number => Math.min(255, Math.max(0, level));

/** The RMS distance, in 8-bit levels, from a raster to what ImageMagick sees in a file. Hidden colour does not count. */
export function distanceFromMagick(
  path: string,
  raster: Raster,
  { bits = 16 }: { bits?: 8 | 16 } = {},
): number {
  const { data, space, hasAlpha } = raster;
  const seen = magickSamples(path, space, data instanceof Uint8Array ? 8 : bits);
  const [channels, seenChannels] = [channelCount(raster), space === 'cmyk' ? 5 : 4];
  if (seen.length / seenChannels !== data.length / channels) return Infinity;
  const [scale, seenScale] = [255 / fullScale(raster), 255 / fullScale({ data: seen })];
  const colours = colourChannels(raster);
  let sum = 0;
  for (let i = 0, j = 0; i < data.length; i += channels, j += seenChannels) {
    const opacity = hasAlpha ? data[i + colours] * scale : 255;
    sum += (opacity - seen[j + seenChannels - 1] * seenScale) ** 2;
    for (let c = 0; opacity > 0 && c < colours; c++)
      sum += (clamped(data[i + c] * scale) - seen[j + c] * seenScale) ** 2;
  }
  return Math.sqrt(sum / data.length);
}
