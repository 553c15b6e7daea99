/** Counts the iterations of automatic steps, and searches a grid of hand-set ones for fewer. */
import { chooseMethod } from '../../native-workers/solver/choose-method.ts';
import type { Method } from '../../native-workers/solver/method.ts';
import { EXPLICIT_STEP, largestGamma } from '../../native-workers/solver/steps/conditions.ts';
import { growingStep, isRelaxed } from '../../native-workers/solver/steps/growing-steps.ts';
import { isPreconditioned } from '../../src-shared/refusals.ts';
import { type Algorithm, solverSettingsSchema } from '../../src-shared/settings.ts';
import { exactIterations, roughIterations, type Trial } from './iterations.ts';

const MOST_ITERATIONS = 20_000;
const DEFAULTS = solverSettingsSchema.parse({});

/** From `least`, in steps of `factor`. */
const ladder = (least: number, factor: number, rungs: number): number[] =>
  Array.from({ length: rungs }, (_, rung) => least * factor ** rung);

const PRODUCTS = ladder(1 / 16, 2, 14);

function gridOf(algorithm: Algorithm, lambda: number): Method[] {
  const isExplicit = algorithm === 'alg2' || algorithm === 'alg3';
  const products = isExplicit ? [EXPLICIT_STEP] : PRODUCTS;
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

/** In octaves of στ or of σ, whichever differs more. */
const distance = (a: Method, b: Method): number =>
  Math.max(
    ...[a.sigma / b.sigma, (a.sigma * a.tau) / (b.sigma * b.tau)].map((ratio) => Math.abs(Math.log2(ratio))),
  );

/** Moves over a grid from `start`, until no neighbouring point takes fewer iterations. */
async function fewestIterations(trial: Trial, grid: Method[], start: Method): Promise<number> {
  const untried = [...grid];
  let [best, centre] = [MOST_ITERATIONS, start];
  while (untried.length > 0 && best > 1) {
    // Likely winners go first, so that the others can be given up early.
    const [method] = untried.sort((a, b) => distance(a, centre) - distance(b, centre)).splice(0, 1);
    if (best < MOST_ITERATIONS && distance(method, centre) > 1.01) break;
    // The gap is not monotone, so whatever comes near it in a quick run is counted again at every iteration.
    const near = await roughIterations({ ...trial, gap: 1.3 * trial.gap }, method, best);
    const iterations = near <= best ? await exactIterations(trial, method, best) : Infinity;
    if (iterations <= best) [best, centre] = [iterations, method];
  }
  return best;
}

/** Automatic iterations over the grid's best. For 'auto' the grid has paDR, paDR^sc and relaxed pDR. */
export async function againstGrid(trial: Trial, algorithm: Algorithm | 'auto'): Promise<number> {
  const { problem, gap } = trial;
  const automatic = chooseMethod(problem, { ...DEFAULTS, algorithm }, gap);
  const iterations = await exactIterations(trial, automatic, MOST_ITERATIONS);
  if (iterations === Infinity) throw new Error(`${algorithm} did not converge at α = ${problem.alpha}.`);

  const rivals: Algorithm[] =
    algorithm !== 'auto' ? [algorithm] : problem.lambda > 0 ? ['padr', 'padr-sc'] : ['padr'];
  let best = Infinity;
  for (const rival of rivals) {
    // With SSOR, automatic pDR has constant steps.
    const start = chooseMethod(problem, { ...DEFAULTS, algorithm: rival, preconditioner: 'ssor' }, gap);
    best = Math.min(best, await fewestIterations(trial, gridOf(rival, problem.lambda), start));
  }
  if (isRelaxed(automatic)) {
    const withTau = (tau: number): Method => ({ ...automatic, tau, finalTau: tau });
    const start = withTau(growingStep(automatic, iterations / 2).tau);
    best = Math.min(best, await fewestIterations(trial, PRODUCTS.map(withTau), start));
  }
  return iterations / best;
}
