import { expect } from 'vitest';
import type { LinearStep } from '../../native-workers/methods/index.ts';
import * as dense from './dense.ts';
import type { Matrix } from './dense.ts';
import { largestDifference } from './reference.ts';
import { randomVector } from './small-problems.ts';

/** Checks that the step is d + M⁻¹(b − Td) for a symmetric M ≥ T, and gives that M. */
export function expectFeasible(step: LinearStep, T: Matrix): Matrix {
  const M = dense.preconditionerOf(step, T.length);
  const tolerance = 1e-9 * Math.max(...M.flat());
  expect(largestDifference(M.flat(), dense.transpose(M).flat())).toBeLessThan(tolerance);
  expect(dense.isSemiDefinite(dense.sum(M, -1, T), tolerance)).toBe(true);

  const solution = randomVector(T.length, 5);
  const [b, d] = [new Float64Array(T.length), solution.slice()];
  dense.multiplyBy(T)(solution, b);
  step(b, d);
  expect(largestDifference(d, solution)).toBeLessThan(1e-10);
  return M;
}

export const hasNormAtMost = (M: Matrix, bound: number) =>
  dense.isSemiDefinite(dense.sum(M, -2, M), bound * (1 + 1e-9));
