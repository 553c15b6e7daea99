import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { kernels } from '../../native-workers/kernels/addon.ts';
import { chooseMethod } from '../../native-workers/solver/choose-method.ts';
import { nativeStepper } from '../../native-workers/solver/native-stepper.ts';
import { referenceStepper } from '../../native-workers/solver/reference-stepper.ts';
import { wholeOf } from '../../src-shared/region.ts';
import { ALGORITHMS, solverSettingsSchema } from '../../src-shared/settings.ts';
import { largestDifference, referenceCases } from '../support/reference.ts';
import { noisyProblem } from '../support/noisy-problem.ts';

const native = kernels();
const workspace = new native.Workspace();

const VARIANTS = [
  ...ALGORITHMS.map((algorithm) => ({ algorithm })),
  ...['sgs', 'ssor', 'jacobi', 'richardson'].flatMap((preconditioner) =>
    [1, 4].map((sweeps) => ({ algorithm: 'padr', preconditioner, sweeps })),
  ),
  // Automatic steps make pDR the relaxed one.
  ...[1, 2, 3, 4].map((sweeps) => ({ algorithm: 'pdr', steps: 'auto', sweeps })),
].map((variant) => ({
  name: Object.values(variant).join(' '),
  settings: solverSettingsSchema.parse({ steps: 'paper', ...variant }),
}));

async function stateAfter(stepper, problem, iterations) {
  const gap = await stepper.advanceAndMeasure(iterations);
  const [u, px, py] = [0, 1, 2].map(() => new Float64Array(problem.data.length));
  const gapMap = new Float32Array(problem.width * problem.height);
  await stepper.read({ u, px, py, gapMap });
  return { u, px, py, gapMap, gap };
}

const start = (problem, method, execution = {}) =>
  nativeStepper(workspace, problem, method, {
    inDouble: true,
    threads: 1,
    window: wholeOf(problem),
    ...execution,
  });

function expectAlike(actual, expected, tolerance) {
  for (const name of ['u', 'px', 'py'])
    expect(largestDifference(actual[name], expected[name]), name).toBeLessThanOrEqual(tolerance);
  expect(Math.abs(actual.gap - expected.gap), 'gap').toBeLessThanOrEqual(tolerance);
}

/** The TypeScript result is the same for every instruction set, and slow. */
const specifications = new Map();

async function expectAsSpecified(problem, settings, iterations, execution = {}) {
  const method = chooseMethod(problem, settings, 0);
  const key = JSON.stringify([
    { ...problem, data: 0, weights: !!problem.weights },
    method,
    iterations,
    execution.window,
  ]);
  if (!specifications.has(key))
    specifications.set(
      key,
      await stateAfter(referenceStepper(problem, method, execution.window), problem, iterations),
    );
  const expected = specifications.get(key);
  const actual = await stateAfter(start(problem, method, execution), problem, iterations);
  expectAlike(actual, expected, execution.inDouble === false ? 2e-4 : 1e-11);
  expect(largestDifference(actual.gapMap, expected.gapMap)).toBeLessThan(
    execution.inDouble === false ? 2e-4 : 1e-7,
  );
}

describe.each(native.instructionSets)('the %s kernels', (instructionSet) => {
  beforeAll(() => native.useInstructionSet(instructionSet));
  afterAll(() => native.useInstructionSet(native.instructionSets.at(-1)));

  it.each(referenceCases)('give the reference iterates of $name', async ({ problem, settings, iterates }) => {
    for (const inDouble of [true, false]) {
      const stepper = start(problem, chooseMethod(problem, settings, 0), { inDouble });
      let done = 0;
      for (const expected of iterates) {
        expectAlike(
          await stateAfter(stepper, problem, expected.iteration - done),
          expected,
          inDouble ? 1e-10 : 2e-5,
        );
        done = expected.iteration;
      }
    }
  });

  it.each(VARIANTS)(
    'match the TypeScript $name at awkward sizes, with channels and weights',
    async ({ settings }) => {
      const shapes = [
        [1, 1, 1],
        [1, 19, 2],
        [37, 1, 3],
        [2, 2, 1],
        [32, 3, 2],
        [33, 23, 5],
        [63, 14, 1],
      ];
      for (const [index, [width, height, channels]] of shapes.entries()) {
        const problem = noisyProblem({ width, height, channels, lambda: 0.05, weighted: index % 2 === 1 });
        for (const inDouble of [true, false]) await expectAsSpecified(problem, settings, 13, { inDouble });
      }
    },
  );

  it.each(VARIANTS)('match the TypeScript $name across strips', async ({ settings }) => {
    const problem = noisyProblem({ width: 1931, height: 13, alpha: 2, lambda: 0.01, weighted: true });
    await expectAsSpecified(problem, settings, 40, {
      threads: 2,
      window: { x: 3, y: 2, width: 1500, height: 9 },
    });
  });

  it('match the TypeScript with more sweeps than a halo is usually wide', async () => {
    const settings = solverSettingsSchema.parse({ algorithm: 'pdr', sweeps: 17, steps: 'paper' });
    await expectAsSpecified(noisyProblem({ width: 1400, height: 9, alpha: 2 }), settings, 5);
  });

  it.each([true, false])('keep |p| within α, in double: %s', async (inDouble) => {
    const problem = noisyProblem({ width: 200, height: 150, channels: 2, alpha: 0.013 });
    const method = chooseMethod(problem, solverSettingsSchema.parse({}), 0);
    const { px, py } = await stateAfter(start(problem, method, { inDouble }), problem, 30);
    let longest = 0;
    for (let i = 0, n = 200 * 150; i < n; i++)
      longest = Math.max(longest, Math.hypot(px[i], py[i], px[i + n], py[i + n]));
    expect(longest).toBeLessThanOrEqual(0.013);
    expect(longest).toBeGreaterThan(0.013 * (1 - 1e-6));
  });
});

it.each(['padr', 'auto'])('%s leaves out the dual field only where it may', async (algorithm) => {
  const problem = noisyProblem({ width: 1400, height: 12, channels: 2, weighted: true });
  const method = chooseMethod(problem, solverSettingsSchema.parse({ algorithm }), 1e-6);
  const stepper = start(problem, method, { window: { x: 64, y: 2, width: 1216, height: 8 } });
  const whole = await stateAfter(stepper, problem, 5);
  const [px, py] = [0, 1].map(() => new Float64Array(problem.data.length).fill(NaN));
  await stepper.read({ px, py, withoutDual: { x: 65, y: 3, width: 1214, height: 6 } });
  const isNeeded = (_, i) => {
    const [x, y] = [i % 1400, Math.floor(i / 1400) % 12];
    const isNearWindow = x >= 63 && x <= 1280 && y >= 1 && y <= 10;
    return isNearWindow && (x < 65 || x >= 1279 || y < 3 || y >= 9);
  };
  expect(largestDifference(px.filter(isNeeded), whole.px.filter(isNeeded))).toBe(0);
  expect(largestDifference(py.filter(isNeeded), whole.py.filter(isNeeded))).toBe(0);
  expect([px[5 * 1400 + 400], px[5 * 1400 + 10], px[400]]).toEqual([NaN, NaN, NaN]);
});

describe('threads', () => {
  const problem = noisyProblem({ width: 1101, height: 603, alpha: 2, lambda: 0.01, weighted: true });

  it.each(VARIANTS)('change no bit of $name', async ({ settings }) => {
    const method = chooseMethod(problem, settings, 0);
    const run = async (threads) =>
      stateAfter(start(problem, method, { inDouble: false, threads }), problem, 23);
    const alone = await run(1);
    for (const threads of [3, 16]) expectAlike(await run(threads), alone, 0);
  });
});

describe('a workspace', () => {
  const problem = noisyProblem({ width: 40, height: 30 });
  const method = chooseMethod(problem, solverSettingsSchema.parse({}), 0);

  it('refuses arrays of the wrong length, and use after release', async () => {
    expect(() => start({ ...problem, height: 31 }, method)).toThrow('wrong length');
    const stepper = start(problem, method);
    await expect(stepper.read({ u: new Float32Array(3) })).rejects.toThrow('wrong length');
    workspace.release();
    await expect(stepper.advance(1)).rejects.toThrow('holds no problem');
  });
});
