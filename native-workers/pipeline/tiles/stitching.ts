/** Adds up the gap of a stitched solution. Sums run in the tiles' own order, so the order of finishing leaves no trace. */
import { areaOf, type Size } from '../../../src-shared/region.ts';
import type { SolveResult } from '../../solver/drive.ts';
import { planeCount } from '../layers.ts';
import type { Tile } from '../stage.ts';
import { Seam } from './seam.ts';
import type { TilePlace } from './tiling.ts';

export function solutionOf({ solution }: Tile): NonNullable<Tile['solution']> {
  if (!solution) throw new Error('The stages include no solve.');
  return solution;
}

/** What is known of the first so many tiles. Each gap is a share of the whole photo's. */
export interface Stitched extends SolveResult {
  /** The part of `gap` that lies along the cuts. */
  seamGap: number;
  /** The share of the photo that the tiles cover. */
  fraction: number;
}

export class Stitching {
  /** Its `converged` says that each tile has reached its own gap. */
  stitched: Stitched = { gap: 0, seamGap: 0, iterations: 0, converged: true, fraction: 0 };
  readonly #seams: Seam[][];
  readonly #results: (SolveResult | undefined)[] = [];
  #counted = 0;

  constructor(
    private readonly photo: Size,
    private readonly tiles: TilePlace[],
  ) {
    this.#seams = tiles.map((tile) => tile.seams.map((window) => new Seam(photo, window)));
  }

  /** Yields the state after each tile that can now be counted. */
  *add(index: number, tile: Tile): Generator<Stitched> {
    const { layers, ...result } = solutionOf(tile);
    for (const seams of this.#seams.slice(index)) for (const seam of seams) seam.take(tile, layers);
    this.#results[index] = result;
    for (let next; (next = this.#results[this.#counted]); this.#counted++)
      yield (this.stitched = this.#including(this.#counted, next, planeCount(layers)));
  }

  #including(index: number, { gap, iterations, converged }: SolveResult, planes: number): Stitched {
    const { photo, stitched } = this;
    const { core, window } = this.tiles[index];
    const samples = areaOf(photo) * planes;
    const seamGap = this.#seams[index].reduce((sum, seam) => sum + seam.total, 0) / Math.max(1, samples);
    return {
      gap: stitched.gap + (gap * areaOf(window)) / areaOf(photo) + seamGap,
      seamGap: stitched.seamGap + seamGap,
      iterations: Math.max(stitched.iterations, iterations),
      converged: stitched.converged && converged,
      fraction: index === this.tiles.length - 1 ? 1 : stitched.fraction + areaOf(core) / areaOf(photo),
    };
  }
}
