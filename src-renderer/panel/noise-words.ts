/** The measured noise in a photographer's words. */
import type { NoiseProfile } from '../../src-shared/noise.ts';

/** Each word holds below this deviation, in 255ths of the range that the photo uses. */
const AMOUNTS = [
  [0.5, 'Hardly any'],
  [2.5, 'Light'],
  [7, 'Moderate'],
  [18, 'Strong'],
] as const;

export function describeNoise({ luma, chroma, doubt }: NoiseProfile): string {
  if (doubt) return doubt === 'none' ? 'No noise found' : 'Noise uncertain';
  const levels = 255 * Math.max(luma.level, chroma.level);
  return `${AMOUNTS.find(([limit]) => levels < limit)?.[1] ?? 'Very strong'} noise`;
}

/** Dim data of many bits has noise far below one level. */
export const formatLevels = (levels: number): string =>
  levels > 0 && levels < 1 ? String(Number(levels.toPrecision(2))) : levels.toFixed(1);
