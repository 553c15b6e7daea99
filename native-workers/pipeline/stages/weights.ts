/** Each pixel's factor on α: it follows the noise, and falls at edges and around hidden pixels. */
import { coarseness } from '../../../src-shared/noise.ts';
import type { LumaAxis } from '../colour-basis.ts';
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

/** White noise alone gives a detail of about 0.1. Luma gives way to anything more, and chroma only to edges. */
const TOLERANCE = { luma: 0.13, chroma: 2 };

/** The weight that is left on the strongest edge, for white and for coarse noise. */
const FLOOR = { white: 0.07, coarse: 0.6 };

/**
 * A pixel's weight is byBrightness · (floor + (1 − floor) / √(1 + detail / tolerance)), where detail is the local
 * mean of the squared gradient of smoothed luma, over the variance of the luma noise.
 */
interface Adaptation {
  byBrightness: number[];
  floor: number;
  tolerance: number;
}

export interface Weights {
  planes: Planes;
  opacity?: Planes;
  localStrength?: Planes;
  luma: LumaAxis;
  /** The deviation of the luma noise at evenly spaced brightnesses. */
  lumaNoise: number[];
  /** One for each plane of `weights`, or none where α is the user's own. */
  adaptations: Adaptation[];
  weights: Planes;
}

/** The value at a brightness of a curve through evenly spaced knots. */
export function interpolate(knots: number[], brightness: number): number {
  const place = clamp(brightness, 0, 1) * (knots.length - 1);
  const below = Math.min(knots.length - 2, Math.floor(place));
  return knots[below] + (place - below) * (knots[below + 1] - knots[below]);
}

const ONE: Sampler = () => 1;

export const plainWeights: Loop<Weights> = (given, area) => {
  const { luma, lumaNoise, adaptations, weights } = given;
  const [opacity, local] = [given.opacity, given.localStrength].map((planes) =>
    planes ? samplerOf(planes) : ONE,
  );
  // How alike in opacity the three pixels of a gradient are: 0 cuts a hidden pixel off from the visible ones.
  const link = tabulate(area, 1, (x, y) => {
    const three = [opacity(x, y), opacity(x + 1, y), opacity(x, y + 1)];
    return Math.min(...three) / (Math.max(...three) || 1);
  });
  const lumaAt = samplerAlong(given.planes, luma.direction);
  const [light, cover] = [blur(tabulate(area, 3, (x, y) => opacity(x, y) * lumaAt(x, y))), blur(opacity)];
  const smooth = tabulate(area, 2, (x, y) => light(x, y) / (cover(x, y) || 1));
  const slope = blur(
    tabulate(area, 1, (x, y) => {
      const here = smooth(x, y);
      return link(x, y) * ((smooth(x + 1, y) - here) ** 2 + (smooth(x, y + 1) - here) ** 2);
    }),
  );
  const adapted = ({ byBrightness, floor, tolerance }: Adaptation, x: number, y: number): number => {
    const brightness = luma.offset + luma.gain * smooth(x, y);
    const detail = slope(x, y) / ((local(x, y) * interpolate(lumaNoise, brightness)) ** 2 || 1e-30);
    return interpolate(byBrightness, brightness) * (floor + (1 - floor) / Math.sqrt(1 + detail / tolerance));
  };
  for (let plane = 0; plane < weights.count; plane++) {
    const adaptation = adaptations.at(plane);
    fillPlane(
      weights,
      plane,
      area,
      (x, y) => link(x, y) * local(x, y) * (adaptation ? adapted(adaptation, x, y) : 1),
    );
  }
};

export function weights({ raster, settings, profile, basis, layers }: StageContext): Stage {
  const floor = FLOOR.white + (FLOOR.coarse - FLOOR.white) * coarseness(profile.luma);
  const adaptations = (settings.alpha === 'auto' ? layers : []).map(({ part }) => ({
    byBrightness: profile[part].byBrightness,
    floor,
    tolerance: TOLERANCE[part],
  }));
  // A photo with noise in its chroma alone still has edges to find.
  const lumaLevel = Math.max(profile.luma.level, profile.chroma.level / 4);
  const lumaNoise = profile.luma.byBrightness.map((factor) => factor * lumaLevel);
  const loop = compiled('weights', plainWeights);
  return {
    name: 'weights',
    reach: 3,
    bytesPerPixel: 4 * layers.length,
    run(tile, { area, scratch, threads }) {
      const { planes, opacity, localStrength } = tile;
      if (layers.length === 0 || (adaptations.length === 0 && !opacity && !localStrength)) return;
      const weights = (tile.weights = scratch.planes('weights', layers.length, area, raster));
      const { luma } = basis;
      return loop({ planes, opacity, localStrength, luma, lumaNoise, adaptations, weights }, area, threads);
    },
  };
}
