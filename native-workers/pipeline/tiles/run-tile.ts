/** Takes one tile through the stages. Each works only where the later ones will look. */
import { grow, type Region, type Size } from '../../../src-shared/region.ts';
import type { SolveProgress } from '../../solver/drive.ts';
import type { Stage, StageRun, Tile } from '../stage.ts';

/** The stages of one photo. */
export interface Pipeline {
  photo: Size;
  stages: Stage[];
}

export interface TileOptions extends Pick<StageRun, 'gap' | 'threads' | 'scratch' | 'signal'> {
  /** The reach that the solve is given. */
  overlap: number;
  /** Also write drafts, several times a second. */
  live?: boolean;
  onProgress?: (progress: SolveProgress) => void;
  /** Called when a part of the output has changed. The tile waits for it. */
  onPaint?: (region: Region, isDraft: boolean) => void | Promise<void>;
}

/** How far these stages look, one after another. */
export const reachOf = (stages: Stage[], overlap: number): number =>
  stages.reduce((sum, { reach }) => sum + (reach === Infinity ? overlap : reach), 0);

/** The tile's planes are valid until the scratch memory is used again. */
export async function runTile(
  { photo, stages }: Pipeline,
  place: Pick<Tile, 'core' | 'window'>,
  { overlap, live, onProgress, onPaint, ...shared }: TileOptions,
): Promise<Tile> {
  const { core } = place;
  const none = shared.scratch.planes('none', 0, core, photo);
  const tile: Tile = { core, window: place.window, planes: none, result: none };
  const slow = stages.filter(({ isSlow }) => isSlow);
  let progress = { iteration: 0, gap: 0, fraction: 0 };

  async function through(list: Stage[], target: Tile, isDraft: boolean): Promise<void> {
    for (const [index, stage] of list.entries()) {
      const later = list.slice(index + 1);
      const quick = later.filter(({ isSlow }) => !isSlow);
      const showDraft = live && !isDraft ? () => through(quick, { ...target }, true) : undefined;
      shared.signal?.throwIfAborted();
      await stage.run(target, {
        ...shared,
        area: grow(core, reachOf(later, overlap), photo),
        input: grow(core, reachOf([stage, ...later], overlap), photo),
        onProgress({ fraction, ...solved }) {
          progress = { ...progress, ...solved, fraction: (slow.indexOf(stage) + fraction) / slow.length };
          onProgress?.(progress);
        },
        showDraft,
      });
    }
    await onPaint?.(core, isDraft);
  }

  await through(stages, tile, false);
  return tile;
}
