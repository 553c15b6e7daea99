import { drive } from '../../native-workers/solver/drive.ts';
import type { Problem } from '../../native-workers/solver/problem.ts';
import { TaskSlot } from '../../native-workers/solver/task.ts';
import { solverSettingsSchema } from '../../src-shared/settings.ts';
import {
  describeProblem,
  fullHdImage,
  manImage,
  PAPER_HUBER,
  PHOTOGRAPHIC,
  STANDARD_GAP,
} from '../support/experiments.ts';
import { markdownTable, percent } from '../support/markdown.ts';
import { interleavedMedians, seconds } from '../support/timing.ts';
import type { Section } from './section.ts';

/** Fresh memory and the copy of the result are left out of the solve, which can only raise the checks' share. */
async function measure(problem: Problem, gap: number, rounds: number) {
  const settings = { ...solverSettingsSchema.parse({}), gap };
  const slot = new TaskSlot();
  const start = () => slot.open(problem, settings);

  let checks = 0;
  const needed = (await drive([start()], { ...settings, checkEvery: 1 })).iterations;
  const { iterations } = await drive([start()], { ...settings, onCheck: () => void checks++ });
  // Many runs, since the checks are a small difference between two times.
  const time = await interleavedMedians(rounds * (iterations < 50 ? 9 : 3), {
    checked: () => seconds(() => drive([start()], settings)),
    unchecked: () => seconds(() => start().stepper.advance(iterations)),
  });
  slot.release();
  return {
    needed,
    iterations,
    checks,
    share: 1 - time.unchecked / time.checked,
  };
}

/** What it costs to know when to stop: the checks' time, and the iterations past the first that was good enough. */
export const gapChecks: Section = async ({ quick, rounds }) => {
  const [heavy, light] = [await fullHdImage(quick), await fullHdImage(quick, PHOTOGRAPHIC.noise)];
  const cases: [Problem, number][] = [
    [{ ...light, alpha: PHOTOGRAPHIC.alpha, lambda: 0 }, STANDARD_GAP],
    [{ ...light, alpha: PHOTOGRAPHIC.alpha, lambda: PHOTOGRAPHIC.lambda }, STANDARD_GAP],
    [{ ...heavy, alpha: 0.2, lambda: 0 }, 1e-5],
    [{ ...heavy, alpha: 0.2, lambda: 0 }, 1e-7],
    [{ ...(await manImage(quick)), ...PAPER_HUBER }, 1e-14],
  ];
  const rows = [];
  for (const [problem, gap] of cases) rows.push({ problem, gap, ...(await measure(problem, gap, rounds)) });

  return markdownTable(
    ['Problem', 'Gap', 'Iterations needed', 'Taken', 'Checks', 'Their share of the time'],
    rows.map((row) => [
      describeProblem(row.problem),
      row.gap.toExponential(1),
      row.needed,
      row.iterations,
      row.checks,
      percent(row.share),
    ]),
  );
};
