import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { denoiseRaster } from '../../native-workers/pipeline/denoise.ts';
import { wholeOf } from '../../src-shared/region.ts';
import {
  blocks,
  cropOf,
  denoised,
  distance,
  gainOver,
  largestDifference,
  meanOver,
  noisy,
  pictureOf,
  rasterOf,
  settingsWith,
} from './rasters.ts';
import { fabric, SCENES, throughSensor } from './scenes.ts';

describe.each(SCENES)('the refinement of %s', (_, scene) => {
  test.each([8, 25])('is nearer the truth than the solve alone, at %i levels of noise', async (levels) => {
    const photo = rasterOf(noisy(scene, levels));
    const [alone, refined] = [await denoised(photo, { refine: 'off' }), await denoised(photo)];
    expect(gainOver(alone, refined, rasterOf(scene))).toBeGreaterThan(0.3);
  });

  test.each(['strength', 'luminance', 'colour'])(
    'removes more at each step of %s, with no jump',
    async (slider) => {
      const photo = rasterOf(noisy(scene, 12), { depth: 32 });
      const removed = [];
      for (const value of [0, 0.02, 0.25, 0.5, 1, 1.02, 2, 4])
        removed.push(distance(await denoised(photo, { [slider]: value }), photo));
      // Each solve stops within its accuracy, which may move the sum by a hundredth of a level.
      for (let step = 1; step < removed.length; step++)
        expect(removed[step]).toBeGreaterThan(removed[step - 1] - 0.01);
      expect(removed[4] - removed[0]).toBeGreaterThan(1);
      expect(removed[1] - removed[0]).toBeLessThan(0.5);
      expect(removed[5] - removed[4]).toBeLessThan(0.1);
    },
  );
});

test('a faint weave keeps most of its contrast, and more than the solve alone leaves', async () => {
  const photo = rasterOf(noisy(fabric, 12));
  const cloth = { x: 80, y: 10, width: 100, height: 140 };
  const weave = (x, y) => fabric(x, y, 0) - 0.4;
  const kept = async (refine) => {
    const result = pictureOf(await denoised(photo, { refine }));
    return (
      meanOver(cloth, (x, y) => (result(x, y, 0) - 0.4) * weave(x, y)) /
      meanOver(cloth, (x, y) => weave(x, y) ** 2)
    );
  };
  expect(await kept('on')).toBeGreaterThan(Math.max(0.6, 1.2 * (await kept('off'))));
});

test('a flat area is left with no specks', async () => {
  const wall = rasterOf(() => 0.5);
  const result = await denoised(rasterOf(noisy(() => 0.5, 15)));
  // The noise's own peaks reach some 65 levels.
  expect(largestDifference(result.data, wall.data)).toBeLessThan(12);
});

test('a faint 16-bit gradient stays smooth, and shows no grid of patches', async () => {
  const ramp = (x) => 0.3 + x / 40_000;
  const kind = { width: 400, height: 300, depth: 16, space: 'grey' } as const;
  const result = pictureOf(await denoised(rasterOf(noisy(ramp, 0.5), kind)));
  const errors = Array.from({ length: 400 }, (_, x) =>
    meanOver({ x, y: 0, width: 1, height: 300 }, (_, y) => 255 * (result(x, y, 0) - ramp(x))),
  );
  expect(Math.max(...errors.map(Math.abs))).toBeLessThan(0.04);
  const bends = [0, 1, 2, 3].map((phase) =>
    meanOver({ x: 2, y: 8, width: 95, height: 280 }, (cell, y) =>
      Math.abs(result(4 * cell + phase + 1, y, 0) - result(4 * cell + phase, y, 0)),
    ),
  );
  expect(Math.max(...bends) / Math.min(...bends)).toBeLessThan(1.35);
});

test.each([{ model: 'tv' }, { alpha: 0.05 }])('with %o the result is the solve alone', async (look) => {
  const photo = rasterOf(noisy(fabric, 12));
  expect((await denoised(photo, look)).data).toEqual(
    (await denoised(photo, { ...look, refine: 'off' })).data,
  );
});

test('a photo of any size and kind, down to one pixel, keeps its mean and its opacity', async () => {
  const side = fc.integer({ min: 1, max: 20 });
  const kinds = fc.record({
    width: side,
    height: side,
    space: fc.constantFrom('grey', 'rgb', 'cmyk', 'lab'),
    depth: fc.constantFrom(8, 16, 32),
  });
  const property = fc.asyncProperty(kinds, async (kind) => {
    const photo = rasterOf(
      noisy(() => 0.5, 10),
      { ...kind, opacity: (x) => 1 - x / 50 },
    );
    const [before, after] = [photo, await denoised(photo, { noise: 10 })].map(pictureOf);
    const change = (c) => meanOver(wholeOf(photo), (x, y) => 255 * (after(x, y, c) - before(x, y, c)));
    expect(Math.abs(change(0))).toBeLessThan(10 / Math.sqrt(kind.width * kind.height));
    expect(change(photo.data.length / (kind.width * kind.height) - 1)).toBe(0);
  });
  await fc.assert(property, {
    seed: 12,
    numRuns: 30,
    examples: [[{ width: 1, height: 1, space: 'rgb', depth: 8 }]],
  });
});

test('tiles match a single piece, along their cuts too', async () => {
  const photo = rasterOf(
    noisy((x, y, c) => fabric(x % 400, y % 300, c), 12),
    { width: 1900, height: 1200, depth: 16, space: 'grey' },
  );
  const fractions = [];
  const onProgress = ({ fraction }) => void fractions.push(fraction);
  const tiled = (await denoiseRaster(photo, settingsWith(), { onProgress })).raster;
  const whole = await denoised(photo, {}, { region: wholeOf(photo) });
  const lines = [
    ...Array.from({ length: 1900 }, (_, x) => ({ x, y: 0, width: 1, height: 1200 })),
    ...Array.from({ length: 1200 }, (_, y) => ({ x: 0, y, width: 1900, height: 1 })),
  ];
  expect(Math.max(...lines.map((line) => distance(cropOf(tiled, line), cropOf(whole, line))))).toBeLessThan(
    0.5,
  );
  expect(fractions.length).toBeGreaterThan(2);
  expect(fractions.at(-1)).toBe(1);
});

describe('noisy shadows', () => {
  const shadow = { x: 10, y: 10, width: 170, height: 140 };
  const levelOf = (raster) => 255 * meanOver(shadow, (x, y) => pictureOf(raster)(x, y, 1));

  test('from a sensor come out as light as the scene was', async () => {
    const photo = rasterOf(throughSensor(() => 0.2, 0.03));
    const [before, after] = [photo, await denoised(photo)].map((raster) => levelOf(raster) - 255 * 0.2);
    expect(before).toBeLessThan(-3);
    expect(Math.abs(after)).toBeLessThan(-before / 2);
  });

  test('are not lightened where the noise is white', async () => {
    expect(levelOf(await denoised(rasterOf(noisy(() => 0.25, 18))))).toBeCloseTo(255 * 0.25, 0);
  });
});

test('a cancel during the refinement stops it', async () => {
  const halt = new AbortController();
  const onProgress = ({ fraction }) => fraction > 0.5 && halt.abort();
  const output = rasterOf(() => 0);
  const run = denoised(rasterOf(noisy(blocks, 12)), {}, { signal: halt.signal, onProgress, output });
  await expect(run).rejects.toThrow(/abort/i);
  expect(output.data.every((value) => value === 0)).toBe(true);
});
