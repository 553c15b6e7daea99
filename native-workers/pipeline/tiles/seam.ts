import { areaOf, grow, intersect, type Region, type Size } from '../../../src-shared/region.ts';
import { dualityGap } from '../../methods/duality-gap.ts';
import type { Samples } from '../../solver/problem.ts';
import type { SolvedLayer, Tile } from '../stage.ts';

function paste(from: Samples, fromRegion: Region, to: Samples, toRegion: Region, part: Region): void {
  const offset = (region: Region, channel: number, y: number) =>
    (channel * region.height + y - region.y) * region.width + part.x - region.x;
  for (let channel = 0; channel < to.length / areaOf(toRegion); channel++)
    for (let y = part.y; y < part.y + part.height; y++) {
      const source = offset(fromRegion, channel, y);
      const target = offset(toRegion, channel, y);
      for (let x = 0; x < part.width; x++) to[target + x] = from[source + x];
    }
}

/** The stitched solution along a cut between tiles, kept only until the last of them has arrived. */
export class Seam {
  /** The sum of the gap's terms over the window and all layers, once that is known. */
  total = 0;
  readonly #region: Region;
  #missing: number;
  #layers?: SolvedLayer[];

  constructor(
    photo: Size,
    private readonly window: Region,
  ) {
    this.#region = grow(window, 1, photo);
    this.#missing = areaOf(this.#region);
  }

  take(tile: Tile, solved: SolvedLayer[]): void {
    const region = this.#region;
    const part = intersect(region, tile.core);
    if (areaOf(part) === 0) return;
    const layers = (this.#layers ??= solved.map(({ channels, alpha, lambda, weights }) => {
      const length = channels * areaOf(region);
      const [u, px, py] = [0, 1, 2].map(() => new Float64Array(length));
      return {
        width: region.width,
        height: region.height,
        channels,
        alpha,
        lambda,
        data: new Float32Array(length),
        weights: weights && new Float32Array(areaOf(region)),
        u,
        px,
        py,
      };
    }));
    for (const [index, layer] of layers.entries())
      for (const name of ['data', 'weights', 'u', 'px', 'py'] as const) {
        const [from, to] = [solved[index][name], layer[name]];
        if (from && to) paste(from, tile.planes.region, to, region, part);
      }

    this.#missing -= areaOf(part);
    if (this.#missing > 0) return;
    const window = { ...this.window, x: this.window.x - region.x, y: this.window.y - region.y };
    for (const layer of layers)
      this.total += dualityGap(layer, layer, { window }) * areaOf(window) * layer.channels;
    this.#layers = undefined;
  }
}
