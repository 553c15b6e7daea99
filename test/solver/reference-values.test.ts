/** The public `solve` against an independent float64 implementation. */
import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { solve } from '../../native-workers/solver/solve.ts';
import { optionsOf } from '../support/certified.ts';
import { gapFromEnergies } from '../support/energies.ts';
import { largestDifference, referenceCases } from '../support/reference.ts';
import { sharedPath } from '../support/shared.ts';

it.each(referenceCases)('$name gives the reference iterates', async ({ problem, settings, iterates }) => {
  for (const expected of iterates) {
    const options = { ...settings, ...optionsOf(problem), gap: 0, maxIterations: expected.iteration };
    const solution = await solve(problem, options);
    for (const name of ['u', 'px', 'py'])
      expect(largestDifference(solution[name], expected[name]), name).toBeLessThan(1e-10);
    expect(Math.abs(solution.gap - expected.gap)).toBeLessThan(1e-10);
    // The other tests lean on this formula, so it is held to the reference too.
    expect(Math.abs(gapFromEnergies(problem, expected) - expected.gap)).toBeLessThan(1e-10);
  }
});

const reference = (name) => readFileSync(sharedPath('reference', name));
const hasReference = existsSync(sharedPath('reference'));
const counts = hasReference ? JSON.parse(reference('counts.json')) : [];

function noisyPhoto(name) {
  const bytes = reference(name);
  const data = Float32Array.from({ length: 256 * 256 }, (_, i) => bytes.readFloatLE(4 * i));
  return { data, width: 256, height: 256 };
}

describe.skipIf(!hasReference)('iterations to each gap are within 2% or one of the reference', () => {
  it.each(counts)('$algorithm, α = $alpha', async ({ file, algorithm, gaps, iterations, ...weights }) => {
    const reports = [];
    await solve(noisyPhoto(file), {
      ...optionsOf(weights),
      algorithm,
      steps: 'paper',
      precision: 'f64',
      gap: gaps.at(-1),
      maxIterations: 2 * iterations.at(-1),
      checkEvery: 1,
      onProgress: (progress) => reports.push(progress),
    });
    for (const [index, expected] of iterations.entries()) {
      const first = reports.find(({ gap }) => gap <= gaps[index])?.iteration;
      expect(Math.abs(first - expected), `${first} for ${expected}`).toBeLessThanOrEqual(
        Math.max(1, 0.02 * expected),
      );
    }
  });
});

it.skipIf(!hasReference)(
  "automatic steps take at most 25 iterations where the paper's take 251",
  async () => {
    const { iterations, converged } = await solve(noisyPhoto('noise-0.03.f32'), { alpha: 0.025, gap: 1e-6 });
    expect(converged).toBe(true);
    expect(iterations).toBeLessThanOrEqual(25);
  },
);
