import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sharp from 'sharp';
import { uprightSize } from '../../src-shared/photo-info.ts';
import { wholeOf } from '../../src-shared/region.ts';
import type { DenoiseSettings } from '../../src-shared/settings.ts';
import { readPhoto } from '../files/read-photo.ts';
import { denoiseFile } from './denoise-file.ts';
import { pictureOf } from './preview/pictures.ts';

/** What an export would write, for the clipboard: upright and in 8-bit sRGB, since no metadata survives there. */
export async function resultAsPng(path: string, settings: DenoiseSettings): Promise<Uint8Array> {
  const folder = await mkdtemp(join(tmpdir(), 'plateau-copy-'));
  try {
    const exported = join(folder, 'result.tif');
    await denoiseFile(path, exported, { ...settings, metadata: 'none' });
    const photo = await readPhoto(exported);
    const size = uprightSize(photo.info);
    const { data } = await pictureOf(photo, photo.raster, { region: wholeOf(size), size, space: 'srgb' });
    return await sharp(data, { raw: { ...size, channels: 4 }, limitInputPixels: false })
      .png({ compressionLevel: 1 })
      .toBuffer();
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
