/** Hands each layer to the solver as the paper's problem: planes, weights and a gap to reach. */
import { fullScale, type Raster } from '../../../src-shared/raster.ts';
import { areaOf, type Region } from '../../../src-shared/region.ts';
import type { SolverSettings } from '../../../src-shared/settings.ts';
import { drive, type SolveProgress } from '../../solver/drive.ts';
import type { Samples } from '../../solver/problem.ts';
import { planeCount, type Layer } from '../layers.ts';
import { cropInPlace, somePlanes } from '../planes.ts';
import type { SolvedLayer, Stage, StageContext, StageRun, Tile } from '../stage.ts';

/** For each sample: the kernels' state, u and the dual field. */
const BYTES_PER_SAMPLE = 30;

/** The least time between two drafts. */
const DRAFT_EVERY_MS = 80;
/** With this share of the solve done, another draft would only delay the result. */
const LAST_DRAFT_FRACTION = 0.6;
/** Earlier iterates still look like the noisy image. */
const FIRST_DRAFT_ITERATION = 3;

export interface SolveSetup {
  layers: Omit<Layer, 'part'>[];
  settings: SolverSettings;
  /** A bound on the planes' magnitude, where one is known without looking at them. */
  peak?: number;
  withGapMap?: boolean;
  /** Copy out the whole dual field, which with u proves the gap. */
  withDual?: boolean;
}

const inset = ({ x, y, width, height }: Region): Region => ({
  x: x + 1,
  y: y + 1,
  width: width - 2,
  height: height - 2,
});

/** Shows the first iterate that is worth seeing, and later ones now and then if the solve is long. */
function drafting(show: () => Promise<void>): (progress: SolveProgress) => Promise<void> {
  let shownAt: number | undefined;
  return async ({ iteration, fraction }) => {
    const isDue =
      shownAt === undefined
        ? iteration >= FIRST_DRAFT_ITERATION || fraction === 1
        : performance.now() > shownAt + DRAFT_EVERY_MS && fraction < LAST_DRAFT_FRACTION;
    if (!isDue) return;
    await show();
    shownAt = performance.now();
  };
}

async function solveTile(setup: SolveSetup, tile: Tile, run: StageRun): Promise<void> {
  const { input, gap, threads, scratch, signal, showDraft } = run;
  const { width, height } = input;
  const planes = (tile.planes = cropInPlace(tile.planes, input));
  const result = scratch.planes('solution', planes.count, input, planes.photo);
  for (let plane = 0; plane < planes.count; plane++)
    if (
      !setup.layers.some(({ firstPlane, channels }) => plane >= firstPlane && plane < firstPlane + channels)
    )
      somePlanes(result, plane).data.set(somePlanes(planes, plane).data);

  const window = { ...tile.window, x: tile.window.x - input.x, y: tile.window.y - input.y };
  const options = { ...setup.settings, gap, threads };
  const tasks = setup.layers.map(({ firstPlane, channels, alpha, lambda }, index) => {
    const { data } = somePlanes(planes, firstPlane, channels);
    const weights = tile.weights && somePlanes(tile.weights, index).data;
    const problem = { data, weights, width, height, channels, alpha, lambda, peak: setup.peak };
    return scratch.slot(index).open(problem, options, window);
  });
  const targets = setup.layers.map(
    ({ firstPlane, channels }) => somePlanes(result, firstPlane, channels).data,
  );
  const layers = tasks.map(({ problem, inDouble }, index): SolvedLayer => {
    const samples = (name: string): Samples =>
      scratch.samples(`${name} ${index}`, problem.data.length, inDouble);
    return {
      ...problem,
      u: inDouble ? samples('u') : targets[index],
      px: samples('px'),
      py: samples('py'),
      gapMap: setup.withGapMap ? scratch.planes(`gap ${index}`, 1, input, planes.photo).data : undefined,
    };
  });

  // Only a tile with cuts has seams, and these need the dual field only there.
  const needsDual = setup.withDual || areaOf(tile.window) < areaOf(tile.core);
  const withoutDual = setup.withDual ? undefined : inset(window);
  const solution = (tile.solution = { gap: Infinity, iterations: 0, converged: false, layers });
  const copyOut = async (): Promise<void> => {
    for (const [index, { u, px, py, gapMap }] of layers.entries()) {
      await tasks[index].stepper.read(needsDual ? { u, px, py, gapMap, withoutDual } : { u, gapMap });
      if (u !== targets[index]) targets[index].set(u);
    }
    tile.result = result;
  };
  const draft = showDraft && drafting(() => copyOut().then(showDraft));
  const onCheck = async (progress: SolveProgress): Promise<void> => {
    run.onProgress(progress);
    await draft?.(progress);
  };
  Object.assign(solution, await drive(tasks, { ...options, closely: draft !== undefined, signal, onCheck }));
  await copyOut();
}

export const solveStage = (setup: SolveSetup): Stage => ({
  name: 'solve',
  reach: Infinity,
  bytesPerPixel: BYTES_PER_SAMPLE * planeCount(setup.layers),
  isSlow: true,
  run: (tile, run) => solveTile(setup, tile, run),
});

/** No orthonormal basis takes samples in [0, 1] further than this. */
const peakOf = (raster: Raster, planes: number): number | undefined =>
  fullScale(raster) === 1 ? undefined : Math.sqrt(planes);

export const solve = ({ raster, settings, profile, basis, layers, gapMap }: StageContext): Stage =>
  solveStage({
    layers,
    settings,
    peak: profile.scale ? undefined : peakOf(raster, basis.rows.length),
    withGapMap: gapMap !== undefined,
  });
