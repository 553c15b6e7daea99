import type { Region } from '../../src-shared/region.ts';
import type { ImageAndDual } from './problem.ts';

export interface IterateArrays extends Partial<ImageAndDual> {
  /** Gets each pixel's term of the gap, summed over channels. */
  gapMap?: Float32Array;
  /** Where the dual field is not needed. With this, it is also not needed over a pixel outside the gap's window. */
  withoutDual?: Region;
}

/** One method at work on one problem. It knows nothing of stopping, progress or cancelling. */
export interface Stepper {
  /** Runs that many more iterations. */
  advance(iterations: number): Promise<void>;
  /** Runs that many more iterations, and gives the duality gap per sample of the last. */
  advanceAndMeasure(iterations: number): Promise<number>;
  /** Copies the latest iterate into the arrays given. */
  read(into: IterateArrays): Promise<void>;
}
