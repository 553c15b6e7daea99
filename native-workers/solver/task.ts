/** Puts a problem on the kernels, or on the TypeScript methods where those cannot take it. */
import { availableParallelism } from 'node:os';
import { type Region, wholeOf } from '../../src-shared/region.ts';
import type { SolverSettings } from '../../src-shared/settings.ts';
import { kernels, type Workspace } from '../kernels/addon.ts';
import { chooseMethod } from './choose-method.ts';
import type { Method } from './method.ts';
import { nativeStepper } from './native-stepper.ts';
import { needsDouble } from './precision.ts';
import type { Problem } from './problem.ts';
import { referenceStepper } from './reference-stepper.ts';
import type { Stepper } from './stepper.ts';

export interface Task {
  problem: Problem;
  stepper: Stepper;
  /** Absent where α is 0, so that f is the answer already. */
  method?: Method;
  inDouble: boolean;
  /** Iterations that take about a tenth of a second or less: how long a cancel may have to wait. */
  burst: number;
}

export interface TaskSettings extends SolverSettings {
  gap: number;
}

export const threadCount = ({ threads }: Pick<SolverSettings, 'threads'>): number =>
  threads === 'auto' ? availableParallelism() : threads;

function unchanged({ data }: Problem): Stepper {
  return {
    advance: () => Promise.resolve(),
    advanceAndMeasure: () => Promise.resolve(0),
    read({ u, px, py, gapMap }) {
      u?.set(data);
      for (const zero of [px, py, gapMap]) zero?.fill(0);
      return Promise.resolve();
    },
  };
}

function nativeBurst({ algorithm, preconditioning }: Method, samples: number): number {
  const isExact = ['dr', 'adr', 'adr-sc', 'fdr'].includes(algorithm);
  if (isExact) return Math.ceil(2e7 / samples);
  // Whole passes of the kernels, which take up to 30 half sweeps at once.
  const pass = Math.ceil(30 / (2 * (preconditioning?.sweeps ?? 1) + 1));
  return pass * Math.ceil(2e7 / samples);
}

/** Runs one task after another in the same native memory. */
export class TaskSlot {
  #workspace?: Workspace;

  open(problem: Problem, settings: TaskSettings, window: Region = wholeOf(problem)): Task {
    const method = chooseMethod({ ...problem, alpha: problem.alpha || 1 }, settings, settings.gap);
    const inDouble = needsDouble(problem, method, settings);
    if (problem.alpha === 0) {
      const isExact = inDouble || problem.data instanceof Float64Array;
      return { problem, stepper: unchanged(problem), inDouble: isExact, burst: Infinity };
    }

    const native = kernels();
    const samples = problem.data.length;
    if (
      !native ||
      problem.channels > native.maxChannels ||
      (method.preconditioning?.sweeps ?? 1) > native.maxSweeps
    ) {
      const stepper = referenceStepper(problem, method, window);
      return { problem, stepper, method, inDouble: true, burst: Math.ceil(1e6 / samples) };
    }
    this.#workspace ??= new native.Workspace();
    const execution = { inDouble, threads: threadCount(settings), window };
    const stepper = nativeStepper(this.#workspace, problem, method, execution);
    return { problem, stepper, method, inDouble, burst: Math.min(nativeBurst(method, samples), 10_000) };
  }

  /** The garbage collector does not see native memory, so it would free it late. */
  release(): void {
    this.#workspace?.release();
  }
}
