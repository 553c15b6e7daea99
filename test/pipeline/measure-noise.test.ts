import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { measureNoise } from '../../native-workers/pipeline/noise/measure-noise.ts';
import { blocks, noisy, rasterOf } from './rasters.ts';
import { foliage, smoothNoise } from './scenes.ts';

const SIZE = { width: 384, height: 320 };

function levelsOf(raster) {
  const { luma, chroma } = measureNoise(raster);
  return { luma: 255 * luma.level, chroma: 255 * chroma.level };
}

function expectNear(measured, truth, tolerance = 0.12) {
  expect(Math.abs(measured / truth - 1), `${measured} for ${truth}`).toBeLessThan(tolerance);
}

describe('white noise is measured', () => {
  test.each([2, 8, 25])('at %i levels among edges', (levels) => {
    for (const level of Object.values(levelsOf(rasterOf(noisy(blocks, levels), SIZE))))
      expectNear(level, levels, 0.3);
  });

  test.each([2, 8, 25])('at %i levels, the same in every octave', (levels) => {
    const { luma, chroma } = measureNoise(
      rasterOf(
        noisy(() => 0.5, levels),
        SIZE,
      ),
    );
    for (const { level, byScale } of [luma, chroma])
      for (const deviation of [level, ...byScale]) expectNear(255 * deviation, levels, 0.2);
  });

  test.each([
    { space: 'grey' },
    { space: 'cmyk' },
    { space: 'lab' },
    { depth: 16 },
    { depth: 32 },
    { width: 3000, height: 5 },
    { width: 1, height: 4000 },
  ])('in %o', (kind) => {
    expectNear(
      levelsOf(
        rasterOf(
          noisy(() => 0.5, 8),
          { ...SIZE, ...kind },
        ),
      ).luma,
      8,
    );
  });

  test('beside texture', () => {
    const leaves = foliage();
    const picture = (x, y) => (y < 60 ? 0.5 : leaves(x, y));
    expectNear(levelsOf(rasterOf(noisy(picture, 5), SIZE)).luma, 5, 0.2);
  });

  test('beside blown highlights', () => {
    const picture = (x) => (x < 250 ? 2 : 0.5);
    expectNear(levelsOf(rasterOf(noisy(picture, 10), SIZE)).luma, 10);
  });

  test('whatever lies under transparent pixels', () => {
    const [seen, hidden] = [noisy(blocks, 10), noisy(() => 0.5, 1)];
    const picture = (x, y, channel) => (x < 130 ? seen : hidden)(x, y, channel);
    expectNear(levelsOf(rasterOf(picture, { ...SIZE, opacity: (x) => Number(x < 130) })).luma, 10);
  });

  test('after JPEG compression', async () => {
    const raster = rasterOf(noisy(blocks, 10), SIZE);
    const jpeg = await sharp(raster.data, { raw: { ...SIZE, channels: 3 } })
      .jpeg({ quality: 85 })
      .toBuffer();
    const { luma, chroma } = levelsOf({ ...raster, data: await sharp(jpeg).raw().toBuffer() });
    expectNear(luma, 10, 0.25);
    expect(chroma).toBeGreaterThan(5);
  });
});

test('colour blotches count, though the finest scale hardly shows them', () => {
  const blotches = [1, 2, 3].map((seed) => smoothNoise(4, seed));
  const picture = (x, y, channel) => 0.5 + (6 / 255) * blotches[channel](x, y);
  const { level, byScale } = measureNoise(rasterOf(picture, SIZE)).chroma;
  expect(255 * byScale[0]).toBeLessThan(1);
  expect(255 * level).toBeGreaterThan(6);
});

test('noise that grows with brightness is followed', () => {
  const deviation = (value) => 16 * Math.sqrt(value);
  const { level, byBrightness } = measureNoise(
    rasterOf(
      noisy((x) => 0.1 + x / 480, deviation),
      SIZE,
    ),
  ).luma;
  for (const knot of [2, 4, 6]) expectNear(255 * level * byBrightness[knot], deviation(knot / 8), 0.25);
  expectNear(byBrightness[6] / byBrightness[2], Math.sqrt(3), 0.15);
});

test('texture with no flat area anywhere is not taken for heavy noise', () => {
  expect(levelsOf(rasterOf(noisy(foliage(), 1), SIZE)).luma).toBeLessThan(6);
});

test('the edges and steep ramps of an icon are not taken for heavy noise', () => {
  const wheel = (x, y, channel) => ((((x + 3 * channel) >> 2) + (y >> 3)) % 2) * 0.5 + (x + y) / 160;
  const { luma, chroma } = levelsOf(rasterOf(wheel, { width: 36, height: 36 }));
  // Its edges are 128 levels high.
  expect(luma).toBeLessThan(5);
  expect(chroma).toBeLessThan(20);
});

test('a drawing, one colour and a few pixels have no noise', () => {
  const lines = (x, y) => Number(x % 7 > 0 && y % 5 > 0);
  for (const raster of [
    rasterOf(lines),
    rasterOf(() => 0.4),
    rasterOf(noisy(blocks, 9), { width: 3, height: 2 }),
  ])
    expect(levelsOf(raster)).toEqual({ luma: 0, chroma: 0 });
});

test('grey stored as colour has no colour noise', () => {
  const grain = smoothNoise(1, 1);
  expect(levelsOf(rasterOf((x, y) => 0.5 + 0.03 * grain(x, y))).chroma).toBe(0);
});
