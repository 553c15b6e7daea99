/** The paper's own formula for the gap, primal less dual energy. It shares no code with the solver. */
import type { ImageAndDual, Problem } from '../../native-workers/solver/problem.ts';

/** Per sample. The energies nearly cancel, so the sum is compensated. */
export function gapFromEnergies(problem: Problem, { u, px, py }: ImageAndDual): number {
  const { data: f, width, height, channels, lambda, weights } = problem;
  const area = width * height;
  let [sum, lost] = [0, 0];
  for (let pixel = 0; pixel < area; pixel++) {
    const x = pixel % width;
    const [hasRight, hasBelow] = [x + 1 < width, pixel + width < area];
    let [term, slopes] = [0, 0];
    for (let i = pixel; i < channels * area; i += area) {
      const div =
        (hasRight ? px[i] : 0) -
        (x > 0 ? px[i - 1] : 0) +
        (hasBelow ? py[i] : 0) -
        (pixel >= width ? py[i - width] : 0);
      term += (u[i] - f[i]) ** 2 / 2 + div * (div / 2 + f[i]) + (lambda / 2) * (px[i] ** 2 + py[i] ** 2);
      if (hasRight) slopes += (u[i + 1] - u[i]) ** 2;
      if (hasBelow) slopes += (u[i + width] - u[i]) ** 2;
    }
    const [alpha, slope] = [problem.alpha * (weights?.[pixel] ?? 1), Math.sqrt(slopes)];
    term += slope < alpha * lambda ? slopes / (2 * lambda) : alpha * slope - (lambda * alpha ** 2) / 2;
    const next = sum + term;
    lost += Math.abs(sum) >= Math.abs(term) ? sum - next + term : term - next + sum;
    sum = next;
  }
  return (sum + lost) / f.length;
}

/** The most by which |p| exceeds α at any pixel. The gap certifies nothing unless this is at most 0. */
export function dualExcess(
  { data, width, height, alpha, weights }: Problem,
  { px, py }: ImageAndDual,
): number {
  const area = width * height;
  let excess = -Infinity;
  for (let pixel = 0; pixel < area; pixel++) {
    let squared = 0;
    for (let i = pixel; i < data.length; i += area) squared += px[i] ** 2 + py[i] ** 2;
    excess = Math.max(excess, Math.sqrt(squared) - alpha * (weights?.[pixel] ?? 1));
  }
  return excess;
}
