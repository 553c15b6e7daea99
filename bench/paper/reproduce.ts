import type { SolveOptions } from '../../native-workers/solver/solve.ts';
import { ALGORITHM_NAMES } from '../../src-shared/refusals.ts';
import type { Algorithm } from '../../src-shared/settings.ts';
import { type GapCheck, timedSolve } from '../support/convergence.ts';
import type { PlanarImage } from '../support/images.ts';
import { duration, markdownTable } from '../support/markdown.ts';
import { median } from '../support/timing.ts';
import type { Published } from './published.ts';

export interface Experiment {
  image: PlanarImage;
  problem: SolveOptions;
  /** Falling. */
  gaps: number[];
  published: Published;
}

/** An algorithm's iterations and time to each gap. */
export interface AlgorithmRow {
  name: string;
  cells: { iterations: number; seconds: number; published: [iterations: number, seconds: number] }[];
  /** The gap at every iteration. */
  byIteration: GapCheck[];
  /** The gap at the checks of a timed run. */
  byTime: GapCheck[];
}

/** Runs shorter than this are repeated, and their median taken. */
const REPEAT_BELOW_SECONDS = 1;

/**
 * Counting needs the gap at every iteration, which nobody would pay for in use. So the times come from runs of
 * their own, which check when `solve` sees fit.
 */
async function measureRow(
  { image, problem, gaps, published }: Experiment,
  algorithm: Algorithm,
): Promise<AlgorithmRow> {
  const options = { ...problem, algorithm, steps: 'paper', precision: 'f64' } as const;
  const counted = await timedSolve(image, { ...options, gap: gaps.at(-1), checkEvery: 1 });
  const row: AlgorithmRow = {
    name: ALGORITHM_NAMES[algorithm],
    cells: [],
    byIteration: counted.checks,
    byTime: [],
  };
  for (const [column, gap] of gaps.entries()) {
    const runs = [await timedSolve(image, { ...options, gap })];
    while (runs.length < 3 && runs[0].seconds < REPEAT_BELOW_SECONDS) {
      runs.push(await timedSolve(image, { ...options, gap }));
    }
    const seconds = median(runs.map((run) => run.seconds));
    row.byTime = runs.find((run) => run.seconds === seconds)!.checks;
    const iterations = counted.checks.find((check) => check.gap <= gap)!.iteration;
    row.cells.push({ iterations, seconds, published: published[algorithm]![column] });
  }
  return row;
}

export async function reproduce(experiment: Experiment): Promise<AlgorithmRow[]> {
  const rows = [];
  for (const algorithm of Object.keys(experiment.published) as Algorithm[]) {
    rows.push(await measureRow(experiment, algorithm));
  }
  return rows;
}

/** In the paper's form, iterations (time), with its figures beside ours. */
export const paperTable = (gaps: number[], rows: AlgorithmRow[]): string =>
  markdownTable(
    ['Algorithm', ...gaps.flatMap((gap) => [`To ${gap.toExponential()}`, 'Paper'])],
    rows.map(({ name, cells }) => [
      name,
      ...cells.flatMap(({ iterations, seconds, published }) => [
        `${iterations} (${duration(seconds)})`,
        `${published[0]} (${published[1].toFixed(2)} s)`,
      ]),
    ]),
  );
