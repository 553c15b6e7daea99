import { combine } from './combine.ts';
import type { Iterates, LinearSolver, Point, SaddlePoint, Steps } from './saddle-point.ts';
import { productsOf, requirePositive, spacesOf, startingPoint } from './saddle-point.ts';

/**
 * DR, for any convex F and G and any σ, τ > 0. A feasible preconditioner as `linearSolver` makes it pDR.
 * The ergodic gap is O(1/k).
 */
export function* douglasRachford(
  { K: operator, proxF, proxG }: SaddlePoint,
  { sigma, tau }: Steps,
  linearSolver: LinearSolver,
  start?: Partial<Point>,
): Iterates {
  requirePositive({ sigma, tau });
  const { K, KStar } = productsOf(operator);
  const { primal, dual } = spacesOf(operator);
  const { x: xBar, y: yBar } = startingPoint(operator, start);
  const [x, y, yReflected, b, d] = [primal(), dual(), dual(), primal(), xBar.slice()];
  const linearStep = linearSolver(sigma * tau);

  for (;;) {
    proxF(xBar, sigma, x); // x = (I + σ∂F)⁻¹(x̄)
    proxG(yBar, tau, y); // y = (I + τ∂G)⁻¹(ȳ)
    yield { x, y, theta: 1 };
    // b = (2x − x̄) − σK*(2y − ȳ)
    combine(yReflected, [2, y], [-1, yBar]);
    combine(b, [2, x], [-1, xBar], [-sigma, KStar(yReflected)]);
    linearStep(b, d); // d = d + M⁻¹(b − Td), for T = I + στK*K
    combine(xBar, [1, xBar], [-1, x], [1, d]); // x̄ = x̄ − x + d
    combine(yBar, [1, y], [tau, K(d)]); // ȳ = y + τKd
  }
}
