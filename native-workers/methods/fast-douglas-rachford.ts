import { combine } from './combine.ts';
import type { QuadraticDual } from './quadratic-dual.ts';
import { type Iterates, type LinearSolver, productsOf, requirePositive, spacesOf } from './saddle-point.ts';

/**
 * FDR of Patrinos, Stella and Bemporad on the dual problem, for τL < 1 where L ≥ ‖K‖².
 * `exactSolver` must solve (I + cK*K)d = b, through which the smooth term's prox is computed.
 */
export function* fastDouglasRachford(
  { K: operator, proxG, f }: QuadraticDual,
  { tau, lipschitz }: { tau: number; lipschitz: number },
  exactSolver: LinearSolver,
): Iterates {
  const relaxation = (1 - tau * lipschitz) / (1 + tau * lipschitz);
  requirePositive({ tau, lipschitz, '1 − tau·lipschitz': 1 - tau * lipschitz });
  const { K, KStar } = productsOf(operator);
  const { primal, dual } = spacesOf(operator);
  const [x, b, d] = [primal(), primal(), primal()];
  const [y, v, vReflected, w, z, zBefore] = [dual(), dual(), dual(), dual(), dual(), dual()];
  const solve = exactSolver(tau);

  for (let k = 0; ; k++) {
    // v = w + τK(I + τK*K)⁻¹(f − K*w), the smooth term's prox at w
    solve(combine(b, [1, f], [-1, KStar(w)]), d);
    combine(v, [1, w], [tau, K(d)]);
    proxG(combine(vReflected, [2, v], [-1, w]), tau, y); // y = (I + τ∂G)⁻¹(2v − w)
    combine(x, [1, f], [-1, KStar(y)]); // x = f − K*y
    yield { x, y, theta: 1 };
    zBefore.set(z);
    combine(z, [1, w], [relaxation, y], [-relaxation, v]); // z = w + r(y − v)
    const beta = Math.max(0, (k - 1) / (k + 2));
    combine(w, [1 + beta, z], [-beta, zBefore]); // w = z + β(z − z_before)
  }
}
