/** The parameters of the paper's section "Numerical experiments". */
import type { Algorithm } from '../../../src-shared/settings.ts';
import { acceleratedGamma, type NormBound, stronglyConvexGamma } from '../../methods/acceleration-factor.ts';
import { richardsonDiagonal } from '../../preconditioners/richardson.ts';
import type { Method } from '../method.ts';
import { EXPLICIT_STEP, largestGamma } from './conditions.ts';
import { type MethodRequest, variantOf } from './request.ts';

/** The paper's ‖T‖ + ‖M − T‖ for Gauss–Seidel. It is below the true ‖M‖ for one sweep, and by 1% for two. */
const paperEstimate: NormBound = (c) => richardsonDiagonal(c) + (4 * c * c) / (1 + 4 * c);

const FDR_STEP = (Math.SQRT2 - 1) * EXPLICIT_STEP;

export function paperMethod(algorithm: Algorithm, request: MethodRequest, lambda: number): Method {
  const variant = variantOf(algorithm, request, algorithm === 'padr-sc' ? 3 : 2);
  // The paper estimates ‖M‖ for Gauss–Seidel alone.
  const estimated = request.preconditioner === 'sgs';
  const plain = { ...variant, sigma: 1, tau: 15 };
  const explicit = Math.sqrt(EXPLICIT_STEP);
  switch (algorithm) {
    case 'dr':
    case 'pdr':
      return { ...plain, gamma: 0 };
    case 'adr':
      return { ...plain, gamma: acceleratedGamma(plain, 1, richardsonDiagonal) / 2 };
    case 'padr':
      return {
        ...plain,
        gamma: estimated ? acceleratedGamma(plain, 1, paperEstimate) : largestGamma(plain, lambda),
      };
    case 'adr-sc': {
      const steps = { ...variant, sigma: 0.2, tau: 0.2 / lambda };
      return { ...steps, gamma: largestGamma(steps, lambda) };
    }
    case 'padr-sc': {
      const steps = { ...variant, sigma: 0.15, tau: 0.15 / lambda };
      return {
        ...steps,
        gamma: estimated ? stronglyConvexGamma(steps, 1, paperEstimate) : largestGamma(steps, lambda),
      };
    }
    case 'alg2':
      return { ...variant, sigma: explicit, tau: explicit, gamma: 0.35 };
    case 'alg3':
      return { ...variant, sigma: explicit * Math.sqrt(lambda), tau: explicit / Math.sqrt(lambda), gamma: 1 };
    case 'fista':
      return { ...variant, sigma: 0, tau: EXPLICIT_STEP, gamma: 0 };
    case 'fdr':
      return { ...variant, sigma: 0, tau: FDR_STEP, gamma: 0 };
  }
}
