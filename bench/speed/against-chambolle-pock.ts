import type { SolveOptions } from '../../native-workers/solver/solve.ts';
import { ALGORITHM_NAMES } from '../../src-shared/refusals.ts';
import { timedSolve } from '../support/convergence.ts';
import {
  describeProblem,
  fullHdImage,
  manImage,
  PAPER_HUBER,
  PHOTOGRAPHIC,
  STANDARD_GAP,
} from '../support/experiments.ts';
import type { PlanarImage } from '../support/images.ts';
import { duration, markdownTable, times } from '../support/markdown.ts';
import { interleavedMedians } from '../support/timing.ts';
import { paragraphs, type Section } from './section.ts';

type Contest = SolveOptions & { steps: 'auto' | 'paper'; gap: number };

async function race(image: PlanarImage, contest: Contest, rounds: number) {
  const [published, theirs] =
    contest.model === 'huber' ? (['padr-sc', 'alg3'] as const) : (['padr', 'alg2'] as const);
  const ours = contest.steps === 'paper' ? published : 'auto';
  const iterations = new Map<string, number>();
  const measure = (algorithm: typeof ours | typeof theirs) => async () => {
    const run = await timedSolve(image, { ...contest, algorithm });
    iterations.set(algorithm, run.iterations);
    return run.seconds;
  };
  const time = await interleavedMedians(rounds, { ours: measure(ours), theirs: measure(theirs) });
  const lead = time.theirs / time.ours;
  const row = [
    describeProblem(contest),
    contest.gap.toExponential(1),
    contest.steps,
    `${ours === 'auto' ? 'Relaxed pDR' : ALGORITHM_NAMES[ours]}: ${iterations.get(ours)} (${duration(time.ours)})`,
    `${ALGORITHM_NAMES[theirs]}: ${iterations.get(theirs)} (${duration(time.theirs)})`,
    times(lead),
  ];
  return { steps: contest.steps, lead, row };
}

/** Douglas–Rachford against ALG2 and ALG3, on the same kernels. */
export const againstChambollePock: Section = async ({ quick, rounds }) => {
  const [heavy, man, light] = [
    await fullHdImage(quick),
    await manImage(quick),
    await fullHdImage(quick, PHOTOGRAPHIC.noise),
  ];
  const paperProblems: [PlanarImage, Omit<Contest, 'steps'>][] = [
    [heavy, { model: 'tv', alpha: 0.2, gap: 1e-7 }],
    [heavy, { model: 'tv', alpha: 0.5, gap: 1e-7 }],
    [man, { ...PAPER_HUBER, gap: 1e-14 }],
  ];
  const races = [];
  for (const steps of ['paper', 'auto'] as const) {
    for (const [image, problem] of paperProblems)
      races.push(await race(image, { ...problem, steps }, Math.min(rounds, 3)));
  }
  for (const model of [{ model: 'tv' }, { model: 'huber', lambda: PHOTOGRAPHIC.lambda }] as const) {
    for (const gap of [STANDARD_GAP, 1e-7]) {
      races.push(await race(light, { ...model, alpha: PHOTOGRAPHIC.alpha, gap, steps: 'auto' }, 3 * rounds));
    }
  }
  const leads = races.filter(({ steps }) => steps === 'auto').map(({ lead }) => lead);
  return paragraphs(
    markdownTable(
      ['Problem', 'Gap', 'Steps', 'Douglas–Rachford', 'Chambolle–Pock', 'Ahead by'],
      races.map(({ row }) => row),
    ),
    `The mean of the \`auto\` rows is ${times(leads.reduce((a, b) => a + b) / leads.length)}.`,
  );
};
