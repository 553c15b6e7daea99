import { combine } from './combine.ts';
import type { QuadraticDual } from './quadratic-dual.ts';
import { type Iterates, type LinearSolver, productsOf, spacesOf } from './saddle-point.ts';

export interface RelaxedStep {
  tau: number;
  /** ρ, between 0 and 2. With 1 the iteration is the paper's. */
  rho: number;
}

/**
 * pDR for F = ½‖x − f‖² and σ = 1, where 2x − x̄ is always f, so that x̄ drops out and d⁺ serves as x.
 * pDR is a proximal-point iteration, so it still converges when each move is made ρ times as long. It does so from
 * any start, so the steps may change as long as they end up constant.
 */
export function* relaxedDouglasRachford(
  { K: operator, proxG, f }: QuadraticDual,
  steps: (iteration: number) => RelaxedStep,
  linearSolver: LinearSolver,
): Iterates {
  const { K, KStar } = productsOf(operator);
  const { primal, dual } = spacesOf(operator);
  const [y, yReflected, b, dNext, d] = [dual(), dual(), primal(), primal(), f.slice()];
  const yBar = K(f).map((value) => steps(0).tau * value); // ȳ = τ₀Kf
  proxG(yBar, steps(0).tau, y); // y = (I + τ₀∂G)⁻¹(ȳ)

  for (let k = 1; ; k++) {
    const { tau, rho } = steps(k);
    // ȳ = y + (τ/τ_before)(ȳ − y), which has the same prox y under the new τ
    const growth = tau / steps(k - 1).tau;
    combine(yBar, [1 - growth, y], [growth, yBar]);
    // b = f − K*(2y − ȳ)
    combine(yReflected, [2, y], [-1, yBar]);
    combine(b, [1, f], [-1, KStar(yReflected)]);
    // d⁺ = d + M⁻¹(b − Td), for T = I + τK*K
    dNext.set(d);
    linearSolver(tau)(b, dNext);
    combine(d, [1 - rho, d], [rho, dNext]); // d = d + ρ(d⁺ − d)
    combine(yBar, [1 - rho, yBar], [rho, y], [rho * tau, K(dNext)]); // ȳ = ȳ + ρ(y + τKd⁺ − ȳ)
    proxG(yBar, tau, y); // y = (I + τ∂G)⁻¹(ȳ)
    yield { x: dNext, y, theta: 1 };
  }
}
