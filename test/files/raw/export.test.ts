import { expect, test } from 'vitest';
import { exported, saved } from '../support/fixtures.ts';
import { dngOf, GAIN, grey } from '../support/raw-files.ts';
import { expectLight, measured } from '../support/raw-results.ts';

const file = dngOf({
  scene: () => grey(0.05),
  noise: 0.002,
  flaw: (light, x, y) => (x === 40 && y === 30 ? 1 : light),
});

test('an export is rendered with its exposure, and its hot pixels are repaired', async () => {
  const photo = measured((await exported(saved(file, 'a.dng'), { strength: 1, exposure: 1.5 })).raster);
  const expected = grey(0.05 * GAIN * 2 ** 1.5);
  expectLight(photo.mean(), expected, 0.01);
  expectLight(photo.at(40, 30), expected, 0.1);
});

test('with hot pixels off, an export keeps them', async () => {
  const photo = measured((await exported(saved(file, 'a.dng'), { hotPixels: 'off' })).raster);
  expect(photo.at(40, 30)[0]).toBeGreaterThan(0.5);
});
