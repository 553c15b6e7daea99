/** Rounds off TV's small stairs, and gives back grain. Neither moves two images further apart. */
import { refines } from '../../../src-shared/settings.ts';
import { blur, clamp, fillPlane, samplerAlong, samplerOf, type Planes, type Sampler } from '../planes.ts';
import { compiled, type Loop, type Stage, type StageContext } from '../stage.ts';

/** Steps between neighbours up to this many times the pixel's α are rounded off. */
const SOFTENING = { alone: { luma: 3, chroma: 3 }, refined: { luma: 0.1, chroma: 1 } };

export interface Finish {
  planes: Planes;
  result: Planes;
  weights?: Planes;
  /** For each plane: the largest step that is rounded off at a weight of 1, and which plane of `weights` is its own. */
  softening: { limit: number; weight: number }[];
  /** The share of the finest removed luma to give back. */
  grain: number;
  /** The direction of luma among the planes. */
  luma: number[];
  finished: Planes;
}

/** One step of diffusion whose flow between two pixels is limited, so that it spares edges. */
function soften(u: Sampler, limit: Sampler): Sampler {
  const flow = (step: number, most: number): number => clamp(step, -most, most);
  return (x, y) => {
    const [here, most] = [u(x, y), limit(x, y)];
    const across = flow(u(x + 1, y) - here, most) - flow(here - u(x - 1, y), limit(x - 1, y));
    const down = flow(u(x, y + 1) - here, most) - flow(here - u(x, y - 1), limit(x, y - 1));
    return here + (across + down) / 8;
  };
}

const plainFinish: Loop<Finish> = ({ planes, result, weights, softening, grain, luma, finished }, area) => {
  const [before, after] = [samplerAlong(planes, luma), samplerAlong(result, luma)];
  const removed: Sampler = (x, y) => before(x, y) - after(x, y);
  const coarse = blur(removed);
  softening.forEach(({ limit, weight }, plane) => {
    const weightAt = weights ? samplerOf(weights, weight) : () => 1;
    const softened = soften(samplerOf(result, plane), (x, y) => limit * weightAt(x, y));
    const share = grain * luma[plane];
    fillPlane(
      finished,
      plane,
      area,
      (x, y) => softened(x, y) + (share && share * (removed(x, y) - coarse(x, y))),
    );
  });
};

export function finish({ raster, settings, basis, layers }: StageContext): Stage | undefined {
  const { model, alpha, lambda, smoothness, grain } = settings;
  const softens = model === 'huber' && alpha === 'auto' && lambda === 'auto';
  if (!softens && grain === 0) return undefined;
  const softening = basis.rows.map(() => ({ limit: 0, weight: 0 }));
  if (softens)
    layers.forEach(({ part, firstPlane, channels, alpha }, weight) => {
      const limit =
        SOFTENING[refines(settings) ? 'refined' : 'alone'][part] * Math.min(1, smoothness) * alpha;
      softening.fill({ limit, weight }, firstPlane, firstPlane + channels);
    });
  const loop = compiled('finish', plainFinish);
  return {
    name: 'finish',
    reach: 1,
    bytesPerPixel: 4 * softening.length,
    run(tile, { area, scratch, threads }) {
      const { planes, result, weights } = tile;
      const finished = (tile.result = scratch.planes('finished', result.count, area, raster));
      const luma = basis.luma.direction;
      return loop({ planes, result, weights, softening, grain, luma, finished }, area, threads);
    },
  };
}
