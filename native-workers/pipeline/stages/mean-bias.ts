/**
 * Averaging noise does not always give the true value. A sensor's noise has no mean in light, so averaging gamma-coded
 * values darkens noisy shadows. Noise that came after the gamma is instead cut off at black and white, which greys them.
 */
import { coarseness, correlation, type NoiseProfile } from '../../../src-shared/noise.ts';
import { fullScale } from '../../../src-shared/raster.ts';
import { refines } from '../../../src-shared/settings.ts';
import { dot, type ColourBasis } from '../colour-basis.ts';
import { clamp, fillPlane, samplerAlong, samplerOf, tabulate, type Planes, type Sampler } from '../planes.ts';
import { compiled, type Loop, type Stage, type StageContext } from '../stage.ts';

/** The variance of what was removed is a mean over a square of this radius. */
const RADIUS = 6;
/** Light goes as (value + TOE) to the power gamma, as in sRGB. */
const TOE = 0.055;
const USUAL_GAMMA = 2.2;
/** Clipping moves the mean of Gaussian noise inwards by about this times variance² ÷ (distance to the end)³. */
const CLIPPING = 0.16;
/** Fainter noise than this shifts the mean too little to be worth the time. */
const FAINT = 4 / 255;

export interface CorrectBias {
  planes: Planes;
  result: Planes;
  basis: ColourBasis;
  toe: number;
  /** Gamma − 1, times the share of the correction to make. */
  curvature: number;
  /** `CLIPPING`, times the share of that correction to make. */
  clipping: number;
  corrected: Planes;
}

function meanAround(area: Parameters<typeof tabulate>[0], value: Sampler): Sampler {
  const offsets = Array.from({ length: 2 * RADIUS + 1 }, (_, at) => at - RADIUS);
  const values = tabulate(area, RADIUS, value);
  const taller = { ...area, y: area.y - RADIUS, height: area.height + 2 * RADIUS };
  const across = tabulate(taller, 0, (x, y) => offsets.reduce((sum, by) => sum + values(x + by, y), 0));
  return (x, y) => offsets.reduce((sum, by) => sum + across(x, y + by), 0) / offsets.length ** 2;
}

/** To second order, noise of variance v raises the light as much as the value rising to √(value² + (gamma − 1)·v). */
const plainCorrectBias: Loop<CorrectBias> = (given, area) => {
  const { planes, result, basis, toe, curvature, clipping, corrected } = given;
  const lifts = basis.black.map((black, c) => {
    const toChannel = basis.columns.map((column) => column[c]);
    const [before, after] = [samplerAlong(planes, toChannel), samplerAlong(result, toChannel)];
    const variance = meanAround(area, (x, y) => (before(x, y) - after(x, y)) ** 2);
    return tabulate(area, 0, (x, y) => {
      const [value, spread] = [Math.max(0, after(x, y) + black), variance(x, y)];
      const inwards = (room: number): number =>
        room > 0 ? Math.min(room, (clipping * spread ** 2) / room ** 3) : 0;
      const lost = Math.sqrt((value + toe) ** 2 + curvature * spread) - (value + toe);
      return lost - inwards(value) + inwards(1 - value);
    });
  });
  basis.rows.forEach((row, plane) => {
    const value = samplerOf(result, plane);
    fillPlane(
      corrected,
      plane,
      area,
      (x, y) =>
        value(x, y) +
        dot(
          row,
          lifts.map((lift) => lift(x, y)),
        ),
    );
  });
};

/**
 * From 0 to 1. Demosaicing takes noise out of the finest octave, a little from luma and more from chroma. Where luma
 * has lost much more, the camera has denoised the photo, and what is left has no mean in the coded values.
 */
function sensorEvidence({ luma, chroma }: NoiseProfile): number {
  if (chroma.level === 0) return 0;
  return correlation(luma) * clamp((0.75 - coarseness(luma)) / 0.3, 0, 1);
}

export function correctBias({ raster, settings, profile, basis, layers }: StageContext): Stage | undefined {
  const gamma = raster.gamma ?? (fullScale(raster) === 1 ? 1 : USUAL_GAMMA);
  const curvature = (gamma - 1) * sensorEvidence(profile);
  const isClipped = fullScale(raster) > 1 && !profile.scale && profile.luma.level > FAINT;
  const clipping = isClipped ? CLIPPING * (1 - correlation(profile.luma)) : 0;
  const isLight = raster.space === 'rgb' || raster.space === 'grey';
  if (!refines(settings) || layers.length === 0 || !isLight || (curvature <= 0 && clipping === 0))
    return undefined;
  const toe = TOE * Math.min(1, 2 * (profile.scale?.range ?? 1));
  const loop = compiled('correctBias', plainCorrectBias);
  return {
    name: 'correct bias',
    reach: RADIUS,
    bytesPerPixel: 4 * basis.rows.length,
    run(tile, { area, scratch, threads }) {
      const { planes, result } = tile;
      const corrected = (tile.result = scratch.planes('corrected', result.count, area, raster));
      return loop({ planes, result, basis, toe, curvature, clipping, corrected }, area, threads);
    },
  };
}
