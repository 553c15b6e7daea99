/** Planes at half their size, and the way back. The halving is on the photo's own grid, so all tiles agree on it. */
import type { Region, Size } from '../../../src-shared/region.ts';
import { blur, fillPlane, samplerOf, type Planes, type Sampler } from '../planes.ts';
import type { Loop } from '../stage.ts';

export const halfSize = ({ width, height }: Size): Size => ({
  width: Math.ceil(width / 2),
  height: Math.ceil(height / 2),
});

/** The pixels at half the size that a region falls in. */
export function halved({ x, y, width, height }: Region): Region {
  const [left, top] = [x >> 1, y >> 1];
  return { x: left, y: top, width: ((x + width + 1) >> 1) - left, height: ((y + height + 1) >> 1) - top };
}

/** The pixels that a region at half the size is made from. */
export const doubled = ({ x, y, width, height }: Region, photo: Size): Region => ({
  x: 2 * x,
  y: 2 * y,
  width: Math.min(2 * width, photo.width - 2 * x),
  height: Math.min(2 * height, photo.height - 2 * y),
});

export interface Reduce {
  planes: Planes;
  reduced: Planes;
}

/** The mean of each 2×2 pixels. */
export const plainReduce: Loop<Reduce> = ({ planes, reduced }, area) => {
  for (let plane = 0; plane < planes.count; plane++) {
    const at = samplerOf(planes, plane);
    const column: Sampler = (x, y) => at(x, 2 * y) + at(x, 2 * y + 1);
    fillPlane(reduced, plane, area, (x, y) => (column(2 * x, y) + column(2 * x + 1, y)) / 4);
  }
};

/** Bilinear, to twice the size. */
function enlarge(half: Sampler): Sampler {
  const further = (at: number): number => (at >> 1) + (at % 2 ? 1 : -1);
  const row: Sampler = (x, y) => 0.75 * half(x >> 1, y) + 0.25 * half(further(x), y);
  return (x, y) => 0.75 * row(x, y >> 1) + 0.25 * row(x, further(y));
}

/** How far `addCoarse` looks, in pixels at half the size. */
export const COARSE_REACH = 2;

export interface AddCoarse {
  fine: Planes;
  /** `fine` at half its size. */
  reduced: Planes;
  coarse: Planes;
  /** For each plane: 1 leaves the coarse one's finest octave out, since `fine` has it better, and 0 takes it all. */
  lowPass: number[];
}

/** Gives `fine` the low frequencies of `coarse`, in place. */
export const plainAddCoarse: Loop<AddCoarse> = ({ fine, reduced, coarse, lowPass }, area) => {
  for (let plane = 0; plane < fine.count; plane++) {
    const [before, own, better] = [fine, reduced, coarse].map((planes) => samplerOf(planes, plane));
    const difference: Sampler = (x, y) => better(x, y) - own(x, y);
    const change = enlarge(lowPass[plane] ? blur(difference) : difference);
    fillPlane(fine, plane, area, (x, y) => before(x, y) + change(x, y));
  }
};
