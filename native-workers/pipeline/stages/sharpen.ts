/**
 * An unsharp mask on luma. It acts only where the slope stands out from the measured noise, and takes no pixel beyond
 * the darkest and brightest of its neighbours, so it steepens an edge without drawing a halo beside it.
 */
import type { Region } from '../../../src-shared/region.ts';
import type { LumaAxis } from '../colour-basis.ts';
import { interpolate } from '../curve.ts';
import {
  blur,
  clamp,
  fillPlane,
  samplerAlong,
  samplerOf,
  tabulate,
  type Planes,
  type Sampler,
} from '../planes.ts';
import { compiled, type Loop, type Stage, type StageContext } from '../stage.ts';

/** At an amount of 1, the difference from the blurred luma is added this many times. */
const GAIN = 3;

/**
 * The detail at which sharpening starts, and at which it is full. Detail is the local mean of the squared gradient of
 * smoothed luma, over the noise's variance: white noise gives 0.12 on average, and an edge of three deviations 1.
 */
const DETAIL = { from: 0.4, to: 1.2 };
const DETAIL_REACH = 3;

/** Below this factor of the user's mask, sharpening fades out with the denoising. */
const FULL_FROM_MASK = 0.25;

export interface Sharpen {
  result: Planes;
  /** Pixels within `reach` of a hidden one are left alone: its colour would count as an edge. */
  opacity?: Planes;
  mask?: Planes;
  /** Factors on `lumaNoise`. */
  noiseMap?: Planes;
  luma: LumaAxis;
  /** The deviation of the luma noise at evenly spaced brightnesses. */
  lumaNoise: number[];
  /** The blur's weights, from its middle outwards. There is one for each pixel of the reach, and the middle one. */
  gaussian: number[];
  /** How far the neighbours that bound a pixel lie. */
  neighbourhood: number;
  gain: number;
  detail: typeof DETAIL;
  fullFromMask: number;
  sharpened: Planes;
}

/** Reduces the square around each pixel of the area: down its columns, then across. */
function overSquare(area: Region, half: number, value: Sampler, reduce: (line: number[]) => number): Sampler {
  const offsets = Array.from({ length: 2 * half + 1 }, (_, at) => at - half);
  const wider = { ...area, x: area.x - half, width: area.width + 2 * half };
  const down = tabulate(wider, 0, (x, y) => reduce(offsets.map((by) => value(x, y + by))));
  return (x, y) => reduce(offsets.map((by) => down(x + by, y)));
}

const least = (line: number[]): number => Math.min(...line);
const most = (line: number[]): number => Math.max(...line);

/** Near the push while that is small, and always below the room. Cutting it off there would make edges jagged. */
const approach = (push: number, room: number): number => (push * room) / (push + room || 1);

const plainSharpen: Loop<Sharpen> = (given, area) => {
  const { result, luma, lumaNoise, gaussian, neighbourhood, gain, detail, sharpened } = given;
  const reach = gaussian.length - 1;
  const lumaAt = tabulate(area, reach, samplerAlong(result, luma.direction));
  const blurred = overSquare(area, reach, lumaAt, (line) =>
    line.reduce((sum, value, at) => sum + gaussian[Math.abs(at - reach)] * value, 0),
  );
  const [low, high] = [least, most].map((bound) => overSquare(area, neighbourhood, lumaAt, bound));
  const smooth = tabulate(area, 2, blur(lumaAt));
  const slope = blur(
    tabulate(
      area,
      1,
      (x, y) => ((smooth(x + 1, y) - smooth(x - 1, y)) ** 2 + (smooth(x, y + 1) - smooth(x, y - 1)) ** 2) / 4,
    ),
  );
  const opacity = given.opacity && overSquare(area, reach, samplerOf(given.opacity), least);
  const [mask, local] = [given.mask, given.noiseMap].map((planes) => planes && samplerOf(planes));

  const change = tabulate(area, 0, (x, y) => {
    if (opacity?.(x, y) === 0) return 0;
    const noise = (local?.(x, y) ?? 1) * interpolate(lumaNoise, luma.offset + luma.gain * smooth(x, y));
    const edge = clamp((slope(x, y) / (noise ** 2 || 1e-30) - detail.from) / (detail.to - detail.from), 0, 1);
    const here = lumaAt(x, y);
    const push = gain * (here - blurred(x, y));
    const step = push > 0 ? approach(push, high(x, y) - here) : -approach(-push, here - low(x, y));
    return edge * Math.min(1, mask ? mask(x, y) / given.fullFromMask : 1) * step;
  });
  luma.direction.forEach((part, plane) => {
    const before = samplerOf(result, plane);
    fillPlane(sharpened, plane, area, (x, y) => before(x, y) + part * change(x, y));
  });
};

function gaussianOf(deviation: number, reach: number): number[] {
  const weights = Array.from({ length: reach + 1 }, (_, at) => Math.exp(-0.5 * (at / deviation) ** 2));
  const total = 2 * weights.reduce((sum, weight) => sum + weight) - weights[0];
  return weights.map((weight) => weight / total);
}

export function sharpen({ raster, settings, profile, basis }: StageContext): Stage | undefined {
  const { sharpen: amount, sharpenRadius: radius } = settings;
  if (amount === 0) return undefined;
  const reach = Math.max(DETAIL_REACH, Math.ceil(2.5 * radius));
  // The gradient of smoothed luma responds most to the second octave, where coarse noise is above its level.
  const level = Math.max(profile.luma.level, profile.luma.byScale[1]);
  const constants = {
    luma: basis.luma,
    lumaNoise: profile.luma.byBrightness.map((factor) => factor * level),
    gaussian: gaussianOf(radius, reach),
    neighbourhood: Math.ceil(radius),
    gain: GAIN * amount,
    detail: DETAIL,
    fullFromMask: FULL_FROM_MASK,
  };
  const loop = compiled('sharpen', plainSharpen);
  return {
    name: 'sharpen',
    reach,
    bytesPerPixel: 4 * basis.rows.length,
    run(tile, { area, scratch, threads }) {
      const { result, opacity, mask, noiseMap } = tile;
      const sharpened = (tile.result = scratch.planes('sharpened', result.count, area, raster));
      return loop({ ...constants, result, opacity, mask, noiseMap, sharpened }, area, threads);
    },
  };
}
