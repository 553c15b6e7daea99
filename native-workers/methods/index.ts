/** `plateau/methods`: the methods of Bredies and Sun for min_x max_y ⟨Kx, y⟩ + F(x) − G(y), in float64. */
export { richardson } from '../preconditioners/richardson.ts';
export {
  type Preconditioner,
  sparseGaussSeidel,
  sparseJacobi,
  sparseSsor,
} from '../preconditioners/sparse.ts';
export { acceleratedDouglasRachford } from './accelerated-douglas-rachford.ts';
export { acceleratedDualForm } from './accelerated-dual-form.ts';
export { acceleratedGamma, type NormBound, stronglyConvexGamma } from './acceleration-factor.ts';
export { alg2, alg3 } from './chambolle-pock.ts';
export { douglasRachford } from './douglas-rachford.ts';
export { ergodicAverages } from './ergodic.ts';
export { additivelySplit, nFold, symmetrised } from './feasibility.ts';
export { gradient } from './gradient.ts';
export type {
  AcceleratedSteps,
  Iterate,
  Iterates,
  LinearMap,
  LinearOperator,
  LinearSolver,
  LinearStep,
  Point,
  Prox,
  SaddlePoint,
  Steps,
} from './saddle-point.ts';
export { type MatrixEntry, type SparseMatrix, sparseMatrix } from './sparse-matrix.ts';
export { stronglyConvexDouglasRachford } from './strongly-convex-douglas-rachford.ts';
