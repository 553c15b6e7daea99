/** What a duality gap promises: the RMS distance to the exact minimiser is at most √(2·gap). */
import type { NoiseProfile } from './noise.ts';
import type { DenoiseSettings } from './settings.ts';

/** The RMS distance that each accuracy allows, in 8-bit levels. */
export const ACCURACY_LEVELS = { draft: 1.5, standard: 0.5, fine: 0.1 } as const;

export const levelsOfGap = (gap: number): number => 255 * Math.sqrt(2 * Math.max(0, gap));

/** A level is a 255th of the photo's own range, and at most half its noise: faint noise needs a closer solve. */
function levelIn({ luma, chroma, scale }: NoiseProfile): number {
  return (scale?.range ?? 1) * Math.min(1 / 255, Math.max(luma.level, chroma.level) / 2 || Infinity);
}

/** The gap per sample to stop at, where full scale is 1. `noise` is the photo's, as `noiseFor` gives it. */
export function targetGap(
  {
    accuracy,
    gap,
    alpha,
  }: Pick<DenoiseSettings, 'accuracy' | 'gap'> & Partial<Pick<DenoiseSettings, 'alpha'>>,
  noise?: NoiseProfile,
): number {
  const level = noise && alpha === 'auto' ? levelIn(noise) : 1 / 255;
  return gap === 'auto' ? (ACCURACY_LEVELS[accuracy] * level) ** 2 / 2 : gap;
}

/** Such as "within 0.4 of 255 levels of the exact solution". Rounded up, so that it stays true. */
export function describeGap(gap: number): string {
  const levels = levelsOfGap(gap);
  if (levels === 0) return 'the exact solution';
  const digit = Math.min(1, 10 ** Math.floor(Math.log10(levels)));
  const bound = Number((Math.ceil(levels / digit - 1e-9) * digit).toPrecision(6));
  return `within ${bound} of 255 levels of the exact solution`;
}

/** The gaps per sample that 0 and 255 stand for in a gap map, which is logarithmic between them. */
export const GAP_MAP_RANGE = { low: 1e-9, high: 1e-3 } as const;
