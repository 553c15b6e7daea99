/** Exposure, highlights and colour, on DNGs of known scenes. */
import { describe, expect, test } from 'vitest';
import { bytesOf } from '../../../native-workers/files/containers/bytes.ts';
import { longs, shorts } from '../../../native-workers/files/containers/tiff-fields.ts';
import { TAG } from '../../../native-workers/files/containers/tiff-tags.ts';
import { text } from '../support/fixtures.ts';
import {
  digitise,
  GAIN,
  dngOf,
  expose,
  grey,
  rationals,
  tiffOf,
  times,
  X_TRANS,
  X_TRANS_SIDE,
  type Shot,
} from '../support/raw-files.ts';
import { developed, expectLight } from '../support/raw-results.ts';

const SRGB_TO_XYZ = [
  [0.4124564, 0.3575761, 0.1804375],
  [0.2126729, 0.7151522, 0.072175],
  [0.0193339, 0.119192, 0.9503041],
];
const MIDDLE = { x: 24, y: 24, width: 24, height: 24 };
const flat = (light: number, more: Partial<Shot> = {}) => dngOf({ scene: () => grey(light), ...more });

describe('exposure', () => {
  test.each([0.002, 0.02, 0.08, 0.32])('a grey of %f keeps its place in a bracket', async (light) => {
    expectLight((await developed(flat(light))).mean(), grey(light * GAIN), 0.02);
  });

  test('a lamp changes nothing else', async () => {
    const lit = await developed(dngOf({ scene: (x, y) => grey(x < 12 && y < 12 ? 9 : 0.05) }));
    expectLight(lit.mean(MIDDLE), grey(0.05 * GAIN));
    expectLight(lit.at(4, 4), grey(1));
  });

  test.each([
    ['BaselineExposure', 1.5, undefined, 0],
    ['a negative BaselineExposure', -1, undefined, 0],
    ['BaselineExposureOffset', 1, -0.25, 0],
    ['the exposure setting', 0.5, undefined, -2],
  ])('%s counts in stops', async (_name, baseline, offset, exposure) => {
    const tags: Shot['tags'] = [[50730, rationals([baseline])]];
    if (offset) tags.push([51109, rationals([offset])]);
    const gain = GAIN * 2 ** (baseline + (offset ?? 0) + exposure);
    expectLight((await developed(flat(0.05, { tags }), { exposure })).mean(), grey(0.05 * gain));
  });
});

describe('highlights', () => {
  test.each([0, 2])('roll off at %i stops, and reach white only where the sensor does', async (exposure) => {
    const ramp = dngOf({ scene: (x) => grey((x + 1) / 96), pattern: 'linear' });
    const row = (await developed(ramp, { exposure })).pixels({ x: 0, y: 30, width: 96, height: 1 });
    const steps = row.slice(1).map((pixel, x) => pixel[1] - row[x][1]);
    expect(Math.min(...steps)).toBeGreaterThan(0);
    expect(steps[94]).toBeLessThan(steps[0] / 2);
    expectLight(row[95], grey(1));
  });

  test.each([1, 0.8])('are neutral where the sensor saturates at %f of its stated white', async (level) => {
    const shot: Shot = {
      scene: (x) => grey(x < 48 ? 4 : 0.1),
      flaw: (light, x, y) => Math.min(light, level + 0.002 * ((x + 2 * y) % 5)),
    };
    const photo = await developed(dngOf(shot));
    const burnt = photo.at(20, 20);
    expectLight(burnt, grey(burnt[1]));
    expect(burnt[1]).toBeGreaterThan(0.9);
    expectLight(photo.at(70, 20), grey(0.1 * GAIN));
  });
});

describe('colour', () => {
  const COLOURS = [
    [0.3, 0.04, 0.03],
    [0.05, 0.25, 0.06],
    [0.03, 0.05, 0.3],
    [0.35, 0.3, 0.02],
  ];
  const chart = (x: number) => COLOURS[Math.floor(x / 24) % 4];

  async function expectChart(file: Buffer, halfSize = false) {
    const photo = await developed(file, { halfSize });
    const scale = halfSize ? 0.5 : 1;
    COLOURS.forEach((colour, i) => {
      const patch = { x: (24 * i + 8) * scale, y: 16, width: 8 * scale, height: 6 };
      expectLight(
        photo.mean(patch),
        colour.map((light) => light * GAIN),
        0.015,
      );
    });
    return photo.warnings.slice(1);
  }

  test.each<[string, number[] | 'linear']>([
    ['RGGB', [0, 1, 1, 2]],
    ['BGGR', [2, 1, 1, 0]],
    ['GRBG', [1, 0, 2, 1]],
    ['GBRG', [1, 2, 0, 1]],
    ['X-Trans', X_TRANS],
    ['no mosaic', 'linear'],
  ])("a DNG's matrix and white balance give the scene back: %s", async (_name, pattern) => {
    const side = pattern === X_TRANS ? X_TRANS_SIDE : 96;
    const file = dngOf({ scene: chart, width: side, height: side, pattern });
    expect(await expectChart(file)).toEqual([]);
  });

  test('a thumbnail has the same colours', async () => {
    await expectChart(dngOf({ scene: chart }), true);
  });

  /** An uncompressed NEF, with no matrix and no white balance of its own. */
  function nefOf(model: string): Buffer {
    // Adobe's published matrix for the Nikon D700, from XYZ to the camera.
    const xyzToCamera = [
      [0.8139, -0.2171, -0.0663],
      [-0.8747, 1.6541, 0.2295],
      [-0.1925, 0.2008, 0.8093],
    ];
    const record = (colour: number[]) => times(xyzToCamera, times(SRGB_TO_XYZ, colour));
    const response = (colour: number[]) => record(colour).map((light) => light / record(grey(1))[1]);
    const { lights, layout, height } = expose({ scene: chart, width: 100, response });
    return tiffOf(
      [
        ...layout,
        [TAG.bitsPerSample, shorts(14)],
        [TAG.rowsPerStrip, longs(height)],
        [TAG.make, text('NIKON CORPORATION')],
        [TAG.model, text(model)],
      ],
      [bytesOf(digitise(lights, 0, 16383))],
    );
  }

  test("another RAW gets LibRaw's matrix for its camera", async () => {
    const warnings = await expectChart(nefOf('NIKON D700'));
    expect(warnings).toEqual([expect.stringContaining('daylight was assumed')]);
  });

  test('a camera without a matrix is named in a warning', async () => {
    const { warnings } = await developed(nefOf('NIKON Q1'));
    expect(warnings).toContainEqual(expect.stringMatching(/No colour matrix .*"Nikon Q1"/));
  });
});
