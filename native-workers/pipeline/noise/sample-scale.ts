/** Finds the range that a photo's samples really use, and whether its channels differ much in noise. */
import type { SampleScale } from '../../../src-shared/noise.ts';
import { fullScale, type Raster } from '../../../src-shared/raster.ts';
import { Pixels } from '../pixels.ts';
import { quantile, sum } from './statistics.ts';

const PROBES = 4096;
/** The share of the probes at either end that may be stars, lamps or hot pixels. */
const OUTLIERS = 0.015;
/** A white within this range is taken to be the format's own. */
const USUAL_WHITE = { from: 0.3, to: 2 };
/** Samples that all lie above this share of the brightest stand on a pedestal. */
const PEDESTAL = 0.8;
/** White balance alone makes one channel up to this much noisier than another. */
const USUAL_IMBALANCE = 2.2;
const LARGEST_GAIN = 256;

/** Each channel's value at a place, and the size of its diagonal difference there. */
interface Probe {
  values: number[];
  differences: number[];
}

/** The places follow a low-discrepancy sequence, so they are even and fall on no grid. */
function probesOf(raster: Raster): Probe[] {
  const pixels = new Pixels(raster);
  const probes: Probe[] = [];
  for (let index = 0; index < PROBES; index++) {
    const x = Math.floor(((index * 0.7548776662) % 1) * raster.width);
    const y = Math.floor(((index * 0.569840291) % 1) * raster.height);
    const probe: Probe = { values: [], differences: [] };
    for (let c = 0; c < pixels.colours; c++) {
      const here = pixels.sample(x, y, c);
      const step = pixels.sample(x + 1, y, c) - here;
      probe.values.push(here);
      probe.differences.push(Math.abs(pixels.sample(x + 1, y + 1, c) - pixels.sample(x, y + 1, c) - step));
    }
    if (pixels.opacity(x, y) > 0 && probe.differences.every(Number.isFinite)) probes.push(probe);
  }
  return probes;
}

/** Edges and impulses are left out, and so are places where a channel is clipped or nothing varies. */
function gainsOf(probes: Probe[], rounding: number): number[] | undefined {
  const varying = probes.filter(
    (probe) => sum(probe.differences) > 0 && probe.values.every((value) => value !== 0 && value !== 1),
  );
  if (varying.length < probes.length / 8) return undefined;
  const noises = varying[0].differences.map((_, c) => {
    const rising = Float64Array.from(varying, ({ differences }) => differences[c]).sort();
    const calm = Array.from(rising.subarray(0, Math.ceil(0.8 * rising.length)));
    return Math.max(rounding / 2, sum(calm) / calm.length);
  });
  const gains = noises.map((noise) => Math.max(...noises) / noise);
  // A channel with no noise at all is empty, not weak.
  const largest = Math.max(...gains);
  return largest > USUAL_IMBALANCE && largest <= LARGEST_GAIN ? gains : undefined;
}

/** Nothing for an ordinary photo. Ink and Lab have a fixed scale, and so has the range of 8 bits. */
export function sampleScaleOf(raster: Raster): SampleScale | undefined {
  const probes = raster.space === 'grey' || raster.space === 'rgb' ? probesOf(raster) : [];
  if (probes.length === 0) return undefined;
  const channels = probes[0].values.map((_, c) => probes.map(({ values }) => values[c]));
  const tops = channels.map((values) => quantile(values, 1 - OUTLIERS));
  const [low, high] = [Math.min(...channels.map((values) => quantile(values, OUTLIERS))), Math.max(...tops)];
  const steps = fullScale(raster);
  const hasRange = steps !== 255 && high > low;
  const isOffset = hasRange && (low < -high / 4 || low > PEDESTAL * high);
  const isScaled = isOffset || (hasRange && (high < USUAL_WHITE.from || high > USUAL_WHITE.to));
  const gains = gainsOf(probes, steps === 1 ? 0 : 1 / steps);
  if (!isScaled && !gains) return undefined;
  const black = isOffset ? low : 0;
  const signals = tops.map((top) =>
    gains && high > black ? Math.max(1e-3, (top - black) / (high - black)) : 1,
  );
  return { black, range: isScaled ? high - black : 1, gains: gains ?? signals, signals };
}
