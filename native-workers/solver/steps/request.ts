import { isPreconditioned } from '../../../src-shared/refusals.ts';
import type { Algorithm, SolverSettings } from '../../../src-shared/settings.ts';
import type { Variant } from '../method.ts';

/** What the user has said about the method; the rest is 'auto'. */
export type MethodRequest = Pick<
  SolverSettings,
  'algorithm' | 'preconditioner' | 'sweeps' | 'omega' | 'steps'
>;

/** A method's algorithm and preconditioning, with `defaultSweeps` unless the request has its own. */
export function variantOf(
  algorithm: Algorithm,
  { preconditioner: name, sweeps, omega }: MethodRequest,
  defaultSweeps: number,
): Variant {
  if (!isPreconditioned(algorithm)) return { algorithm };
  return { algorithm, preconditioning: { name, omega, sweeps: sweeps === 'auto' ? defaultSweeps : sweeps } };
}
