import type { Region } from '../../src-shared/region.ts';
import { kernels, type Workspace } from '../kernels/addon.ts';
import type { Method } from './method.ts';
import type { Problem } from './problem.ts';
import { scheduleOf } from './schedule.ts';
import type { Stepper } from './stepper.ts';

export interface Execution {
  inDouble: boolean;
  threads: number;
  /** Where the gap is measured. */
  window: Region;
}

/** Takes the workspace over from the stepper that had it before. */
export function nativeStepper(
  workspace: Workspace,
  problem: Problem,
  method: Method,
  execution: Execution,
): Stepper {
  const { setup, steps } = scheduleOf(method, problem.lambda);
  const names = kernels()?.stepScalars ?? [];
  workspace.start({ ...problem, ...setup, ...execution });

  function run(iterations: number, measure: boolean): Promise<number> {
    const scalars = new Float64Array(iterations * names.length);
    for (let at = 0; at < scalars.length;) {
      const step = steps.next().value;
      for (const name of names) scalars[at++] = step[name] ?? 0;
    }
    return workspace.advance(scalars, measure);
  }

  return {
    async advance(iterations) {
      await run(iterations, false);
    },
    advanceAndMeasure: (iterations) => run(iterations, true),
    async read({ u, px, py, gapMap, withoutDual }) {
      await workspace.read(u, px, py, gapMap, withoutDual);
    },
  };
}
