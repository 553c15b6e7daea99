/** The methods in plain TypeScript: what the kernels are tested against, and what runs where they cannot be built. */
import { setImmediate } from 'node:timers/promises';
import type { Region } from '../../src-shared/region.ts';
import { acceleratedDouglasRachford } from '../methods/accelerated-douglas-rachford.ts';
import { alg2, alg3 } from '../methods/chambolle-pock.ts';
import { denoising } from '../methods/denoising.ts';
import { douglasRachford } from '../methods/douglas-rachford.ts';
import { dualityGap } from '../methods/duality-gap.ts';
import { fastDouglasRachford } from '../methods/fast-douglas-rachford.ts';
import { fista } from '../methods/fista.ts';
import { GRADIENT_NORM_SQUARED } from '../methods/gradient.ts';
import { relaxedDouglasRachford } from '../methods/relaxed-douglas-rachford.ts';
import type { Iterates, Point } from '../methods/saddle-point.ts';
import { stronglyConvexDouglasRachford } from '../methods/strongly-convex-douglas-rachford.ts';
import type { Method } from './method.ts';
import type { ImageAndDual, Problem } from './problem.ts';
import type { Stepper } from './stepper.ts';
import { growingStep, isRelaxed } from './steps/growing-steps.ts';
import { linearSolverFor } from './steps/linear-step.ts';

/** How long the event loop may be kept waiting, give or take an iteration. */
const TURN_MS = 20;

/** The method's iterates on a denoising problem, from (f, 0). */
export function iteratesOf(problem: Problem, method: Method): Iterates {
  const saddlePoint = denoising(problem);
  const linearSolver = linearSolverFor(problem, method.preconditioning);
  const start = { x: saddlePoint.f };
  if (isRelaxed(method))
    return relaxedDouglasRachford(saddlePoint, (k) => growingStep(method, k), linearSolver);
  switch (method.algorithm) {
    case 'dr':
    case 'pdr':
      return douglasRachford(saddlePoint, method, linearSolver, start);
    case 'adr':
    case 'padr':
      return acceleratedDouglasRachford(saddlePoint, method, linearSolver, start);
    case 'adr-sc':
    case 'padr-sc':
      return stronglyConvexDouglasRachford(saddlePoint, method, linearSolver, start);
    case 'alg2':
      return alg2(saddlePoint, method, start);
    case 'alg3':
      return alg3(saddlePoint, method, start);
    case 'fista':
      return fista(saddlePoint, method.tau);
    case 'fdr':
      return fastDouglasRachford(
        saddlePoint,
        { tau: method.tau, lipschitz: GRADIENT_NORM_SQUARED },
        linearSolver,
      );
  }
}

/** Views of a point's arrays as an image and its dual field. */
export function imageOf({ x, y }: Point): ImageAndDual {
  return { u: x, px: y.subarray(0, x.length), py: y.subarray(x.length) };
}

/** The gap that it measures is the mean over `window`, by default the whole image. */
export function referenceStepper(problem: Problem, method: Method, window?: Region): Stepper {
  const iterates = iteratesOf(problem, method);
  let latest: Point = { x: Float64Array.from(problem.data), y: new Float64Array(2 * problem.data.length) };
  let turnStarted = performance.now();

  async function advance(iterations: number): Promise<void> {
    for (let k = 0; k < iterations; k++) {
      latest = iterates.next().value;
      if (performance.now() - turnStarted < TURN_MS) continue;
      await setImmediate();
      turnStarted = performance.now();
    }
  }

  return {
    advance,
    async advanceAndMeasure(iterations) {
      await advance(iterations);
      return dualityGap(problem, imageOf(latest), { window });
    },
    read({ u, px, py, gapMap }) {
      const image = imageOf(latest);
      u?.set(image.u);
      px?.set(image.px);
      py?.set(image.py);
      if (gapMap) dualityGap(problem, image, { map: gapMap });
      return Promise.resolve();
    },
  };
}
