/** The solve between two stages of the test's own: one feeds it whole problems, and one keeps all that it gives. */
import { planeCount } from '../../native-workers/pipeline/layers.ts';
import { fillPlane } from '../../native-workers/pipeline/planes.ts';
import { runPipeline } from '../../native-workers/pipeline/run.ts';
import { solveStage } from '../../native-workers/pipeline/stages/solve.ts';
import { solverSettingsSchema } from '../../src-shared/settings.ts';

export function recordedPipeline(problems) {
  const { width, height } = problems[0];
  const photo = { width, height };
  const unwritten = (length) => new Float32Array(length).fill(NaN);
  const stitched = problems.map(({ data }) => ({
    u: unwritten(data.length),
    px: unwritten(data.length),
    py: unwritten(data.length),
    gapMap: unwritten(width * height),
  }));
  const cores = [];
  const layers = problems.map(({ channels, alpha, lambda }, index) => {
    return { channels, alpha, lambda, firstPlane: planeCount(problems.slice(0, index)) };
  });
  const read = {
    reach: 0,
    bytesPerPixel: 20,
    run(tile, { area, scratch }) {
      tile.planes = scratch.planes('planes', planeCount(problems), area, photo);
      if (problems.some(({ weights }) => weights))
        tile.weights = scratch.planes('weights', problems.length, area, photo);
      problems.forEach(({ data, weights, channels }, index) => {
        for (let c = 0; c < channels; c++)
          fillPlane(
            tile.planes,
            layers[index].firstPlane + c,
            area,
            (x, y) => data[(c * height + y) * width + x],
          );
        if (tile.weights) fillPlane(tile.weights, index, area, (x, y) => weights?.[y * width + x] ?? 1);
      });
    },
  };
  const write = {
    reach: 0,
    bytesPerPixel: 0,
    run({ core, planes: { region }, solution }) {
      cores.push(core);
      for (const [index, planes] of stitched.entries())
        for (const [name, to] of Object.entries(planes)) {
          const from = solution.layers[index][name];
          for (let channel = 0; from && channel < to.length / width / height; channel++)
            for (let y = core.y; y < core.y + core.height; y++) {
              const own = (channel * region.height + y - region.y) * region.width + core.x - region.x;
              to.set(from.subarray(own, own + core.width), (channel * height + y) * width + core.x);
            }
        }
    },
  };
  async function solve({ withDual = true, withGapMap = false, ...given }) {
    const options = { ...solverSettingsSchema.parse({}), ...given };
    const stages = [read, solveStage({ layers, settings: options, withDual, withGapMap }), write];
    return { ...(await runPipeline({ photo, stages }, layers, options)), stitched, cores };
  }
  return { stages: { read, write }, cores, solve };
}
