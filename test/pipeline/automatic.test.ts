/** With no settings, what surrounds a photo or how it is stored must not change how well it comes out. */
import fc from 'fast-check';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { denoiseRaster } from '../../native-workers/pipeline/denoise.ts';
import { noiseInRegion } from '../../native-workers/pipeline/noise/measure-noise.ts';
import {
  cropOf,
  denoised,
  distance,
  gainOver,
  meanOver,
  noisy,
  pictureOf,
  rasterOf,
  settingsWith,
} from './rasters.ts';
import { fabric, foliage, SCENES, smoothNoise } from './scenes.ts';

const SIZE = { width: 256, height: 208 };

async function asJpeg(raster, quality) {
  const jpeg = await sharp(raster.data, { raw: { ...SIZE, channels: 3 } })
    .jpeg({ quality })
    .toBuffer();
  return { ...raster, data: await sharp(jpeg).raw().toBuffer() };
}

describe.each(SCENES)('%s', (_, scene) => {
  const [truth, photo] = [scene, noisy(scene, 11)].map((picture) =>
    rasterOf(picture, { ...SIZE, depth: 32 }),
  );
  const seen = pictureOf(photo);

  test('comes out as well inside any cleaner border, and the border is left alone', async () => {
    const plain = await denoised(photo);
    const surrounds = {
      black: () => 0,
      grey: () => 0.6,
      paper: noisy(() => 0.9, 1.5, 7),
      text: (x, y) => (y % 14 < 7 && x % 5 < 2 ? 0.1 : 0.95),
    };
    const side = fc.integer({ min: 20, max: 130 });
    const property = fc.asyncProperty(
      side,
      side,
      fc.constantFrom(...Object.keys(surrounds)),
      async (x, y, kind) => {
        const isInside = (column, row) =>
          column >= x && column < x + SIZE.width && row >= y && row < y + SIZE.height;
        const framed = rasterOf(
          (column, row, c) =>
            isInside(column, row) ? seen(column - x, row - y, c) : surrounds[kind](column, row, c),
          { width: SIZE.width + 2 * x, height: SIZE.height + 2 * y, depth: 16 },
        );
        const result = await denoised(framed);
        expect(gainOver(plain, cropOf(result, { x, y, ...SIZE }), truth)).toBeGreaterThan(-0.5);
        const rim = { x: 0, y: 0, width: framed.width, height: Math.ceil(y / 5) };
        expect(distance(cropOf(result, rim), cropOf(framed, rim))).toBeLessThan(2);
      },
    );
    await fc.assert(property, { seed: 13, numRuns: 6, endOnFailure: true });
  });

  test('comes out as well beside a blurred half', async () => {
    const left = { x: 0, y: 0, width: 128, height: SIZE.height };
    const portrait = rasterOf(
      (x, y, c) => (x < 128 ? seen(x, y, c) : 0.4 + 0.1 * Math.sin(x / 30 + y / 40 + c)),
      SIZE,
    );
    const [plain, result, clean] = [await denoised(photo), await denoised(portrait), truth].map((raster) =>
      cropOf(raster, left),
    );
    expect(gainOver(plain, result, clean)).toBeGreaterThan(-1);
  });

  test('comes out as well at any scale of its samples', async () => {
    const plain = await denoised(photo);
    const scales = fc.oneof(
      fc.record({
        depth: fc.constant(16),
        white: fc.integer({ min: 10, max: 14 }).map((bits) => 2 ** (bits - 16)),
      }),
      fc.record({
        depth: fc.constant(32),
        white: fc.integer({ min: -6, max: 5 }).map((power) => 10 ** power),
      }),
    );
    const property = fc.asyncProperty(scales, async ({ depth, white }) => {
      const result = pictureOf(
        await denoised(rasterOf((x, y, c) => white * seen(x, y, c), { ...SIZE, depth })),
      );
      const restored = rasterOf((x, y, c) => result(x, y, c) / white, { ...SIZE, depth: 32 });
      expect(gainOver(plain, restored, truth)).toBeGreaterThan(-0.15);
    });
    await fc.assert(property, { seed: 13, numRuns: 8, endOnFailure: true });
  });

  test('comes out as well with a weak channel', async () => {
    const weakness = [1, 4, 16];
    const result = pictureOf(
      await denoised(rasterOf((x, y, c) => seen(x, y, c) / weakness[c], { ...SIZE, depth: 16 })),
    );
    const restored = rasterOf((x, y, c) => result(x, y, c) * weakness[c], { ...SIZE, depth: 32 });
    expect(gainOver(await denoised(photo), restored, truth)).toBeGreaterThan(-1);
  });

  test('is denoised after it was enlarged by repeating pixels', async () => {
    const [clean, enlarged] = [scene, seen].map((picture) =>
      rasterOf((x, y, c) => picture(x >> 1, y >> 1, c), { width: 512, height: 416 }),
    );
    expect(gainOver(enlarged, await denoised(enlarged), clean)).toBeGreaterThan(4);
  });

  test('loses colour blotches that are several pixels wide', async () => {
    const fields = [1, 2].map((seed) => smoothNoise(5, seed));
    const blotch = (x, y, c) => (c === 1 ? -fields[0](x, y) - fields[1](x, y) : fields[c / 2](x, y)) / 60;
    const blotched = rasterOf(
      noisy((x, y, c) => scene(x, y, c) + blotch(x, y, c), 4),
      SIZE,
    );
    const colourError = (picture) =>
      Math.sqrt(
        meanOver(
          { x: 0, y: 0, ...SIZE },
          (x, y) => (picture(x, y, 0) - picture(x, y, 1) - scene(x, y, 0) + scene(x, y, 1)) ** 2,
        ),
      );
    expect(colourError(pictureOf(await denoised(blotched))) / colourError(pictureOf(blotched))).toBeLessThan(
      0.7,
    );
  });

  test('is left alone where its noise is too faint to see', async () => {
    const clean = rasterOf(noisy(scene, 0.8), SIZE);
    expect(distance(await denoised(clean), clean)).toBeLessThan(1);
  });
});

test("a camera's smoothed noise is found inside a grainy mount", async () => {
  const fields = [1, 2, 3, 4].map((seed) => smoothNoise(3, seed));
  const camera = (x, y, c) => 0.4 + (3 * fields[3](x, y) + 1.5 * fields[c](x, y)) / 255;
  const paper = noisy(() => 0.9, 1.5);
  const inside = { x: 60, y: 60, ...SIZE };
  const isInside = (x, y) => Math.abs(x - 187.5) < 128 && Math.abs(y - 163.5) < 104;
  const mounted = rasterOf((x, y, c) => (isInside(x, y) ? camera : paper)(x, y, c), {
    width: 376,
    height: 328,
  });
  const [alone, result] = [await denoised(cropOf(mounted, inside)), cropOf(await denoised(mounted), inside)];
  expect(
    gainOver(
      alone,
      result,
      rasterOf(() => 0.4, SIZE),
    ),
  ).toBeGreaterThan(-1);
});

test.each([100, 75])(
  'a clean photo that is all texture is left alone, as a JPEG of quality %i',
  async (quality) => {
    const [leaves, tint] = [foliage(), smoothNoise(12, 9)];
    const clean = await asJpeg(
      rasterOf((x, y, c) => leaves(x, y) + 0.02 * (c - 1) * tint(x, y), SIZE),
      quality,
    );
    expect(distance(await denoised(clean), clean)).toBeLessThan(2);
  },
);

test('grey grain is found on a photo that is all texture', async () => {
  const [leaves, tint, grain] = [foliage(), smoothNoise(12, 9), smoothNoise(1, 4)];
  const scene = (x, y, c) => leaves(x, y) + 0.02 * (c - 1) * tint(x, y);
  const photo = rasterOf((x, y, c) => scene(x, y, c) + 0.035 * grain(x, y), SIZE);
  expect(gainOver(photo, await denoised(photo), rasterOf(scene, SIZE))).toBeGreaterThan(2);
});

test('small coloured things keep their colour', async () => {
  const isDot = (x, y) => y < 100 && x % 24 > 20 && y % 24 > 20;
  const isLine = (_, y) => y > 110 && y % 24 === 0;
  const picture = (x, y, c) => (isDot(x, y) || isLine(x, y) ? [0.75, 0.33, 0.33][c] : 0.5);
  const result = pictureOf(await denoised(rasterOf(noisy(picture, 12), SIZE)));
  const kept = (isPart) => {
    const redIn = (from) =>
      meanOver({ x: 0, y: 0, ...SIZE }, (x, y) => (isPart(x, y) ? from(x, y, 0) - from(x, y, 1) : 0));
    return redIn(result) / redIn(picture);
  };
  expect(kept(isDot)).toBeGreaterThan(0.8);
  expect(kept(isLine)).toBeGreaterThan(0.6);
});

test('a dim linear frame of the sky loses its noise and keeps its stars', async () => {
  const star = (x, y) => Math.exp(-(((x % 50) - 25) ** 2 + ((y % 50) - 25) ** 2) / 3);
  const sky = (x, y) => 0.004 + 0.0005 * Math.sin(x / 60) * Math.cos(y / 50) + 0.02 * star(x, y);
  const [truth, frame] = [sky, noisy(sky, 0.06)].map((picture) => rasterOf(picture, { ...SIZE, depth: 16 }));
  const result = await denoised(frame);
  expect(gainOver(frame, result, truth)).toBeGreaterThan(8);
  expect(pictureOf(result)(75, 125, 1) / sky(75, 125)).toBeCloseTo(1, 1);
});

test.each([3, 4, 5])(
  'the blocks of a ruined JPEG are not noise, and Strength still acts (scene %i)',
  async (seed) => {
    const [shade, tint] = [smoothNoise(40, seed), smoothNoise(30, seed + 9)];
    const smooth = rasterOf((x, y, c) => 0.5 + 0.1 * shade(x, y) + 0.04 * (c - 1) * tint(x, y), SIZE);
    const photo = await asJpeg(smooth, 10);
    const { raster, warnings, noise } = await denoiseRaster(photo, settingsWith());
    expect(warnings).toEqual([expect.stringMatching(/No noise was found.*raise Strength/)]);
    expect(noise).toEqual({ luma: 0, chroma: 0 });
    expect(distance(raster, photo)).toBe(0);
    expect(gainOver(photo, await denoised(photo, { strength: 3 }), smooth)).toBeGreaterThan(0.3);
  },
);

describe('a box over a flat area', () => {
  const photo = rasterOf(noisy(fabric, 9), SIZE);

  test('gives the noise there, and that treats the photo as well as the automatic estimate', async () => {
    const noise = noiseInRegion(photo, { x: 4, y: 20, width: 60, height: 120 });
    for (const level of [...noise.luma, ...noise.chroma]) expect(Math.abs(level / 9 - 1)).toBeLessThan(0.2);
    expect(
      gainOver(await denoised(photo), await denoised(photo, { noise }), rasterOf(fabric, SIZE)),
    ).toBeGreaterThan(-0.5);
  });

  test('is refused where it is too small, or shows nothing', () => {
    expect(() => noiseInRegion(photo, { x: 250, y: 0, width: 60, height: 60 })).toThrow(/at least 16 pixels/);
    expect(() =>
      noiseInRegion(
        rasterOf(() => 1),
        { x: 0, y: 0, width: 60, height: 60 },
      ),
    ).toThrow(/only black, white/);
  });
});
