import { isDeepStrictEqual } from 'node:util';
import type { GapPoint } from '../../../src-shared/preview.ts';
import type { Region } from '../../../src-shared/region.ts';
import type { DenoiseSettings } from '../../../src-shared/settings.ts';
import type { Planes } from '../../pipeline/planes.ts';
import type { Stage, StageContext, Tile } from '../../pipeline/stage.ts';
import { denoisingStages, finishingStages } from '../../pipeline/stages.ts';
import { reachOf } from '../../pipeline/tiles/run-tile.ts';
import { Scratch } from '../../pipeline/tiles/scratch.ts';
import { denoiseAlike } from './settings-change.ts';

/** The furthest that the finishing stages look, at any setting. */
const FINISHING_REACH = 9;

/** A region's planes as the denoising stages left them, so that Grain and Sharpening need no new solve. */
export class Checkpoint {
  readonly #memory = new Scratch();
  #held?: { settings: DenoiseSettings; tile: Tile; curve: GapPoint[] };

  /**
   * The stages for a region: they start from the checkpoint where it serves, and otherwise renew it.
   * `curve` is that of the solve's gap. It is kept with the planes, and filled again with them.
   */
  stagesFor(context: StageContext, region: Region, curve: GapPoint[]): Stage[] {
    const { settings, gapMap } = context;
    const [held, finishing] = [this.#held, finishingStages(context)];
    if (
      held &&
      !gapMap &&
      denoiseAlike(held.settings, settings) &&
      isDeepStrictEqual(held.tile.core, region)
    ) {
      curve.push(...held.curve);
      const run = (tile: Tile) => void Object.assign(tile, held.tile);
      return [{ name: 'restore checkpoint', reach: 0, bytesPerPixel: 0, run }, ...finishing];
    }
    const save: Stage = {
      name: 'save checkpoint',
      reach: FINISHING_REACH - reachOf(finishing, 0),
      bytesPerPixel: 0,
      // This keeps it out of drafts.
      isSlow: true,
      run: (tile) => void (this.#held = { settings, tile: this.#copyOf(tile), curve }),
    };
    return [...denoisingStages(context), save, ...finishing];
  }

  #copyOf({ core, window, planes, result, weights, opacity, mask, noiseMap, solution }: Tile): Tile {
    const copy = (name: string, { data, count, region, photo }: Planes): Planes => {
      const kept = this.#memory.planes(name, count, region, photo);
      kept.data.set(data);
      return kept;
    };
    return {
      core,
      window,
      planes: copy('planes', planes),
      result: copy('result', result),
      weights: weights && copy('weights', weights),
      opacity: opacity && copy('opacity', opacity),
      mask: mask && copy('mask', mask),
      noiseMap: noiseMap && copy('noise map', noiseMap),
      solution: solution && { ...solution, layers: [] },
    };
  }
}
