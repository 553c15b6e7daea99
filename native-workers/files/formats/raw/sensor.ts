import type { Region, Size } from '../../../../src-shared/region.ts';

/** A multiple of the side of every pattern of colour filters and of black levels: 2, 4 and X-Trans's 6. */
export const PERIOD = 12;

/** A sensor's linear samples, black level included, in their visible area. */
export interface Sensor extends Size {
  data: Uint16Array | Float32Array;
  /** 1 for a mosaic or a monochrome sensor, and 3 where every pixel has all colours. */
  channels: number;
  /** For each sample of a square of PERIOD pixels: 0 for red, 1 for green, 2 for blue. Monochrome is green. */
  colours: Uint8Array;
  /** For the same samples. */
  black: Float32Array;
  /** From black to white. */
  range: number;
  /** The gain that each colour still needs to make white neutral. */
  balance: number[];
}

export const GREEN = 1;

/** The place in `colours` and `black` of a pixel's first sample. */
export const phaseOf = ({ channels }: Pick<Sensor, 'channels'>, x: number, y: number): number =>
  ((y % PERIOD) * PERIOD + (x % PERIOD)) * channels;

/** A value for each place in `colours` or `black`. */
export const byPhase = (
  channels: number,
  value: (x: number, y: number, channel: number) => number,
): number[] =>
  Array.from({ length: PERIOD * PERIOD * channels }, (_, i) => {
    const pixel = Math.floor(i / channels);
    return value(pixel % PERIOD, Math.floor(pixel / PERIOD), i % channels);
  });

/** The side of the pattern of colours: 1 without a mosaic, 2 for Bayer's, 6 for X-Trans, and otherwise undefined. */
export function patternSide({ colours, channels }: Pick<Sensor, 'colours' | 'channels'>): number | undefined {
  const repeatsAfter = (side: number) =>
    byPhase(channels, (x, y, c) => colours[phaseOf({ channels }, x % side, y % side) + c]).every(
      (colour, i) => colour === colours[i],
    );
  return [1, 2, 6].find(repeatsAfter);
}

/** Cuts a rectangle out of rows of `stride` samples, in place. Positions and lengths count samples. */
export function cutOut<Data extends Sensor['data']>(
  data: Data,
  stride: number,
  { x, y, width, height }: Region,
): Data {
  for (let row = 0; row < height; row++) {
    const start = (y + row) * stride + x;
    data.copyWithin(row * width, start, start + width);
  }
  return data.subarray(0, width * height) as Data;
}
