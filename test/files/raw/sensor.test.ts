/** Shadows, hot pixels and geometry, on DNGs of known scenes. */
import { describe, expect, test } from 'vitest';
import { bytesOf, u32 } from '../../../native-workers/files/containers/bytes.ts';
import { longs, shorts } from '../../../native-workers/files/containers/tiff-fields.ts';
import { TAG } from '../../../native-workers/files/containers/tiff-tags.ts';
import { measureRaw } from '../../../native-workers/files/formats/raw/develop.ts';
import { largestDifference } from '../support/compare.ts';
import {
  digitise,
  GAIN,
  dngOf,
  expose,
  grey,
  opcodeList,
  rationals,
  RGGB,
  X_TRANS,
  X_TRANS_SIDE,
  type Shot,
} from '../support/raw-files.ts';
import { developed, expectLight } from '../support/raw-results.ts';

const isAmong = (places: number[][], x: number, y: number) => places.some(([a, b]) => a === x && b === y);

test('noisy shadows stay neutral, and as dark as they were', async () => {
  const shot: Shot = { scene: (x) => grey(x < 192 ? 0.004 : 0.3), width: 256, height: 192, noise: 0.006 };
  const photo = await developed(dngOf(shot), { denoise: true });
  expectLight(photo.mean({ x: 0, y: 0, width: 180, height: 192 }), grey(0.004 * GAIN), 0.1);
});

test.each([0.003, 0.012])(
  'read noise of %f is denoised in full, though it has little colour',
  async (noise) => {
    const file = dngOf({ scene: () => grey(0.1), width: 256, height: 192, noise });
    const [before, after] = [await developed(file), await developed(file, { denoise: true })].map((photo) => {
      const [, green] = photo.mean();
      return Math.hypot(...photo.pixels().map((pixel) => pixel[1] - green));
    });
    expect(after / before).toBeLessThan(0.25);
  },
);

describe('hot and dead pixels', () => {
  // On each colour, at an edge, and two of one colour side by side.
  const HOT = [
    [20, 20],
    [31, 20],
    [41, 41],
    [9, 0],
    [95, 33],
    [60, 10],
    [62, 10],
  ];
  const DEAD = [[70, 50]];
  const scene = (x: number) => grey(0.05 + x / 5000);
  const flaw = (light: number, x: number, y: number) =>
    isAmong(HOT, x, y) ? light + 0.3 : isAmong(DEAD, x, y) ? 0 : light;

  /** In 8-bit levels, against the same shot from a flawless sensor. */
  async function largestError(shot: Shot, keepHotPixels = false) {
    const flawless = await developed(dngOf({ ...shot, flaw: (light) => light }), { keepHotPixels: true });
    return largestDifference((await developed(dngOf(shot), { keepHotPixels })).data, flawless.data) / 257;
  }

  test.each([
    ['Bayer', RGGB, 96],
    ['X-Trans', X_TRANS, X_TRANS_SIDE],
  ])('leave no dots on %s', async (_name, pattern, side) => {
    expect(
      await largestError({ scene, flaw, pattern, width: side, height: side, noise: 0.0003 }),
    ).toBeLessThan(6);
  });

  test('stay if the setting is off', async () => {
    expect(await largestError({ scene, flaw }, true)).toBeGreaterThan(80);
  });

  test('stars and thin lines are not taken for them', async () => {
    const stars = [
      [20, 20],
      [41, 20],
      [61, 41],
      [30.5, 50.5],
    ];
    const glow = (x: number, y: number) =>
      stars.reduce((sum, [a, b]) => sum + 0.5 * Math.exp(-((x - a) ** 2 + (y - b) ** 2) / (2 * 0.6 ** 2)), 0);
    const wires = (x: number, y: number) =>
      [x - 80, (x + y - 110) / Math.SQRT2].reduce(
        (sum, away) => sum + 0.3 * Math.exp(-(away ** 2) / (2 * 0.5 ** 2)),
        0,
      );
    const night = (x: number, y: number) => grey(0.01 + glow(x, y) + wires(x, y));
    expect(await largestError({ scene: night, noise: 0.0003 })).toBeLessThan(6);
  });

  test('those that the DNG lists or marks are repaired whatever the setting', async () => {
    const shot: Shot = {
      scene,
      flaw: (light, x, y) => (x === 30 && y < 40 ? 1 : x === 7 && y === 9 ? 0.5 : x + y === 160 ? -1 : light),
      tags: [opcodeList(1, [5, u32(0, 1, 1, 9, 7, 0, 30, 40, 31)], [4, u32(0, 0)])],
    };
    expect(await largestError(shot, true)).toBeLessThan(6);
  });
});

test('each of the four black levels of a mosaic is taken off its own cells', async () => {
  const blacks = [500, 520, 540, 480];
  const shot: Shot = {
    scene: () => grey(0.01),
    flaw: (light, x, y) => light + (blacks[2 * (y % 2) + (x % 2)] - 512) / 15871,
    tags: [
      [50713, shorts(2, 2)],
      [50714, shorts(...blacks)],
    ],
  };
  for (const pixel of (await developed(dngOf(shot))).pixels({ x: 40, y: 40, width: 2, height: 2 }))
    expectLight(pixel, grey(0.01 * GAIN), 0.02);
});

test('a frame with the lens cap on is black', async () => {
  const { data } = await developed(dngOf({ scene: () => grey(0) }));
  expect(data.reduce((most, code) => Math.max(most, code))).toBeLessThan(257);
});

test('a monochrome sensor gives a grey picture', async () => {
  const shot: Shot = { scene: () => grey(0.1), pattern: [1], without: [33421, 33422, 50721, 50728] };
  const photo = await developed(dngOf({ ...shot, tags: [[TAG.photometric, shorts(34892)]] }));
  expectLight(photo.mean(), grey(0.1 * GAIN));
  expect(photo.warnings).toHaveLength(1);
});

describe('geometry', () => {
  /** Red tells the column, and blue the row. */
  const scene = (x: number, y: number) => [0.05 + x / 400, 0.1, 0.05 + y / 4000];
  const expected = (x: number, y: number) => scene(x, y).map((light) => light * GAIN);

  test.each([
    [1, 60, 40, 21, 13],
    [2, 60, 40, 60, 13],
    [3, 60, 40, 60, 32],
    [4, 60, 40, 21, 32],
    [5, 40, 60, 21, 13],
    [6, 40, 60, 21, 32],
    [7, 40, 60, 60, 32],
    [8, 40, 60, 60, 13],
  ])(
    'the default crop is cut out, and then turned by orientation %i',
    async (orientation, width, height, x, y) => {
      const steep = (a: number, b: number) => scene(a, 10 * b);
      const file = dngOf({
        scene: steep,
        tags: [
          [TAG.orientation, shorts(orientation)],
          [50719, longs(11, 3)],
          [50720, rationals([60, 40], 5)],
        ],
      });
      expect(await measureRaw(file)).toMatchObject({ width, height });
      const photo = await developed(file);
      expect(photo).toMatchObject({ width, height });
      expectLight(photo.at(10, 10), expected(x, 10 * y));
    },
  );

  test.each([
    [4, 8],
    [3, 5],
  ])('the pattern and the crop count from an active area at row %i, column %i', async (top, left) => {
    const active = digitise(expose({ scene, width: 80, height: 60 }).lights);
    const frame = new Uint16Array(96 * 72).fill(512);
    for (let y = 0; y < 60; y++) frame.set(active.subarray(80 * y, 80 * y + 80), 96 * (top + y) + left);
    const tags: Shot['tags'] = [
      [50829, longs(top, left, top + 60, left + 80)],
      [50719, longs(4, 6)],
      [50720, longs(70, 50)],
    ];
    const photo = await developed(dngOf({ scene, tags }, [bytesOf(frame)]));
    expect(photo).toMatchObject({ width: 70, height: 50 });
    expectLight(photo.at(20, 20), expected(24, 26));
  });

  test('a picture that is interpolated in bands has no seam', async () => {
    const stripes = (x: number, y: number) => grey((x + y) % 12 < 5 ? 0.3 : 0.05);
    const { data } = await developed(dngOf({ scene: stripes, width: 48, height: 1104 }));
    const rows = (first: number) => data.subarray(3 * 48 * first, 3 * 48 * (first + 1056));
    expect(largestDifference(rows(12), rows(24))).toBe(0);
  });
});
