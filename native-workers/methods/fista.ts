import { combine } from './combine.ts';
import type { QuadraticDual } from './quadratic-dual.ts';
import { type Iterates, productsOf, requirePositive, spacesOf } from './saddle-point.ts';

/** Beck and Teboulle's FISTA on the dual problem, for τ‖K‖² ≤ 1. */
export function* fista({ K: operator, proxG, f }: QuadraticDual, tau: number): Iterates {
  requirePositive({ tau });
  const { K, KStar } = productsOf(operator);
  const { primal, dual } = spacesOf(operator);
  const [x, xOfW, y, yBefore, w, ascent] = [primal(), primal(), dual(), dual(), dual(), dual()];

  for (let t = 1; ;) {
    yBefore.set(y);
    // y = (I + τ∂G)⁻¹(w + τK(f − K*w))
    combine(xOfW, [1, f], [-1, KStar(w)]);
    proxG(combine(ascent, [1, w], [tau, K(xOfW)]), tau, y);
    combine(x, [1, f], [-1, KStar(y)]); // x = f − K*y
    yield { x, y, theta: 1 };
    const tNext = (1 + Math.sqrt(1 + 4 * t * t)) / 2;
    const beta = (t - 1) / tNext;
    combine(w, [1 + beta, y], [-beta, yBefore]); // w = y + β(y − y_before)
    t = tNext;
  }
}
