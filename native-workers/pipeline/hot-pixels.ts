/** Finds hot, dead and impulse pixels: single samples that stand far from all their neighbours. */
import { fullScale, type Raster } from '../../src-shared/raster.ts';
import type { Region } from '../../src-shared/region.ts';
import type { ColourBasis } from './colour-basis.ts';
import { Pixels } from './pixels.ts';

/**
 * How far beyond its neighbours a sample must lie: in deviations of the noise, plus times the neighbours' own spread.
 * A sample at black or white is likelier to be a fault, and may have another beside it.
 * `halo` is how many deviations its four sides must rise by, for it to be a star.
 */
const MARGIN = {
  usual: { deviations: 5, spreads: 2, halo: 0.7 },
  clipped: { deviations: 2, spreads: 0.5, halo: 1.4 },
};

/** The share of the range at either end that counts as clipped. */
const CLIPPED = 0.005;

/** A lens spreads a star or a catchlight: all four sides then rise by this share of its height, and above the noise. */
const HALO_SHARE = 0.04;

/** In the photo's own samples, as shares of its full scale. */
export interface HotPixelLimits {
  /** The deviation of the noise in each channel. */
  deviations: number[];
  /** A sample at or beyond these is clipped. */
  black: number;
  white: number;
}

/** For noise of that deviation in the planes. */
export function hotPixelLimits({ columns, black }: ColourBasis, deviation: number): HotPixelLimits {
  const units = black.map((_, c) => Math.hypot(...columns.map((column) => column[c])));
  const range = Math.max(...units);
  return {
    deviations: units.map((unit) => unit * deviation),
    black: black[0] + CLIPPED * range,
    white: black[0] + (1 - CLIPPED) * range,
  };
}

export interface Repair {
  x: number;
  y: number;
  channel: number;
  /** To the median of its neighbours. */
  change: number;
}

const ring = (radius: number): number[][] =>
  Array.from({ length: (2 * radius + 1) ** 2 }, (_, at) => [
    (at % (2 * radius + 1)) - radius,
    Math.floor(at / (2 * radius + 1)) - radius,
  ]).filter(([x, y]) => Math.max(Math.abs(x), Math.abs(y)) === radius);
const [NEAR, FAR] = [ring(1), ring(2)];
const SIDES = NEAR.filter(([x, y]) => x * y === 0);

/** Beyond a border, the neighbour on the other side stands in. */
const inside = (at: number, by: number, length: number): number =>
  at + by < 0 || at + by >= length ? at - by : at + by;

export function* hotPixelsIn(raster: Raster, area: Region, limits: HotPixelLimits): Generator<Repair> {
  const pixels = new Pixels(raster);
  const scale = fullScale(raster);
  if (Math.min(raster.width, raster.height) < 4) return;
  for (let y = area.y; y < area.y + area.height; y++)
    for (let x = area.x; x < area.x + area.width; x++)
      for (let channel = 0; channel < pixels.colours; channel++) {
        const place = ([right, down]: number[]) =>
          [inside(x, right, raster.width), inside(y, down, raster.height)] as const;
        const at = (offset: number[]): number => raster.data[pixels.index(...place(offset)) + channel];
        const isHidden = (offset: number[]): boolean => pixels.opacity(...place(offset)) === 0;
        const value = at([0, 0]);
        const sign = value > (at([-1, 0]) + at([1, 0]) + at([0, -1]) + at([0, 1])) / 4 ? 1 : -1;
        // Turned so that the fault, if it is one, is a peak.
        const rising = (offsets: number[][]): number[] =>
          offsets.map((offset) => sign * at(offset)).sort((a, b) => a - b);
        const [peak, near, deviation] = [sign * value, rising(NEAR), limits.deviations[channel] * scale];
        const isClipped = peak >= sign * scale * (sign > 0 ? limits.white : limits.black);
        const { deviations, spreads, halo } = isClipped ? MARGIN.clipped : MARGIN.usual;
        const isApart =
          peak - near[isClipped ? 6 : 7] > deviations * deviation + spreads * (near[6] - near[1]);
        if (!isApart || [[0, 0], ...NEAR].some(isHidden)) continue;
        const far = FAR.map((offset) => (isHidden(offset) ? near[4] : sign * at(offset)));
        const ground = far.sort((a, b) => a - b)[FAR.length / 2];
        if (rising(SIDES)[0] - ground > Math.max(HALO_SHARE * (peak - ground), halo * deviation)) continue;
        yield { x, y, channel, change: (sign * ((near[3] + near[4]) / 2 - peak)) / scale };
      }
}
