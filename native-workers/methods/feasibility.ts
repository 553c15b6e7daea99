/** Three ways to build a feasible preconditioner for T: an M that is symmetric, with M − T ≥ 0. */
import { combine } from './combine.ts';
import { type LinearMap, type LinearStep, requireCounts } from './saddle-point.ts';

/** A step with M₀ and then one with M₀*. Feasible when M₀ − T/2 is positive definite. */
export function symmetrised(forward: LinearStep, backward: LinearStep): LinearStep {
  return (b, d) => {
    forward(b, d);
    backward(b, d);
  };
}

/** A feasible step n times over, which is feasible again and has no greater ‖M‖. */
export function nFold(step: LinearStep, n: number): LinearStep {
  requireCounts({ n });
  return (b, d) => {
    for (let i = 0; i < n; i++) step(b, d);
  };
}

/**
 * A step for T = T₁ + T₂, from a feasible step for T₁ and the product with T₂ ≥ 0.
 * Feasible when M − T₂ is positive definite; the result's preconditioner is M(M − T₂)⁻¹M.
 */
export function additivelySplit(stepForT1: LinearStep, T2: LinearMap): LinearStep {
  let [half, T2d, rest] = [new Float64Array(), new Float64Array(), new Float64Array()];
  return (b, d) => {
    if (half.length !== d.length) [half, T2d, rest] = [d.slice(), d.slice(), d.slice()];
    // d_half = d + M⁻¹((b − T₂d) − T₁d)
    half.set(d);
    T2(d, T2d);
    stepForT1(combine(rest, [1, b], [-1, T2d]), half);
    // d = d + M⁻¹((b − T₂d_half) − T₁d)
    T2(half, T2d);
    stepForT1(combine(rest, [1, b], [-1, T2d]), d);
  };
}
