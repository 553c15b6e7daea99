import type { Method } from '../method.ts';
import { conditionsRefusal, largestGamma } from './conditions.ts';

interface GivenSteps {
  sigma: number;
  tau?: number;
  gamma?: number;
}

/** The automatic method with the user's steps in it. What they leave out is filled in within the conditions. */
export function withGivenSteps(automatic: Method, given: GivenSteps, lambda: number): Method {
  const steps = { ...automatic, ...sigmaAndTau(automatic, given, lambda), firstCheck: undefined };
  const largest = largestGamma(steps, lambda);
  const method = { ...steps, gamma: largest === 0 ? 0 : (given.gamma ?? largest) };
  const refusal = conditionsRefusal(method, lambda);
  if (refusal) throw new RangeError(refusal);
  return method;
}

function sigmaAndTau(
  automatic: Method,
  { sigma, tau }: GivenSteps,
  lambda: number,
): Pick<Method, 'sigma' | 'tau'> {
  switch (automatic.algorithm) {
    // These have one step, which may be given under either name.
    case 'fista':
    case 'fdr':
      return { sigma: 0, tau: tau ?? sigma };
    case 'adr-sc':
    case 'padr-sc':
      return { sigma, tau: tau ?? sigma / lambda };
    default:
      return { sigma, tau: tau ?? (automatic.sigma * automatic.tau) / sigma };
  }
}
