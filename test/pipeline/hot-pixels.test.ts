import { describe, expect, test } from 'vitest';
import { seededUniform } from '../../bench/support/noise.ts';
import { denoised, gainOver, noisy, pictureOf, rasterOf } from './rasters.ts';
import { SCENES } from './scenes.ts';

/** With that share of its pixels at white or black. */
function withImpulses(raster, share) {
  const uniform = seededUniform(5);
  const data = raster.data.slice();
  for (let at = 0; at < data.length; at += 3)
    if (uniform() < share) data.fill(uniform() < 0.5 ? 0 : 255, at, at + 3);
  return { ...raster, data };
}

describe.each(SCENES)('in %s', (_, scene) => {
  const [truth, photo] = [scene, noisy(scene, 10)].map((picture) => rasterOf(picture));

  test.each([
    [0.001, 0.4],
    [0.02, 1.2],
  ])('salt and pepper in %f of the pixels costs under %f dB', async (share, cost) => {
    const result = await denoised(withImpulses(photo, share));
    expect(gainOver(await denoised(photo), result, truth)).toBeGreaterThan(-cost);
  });
});

describe('in a night sky', () => {
  const spot = (x, y, left, top) => Math.exp(-((x - left) ** 2 + (y - top) ** 2) / 0.9);
  const sky = (x, y) => 0.15 + 0.8 * spot(x, y, 100, 100) + (y === 200 || x - y === 150 ? 0.6 : 0);
  const grainy = noisy(sky, 5);
  const isHot = (x, y, c) => x === 50 && y === 60 && c === 0;
  const photo = rasterOf((x, y, c) => (isHot(x, y, c) ? 1 : grainy(x, y, c)), { width: 400, height: 250 });

  test('one hot pixel in 100,000 goes, and a star and thin lines stay', async () => {
    const result = pictureOf(await denoised(photo));
    expect(result(50, 60, 0)).toBeLessThan(0.18);
    for (const [x, y] of [
      [100, 100],
      [30, 200],
      [250, 100],
    ])
      expect(result(x, y, 1) / sky(x, y)).toBeGreaterThan(0.9);
  });

  test.each([{ hotPixels: 'off' }, { alpha: 0.02 }])('with %o it stays', async (look) => {
    expect(pictureOf(await denoised(photo, look))(50, 60, 0)).toBeGreaterThan(0.7);
  });
});
