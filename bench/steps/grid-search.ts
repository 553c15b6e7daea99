/** Counts the iterations of automatic steps, and searches a grid of hand-set ones for fewer. */
import { chooseMethod } from '../../native-workers/solver/choose-method.ts';
import type { Method } from '../../native-workers/solver/method.ts';
import { EXPLICIT_STEP, largestGamma } from '../../native-workers/solver/steps/conditions.ts';
import { algorithmRefusal, isPreconditioned } from '../../src-shared/refusals.ts';
import { type Algorithm, solverSettingsSchema } from '../../src-shared/settings.ts';
import { exactIterations, roughIterations, type Trial } from './iterations.ts';

const MOST_ITERATIONS = 20_000;
const DEFAULTS = solverSettingsSchema.parse({});

/** From `least`, in steps of `factor`. */
const ladder = (least: number, factor: number, rungs: number): number[] =>
  Array.from({ length: rungs }, (_, rung) => least * factor ** rung);

function gridOf(algorithm: Algorithm, lambda: number): Method[] {
  const isExplicit = algorithm === 'alg2' || algorithm === 'alg3';
  const products = isExplicit ? [EXPLICIT_STEP] : ladder(1 / 16, 2, 14);
  const sigmas = isExplicit ? ladder(1 / 128, 2, 11) : ladder(1 / 8, 2, 8);
  const shares = ['adr', 'padr', 'alg2'].includes(algorithm) ? [1, 1 / 4] : [1];
  const preconditionings = isPreconditioned(algorithm)
    ? [1, 2, 3].map((sweeps) => ({ name: DEFAULTS.preconditioner, omega: DEFAULTS.omega, sweeps }))
    : [undefined];
  return preconditionings.flatMap((preconditioning) =>
    products.flatMap((product) =>
      sigmas.flatMap((sigma) => {
        const steps = { algorithm, preconditioning, sigma, tau: product / sigma };
        return shares.map((share) => ({ ...steps, gamma: share * largestGamma(steps, lambda) }));
      }),
    ),
  );
}

/** Automatic iterations over the grid's best. For 'auto' the grid has both paDR and paDR^sc. */
export async function againstGrid(trial: Trial, algorithm: Algorithm | 'auto'): Promise<number> {
  const { problem, gap } = trial;
  const automatic = chooseMethod(problem, { ...DEFAULTS, algorithm }, gap);
  const iterations = await exactIterations(trial, automatic, MOST_ITERATIONS);
  if (iterations === Infinity) throw new Error(`${algorithm} did not converge at α = ${problem.alpha}.`);

  const rivals: Algorithm[] = algorithm === 'auto' ? ['padr', 'padr-sc'] : [algorithm];
  const distance = ({ sigma, tau }: Method) =>
    Math.hypot(Math.log(sigma / automatic.sigma), Math.log(tau / automatic.tau));
  // Likely winners go first, so that the others can be given up early.
  const grid = rivals
    .filter((rival) => !algorithmRefusal(rival, problem.lambda > 0 ? 'huber' : 'tv'))
    .flatMap((rival) => gridOf(rival, problem.lambda))
    .sort((a, b) => distance(a) - distance(b));

  let best = 2 * iterations + 2;
  for (const method of grid) {
    if (best === 1) break;
    // The gap is not monotone, so whatever comes near it in a quick run is counted again at every iteration.
    const near = await roughIterations({ problem, gap: 2 * gap }, method, best - 1);
    if (near < best) best = Math.min(best, await exactIterations(trial, method, best - 1));
  }
  return iterations / best;
}
