/** The measured noise in a photographer's words. */
import type { NoiseProfile } from '../../src-shared/noise.ts';

/** Each word holds below this deviation, in levels out of 255. */
const AMOUNTS = [
  [0.5, 'Hardly any'],
  [2.5, 'Light'],
  [7, 'Moderate'],
  [18, 'Strong'],
] as const;

export function describeNoise({ luma, chroma }: NoiseProfile): string {
  const levels = 255 * Math.max(luma.level, chroma.level);
  return `${AMOUNTS.find(([limit]) => levels < limit)?.[1] ?? 'Very strong'} noise`;
}

/** In levels out of 255. Dim data of many bits has noise far below one level. */
export const noiseLevels = (level: number): string =>
  level > 0 && 255 * level < 0.1 ? (255 * level).toPrecision(1) : (255 * level).toFixed(1);
