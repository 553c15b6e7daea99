import { getEventListeners } from 'node:events';
import { describe, expect, it } from 'vitest';
import { solve } from '../../native-workers/solver/solve.ts';
import { optionsOf, solveCertified } from '../support/certified.ts';
import { noisyProblem } from '../support/noisy-problem.ts';
import { methodFor } from '../support/small-problems.ts';

const problem = noisyProblem({ width: 96, height: 80 });

async function watch(watched, options) {
  const reports = [];
  const onProgress = (progress) => reports.push(progress);
  return { reports, ...(await solve(watched, { ...optionsOf(watched), ...options, onProgress })) };
}

describe('a gap of 0', () => {
  it.each([1, 2, 7, 333])('runs exactly %i iterations', async (maxIterations) => {
    expect(await solveCertified(problem, { gap: 0, maxIterations })).toMatchObject({
      iterations: maxIterations,
      converged: false,
    });
  });

  it('does not stop even at the exact answer', async () => {
    const black = { data: new Float32Array(16), width: 4, height: 4 };
    expect(await solve(black, { alpha: 1, gap: 0, maxIterations: 50 })).toMatchObject({
      iterations: 50,
      gap: 0,
    });
  });
});

it('a run that meets its iteration limit says that it did not converge', async () => {
  const { converged, iterations, gap } = await solveCertified(problem, { maxIterations: 9 });
  expect({ converged, iterations }).toEqual({ converged: false, iterations: 9 });
  expect(gap).toBeGreaterThan(1e-7);
});

it('a run that reaches its gap on its last iteration has converged', async () => {
  const { iterations } = await solveCertified(problem, { checkEvery: 1 });
  expect(await solveCertified(problem, { maxIterations: iterations })).toMatchObject({ converged: true });
});

describe('progress', () => {
  it('rises to 1, and ends with the result', async () => {
    const { reports, iterations, gap } = await watch(problem, {});
    expect(reports.length).toBeGreaterThan(2);
    expect(reports.at(-1)).toEqual({ iteration: iterations, gap, fraction: 1 });
    for (const [index, before] of reports.slice(0, -1).entries()) {
      expect(before.gap).toBeGreaterThan(1e-7);
      expect(before.iteration).toBeLessThan(reports[index + 1].iteration);
      expect(before.fraction).toBeGreaterThan(0);
      expect(before.fraction).toBeLessThan(1);
      expect(before.fraction).toBeLessThanOrEqual(reports[index + 1].fraction);
    }
  });

  it('comes at every `checkEvery` iterations, and at the limit', async () => {
    const { reports } = await watch(problem, { checkEvery: 4, maxIterations: 14 });
    expect(reports.map(({ iteration }) => iteration)).toEqual([4, 8, 12, 14]);
  });

  it('gives the gap that stopping there would', async () => {
    const { reports } = await watch(problem, { checkEvery: 5, maxIterations: 15 });
    expect(reports[1].gap).toBe((await solveCertified(problem, { maxIterations: 10 })).gap);
  });

  it('that throws ends the solve with that error', async () => {
    const fault = new Error('The plot is gone.');
    const onProgress = () => {
      throw fault;
    };
    await expect(solve(problem, { alpha: 0.1, onProgress })).rejects.toBe(fault);
  });
});

describe('an abort', () => {
  const endless = { alpha: 0.2, gap: 0, maxIterations: 1e9 };

  it.each([0.2, 0])('before the start rejects with its reason, with α = %f', async (alpha) => {
    const signal = AbortSignal.abort(new Error('Too late.'));
    await expect(solve(problem, { ...endless, alpha, signal })).rejects.toBe(signal.reason);
  });

  it('in a report makes that report the last', async () => {
    const controller = new AbortController();
    let reports = 0;
    const onProgress = () => ++reports === 2 && controller.abort();
    const solving = solve(problem, { ...endless, onProgress, signal: controller.signal });
    await expect(solving).rejects.toMatchObject({ name: 'AbortError' });
    expect(reports).toBe(2);
  });

  it.each(['padr', 'adr'])('ends %s between two distant checks', async (algorithm) => {
    const signal = AbortSignal.timeout(20);
    const solving = solve(problem, { ...endless, algorithm, checkEvery: 1e9, signal });
    await expect(solving).rejects.toMatchObject({ name: 'TimeoutError' });
  });

  it('that never comes leaves no listener behind', async () => {
    const { signal } = new AbortController();
    await solve(problem, { alpha: 0.1, signal });
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });
});

describe('checking only when the forecast says so', () => {
  const problems = [0.01, 0.03, 0.1, 0.25].flatMap((noise) =>
    [0.8, 2, 5].flatMap((strength) =>
      [0, 0.01, 0.3].map((lambda) =>
        noisyProblem({ width: 128, height: 96, noise, alpha: strength * noise, lambda }),
      ),
    ),
  );

  /** Each pair is the iterations taken and the iterations needed. The shortest runs may take two more. */
  function expectInTime(pairs) {
    expect(pairs.filter(([taken, needed]) => taken > Math.max(1.5 * needed, needed + 2))).toEqual([]);
    const mean = pairs.reduce((sum, [taken, needed]) => sum + taken / needed, 0) / pairs.length;
    expect(mean).toBeLessThanOrEqual(1.15);
  }

  it.each([{ gap: 3e-5 }, { gap: 1.9e-6 }, { gap: 1e-7 }, { gap: 1e-6, steps: 'paper' }])(
    'takes at most 1.5 times the iterations needed, and 1.15 times in the mean: %o',
    async (options) => {
      const pairs = [];
      for (const each of problems) {
        const { iterations } = await watch(each, options);
        pairs.push([iterations, (await watch(each, { ...options, checkEvery: 1 })).iterations]);
      }
      expectInTime(pairs);
    },
  );

  it("keeps those bounds from when ALG2's swinging gap was last too high", async () => {
    const pairs = [];
    for (const each of problems) {
      const { iterations } = await watch(each, { gap: 1e-6, algorithm: 'alg2' });
      const { sigma, tau, gamma } = methodFor(each, { algorithm: 'alg2' }, 1e-6);
      const again = { algorithm: 'alg2', steps: { sigma, tau, gamma }, gap: 0, maxIterations: iterations };
      const { reports } = await watch(each, { ...again, checkEvery: 1 });
      pairs.push([iterations, reports.findLastIndex(({ gap }) => gap > 1e-6) + 2]);
    }
    expectInTime(pairs);
  });

  it('checks a long run seldom', async () => {
    const { reports, iterations } = await watch({ ...problem, alpha: 0.5 }, {});
    expect(reports.length).toBeLessThan(iterations / 10);
  });
});
