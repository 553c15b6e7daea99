/** Made-up photos of every kind, and what tests ask about them. */
import { seededGaussian } from '../../bench/support/noise.ts';
import { denoiseRaster, type DenoiseOptions } from '../../native-workers/pipeline/denoise.ts';
import { channelCount, colourChannels, fullScale, type Raster } from '../../src-shared/raster.ts';
import type { Region } from '../../src-shared/region.ts';
import { denoiseSettingsSchema, type DenoiseSettings } from '../../src-shared/settings.ts';

/** A sample in [0, 1] for each position and channel. */
export type Picture = (x: number, y: number, channel: number) => number;

export interface Kind {
  width?: number;
  height?: number;
  space?: Raster['space'];
  depth?: 8 | 16 | 32;
  opacity?: (x: number, y: number) => number;
}

export function rasterOf(picture: Picture, kind: Kind = {}): Raster {
  const { width = 192, height = 160, space = 'rgb', depth = 8, opacity } = kind;
  const shape = { width, height, space, hasAlpha: opacity !== undefined };
  const channels = channelCount(shape);
  const data = new { 8: Uint8Array, 16: Uint16Array, 32: Float32Array }[depth](width * height * channels);
  const scale = fullScale({ data });
  for (let at = 0; at < data.length; at++) {
    const [pixel, channel] = [Math.floor(at / channels), at % channels];
    const [x, y] = [pixel % width, Math.floor(pixel / width)];
    const value = opacity && channel === colourChannels(shape) ? opacity(x, y) : picture(x, y, channel);
    data[at] = depth === 32 ? value : Math.round(scale * Math.min(1, Math.max(0, value)));
  }
  return { ...shape, data };
}

export const pictureOf =
  (raster: Raster): Picture =>
  (x, y, channel) =>
    raster.data[(y * raster.width + x) * channelCount(raster) + channel] / fullScale(raster);

export function cropOf(raster, { x, y, width, height }) {
  const channels = raster.data.length / raster.width / raster.height;
  const data = new raster.data.constructor(width * height * channels);
  for (let row = 0; row < height; row++) {
    const from = ((y + row) * raster.width + x) * channels;
    data.set(raster.data.subarray(from, from + width * channels), row * width * channels);
  }
  return { ...raster, width, height, data };
}

/** A gradient with blocks of colour on it. */
export const blocks: Picture = (x, y, channel) =>
  0.3 + (x + y) / 2000 + 0.15 * ((Math.floor(x / 56) + (channel + 1) * Math.floor(y / 44)) % 3);

/** With white noise, whose deviation in 8-bit levels may depend on the sample. */
export function noisy(picture: Picture, levels: number | ((value: number) => number), seed = 1): Picture {
  const gaussian = seededGaussian(seed);
  return (x, y, channel) => {
    const value = picture(x, y, channel);
    return value + ((typeof levels === 'number' ? levels : levels(value)) / 255) * gaussian();
  };
}

export const settingsWith = (changes: Partial<DenoiseSettings> = {}) => denoiseSettingsSchema.parse(changes);

export async function denoised(raster: Raster, changes?: Partial<DenoiseSettings>, options?: DenoiseOptions) {
  return (await denoiseRaster(raster, settingsWith(changes), options)).raster;
}

/** The RMS difference, in 8-bit levels. */
export function distance(a: Raster, b: Raster): number {
  const [scaleA, scaleB] = [fullScale(a), fullScale(b)];
  let sum = 0;
  for (let at = 0; at < a.data.length; at++) sum += (a.data[at] / scaleA - b.data[at] / scaleB) ** 2;
  return 255 * Math.sqrt(sum / a.data.length);
}

export function largestDifference(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let largest = 0;
  for (let at = 0; at < a.length; at++) largest = Math.max(largest, Math.abs(a[at] - b[at]));
  return largest;
}

/** Noise of those levels that is neither white nor even. */
export function profileOf(luma: number, chroma: number) {
  const noise = (level: number) => ({
    level,
    byScale: [0.5, 1, 1.2, 1.3].map((factor) => factor * level),
    byBrightness: [0.6, 1.3, 1.2, 1.1, 1, 0.8, 0.9, 0.7, 0.4],
  });
  return { luma: noise(luma), chroma: noise(chroma) };
}

/** How much nearer the truth the result is than the other picture, in dB. */
export const gainOver = (other: Raster, result: Raster, truth: Raster): number =>
  20 * Math.log10(distance(other, truth) / distance(result, truth));

/** The mean of a function over the whole numbers of a rectangle. */
export function meanOver({ x, y, width, height }: Region, value: (x: number, y: number) => number): number {
  let sum = 0;
  for (let row = y; row < y + height; row++)
    for (let column = x; column < x + width; column++) sum += value(column, row);
  return sum / (width * height);
}
