import type { Algorithm, PreconditionerName } from '../../src-shared/settings.ts';

export interface Preconditioning {
  name: PreconditionerName;
  sweeps: number;
  /** Read by SSOR alone. */
  omega: number;
}

/**
 * An algorithm with every parameter settled, and within its convergence conditions.
 *
 * | algorithm        | sigma         | tau             | gamma                      |
 * | ---------------- | ------------- | --------------- | -------------------------- |
 * | dr, pdr          | primal step   | dual step       | 0                          |
 * | pdr, relaxed     | 1             | τ₀              | 0                          |
 * | adr, padr        | σ₀            | τ₀              | acceleration factor        |
 * | adr-sc, padr-sc  | primal step   | dual step, σ/λ  | ϑ = 1/(1 + σγ)             |
 * | alg2             | first primal  | first dual step | ϑ = 1/√(1 + 2γ·primal)     |
 * | alg3             | primal step   | dual step       | ϑ = 1/(1 + 2γ·primal)      |
 * | fista, fdr       | 0             | the dual's step | 0                          |
 *
 * σ is always the primal step, as in Bredies and Sun; Chambolle and Pock name the two the other way round.
 */
export interface Method {
  algorithm: Algorithm;
  sigma: number;
  tau: number;
  gamma: number;
  /** Present for pdr, padr and padr-sc. */
  preconditioning?: Preconditioning;
  /** Present for relaxed pDR, whose τ grows from `tau` up to this: see steps/growing-steps.ts. */
  finalTau?: number;
  /** With automatic steps: about the iteration at which the gap is first worth checking. */
  firstCheck?: number;
}

/** A method without its steps. */
export type Variant = Pick<Method, 'algorithm' | 'preconditioning'>;
