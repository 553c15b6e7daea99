/** Every stage, in its plain form and as each instruction set's kernel, on planes cut down to its declared reach. */
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { kernels } from '../../native-workers/kernels/addon.ts';
import { basisFor } from '../../native-workers/pipeline/colour-basis.ts';
import { contextFor } from '../../native-workers/pipeline/denoise.ts';
import { planSurvey, plainSurvey, RECORD } from '../../native-workers/pipeline/noise/block-survey.ts';
import { cropInPlace } from '../../native-workers/pipeline/planes.ts';
import { compiled } from '../../native-workers/pipeline/stage.ts';
import { stagesFor } from '../../native-workers/pipeline/stages.ts';
import { Scratch } from '../../native-workers/pipeline/tiles/scratch.ts';
import { fullScale } from '../../src-shared/raster.ts';
import { areaOf, grow, wholeOf } from '../../src-shared/region.ts';
import { COLOUR_MODES } from '../../src-shared/settings.ts';
import { blocks, largestDifference, noisy, profileOf, rasterOf, settingsWith } from './rasters.ts';

const sets = kernels()?.instructionSets ?? [];
afterEach(() => kernels()?.useInstructionSet(sets[sets.length - 1]));

const profile = profileOf(0.03, 0.02);
const PLANES = ['planes', 'opacity', 'localStrength', 'mask', 'weights', 'result'];

const holes = (x, y) => [0, 0, 0.3, 1, 1][(Math.floor(x / 5) + Math.floor(y / 3)) % 5];

const rasters = fc
  .record({
    width: fc.integer({ min: 1, max: 90 }),
    height: fc.integer({ min: 1, max: 80 }),
    space: fc.constantFrom('grey', 'rgb', 'cmyk', 'lab'),
    depth: fc.constantFrom(8, 16, 32),
    opacity: fc.constantFrom(undefined, holes),
  })
  .map((kind) =>
    rasterOf(
      noisy((x, y, c) => (x > 70 ? 1.1 : blocks(3 * x, 3 * y, c)), 12),
      kind,
    ),
  );

const looks = fc.record({
  colourMode: fc.constantFrom(...COLOUR_MODES),
  alpha: fc.constantFrom('auto', 'auto', 'auto', 0.05),
  luminance: fc.constantFrom(1, 1, 0),
  grain: fc.constantFrom(0, 0.6),
  sharpen: fc.constantFrom(0, 0.7),
  sharpenRadius: fc.constantFrom(0.5, 1.4, 3),
  mask: fc.constantFrom({}, { shapes: [{ kind: 'gradient', strength: 0, from: [0.2, 0], to: [0.9, 1] }] }),
});

const shares = fc.array(fc.double({ min: 0, max: 0.99, noNaN: true }), { minLength: 4, maxLength: 4 });

function partOf({ width, height }, [left, top, wide, high]) {
  const [x, y] = [Math.floor(left * width), Math.floor(top * height)];
  return { x, y, width: Math.ceil((1 - wide) * (width - x)), height: Math.ceil((1 - high) * (height - y)) };
}

const cropped = (planes, region) => planes && cropInPlace({ ...planes, data: planes.data.slice() }, region);

function stagesOf(raster, look, form) {
  const output = { ...raster, data: raster.data.map(() => 7) };
  const context = contextFor(raster, settingsWith(look), { profile, output });
  const native = kernels();
  if (form !== 'plain') native.useInstructionSet(form);
  const hiding = form === 'plain' && native && vi.spyOn(native, 'stages', 'get').mockReturnValue({});
  const stages = stagesFor(context);
  if (hiding) hiding.mockRestore();
  return { stages, output };
}

/** Runs one stage on a copy of what it may read of a tile, and gives all that the tile then holds in the area. */
async function runOn(tile, stage, raster, area, threads) {
  const input = grow(area, Math.min(stage.reach, 1e6), raster);
  const copy = { ...tile, ...Object.fromEntries(PLANES.map((name) => [name, cropped(tile[name], input)])) };
  await stage.run(copy, { area, input, gap: 1e-5, threads, scratch: new Scratch(), onProgress() {} });
  return { ...copy, ...Object.fromEntries(PLANES.map((name) => [name, cropped(copy[name], area)])) };
}

/** Calls `compare` with what each stage gives in the first way and in each other one, from the same input. */
async function forEachStage(raster, look, area, ways, compare) {
  const whole = wholeOf(raster);
  const [first, ...others] = ways.map((way) => ({ ...way, ...stagesOf(raster, look, way.form) }));
  let tile = { core: whole, window: whole };
  const run = ({ form, stages, threads }, index, region) => {
    if (form !== 'plain') kernels().useInstructionSet(form);
    return runOn(tile, stages[index], raster, region, threads);
  };
  for (const [index, { name, reach }] of first.stages.entries()) {
    if (reach !== Infinity) {
      const expected = await run(first, index, first.isWhole ? whole : area);
      for (const other of others) {
        const actual = await run(other, index, area);
        for (const planes of PLANES.filter((planes) => expected[planes]))
          compare(actual[planes].data, cropped(expected[planes], area).data, `${name}: ${planes}`);
      }
    }
    if (index < first.stages.length - 1) tile = await run(others.at(-1), index, whole);
  }
  return [first, ...others].map(({ output }) => output.data);
}

function expectAlike(actual, expected, label) {
  if (label !== 'refine: result') {
    expect(largestDifference(actual, expected), label).toBeLessThan(label.endsWith('weights') ? 1e-4 : 1e-6);
    return;
  }
  // Rounding can tip the choice between two equally similar patches, which moves the pixels near them a little.
  const differences = actual.map((value, at) => Math.abs(value - expected[at])).sort();
  const mayAllBeNear = differences.length < 500;
  expect(differences[differences.length >> 1], label).toBeLessThan(mayAllBeNear ? 1e-4 : 1e-6);
  expect(differences.at(-1), label).toBeLessThan(2 / 255);
}

test.skipIf(sets.length === 0)(
  'the kernels of every instruction set do what the plain forms do, and neither reads beyond its reach',
  async () => {
    const ways = [{ form: 'plain', threads: 1 }, ...sets.map((form) => ({ form, threads: 3 }))];
    const property = fc.asyncProperty(rasters, looks, shares, async (raster, look, share) => {
      const [expected, ...outputs] = await forEachStage(
        raster,
        look,
        partOf(raster, share),
        ways,
        expectAlike,
      );
      for (const actual of outputs) {
        expect(largestDifference(actual, expected)).toBeLessThanOrEqual(fullScale(raster) > 1 ? 1 : 1e-6);
        const differing = actual.filter((value, at) => Math.abs(value - expected[at]) > 0.5);
        expect(differing.length).toBeLessThan(3 + actual.length / 100);
      }
    });
    await fc.assert(property, { seed: 4, numRuns: 40, endOnFailure: true });
  },
);

describe.each(sets)('the kernels in %s', (set) => {
  test('survey blocks as specified', () => {
    kernels().useInstructionSet(set);
    const property = fc.property(rasters, (raster) => {
      const survey = planSurvey(raster, basisFor(raster.space, 'luma-chroma'));
      const [expected, actual] = [plainSurvey, compiled('survey', undefined)].map((loop) => {
        const records = new Float32Array(survey.lefts.length * survey.tops.length * RECORD.length);
        loop({ raster, survey, records }, wholeOf(raster), 2);
        return records.map((value) => (Number.isNaN(value) ? -1 : value));
      });
      expect(largestDifference(actual, expected)).toBeLessThan(1e-4);
    });
    fc.assert(property, { seed: 4, numRuns: 15 });
  });

  test('give a pixel the very same values in any area, on any number of threads', async () => {
    const raster = rasterOf(noisy(blocks, 12), { opacity: holes, width: 300, height: 260 });
    const forms = [
      { form: set, threads: 1, isWhole: true },
      { form: set, threads: 3 },
    ];
    await forEachStage(
      raster,
      { grain: 0.3, sharpen: 1, mask: { brightest: 0.5 } },
      { x: 97, y: 83, width: 101, height: 99 },
      forms,
      (a, b, label) => expect(largestDifference(a, b), label).toBe(0),
    );
  });
});

describe.each(['plain', ...sets.slice(-1)])('in the %s form', (form) => {
  test('a stage that declares too short a reach fails', async () => {
    const raster = rasterOf(noisy(blocks, 12), { width: 200, height: 200 });
    const whole = wholeOf(raster);
    const area = { x: 99, y: 99, width: 4, height: 4 };
    let tile = { core: whole, window: whole };
    for (const [index, stage] of stagesOf(raster, {}, form).stages.entries()) {
      if (stage.reach > 0 && stage.reach < Infinity) {
        const short = runOn(tile, { ...stage, reach: Math.floor(stage.reach / 2) }, raster, area, 1);
        await expect(short, stage.name).rejects.toThrow(/beyond its reach|out of bounds/);
      }
      tile = await runOn(tile, stagesOf(raster, {}, sets.at(-1) ?? form).stages[index], raster, whole, 2);
    }
  });
});

test.skipIf(sets.length === 0)('the kernels refuse arrays and areas that do not fit', async () => {
  const raster = rasterOf(blocks, { width: 20, height: 10 });
  const run = (raster, area) => runOn({}, stagesOf(raster, {}, sets[0]).stages[0], raster, area, 1);
  await expect(run(raster, { x: 5, y: 0, width: 16, height: 10 })).rejects.toThrow('out of bounds');
  await expect(run({ ...raster, height: 11 }, wholeOf(raster))).rejects.toThrow('too short');
  expect(areaOf((await run(raster, wholeOf(raster))).planes.region)).toBe(200);
});
