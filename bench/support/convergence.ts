import { solve, type SolveOptions } from '../../native-workers/solver/solve.ts';
import type { PlanarImage } from './images.ts';

export interface GapCheck {
  iteration: number;
  gap: number;
  /** Since `solve` was called. */
  seconds: number;
}

export interface Run {
  iterations: number;
  /** The whole call: set-up, gap checks and the copy of the result. */
  seconds: number;
  checks: GapCheck[];
}

/** Solves to the gap on the clock. A run that gives up has no time to report, so it throws. */
export async function timedSolve(image: PlanarImage, options: SolveOptions): Promise<Run> {
  const checks: GapCheck[] = [];
  const start = performance.now();
  const elapsed = () => (performance.now() - start) / 1000;
  const { iterations, converged, gap } = await solve(image, {
    maxIterations: 50_000,
    ...options,
    onProgress: ({ iteration, gap }) => checks.push({ iteration, gap, seconds: elapsed() }),
  });
  if (!converged && options.gap !== 0) {
    throw new Error(`The gap was still ${gap} after ${iterations} iterations of ${JSON.stringify(options)}.`);
  }
  return { iterations, seconds: elapsed(), checks };
}
