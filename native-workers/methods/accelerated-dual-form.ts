import { combine } from './combine.ts';
import type { AcceleratedSteps, Iterates, LinearSolver, Point, SaddlePoint } from './saddle-point.ts';
import { productsOf, requirePositive, spacesOf, startingPoint } from './saddle-point.ts';

/**
 * aDR with its linear step in Y: `dualSolver` must solve (I + cKK*)d = b exactly. The iterates are aDR's,
 * and come cheaper where K has fewer rows than columns.
 */
export function* acceleratedDualForm(
  { K: operator, proxF, proxG }: SaddlePoint,
  { sigma, tau, gamma }: AcceleratedSteps,
  dualSolver: LinearSolver,
  start?: Partial<Point>,
): Iterates {
  requirePositive({ sigma, tau, gamma });
  const { K, KStar } = productsOf(operator);
  const { primal, dual } = spacesOf(operator);
  const { x: xHat, y: yHat } = startingPoint(operator, start);
  const [x, y, xReflected, b, d] = [primal(), dual(), primal(), dual(), dual()];
  const solve = dualSolver(sigma * tau);

  for (;;) {
    const theta = 1 / Math.sqrt(1 + sigma * gamma); // ϑ = 1/√(1 + σγ)
    proxF(xHat, sigma, x); // x = (I + σ∂F)⁻¹(x̂)
    proxG(yHat, tau, y); // y = (I + τ∂G)⁻¹(ŷ)
    yield { x, y, theta };
    // b = ((1 + 1/ϑ)y − ŷ/ϑ) + τK((1 + 1/ϑ)x − x̂)
    combine(xReflected, [1 + 1 / theta, x], [-1, xHat]);
    combine(b, [1 + 1 / theta, y], [-1 / theta, yHat], [tau, K(xReflected)]);
    solve(b, d); // d = (I + σ₀τ₀KK*)⁻¹b
    combine(xHat, [1, x], [-theta * sigma, KStar(d)]); // x̂ = x − ϑσK*d
    combine(yHat, [1 / theta, yHat], [-1 / theta, y], [1, d]); // ŷ = (ŷ − y)/ϑ + d
    sigma *= theta; // σ = ϑσ
    tau /= theta; // τ = τ/ϑ
  }
}
