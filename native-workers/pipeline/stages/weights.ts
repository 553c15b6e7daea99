/** Each pixel's factor on α: it follows the noise, and falls at edges and around hidden pixels. */
import { between, coarseness } from '../../../src-shared/noise.ts';
import { refines } from '../../../src-shared/settings.ts';
import type { LumaAxis } from '../colour-basis.ts';
import { interpolate } from '../curve.ts';
import { blur, fillPlane, samplerAlong, samplerOf, tabulate, type Planes, type Sampler } from '../planes.ts';
import { compiled, type Loop, type Stage, type StageContext } from '../stage.ts';

const NONE = { white: 0, coarse: 0 };

/**
 * White noise alone gives a detail of about 0.1. Luma gives way to anything more, and chroma only to edges. The floor
 * is the weight that is left on the strongest edge. A guide's chroma also gives way to edges of colour, since the
 * refinement takes out the specks that this leaves.
 */
const ADAPTATIONS = {
  alone: {
    luma: { tolerance: 0.13, floor: { white: 0.07, coarse: 0.6 }, colourShare: NONE },
    chroma: { tolerance: 2, floor: { white: 0.07, coarse: 0.6 }, colourShare: NONE },
  },
  guide: {
    luma: { tolerance: 0.1, floor: { white: 0.12, coarse: 0.55 }, colourShare: NONE },
    chroma: { tolerance: 1, floor: { white: 0.03, coarse: 0.27 }, colourShare: { white: 2, coarse: 0.5 } },
  },
};

/**
 * A pixel's weight is byBrightness · (floor + (1 − floor) / √(1 + detail / tolerance)). Detail is the local mean of
 * the squared gradient of smoothed luma, over the variance of its noise, plus a share of the same for chroma.
 */
interface Adaptation {
  byBrightness: number[];
  floor: number;
  tolerance: number;
  colourShare: number;
}

export interface Weights {
  planes: Planes;
  opacity?: Planes;
  localStrength?: Planes;
  luma: LumaAxis;
  /** The deviation of the luma noise at evenly spaced brightnesses. */
  lumaNoise: number[];
  /** The directions of chroma among the planes, each divided by the deviation of its noise. */
  colours: number[][];
  /** One for each plane of `weights`, or none where α is the user's own. */
  adaptations: Adaptation[];
  weights: Planes;
}

const ONE: Sampler = () => 1;

const plainWeights: Loop<Weights> = (given, area) => {
  const { luma, lumaNoise, adaptations, weights } = given;
  const [opacity, local] = [given.opacity, given.localStrength].map((planes) =>
    planes ? samplerOf(planes) : ONE,
  );
  // How alike in opacity the three pixels of a gradient are: 0 cuts a hidden pixel off from the visible ones.
  const link = tabulate(area, 1, (x, y) => {
    const three = [opacity(x, y), opacity(x + 1, y), opacity(x, y + 1)];
    return Math.min(...three) / (Math.max(...three) || 1);
  });
  const smoothed = (direction: number[]): Sampler => {
    const along = samplerAlong(given.planes, direction);
    const [light, cover] = [blur(tabulate(area, 3, (x, y) => opacity(x, y) * along(x, y))), blur(opacity)];
    return tabulate(area, 2, (x, y) => light(x, y) / (cover(x, y) || 1));
  };
  const slopeOf = (smooth: Sampler): Sampler =>
    blur(
      tabulate(area, 1, (x, y) => {
        const here = smooth(x, y);
        return link(x, y) * ((smooth(x + 1, y) - here) ** 2 + (smooth(x, y + 1) - here) ** 2);
      }),
    );
  const smoothLuma = smoothed(luma.direction);
  const [slope, ...colourSlopes] = [smoothLuma, ...given.colours.map(smoothed)].map(slopeOf);
  const adapted = (
    { byBrightness, floor, tolerance, colourShare }: Adaptation,
    x: number,
    y: number,
  ): number => {
    const brightness = luma.offset + luma.gain * smoothLuma(x, y);
    const factor = interpolate(byBrightness, brightness);
    const over = (square: number, deviation: number): number =>
      square / ((local(x, y) * deviation) ** 2 || 1e-30);
    const colour = colourShare && colourShare * colourSlopes.reduce((sum, each) => sum + each(x, y), 0);
    const detail = over(slope(x, y), interpolate(lumaNoise, brightness)) + over(colour, factor);
    return factor * (floor + (1 - floor) / Math.sqrt(1 + detail / tolerance));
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
  const adaptations = (settings.alpha === 'auto' ? layers : []).map(({ part }) => {
    const { floor, tolerance, colourShare } = ADAPTATIONS[refines(settings) ? 'guide' : 'alone'][part];
    return {
      tolerance,
      colourShare: between(colourShare, coarseness(profile.luma)),
      floor: between(floor, coarseness(profile.luma)),
      byBrightness: profile[part].byBrightness,
    };
  });
  const chroma = layers.find(({ part }) => part === 'chroma' && refines(settings));
  const colours = Array.from({ length: chroma?.channels ?? 0 }, (_, channel) =>
    basis.rows.map((_, plane) => Number(plane - channel === chroma?.firstPlane) / profile.chroma.level),
  );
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
      return loop(
        { planes, opacity, localStrength, luma, lumaNoise, colours, adaptations, weights },
        area,
        threads,
      );
    },
  };
}
