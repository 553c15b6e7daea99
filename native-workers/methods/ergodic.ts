import { combine } from './combine.ts';
import type { Iterates } from './saddle-point.ts';

/**
 * The running averages for which the rates are proved. Each iterate weighs 1/ϑ times the one before: all alike
 * for DR, λ_k = 1/(ϑ₀…ϑ_{k−1}) for aDR, and ϑ^−k for aDR^sc.
 */
export function* ergodicAverages(iterates: Iterates): Iterates {
  let latest = iterates.next().value;
  const [x, y] = [latest.x.slice(), latest.y.slice()];

  // The total is kept in units of the latest weight, because ϑ^−k itself overflows.
  for (let total = 1; ;) {
    yield { x, y, theta: latest.theta };
    total = latest.theta * total + 1;
    latest = iterates.next().value;
    combine(x, [1 - 1 / total, x], [1 / total, latest.x]);
    combine(y, [1 - 1 / total, y], [1 / total, latest.y]);
  }
}
