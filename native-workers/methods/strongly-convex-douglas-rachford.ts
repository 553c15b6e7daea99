import { combine } from './combine.ts';
import type { AcceleratedSteps, Iterates, LinearSolver, Point, SaddlePoint } from './saddle-point.ts';
import { productsOf, requirePositive, spacesOf, startingPoint } from './saddle-point.ts';

/**
 * aDR^sc, for F and G strongly convex with moduli γ₁ and γ₂, σγ₁ = τγ₂, and γ at most `stronglyConvexGamma`.
 * A feasible preconditioner as `linearSolver` makes it paDR^sc. The ergodic gap is O(ϑ^k).
 */
export function* stronglyConvexDouglasRachford(
  { K: operator, proxF, proxG }: SaddlePoint,
  { sigma, tau, gamma }: AcceleratedSteps,
  linearSolver: LinearSolver,
  start?: Partial<Point>,
): Iterates {
  requirePositive({ sigma, tau, gamma });
  const theta = 1 / (1 + sigma * gamma); // ϑ = 1/(1 + σγ)
  const { K, KStar } = productsOf(operator);
  const { primal, dual } = spacesOf(operator);
  const { x: xBar, y: yBar } = startingPoint(operator, start);
  const [x, y, yReflected, b, d] = [primal(), dual(), dual(), primal(), xBar.map((value) => value / theta)];
  const linearStep = linearSolver(theta ** 2 * sigma * tau);

  for (;;) {
    proxF(xBar, sigma, x); // x = (I + σ∂F)⁻¹(x̄)
    proxG(yBar, tau, y); // y = (I + τ∂G)⁻¹(ȳ)
    yield { x, y, theta };
    // b = ((1 + ϑ)/ϑ·x − x̄) − ϑσK*((1 + ϑ)/ϑ·y − ȳ)
    combine(yReflected, [(1 + theta) / theta, y], [-1, yBar]);
    combine(b, [(1 + theta) / theta, x], [-1, xBar], [-theta * sigma, KStar(yReflected)]);
    linearStep(b, d); // d = d + M⁻¹(b − Td), for T = I + ϑ²στK*K
    combine(xBar, [1, xBar], [-1 / theta, x], [1, d]); // x̄ = x̄ − x/ϑ + d
    combine(yBar, [1, y], [theta * tau, K(d)]); // ȳ = y + ϑτKd
  }
}
