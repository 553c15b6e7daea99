/** Owns stopping, progress and cancelling, for every method and for any number of layers. */
import { type Check, FIRST_CHECK, forecast, nextCheck } from './forecast.ts';
import type { Task } from './task.ts';

export interface SolveProgress {
  iteration: number;
  /** Per sample. */
  gap: number;
  /** An estimate of the share of the work that is done. */
  fraction: number;
}

export interface SolveResult {
  /** Per sample, over all the problems. */
  gap: number;
  /** The most that any of them took. */
  iterations: number;
  converged: boolean;
}

export interface DriveOptions {
  /** Per sample, over all the tasks. 0 is never reached. */
  gap: number;
  maxIterations: number;
  /** Without it, the gap is checked when it is forecast to be low enough. */
  checkEvery?: number;
  /** Check often enough to draw a curve. */
  closely?: boolean;
  signal?: AbortSignal;
  /** No task is running until it has returned. */
  onCheck?: (progress: SolveProgress) => void | Promise<void>;
}

interface Run extends Check {
  task: Task;
  /** Its share of the samples. */
  weight: number;
  checks: Check[];
}

const sum = (runs: Run[], term: (run: Run) => number): number =>
  runs.reduce((total, run) => total + run.weight * term(run), 0);

/** The gap that the unfinished runs must reach. It is above the target where the others are below it. */
function goalOf(runs: Run[], target: number): number {
  const ahead = runs.filter((run) => run.gap <= target);
  return (target - sum(ahead, (run) => run.gap)) / (1 - sum(ahead, () => 1));
}

function plan(run: Run, goal: number, { checkEvery, closely, maxIterations }: DriveOptions): number {
  if (checkEvery) return Math.min(maxIterations, run.iteration + checkEvery);
  const first = closely ? 3 : Math.max(1, Math.ceil(run.task.method?.firstCheck ?? FIRST_CHECK));
  if (run.checks.length === 0) return Math.min(maxIterations, first);
  const growth = closely ? 1.3 : 1.6;
  const next = goal > 0 ? nextCheck(run.checks, goal, growth) : Math.ceil(growth * run.iteration);
  return Math.min(maxIterations, next, closely ? run.iteration + run.task.burst : Infinity);
}

async function advanceTo(run: Run, iteration: number, signal?: AbortSignal): Promise<void> {
  const { stepper, burst, problem } = run.task;
  for (; iteration - run.iteration > burst; run.iteration += burst) {
    await stepper.advance(burst);
    signal?.throwIfAborted();
  }
  const gap = await stepper.advanceAndMeasure(iteration - run.iteration);
  signal?.throwIfAborted();
  if (!Number.isFinite(gap)) {
    const size = `${problem.width}×${problem.height}`;
    throw new RangeError(
      `The solve of a ${size} image overflowed: its samples, α or steps are too large for this precision.`,
    );
  }
  // Only rounding can take it below zero.
  Object.assign(run, { iteration, gap: Math.max(0, gap) });
  run.checks.push({ iteration, gap: run.gap });
}

function fractionOf(runs: Run[], { gap, maxIterations }: DriveOptions): number {
  const expected = ({ checks, iteration, gap: reached }: Run): number => {
    if (gap === 0) return maxIterations;
    if (checks.length === 0 || reached <= gap) return iteration;
    return Math.min(maxIterations, forecast(checks, gap));
  };
  return sum(runs, (run) => run.iteration) / sum(runs, expected);
}

export async function drive(tasks: Task[], options: DriveOptions): Promise<SolveResult> {
  const { gap: target, maxIterations, signal, onCheck } = options;
  signal?.throwIfAborted();
  const samples = tasks.reduce((total, { problem }) => total + problem.data.length, 0);
  const runs = tasks.map((task): Run => {
    return {
      task,
      weight: task.problem.data.length / samples,
      iteration: 0,
      gap: task.method ? Infinity : 0,
      checks: [],
    };
  });
  const unfinished = (): Run[] =>
    target > 0 && sum(runs, (run) => run.gap) <= target
      ? []
      : runs.filter(
          (run) => run.task.method && run.iteration < maxIterations && (target === 0 || run.gap > target),
        );

  let [gap, iterations, fraction] = [0, 0, 0];
  for (let due = unfinished(); due.length > 0;) {
    const goal = target === 0 ? 0 : goalOf(runs, target);
    for (const run of due) await advanceTo(run, plan(run, goal, options), signal);
    due = unfinished();
    gap = sum(runs, (run) => run.gap);
    iterations = Math.max(...runs.map((run) => run.iteration));
    fraction = due.length === 0 ? 1 : Math.max(fraction, fractionOf(runs, options) || 0);
    await onCheck?.({ iteration: iterations, gap, fraction });
    signal?.throwIfAborted();
  }
  return { gap, iterations, converged: gap <= target };
}
