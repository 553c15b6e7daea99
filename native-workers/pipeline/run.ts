/** Runs a photo of any size through its stages in bounded memory: whole where it is small, and otherwise in tiles. */
import { totalmem } from 'node:os';
import { areaOf, intersect, type Region, wholeOf } from '../../src-shared/region.ts';
import type { SolverSettings } from '../../src-shared/settings.ts';
import type { SolveProgress, SolveResult } from '../solver/drive.ts';
import { threadCount } from '../solver/task.ts';
import type { Layer } from './layers.ts';
import { reachOf, runTile, type Pipeline, type TileOptions } from './tiles/run-tile.ts';
import { runTiles } from './tiles/run-tiles.ts';
import { Scratch } from './tiles/scratch.ts';
import { solutionOf, type Stitched } from './tiles/stitching.ts';
import { firstPlan, LARGER_PLANS, type TilePlan } from './tiles/tile-plan.ts';
import { tilesOf } from './tiles/tiling.ts';

const LARGEST_WHOLE = 1e6;

/** For the tiles under way. Where it holds fewer tiles than there are threads, these work on each together. */
const TILE_MEMORY = 600e6;

export interface RunOptions
  extends
    Pick<TileOptions, 'gap' | 'live' | 'signal' | 'onProgress' | 'onPaint'>,
    Pick<SolverSettings, 'threads'> {
  /** Only this part, as one tile. The gap is then that part's. */
  region?: Region;
}

/** Whether the seams are using up their share much faster than the tiles get done. */
function outrunsItsShare({ seamGap, fraction, converged }: Stitched, share: number): boolean {
  return converged && seamGap > share * (0.1 + 2 * fraction);
}

/** The result's gap is per sample of the layers, and is that of the whole stitched solution. */
export async function runPipeline(
  pipeline: Pipeline,
  layers: Pick<Layer, 'alpha' | 'lambda'>[],
  given: RunOptions,
): Promise<SolveResult> {
  const { photo, stages } = pipeline;
  const whole = wholeOf(photo);
  const target = given.gap;
  const afterSolve = reachOf(stages.slice(stages.findIndex(({ reach }) => reach === Infinity)), 0);
  const first = firstPlan(layers, target, afterSolve);
  let [shown, before] = [0, 0];
  // Each attempt has what the one before it left of the progress bar.
  const onProgress = (progress: SolveProgress): void => {
    shown = progress.fraction === 1 ? 1 : before + (1 - before) * progress.fraction;
    given.onProgress?.({ ...progress, fraction: shown });
  };
  const options = { ...given, threads: threadCount(given), onProgress };

  async function inOneTile(core: Region): Promise<SolveResult> {
    const scratch = Scratch.borrow();
    try {
      const overlap = first.margin - afterSolve;
      const tile = await runTile(pipeline, { core, window: core }, { ...options, overlap, scratch });
      const { gap, iterations, converged } = solutionOf(tile);
      return { gap, iterations, converged };
    } finally {
      scratch.giveBack();
    }
  }
  if (given.region) return inOneTile(intersect(given.region, whole));
  if (areaOf(photo) <= LARGEST_WHOLE) return inOneTile(whole);

  const bytesPerPixel = stages.reduce((sum, stage) => sum + stage.bytesPerPixel, 0);
  const tileBytes = ({ tile }: TilePlan): number => bytesPerPixel * areaOf(intersect(wholeOf(tile), whole));
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  const plans = [
    first,
    ...LARGER_PLANS.filter((plan) => plan.margin > first.margin && tileBytes(plan) <= memory / 4),
  ];
  for (let attempt = 0; ; attempt++, before = shown) {
    const plan = plans[attempt];
    const tiles = tilesOf(photo, plan);
    if (tiles.length === 1) return inOneTile(whole);
    const fitting = Math.floor(TILE_MEMORY / tileBytes(plan));
    const workers = Math.max(1, Math.min(options.threads, fitting, tiles.length));
    const forSeams = target * plan.seamShare;
    const isLast = attempt === plans.length - 1 || target === 0;
    const stitched = await runTiles(
      pipeline,
      tiles,
      { ...options, workers, gap: target - forSeams, overlap: plan.margin - afterSolve },
      (state) => !isLast && outrunsItsShare(state, forSeams),
    );
    const { gap, iterations } = stitched;
    const converged = stitched.fraction === 1 && gap <= target;
    if (!converged && stitched.converged && !isLast) continue;
    onProgress({ iteration: iterations, gap, fraction: 1 });
    return { gap, iterations, converged };
  }
}
