import type { SolverSettings } from '../../src-shared/settings.ts';
import type { Method } from './method.ts';
import type { Problem, Samples } from './problem.ts';

const FLOAT32_EPSILON = 2 ** -23;
/** Squares of values beyond these, times ε or summed, leave float32's range. */
const FLOAT32_RANGE = { least: 1e-9, most: 1e9 };

/** Every sample is read: a single bright one, such as a star in a float photo, can need float64. */
function peakOf(data: Samples): number {
  let peak = 0;
  for (let i = 0; i < data.length; i++) {
    const magnitude = Math.abs(data[i]);
    if (magnitude > peak) peak = magnitude;
  }
  return peak;
}

/**
 * About the least gap that float32 can reach. Rounding leaves errors of about ε·|f| in u, and their slopes add α times
 * that to the gap. Fixed steps whose στ is large for that α add more, and so does taking u from the dual, as FISTA and FDR do.
 */
function float32Floor({ alpha }: Problem, { sigma, tau }: Method, peak: number, areFixed: boolean): number {
  const rounding = 2 * FLOAT32_EPSILON * peak;
  const factor = sigma === 0 ? 2 * alpha : Math.max(alpha, areFixed ? (sigma * tau * peak) / 100 : 0);
  return factor * rounding + (16 * rounding) ** 2;
}

/** Without a gap to reach, the data's own precision is kept. */
export function needsDouble(
  problem: Problem,
  method: Method,
  { precision, steps, gap }: Pick<SolverSettings, 'precision' | 'steps'> & { gap: number },
): boolean {
  if (precision !== 'auto') return precision === 'f64';
  if (gap === 0) return problem.data instanceof Float64Array;
  const peak = problem.peak ?? peakOf(problem.data);
  const fits = [peak || 1, problem.alpha || 1].every(
    (size) => size > FLOAT32_RANGE.least && size < FLOAT32_RANGE.most,
  );
  return !fits || gap < float32Floor(problem, method, peak, steps !== 'auto');
}
