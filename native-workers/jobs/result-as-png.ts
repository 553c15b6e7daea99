import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { uprightSize } from '../../src-shared/photo-info.ts';
import { areaOf, wholeOf } from '../../src-shared/region.ts';
import type { DenoiseSettings } from '../../src-shared/settings.ts';
import { openRaster } from '../files/libvips.ts';
import { PhotoError } from '../files/photo-error.ts';
import { inspectPhoto, readPhoto } from '../files/read-photo.ts';
import { denoiseFile } from './denoise-file.ts';
import { pictureOf } from './preview/pictures.ts';

/** The clipboard holds a picture unpacked, and more than once. */
const MOST_MEGAPIXELS = 120;

let latest: AbortController | undefined;

/**
 * What an export would write, for the clipboard: upright and in 8-bit sRGB, since no metadata survives there.
 * A later call cancels this one, which then gives nothing.
 */
export async function resultAsPng(path: string, settings: DenoiseSettings): Promise<Uint8Array | undefined> {
  latest?.abort();
  const { signal } = (latest = new AbortController());
  if (areaOf(await inspectPhoto(path)) > MOST_MEGAPIXELS * 1e6) {
    throw new PhotoError(path, `At over ${MOST_MEGAPIXELS} MP it is too large to copy. Export it instead.`);
  }
  const folder = await mkdtemp(join(tmpdir(), 'plateau-copy-'));
  try {
    const exported = join(folder, 'result.tif');
    await denoiseFile(path, exported, { ...settings, metadata: 'none', signal });
    const photo = await readPhoto(exported);
    const size = uprightSize(photo.info);
    const { data } = await pictureOf(photo, photo.raster, { region: wholeOf(size), size, space: 'srgb' });
    const png = await openRaster({ ...size, data, space: 'rgb', hasAlpha: true })
      .png({ compressionLevel: 1 })
      .toBuffer();
    return signal.aborted ? undefined : png;
  } catch (error) {
    if (signal.aborted) return undefined;
    throw error;
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
