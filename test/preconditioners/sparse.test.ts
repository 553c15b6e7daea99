import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  acceleratedDouglasRachford,
  acceleratedGamma,
  gradient,
  sparseGaussSeidel,
  sparseJacobi,
  sparseMatrix,
  sparseSsor,
} from '../../native-workers/methods/index.ts';
import * as dense from '../support/dense.ts';
import { expectFeasible, hasNormAtMost } from '../support/feasible.ts';
import { largestDifference } from '../support/reference.ts';
import { after, between, grids, runs } from '../support/small-problems.ts';

/** Some have empty rows and columns, and some have two entries in one place. */
const matrices = fc
  .tuple(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 9 }))
  .chain(([rows, columns]) => {
    const value = fc.noBias(fc.integer({ min: -200, max: 200 })).map((hundredths) => hundredths / 100);
    const entry = fc.tuple(fc.nat(rows - 1), fc.nat(columns - 1), value);
    return fc
      .array(entry, { maxLength: 30, size: 'max' })
      .map((entries) => sparseMatrix(rows, columns, entries));
  });

const denseOf = (K) => dense.matrixOf(K.apply, K.rows, K.columns);

describe.each([
  ['Jacobi', sparseJacobi],
  ['Gauss–Seidel', sparseGaussSeidel],
  ['SSOR with ω = 0.4', (K) => sparseSsor(K, 0.4)],
  ['SSOR with ω = 1.7', (K) => sparseSsor(K, 1.7)],
])('%s', (_, preconditionerFor) => {
  test('is feasible for any matrix, and its bound on ‖M‖ holds', () => {
    const holds = fc.property(matrices, between(0.01, 100), (K, c) => {
      const solver = preconditionerFor(K);
      const M = expectFeasible(solver(c), dense.systemOf(denseOf(K), c));
      expect(hasNormAtMost(M, solver.normBound(c))).toBe(true);
    });
    fc.assert(holds, runs(100));
  });

  test('has a bound within 10% of ‖M‖ for the gradient', () => {
    const solver = preconditionerFor(gradient({ width: 10, height: 10 }));
    const [M, bound] = [dense.preconditionerOf(solver(3), 100), solver.normBound(3)];
    expect([hasNormAtMost(M, bound), hasNormAtMost(M, 0.9 * bound)]).toEqual([true, false]);
  });

  test('takes paDR to the nearest point on a plane', () => {
    const [f, K] = [
      [3, 1, 2],
      sparseMatrix(1, 3, [
        [0, 0, 1],
        [0, 1, 2],
        [0, 2, -2],
      ]),
    ];
    const problem = {
      K,
      proxF: (x, sigma, into) => into.set(x.map((xi, i) => (xi + sigma * f[i]) / (1 + sigma))),
      proxG: (y, _tau, into) => into.set(y),
    };
    const [solver, steps] = [preconditionerFor(K), { sigma: 1, tau: 0.2 }];
    const gamma = 0.9 * acceleratedGamma(steps, 1, solver.normBound);
    // The distance to the solution falls as 1/k.
    const { x } = after(3000, acceleratedDouglasRachford(problem, { ...steps, gamma }, solver));
    expect(largestDifference(x, [3 - 1 / 9, 1 - 2 / 9, 2 + 2 / 9])).toBeLessThan(2e-3);
  });
});

test("the gradient's entries are those of its products", () => {
  const same = fc.property(grids, (grid) => {
    const K = gradient(grid);
    const listed = sparseMatrix(K.rows, K.columns, K.entries());
    expect(largestDifference(denseOf(listed).flat(), denseOf(K).flat())).toBe(0);
    const adjoints = [listed, K].map(({ adjoint }) => dense.matrixOf(adjoint, K.columns, K.rows).flat());
    expect(largestDifference(...adjoints)).toBe(0);
  });
  fc.assert(same, runs(15));
});

test('bad input is refused with its cause', () => {
  expect(() => sparseMatrix(2, 2, [[2, 0, 1]])).toThrow('[2, 0, 1] must be a row below 2');
  expect(() => sparseMatrix(2, 2, [[0, 0, NaN]])).toThrow('a finite value');
  expect(() => sparseMatrix(0, 2, [])).toThrow('rows must be a whole number');
  expect(() => gradient({ width: 2.5, height: 2 })).toThrow('width must be a whole number');
  expect(() => sparseSsor(gradient({ width: 2, height: 2 }), 2)).toThrow('between 0 and 2');
  expect(() => sparseJacobi(dense.operatorOf([[1]]))).toThrow('must list its entries');
});
