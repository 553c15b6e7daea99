import { expect, test } from 'vitest';
import { blocks, denoised, distance, largestDifference, noisy, rasterOf } from './rasters.ts';

const softEdge = (x) => 0.5 + 0.2 * Math.tanh((x - 95.5) / 2);
const rowOf = ({ data, width }, y = 80) => [...data.subarray(y * width, (y + 1) * width)];
const steepest = (row) => Math.max(...row.slice(1).map((value, x) => value - row[x]));

test.each([0.5, 1, 3])(
  'at radius %f, an edge gets steeper with the amount, and has no halo',
  async (sharpenRadius) => {
    const raster = rasterOf(softEdge, { space: 'grey', depth: 16 });
    const before = rowOf(raster);
    let slope = steepest(before);
    for (const sharpen of [0.1, 0.2, 2]) {
      const row = rowOf(await denoised(raster, { strength: 0, sharpen, sharpenRadius }));
      expect(steepest(row)).toBeGreaterThan(slope);
      slope = steepest(row);
      expect([Math.min(...row), Math.max(...row)]).toEqual([before[0], before.at(-1)]);
    }
  },
);

test.each([0, 1])(
  'at strength %i, flat areas gain no noise while an edge among them is sharpened',
  async (strength) => {
    const raster = rasterOf(noisy(softEdge, 6), { space: 'grey', depth: 16 });
    const [plain, sharp] = [
      await denoised(raster, { strength }),
      await denoised(raster, { strength, sharpen: 2 }),
    ];
    const columns = (result, from, to) => ({
      ...result,
      data: result.data.filter((_, at) => at % 192 >= from && at % 192 < to),
    });
    expect(distance(columns(plain, 0, 80), columns(sharp, 0, 80))).toBeLessThan(0.15);
    expect(distance(columns(plain, 93, 99), columns(sharp, 93, 99))).toBeGreaterThan(5);
  },
);

test.each([1, 1 / 64])(
  'with data at %f of full scale, neither half of a photo gains noise where one is much noisier',
  async (scale) => {
    const [calm, rough] = [noisy(softEdge, 4), noisy(softEdge, 16)];
    const picture = (x, y, c) => scale * (y < 240 ? calm : rough)(x, y, c);
    const raster = rasterOf(picture, { height: 400, depth: 16 });
    const result = await denoised(raster, { strength: 0, sharpen: 2 });
    const change = (left, right, top, bottom) => {
      const isInside = (_, at) => {
        const [x, y] = [Math.floor(at / 3) % 192, Math.floor(at / 3 / 192)];
        return x >= left && x < right && y >= top && y < bottom;
      };
      return distance({ data: raster.data.filter(isInside) }, { data: result.data.filter(isInside) }) / scale;
    };
    expect(change(0, 80, 0, 220)).toBeLessThan(0.15);
    expect(change(0, 80, 270, 400)).toBeLessThan(0.6);
    expect(change(93, 99, 0, 220)).toBeGreaterThan(5);
  },
);

test('with a raw α too, an edge in 10-bit data is sharpened and the flat area beside it is not', async () => {
  const picture = noisy(softEdge, 6);
  const raster = rasterOf((x, y, c) => picture(x, y, c) / 64, { space: 'grey', depth: 16 });
  const [before, after] = [raster, await denoised(raster, { alpha: 0, sharpen: 2 })].map((each) =>
    rowOf(each),
  );
  expect(steepest(after.slice(90, 102))).toBeGreaterThan(1.2 * steepest(before.slice(90, 102)));
  expect(largestDifference(after.slice(0, 80), before.slice(0, 80))).toBeLessThanOrEqual(4);
});

test.each(['luma-chroma', 'per-channel'])('colour differences stay as they are in %s', async (colourMode) => {
  const raster = rasterOf((x, y, c) => softEdge(x + 3 * c) + blocks(x, y, c) / 9, { depth: 32 });
  const result = await denoised(raster, { strength: 0, sharpen: 1, colourMode });
  const chroma = ({ data }) => data.map((value, at) => value - data[at - (at % 3)]);
  expect(distance(result, raster)).toBeGreaterThan(0.2);
  expect(largestDifference(chroma(result), chroma(raster))).toBeLessThan(1e-6);
});

test('the border of a transparent area is no edge', async () => {
  const opacity = (x) => Number(x < 100);
  const raster = rasterOf((x) => 0.1 + x / 1000, { depth: 16, opacity });
  const result = await denoised(raster, { strength: 0, sharpen: 2, sharpenRadius: 2 });
  const nearBorder = ({ data }) => data.filter((_, at) => (at >> 2) % 192 > 50);
  expect(largestDifference(nearBorder(result), nearBorder(raster))).toBeLessThanOrEqual(2);
});
