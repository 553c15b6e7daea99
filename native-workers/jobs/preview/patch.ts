/** The loupe's pixels. They are cut from the settled result. Until there is one, they are solved separately. */
import type { PatchRequest } from '../../../src-shared/engine-messages.ts';
import { uprightSize } from '../../../src-shared/photo-info.ts';
import type { Patch } from '../../../src-shared/preview.ts';
import type { Raster } from '../../../src-shared/raster.ts';
import type { Region } from '../../../src-shared/region.ts';
import type { DenoiseSettings } from '../../../src-shared/settings.ts';
import { denoiseRaster } from '../../pipeline/denoise.ts';
import { blankLike } from './compare-solvers.ts';
import { storedRegion } from './orientation.ts';
import { pictureOf } from './pictures.ts';
import type { PreviewBuffers } from './preview-buffers.ts';
import { within } from './regions.ts';

/** Nothing cancels a patch's solve, so it has to be short. */
const MOST_ITERATIONS = 200;

/** Writing into the preview's result would overwrite tiles that are already final. */
const outputs = new WeakMap<PreviewBuffers, Raster>();

async function solvedApart(
  buffers: PreviewBuffers,
  settings: DenoiseSettings,
  upright: Region,
): Promise<Raster> {
  const { photo, profile } = buffers;
  const output = outputs.get(buffers) ?? blankLike(photo.raster);
  outputs.set(buffers, output);
  await denoiseRaster(
    photo.raster,
    { ...settings, maxIterations: Math.min(settings.maxIterations, MOST_ITERATIONS) },
    { profile, output, orientation: photo.info.orientation, region: storedRegion(upright, photo.info) },
  );
  return output;
}

export async function patchOf(
  buffers: PreviewBuffers,
  { settings, view }: PatchRequest,
  settled: boolean,
): Promise<Patch> {
  const { photo } = buffers;
  const region = within(view.region, uprightSize(photo.info));
  const result = settled ? buffers.result : await solvedApart(buffers, settings, region);
  const shown = { region, size: { width: region.width, height: region.height }, space: view.space };
  const [original, denoised] = await Promise.all(
    [photo.raster, result].map((raster) => pictureOf(photo, raster, shown, settings.exposure)),
  );
  return { region, original, denoised, settled };
}
