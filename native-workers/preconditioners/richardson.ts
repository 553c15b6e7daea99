import { combine } from '../methods/combine.ts';
import { GRADIENT_NORM_SQUARED } from '../methods/gradient.ts';
import { type LinearOperator, type LinearSolver, productsOf } from '../methods/saddle-point.ts';

/** 1 + c‖K‖², a bound on ‖T‖. It is Richardson's M, and so bounds ‖M‖ for any number of its sweeps. */
export function richardsonDiagonal(c: number, normSquared = GRADIENT_NORM_SQUARED): number {
  return 1 + c * normSquared;
}

/** M = (1 + c·normSquared)I, which is feasible for any K with ‖K‖² ≤ `normSquared`. */
export function richardson(operator: LinearOperator, normSquared: number): LinearSolver {
  if (!(normSquared >= 0 && normSquared < Infinity)) {
    throw new RangeError(`normSquared must be a finite bound on ‖K‖², not ${normSquared}.`);
  }
  return (c) => {
    const { K, KStar } = productsOf(operator);
    const step = 1 / richardsonDiagonal(c, normSquared);
    return (b, d) => {
      combine(d, [1 - step, d], [step, b], [-step * c, KStar(K(d))]); // d = d + M⁻¹(b − d − cK*Kd)
    };
  };
}
