import { describe, expect, test } from 'vitest';
import { turnUpright } from '../../native-workers/jobs/preview/orientation.ts';
import { contextFor, denoiseRaster } from '../../native-workers/pipeline/denoise.ts';
import { stagesFor } from '../../native-workers/pipeline/stages.ts';
import { Scratch } from '../../native-workers/pipeline/tiles/scratch.ts';
import { targetGap } from '../../src-shared/certificate.ts';
import { MOST_POINTS, MOST_SHAPES } from '../../src-shared/mask.ts';
import { formatPreset, parsePreset } from '../../src-shared/presets.ts';
import { grow, wholeOf } from '../../src-shared/region.ts';
import { parseSettings, settingsSchema } from '../../src-shared/settings.ts';
import {
  blocks,
  cropOf,
  denoised,
  distance,
  largestDifference,
  noisy,
  profileOf,
  rasterOf,
  settingsWith,
} from './rasters.ts';

const brush = (strength, points, radius = 0.1, feather = 0.5) => ({
  kind: 'brush',
  strength,
  points,
  radius,
  feather,
});
const gradient = (strength, from, to) => ({ kind: 'gradient', strength, from, to });

/** The mask stage's factors over an area, and a way to read them by position. */
async function factorsOf(raster, mask, { area = wholeOf(raster), localStrength, ...options } = {}) {
  const context = contextFor(raster, settingsWith({ mask }), { profile: profileOf(0.03, 0.02), ...options });
  const stages = stagesFor(context);
  const [tile, scratch] = [{ localStrength }, new Scratch()];
  for (const [name, region] of [
    ['to planes', grow(area, 1, raster)],
    ['mask', area],
  ])
    await stages.find((stage) => stage.name === name).run(tile, { area: region, scratch, threads: 1 });
  const { data } = tile.localStrength;
  return { data, at: (x, y) => data[(y - area.y) * area.width + x - area.x] };
}

const grey = (width, height) => ({
  width,
  height,
  space: 'grey',
  hasAlpha: false,
  data: new Uint8Array(width * height),
});

describe('the factors', () => {
  const photo = grey(200, 100);

  test('of a stroke are full along it, fade over its feather, and do not add up where it crosses itself', async () => {
    const stroke = [
      [0.2, 0.505],
      [0.8, 0.505],
    ];
    const { at, data } = await factorsOf(photo, { shapes: [brush(2, stroke)] });
    expect([50, 60, 65, 70, 90].map((y) => at(100, y))).toEqual([2, 2, 1.5, 1, 1]);
    expect([at(15, 50), at(35, 50)]).toEqual([1, 2]);
    const twice = await factorsOf(photo, { shapes: [brush(2, [...stroke, stroke[0]])] });
    expect(largestDifference(twice.data, data)).toBeLessThan(1e-6);
  });

  test('of a gradient are full before it and gone after it, and erasing restores those of elsewhere', async () => {
    const erase = { kind: 'erase', points: [[0.1, 0.1]], radius: 0.05, feather: 0 };
    const { at } = await factorsOf(photo, {
      elsewhere: 0.5,
      shapes: [gradient(2, [0, 0.205], [0, 0.605]), erase],
    });
    expect([0, 20, 40, 60, 99].map((y) => at(150, y))).toEqual([2, 2, 1.25, 0.5, 0.5]);
    expect(at(20, 10)).toBe(0.5);
  });

  test('of a gradient without length are those of no gradient', async () => {
    const { data } = await factorsOf(photo, { shapes: [gradient(2, [0.5, 0.5], [0.5, 0.5])] });
    expect(new Set(data)).toEqual(new Set([1]));
  });

  test.each(['grey', 'rgb', 'lab', 'cmyk'])('follow the range of brightness in %s', async (space) => {
    const ramp = rasterOf((x) => (space === 'cmyk' ? 1 - x / 100 : x / 100), {
      width: 101,
      height: 4,
      space,
      depth: 16,
    });
    const { at } = await factorsOf(ramp, { darkest: 0.2, brightest: 0.4 });
    const expected = { 5: 0, 15: 0.5, 30: 1, 45: 0.5, 60: 0 };
    for (const [x, factor] of Object.entries(expected)) expect(at(Number(x), 2)).toBeCloseTo(factor, 3);
  });

  test('multiply a local strength that is there already', async () => {
    const localStrength = {
      data: Float32Array.from(photo.data, (_, at) => at % 200),
      region: wholeOf(photo),
    };
    const area = { x: 30, y: 7, width: 20, height: 9 };
    expect((await factorsOf(photo, { elsewhere: 0.5 }, { area, localStrength })).at(42, 9)).toBe(21);
  });

  test.each([2, 3, 4, 5, 6, 7, 8])('stand upright in a photo of orientation %i', async (orientation) => {
    const mask = {
      shapes: [
        gradient(0, [0, 0], [0.9, 0.4]),
        brush(2, [
          [0.7, 0.2],
          [0.8, 0.6],
        ]),
      ],
    };
    const maskImage = { width: 3, height: 2, data: Uint8Array.of(255, 40, 200, 90, 255, 0) };
    const stored = orientation >= 5 ? grey(100, 200) : photo;
    const { data } = await factorsOf(stored, mask, { orientation, maskImage });
    const upright = new Float32Array(
      turnUpright(new Uint32Array(data.buffer), { ...stored, orientation }).buffer,
    );
    expect(largestDifference(upright, (await factorsOf(photo, mask, { maskImage })).data)).toBeLessThan(1e-5);
  });

  test("of an image of the photo's size are its very pixels", async () => {
    const maskImage = { ...photo, data: photo.data.map((_, at) => (at * 7) % 256) };
    const { data } = await factorsOf(photo, {}, { maskImage });
    expect(data).toEqual(Float32Array.from(maskImage.data, (level) => level / 255));
  });

  test('of a large photo are the same in any tile', async () => {
    const large = grey(4700, 120);
    const mask = {
      shapes: [
        gradient(0.3, [0, 0], [1, 1]),
        brush(
          2,
          [
            [0.2, 0.2],
            [0.23, 0.9],
          ],
          0.01,
        ),
      ],
    };
    const [whole, area] = [await factorsOf(large, mask), { x: 941, y: 13, width: 173, height: 107 }];
    const expected = cropOf({ ...large, data: whole.data }, area).data;
    expect(largestDifference((await factorsOf(large, mask, { area })).data, expected)).toBeLessThan(1e-6);
  });
});

describe('a masked photo', () => {
  const [left, right] = [0, 132].map((x) => ({ x, y: 0, width: 60, height: 160 }));
  const onTheLeft = (strength) => ({ shapes: [gradient(strength, [0.4, 0], [0.6, 0])] });

  test.each([
    [{ depth: 8 }, {}],
    [
      { depth: 16, opacity: (x, y) => (y % 40 < 5 ? 0 : 1) },
      { model: 'tv', grain: 0.5 },
    ],
    [{ depth: 32 }, { alpha: 0.05, colourMode: 'coupled' }],
  ])(
    'keeps every sample where the mask is 0, with sharpening and hot pixels too: %j %j',
    async (kind, settings) => {
      const picture = noisy(blocks, 12);
      const raster = rasterOf((x, y, c) => (x % 37 === 5 && y % 41 === 9 ? 1 : picture(x, y, c)), kind);
      const result = await denoised(raster, { ...settings, sharpen: 1, mask: onTheLeft(0) });
      expect(distance(cropOf(result, left), cropOf(raster, left))).toBe(0);
      const unmasked = await denoised(raster, { ...settings, sharpen: 1 });
      expect(distance(cropOf(result, right), cropOf(unmasked, right))).toBeLessThan(0.5);
    },
  );

  test('loses more noise the higher the mask is', async () => {
    const raster = rasterOf(noisy(blocks, 12));
    const removed = [];
    for (const strength of [0.25, 0.5, 1, 2])
      removed.push(
        distance(cropOf(await denoised(raster, { mask: onTheLeft(strength) }), left), cropOf(raster, left)),
      );
    for (const at of [1, 2, 3]) expect(removed[at]).toBeGreaterThan(removed[at - 1]);
    expect(removed[0]).toBeLessThan(0.6 * removed[2]);
  });

  test.each([0.3, 1.8])('is refined under a mask of %f as it is at that strength', async (strength) => {
    const raster = rasterOf(noisy(blocks, 12));
    const [masked, even, unmasked] = await Promise.all(
      [{ mask: onTheLeft(strength) }, { strength }, {}].map(async (settings) =>
        cropOf(await denoised(raster, settings), left),
      ),
    );
    expect(distance(masked, even)).toBeLessThan(distance(unmasked, even) / 3);
  });

  test('that is sharpened and tiled reaches its gap, and shows no seam', async () => {
    const [width, height] = [1800, 1260];
    const raster = rasterOf(noisy(blocks, 12), { width, height, space: 'grey' });
    const mask = {
      brightest: 0.8,
      shapes: [
        gradient(2, [0, 0], [1, 1]),
        brush(
          0,
          [
            [0.05, 0.5],
            [0.5, 0.7],
          ],
          0.03,
        ),
      ],
    };
    const settings = settingsWith({ mask, sharpen: 1, sharpenRadius: 3, accuracy: 'fine' });
    const tiled = await denoiseRaster(raster, settings);
    expect(tiled.converged).toBe(true);
    expect(tiled.gap).toBeLessThanOrEqual(targetGap(settings));

    // It holds cuts in both directions, and is solved here as one piece.
    const region = { x: 150, y: 600, width: 640, height: 400 };
    const [one, other] = [tiled.raster, (await denoiseRaster(raster, settings, { region })).raster].map(
      (result) => cropOf(result, region),
    );
    const { width: columns, height: rows } = region;
    const lines = [
      ...Array.from({ length: columns }, (_, x) => ({ x, y: 0, width: 1, height: rows })),
      ...Array.from({ length: rows }, (_, y) => ({ x: 0, y, width: columns, height: 1 })),
    ];
    expect(Math.max(...lines.map((line) => distance(cropOf(one, line), cropOf(other, line))))).toBeLessThan(
      0.6,
    );
  });
});

describe('a stored mask', () => {
  test('of the largest size fits in a preset file', () => {
    const points = Array(MOST_POINTS / MOST_SHAPES).fill([-0.12345, -0.12345]);
    const settings = settingsWith({
      mask: { shapes: Array(MOST_SHAPES).fill(brush(1.25, points, 0.12345, 0.55)) },
    });
    const file = Buffer.from(formatPreset({ name: 'Large', settings }));
    expect(parsePreset(file, 'large.json').settings).toEqual(settings);
  });

  test.each([
    [{ darkest: 0.6, brightest: 0.2 }, /darkest is above brightest/],
    [{ elsewhere: 3 }, /mask elsewhere must be a number from 0 to 2, not 3/],
    [{ shapes: [brush(1, [[0, 0]], 7)] }, /mask shapes 0 radius/],
    [{ shapes: [brush(1, Array(MOST_POINTS + 1).fill([0, 0]))] }, /more than 6000 points/],
  ])('is refused with its fault named: %#', (mask, message) => {
    expect(() => parseSettings(settingsSchema, { mask })).toThrow(message);
  });
});
