/** The steps of relaxed pDR, which is what `algorithm: 'auto'` runs. */
import type { RelaxedStep } from '../../methods/relaxed-douglas-rachford.ts';
import type { Method } from '../method.ts';

export const isRelaxed = (method: Method): boolean => method.finalTau !== undefined;

/**
 * A small τ settles edges and fine noise, and a large one wide flat areas. So τ passes through them all: it grows by
 * its first value in each iteration, until it is `finalTau`. ρ rises with it, towards 1.9. Iteration 0 is the start.
 */
export function growingStep({ tau: first, finalTau = first }: Method, iteration: number): RelaxedStep {
  const tau = Math.min(finalTau, first * (1 + iteration));
  return { tau, rho: 1.9 - 1 / (1 + 4 * tau) };
}
