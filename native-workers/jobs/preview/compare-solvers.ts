import type { ComparisonRequest } from '../../../src-shared/engine-messages.ts';
import { uprightSize } from '../../../src-shared/photo-info.ts';
import { focusOf, type SolverRun } from '../../../src-shared/preview.ts';
import type { Raster } from '../../../src-shared/raster.ts';
import { denoiseRaster } from '../../pipeline/denoise.ts';
import type { Stage, StageContext } from '../../pipeline/stage.ts';
import { denoisingStages } from '../../pipeline/stages.ts';
import { extendCurve } from './gap-curve.ts';
import { storedRegion } from './orientation.ts';
import { within } from './regions.ts';
import type { PreviewBuffers } from './preview-buffers.ts';

const REPORT_EVERY_MS = 100;

/** Only the pages that are written take memory. */
export function blankLike(raster: Raster): Raster {
  const Samples = raster.data.constructor as new (length: number) => Raster['data'];
  return { ...raster, data: new Samples(raster.data.length) };
}

/** The later stages are the same for every algorithm, and would only add to its time. */
function upToSolve(context: StageContext): Stage[] {
  const stages = denoisingStages(context);
  return stages.slice(0, stages.findIndex(({ name }) => name === 'solve') + 1);
}

/** Runs the algorithms one after another, so that their times compare, on the same crop and problem. */
export async function compareSolvers(
  { photo, profile }: PreviewBuffers,
  { settings, region: visible, algorithms }: ComparisonRequest,
  { signal, onChange }: { signal: AbortSignal; onChange: (runs: SolverRun[]) => void },
): Promise<SolverRun[]> {
  const region = focusOf(storedRegion(within(visible, uprightSize(photo.info)), photo.info));
  const output = blankLike(photo.raster);
  const runs = algorithms.map((algorithm): SolverRun => ({ algorithm, state: 'waiting', curve: [] }));
  for (const run of runs) {
    try {
      signal.throwIfAborted();
      run.state = 'running';
      onChange(runs);
      const start = performance.now();
      let reported = start;
      const { converged } = await denoiseRaster(
        photo.raster,
        { ...settings, algorithm: run.algorithm },
        {
          profile,
          orientation: photo.info.orientation,
          region,
          output,
          // As the preview solves, with the gap checked often enough to draw a curve.
          live: true,
          stages: upToSolve,
          signal,
          onProgress({ iteration, gap }) {
            const now = performance.now();
            extendCurve(run.curve, { iteration, gap, seconds: (now - start) / 1000 });
            if (now - reported < REPORT_EVERY_MS) return;
            reported = now;
            onChange(runs);
          },
        },
      );
      run.state = converged ? 'converged' : 'unconverged';
    } catch (error) {
      run.state = signal.aborted ? 'cancelled' : 'failed';
      if (!signal.aborted) run.error = (error as Error).message;
    }
  }
  onChange(runs);
  return runs;
}
