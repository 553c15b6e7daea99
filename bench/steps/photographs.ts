/** Photographs, and the problems that the product makes of them. */
import sharp from 'sharp';
import { contextFor } from '../../native-workers/pipeline/denoise.ts';
import { stagesFor } from '../../native-workers/pipeline/stages.ts';
import { runTile } from '../../native-workers/pipeline/tiles/run-tile.ts';
import { Scratch } from '../../native-workers/pipeline/tiles/scratch.ts';
import { solutionOf } from '../../native-workers/pipeline/tiles/stitching.ts';
import type { Problem } from '../../native-workers/solver/problem.ts';
import type { Raster } from '../../src-shared/raster.ts';
import type { Region } from '../../src-shared/region.ts';
import { type DenoiseSettings, denoiseSettingsSchema } from '../../src-shared/settings.ts';

export type Photograph = Raster & { data: Uint8Array };

export async function loadPhotograph(path: string): Promise<Photograph> {
  const { data, info } = await sharp(path)
    .removeAlpha()
    .toColourspace('srgb')
    .raw()
    .toBuffer({ resolveWithObject: true });
  return {
    data: new Uint8Array(data),
    width: info.width,
    height: info.height,
    space: 'rgb',
    hasAlpha: false,
  };
}

/** What the product solves for that region of a photograph: its luma, and its two chroma channels. */
export async function layersOf(
  photo: Raster,
  region: Region,
  settings: Partial<DenoiseSettings> = {},
): Promise<Problem[]> {
  const stages = stagesFor(contextFor(photo, denoiseSettingsSchema.parse({ ...settings, maxIterations: 1 })));
  const tile = await runTile(
    { photo, stages: stages.slice(0, 1 + stages.findIndex(({ name }) => name === 'solve')) },
    { core: region, window: region },
    { gap: 0, overlap: 0, threads: 1, scratch: new Scratch() },
  );
  return solutionOf(tile).layers;
}
