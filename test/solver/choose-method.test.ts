import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { stronglyConvexGamma } from '../../native-workers/methods/index.ts';
import type { Method } from '../../native-workers/solver/method.ts';
import { growingStep, isRelaxed } from '../../native-workers/solver/steps/growing-steps.ts';
import { normBoundFor } from '../../native-workers/solver/steps/linear-step.ts';
import { algorithmRefusal, methodRefusal } from '../../src-shared/refusals.ts';
import { ALGORITHMS, PRECONDITIONERS } from '../../src-shared/settings.ts';
import { between, methodFor, problems, randomVector, runs } from '../support/small-problems.ts';

const tv = { data: randomVector(30, 1), width: 6, height: 5, channels: 1, alpha: 0.2, lambda: 0 };
const huber = { ...tv, lambda: 0.05 };

/** The conditions as the papers state them, written apart from the code that applies them. */
function expectWithinConditions(method: Method, lambda: number): void {
  const { algorithm, sigma, tau, gamma, preconditioning } = method;
  const slack = 1 + 1e-11;
  const normOfM = normBoundFor(preconditioning);
  const modulus = Math.min(1, (lambda * tau) / sigma);
  const theta = 1 / (1 + sigma * gamma);
  expect([sigma, tau, gamma].every(Number.isFinite)).toBe(true);
  expect(tau).toBeGreaterThan(0);
  expect(sigma > 0).toBe(!['fista', 'fdr'].includes(algorithm));
  expect(gamma > 0).toBe(!['fista', 'fdr', 'dr', 'pdr'].includes(algorithm));
  if (algorithm === 'adr' || algorithm === 'padr') expect(gamma).toBeLessThan(2 / normOfM(sigma * tau));
  if (algorithm.endsWith('-sc')) {
    const excess = (normOfM(theta ** 2 * sigma * tau) - 1) / theta ** 2;
    expect(gamma).toBeLessThanOrEqual((slack * 2 * modulus) / (1 + (1 + 2 * sigma * modulus) * excess));
  }
  if (algorithm.startsWith('alg')) {
    expect(8 * sigma * tau).toBeLessThanOrEqual(slack);
    expect(gamma).toBeLessThanOrEqual(slack * (algorithm === 'alg2' ? 1 : modulus));
  }
  if (isRelaxed(method)) {
    const [first, late, later] = [0, 1e6, 1e6 + 1].map((k) => growingStep(method, k));
    expect(later).toEqual(late);
    expect([first, late].every((step) => step.tau > 0 && step.rho > 0 && step.rho < 2)).toBe(true);
  }
  if (algorithm === 'fista') expect(8 * tau).toBeLessThanOrEqual(1);
  if (algorithm === 'fdr') expect(8 * tau).toBeLessThan(1);
}

const requests = fc.record({
  algorithm: fc.constantFrom('auto', ...ALGORITHMS),
  preconditioner: fc.constantFrom(...PRECONDITIONERS),
  sweeps: fc.constantFrom('auto', 1, 2, 5, 40),
  omega: fc.constantFrom(0.01, 0.7, 1.3, 1.99),
});

describe('within the convergence conditions', () => {
  const extremes = fc.tuple(
    problems,
    fc.oneof(between(1e-3, 2), between(1e-30, 1e30)),
    fc.oneof(fc.constant(0), between(1e-3, 2), between(1e-12, 1e9)),
    // A bad sample is reported by whoever runs the method, so it must not spoil the choice.
    fc.constantFrom(1, 1, 0, 65535, NaN, Infinity),
    fc.constantFrom(0, 1e-300, 1e-14, 1e-6, 1e3),
  );

  test('automatic steps are, for any problem', () => {
    const valid = fc.property(extremes, requests, ([base, alpha, lambda, scale, gap], request) => {
      fc.pre(!algorithmRefusal(request.algorithm, lambda > 0 ? 'huber' : 'tv'));
      const problem = { ...base, alpha, lambda, data: base.data.map((sample) => scale * sample) };
      expectWithinConditions(methodFor(problem, request, gap), lambda);
    });
    fc.assert(valid, runs(2000));
  });

  test('automatic steps are, where every weight is 0', () => {
    expectWithinConditions(methodFor({ ...tv, weights: new Float32Array(30) }, {}), 0);
  });

  test('a given σ is kept, and τ and γ are filled in', () => {
    const valid = fc.property(requests, between(1e-3, 0.12), (request, sigma) => {
      const method = methodFor(huber, { ...request, steps: { sigma } });
      expect(method.sigma || method.tau).toBe(sigma);
      expectWithinConditions(method, huber.lambda);
    });
    fc.assert(valid, runs(300));
  });

  test("SSOR's γ is, where the fixed-point procedure alone overshoots", () => {
    const preconditioning = { name: 'ssor', sweeps: 1, omega: 1.8 } as const;
    const steps = { sigma: 3, tau: 0.2 };
    const gamma = stronglyConvexGamma(steps, 1, normBoundFor(preconditioning));
    const withGamma = (gamma: number) =>
      ({ algorithm: 'padr-sc', ...steps, gamma, preconditioning }) as const;
    expectWithinConditions(withGamma(gamma), 15);
    expect(() => expectWithinConditions(withGamma(1.01 * gamma), 15)).toThrow();
  });
});

test('automatic steps do not change when the image, α and the gap are scaled together', () => {
  const same = fc.property(problems, (problem) => {
    const scaled = {
      ...problem,
      alpha: 256 * problem.alpha,
      data: problem.data.map((sample) => 256 * sample),
    };
    expect(methodFor(scaled, {}, 65536e-6)).toEqual(methodFor(problem, {}, 1e-6));
  });
  fc.assert(same, runs(50));
});

test('only automatic steps are relaxed', () => {
  const choices = [
    {},
    { algorithm: 'pdr' },
    { algorithm: 'pdr', steps: 'paper' },
    { algorithm: 'pdr', steps: { sigma: 1 } },
    { algorithm: 'padr' },
  ];
  expect(choices.map((choice) => isRelaxed(methodFor(tv, choice)))).toEqual([
    true,
    true,
    false,
    false,
    false,
  ]);
});

test("the paper's steps come with its sweeps, unless others are given", () => {
  expect(methodFor(tv, { steps: 'paper' })).toMatchObject({
    algorithm: 'padr',
    preconditioning: { sweeps: 2 },
  });
  expect(methodFor(huber, { steps: 'paper' })).toMatchObject({
    algorithm: 'padr-sc',
    preconditioning: { sweeps: 3 },
  });
  expect(methodFor(tv, { steps: 'paper', sweeps: 5 }).preconditioning?.sweeps).toBe(5);
  expect(methodFor(tv, { steps: 'paper', algorithm: 'adr' }).preconditioning).toBeUndefined();
});

describe('refusals', () => {
  test.each([
    ['adr-sc', 'adr'],
    ['padr-sc', 'padr'],
    ['alg3', 'alg2'],
  ])('%s with plain TV points to Huber and to %s', (algorithm, instead) => {
    expect(() => methodFor(tv, { algorithm })).toThrow(RangeError);
    expect(() => methodFor(tv, { algorithm })).toThrow(`Choose the Huber model, or ${instead} for TV.`);
    expect(methodFor(huber, { algorithm }).algorithm).toBe(algorithm);
  });

  test.each([0, 2, -1, 2.5])('ω = %d is refused where SSOR would use it', (omega) => {
    expect(() => methodFor(tv, { preconditioner: 'ssor', omega })).toThrow(/strictly between 0 and 2/);
    expect(methodRefusal({ model: 'tv', algorithm: 'padr', preconditioner: 'sgs', omega })).toBeUndefined();
    expect(methodRefusal({ model: 'tv', algorithm: 'alg2', preconditioner: 'ssor', omega })).toBeUndefined();
  });

  test('a γ above its bound is refused, and the bound that is named is accepted', () => {
    const accelerated = requests.filter(
      ({ algorithm }) => !['dr', 'pdr', 'fista', 'fdr'].includes(algorithm),
    );
    const teaches = fc.property(accelerated, between(0.01, 5), (request, sigma) => {
      const withGamma = (gamma: number) =>
        methodFor(huber, { ...request, steps: { sigma, tau: 0.1 / sigma, gamma } });
      let message = '';
      try {
        withGamma(3);
      } catch (error) {
        message = String(error);
      }
      const bound = Number(/^RangeError: gamma is 3, above its bound of (\S+) /.exec(message)?.[1]);
      expect(withGamma(bound).gamma).toBe(bound);
      expect(() => withGamma(1.02 * bound)).toThrow(/above its bound/);
    });
    fc.assert(teaches, runs(200));
  });

  test.each([
    ['alg2', { sigma: 1, tau: 1 }],
    ['alg3', { sigma: 1, tau: 1 }],
    ['fista', { sigma: 0.2 }],
    ['fdr', { sigma: 0.125 }],
  ])('%s refuses steps that ‖∇‖ forbids', (algorithm, steps) => {
    expect(() => methodFor(huber, { algorithm, steps })).toThrow(/proved to converge only up to 0\.12/);
  });
});
