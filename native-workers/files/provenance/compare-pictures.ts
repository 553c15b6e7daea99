/** Compares a file's picture with an original's. Each test takes the file first. */
import type { PictureSample } from './picture-sample.ts';

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const dot = (a: number[], b: number[]): number => sum(a.map((value, i) => value * b[i]));

function centred(values: number[]): number[] {
  const mean = sum(values) / values.length;
  return values.map((value) => value - mean);
}

/** For each patch, the variance of the original, of the file and of their difference. */
function patchVariances(file: PictureSample, original: PictureSample) {
  const size = file.patchPixels;
  return Array.from({ length: file.patches.length / size }, (_, patch) => {
    const [u, f] = [file, original].map(({ patches }) =>
      centred([...patches.subarray(patch * size, (patch + 1) * size)]),
    );
    const [before, after] = [dot(f, f) / size, dot(u, u) / size];
    return { before, after, change: before + after - (2 * dot(f, u)) / size };
  });
}

/** How far the mean of sRGB values moves if noise of this variance is averaged in linear light, as the refinement does. */
const gammaShift = (mean: number, variance: number): number =>
  (0.6 * Math.max(0, variance)) / (Math.max(0, mean) + 0.055);

/**
 * Apart from that shift, denoising moves a cell's mean colour by a small part of the spread within it, and the whole
 * picture's by less.
 */
function hasSameColours(file: PictureSample, original: PictureSample, step: number): boolean {
  const count = file.cells.length / 4;
  const drift = [0, 0, 0];
  const allowedDrift = [step, step, step];
  let outliers = 0;
  for (let at = 0; at < file.cells.length; at += 4) {
    const spread = original.cells[at + 3];
    const removedVariance = spread ** 2 - file.cells[at + 3] ** 2;
    let isOutlier = false;
    for (let channel = 0; channel < 3; channel++) {
      const mean = original.cells[at + channel];
      const [shift, explained] = [file.cells[at + channel] - mean, gammaShift(mean, removedVariance)];
      drift[channel] += shift / count;
      allowedDrift[channel] += (0.15 * spread + explained) / count;
      isOutlier ||= Math.abs(shift) > 0.6 * spread + explained + 3 * step;
    }
    if (isOutlier) outliers++;
  }
  return (
    outliers <= 0.05 * count && drift.every((shift, channel) => Math.abs(shift) <= allowedDrift[channel])
  );
}

/**
 * Whether the file is the same shot as the original, denoised or not. Denoising can take away no more than
 * a patch's whole variance. Another frame of the same scene has noise of its own, and in flat patches differs by twice that.
 */
export function isSameShot(file: PictureSample, original: PictureSample): boolean {
  if (file.width !== original.width || file.height !== original.height) return false;
  const step = Math.max(file.step, original.step);
  if (!hasSameColours(file, original, step)) return false;
  const patches = patchVariances(file, original);
  const outliers = patches.filter(({ before, change }) => change > 1.3 * before + step ** 2 / 4);
  return outliers.length <= 0.1 * patches.length;
}

/** Whether, in the flatter half of the patches, the file has lost variance and gained none of its own. */
export function isSmoothedFrom(file: PictureSample, original: PictureSample): boolean {
  const patches = patchVariances(file, original)
    .filter(({ before }) => before > 0)
    .sort((a, b) => a.before + a.after - b.before - b.after);
  const flat = patches.slice(0, Math.ceil(patches.length / 2));
  const [before, after, change] = (['before', 'after', 'change'] as const).map((key) =>
    sum(flat.map((patch) => patch[key])),
  );
  // The removed noise is not negatively correlated with the result, so before ≥ after + change, up to rounding.
  return after < 0.9 * before && after + change < 1.05 * before;
}

/** The steps in the rank of brightness from each cell to the next, across and down. No tone curve changes them. */
function contours({ cells, columns }: PictureSample): number[] {
  const brightness = Array.from({ length: cells.length / 4 }, (_, i) =>
    sum([...cells.subarray(4 * i, 4 * i + 3)]),
  );
  const ranks = brightness.map((value) => brightness.filter((other) => other < value).length);
  return ranks.flatMap((rank, i) => [
    i % columns ? rank - ranks[i - 1] : 0,
    i >= columns ? rank - ranks[i - columns] : 0,
  ]);
}

/** For a RAW, whose brightness, colours and outermost pixels depend on the version and settings that developed it. */
export function isSameScene(file: PictureSample, original: PictureSample): boolean {
  const aspect = (file.width * original.height) / (file.height * original.width);
  if (Math.abs(aspect - 1) > 0.03 || file.cells.length !== original.cells.length) return false;
  const [a, b] = [contours(file), contours(original)];
  return dot(a, b) > 0.8 * Math.sqrt(dot(a, a) * dot(b, b));
}
