import { getEventListeners } from 'node:events';
import { describe, expect, it } from 'vitest';
import { withNoise } from '../../bench/support/noise.ts';
import { solve } from '../../native-workers/solver/solve.ts';
import { optionsOf } from '../support/certified.ts';
import { dualExcess, gapFromEnergies } from '../support/energies.ts';
import { noisyProblem } from '../support/noisy-problem.ts';
import { rmsDistance } from '../support/noisy-scene.ts';
import { recordedPipeline } from '../support/recorded-pipeline.ts';
import { largestDifference } from '../support/reference.ts';

/** Half an 8-bit level RMS. */
const STANDARD = 1.9e-6;
/** Just large enough to be cut into tiles. */
const LARGE = { width: 1709, height: 1301 };

const lumaAndChroma = (size) => [
  noisyProblem({ ...size, noise: 0.03, alpha: 0.03, lambda: 0.1, weighted: true }),
  noisyProblem({ ...size, noise: 0.03, alpha: 0.05, channels: 2 }),
];
const large = lumaAndChroma(LARGE);
const small = lumaAndChroma({ width: 301, height: 203 });

const solveAll = (problems, options = {}) => recordedPipeline(problems).solve({ gap: STANDARD, ...options });

function stitchedGap(problems, stitched) {
  const total = (term) => problems.reduce((sum, problem, i) => sum + problem.channels * term(problem, i), 0);
  return total((problem, i) => gapFromEnergies(problem, stitched[i])) / total(() => 1);
}

function expectCertified(problems, { gap, stitched, cores }) {
  expect(cores.length, 'tiles').toBeGreaterThan(1);
  expect(gap / stitchedGap(problems, stitched)).toBeCloseTo(1, 3);
  // α times a weight is rounded once more than α is.
  for (const [index, problem] of problems.entries())
    expect(dualExcess(problem, stitched[index])).toBeLessThanOrEqual(problem.weights ? 1e-9 : 0);
}

describe('a photo in tiles', () => {
  it('reports the gap of the whole stitched image, and the same bits on any number of threads', async () => {
    const alone = await solveAll(large, { threads: 1 });
    expect(alone.converged).toBe(true);
    expect(alone.gap).toBeLessThanOrEqual(STANDARD);
    expectCertified(large, alone);
    // Without `withDual`, only the rims of the dual field are copied out.
    for (const options of [{ threads: 3, withDual: false }, { threads: 40 }]) {
      const { gap, iterations, stitched } = await solveAll(large, options);
      expect([gap, iterations]).toEqual([alone.gap, alone.iterations]);
      for (const [index, { u }] of stitched.entries())
        expect(largestDifference(u, alone.stitched[index].u)).toBe(0);
    }
  });

  it.each([STANDARD, 0])('reports the true gap when it runs out of iterations short of %f', async (gap) => {
    const result = await solveAll([large[1]], { gap, maxIterations: 4 });
    expect(result).toMatchObject({ converged: false, iterations: 4 });
    expectCertified([large[1]], result);
  });

  it.each([
    [750_001, 3],
    [9, 250_001],
  ])('takes a strip of %i×%i', async (width, height) => {
    const problems = [noisyProblem({ width, height, noise: 0.03, alpha: 0.03 })];
    const result = await solveAll(problems);
    expect(result.converged).toBe(true);
    expectCertified(problems, result);
  });

  it('leaves a layer with α = 0 as it was', async () => {
    const problems = [{ ...large[1], alpha: 0 }, large[0]];
    const result = await solveAll(problems);
    expect(largestDifference(result.stitched[0].u, problems[0].data)).toBe(0);
    expectCertified(problems, result);
  });

  it('reports progress that rises, and ends with the result', async () => {
    const reports = [];
    const { gap, iterations } = await solveAll([large[0]], { onProgress: (each) => reports.push(each) });
    const fractions = reports.map(({ fraction }) => fraction);
    expect(fractions.length).toBeGreaterThan(3);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(reports.at(-1)).toEqual({ iteration: iterations, gap, fraction: 1 });
  });
});

describe('tiles leave no seam in a smooth sky', () => {
  // Wide enough to be cut even into the largest tiles.
  const [width, height] = [3400, 700];
  const clean = Float32Array.from(
    { length: width * height },
    (_, i) => 0.5 + (0.1 * (i % width)) / width + (0.2 * i) / width / height,
  );
  const data = withNoise(clean, 0.03, 5);

  /** A seam is a line, so it is measured as the RMS of the error's jumps across each line, in 8-bit levels. */
  function jumpsAcrossLines(u, exact) {
    const [columns, rows] = [new Float64Array(width), new Float64Array(height)];
    for (let y = 1; y < height; y++)
      for (let x = 1, i = y * width + 1; x < width; x++, i++) {
        const error = u[i] - exact[i];
        columns[x] += (error - (u[i - 1] - exact[i - 1])) ** 2 / height;
        rows[y] += (error - (u[i - width] - exact[i - width])) ** 2 / width;
      }
    return [...columns, ...rows].map((square) => 255 * Math.sqrt(square));
  }

  it.each([
    { alpha: 0.03, lambda: 0 },
    { alpha: 0.03, lambda: 0.1 },
    { alpha: 0.15, lambda: 0 },
    { alpha: 0.5, lambda: 0 },
    { alpha: 0.5, lambda: 0.01 },
  ])('with %o', async (weights) => {
    const problem = { width, height, data, channels: 1, ...weights };
    const fractions = [];
    const tiled = await solveAll([problem], { onProgress: ({ fraction }) => fractions.push(fraction) });
    expect(tiled.converged).toBe(true);
    expectCertified([problem], tiled);

    const { u } = tiled.stitched[0];
    const whole = await solve(problem, { ...optionsOf(problem), gap: STANDARD / 8 });
    // Rounding to 8 bits alone leaves jumps of 0.4 levels RMS.
    expect(Math.max(...jumpsAcrossLines(u, whole.u))).toBeLessThan(0.25);
    expect(255 * rmsDistance(u, whole.u)).toBeLessThan(0.25);
    expect(fractions, 'progress, if tiles are redone').toEqual(fractions.toSorted((a, b) => a - b));
  });
});

describe('a small photo', () => {
  it('is one piece, as near to the minimiser as its gap says', async () => {
    const { gap, stitched, cores } = await solveAll([small[1]]);
    expect(gap / stitchedGap([small[1]], stitched)).toBeCloseTo(1, 3);
    expect(cores).toEqual([{ x: 0, y: 0, width: 301, height: 203 }]);
    const exact = await solve(small[1], { ...optionsOf(small[1]), gap: 1e-9 });
    expect(rmsDistance(stitched[0].u, exact.u)).toBeLessThan(Math.sqrt(2 * gap));
  });

  it('has a gap map whose mean is the gap', async () => {
    const { gap, stitched } = await solveAll(small, { withGapMap: true });
    const total = stitched.reduce((sum, { gapMap }) => gapMap.reduce((a, b) => a + b, sum), 0);
    expect(total / (3 * 301 * 203) / gap).toBeCloseTo(1, 3);
  });

  it('fails on a sample that is not a number, and writes nothing', async () => {
    const { solve, cores } = recordedPipeline([{ ...small[1], data: small[1].data.with(5000, NaN) }]);
    await expect(solve({ gap: STANDARD })).rejects.toThrow(RangeError);
    expect(cores).toEqual([]);
  });
});

describe('a region', () => {
  const asked = [
    { x: 101, y: 53, width: 77, height: 60 },
    { x: 0, y: 0, width: 40, height: 1 },
    { x: 300, y: 103, width: 1, height: 100 },
  ];

  it.each([
    ...asked.map((region) => [region, region]),
    [
      { x: 250, y: -20, width: 100, height: 60 },
      { x: 250, y: 0, width: 51, height: 40 },
    ],
  ])("%o alone is written, and equals that part of the whole photo's solution", async (region, core) => {
    const whole = await solveAll(small, { gap: 1e-7 });
    const { converged, cores, stitched } = await solveAll(small, { region, gap: 1e-7 });
    expect(converged).toBe(true);
    expect(cores).toEqual([core]);
    for (const [index, { u }] of stitched.entries()) {
      const written = (_, i) => !Number.isNaN(u[i]);
      const [part, expected] = [u.filter(written), whole.stitched[index].u.filter(written)];
      expect(part.length).toBe(small[index].channels * core.width * core.height);
      expect(255 * rmsDistance(part, expected)).toBeLessThan(0.5);
    }
  });
});

describe.each([
  ['in one piece', small],
  ['in tiles', [large[0]]],
])('a photo %s', (_, problems) => {
  it('reads nothing after an abort that came first', async () => {
    const { stages, solve } = recordedPipeline(problems);
    stages.read.run = () => Promise.reject(new Error('It read.'));
    const signal = AbortSignal.abort();
    await expect(solve({ gap: STANDARD, signal })).rejects.toBe(signal.reason);
  });

  it('stops at an abort, and writes nothing', async () => {
    const { solve, cores } = recordedPipeline(problems);
    const signal = AbortSignal.timeout(50);
    const endless = { gap: 0, maxIterations: 1e9, signal };
    await expect(solve(endless)).rejects.toMatchObject({ name: 'TimeoutError' });
    expect(cores).toEqual([]);
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });

  it.each(['read', 'write'])('fails with the error of its %s, once no other is under way', async (name) => {
    const { stages, solve } = recordedPipeline(problems);
    const [fault, sound] = [new Error('The disk is full.'), stages[name].run];
    let [calls, underWay] = [0, 0];
    stages[name].run = async (...given) => {
      if (calls++ === (problems === small ? 0 : 2)) throw fault;
      underWay++;
      await new Promise((resolve) => setTimeout(resolve, 20));
      await sound(...given);
      underWay--;
    };
    await expect(solve({ gap: STANDARD, threads: 3 })).rejects.toBe(fault);
    expect(underWay).toBe(0);
  });
});
