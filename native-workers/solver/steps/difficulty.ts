/** The two ratios that automatic steps are chosen from. Neither changes when the image, α and √gap are scaled together. */
import type { Problem } from '../problem.ts';

export interface Difficulty {
  /** α over the image's mean slope. Well below 1 little is flattened; above 1, wide areas are. */
  strength: number;
  /** α over the error that the gap allows in a pixel. */
  accuracy: number;
}

/** Places looked at, whatever the image's size. */
const PROBES = 256;
/** Further channels are taken to be like these. */
const MOST_CHANNELS = 4;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** NaN, from a bad sample or from 0/0, counts as the least. */
const within = (least: number, most: number, value: number): number =>
  Math.min(most, value > least ? value : least);

export function difficultyOf(problem: Problem, gap: number): Difficulty {
  const { data: f, width, height, channels, weights } = problem;
  const probed = Math.min(channels, MOST_CHANNELS);
  // The slope is taken between 2×2 means, in which noise counts for less. They overlap where a side is too short.
  const [right, down] = [Math.min(1, width - 1), Math.min(1, height - 1)];
  const [across, along] = [Math.min(2, width - 1 - right), Math.min(2, height - 1 - down)];
  const mean = (i: number): number =>
    (f[i] + f[i + right] + f[i + down * width] + f[i + down * width + right]) / 4;

  let [slopes, alphas] = [0, 0];
  for (let probe = 0.5; probe < PROBES; probe++) {
    // A Fibonacci lattice covers the image evenly, and keeps to no row, column or JPEG block.
    const x = Math.floor(((probe * GOLDEN_RATIO) % 1) * (width - right - across));
    const y = Math.floor((probe / PROBES) * (height - down - along));
    let squared = 0;
    for (let channel = 0, i = y * width + x; channel < probed; channel++, i += width * height) {
      const here = mean(i);
      squared += (mean(i + across) - here) ** 2 + (mean(i + along * width) - here) ** 2;
    }
    slopes += Math.sqrt((squared * channels) / probed);
    alphas += problem.alpha * (weights?.[y * width + x] ?? 1);
  }
  return {
    // No flat area is wider than the image.
    strength: within(0.01, Math.min(100, Math.max(width, height)), alphas / slopes),
    accuracy: within(1, 1e6, alphas / PROBES / Math.sqrt(gap * channels)),
  };
}
