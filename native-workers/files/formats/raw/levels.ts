/** What a sensor's own samples say about its noise, and about where it saturates. */
import { patternSide, phaseOf, type Sensor } from './sensor.ts';

/** The standard deviation of a sample, by its light. Both run from 0 at black to 1 at white. */
export type SensorNoise = (light: number) => number;

/** Evenly spaced in the square root of the light. */
const NOISE_BINS = 16;
const NOISE_SAMPLES = 100_000;
const LEAST_IN_A_BIN = 40;
/** The lower quartile of |a − 2b + c| over the deviation of Gaussian noise. Texture raises it less than the median. */
const QUARTILE_PER_SIGMA = 0.3186 * Math.sqrt(6);

const binOf = (light: number): number =>
  light > 0 ? Math.min(NOISE_BINS - 1, Math.floor(NOISE_BINS * Math.sqrt(light))) : 0;

export function measureSensorNoise(sensor: Sensor): SensorNoise {
  const { data, width, height, channels, black, range } = sensor;
  const reach = Math.max(2, patternSide(sensor) ?? 0);
  // A step with no factor of the period visits every colour.
  const step = 6 * Math.floor(Math.sqrt((width * height) / NOISE_SAMPLES) / 6 + 0.8) + 1;
  const bins = Array.from({ length: NOISE_BINS }, (): number[] => []);
  for (let y = 0; y < height; y += step) {
    for (let x = reach; x < width - reach; x += step) {
      const channel = x % channels;
      const at = (y * width + x) * channels + channel;
      const [a, b, c] = [data[at - reach * channels], data[at], data[at + reach * channels]];
      const light = ((a + b + c) / 3 - black[phaseOf(sensor, x, y) + channel]) / range;
      if (light < 0.9) bins[binOf(light)].push(Math.abs(a - 2 * b + c));
    }
  }
  const rounding = data instanceof Float32Array ? 0 : 0.5;
  const measured = bins.map((bin) =>
    bin.length < LEAST_IN_A_BIN
      ? undefined
      : Math.max(rounding, Float32Array.from(bin).sort()[bin.length >> 2] / QUARTILE_PER_SIGMA) / range,
  );
  // An empty bin takes the next brighter one's, or else the brightest one's.
  const sigmas = measured.map(
    (_, bin) =>
      [...measured.slice(bin), ...measured.slice(0, bin).reverse()].find((sigma) => sigma !== undefined) ?? 0,
  );
  return (light) => sigmas[binOf(light)];
}

const LEVEL_BINS = 128;
const LOWEST_SATURATION = 0.7;
const LEAST_SATURATED = 16;
/** In bins: columns and amplifiers saturate at slightly different levels. */
const PILE_WIDTH = 4;

/**
 * The light at which a mosaic saturates. Many do so below their nominal white, and burnt-out highlights
 * would then be pink. It shows as a pile of samples at the top of the most sensitive colour's histogram.
 */
export function saturationOf(sensor: Sensor): number {
  const { data, width, height, black, range, colours, balance } = sensor;
  const threshold = Math.min(...black) + LOWEST_SATURATION * range;
  const counts = new Uint32Array(LEVEL_BINS + 1);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      if (!(data[at] > threshold)) continue;
      const phase = phaseOf(sensor, x, y);
      if (balance[colours[phase]] === 1)
        counts[Math.floor(LEVEL_BINS * Math.min(1, (data[at] - black[phase]) / range))]++;
    }
  }
  const countOf = (last: number) =>
    counts.subarray(last - PILE_WIDTH + 1, last + 1).reduce((sum, each) => sum + each, 0);
  let top = LEVEL_BINS;
  while (top > 0 && counts[top] < LEAST_SATURATED / PILE_WIDTH) top--;
  const isPile = top > 0 && countOf(top) >= LEAST_SATURATED + 4 * countOf(top - PILE_WIDTH);
  if (!isPile) return 1;
  let bottom = top - PILE_WIDTH + 1;
  while (counts[bottom] < countOf(top) / 20) bottom++;
  return bottom / LEVEL_BINS;
}
