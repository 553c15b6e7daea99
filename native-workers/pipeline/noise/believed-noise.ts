/** Where a picture has no flat area, as in foliage or an icon, even its flattest blocks are not all noise. */
import type { Noise } from '../../../src-shared/noise.ts';
import type { Raster } from '../../../src-shared/raster.ts';
import type { Survey } from './block-survey.ts';
import { Pixels } from '../pixels.ts';

/** The deviation of the texture that a photo's flat areas may still hold. */
const FLAT_TEXTURE = 3.5 / 255;
/** Noise alone agrees no better than this, because it varies with brightness. */
const FULL_AGREEMENT = 0.95;

/**
 * The share of the variance above the finest octave's that counts as noise. `agreement` is the deviation of the
 * flattest blocks over that of the flat ones, where it is best. Noise n under texture t gives n/√(n² + t²), so
 * poor agreement rules out strong noise.
 */
export function coarseShare({ level, byScale: [fine] }: Noise, agreement: number): number {
  const room = FULL_AGREEMENT ** 2 - agreement ** 2;
  const excess = level ** 2 - fine ** 2;
  return room > 0 && excess > 0 ? Math.min(1, (FLAT_TEXTURE * agreement) ** 2 / room / excess) : 1;
}

const PROBED_BLOCKS = 48;
/** Of the magnitude of a standard normal variable. */
const MEDIAN = 0.6745;
/** Demosaicing and compression weaken diagonal differences most, and rounding may empty them. */
const ALLOWANCE = { factor: 2.5, floor: 3 / 255 };

/**
 * The most that luma noise can be in the finest octave. Noise is in every pixel, while edges are in few, so it
 * cannot be far above the median of the diagonal differences. `blocks` are those that can tell of noise.
 */
export function fineCeiling(raster: Raster, survey: Survey, blocks: number[]): number {
  const { lefts, tops, width, height, luma } = survey;
  if (width < 2 || height < 2) return Infinity;
  const pixels = new Pixels(raster);
  const step = (x: number, y: number): number =>
    pixels.along(luma.direction, x + 1, y) - pixels.along(luma.direction, x, y);
  const differences: number[] = [];
  for (let place = 0; place < blocks.length; place += Math.ceil(blocks.length / PROBED_BLOCKS)) {
    const [left, top] = [lefts[blocks[place] % lefts.length], tops[Math.floor(blocks[place] / lefts.length)]];
    for (let y = top; y < top + height - 1; y += 3)
      for (let x = left; x < left + width - 1; x += 3)
        differences.push(Math.abs(step(x, y + 1) - step(x, y)) / 2);
  }
  const median =
    Float32Array.from(differences)
      .sort()
      .at(differences.length >> 1) ?? 0;
  return ALLOWANCE.floor + (ALLOWANCE.factor * median) / MEDIAN;
}

/** With that share of what exceeds the finest octave, and then all of it scaled. */
export function believed(noise: Noise, share: number, scale: number): Noise {
  const [fine] = noise.byScale;
  const reduced = (deviation: number): number =>
    scale * Math.sqrt(fine ** 2 + share * (deviation ** 2 - fine ** 2));
  return { ...noise, level: reduced(noise.level), byScale: noise.byScale.map(reduced) };
}
