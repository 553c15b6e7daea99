/** Repairs hot, dead and impulse pixels in the planes, before the solve takes them for detail. */
import { pixelDeviation } from '../../../src-shared/noise.ts';
import type { Raster } from '../../../src-shared/raster.ts';
import { repairsHotPixels } from '../../../src-shared/settings.ts';
import type { ColourBasis } from '../colour-basis.ts';
import { hotPixelLimits, hotPixelsIn, type HotPixelLimits } from '../hot-pixels.ts';
import { samplerOf, type Planes } from '../planes.ts';
import { compiled, type Loop, type Stage, type StageContext } from '../stage.ts';

/** Where the local strength is lower, the area is clean, and a lone pixel is more likely a full stop than a fault. */
const CLEAN_BELOW = 0.25;

/** Where noise cannot be told from texture, lone pixels must stand out of that texture. */
const DEVIATION_IN_DOUBT = 6 / 255;

export interface RepairHotPixels {
  raster: Raster;
  basis: ColourBasis;
  limits: HotPixelLimits;
  localStrength?: Planes;
  cleanBelow: number;
  /** The share of each repair to make. */
  share: number;
  planes: Planes;
}

const plainRepairHotPixels: Loop<RepairHotPixels> = (given, area) => {
  const { data, region } = given.planes;
  const local = given.localStrength && samplerOf(given.localStrength);
  for (const { x, y, channel, change } of hotPixelsIn(given.raster, area, given.limits)) {
    if (local && local(x, y) < given.cleanBelow) continue;
    given.basis.rows.forEach((row, plane) => {
      data[(plane * region.height + y - region.y) * region.width + x - region.x] +=
        given.share * change * row[channel];
    });
  }
};

export function hotPixels({ raster, settings, profile, basis }: StageContext): Stage | undefined {
  const deviation = Math.max(pixelDeviation(profile.luma), pixelDeviation(profile.chroma));
  // A drawing has no noise, and its lone pixels are meant.
  if (!repairsHotPixels(settings) || deviation === 0) return undefined;
  const limits = {
    ...hotPixelLimits(basis, Math.max(deviation, profile.doubt ? DEVIATION_IN_DOUBT : 0)),
    // Among few faults, a clipped sample is as likely a glint, and is judged like any other.
    ...(profile.hasImpulses ? {} : { black: -Infinity, white: Infinity }),
  };
  const share = Math.min(1, 4 * settings.strength * Math.max(settings.luminance, settings.colour));
  if (share === 0) return undefined;
  const loop = compiled('repairHotPixels', plainRepairHotPixels);
  return {
    name: 'hot pixels',
    // It reads the photo itself, and not the planes.
    reach: 0,
    bytesPerPixel: 0,
    run: ({ planes, localStrength }, { area, threads }) =>
      loop({ raster, basis, limits, localStrength, cleanBelow: CLEAN_BELOW, share, planes }, area, threads),
  };
}
