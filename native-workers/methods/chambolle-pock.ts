/**
 * Chambolle and Pock's primal–dual method, whose two accelerated forms differ only in their steps.
 * Both need στ‖K‖² ≤ 1. σ is the primal step here, where its authors write τ.
 */
import { combine } from './combine.ts';
import type { AcceleratedSteps, Iterates, Point, SaddlePoint, Steps } from './saddle-point.ts';
import { productsOf, requirePositive, spacesOf, startingPoint } from './saddle-point.ts';

type StepSequence = Iterator<Steps & { theta: number }, never>;

function* primalDual(
  { K: operator, proxF, proxG }: SaddlePoint,
  steps: StepSequence,
  start?: Partial<Point>,
): Iterates {
  const { K, KStar } = productsOf(operator);
  const { primal, dual } = spacesOf(operator);
  const { x, y } = startingPoint(operator, start);
  const [xBar, xBefore, descent, ascent] = [x.slice(), primal(), primal(), dual()];

  for (;;) {
    const { sigma, tau, theta } = steps.next().value;
    xBefore.set(x);
    proxG(combine(ascent, [1, y], [tau, K(xBar)]), tau, y); // y = (I + τ∂G)⁻¹(y + τKx̄)
    proxF(combine(descent, [1, x], [-sigma, KStar(y)]), sigma, x); // x = (I + σ∂F)⁻¹(x − σK*y)
    yield { x, y, theta };
    combine(xBar, [1 + theta, x], [-theta, xBefore]); // x̄ = x + ϑ(x − x_before)
  }
}

/** ALG2, for F strongly convex with a modulus of at least γ. */
export function alg2(
  problem: SaddlePoint,
  { sigma, tau, gamma }: AcceleratedSteps,
  start?: Partial<Point>,
): Iterates {
  requirePositive({ sigma, tau, gamma });
  function* shrinking(): StepSequence {
    for (;;) {
      const theta = 1 / Math.sqrt(1 + 2 * gamma * sigma);
      yield { sigma, tau, theta };
      sigma *= theta;
      tau /= theta;
    }
  }
  return primalDual(problem, shrinking(), start);
}

/** ALG3, for F and G strongly convex with moduli of at least γ and γσ/τ. */
export function alg3(
  problem: SaddlePoint,
  { sigma, tau, gamma }: AcceleratedSteps,
  start?: Partial<Point>,
): Iterates {
  requirePositive({ sigma, tau, gamma });
  function* constant(): StepSequence {
    for (;;) yield { sigma, tau, theta: 1 / (1 + 2 * gamma * sigma) };
  }
  return primalDual(problem, constant(), start);
}
