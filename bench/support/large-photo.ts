import { existsSync } from 'node:fs';
import { mkdir, rename } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import sharp from 'sharp';
import type { Size } from '../../src-shared/region.ts';
import { sharedPath } from '../../test/support/shared.ts';
import type { ByteRaster } from '../quality/sets.ts';
import { bytesWithNoise } from './noise.ts';

export const LARGE_PHOTO = sharedPath('images', 'clean', 'large', 'clic_van_2048x1358.png');

export const SIZE_24_MP: Size = { width: 6000, height: 4000 };

/** In 8-bit levels. ISO 3200 to 6400 leaves about 4 in a camera's own JPEG, after its noise reduction. */
export const HIGH_ISO_NOISE = 10;

const CACHE = fileURLToPath(new URL('../../node_modules/.cache/plateau-bench', import.meta.url));

/** The public photograph, repeated in mirror image, since enlarging it would leave too little detail in each pixel. */
export async function cleanPhoto({ width, height }: Size): Promise<ByteRaster> {
  const source = await sharp(LARGE_PHOTO).metadata();
  const kept = { width: Math.min(width, source.width), height: Math.min(height, source.height) };
  const data = await sharp(LARGE_PHOTO)
    .removeAlpha()
    .extract({ left: 0, top: 0, ...kept })
    .extend({ right: width - kept.width, bottom: height - kept.height, extendWith: 'mirror' })
    .raw()
    .toBuffer();
  return { data, width, height, space: 'rgb', hasAlpha: false };
}

/** The path of a noisy JPEG of `cleanPhoto`, made once and kept. */
export async function noisyPhoto({ width, height }: Size): Promise<string> {
  const path = join(CACHE, `${width}x${height}-noise-${HIGH_ISO_NOISE}.jpg`);
  if (existsSync(path)) return path;

  const clean = (await cleanPhoto({ width, height })).data;
  await mkdir(CACHE, { recursive: true });
  const unfinished = `${path}.${process.pid}`;
  await sharp(bytesWithNoise(clean, HIGH_ISO_NOISE, 1), {
    raw: { width, height, channels: 3 },
    limitInputPixels: false,
  })
    .jpeg({ quality: 95 })
    .toFile(unfinished);
  await rename(unfinished, path);
  return path;
}
