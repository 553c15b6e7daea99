/** The rule for automatic steps; docs/methods.md explains it. γ comes from the conditions, so every choice converges. */
import type { Algorithm } from '../../../src-shared/settings.ts';
import type { Method } from '../method.ts';
import { EXPLICIT_STEP, largestGamma, type Unaccelerated } from './conditions.ts';
import type { Difficulty } from './difficulty.ts';
import { paperMethod } from './paper-steps.ts';
import { type MethodRequest, variantOf } from './request.ts';

/** About the best constant στ for plain TV. It grows with the width of the areas that have to settle. */
const tvProduct = ({ strength, accuracy }: Difficulty): number => strength * Math.cbrt(accuracy);

/** The τ at which relaxed pDR stops growing. With Huber, nothing has to settle over more than 1/√λ pixels. */
const finalTauOf = (difficulty: Difficulty, lambda: number): number =>
  Math.min(4 * tvProduct(difficulty), 0.45 / Math.sqrt(lambda));

/** About the iterations that relaxed pDR takes: 2.5√τ for each factor of e that the error must fall. Long runs are left to the checks. */
function expectedIterations(difficulty: Difficulty, lambda: number): number {
  // The error starts at about α, or at the mean slope where that is less.
  const fall = difficulty.accuracy / Math.max(1, difficulty.strength);
  return Math.min(24, 2.5 * Math.sqrt(finalTauOf(difficulty, lambda)) * Math.log(1 + fall / 4));
}

/** Relaxed pDR with Gauss–Seidel sweeps. More sweeps pay for their time only once τ is large. */
export function relaxedMethod(request: MethodRequest, difficulty: Difficulty, lambda: number): Method {
  const finalTau = finalTauOf(difficulty, lambda);
  const sweeps = Math.min(3, Math.ceil(Math.sqrt(finalTau) / 8));
  const tau = Math.min(finalTau, 0.32 * difficulty.strength ** 0.2);
  const firstCheck = expectedIterations(difficulty, lambda);
  return { ...variantOf('pdr', request, sweeps), sigma: 1, tau, gamma: 0, finalTau, firstCheck };
}

/** One of the paper's methods or of its comparators, as published. */
export function automaticMethod(
  algorithm: Algorithm,
  request: MethodRequest,
  difficulty: Difficulty,
  lambda: number,
): Method {
  const withGamma = (share: number, steps: Unaccelerated): Method => ({
    ...steps,
    gamma: share * largestGamma(steps, lambda),
  });
  const iterations = expectedIterations(difficulty, lambda);
  const explicit = (sigma: number): Unaccelerated => ({
    algorithm,
    sigma,
    tau: EXPLICIT_STEP / sigma,
    firstCheck: 2.5 * iterations,
  });
  const implicit = (sigma: number, product: number): Unaccelerated => ({
    ...variantOf(algorithm, request, Math.min(5, Math.ceil(Math.cbrt(product)))),
    sigma,
    tau: product / sigma,
    firstCheck: 1.3 * iterations,
  });
  const forTv = tvProduct(difficulty);
  const product = 1 / (1 / forTv + Math.sqrt(lambda));

  switch (algorithm) {
    case 'dr':
    case 'pdr':
    case 'adr-sc':
    case 'padr-sc':
      return withGamma(1, implicit(1, product));
    case 'adr':
    case 'padr':
      // With the largest γ, σ shrinks before edges have settled. On Huber's problem any shrinking spoils a linear rate.
      if (lambda > 0) return withGamma(0.02, implicit(1, product));
      return withGamma(0.5 * Math.sqrt(Math.min(1, difficulty.strength)), implicit(2, 1.3 * product));
    case 'alg2':
      return withGamma(
        Math.min(1, 0.33 / difficulty.strength ** 0.25),
        explicit(0.3 / Math.sqrt(difficulty.strength)),
      );
    case 'alg3':
      return withGamma(1, explicit(0.15 / forTv ** (2 / 3) + Math.sqrt(lambda * EXPLICIT_STEP)));
    case 'fista':
    case 'fdr':
      return paperMethod(algorithm, request, lambda);
  }
}
