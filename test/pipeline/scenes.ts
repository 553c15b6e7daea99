/** Made-up pictures with the texture of a photograph, and the noise of a camera. */
import { seededGaussian } from '../../bench/support/noise.ts';
import { blocks, type Picture } from './rasters.ts';

/** Random values of deviation 1 on a grid of that spacing, and straight lines between them. */
export function smoothNoise(spacing, seed) {
  const gaussian = seededGaussian(seed);
  const values = Float32Array.from({ length: 512 * 512 }, gaussian);
  return (x, y) => {
    const [i, j, s, t] = [
      Math.floor(x / spacing),
      Math.floor(y / spacing),
      (x / spacing) % 1,
      (y / spacing) % 1,
    ];
    const along = (row) => (1 - s) * values[row * 512 + i] + s * values[row * 512 + i + 1];
    return (1 - t) * along(j) + t * along(j + 1);
  };
}

/** Like foliage: detail at every scale, whose contrast changes from place to place. */
export function foliage() {
  const [fine, middle, coarse, contrast] = [2, 4, 8, 24].map(smoothNoise);
  return (x, y) => 0.45 + 0.04 * 2 ** contrast(x, y) * (fine(x, y) + middle(x, y) + coarse(x, y));
}

/** A weave of small contrast, beside a plain wall. */
export const fabric: Picture = (x, y, channel) =>
  0.4 + 0.08 * channel + (x < 70 ? y / 1500 : 0.05 * Math.sin(1.1 * x + 0.3 * y) * Math.sin(0.9 * y));

const leaves = foliage();

/** A sky above trees. */
const landscape: Picture = (x, y, channel) =>
  y < 70 + 15 * Math.sin(x / 23)
    ? 0.5 + 0.1 * channel + y / 900
    : Math.min(0.85, Math.max(0.15, leaves(x, y) - (channel === 1 ? 0 : 0.08)));

/** Turned a little, so that no edge follows the grid of the patches. */
const tiles: Picture = (x, y, channel) => blocks(x + y / 7, y + 40 - x / 7, channel);

export const SCENES = Object.entries({ tiles, fabric, landscape });

/** Noise that has no mean in linear light, and that neighbours share as they do after demosaicing. */
export function throughSensor(picture: Picture, deviation): Picture {
  const fields = [1, 2, 3].map((seed) => smoothNoise(1, seed));
  return (x, y, channel) => {
    const light = picture(x, y, channel) ** 2.2 + deviation * fields[channel](x + 0.25, y + 0.25);
    return Math.max(0, light) ** (1 / 2.2);
  };
}
