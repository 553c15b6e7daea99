/** Photographs that are free to ship, from Debian's python3-skimage, whose skimage/data/_fetchers.py has their terms. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { seededGaussian } from '../../bench/support/noise.ts';
import { Failure } from '../commands.mjs';

const FOLDER = '/usr/lib/python3/dist-packages/skimage/data';

export const FREE_PHOTOS = {
  coffee: { file: 'coffee.png', artist: 'Rachel Michetti', terms: 'CC0' },
  cat: { file: 'chelsea.png', artist: 'Stefan van der Walt', terms: 'CC0' },
  astronaut: { file: 'astronaut.png', artist: 'NASA', terms: 'Public domain' },
  launch: { file: 'rocket.jpg', artist: 'SpaceX', terms: 'Public domain' },
};

/** The originals are small, and this fills the canvas of a 1440×900 window at 100%. */
const WIDTH = 1050;

/** Deviations in 8-bit levels. As a sensor's does, the noise grows with the light. */
const NOISE = { black: 9, white: 20 };

/** The photo at that width and with noise added, as a JPEG that carries its credit. */
export async function withNoiseAdded(
  { file, artist, terms }: typeof FREE_PHOTOS.coffee,
  width = WIDTH,
): Promise<Buffer> {
  const path = join(FOLDER, file);
  if (!existsSync(path)) throw new Failure(`${path} is missing. Install Debian's python3-skimage.`);
  const { data, info } = await sharp(path)
    .removeAlpha()
    .resize(width)
    .raw()
    .toBuffer({ resolveWithObject: true });
  const gaussian = seededGaussian(1);
  const deviationAt = (level: number) =>
    Math.sqrt(NOISE.black ** 2 + ((NOISE.white ** 2 - NOISE.black ** 2) * level) / 255);
  const noisy = Uint8ClampedArray.from(data, (level) => level + deviationAt(level) * gaussian());
  return sharp(noisy, { raw: { width: info.width, height: info.height, channels: 3 } })
    .withExif({
      IFD0: { Artist: artist, Copyright: terms, ImageDescription: 'Enlarged, and with noise added' },
    })
    .jpeg({ quality: 90, chromaSubsampling: '4:4:4' })
    .toBuffer();
}
