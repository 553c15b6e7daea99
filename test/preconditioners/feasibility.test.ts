import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { gradient, type Grid } from '../../native-workers/methods/gradient.ts';
import { additivelySplit, type LinearStep, nFold, symmetrised } from '../../native-workers/methods/index.ts';
import { ssorBlockNorm } from '../../native-workers/preconditioners/ssor.ts';
import { linearSolverFor, normBoundFor } from '../../native-workers/solver/steps/linear-step.ts';
import { PRECONDITIONERS } from '../../src-shared/settings.ts';
import * as dense from '../support/dense.ts';
import type { Matrix } from '../support/dense.ts';
import { expectFeasible, hasNormAtMost } from '../support/feasible.ts';
import { largestDifference } from '../support/reference.ts';
import { between, grids, randomVector, runs } from '../support/small-problems.ts';

const planes = grids.map((grid) => ({ ...grid, channels: 1 }));
const omegas = fc.noBias(fc.integer({ min: 1, max: 199 })).map((hundredths) => hundredths / 100);
const sweepCounts = fc.integer({ min: 1, max: 8 });

function systemOn(grid: Grid, c: number): Matrix {
  const { apply, rows, columns } = gradient(grid);
  return dense.systemOf(dense.matrixOf(apply, rows, columns), c);
}

describe.each(PRECONDITIONERS)('%s', (name) => {
  test('M is symmetric, M − T is positive semi-definite, and the bound on ‖M‖ holds', () => {
    const holds = fc.property(planes, between(0.01, 300), sweepCounts, omegas, (grid, c, sweeps, omega) => {
      const preconditioning = { name, sweeps, omega };
      const M = expectFeasible(linearSolverFor(grid, preconditioning)(c), systemOn(grid, c));
      expect(hasNormAtMost(M, normBoundFor(preconditioning)(c))).toBe(true);
    });
    fc.assert(holds, runs(120));
  });

  test.each([1, 3])('the bound for %i sweeps is within 4%% of ‖M‖ on a 12×14 grid', (sweeps) => {
    const preconditioning = { name, sweeps, omega: 1.3 };
    const step = linearSolverFor({ width: 12, height: 14, channels: 1 }, preconditioning)(15);
    const [M, bound] = [dense.preconditionerOf(step, 168), normBoundFor(preconditioning)(15)];
    expect([hasNormAtMost(M, bound), hasNormAtMost(M, 0.96 * bound)]).toEqual([true, false]);
  });
});

test('the exact step has M = T in every channel', () => {
  const grid = { width: 5, height: 3, channels: 2 };
  const M = dense.preconditionerOf(linearSolverFor(grid)(4), 30);
  expect(largestDifference(M.flat(), systemOn(grid, 4).flat())).toBeLessThan(1e-11);
});

test('SSOR with ω = 1 is Gauss–Seidel, and has its bound', () => {
  const same = fc.property(planes, between(0.01, 300), sweepCounts, (grid, c, sweeps) => {
    const [sgs, ssor] = (['sgs', 'ssor'] as const).map((name) => {
      const step = linearSolverFor(grid, { name, sweeps, omega: 1 })(c);
      return [
        normBoundFor({ name, sweeps, omega: 1 })(c),
        ...dense.matrixOf(step, grid.width * grid.height).flat(),
      ];
    });
    expect(largestDifference(sgs, ssor)).toBeLessThan(1e-8);
  });
  fc.assert(same, runs(30));
});

test("SSOR's block norm grows with the coupling, which its bound relies on", () => {
  const grows = fc.property(fc.integer({ min: 1, max: 60 }), omegas, (sweeps, omega) => {
    const norms = Array.from({ length: 201 }, (_, i) => ssorBlockNorm(i / 200, sweeps, omega));
    expect(norms).toEqual([...norms].sort((a, b) => a - b));
  });
  fc.assert(grows, runs(300));
});

describe('the three constructions', () => {
  const systems = fc.tuple(planes, between(0.05, 30)).map(([grid, c]) => systemOn(grid, c));
  const stepWith = (M: Matrix, T: Matrix): LinearStep => {
    const inverse = dense.inverse(M);
    return (b, d) => {
      const residual = T.map((row, i) => b[i] - dense.dot(row, d));
      inverse.forEach((row, i) => (d[i] += dense.dot(row, residual)));
    };
  };
  const lowerPart = (T: Matrix, omega: number) =>
    T.map((row, i) => row.map((value, j) => (j < i ? value : j === i ? value / omega : 0)));

  test('symmetrising lexicographic SOR is feasible', () => {
    const feasible = fc.property(systems, omegas, (T, omega) => {
      const lower = lowerPart(T, omega);
      expectFeasible(symmetrised(stepWith(lower, T), stepWith(dense.transpose(lower), T)), T);
    });
    fc.assert(feasible, runs(25));
  });

  test('an n-fold step is feasible, and its M falls with n', () => {
    const falls = fc.property(systems, sweepCounts, (T, n) => {
      const step = stepWith(dense.sum(T, 3, dense.identity(T.length)), T);
      const [fewer, more] = [n, n + 1].map((count) => expectFeasible(nFold(step, count), T));
      expect(dense.isSemiDefinite(dense.sum(fewer, -1, more), 1e-9)).toBe(true);
      expect(more[0][0]).toBeLessThan(fewer[0][0]);
    });
    fc.assert(falls, runs(25));
  });

  test('additive splitting is feasible for T₁ + T₂, with the preconditioner M(M − T₂)⁻¹M', () => {
    const feasible = fc.property(systems, fc.nat(), (T1, seed) => {
      const v = [...randomVector(T1.length, seed)];
      const T2 = v.map((a) => v.map((b) => (a * b) / v.length));
      const M = dense.sum(T1, 0.5, dense.identity(T1.length));
      const found = expectFeasible(
        additivelySplit(stepWith(M, T1), dense.multiplyBy(T2)),
        dense.sum(T1, 1, T2),
      );
      const expected = dense.product(dense.product(M, dense.inverse(dense.sum(M, -1, T2))), M);
      expect(largestDifference(found.flat(), expected.flat())).toBeLessThan(1e-8);
    });
    fc.assert(feasible, runs(25));
  });
});
