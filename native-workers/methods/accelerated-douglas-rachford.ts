import { combine } from './combine.ts';
import type { AcceleratedSteps, Iterates, LinearSolver, Point, SaddlePoint } from './saddle-point.ts';
import { productsOf, requirePositive, spacesOf, startingPoint } from './saddle-point.ts';

/**
 * aDR, for F strongly convex with modulus γ₁ and γ < 2γ₁/‖M‖. A feasible preconditioner as `linearSolver`
 * makes it paDR; for the exact step, M = I + σ₀τ₀K*K. The ergodic gap is O(1/k²).
 */
export function* acceleratedDouglasRachford(
  { K: operator, proxF, proxG }: SaddlePoint,
  { sigma, tau, gamma }: AcceleratedSteps,
  linearSolver: LinearSolver,
  start?: Partial<Point>,
): Iterates {
  requirePositive({ sigma, tau, gamma });
  const { K, KStar } = productsOf(operator);
  const { primal, dual } = spacesOf(operator);
  const { x: xHat, y: yHat } = startingPoint(operator, start);
  const [x, y, yReflected, b, d] = [primal(), dual(), dual(), primal(), xHat.slice()];
  const linearStep = linearSolver(sigma * tau);

  for (;;) {
    const theta = 1 / Math.sqrt(1 + sigma * gamma); // ϑ = 1/√(1 + σγ)
    proxF(xHat, sigma, x); // x = (I + σ∂F)⁻¹(x̂)
    proxG(yHat, tau, y); // y = (I + τ∂G)⁻¹(ŷ)
    yield { x, y, theta };
    // b = ((1 + ϑ)x − ϑx̂) − σK*((1 + ϑ)y − ŷ)
    combine(yReflected, [1 + theta, y], [-1, yHat]);
    combine(b, [1 + theta, x], [-theta, xHat], [-sigma, KStar(yReflected)]);
    linearStep(b, d); // d = d + M⁻¹(b − Td), for T = I + σ₀τ₀K*K
    combine(xHat, [theta, xHat], [-theta, x], [1, d]); // x̂ = ϑ(x̂ − x) + d
    combine(yHat, [1, y], [tau / theta, K(d)]); // ŷ = y + (τ/ϑ)Kd
    sigma *= theta; // σ = ϑσ
    tau /= theta; // τ = τ/ϑ
  }
}
