/** The photographs that quality is measured on, each with the truth that it should come out as. */
import { basename } from 'node:path';
import sharp from 'sharp';
import type { Raster } from '../../src-shared/raster.ts';
import { sharedImages } from '../support/images.ts';
import { bytesWithNoise, seededGaussian, seededUniform } from '../support/noise.ts';

export type ByteRaster = Raster & { data: Uint8Array };

export interface Trial {
  name: string;
  noisy: ByteRaster;
  truth: ByteRaster;
}

export interface PhotoSet {
  title: string;
  /** Only every `step`th photo, where a search has to try many settings. */
  load(step?: number): Promise<Trial[]>;
}

export async function loadRgb(path: string): Promise<ByteRaster> {
  const { data, info } = await sharp(path).removeAlpha().raw().toBuffer({ resolveWithObject: true });
  return { data, width: info.width, height: info.height, space: 'rgb', hasAlpha: false };
}

/** Adds noise whose variance, for a sample x in [0, 1], is x / `photons` + `floor`². */
function withPhotonNoise(bytes: Uint8Array, photons: number, floor: number, seed: number): Uint8Array {
  const gaussian = seededGaussian(seed);
  const uniform = seededUniform(~seed);
  const poisson = (mean: number): number => {
    let [count, chance, left] = [0, Math.exp(-mean), uniform()];
    while ((left -= chance) > 0 && chance > 0) chance *= mean / ++count;
    return count;
  };
  const noisy = new Uint8ClampedArray(bytes.length);
  for (let i = 0; i < noisy.length; i++) {
    noisy[i] = 255 * (poisson((bytes[i] / 255) * photons) / photons + floor * gaussian());
  }
  return new Uint8Array(noisy.buffer);
}

function kodakWith(title: string, degrade: (bytes: Uint8Array, seed: number) => Uint8Array): PhotoSet {
  const trial = async (path: string, index: number): Promise<Trial> => {
    const truth = await loadRgb(path);
    return { name: basename(path, '.png'), truth, noisy: { ...truth, data: degrade(truth.data, index + 1) } };
  };
  return { title, load: (step = 1) => Promise.all(every(step, sharedImages('clean/kodak')).map(trial)) };
}

const every = <T>(step: number, items: T[]): T[] => items.filter((_, index) => index % step === 0);

const gaussian = (levels: number): PhotoSet =>
  kodakWith(`Kodak, Gaussian ${levels}/255`, (bytes, seed) => bytesWithNoise(bytes, levels, seed));

const EXPOSURE = /_real(\.\w+)$/;

/** Each `_real` exposure has a `_mean` of many beside it. */
const real = (title: string, folder: string): PhotoSet => ({
  title,
  load(step = 1) {
    const exposures = sharedImages(`real/${folder}`).filter((path) => EXPOSURE.test(path));
    return Promise.all(
      every(step, exposures).map(async (path) => ({
        name: basename(path).replace(EXPOSURE, ''),
        noisy: await loadRgb(path),
        truth: await loadRgb(path.replace(EXPOSURE, '_mean$1')),
      })),
    );
  },
});

export const SETS = {
  cc: real('CC, Canon and Nikon', 'cc'),
  sidd: real('SIDD, phones', 'sidd'),
  polyu: real('PolyU, smoothed JPEGs', 'polyu'),
  gaussian10: gaussian(10),
  gaussian25: gaussian(25),
  gaussian50: gaussian(50),
  poisson: kodakWith('Kodak, Poisson–Gaussian', (bytes, seed) => withPhotonNoise(bytes, 100, 0.02, seed)),
  clean: kodakWith('Kodak, clean', (bytes) => bytes),
} satisfies Record<string, PhotoSet>;
