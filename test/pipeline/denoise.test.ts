import { describe, expect, test } from 'vitest';
import { denoiseRaster } from '../../native-workers/pipeline/denoise.ts';
import { ACCURACY_LEVELS, GAP_MAP_RANGE, levelsOfGap } from '../../src-shared/certificate.ts';
import { ALGORITHMS, COLOUR_MODES } from '../../src-shared/settings.ts';
import {
  blocks,
  cropOf,
  denoised,
  distance,
  largestDifference,
  noisy,
  rasterOf,
  settingsWith,
} from './rasters.ts';

const clean = rasterOf(blocks, { depth: 32 });
const photo = rasterOf(noisy(blocks, 12), { depth: 32 });
const flat = rasterOf(
  noisy(() => 0.5, 12),
  { depth: 32, width: 96, height: 80 },
);

/** The RMS step between neighbours in a row, along a direction in RGB. */
function roughness({ data }, direction = [1, 1, 1]) {
  let sum = 0;
  for (let at = 3; at < data.length; at += 3)
    sum += direction.reduce((step, part, c) => step + part * (data[at + c] - data[at + c - 3]), 0) ** 2;
  return Math.sqrt(sum / data.length);
}

const RED_BLUE = [1, 0, -1];

function expectFalling(values) {
  for (let i = 1; i < values.length; i++) expect(values[i], values.join(' ')).toBeLessThan(values[i - 1]);
}

describe.each(['grey', 'rgb', 'cmyk', 'lab'])('%s', (space) => {
  test.each([8, 16, 32])(
    'at %i bits loses most of its noise, and nothing at zero strength',
    async (depth) => {
      const [truth, input] = [blocks, noisy(blocks, 12)].map((picture) =>
        rasterOf(picture, { space, depth }),
      );
      expect(distance(await denoised(input), truth)).toBeLessThan(distance(input, truth) / 3);
      for (const zero of [{ strength: 0 }, { luminance: 0, colour: 0 }, { alpha: 0 }])
        expect(largestDifference((await denoised(input, zero)).data, input.data)).toBe(0);
    },
  );
});

test.each(COLOUR_MODES)('the %s mode denoises', async (colourMode) => {
  expect(distance(await denoised(photo, { colourMode }), clean)).toBeLessThan(4);
});

test.each(ALGORITHMS)('more strength is smoother with %s', async (algorithm) => {
  const results = [];
  for (const strength of [0, 0.3, 1, 2, 4])
    results.push(roughness(await denoised(flat, { algorithm, strength })));
  expectFalling(results);
});

test('Luminance and Colour each leave the other alone', async () => {
  const [lumaOnly, chromaOnly] = [
    await denoised(flat, { colour: 0 }),
    await denoised(flat, { luminance: 0 }),
  ];
  expect(roughness(lumaOnly)).toBeLessThan(roughness(flat) / 4);
  expect(roughness(lumaOnly, RED_BLUE)).toBeCloseTo(roughness(flat, RED_BLUE), 6);
  expect(roughness(chromaOnly, RED_BLUE)).toBeLessThan(roughness(flat, RED_BLUE) / 4);
  expect(roughness(chromaOnly)).toBeCloseTo(roughness(flat), 6);
});

test('Grain gives back brightness texture and no colour', async () => {
  const results = await Promise.all([1, 0.4, 0].map((grain) => denoised(flat, { grain })));
  expectFalling(results.map((result) => roughness(result)));
  expect(roughness(results[0], RED_BLUE)).toBeCloseTo(roughness(results[2], RED_BLUE), 6);
});

test("the default leaves none of TV's flat steps in a sky", async () => {
  const sky = rasterOf(
    noisy((x) => 0.4 + x / 1500, 8),
    { depth: 32, space: 'grey' },
  );
  const flatShare = ({ data }) =>
    data.filter((value, at) => Math.abs(value - data[at - 1]) < 2e-5).length / data.length;
  expect(flatShare(await denoised(sky, { model: 'tv', strength: 2, accuracy: 'fine' }))).toBeGreaterThan(0.3);
  expect(flatShare(await denoised(sky, { strength: 2, accuracy: 'fine' }))).toBeLessThan(0.05);
});

test('colour does not bleed across an edge', async () => {
  const flag = (x, _, channel) => (x < 96 ? [0.7, 0.2, 0.2] : [0.2, 0.3, 0.6])[channel];
  const { data, width, height } = await denoised(rasterOf(noisy(flag, 10), { depth: 32 }));
  for (const x of [94, 95, 96, 97]) {
    let error = 0;
    for (let y = 0, at = 3 * x; y < height; y++, at += 3 * width)
      error += (data[at] - flag(x, y, 0)) / height;
    // Of the step in red, which is 0.5: a tenth beside the edge, and a fortieth one pixel on.
    expect(Math.abs(error) / 0.5, `column ${x}`).toBeLessThan(x === 95 || x === 96 ? 0.1 : 0.025);
  }
});

describe.each(['tv', 'huber'])('the gap of a photo under %s', (model) => {
  test.each(Object.keys(ACCURACY_LEVELS))(
    'bounds the error of the written samples at %s',
    async (accuracy) => {
      const look = { model, grain: 0.3 } as const;
      const exact = await denoised(photo, { ...look, gap: 1e-10, maxIterations: 20_000 });
      const { raster, gap, converged } = await denoiseRaster(photo, settingsWith({ ...look, accuracy }));
      expect(converged).toBe(true);
      expect(levelsOfGap(gap)).toBeLessThanOrEqual(ACCURACY_LEVELS[accuracy]);
      expect(distance(raster, exact)).toBeLessThan(levelsOfGap(gap));
    },
  );
});

test('a region comes out as it does in the whole photo', async () => {
  const region = { x: 60, y: 50, width: 70, height: 60 };
  const [whole, part] = [await denoised(photo), await denoised(photo, {}, { region })];
  expect(distance(cropOf(part, region), cropOf(whole, region))).toBeLessThan(ACCURACY_LEVELS.standard);
});

test('a photo in tiles does not depend on the threads', async () => {
  const large = rasterOf(noisy(blocks, 8), { width: 1900, height: 1200, depth: 16 });
  const [one, five] = [await denoised(large, { threads: 1 }), await denoised(large, { threads: 5 })];
  expect(largestDifference(one.data, five.data)).toBe(0);
});

test('a few very bright samples do not keep a float photo from converging', async () => {
  const stars = { ...photo, data: photo.data.map((value, at) => (at % 9001 === 0 ? 60_000 : value)) };
  const { raster, converged } = await denoiseRaster(stars, settingsWith({ hotPixels: 'off' }));
  expect(converged).toBe(true);
  expect(raster.data[9001]).toBeGreaterThan(59_990);
});

test('NaN and infinity stay where they are, and their neighbours are denoised like any other', async () => {
  const odd = new Map(
    [NaN, Infinity, -Infinity].map((value, index) => [3 * (96 * 40 + 20 * (index + 1)) + index, value]),
  );
  const { data } = await denoised({ ...flat, data: flat.data.map((value, at) => odd.get(at) ?? value) });
  expect([...data.entries()].filter(([, value]) => !Number.isFinite(value))).toEqual([...odd]);
  const beside = [...odd.keys()].flatMap((at) =>
    [-3, 3, -288, 288, 6, -6].map((step) => data[at + step] - 0.5),
  );
  expect((255 * Math.hypot(...beside)) / Math.sqrt(beside.length)).toBeLessThan(4);
});

test.each(['rgb', 'lab'])(
  'an 8-bit %s photo is rounded once, to the 16 bits that were asked for',
  async (space) => {
    const input = rasterOf(noisy(blocks, 8), { space, opacity: (x) => 0.5 + x / 400 });
    const [narrow, wide] = [await denoised(input), await denoised(input, {}, { bits: 16 })];
    const scale = (at) => (space === 'lab' && [1, 2].includes(at % 4) ? 256 : 257);
    expect(new Set(wide.data).size).toBeGreaterThan(5000);
    expect(
      largestDifference(
        Array.from(wide.data, (value, at) => value / scale(at)),
        narrow.data,
      ),
    ).toBeLessThan(0.503);
  },
);

test('the gap map shows the gap that is reported', async () => {
  const gapMap = new Uint8Array(photo.width * photo.height);
  const { gap } = await denoiseRaster(photo, settingsWith(), { gapMap });
  const { low, high } = GAP_MAP_RANGE;
  const mean =
    gapMap.reduce((sum, byte) => sum + low * (high / low) ** ((byte + 0.5) / 255), 0) / gapMap.length;
  expect(mean / gap).toBeCloseTo(1, 1);
});
