/** Preconditioners for T = I + cK*K, where K is any sparse matrix. T = D − E − E*, with D diagonal and E below it. */
import type { NormBound } from '../methods/acceleration-factor.ts';
import { symmetrised } from '../methods/feasibility.ts';
import type { LinearSolver, LinearStep } from '../methods/saddle-point.ts';
import type { SparseMatrix } from '../methods/sparse-matrix.ts';

export type Preconditioner = LinearSolver & { normBound: NormBound };

/** One row of K*K: its diagonal entry, and the others. */
interface Row {
  diagonal: number;
  columns: number[];
  values: number[];
}

function rowsOfKStarK(K: SparseMatrix): Row[] {
  if (typeof K.entries !== 'function')
    throw new TypeError('K must list its entries: make it with sparseMatrix or gradient, or use richardson.');
  const rowsOfK = Array.from({ length: K.rows }, (): [number, number][] => []);
  for (const [row, column, value] of K.entries()) rowsOfK[row].push([column, value]);
  const sums = Array.from({ length: K.columns }, () => new Map<number, number>());
  for (const row of rowsOfK)
    for (const [i, a] of row) for (const [j, b] of row) sums[i].set(j, (sums[i].get(j) ?? 0) + a * b);
  return sums.map((row, i) => {
    const diagonal = row.get(i) ?? 0;
    row.delete(i);
    return { diagonal, columns: [...row.keys()], values: [...row.values()] };
  });
}

/** Entry i of D⁻¹(b − Td). */
function correction(
  { diagonal, columns, values }: Row,
  c: number,
  i: number,
  b: Float64Array,
  d: Float64Array,
): number {
  let others = 0;
  for (let k = 0; k < columns.length; k++) others += values[k] * d[columns[k]];
  return (b[i] - c * others) / (1 + c * diagonal) - d[i];
}

/** Σ |entry|·weight(column), off the diagonal. */
const weightedSum = ({ columns, values }: Row, weight: (column: number) => number): number =>
  columns.reduce((sum, column, k) => sum + Math.abs(values[k]) * weight(column), 0);

const largest = (values: number[]): number => values.reduce((a, b) => Math.max(a, b));

/** Damped Jacobi: M = μD. μ is the largest row sum of |D⁻¹T|, which bounds its eigenvalues and so makes M ≥ T. */
export function sparseJacobi(K: SparseMatrix): Preconditioner {
  const rows = rowsOfKStarK(K);
  const damping = (c: number): number =>
    1 + largest(rows.map((row) => (c * weightedSum(row, () => 1)) / (1 + c * row.diagonal)));
  const solver: LinearSolver = (c) => {
    const [mu, corrections] = [damping(c), new Float64Array(rows.length)];
    return (b, d) => {
      for (let i = 0; i < rows.length; i++) corrections[i] = correction(rows[i], c, i, b, d);
      for (let i = 0; i < rows.length; i++) d[i] += corrections[i] / mu;
    };
  };
  const normBound: NormBound = (c) => damping(c) * (1 + c * largest(rows.map((row) => row.diagonal)));
  return Object.assign(solver, { normBound });
}

/** A sweep through the unknowns in order, and one back: M = (D/ω − E)((2 − ω)/ω·D)⁻¹(D/ω − E*). */
export function sparseSsor(K: SparseMatrix, omega: number): Preconditioner {
  if (!(omega > 0 && omega < 2))
    throw new RangeError(`omega must be strictly between 0 and 2, not ${omega}.`);
  const rows = rowsOfKStarK(K);
  const sweep =
    (c: number, first: number, step: number): LinearStep =>
    (b, d) => {
      for (let i = first; i >= 0 && i < rows.length; i += step)
        d[i] += omega * correction(rows[i], c, i, b, d);
    };
  const solver: LinearSolver = (c) => symmetrised(sweep(c, 0, 1), sweep(c, rows.length - 1, -1));
  // The largest row sum of the product of the factors' absolute values, taken from the right.
  const normBound: NormBound = (c) => {
    const D = rows.map((row) => 1 + c * row.diagonal);
    const right = rows.map(
      (row, i) =>
        (D[i] / omega + c * weightedSum(row, (j) => Number(j > i))) / (((2 - omega) / omega) * D[i]),
    );
    return largest(
      rows.map((row, i) => (D[i] / omega) * right[i] + c * weightedSum(row, (j) => (j < i ? right[j] : 0))),
    );
  };
  return Object.assign(solver, { normBound });
}

/** Symmetric Gauss–Seidel: M = (D − E)D⁻¹(D − E*). */
export const sparseGaussSeidel = (K: SparseMatrix): Preconditioner => sparseSsor(K, 1);
