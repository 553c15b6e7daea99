import type { SampleScale } from '../../src-shared/noise.ts';
import { colourChannels, type Raster } from '../../src-shared/raster.ts';
import type { DenoiseSettings } from '../../src-shared/settings.ts';

/** Directions in a photo's colour space. In an ordinary photo they are orthonormal, and keep its distances. */
interface Directions {
  /** One row for each plane. */
  rows: number[][];
  /** How many consecutive planes each layer couples. */
  groups: number[];
}

const [HALF, THIRD, SIXTH] = [2, 3, 6].map((n) => Math.sqrt(1 / n));
const GREY = [THIRD, THIRD, THIRD];
const RED_BLUE = [HALF, 0, -HALF];
const MAGENTA_GREEN = [SIXTH, -2 * SIXTH, SIXTH];

const identity = (size: number): number[][] =>
  Array.from({ length: size }, (_, row) => Array.from({ length: size }, (_, column) => +(row === column)));

/** Luma, then chroma where there is any. */
const OPPONENTS: Record<Raster['space'], Directions> = {
  grey: { rows: identity(1), groups: [1] },
  rgb: { rows: [GREY, RED_BLUE, MAGENTA_GREEN], groups: [1, 2] },
  lab: { rows: identity(3), groups: [1, 2] },
  // A separation may print grey with the three inks or with black, so both count as luma.
  cmyk: {
    rows: [
      [...GREY, 0],
      [0, 0, 0, 1],
      [...RED_BLUE, 0],
      [...MAGENTA_GREEN, 0],
    ],
    groups: [2, 2],
  },
};

/** Luma is `direction` · pixel, and brightness, from 0 for black to 1 for white, is `offset` + `gain` · luma. */
export interface LumaAxis {
  /** Of length 1. */
  direction: number[];
  offset: number;
  gain: number;
}

function lumaAxis(space: Raster['space']): LumaAxis {
  const { rows, groups } = OPPONENTS[space];
  const lumaRows = rows.slice(0, groups[0]);
  const direction = rows.map((_, c) => lumaRows.reduce((sum, row) => sum + row[c], 0) / Math.sqrt(groups[0]));
  const gain = 1 / direction.reduce((sum, part) => sum + part);
  return space === 'cmyk' ? { direction, offset: 1, gain: -gain } : { direction, offset: 0, gain };
}

/** How pixels become planes and back: a plane is its row · (pixel − black). */
export interface ColourBasis extends Directions {
  black: number[];
  /** For each plane, the change in the pixel that raises that plane alone by 1. */
  columns: number[][];
  /** With one component for each plane. */
  luma: LumaAxis;
}

export const dot = (a: number[], b: number[]): number => a.reduce((sum, part, at) => sum + part * b[at], 0);

const scaled = (vector: number[], factor: number): number[] => vector.map((part) => part * factor);
const normalised = (vector: number[]): number[] => scaled(vector, 1 / Math.hypot(...vector));

/** Orthonormal rows again, by Gram and Schmidt, with another first one. */
function tilted([, ...others]: number[][], first: number[]): number[][] {
  const rows = [normalised(first)];
  for (const other of others) {
    const without = (rest: number[], row: number[]) => rest.map((part, c) => part - dot(other, row) * row[c]);
    rows.push(normalised(rows.reduce(without, other)));
  }
  return rows;
}

/** With a `scale`, the planes run from 0 to 1 over the photo's own range, and their noise is alike in every channel. */
export function basisFor(
  space: Raster['space'],
  mode: DenoiseSettings['colourMode'],
  scale?: SampleScale,
): ColourBasis {
  const channels = colourChannels({ space });
  const { black = 0, range = 1, gains = Array<number>(channels).fill(1) } = scale ?? {};
  const grey = scale?.signals.map((signal, c) => signal * gains[c]);
  const luma = grey
    ? { direction: normalised(grey), offset: 0, gain: 1 / Math.hypot(...grey) }
    : lumaAxis(space);
  const opponents = OPPONENTS[space];
  const { rows, groups } =
    mode === 'luma-chroma'
      ? { ...opponents, rows: grey ? tilted(opponents.rows, grey) : opponents.rows }
      : {
          rows: identity(channels),
          groups: mode === 'coupled' ? [channels] : Array<number>(channels).fill(1),
        };
  return {
    rows: rows.map((row) => row.map((part, c) => (part * gains[c]) / range)),
    groups,
    black: Array<number>(channels).fill(black),
    columns: rows.map((row) => row.map((part, c) => (part * range) / gains[c])),
    luma: { ...luma, direction: rows.map((row) => dot(row, luma.direction)) },
  };
}
