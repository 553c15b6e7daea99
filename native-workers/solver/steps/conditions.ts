/** The convergence conditions of each algorithm on a denoising problem, where F has modulus 1 and G has λ. */
import { gammaRefusal, stepRefusal } from '../../../src-shared/refusals.ts';
import {
  acceleratedGamma,
  stronglyConvexGamma,
  stronglyConvexLimit,
} from '../../methods/acceleration-factor.ts';
import { GRADIENT_NORM_SQUARED } from '../../methods/gradient.ts';
import type { Method } from '../method.ts';
import { normBoundFor } from './linear-step.ts';

/** The limit on στ for ALG2 and ALG3, and on the step of FISTA and FDR. */
export const EXPLICIT_STEP = 1 / GRADIENT_NORM_SQUARED;

/** Keeps a value inside a strict inequality. */
const JUST_BELOW = 0.999;

export type Unaccelerated = Omit<Method, 'gamma'>;

/** F and G are also strongly convex with smaller moduli, so σγ₁ = τγ₂ can hold for any σ and τ. This is the largest such γ₁. */
const balancedModulus = ({ sigma, tau }: Unaccelerated, lambda: number): number =>
  Math.min(1, (lambda * tau) / sigma);

/** The γ that accelerates most within the conditions; 0 for the algorithms that have none. */
export function largestGamma(method: Unaccelerated, lambda: number): number {
  const normBound = normBoundFor(method.preconditioning);
  switch (method.algorithm) {
    case 'adr':
    case 'padr':
      return JUST_BELOW * acceleratedGamma(method, 1, normBound);
    case 'adr-sc':
    case 'padr-sc':
      return stronglyConvexGamma(method, balancedModulus(method, lambda), normBound);
    case 'alg2':
      return 1;
    case 'alg3':
      return balancedModulus(method, lambda);
    default:
      return 0;
  }
}

/** Why the method's parameters break its conditions, if they do. */
export function conditionsRefusal(method: Method, lambda: number): string | undefined {
  const { algorithm, sigma, tau, gamma } = method;
  const normBound = normBoundFor(method.preconditioning);
  switch (algorithm) {
    case 'dr':
    case 'pdr':
      return undefined;
    case 'adr':
    case 'padr':
      return gammaRefusal(algorithm, gamma, acceleratedGamma(method, 1, normBound));
    case 'adr-sc':
    case 'padr-sc': {
      const holds = gamma <= stronglyConvexLimit(method, balancedModulus(method, lambda), normBound)(gamma);
      return holds ? undefined : gammaRefusal(algorithm, gamma, largestGamma(method, lambda));
    }
    case 'alg2':
    case 'alg3':
      return (
        stepRefusal(algorithm, 'sigma × tau', sigma * tau, EXPLICIT_STEP) ??
        gammaRefusal(algorithm, gamma, largestGamma(method, lambda))
      );
    case 'fista':
      return stepRefusal(algorithm, 'The step', tau, EXPLICIT_STEP);
    case 'fdr':
      return stepRefusal(algorithm, 'The step', tau, JUST_BELOW * EXPLICIT_STEP);
  }
}
