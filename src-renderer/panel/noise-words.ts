/** The measured noise in a photographer's words. */
import { coarseness, type NoiseProfile } from '../../src-shared/noise.ts';

/** Each word holds below this deviation, in levels out of 255. */
const AMOUNTS = [
  [0.5, 'Hardly any'],
  [2.5, 'Light'],
  [7, 'Moderate'],
  [18, 'Strong'],
  [Infinity, 'Very strong'],
] as const;

/** Such as "Strong, coarse noise". */
export function tellNoise({ luma, chroma }: NoiseProfile): string {
  const worse = chroma.level > luma.level ? chroma : luma;
  const rank = AMOUNTS.findIndex(([limit]) => 255 * worse.level < limit);
  const coarse = rank > 0 && coarseness(worse) > 0.5 ? ', coarse' : '';
  const colour = rank > 0 && chroma.level > 2 * luma.level ? ' colour' : '';
  return `${AMOUNTS[rank][1]}${coarse}${colour} noise`;
}

/** In levels out of 255. Dim data of many bits has noise far below one level. */
export const noiseLevels = (level: number): string =>
  level > 0 && 255 * level < 0.1 ? (255 * level).toPrecision(1) : (255 * level).toFixed(1);
