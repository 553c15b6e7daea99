/**
 * A Wiener filter on groups of similar patches, at one scale: the second step of BM3D (Dabov, Foi, Katkovnik and
 * Egiazarian, 2007), with the solve's result as its guide. Beyond its borders the photo is mirrored.
 */
import { setImmediate } from 'node:timers/promises';
import { areaOf, type Region } from '../../../src-shared/region.ts';
import type { LumaAxis } from '../colour-basis.ts';
import { interpolate } from '../curve.ts';
import { fillPlane, samplerAlong, samplerOf, tabulate, type Planes, type Sampler } from '../planes.ts';
import type { Loop } from '../stage.ts';
import { dct, haar, inverseDct, inverseHaar, PATCH, PATCH_AREA } from './transforms.ts';

export interface PlaneNoise {
  plane: number;
  /** For each coefficient of a patch's DCT. */
  variances: number[];
  byBrightness: number[];
  /** At 0 the gain is Wiener's. Towards 1 it rises more steeply, and still passes ½ where the guide equals the noise. */
  steepness: number;
}

export interface Grouping {
  /** 8 or 16 patches. */
  size: number;
  /** Between the patches that groups are found for. */
  step: number;
  /** The others lie from this far before to one less after: 4 or 8. */
  radius: number;
}

export interface Wiener {
  planes: Planes;
  guide: Planes;
  localStrength?: Planes;
  luma: LumaAxis;
  /** Only these planes are filtered. */
  noises: PlaneNoise[];
  grouping: Grouping;
  /** A patch whose guide varies less than this is flat, and needs no group. */
  flatVariance: number;
  /** Where the guide has detail, the noise's variance is higher by up to `most` times, and by half that at `halfAt`. */
  inDetail: { most: number; halfAt: number };
  /** A Haar band in which the guide has less energy than this, times one coefficient's noise, is dropped whole. */
  leastEnergy: number;
  /** The factor on the noise in a group's mean patch, where errors of the guide have averaged out. */
  meanFactor: number;
  filtered: Planes;
  signal?: AbortSignal;
}

/** A pixel lies in a patch, whose group has others. */
export const wienerReach = ({ radius }: Grouping): number => 2 * radius + PATCH - 2;

/** Close to a sine window. With higher ends, the grid of patches shows in flat areas. */
const WINDOW = [0.2, 0.56, 0.85, 1, 1, 0.85, 0.56, 0.2];
/** The coefficient that stands for a patch's noise in `leastEnergy`. */
const TYPICAL = 2 * PATCH + 2;

type Corner = [x: number, y: number];

function mirrored(sample: Sampler, { photo }: Planes): Sampler {
  const fold = (at: number, length: number): number => {
    const place = ((at % (2 * length)) + 2 * length) % (2 * length);
    return Math.min(place, 2 * length - 1 - place);
  };
  return (x, y) => sample(fold(x, photo.width), fold(y, photo.height));
}

/** Patches are compared by the means of their 2×2 cells. */
const CELLS = Array.from({ length: 16 }, (_, at): Corner => [2 * (at % 4), 2 * (at >> 2)]);

/** The patch itself, and then the most similar. Distances count to 15 binary places, and the first found wins a tie. */
function groupAround([x, y]: Corner, cellAt: Sampler, { size, radius }: Grouping): Corner[] {
  const side = 2 * radius;
  const cornerOf = (at: number): Corner => [x - radius + (at % side), y - radius + Math.floor(at / side)];
  const own = CELLS.map(([right, down]) => cellAt(x + right, y + down));
  const distances = new Float32Array(side * side).map((_, at) => {
    const [left, top] = cornerOf(at);
    return CELLS.reduce(
      (sum, [right, down], cell) => sum + (cellAt(left + right, top + down) - own[cell]) ** 2,
      0,
    );
  });
  const keys = new Uint32Array(distances.buffer).map((bits, at) => (bits & ~255) | at);
  keys[radius * (side + 1)] = 2 ** 32 - 1;
  return [[x, y], ...Array.from(keys.sort().subarray(0, size - 1), (key) => cornerOf(key & 255))];
}

function patchesAt(corners: Corner[], sample: Sampler): Float64Array[] {
  const group = corners.map(([x, y]) =>
    new Float64Array(PATCH_AREA).map((_, at) => sample(x + (at % PATCH), y + Math.floor(at / PATCH))),
  );
  haar(group);
  return group;
}

/** Filters the photo's group in place, and gives the sum of the squared gains: the noise that it keeps. */
function shrink(
  photo: Float64Array[],
  guide: Float64Array[],
  { variances, steepness }: PlaneNoise,
  factor: number,
  given: Wiener,
): number {
  let kept = 0;
  photo.forEach((f, band) => {
    const u = guide[band];
    const scale = band === 0 && photo.length > 1 ? factor * given.meanFactor : factor;
    const energy = u.reduce((sum, value) => sum + value * value, 0);
    if (band > 0 && energy * (1 - steepness) < given.leastEnergy * scale * variances[TYPICAL])
      return f.fill(0);
    dct(u);
    dct(f);
    for (let at = 0; at < PATCH_AREA; at++) {
      const noise = scale * variances[at];
      const ratio = u[at] ** 2 / noise;
      const gain =
        noise === 0 || band + at === 0 ? 1 : 1 - 1 / (1 + (1 - steepness) * ratio + steepness * ratio ** 2);
      f[at] *= gain;
      kept += gain * gain;
    }
    inverseDct(f);
  });
  inverseHaar(photo);
  return kept;
}

/** The multiples of `step` from which a group may reach a span of the area. */
function startsAlong(
  from: number,
  length: number,
  photoLength: number,
  { step, radius }: Grouping,
): number[] {
  const first = Math.ceil((Math.max(from - radius + 1, 0) + 1 - PATCH) / step);
  const end = Math.ceil(Math.min(from + length + radius, photoLength) / step);
  return Array.from({ length: end - first }, (_, at) => (first + at) * step);
}

/** A weighted mean of patches, over an area. */
class Aggregate {
  private readonly sums: Float64Array;
  private readonly weights: Float64Array;

  constructor(private readonly area: Region) {
    this.sums = new Float64Array(areaOf(area));
    this.weights = new Float64Array(areaOf(area));
  }

  add(patch: Float64Array, [left, top]: Corner, weight: number): void {
    const { x, y, width, height } = this.area;
    for (let row = Math.max(0, y - top); row < Math.min(PATCH, y + height - top); row++)
      for (let column = Math.max(0, x - left); column < Math.min(PATCH, x + width - left); column++) {
        const [at, share] = [
          (top + row - y) * width + left + column - x,
          weight * WINDOW[row] * WINDOW[column],
        ];
        this.sums[at] += share * patch[row * PATCH + column];
        this.weights[at] += share;
      }
  }

  readonly mean: Sampler = (x, y) => {
    const at = (y - this.area.y) * this.area.width + x - this.area.x;
    return this.sums[at] / this.weights[at];
  };
}

export const plainWiener: Loop<Wiener> = async (given, area) => {
  const { planes, guide, luma, noises, grouping, inDetail } = given;
  const around = (sample: Sampler): Sampler =>
    tabulate(area, wienerReach(grouping), mirrored(sample, planes));
  const lumaAt = around(samplerAlong(guide, luma.direction));
  const cellAt = tabulate(
    area,
    wienerReach(grouping),
    (x, y) => (lumaAt(x, y) + lumaAt(x + 1, y) + lumaAt(x, y + 1) + lumaAt(x + 1, y + 1)) / 4,
  );
  const local = given.localStrength ? around(samplerOf(given.localStrength)) : () => 1;
  const filters = noises.map((noise) => ({
    ...noise,
    photoAt: around(samplerOf(planes, noise.plane)),
    guideAt: around(samplerOf(guide, noise.plane)),
    aggregate: new Aggregate(area),
  }));

  for (const y of startsAlong(area.y, area.height, planes.photo.height, grouping)) {
    for (const x of startsAlong(area.x, area.width, planes.photo.width, grouping)) {
      const cells = CELLS.map(([right, down]) => cellAt(x + right, y + down));
      const mean = cells.reduce((sum, cell) => sum + cell) / cells.length;
      const strength = Math.max(...CELLS.map(([right, down]) => local(x + right, y + down)));
      const variance = cells.reduce((sum, cell) => sum + (cell - mean) ** 2, 0) / cells.length;
      const isFlat = variance <= given.flatVariance * strength ** 2;
      const corners: Corner[] = isFlat ? [[x, y]] : groupAround([x, y], cellAt, grouping);
      const raised = 1 + (inDetail.most * variance) / (variance + inDetail.halfAt * strength ** 2 || 1);
      for (const filter of filters) {
        const { byBrightness, photoAt, guideAt, aggregate } = filter;
        const factor = raised * (strength * interpolate(byBrightness, luma.offset + luma.gain * mean)) ** 2;
        const patches = patchesAt(corners, photoAt);
        const weight = 1 / shrink(patches, patchesAt(corners, guideAt), filter, factor, given);
        patches.forEach((patch, member) => aggregate.add(patch, corners[member], weight));
      }
    }
    await setImmediate();
    given.signal?.throwIfAborted();
  }
  for (const { plane, aggregate } of filters) fillPlane(given.filtered, plane, area, aggregate.mean);
};
