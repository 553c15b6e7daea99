import { colourChannels, type Raster } from '../../src-shared/raster.ts';
import type { DenoiseSettings } from '../../src-shared/settings.ts';

/** Orthonormal directions in a photo's colour space, so distances along them are distances in the photo. */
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

/** Luma, then chroma where there is any. */
export const opponentBasis = (space: Raster['space']): Directions => OPPONENTS[space];

/** Luma is `direction` · pixel, and brightness, from 0 for black to 1 for white, is `offset` + `gain` · luma. */
export interface LumaAxis {
  /** Of length 1. */
  direction: number[];
  offset: number;
  gain: number;
}

export function lumaAxis(space: Raster['space']): LumaAxis {
  const { rows, groups } = opponentBasis(space);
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

export function basisFor(space: Raster['space'], mode: DenoiseSettings['colourMode']): ColourBasis {
  const channels = colourChannels({ space });
  const { rows, groups } =
    mode === 'luma-chroma'
      ? opponentBasis(space)
      : {
          rows: identity(channels),
          groups: mode === 'coupled' ? [channels] : Array<number>(channels).fill(1),
        };
  const luma = lumaAxis(space);
  return {
    rows,
    groups,
    black: Array<number>(channels).fill(0),
    columns: rows,
    luma: { ...luma, direction: rows.map((row) => dot(row, luma.direction)) },
  };
}
